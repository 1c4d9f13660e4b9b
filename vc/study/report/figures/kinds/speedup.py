"""A solver's speed-up over a rival, against a parameter or an option."""

import dataclasses
import functools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from vc.study import outcomes
from vc.study.analysis.speedups import mean_speedup, speedups
from vc.study.analysis.summary import HIGH, LOW, MEAN_BOUND, NEVER_RIGHT, summarise
from vc.study.config.study import Comparison
from vc.study.names import SolverName
from vc.study.report.figures.drawing import Drawing
from vc.study.report.figures.sweep import draw_sweep
from vc.support.canvas import GREY

CAPTION = (
    "The rival's time over the solver's, as in the table of speed-ups: of the runs that found a "
    "minimum cut, and as a geometric mean over a point's graphs. Bands and bars are 95% intervals, "
    "where a point has three graphs. Where the rival timed out, a triangle is a lower bound."
)
_OURS = SolverName("the solver")  # a line along an option may have the name of a rival
_COLUMNS = ["mean", "min", "max", "graphs", "graphs left out", "problem", MEAN_BOUND]
_COLUMNS += ["right", "wrong", "unfair", "marks"]


def _point(own: pd.DataFrame, whole: pd.Series, rivals: pd.DataFrame) -> dict[str, Any]:
    """Sum up one solver on a point. `own` has its summary on each graph, and `whole` on all."""
    rivals = rivals[rivals["instance"].isin(own["instance"])]
    both = pd.concat([own.assign(algorithm=_OURS), rivals], ignore_index=True)
    ratios = speedups(both, Comparison(_OURS, tuple(rivals["algorithm"].unique())))
    mean = mean_speedup(ratios, is_partial=both[outcomes.MISSING].any())
    row = {name: whole[name] for name in ("problem", "right", "wrong", "unfair")}
    row |= {name: mean[name] for name in ("graphs", "graphs left out", "marks")}
    if ratios.empty or row["problem"]:
        return row
    if ratios["at least"].notna().any():
        at_least = np.log(ratios["speedup"].fillna(ratios["at least"])).mean()
        return row | {"problem": "rival timed out", MEAN_BOUND: math.exp(at_least)}
    if not mean["graphs"]:
        problem = "rival timed out" if rivals[outcomes.TIMEOUT].any() else "no time to compare"
        return row | {"problem": "never right" if whole["objection"] == NEVER_RIGHT else problem}
    return row | {"mean": mean["speedup"], "min": mean[LOW], "max": mean[HIGH]}


def _summary(drawing: Drawing, runs: pd.DataFrame, by: Sequence[str]) -> pd.DataFrame:
    keys, rivals_of = [*dict.fromkeys(by), "algorithm"], functools.cache(drawing.rivals_of)
    graphs, points = summarise(runs, [*by, "instance", "graph"]), summarise(runs, by)
    groups = graphs.groupby(keys, sort=False, dropna=False, observed=True)
    place = pd.factorize(groups.ngroup())[0]  # of each graph's point, in the order of `points`
    rows = [
        _point(graphs[place == number], whole, rivals_of(whole["algorithm"]))
        for number, whole in points.iterrows()
    ]
    return points[keys].join(pd.DataFrame(rows, columns=_COLUMNS).astype({"problem": str}))


def draw(drawing: Drawing) -> pd.DataFrame:
    """Draw the speed-ups over `against`, or else over the experiment's first solver."""
    runs = drawing.runs
    if runs.empty or not drawing.experiment:
        return pd.DataFrame()
    first = next(iter(drawing.experiment.contents.solvers))
    against = drawing.plot.against or (str(first.in_study("")),)
    drawing.plot = dataclasses.replace(drawing.plot, against=against)
    if not drawing.plot.algorithms:
        runs = runs[[not name.is_named(against) for name in runs["algorithm"]]]
    unit = f"speed-up over {drawing.rivals_text()}"
    table = draw_sweep(drawing, runs, unit, summary=functools.partial(_summary, drawing))
    for axes in drawing.figure.axes:
        line = axes.axvline if axes.yaxis_inverted() else axes.axhline  # rows run downwards
        line(1, color=GREY, linewidth=0.8, zorder=1)
    return table.rename(
        columns={"mean": "speedup", "min": LOW, "max": HIGH, MEAN_BOUND: "at least"}
    )
