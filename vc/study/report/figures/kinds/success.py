"""How often the cut is a minimum one."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd

from vc.study.analysis.summary import HIGH, LOW, MEAN_BOUND, SUCCESS, success_rates
from vc.study.report.figures.drawing import AROUND_EMS, Drawing
from vc.study.report.figures.sweep import draw_sweep

CAPTION = (
    "The share of all runs that found a minimum cut, with 95% intervals. A run that did not "
    "finish, was skipped or was given up found none."
)
_MOST_COLUMNS = 2  # the solvers' names stand beside the panels
_AS_SWEPT = {SUCCESS: "mean", LOW: "min", HIGH: "max"}


def _along_x(drawing: Drawing) -> pd.DataFrame:
    def summary(runs: pd.DataFrame, by: Sequence[str]) -> pd.DataFrame:
        rates = success_rates(runs, by).rename(columns=_AS_SWEPT)
        return rates.assign(problem="", **{MEAN_BOUND: math.nan})

    table = draw_sweep(drawing, drawing.runs, SUCCESS, is_log=False, summary=summary)
    table = table.drop(columns=["problem", MEAN_BOUND])
    return table.rename(columns={swept: own for own, swept in _AS_SWEPT.items()})


def draw(drawing: Drawing) -> pd.DataFrame:
    """Draw the success rates along `x`, or else as a row for each solver."""
    if drawing.plot.x:
        return _along_x(drawing)
    by = drawing.panel_columns or ["family"]
    table = success_rates(drawing.runs, by)
    if table.empty:
        return table
    groups = list(table.groupby(by, sort=False, dropna=False, observed=True))
    groups, solvers = drawing.that_fit(groups, each=2), drawing.in_order(table["algorithm"])
    height = drawing.em * (AROUND_EMS + 1.4 * len(solvers))
    columns = min(drawing.most_columns(), _MOST_COLUMNS)
    panels = drawing.panels(len(groups), columns, height, sharey=True)
    lowest = np.nanmin([95, *table[LOW]])
    for axes, (values, rows) in zip(panels, groups, strict=True):
        for _, row in rows.iterrows():
            y, marks = solvers.index(row["algorithm"]), drawing.marks(row["algorithm"])
            axes.hlines(y, row[LOW], row[HIGH], color=marks["color"], linewidth=1)
            axes.plot(row[SUCCESS], y, clip_on=False, **marks)
            count = f"{row['right']}/{row['runs']}{row['marks']}"
            axes.text(1.04, y, count, transform=axes.get_yaxis_transform(), va="center")
        drawing.name_rows(axes, solvers)
        title = (
            drawing.panel_title(values) if drawing.plot.panels else drawing.labels.column(*values)
        )
        axes.set(title=title, xlim=(max(lowest - 1, 0), 100))
    drawing.name_axes(panels, SUCCESS)
    return table
