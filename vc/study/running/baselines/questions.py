"""The questions beyond one cut, and what they are timed against, for benchmark-questions.yaml."""

import numpy as np

import vc
from vc.algorithms.solution import Stopwatch
from vc.graph import Graph
from vc.study.running.answer import Answer, timed
from vc.study.running.baselines.peers import as_igraph

_SAMPLED_PAIRS = 5000


def one_cut(graph: Graph, seed: int) -> vc.Cut:
    return vc.minimum_vertex_cut(graph, seed=seed)


def all_cuts(graph: Graph, seed: int) -> vc.Cut:
    return list(vc.all_minimum_cuts(graph))[-1]


def igraph_all_cuts(graph: Graph, seed: int) -> Answer:
    converted = as_igraph(graph)
    return timed(lambda: converted.minimum_size_separators()[-1])


def critical(graph: Graph, seed: int) -> None:
    vc.critical_vertices(graph)


def weighted(graph: Graph, seed: int) -> Answer:
    """Weights from 1 to 100. Its cut is no minimum one, so it gives no answer."""
    weights = dict(enumerate(np.random.default_rng(seed).integers(1, 101, graph.n).tolist()))
    return Answer(None, None, timed(lambda: vc.minimum_vertex_cut(graph, weight=weights)).time)


def all_pairs(graph: Graph, seed: int) -> None:
    vc.pairwise_connectivity(graph)


def pair_by_pair(graph: Graph, seed: int) -> Answer:
    """The time for a random sample of the unordered pairs, scaled to all of them."""
    drawn = np.random.default_rng(seed).integers(graph.n, size=(_SAMPLED_PAIRS, 2)).tolist()
    pairs = [(s, t) for s, t in drawn if s != t]

    def loop() -> None:
        for s, t in pairs:
            vc.disjoint_paths(graph, s, t)

    time = timed(loop).time
    assert time
    scale = graph.n * (graph.n - 1) / 2 / len(pairs)
    return Answer(None, None, Stopwatch(scale * time.seconds, scale * time.cpu_seconds))
