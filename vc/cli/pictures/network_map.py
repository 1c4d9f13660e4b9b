"""A network at its coordinates, with failed vertices labelled and what they cut off in colour."""

import itertools
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from matplotlib import patheffects
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from vc.algorithms.network import Array, numbered_edges
from vc.cli.pictures.coordinates import Spots
from vc.graph import Graph, labels_of, network_of
from vc.support.canvas import BLACK, BLUE, GREEN, GREY, ORANGE, PURPLE, RED, SKY, canvas
from vc.support.files import PathLike
from vc.support.words import counted, shortened

COLOURS = (RED, BLUE, GREEN, PURPLE, ORANGE, SKY)
WIDTH = 11  # of a picture, in inches

_MOST_AS_SHAPES = 5000  # beyond that, a PDF or SVG holds the network as pixels
_MOST_LABELS = 24
_HALO = [patheffects.withStroke(linewidth=3, foreground="white")]
_DIRECTIONS = ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1))
_DISTANCES = (7, 18, 32, 48)  # of a label from its vertex, in points


def called(graph: Graph, vertices: Array) -> list[str]:
    """Give each vertex's name, with its label only where it has none or shares it."""
    names = graph.names()
    all_names = list(names.values())
    texts = []
    for label in labels_of(graph, vertices):
        if label not in names:
            texts.append(str(label))
        elif all_names.count(names[label]) > 1:
            texts.append(f"{names[label]} ({label})")
        else:
            texts.append(names[label])
    return texts


def map_height(spots: Spots) -> float:
    """Give the inches that a map of the picture's width needs."""
    across, up = np.nanmax(spots.points, axis=0) - np.nanmin(spots.points, axis=0)
    return float(np.clip(1.1 * WIDTH * spots.aspect * up / max(across, 1e-300), 3, 8))


class NetworkMap:
    """The whole network in grey, for parts to be marked on. Call `write_labels` last."""

    def __init__(self, axes: Any, graph: Graph, spots: Spots) -> None:
        self.axes, self.graph, self.spots = axes, graph, spots
        self._edges = numbered_edges(network_of(graph))
        self._scale = float(np.clip((200 / graph.n) ** 0.3, 0.2, 1.2))  # of lines and dots
        self._labels: dict[int, str] = {}  # their colours, by vertex
        self._draw(np.arange(graph.n), self._edges, "#B4B4B4", 1)
        axes.set_aspect(spots.aspect, adjustable="datalim")
        axes.margins(0.05)
        axes.axis("off")

    def _draw(self, vertices: Array, edges: Array, colour: str, weight: float) -> None:
        points, width = self.spots.points, self._scale * weight
        style = {"rasterized": self.graph.n > _MOST_AS_SHAPES, "zorder": weight}
        lines: Any = points[edges]
        self.axes.add_collection(LineCollection(lines, colors=colour, linewidths=width, **style))
        faces = np.where(self.spots.is_guessed[vertices], "white", colour)
        size = 9 * width * self._scale
        self.axes.scatter(
            *points[vertices].T, size, faces, edgecolors=colour, linewidths=0.6 * width, **style
        )

    def _edges_of(self, vertices: Array, failed: Array) -> Array:
        """Give the edges among these vertices, and those that join them to the failed ones."""
        is_inside, is_failed = np.zeros((2, self.graph.n), bool)
        is_inside[vertices] = is_failed[failed] = True
        is_own = is_inside[self._edges].any(axis=1)
        return self._edges[is_own & (is_inside | is_failed)[self._edges].all(axis=1)]

    def colour(self, vertices: Array, colour: str, failed: Array) -> None:
        """Colour what the failed vertices cut off."""
        self._draw(vertices, self._edges_of(vertices, failed), colour, 1.6)

    def shade(self, vertices: Array, colour: str, failed: Array) -> None:
        """Lay a pale band below what they cut off, which still shows under another colour."""
        lines: Any = self.spots.points[self._edges_of(vertices, failed)]
        pale = 1 - 0.25 * (1 - np.array(to_rgb(colour)))
        band = LineCollection(lines, colors=[tuple(pale)], linewidths=9 * self._scale, zorder=0)
        band.set(capstyle="round", rasterized=self.graph.n > _MOST_AS_SHAPES)
        self.axes.add_collection(band)

    def route(self, path: Array, colour: str, name: str) -> None:
        self.axes.plot(*self.spots.points[path].T, color=colour, linewidth=2.2, label=name)

    def mark(self, vertices: Array, colour: str = BLACK, marker: str = "X") -> None:
        """Make vertices stand out, and label them. The first colour that a vertex gets stays."""
        new = [vertex for vertex in vertices.tolist() if vertex not in self._labels]
        self._labels |= dict.fromkeys(new, colour)
        style = {"marker": marker, "edgecolors": "white", "linewidths": 0.8, "zorder": 5}
        self.axes.scatter(*self.spots.points[new].T, 110, colour, **style)

    def remark(self) -> str:
        """Explain the hollow dots, if there are any."""
        count = self.spots.is_guessed.sum()
        where = "have no coordinates, and are drawn among their neighbours"
        return f" Hollow dots ({count:,}) {where}." if count else ""

    def _label(self, vertex: int, text: str, direction: tuple[int, int], distance: int) -> Any:
        line = {"arrowstyle": "-", "color": GREY, "linewidth": 0.6, "shrinkA": 0, "shrinkB": 4}
        label = self.axes.annotate(
            shortened(text, 28),
            self.spots.points[vertex],
            xytext=np.array(direction) * distance / np.hypot(*direction),
            textcoords="offset points",
            ha=("center", "left", "right")[direction[0]],
            va=("center", "bottom", "top")[direction[1]],
            color=self._labels[vertex],
            fontsize=9,
            weight="bold",
            path_effects=_HALO,
            arrowprops=line if distance > _DISTANCES[0] else None,
            zorder=6,
        )
        label.set_in_layout(False)
        return label

    def write_labels(self) -> None:
        """Put each label at the nearest place where it hides no other label or mark."""
        figure = self.axes.figure.figure  # the whole one, if the map is on a panel
        figure.draw_without_rendering()  # which settles the layout
        points = self.spots.points
        vertices = [v for v in self._labels if np.isfinite(points[v, 0])][:_MOST_LABELS]
        radius = 4 * figure.dpi / 72
        centres = self.axes.transData.transform(points[vertices])
        taken = [Bbox([centre - radius, centre + radius]) for centre in centres]
        for vertex, text in zip(vertices, called(self.graph, np.array(vertices, int)), strict=True):
            for distance, direction in itertools.product(_DISTANCES, _DIRECTIONS):
                label = self._label(vertex, text, direction, distance)
                box = _text_box(label)
                is_inside = all(self.axes.bbox.contains(*corner) for corner in box.corners())
                if is_inside and not box.count_overlaps(taken):
                    taken.append(box.padded(2))
                    break
                label.remove()
            else:
                self._label(vertex, text, _DIRECTIONS[0], _DISTANCES[0])


def _text_box(label: Any) -> Bbox:
    """Give the box of a label's text alone, without the line to its vertex."""
    label.get_window_extent()  # which places it
    return Text.get_window_extent(label)


@contextmanager
def _map_picture(
    graph: Graph, spots: Spots, title: str, caption: str, path: PathLike
) -> Iterator[NetworkMap]:
    with canvas(path, size=(WIDTH, map_height(spots) + 1)) as figure:
        drawn = NetworkMap(figure.subplots(), graph, spots)
        figure.suptitle(title, x=0.01, ha="left", size=13, weight="bold")
        figure.supxlabel(caption + drawn.remark(), x=0.01, ha="left", size=8, color=GREY)
        yield drawn
        drawn.write_labels()


def draw_cut_map(graph: Graph, spots: Spots, cut: Array, side: Array, path: PathLike) -> None:
    rest = graph.n - len(cut) - len(side)
    title = f"A cut of {len(cut):,} separates {len(side):,} of the vertices from the other {rest:,}"
    caption = "Crosses mark the cut. Its side is in blue."
    with _map_picture(graph, spots, title, caption, path) as drawn:
        drawn.colour(side, BLUE, cut)
        drawn.mark(cut, RED)


def draw_route_map(
    graph: Graph, spots: Spots, ends: Array, routes: dict[str, Array], cut: Array, path: PathLike
) -> None:
    """Draw routes on a map. `routes` has each path under its description."""
    s, t = (shortened(text, 36) for text in called(graph, ends))
    title = f"{counted(len(routes), 'disjoint path')} from {s} to {t}"
    caption = "Crosses mark a cut that separates the two." if len(cut) else ""
    with _map_picture(graph, spots, title, caption, path) as drawn:
        for (name, route), colour in zip(routes.items(), itertools.cycle(COLOURS), strict=False):
            drawn.route(route, colour, name)
        drawn.mark(ends, marker="o")
        drawn.mark(cut)
        if 0 < len(routes) <= len(COLOURS):
            drawn.axes.legend(loc="upper left", bbox_to_anchor=(0, 0), ncols=min(len(routes), 3))
