"""A solver's speed-up over a rival, against a parameter or an option."""

import dataclasses
import functools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from vc.study.analysis import summaries
from vc.study.analysis.missing import LACKS_RUNS
from vc.study.config.study import Comparison
from vc.study.names import SolverName, is_named
from vc.study.report.figures.drawing import Drawing
from vc.study.report.figures.sweep import draw_sweep
from vc.support.canvas import GREY

CAPTION = (
    "The rival's time over the solver's, as in the table of speed-ups: of the runs that found a "
    "minimum cut, and as a geometric mean over a point's graphs. Bands and bars are 95% intervals, "
    "where a point has three graphs. Where the rival timed out, a triangle is a lower bound."
)
_OURS = "the solver"  # a line along an option may have the name of a rival
_COLUMNS = ["mean", "min", "max", "graphs", "graphs left out", "problem", "time_limit"]
_COLUMNS += ["right", "missed", "unfair"]


def _point(own: pd.DataFrame, rivals: pd.DataFrame) -> dict[str, Any]:
    """Sum up one solver on the graphs of a point. It has no value unless it finished them all."""
    rivals = rivals[rivals["instance"].isin(own["instance"])]
    both = pd.concat([own.assign(algorithm=_OURS), rivals], ignore_index=True)
    ratios = summaries.speedups(both, Comparison(_OURS, tuple(rivals["algorithm"].unique())))
    mean, cell = summaries.mean_speedup(ratios), summaries.times(own, []).iloc[0]
    row = {name: cell[name] for name in ("problem", "right", "missed", "unfair")}
    row |= {name: mean[name] for name in ("graphs", "graphs left out")}
    row[LACKS_RUNS] = bool(cell.get(LACKS_RUNS)) or len(ratios) < own["instance"].nunique()
    if ratios.empty or row["problem"]:
        return row
    if ratios["at least"].notna().any():
        at_least = np.log(ratios["speedup"].fillna(ratios["at least"]).astype(float))
        return row | {"problem": "rival timed out", "time_limit": math.exp(at_least.mean())}
    if not mean["graphs"]:
        is_wrong = row["missed"] and not row["right"]
        return row | {"problem": "never right" if is_wrong else "no time to compare"}
    return row | {"mean": mean["geometric mean"], "min": mean["95% low"], "max": mean["95% high"]}


def _summary(drawing: Drawing, runs: pd.DataFrame, by: Sequence[str]) -> pd.DataFrame:
    keys, rivals_of = [*dict.fromkeys(by), "algorithm"], functools.cache(drawing.rivals_of)
    rows = [
        dict(zip(keys, values, strict=True)) | _point(own, rivals_of(values[-1]))
        for values, own in runs.groupby(keys, sort=False, dropna=False, observed=True)
    ]
    lacks = [LACKS_RUNS] if LACKS_RUNS in runs else []
    table = pd.DataFrame(rows, columns=[*keys, *_COLUMNS, *lacks])
    return table.astype({key: runs[key].dtype for key in keys} | {"problem": str})


def draw(drawing: Drawing) -> pd.DataFrame:
    """Without `against`, the rival is the experiment's first solver."""
    runs = drawing.runs
    if runs.empty:
        return runs
    first = next(iter(drawing.outcome.contents.solvers if drawing.outcome else drawing.solvers))
    against = drawing.plot.against or (str(SolverName.of(first)._replace(study="")),)
    drawing.plot = dataclasses.replace(drawing.plot, against=against)
    if not drawing.plot.algorithms:
        is_rival = runs["algorithm"].map(lambda name: any(is_named(name, a) for a in against))
        runs = runs[~is_rival.astype(bool)]
    unit = f"speed-up over {drawing.rivals_text()}"
    table = draw_sweep(drawing, runs, unit, summary=functools.partial(_summary, drawing))
    for axes in drawing.figure.axes:
        line = axes.axvline if axes.yaxis_inverted() else axes.axhline  # rows run downwards
        line(1, color=GREY, linewidth=0.8, zorder=1)
    names = {"mean": "speedup", "min": "low", "max": "high", "time_limit": "at least"}
    return table.rename(columns=names)
