import itertools
import random

import numpy as np
import pytest
from oracles import brute_st_connectivity, random_graph, successors, to_igraph

import vc
import vc.pairs
from vc.algorithms.exact import pairs
from vc.support import progress


def brute_paths(after, s, t):
    return (t in after[s]) + brute_st_connectivity(after | {s: after[s] - {t}}, s, t)


@pytest.mark.parametrize("directed", [False, True])
def test_against_brute_force(directed):
    for seed in range(300):
        graph = random_graph(seed, 7, directed)
        after = successors(graph)
        expected = [[0 if s == t else brute_paths(after, s, t) for t in after] for s in after]
        assert vc.pairwise_connectivity(graph).tolist() == expected, seed
        assert vc.average_connectivity(graph) == np.sum(expected) / (graph.n * (graph.n - 1))


@pytest.mark.parametrize("directed", [False, True])
def test_larger_graphs_against_igraph_and_single_queries(directed):
    for seed in range(24):
        graph, chance = random_graph(seed, 70, directed, least=17), random.Random(seed)
        counts, other = vc.pairwise_connectivity(graph), to_igraph(graph)
        for index, (s, t) in enumerate(
            chance.sample(list(itertools.permutations(range(graph.n), 2)), 250)
        ):
            assert counts[s, t] == len(vc.disjoint_paths(graph, s, t)), (seed, s, t)
            if index < 20 and not other.are_adjacent(s, t):
                assert counts[s, t] == other.vertex_connectivity(s, t), (seed, s, t)
        for size in (5, 17):
            chosen = chance.sample(range(graph.n), size)
            assert (vc.pairwise_connectivity(graph, chosen) == counts[np.ix_(chosen, chosen)]).all()


def test_a_ring_that_was_shuffled_with_seed_0_is_not_swept_in_its_own_order(monkeypatch):
    def note_order(*arguments):
        orders.append(arguments[-1])

    orders, ring = [], np.random.default_rng(0).permutation(100)
    monkeypatch.setattr(pairs, "_count_paths_to", note_order)
    vc.pairwise_connectivity(vc.Graph.from_edges(np.column_stack([ring, np.roll(ring, 1)]), n=100))
    places = np.argsort(ring)[orders[0]]
    assert np.count_nonzero(abs(np.diff(places)) == 1) < 10


def test_an_array_that_cannot_fit_is_refused_before_the_work(monkeypatch):
    monkeypatch.setattr(vc.pairs, "for_each_row", None)
    with pytest.raises(vc.InputError, match=r"10,000,000 vertices need 400,000\.0 GB"):
        vc.pairwise_connectivity(vc.Graph.from_edges([], n=10**7))


def test_few_and_bad_vertices():
    assert vc.pairwise_connectivity([(1, 2)], []).shape == (0, 0)
    assert vc.average_connectivity(vc.Graph.from_edges([], n=1)) == 0
    for vertices, message in (([1, 1], "1 is chosen twice"), ([3], "no vertex 3"), (1, "a list")):
        with pytest.raises(vc.InputError, match=message):
            vc.pairwise_connectivity([(1, 2)], vertices)


def test_progress_is_a_bar():
    assert progress.bar(1500, 6000, 8) == "[##......] 1,500 of 6,000"
