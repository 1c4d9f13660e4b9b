"""What one local search touches, against ν."""

from itertools import product

import pandas as pd

from vc.study import outcomes
from vc.study.analysis.searches import search_costs
from vc.study.report.figures.drawing import Drawing
from vc.support.canvas import plain_log_ticks

MEANS = (
    "Means over searches, in the round with k = κ or just below; ν includes its factor of 2 or 3."
)
_VOLUME = "volume ν (edges)"


def draw_costs(drawing: Drawing, costs: dict[str, str]) -> pd.DataFrame:
    table = search_costs(drawing.counters)
    if table.empty:
        return table
    groups = drawing.that_fit(list(table.groupby(["k", "graph"])), each=len(costs))
    # With two costs, a graph has a row of panels, and each cost a column.
    several = len(costs) > 1
    panels = drawing.panels(
        len(costs) * len(groups), 2 * several, sharey="col" if several else "all"
    )
    if not several:
        drawing.name_axes(panels, _VOLUME, f"{next(iter(costs.values()))} / νk")
    unfinished = drawing.counters[drawing.counters["outcome"].isin(outcomes.UNFINISHED)]
    for axes, (((k, graph), group), cost) in zip(panels, product(groups, costs), strict=True):
        for solver, points in group.groupby("algorithm"):
            drawing.curve(axes, solver, points, "scaled_nu", cost, f"{cost}_min", f"{cost}_max")
        if several:
            axes.set(xlabel=_VOLUME, ylabel=f"{costs[cost]} / νk")
        title = f"k = {k:g}; {drawing.labels.graph(graph)}"
        title = drawing.wrapped(title, axes.get_gridspec().ncols)
        axes.set(xscale="log", yscale="log", title=title)
        missing = unfinished.loc[unfinished["graph"] == graph, "algorithm"].unique()
        if len(missing):
            names = ", ".join(map(drawing.labels.solver, missing))
            drawing.notes.append(f"Unfinished on {graph}: {names}.")
    for axes in panels:
        plain_log_ticks(axes.xaxis, is_narrow=axes.get_gridspec().ncols > 2)
        plain_log_ticks(axes.yaxis)
    drawing.legend(table["algorithm"])
    return table
