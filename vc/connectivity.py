"""The public functions for a whole graph's cuts, which answer in the caller's labels.

Each takes a `Graph`, a networkx, igraph or NetworKit graph, a SciPy sparse matrix, a two-column
pandas frame or a list of pairs. `directed` overrides what the object says of itself; an object that
says nothing is undirected.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from vc.algorithms import ALGORITHMS, load_algorithm
from vc.algorithms.exact.all_cuts import in_minimum_cuts, minimum_cuts
from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.exact.weighted import cheapest_cut
from vc.algorithms.network import Network
from vc.algorithms.solution import Solution, Stopwatch
from vc.cut import Cut, labelled_cut
from vc.graph import Graph, labels_of, network_of
from vc.io.objects import graph_from
from vc.io.weights import Weights, weights_for
from vc.support.errors import InputError, whole_number
from vc.support.jit import clocks


def _cheapest(network: Network, weights: Weights, seed: int) -> Solution:
    time = Stopwatch()
    with time.running():
        separation = cheapest_cut(network, weights.values, seed)
    if separation is None:
        raise InputError("no finite cut exists: every cut has a vertex of infinite weight")
    return Solution(separation, time, {})


def minimum_vertex_cut(
    graph: Any,
    *,
    algorithm: str = "exact",
    seed: int = 0,
    directed: bool | None = None,
    weight: Any = None,
) -> Cut:
    """The fewest vertices whose removal disconnects a graph, or a digraph's strong connection.

    `algorithm` is "exact" (Even's fan test; usually a few traversals of the graph), or one of the
    Monte Carlo algorithms of Franck and Yingchareonthawornchai (SEA 2021): "local1", "local1+",
    "local2" and "local2+" in O(m + κ³ n log n) time, or "hrg" in O(κ n² log n). The same seed gives
    the same cut.

    >>> bowtie = [(1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 3)]
    >>> minimum_vertex_cut(bowtie).vertices
    [3]

    With `weight`, a mapping from vertex to cost or the name of an attribute, the cut is the
    cheapest. A vertex of infinite weight cannot be removed.

    >>> square = [(1, 2), (2, 3), (3, 4), (4, 1)]
    >>> minimum_vertex_cut(square, weight={1: 5, 2: 1, 3: 1, 4: 2.5}).weight
    3.5
    """
    solve = load_algorithm(algorithm)
    given, graph, seed = graph, graph_from(graph, directed), whole_number("seed", seed)
    if weight is not None and algorithm != "exact":
        raise InputError(f"only the algorithm 'exact' takes weights, and not {algorithm!r}")
    weights = None if weight is None else weights_for(given, graph, weight)
    network = network_of(graph)
    solution = _cheapest(network, weights, seed) if weights else solve(network, seed)
    vertices, is_exact = solution.separation.cut.astype(np.int64), ALGORITHMS[algorithm].exact
    return labelled_cut(graph, vertices, solution.time.seconds, exact=is_exact, weights=weights)


def vertex_connectivity(
    graph: Any, *, algorithm: str = "exact", seed: int = 0, directed: bool | None = None
) -> int:
    """Give κ, the size of a minimum vertex cut: 0 if disconnected, and n - 1 for K_n.

    >>> triangle = [(0, 1), (1, 2), (2, 0)]
    >>> vertex_connectivity(triangle), vertex_connectivity(triangle, directed=True)
    (2, 1)
    """
    solve = load_algorithm(algorithm)
    network, seed = network_of(graph_from(graph, directed)), whole_number("seed", seed)
    if algorithm == "exact":  # without a stopwatch, which costs as much as solving a small graph
        return len(minimum_separation(network, seed)[0].cut)
    return len(solve(network, seed).separation.cut)


def is_k_connected(graph: Any, k: int, *, directed: bool | None = None) -> bool:
    """Whether the graph has more than k vertices and no cut of fewer than k. Always exact.

    >>> is_k_connected([(0, 1), (1, 2), (2, 3), (3, 0)], 2)
    True
    """
    k = whole_number("k", k)
    graph = graph_from(graph, directed)
    if graph.n <= k or k == 0:
        return graph.n > k
    return len(minimum_separation(network_of(graph), floor=k - 1, ceiling=k)[0].cut) >= k


def all_minimum_cuts(graph: Any, *, directed: bool | None = None) -> Iterator[Cut]:
    """Yield every minimum vertex cut once. Each is found when it is asked for.

    A disconnected graph has one, which is empty. The time follows the number of cuts (Picard and
    Queyranne, 1980), which can be large: a cycle has n(n - 3)/2.

    >>> sorted(cut.vertices for cut in all_minimum_cuts([(1, 2), (2, 3), (3, 4), (4, 1)]))
    [[1, 3], [2, 4]]
    """
    return _listed_cuts(graph_from(graph, directed))


def _listed_cuts(graph: Graph) -> Iterator[Cut]:
    start = clocks()[0]
    for cut in minimum_cuts(network_of(graph)):
        yield labelled_cut(graph, np.array(cut, np.int64), clocks()[0] - start)
        start = clocks()[0]


def critical_vertices(graph: Any, *, directed: bool | None = None) -> set[Any]:
    """The vertices that lie in some minimum cut, found without listing the cuts.

    For κ = 1 they are the single points of failure, and take a traversal or a few.

    >>> critical_vertices([(1, 2), (2, 3), (3, 4)])
    {2, 3}
    """
    graph = graph_from(graph, directed)
    return set(labels_of(graph, in_minimum_cuts(network_of(graph))))
