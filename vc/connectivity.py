"""The public functions for cuts and paths, which answer in the caller's labels.

Each takes a `Graph`, a networkx, igraph or NetworKit graph, a SciPy sparse matrix, a two-column
pandas frame or a list of pairs. `directed` overrides what the object says of itself; an object that
says nothing is undirected.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from vc.algorithms import ALGORITHMS, load_algorithm
from vc.algorithms.exact.paths import are_adjacent, menger
from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.separation import Separation
from vc.algorithms.solution import Stopwatch
from vc.graph import Graph, labels_of, network_of, number_of
from vc.io.objects import as_graph
from vc.support.errors import InputError, whole_number


@dataclass(frozen=True)
class Cut:
    """Vertices whose removal splits a graph, or leaves a single vertex."""

    vertices: list[Any]
    side: list[Any]
    """A part that the cut splits off: no edge or arc leaves it except into the cut."""
    exact: bool
    """False for a Monte Carlo algorithm, whose cut always separates but may be too large."""
    seconds: float
    """As the paper times it. For an exact answer, everything but compiling."""

    @property
    def size(self) -> int:
        return len(self.vertices)

    def __repr__(self) -> str:
        return (
            f"Cut(size={self.size}, vertices={self.vertices}, "
            f"side=<{len(self.side)} vertices>, exact={self.exact})"
        )


def _labelled(graph: Graph, separation: Separation, exact: bool, seconds: float) -> Cut:
    vertices, side = (labels_of(graph, np.sort(part)) for part in separation)
    return Cut(vertices, side, exact, seconds)


def minimum_vertex_cut(
    graph: Any, *, algorithm: str = "exact", seed: int = 0, directed: bool | None = None
) -> Cut:
    """The fewest vertices whose removal disconnects a graph, or a digraph's strong connection.

    `algorithm` is "exact" (Even's fan test; usually a few traversals of the graph), or one of the
    Monte Carlo algorithms of Franck and Yingchareonthawornchai (SEA 2021): "local1", "local1+",
    "local2" and "local2+" in O(m + κ³ n log n) time, or "hrg" in O(κ n² log n). The same seed gives
    the same cut.

    >>> bowtie = [(1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 3)]
    >>> minimum_vertex_cut(bowtie).vertices
    [3]
    """
    solve = load_algorithm(algorithm)
    graph = as_graph(graph, directed)
    solution = solve(network_of(graph), whole_number("seed", seed))
    separation = solution.separation
    far = graph.n - len(separation.cut) - len(separation.side)
    if not graph.directed and 0 < far < len(separation.side):
        separation = separation.flipped(graph.n)
    return _labelled(graph, separation, ALGORITHMS[algorithm].exact, solution.time.seconds)


def vertex_connectivity(
    graph: Any, *, algorithm: str = "exact", seed: int = 0, directed: bool | None = None
) -> int:
    """κ, the size of a minimum vertex cut: 0 for a disconnected graph, and n - 1 for K_n.

    >>> triangle = [(0, 1), (1, 2), (2, 0)]
    >>> vertex_connectivity(triangle), vertex_connectivity(triangle, directed=True)
    (2, 1)
    """
    solve = load_algorithm(algorithm)
    network = network_of(as_graph(graph, directed))
    return len(solve(network, whole_number("seed", seed)).separation.cut)


def is_k_connected(graph: Any, k: int, *, directed: bool | None = None) -> bool:
    """Whether the graph has more than k vertices and no cut of fewer than k. Always exact.

    >>> is_k_connected([(0, 1), (1, 2), (2, 3), (3, 0)], 2)
    True
    """
    k = whole_number("k", k)
    graph = as_graph(graph, directed)
    if graph.n <= k or k == 0:
        return graph.n > k
    return len(minimum_separation(network_of(graph), floor=k - 1, ceiling=k)[0].cut) >= k


def _terminals(graph: Graph, s: Any, t: Any) -> tuple[int, int]:
    source, target = number_of(graph, s), number_of(graph, t)
    if source == target:
        raise InputError(f"the two vertices must differ, but both are {s!r}")
    return source, target


def paths_and_cut(graph: Graph, source: int, target: int) -> tuple[list[list[Any]], Cut]:
    """`menger` between two vertex numbers, timed and in labels. Not public."""
    time = Stopwatch()
    with time.running():
        paths, separation = menger(network_of(graph), source, target)
    cut = _labelled(graph, separation, True, time.seconds)
    return [labels_of(graph, path) for path in paths], cut


def minimum_st_cut(graph: Any, s: Any, t: Any, *, directed: bool | None = None) -> Cut:
    """The fewest other vertices whose removal leaves no path from s to t. `side` holds s.

    Takes O(κ(s, t) · m) time at worst. Adjacent vertices have no cut and raise `InputError`.

    >>> minimum_st_cut([(0, 1), (1, 2), (2, 3), (3, 0)], 0, 2).vertices
    [1, 3]
    """
    graph = as_graph(graph, directed)
    source, target = _terminals(graph, s, t)
    if are_adjacent(network_of(graph), source, target):
        raise InputError(
            f"{s!r} and {t!r} are adjacent, so no set of other vertices separates them; "
            "disjoint_paths still tells how they are joined"
        )
    return paths_and_cut(graph, source, target)[1]


def disjoint_paths(graph: Any, s: Any, t: Any, *, directed: bool | None = None) -> list[list[Any]]:
    """As many paths from s to t as can share no other vertex, shortest first.

    There are as many as `minimum_st_cut` has vertices, which proves that cut minimum (Menger). An
    edge from s to t counts as one path.

    >>> disjoint_paths([(0, 1), (1, 2), (2, 0)], 0, 2)
    [[0, 2], [0, 1, 2]]
    """
    graph = as_graph(graph, directed)
    paths, _ = menger(network_of(graph), *_terminals(graph, s, t))
    return [labels_of(graph, path) for path in paths]
