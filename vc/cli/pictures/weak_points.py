"""A ranking of failures as bars, below a map of the worst where the graph can have one."""

from collections.abc import Callable
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from matplotlib.ticker import MaxNLocator

from vc.algorithms.network import Array, numbered_edges
from vc.algorithms.separation import NO_VERTICES
from vc.cli.pictures.coordinates import Spots, find_spots
from vc.cli.pictures.network_map import COLOURS, WIDTH, NetworkMap, called, map_height
from vc.graph import Graph, network_of
from vc.support.canvas import BLACK, GREY, canvas
from vc.support.files import PathLike
from vc.support.words import joined, shortened

MOST_BARS = 10

_MOST_LAID_OUT = 400
_MOST_COLOURED = 5


class WeakPoint(NamedTuple):
    vertices: Array
    cut_off: float
    score: float  # the part of `cut_off` that it is ranked by
    find_lost: Callable[[], Array]


def _laid_out(graph: Graph) -> Spots | None:
    """Place the vertices of a small graph by its edges alone."""
    if not 1 < graph.n <= _MOST_LAID_OUT:
        return None
    drawn = nx.empty_graph(graph.n)
    drawn.add_edges_from(numbered_edges(network_of(graph)).tolist())
    distances: dict[int, dict[int, float]] = dict(nx.shortest_path_length(drawn))
    apart = 1 + max(max(row.values()) for row in distances.values())  # for other components
    distances = {v: dict.fromkeys(drawn, apart) | row for v, row in distances.items()}
    points = np.array(list(nx.kamada_kawai_layout(drawn, distances).values()))
    longest_first = np.linalg.svd(points, full_matrices=False)[2]
    return Spots(points @ longest_first.T, np.zeros(graph.n, bool))


def _written(graph: Graph, vertices: Array) -> str:
    names = [shortened(name, 28) for name in called(graph, vertices[:4])]
    names = [f"vertex {name}" if name.isdecimal() else name for name in names]
    more = [f"{len(vertices) - len(names):,} more"] if len(vertices) > len(names) else []
    return joined(names + more) if names else "no vertex"


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"


def _bars(axes: Any, graph: Graph, worst: list[WeakPoint], colours: list[str]) -> None:
    rows = range(len(worst))
    whole = axes.barh(rows, [float(point.cut_off) for point in worst], color=colours, alpha=0.35)
    axes.barh(rows, [float(point.score) for point in worst], color=colours)
    axes.bar_label(whole, [_figure(point.cut_off) for point in worst], padding=3, size=9)
    axes.set_yticks(rows, [shortened(_written(graph, p.vertices), 64) for p in worst], size=9)
    axes.tick_params(axis="y", length=0)
    axes.xaxis.set_major_locator(MaxNLocator(8, steps=[1, 2, 5, 10], integer=True))
    axes.set_ylim(max(len(worst), 3) - 0.4, -0.6)


def _mark_on_map(drawn: NetworkMap, worst: list[WeakPoint], colours: list[str]) -> None:
    coloured = [(point, point.find_lost()) for point in worst[:_MOST_COLOURED]]
    # The largest goes first, as a smaller one may lie inside it.
    order = sorted(range(len(coloured)), key=lambda at: -len(coloured[at][1]))
    for place, at in enumerate(order):
        point, lost = coloured[at]
        if any(np.isin(coloured[later][1], lost).any() for later in order[place + 1 :]):
            drawn.shade(lost, colours[at], point.vertices)
        drawn.colour(lost, colours[at], point.vertices)
    for (point, _), colour in zip(coloured, colours, strict=False):
        drawn.mark(point.vertices, colour)


def draw_weak_points(
    graph: Graph,
    worst: list[WeakPoint],
    path: PathLike,
    *,
    scope: str,
    weights: str | None = None,
    critical: Array = NO_VERTICES,
    sources: Array = NO_VERTICES,
) -> None:
    """Draw the worst failures as bars, beside a map.

    `scope` says what the bars are the worst of, and `weights` names what they add up.
    """
    worst, on_map = worst[:MOST_BARS], find_spots(graph)
    spots = on_map or _laid_out(graph)
    colours = [COLOURS[at] if at < _MOST_COLOURED else GREY for at in range(len(worst))]
    heights = [*([map_height(spots)] if spots else []), 0.5 + 0.24 * max(len(worst), 3)]
    title = "No such failure cuts anything off"
    if worst:
        lost = f"{_figure(worst[0].cut_off)} " + (f"in {weights}" if weights else f"of {graph.n:,}")
        title = f"Losing {_written(graph, worst[0].vertices)} cuts off {lost}"
        title += "" if weights else " vertices"
    with canvas(path, size=(WIDTH, sum(heights) + 1)) as figure:
        figure.suptitle(title, x=0.01, ha="left", size=13, weight="bold")
        # Each has its own margins, so that the map is not as narrow as the bars beside their names.
        panels = figure.subfigures(len(heights), height_ratios=heights, squeeze=False)[:, 0]
        bars = panels[-1].subplots()
        _bars(bars, graph, worst, colours)
        bars.set_title(scope, loc="left")
        is_split = any(point.score != point.cut_off for point in worst)
        remark = "; pale is what one of the two cuts off alone" if is_split else ""
        bars.set_xlabel(f"{weights or 'vertices'} cut off{remark}")
        if spots:
            drawn = NetworkMap(panels[0].subplots(), graph, spots)
            caption = "Crosses mark the worst failures, and what each cuts off has its colour."
            if len(critical):
                drawn.axes.scatter(*spots.points[critical].T, 14, BLACK, linewidths=0, zorder=3)
                caption += " Black dots lie in some minimum cut."
            if len(sources):
                style = {"marker": "s", "facecolors": "none", "edgecolors": BLACK, "zorder": 4}
                drawn.axes.scatter(*spots.points[sources].T, 170, **style)
                caption += " Squares are the supply."
            if not on_map:
                caption += " With no coordinates, the vertices are placed by their edges."
            drawn.axes.set_title(
                caption + drawn.remark(), loc="left", size=8, color=GREY, wrap=True
            )
            _mark_on_map(drawn, worst, colours)
            drawn.write_labels()
