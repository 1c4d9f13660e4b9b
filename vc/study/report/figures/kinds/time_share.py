"""Percentages: where the time goes, and how often the cut is minimum."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.patches import Patch

from vc.study.analysis import summaries
from vc.study.report.figures.drawing import Drawing, shortened
from vc.support.canvas import GREY

# Greys, because colours stand for algorithms.
_PARTS = {"local searches": "#555555", "flows": "#AAAAAA", "rest": "#E2E2E2"}
_ROW_EMS, _AROUND_EMS = 1.7, 5.5
_MOST_COLUMNS = 2  # the solvers' names stand beside the panels


def _name_rows(drawing: Drawing, axes: Any, solvers: list[str]) -> None:
    axes.set_yticks(range(len(solvers)), [shortened(drawing.labels.solver(s)) for s in solvers])
    axes.set_ylim(len(solvers) - 0.5, -0.5)


def _shares(axes: Any, rows: pd.DataFrame, at: pd.Series) -> None:
    start = np.zeros(len(rows))
    for part, colour in _PARTS.items():
        axes.barh(at, rows[part].fillna(0), 0.75, start, color=colour)
        start += rows[part].fillna(0).to_numpy()
    for y, (_, row) in zip(at, rows.iterrows(), strict=True):
        axes.plot([row["local min"], row["local max"]], [y, y], "|-", color="black", linewidth=0.8)
        label = row["problem"] or f"{row['local searches']:.0f}%"
        label += f", {row['missed']} missed" if row["missed"] else ""
        axes.text(2, y, label, va="center_baseline", color=GREY if row["problem"] else "white")


def time_share(drawing: Drawing) -> pd.DataFrame:
    table = summaries.time_shares(drawing.runs, ["graph"])
    if table.empty:
        return table
    groups = drawing.that_fit(list(table.groupby("graph", sort=False)))
    solvers = drawing.in_order(table["algorithm"])
    height = drawing.em * (_AROUND_EMS + _ROW_EMS * len(solvers))
    panels = drawing.panels(len(groups), height=height, sharey=True)
    for axes, (graph, rows) in zip(panels, groups, strict=True):
        _shares(axes, rows, rows["algorithm"].map(solvers.index))
        _name_rows(drawing, axes, solvers)
        title = drawing.wrapped(drawing.labels.graph(graph), axes.get_gridspec().ncols)
        axes.set(title=title, xlim=(0, 100))
        axes.grid(False, axis="y")
    drawing.name_axes(panels, "share of the time (%)")
    drawing.legend(pd.Series([]), *(Patch(color=c, label=part) for part, c in _PARTS.items()))
    return table


def success(drawing: Drawing) -> pd.DataFrame:
    table = summaries.success_rates(drawing.runs, ["family"])
    if table.empty:
        return table
    groups = drawing.that_fit(list(table.groupby("family", sort=False)), each=2)
    solvers = drawing.in_order(table["algorithm"])
    height = drawing.em * (_AROUND_EMS + 1.4 * len(solvers))
    columns = min(drawing.most_columns(), _MOST_COLUMNS)
    panels = drawing.panels(len(groups), columns, height, sharey=True)
    lowest = np.nanmin([95, *table["95% low"]])
    for axes, (family, rows) in zip(panels, groups, strict=True):
        for _, row in rows.iterrows():
            y, marks = solvers.index(row["algorithm"]), drawing.marks(row["algorithm"])
            axes.hlines(y, row["95% low"], row["95% high"], color=marks["color"], linewidth=1)
            axes.plot(row["percent"], y, clip_on=False, **marks)
            count = f"{row['optimal']}/{row['runs']}"
            axes.text(1.04, y, count, transform=axes.get_yaxis_transform(), va="center")
        _name_rows(drawing, axes, solvers)
        axes.set(title=drawing.labels.column(family), xlim=(max(lowest - 1, 0), 100))
    drawing.name_axes(panels, "minimum cuts (% of runs)")
    return table
