"""The performance profile of Dolan and Moré (2002)."""

from typing import Any

import numpy as np
import pandas as pd

from vc.study import outcomes
from vc.study.report.figures.drawing import Drawing
from vc.support.canvas import plain_log_ticks

CAPTION = (
    "Performance profile (Dolan and Moré, 2002): the share of problems solved within a factor "
    "of the best solver on each. A problem is a graph with a seed. A cut that is not minimum, "
    "a time that is not fair, a time-out or a crash leaves it unsolved."
)


def performance_profile(runs: pd.DataFrame, cost: str) -> pd.DataFrame:
    """Give the percentage of problems that each solver solves within each ratio of the least cost.

    A problem is a graph with a seed. It counts once every solver has had its turn at it, even if
    none has solved it. The solvers of studies that stand side by side do not compete.
    """
    runs = runs.astype({cost: float}).assign(study=[name.study for name in runs["algorithm"]])
    problem = [runs[key] for key in ("study", "instance", "seed")]
    runs = runs[~(runs["outcome"] == outcomes.MISSING).groupby(problem).transform("any")]
    competes = runs["optimal"].notna() & (runs[cost].notna() | (runs["status"] != "ok"))
    runs = runs[runs["algorithm"].isin(runs.loc[competes, "algorithm"])]
    is_fair = runs["unfair_time"].isna() | (not cost.endswith("seconds"))
    costs = runs[cost].where((runs["outcome"] == outcomes.RIGHT) & is_fair)
    least = costs.groupby(problem).transform("min")
    ratios = (costs / least).mask(costs == least, 1)
    counts = runs.drop_duplicates(["study", "instance", "seed"])["study"].value_counts()
    rows = [
        (solver, ratio, 100 * (own <= ratio).sum() / counts[solver.study])
        for solver, own in ratios.groupby(runs["algorithm"], sort=False)
        for ratio in sorted({1.0, *own[own < np.inf]})
    ]
    return pd.DataFrame(rows, columns=["algorithm", "ratio", "percent"])


def _steps(drawing: Drawing, axes: Any, table: pd.DataFrame, right: float) -> None:
    for index, solver in enumerate(drawing.in_order(table["algorithm"])):
        own = table[table["algorithm"] == solver]
        ratios, shares = [*own["ratio"], right], [*own["percent"], own["percent"].iloc[-1]]
        # Lines often lie on each other, so each has its marker at another place.
        style = drawing.marks(solver) | {"markevery": (0.02 * index, 0.2), "clip_on": False}
        grid = np.geomspace(1, right, 400)
        heights = np.array(shares)[np.searchsorted(ratios, grid, "right") - 1]
        axes.plot(grid, heights, drawstyle="steps-post", **style)


def draw(drawing: Drawing) -> pd.DataFrame:
    cost, groups = drawing.plot.y or "steady_seconds", drawing.panel_groups(drawing.runs)
    tables = [(values, performance_profile(runs, cost)) for values, runs in groups]
    if not (tables := [(values, table) for values, table in tables if len(table)]):
        return pd.DataFrame()
    right = max(2, *(1.25 * table["ratio"].max() for _, table in tables))
    measure = drawing.labels.axis(drawing.plot.y or "time")
    panels = drawing.panels(len(tables), sharey=True)
    drawing.name_axes(panels, f"{measure} over the best solver's", "solved within that (%)")
    for axes, (values, table) in zip(panels, tables, strict=True):
        _steps(drawing, axes, table, right)
        axes.set(xscale="log", xlim=(1, right), ylim=(0, 100), title=drawing.panel_title(values))
        plain_log_ticks(axes.xaxis, is_narrow=len(panels) > 1)
    named = [t.assign(**dict(zip(drawing.panel_columns, v, strict=True))) for v, t in tables]
    drawing.legend((whole := pd.concat(named))["algorithm"])
    return whole
