"""Percentages: where the time goes, and how often the cut is minimum."""

import numpy as np
import pandas as pd
from matplotlib.patches import Patch

from vc.study.analysis import summaries
from vc.study.analysis.headlines import display_name
from vc.study.report.figures import OVERVIEW
from vc.study.report.figures.drawing import Drawing
from vc.support.canvas import GREY

# Greys, because colours stand for algorithms.
_PARTS = {"local searches": "#555555", "flows": "#AAAAAA", "rest": "#E2E2E2"}


def time_share(drawing: Drawing) -> pd.DataFrame:
    table = summaries.time_shares(drawing.runs, ["graph"])
    if table.empty:
        return table
    groups = list(table.groupby("graph", sort=False))
    for axes, (graph, rows) in zip(drawing.panels(len(groups), height=2.2), groups, strict=True):
        at, start = np.arange(len(rows)), np.zeros(len(rows))
        for part, colour in _PARTS.items():
            axes.barh(at, rows[part].fillna(0), 0.65, start, color=colour)
            start += rows[part].fillna(0).to_numpy()
        for y, (_, row) in enumerate(rows.iterrows()):
            axes.plot(
                [row["local min"], row["local max"]], [y, y], "|-", color="black", linewidth=1
            )
            label = row["problem"] or f"{row['local searches']:.0f}%"
            axes.text(2, y, label, va="center", color=GREY if row["problem"] else "white")
        axes.set_yticks(at, list(map(display_name, rows["algorithm"])))
        axes.set(
            title=graph, xlabel="share of the time (%)", xlim=(0, 100), ylim=(len(at) - 0.5, -0.5)
        )
        axes.grid(False, axis="y")
    keys = [Patch(color=colour, label=part) for part, colour in _PARTS.items()]
    drawing.figure.legend(handles=keys, loc="outside lower center", ncols=len(keys))
    return table


def success(drawing: Drawing) -> pd.DataFrame:
    runs = drawing.runs
    if drawing.plot.name == OVERVIEW and not summaries.is_variant(runs).all():
        runs = runs[~summaries.is_variant(runs)]  # variants would crowd out the algorithms
    table = summaries.success_rates(runs, ["family"])
    if table.empty:
        return table
    groups = list(table.groupby("family", sort=False))
    solvers = drawing.in_order(table["algorithm"])
    panels = drawing.panels(len(groups), height=1 + 0.3 * len(solvers), sharey=True)
    lowest = np.nanmin([95, *table["95% low"]])
    for axes, (family, rows) in zip(panels, groups, strict=True):
        for _, row in rows.iterrows():
            y, marks = solvers.index(row["algorithm"]), drawing.marks(row["algorithm"])
            axes.hlines(y, row["95% low"], row["95% high"], color=marks["color"])
            axes.plot(row["percent"], y, clip_on=False, **marks)
            count = f"{row['optimal']}/{row['answers']}"
            axes.text(1.04, y, count, transform=axes.get_yaxis_transform(), va="center", fontsize=8)
        axes.set_yticks(range(len(solvers)), list(map(display_name, solvers)))
        axes.set(title=family, xlabel="minimum cuts (% of answers)", xlim=(lowest - 1, 100))
        axes.set_ylim(len(solvers) - 0.5, -0.5)
    return table
