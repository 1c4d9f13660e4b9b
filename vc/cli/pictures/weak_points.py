"""The minimum cuts that cut off most, and where their vertices lie in a small graph."""

from typing import Any

import networkx as nx
import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.ticker import MaxNLocator

from vc.algorithms.network import Array, numbered_edges
from vc.graph import Graph, labels_of, network_of
from vc.support.canvas import GREY, RED, canvas
from vc.support.files import PathLike

_MOST_DRAWN = 400
_MOST_BARS = 15
_MOST_NAMED = 4
_LONGEST_NAME = 36


def _called(graph: Graph, vertices: Array) -> str:
    names = graph.names()
    text = ", ".join(
        f"{names[v]} ({v})" if v in names else str(v) for v in labels_of(graph, vertices)
    )
    return (text if len(text) <= _LONGEST_NAME else text[: _LONGEST_NAME - 1] + "…") or "no vertex"


def _bars(axes: Any, graph: Graph, ranked: list[tuple[int, Array]], is_complete: bool) -> None:
    shown = ranked[:_MOST_BARS]
    axes.barh(range(len(shown)), [count for count, _ in shown], color=RED)
    axes.set_yticks(range(len(shown)), [_called(graph, cut) for _, cut in shown], fontsize=8)
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    among = f"{'all' if is_complete else 'the first'} {len(ranked):,} minimum cuts"
    axes.set(xlabel="vertices cut off from the largest part", ylim=(max(len(shown), 5) - 0.4, -0.6))
    axes.set_title(f"The worst of {among}" if len(shown) < len(ranked) else among.capitalize())


def _map(axes: Any, graph: Graph, ranked: list[tuple[int, Array]], critical: Array) -> None:
    edges = numbered_edges(network_of(graph))
    drawn = nx.empty_graph(graph.n)
    drawn.add_edges_from(edges.tolist())
    spots = np.array(list(nx.kamada_kawai_layout(drawn).values()))
    axes.add_collection(LineCollection(list(spots[edges]), colors=GREY, linewidths=0.6, alpha=0.6))
    axes.scatter(*spots.T, 9, GREY, zorder=2)
    axes.scatter(*spots[critical].T, 36, RED, edgecolors="white", linewidths=0.5, zorder=3)
    worst = list(dict.fromkeys(vertex for _, cut in ranked[:_MOST_BARS] for vertex in cut.tolist()))
    taken: list[Array] = []
    for vertex in worst[:_MOST_NAMED]:
        is_crowded = any((np.abs(spots[vertex] - spot) < (0.4, 0.07)).all() for spot in taken)
        taken.append(spots[vertex])
        axes.annotate(
            _called(graph, np.array([vertex])),
            spots[vertex],
            xytext=(0, -13 if is_crowded else 6),
            textcoords="offset points",
            ha="center",
            fontsize=8,
            bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.5, "alpha": 0.8},
        )
    axes.set_title(
        f"In red, the {len(critical):,} of {graph.n:,} vertices that lie in a minimum cut"
    )
    axes.axis("off")


def draw_weak_points(
    graph: Graph,
    ranked: list[tuple[int, Array]],
    critical: Array,
    is_complete: bool,
    path: PathLike,
) -> None:
    has_map = 1 < graph.n <= _MOST_DRAWN
    with canvas(path, size=(11 if has_map else 7, 5.5)) as figure:
        panels = figure.subplots(1, 1 + has_map, squeeze=False, width_ratios=[5, 2][: 1 + has_map])[
            0
        ]
        _bars(panels[-1], graph, ranked, is_complete)
        if has_map:
            _map(panels[0], graph, ranked, critical)
