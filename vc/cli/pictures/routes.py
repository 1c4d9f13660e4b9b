"""Disjoint paths side by side, for a graph that has no coordinates."""

import itertools
from typing import Any

import numpy as np

from vc.algorithms.network import Array
from vc.cli.pictures.network_map import COLOURS, WIDTH, called
from vc.graph import Graph
from vc.support.canvas import BLACK, GREY, canvas
from vc.support.files import PathLike
from vc.support.words import counted, shortened

_MOST_ROUTES = 20
_MOST_STOPS = 9  # that are drawn singly between the two ends


def _stops(graph: Graph, inner: Array, cut: Array) -> list[tuple[str, str]]:
    """Give the text and the marker of each stop. A long path keeps its ends and the cut."""
    is_shown = np.isin(inner, cut) | (len(inner) <= _MOST_STOPS)
    is_shown[:2] = is_shown[-2:] = True
    stops: list[tuple[str, str]] = []
    for shown, run in itertools.groupby(range(len(inner)), lambda at: is_shown[at]):
        vertices = inner[list(run)]
        if shown or len(vertices) == 1:
            markers = np.where(np.isin(vertices, cut), "X", "o").tolist()
            stops += zip(called(graph, vertices), markers, strict=True)
        else:
            stops.append((f"{len(vertices):,} more", "|"))
    return stops


def _draw_route(axes: Any, stops: list[tuple[str, str]], y: float, colour: str, name: str) -> None:
    axes.plot([0, 0.07, 0.93, 1], [0, y, y, 0], color=colour, linewidth=1.8)
    axes.annotate(name, (0.08, y), (0, -13), textcoords="offset points", color=colour, size=8)
    across = np.linspace(0.04, 0.96, len(stops) + 2)[1:-1]
    for x, (text, marker) in zip(across, stops, strict=True):
        size, face = (110, BLACK) if marker == "X" else (40, colour)
        axes.scatter(x, y, size, face, marker=marker, zorder=3)
        text = shortened(text, 130 // (len(stops) + 1))
        axes.annotate(text, (x, y), (0, 7), textcoords="offset points", ha="center", size=8)


def draw_routes(
    graph: Graph, ends: Array, routes: dict[str, Array], cut: Array, path: PathLike
) -> None:
    """Draw each route as a line of its own. `routes` has each path under its description."""
    shown = list(routes.items())[:_MOST_ROUTES]
    s, t = (shortened(text, 36) for text in called(graph, ends))
    with canvas(path, size=(WIDTH, 1.6 + 0.55 * len(shown))) as figure:
        axes = figure.subplots()
        for row, (name, route) in enumerate(shown):
            stops, colour = _stops(graph, route[1:-1], cut), COLOURS[row % len(COLOURS)]
            _draw_route(axes, stops, (len(shown) - 1) / 2 - row, colour, name)
        axes.scatter([0, 1], [0, 0], 90, BLACK, zorder=4)
        style: dict[str, Any] = {"textcoords": "offset points", "va": "center", "weight": "bold"}
        axes.annotate(shortened(s, 16), (0, 0), (-9, 0), ha="right", **style)
        axes.annotate(shortened(t, 16), (1, 0), (9, 0), ha="left", **style)
        axes.set_ylim(-len(shown) / 2 - 0.2, len(shown) / 2 + 0.2)
        axes.axis("off")
        title = f"{counted(len(routes), 'disjoint path')} from {s} to {t}"
        title += f", of which the first {len(shown)} are drawn" if len(shown) < len(routes) else ""
        figure.suptitle(title, x=0.01, ha="left", size=13, weight="bold")
        if len(cut):
            caption = "Crosses mark a cut that separates the two."
            figure.supxlabel(caption, x=0.01, ha="left", size=8, color=GREY)
