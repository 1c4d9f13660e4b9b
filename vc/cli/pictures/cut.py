"""A cut between its two sides. What would not be readable is gathered into one mark."""

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection

from vc.algorithms.network import Array, arc_tails
from vc.graph import Graph, labels_of, network_of
from vc.support.canvas import BLUE, GREY, RED, canvas
from vc.support.files import PathLike
from vc.support.words import shortened

_MOST_DRAWN = 30
_LONGEST_NAME = 28


def _most_linked(vertices: Array, links: Array) -> Array:
    return vertices[np.argsort(-links[vertices], kind="stable")]


def _column(
    axes: Any, graph: Graph, vertices: Array, x: int, colour: str, place: Array, spots: list[Any]
) -> None:
    """Draw one part, and note in `place` which of the `spots` stands for each vertex."""
    drawn = vertices if len(vertices) <= _MOST_DRAWN else vertices[: _MOST_DRAWN // 2]
    known = graph.names()
    names = [f"{known[v]} ({v})" if v in known else str(v) for v in labels_of(graph, drawn)]
    names = [shortened(name, _LONGEST_NAME) for name in names]
    sizes = [50] * len(names)
    if len(drawn) < len(vertices):
        names.append(f"{len(vertices) - len(drawn):,} more")
        sizes.append(420)
    place[vertices] = len(spots) + len(names) - 1
    place[drawn] = len(spots) + np.arange(len(drawn))
    heights = np.linspace(1, -1, len(names) + 2)[1:-1]
    # The sides bulge outwards, so that the edges within them do not lie on one line.
    across = x * (1 + 0.35 * np.sqrt(1 - heights**2))
    spots += zip(across, heights, strict=True)
    axes.scatter(across, heights, sizes, colour, edgecolors="white", zorder=3)
    for name, size, *spot in zip(names, sizes, across, heights, strict=True):
        gap = 4 + size**0.5 / 2
        axes.annotate(
            name,
            spot,
            xytext=(gap if x >= 0 else -gap, 0),
            textcoords="offset points",
            ha="left" if x >= 0 else "right",
            va="center",
            fontsize=8,
            bbox={"facecolor": "white", "edgecolor": "none", "pad": 1, "alpha": 0.8},
        )


def draw_cut(graph: Graph, cut: Array, side: Array, path: PathLike) -> None:
    in_cut = np.zeros(graph.n, bool)
    in_cut[cut] = True
    rest = np.setdiff1d(np.flatnonzero(~in_cut), side)
    arcs = network_of(graph).forward
    tails, heads = arc_tails(arcs), arcs.targets
    links = np.bincount(np.r_[heads[in_cut[tails]], tails[in_cut[heads]]], minlength=graph.n)
    names = ("cut off", "rest") if graph.directed or len(side) <= len(rest) else ("side", "rest")
    parts = ((side, -1, BLUE, names[0]), (cut, 0, RED, "cut"), (rest, 1, GREY, names[1]))

    with canvas(path, size=(9, 6)) as figure:
        axes = figure.subplots()
        place, spots = np.zeros(graph.n, np.uint8), list[Any]()
        for vertices, x, colour, name in parts:
            _column(axes, graph, _most_linked(vertices, links), x, colour, place, spots)
            count = f"{len(vertices):,} {'vertex' if len(vertices) == 1 else 'vertices'}"
            axes.text(1.2 * x, 1.05, f"{name}: {count}", color=colour, ha="center", weight="bold")

        joined = np.zeros((len(spots), len(spots)), bool)
        joined[place[tails], place[heads]] = True
        if graph.directed:  # arcs from the rest to the side pass the cut by, and would hide it
            joined[np.ix_(np.unique(place[rest]), np.unique(place[side]))] = False
        segments = [(spots[a], spots[b]) for a, b in np.argwhere(np.triu(joined | joined.T, 1))]
        crossing = [a[0] * b[0] == 0 for a, b in segments]
        colours = [(RED, 0.45) if is_crossing else (GREY, 0.25) for is_crossing in crossing]
        axes.add_collection(LineCollection(segments, colors=colours, linewidths=0.7))
        axes.set(xlim=(-2.1, 2.1), ylim=(-1.05, 1.15))
        axes.axis("off")
        caption = "Of a large part, the vertices with most links to the cut are drawn singly."
        if graph.directed:
            caption += " Arcs from the rest into the left side are left out."
        figure.supxlabel(caption, fontsize=8, color=GREY)
