"""What one local search touches, against ν."""

import pandas as pd

from vc.study.analysis import summaries
from vc.study.analysis.headlines import display_name
from vc.study.report.figures.drawing import Drawing
from vc.support.canvas import GREY, plain_log_ticks


def _draw(drawing: Drawing, costs: dict[str, str]) -> pd.DataFrame:
    table = summaries.search_costs(drawing.counters)
    if table.empty:
        return table
    groups = list(table.groupby(["k", "graph"]))
    columns = len(groups) if len(costs) > 1 else 3
    panels = iter(drawing.panels(len(costs) * len(groups), columns, sharey="row"))
    unfinished = drawing.counters[drawing.counters["status"] != "ok"]
    used = []
    for cost, name in costs.items():
        for (k, graph), group in groups:
            used.append(axes := next(panels))
            for solver, points in group.groupby("algorithm"):
                drawing.curve(axes, solver, points, "scaled_nu", cost, f"{cost}_min", f"{cost}_max")
            axes.set(xlabel="volume ν (edges)", ylabel=f"{name} / νk", xscale="log", yscale="log")
            axes.set_title(f"k = {k:g}; {graph}")
            missing = unfinished.loc[unfinished["graph"] == graph, "algorithm"].unique()
            if len(missing):
                text = "unfinished: " + ", ".join(map(display_name, missing))
                axes.text(0.03, 0.95, text, transform=axes.transAxes, color=GREY, fontsize=8)
    for axes in used:
        plain_log_ticks(axes.xaxis)
        plain_log_ticks(axes.yaxis)
    drawing.legend(table["algorithm"])
    return table


def edges(drawing: Drawing) -> pd.DataFrame:
    return _draw(drawing, {"edges": "edges per search"})


def distinct(drawing: Drawing) -> pd.DataFrame:
    names = {"distinct_edges": "distinct edges", "distinct_vertices": "distinct vertices"}
    return _draw(drawing, names)
