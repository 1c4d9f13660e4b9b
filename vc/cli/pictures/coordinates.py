"""Where a graph's vertices lie, by the attributes that its file gives them."""

import re
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array

from vc.algorithms.network import Array
from vc.cli.output import note
from vc.graph import Graph, details_of, network_of
from vc.io.formats.declared import POSITION
from vc.io.formats.edge_values import as_numbers
from vc.io.tables.values import key_of

MOST_MAPPED = 100_000

# Patterns for the keys of the two attributes, the surest first, and whether they hold degrees.
_PLACE = r"(coord(inate)?s?|pos(ition)?|point|geo|loc(ation)?|node|utm)"
_AXES = [
    ("longitude|lon|lng|long", "latitude|lat", True),
    ("x", "y", False),
    (r".*(longitude|lon|lng)(deg(rees)?|dd)?", r".*(latitude|lat)(deg(rees)?|dd)?", True),
    (f"x{_PLACE}|{_PLACE}x|east(ing)?", f"y{_PLACE}|{_PLACE}y|north(ing)?", False),
]
_NO_MAP = "so the picture is no map; --nodes takes a table with x and y, or lon and lat"
_SETTLING_ROUNDS = 30


class Spots(NamedTuple):
    points: Array  # (n, 2); NaN in a component that has no coordinates at all
    is_guessed: Array
    aspect: float = 1  # how much longer a unit is drawn upwards than across


def _given_points(graph: Graph) -> tuple[Array, bool] | None:
    """Give the coordinates, with NaN for a vertex that has none, and whether they are degrees."""
    attributes, labels = details_of(graph).attributes, graph.vertices().tolist()
    by_key = {key_of(name): texts for name, texts in attributes.items()}

    def column(pattern: str) -> dict[Any, str] | None:
        return next((texts for key, texts in by_key.items() if re.fullmatch(pattern, key)), None)

    for across, up, are_degrees in _AXES:
        if (xs := column(across)) and (ys := column(up)):
            points = np.column_stack([as_numbers(map(texts.get, labels)) for texts in (xs, ys)])
            return points, are_degrees
    if texts := by_key.get(POSITION):
        pairs = [f"{texts.get(label, '').strip('![]() ')},".split(",")[:2] for label in labels]
        return as_numbers(text for pair in pairs for text in pair).reshape(-1, 2), False
    return None


def _among_neighbours(graph: Graph, points: Array, is_given: Array) -> Array:
    """Put each vertex that has no coordinates at the mean of its neighbours."""
    offsets, targets = network_of(graph).forward
    arcs = csr_array((np.ones(len(targets)), targets, offsets), shape=(graph.n, graph.n))
    missing = np.flatnonzero(~is_given)
    links = (arcs + arcs.T)[missing]
    points, is_placed = np.where(is_given[:, None], points, 0), is_given.copy()
    quiet_rounds = 0
    while quiet_rounds < _SETTLING_ROUNDS:
        counts = links @ is_placed
        reached = missing[counts > 0]
        quiet_rounds += is_placed[reached].all()
        points[reached] = (links @ points)[counts > 0] / counts[counts > 0, None]
        is_placed[reached] = True
    return np.where(is_placed[:, None], points, np.nan)


def find_spots(graph: Graph) -> Spots | None:
    """Give the spots for a map. None if under half of the vertices have coordinates."""
    given = _given_points(graph)
    if given is None:
        note(f"the vertices have no coordinates, {_NO_MAP}")
        return None
    points, are_degrees = given
    is_given = np.isfinite(points[:, 0] + points[:, 1])
    if 2 * is_given.sum() < graph.n or len(np.unique(points[is_given], axis=0)) < 2:
        note(f"too few vertices have distinct coordinates, {_NO_MAP}")
        return None
    if graph.n > MOST_MAPPED:
        note(f"a map is drawn for at most {MOST_MAPPED:,} vertices, so the picture has none")
        return None
    aspect, latitudes = 1.0, points[is_given, 1]
    if are_degrees and np.abs(latitudes).max() <= 90:
        aspect = 1 / np.cos(np.radians(np.clip(np.median(latitudes), -70, 70)))
        longitudes = points[is_given, 0]
        if np.ptp(longitudes % 360) < np.ptp(longitudes) - 1:  # it spans the date line
            points[is_given, 0] = longitudes % 360
    if not is_given.all():
        points = _among_neighbours(graph, points, is_given)
    return Spots(points, ~is_given, aspect)
