"""Where a local algorithm's time goes."""

from typing import Any

import pandas as pd
import seaborn as sns
from matplotlib.patches import Patch

from vc.study.analysis.searches import time_shares
from vc.study.report.figures.drawing import AROUND_EMS, Drawing
from vc.support.canvas import GREY

CAPTION = "Where the time goes. Whiskers span the runs' shares of local search."
# Greys, because colours stand for algorithms.
_PARTS = {"local searches": "#555555", "flows": "#AAAAAA", "rest": "#E2E2E2"}
_ROW_EMS = 1.7
_ROOM_ON_THE_RIGHT = 57  # below this share, a long label on the left would cross the whisker


def _shares(axes: Any, rows: pd.DataFrame, at: pd.Series) -> None:
    parts = rows[list(_PARTS)].fillna(0).assign(at=at).melt("at", var_name="part")
    bars = {"multiple": "stack", "discrete": True, "shrink": 0.75, "alpha": 1, "linewidth": 0}
    colours = {"hue": "part", "hue_order": list(_PARTS)[::-1], "palette": _PARTS, "legend": False}
    sns.histplot(parts, y="at", weights="value", ax=axes, **bars, **colours)
    axes.set(xlabel="", ylabel="")
    for y, (_, row) in zip(at, rows.iterrows(), strict=True):
        axes.plot([row["local min"], row["local max"]], [y, y], "|-", color="black", linewidth=0.8)
        label = row["problem"] or f"{row['local searches']:.0f}%"
        if row["wrong"] and row["local max"] < _ROOM_ON_THE_RIGHT:
            axes.text(98, y, f"{row['wrong']} missed", ha="right", va="center_baseline")
        elif row["wrong"]:
            label += f", {row['wrong']} missed"
        axes.text(2, y, label, va="center_baseline", color=GREY if row["problem"] else "white")


def draw(drawing: Drawing) -> pd.DataFrame:
    table = time_shares(drawing.runs, ["graph"])
    if table.empty:
        return table
    groups = drawing.that_fit(list(table.groupby("graph", sort=False)))
    solvers = drawing.in_order(table["algorithm"])
    height = drawing.em * (AROUND_EMS + _ROW_EMS * len(solvers))
    panels = drawing.panels(len(groups), height=height, sharey=True)
    for axes, (graph, rows) in zip(panels, groups, strict=True):
        _shares(axes, rows, rows["algorithm"].map(solvers.index))
        drawing.name_rows(axes, solvers)
        title = drawing.wrapped(drawing.labels.graph(graph), axes.get_gridspec().ncols)
        axes.set(title=title, xlim=(0, 100))
        axes.grid(False, axis="y")
    drawing.name_axes(panels, "share of the time (%)")
    drawing.legend(pd.Series([]), *(Patch(color=c, label=part) for part, c in _PARTS.items()))
    return table
