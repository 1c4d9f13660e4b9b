"""Graphs and digraphs with a planted minimum cut."""

import numpy as np

from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.network import Array
from vc.generators.random_forests import random_forests
from vc.generators.sizes import FORESTS, check_planted, forest_count
from vc.graph import Graph, check_size, graph_from_numbers, network_of
from vc.support import progress
from vc.support.errors import InputError, whole_number

_ATTEMPTS = 20


def _one_way_arcs(
    n: int, side: int, kappa: int, forests: int, random: np.random.Generator
) -> Array:
    """Arcs with which L can be entered from R, but left only through S."""
    parts = []
    # Each pair gets one direction from the first draw and the other from the second.
    for parity in (0, 1):
        edges = random_forests(n, side, kappa, forests, random)
        turned = (edges[:, 0] + edges[:, 1]) % 2 == parity
        edges[turned] = edges[turned, ::-1]
        parts.append(edges)
    far = n - side - kappa
    for vertex in range(side):
        tails = side + kappa + random.choice(far, min(far, forests), replace=False)
        parts.append(np.column_stack([tails, np.full(len(tails), vertex)]).astype(np.uint32))
    return np.concatenate(parts)


def _draw(
    n: int,
    kappa: int,
    side: int,
    forests: int,
    orientation: str | None,
    random: np.random.Generator,
) -> Graph:
    check_size(n, forests * n)
    if orientation is None:
        ends = random_forests(n, side, kappa, forests, random)
    else:
        ends = _one_way_arcs(n, side, kappa, forests, random)
    ends = random.permutation(n).astype(np.uint32)[ends]
    if orientation == "in":
        ends = ends[:, ::-1]
    return graph_from_numbers(ends, np.arange(n), orientation is not None)


def planted_cut(
    n: int,
    kappa: int,
    *,
    side: int = 5,
    seed: int = 0,
    directed: bool = False,
    orientation: str = "out",
    forests: int = FORESTS,
) -> Graph:
    """A random graph in which `kappa` vertices, and no fewer, cut off `side` others.

    It is a union of random forests, by default the paper's 60, made in near-linear time. In a
    digraph the cut works one way only: the side has no other way "out", or no other way "in".

    >>> planted_cut(500, 3).n
    500
    """
    check_planted(n, kappa, side, orientation)
    random = np.random.default_rng(whole_number("seed", seed))
    n, kappa, side = int(n), int(kappa), int(side)
    forests = forest_count(kappa, forests)
    with progress.task(lambda: f"planting a cut in {n:,} vertices"):
        for _ in range(_ATTEMPTS):
            graph = _draw(n, kappa, side, forests, orientation if directed else None, random)
            # Random forests can miss a vertex of S on one side, which leaves a smaller cut.
            if len(minimum_separation(network_of(graph))[0].cut) == kappa:
                return graph
    raise InputError(
        f"{_ATTEMPTS} random graphs with n={n} and side={side} all had a cut smaller than "
        f"kappa={kappa}; lower kappa, raise forests, or choose a side near 1 or n/2"
    )
