"""The public functions as the benchmarks time them, and what they are timed against."""

from collections.abc import Callable

import numpy as np

import vc
from vc.algorithms.exact.paths import are_adjacent
from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.network import Array
from vc.algorithms.solution import Stopwatch
from vc.graph import Graph, network_of
from vc.proofs import checked_proof
from vc.study.measuring.answer import Answer, time_only, timed
from vc.study.running.baselines.peers import as_igraph

_SAMPLED_PAIRS = 5000
_QUERIES = 200
_WEIGHTS: dict[str, Callable[[np.random.Generator, int], Array]] = {
    "whole": lambda random, n: random.integers(1, 101, n),
    "equal": lambda random, n: np.ones(n),
    "real": lambda random, n: random.uniform(1, 2, n),
    "lognormal": lambda random, n: random.lognormal(size=n),
}


def one_cut(graph: Graph, seed: int) -> vc.Cut:
    return vc.minimum_vertex_cut(graph, seed=seed)


def scipy_search(graph: Graph, seed: int) -> Answer:
    """One of SciPy's breadth-first searches, on a matrix of the types that it needs no copy of."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order

    offsets, targets = (part.astype(np.int32) for part in network_of(graph).forward)
    matrix = csr_array((np.ones(len(targets)), targets, offsets), shape=(graph.n, graph.n))
    root = seed % graph.n
    return time_only(lambda: breadth_first_order(matrix, root, return_predecessors=False))


def proof(graph: Graph, seed: int) -> Answer:
    """Find κ, list its proof and check that. The counters are for each edge."""
    time = Stopwatch()
    with time.running():
        separation = minimum_separation(network_of(graph))[0]
        arrays, work = checked_proof(graph, separation)
    counters = {"path_vertices": len(arrays["paths"]) / graph.m, "scanned": work / graph.m}
    return Answer(len(separation.cut), separation.cut.tolist(), time, counters=counters)


def all_cuts(graph: Graph, seed: int) -> vc.Cut:
    return list(vc.all_minimum_cuts(graph))[-1]


def igraph_all_cuts(graph: Graph, seed: int) -> Answer:
    converted = as_igraph(graph)
    return timed(lambda: converted.minimum_size_separators()[-1])


def critical(graph: Graph, seed: int) -> Answer:
    return time_only(lambda: vc.critical_vertices(graph))


def weighted(graph: Graph, seed: int, drawn: str = "whole") -> Answer:
    """Its cut is no minimum one, so it gives no answer."""
    weights = dict(enumerate(_WEIGHTS[drawn](np.random.default_rng(seed), graph.n).tolist()))
    return time_only(lambda: vc.minimum_vertex_cut(graph, weight=weights))


def all_pairs(graph: Graph, seed: int) -> Answer:
    return time_only(lambda: vc.pairwise_connectivity(graph))


def _time_of_pairs(
    ask: Callable[[Graph, int, int], object], graph: Graph, pairs: list[list[int]], count: float
) -> Answer:
    """The time for these pairs, scaled to `count` of them."""
    time = Stopwatch()
    with time.running():
        for s, t in pairs:
            ask(graph, s, t)
    scale = count / len(pairs)
    return Answer(None, None, Stopwatch(scale * time.seconds, scale * time.cpu_seconds))


def _random_pairs(graph: Graph, seed: int, draws: int) -> list[list[int]]:
    drawn = np.random.default_rng(seed).integers(graph.n, size=(draws, 2))
    return drawn[drawn[:, 0] != drawn[:, 1]].tolist()


def one_pair(graph: Graph, seed: int) -> Answer:
    """The mean time for a cut between two random vertices that are not adjacent."""
    drawn = _random_pairs(graph, seed, _QUERIES)
    pairs = [pair for pair in drawn if not are_adjacent(network_of(graph), *pair)]
    return _time_of_pairs(vc.minimum_st_cut, graph, pairs, 1)


def pair_by_pair(graph: Graph, seed: int) -> Answer:
    """The time for a random sample of the unordered pairs, scaled to all of them."""
    pairs = _random_pairs(graph, seed, _SAMPLED_PAIRS)
    return _time_of_pairs(vc.disjoint_paths, graph, pairs, graph.n * (graph.n - 1) / 2)
