"""The fan test on bit sets, against brute force, igraph and the test on arrays."""

import numpy as np
import pytest
from oracles import assert_separates, brute_connectivity, random_graph, successors, to_igraph

import vc
from vc.algorithms.exact import solver
from vc.algorithms.exact.bit_fan import new_bits
from vc.algorithms.exact.dense import finish_on_bit_sets
from vc.algorithms.exact.fan_test import EVERYTHING, last_cut, new_fan_test
from vc.algorithms.network import minimum_degree
from vc.algorithms.traversal import is_cut
from vc.generators import random_graphs
from vc.graph import network_of
from vc.proofs import checked_proof

both_kinds = pytest.mark.parametrize("directed", [False, True])


def on_bit_sets(graph):
    """Give κ by the dense test, however sparse the graph, and check the cut that it notes."""
    network, n = network_of(graph), graph.n
    delta = minimum_degree(network)
    if delta in (0, n - 1):
        return delta
    test, bits = new_fan_test(network, delta), new_bits(n, n * n)
    test.found["left"] = EVERYTHING
    kappa = finish_on_bit_sets(network, bits, test, delta, delta, 0)
    if kappa < delta:
        cut, side = last_cut(test, n)
        after, closed = successors(graph), {*cut.tolist(), *side.tolist()}
        assert len(cut) == kappa
        assert kappa < len(closed) == kappa + len(side) < n
        assert all(after[vertex] <= closed for vertex in side.tolist())
    return kappa


def proved_connectivity(graph):
    separation, _ = solver.minimum_separation(network_of(graph))
    checked_proof(graph, separation)
    return len(separation.cut)


def layers(seed, n, directed, count=None):
    """Make a ring of layers whose sizes differ, so that paths are long and cuts lie anywhere."""
    random = np.random.default_rng(seed)
    count = count or int(random.integers(3, 9))
    layer = random.choice(count, n, p=random.dirichlet(np.full(count, 20)))
    step = (layer - layer[:, None]) % count
    chance = np.select([step == 1, step == 0], [random.uniform(0.5, 1.1), random.choice([0, 0.9])])
    return vc.Graph.from_edges(np.argwhere(random.random((n, n)) < chance), n=n, directed=directed)


def hidden_cut(seed, n, directed):
    """Make a graph whose cut has the hubs, so that it mostly shows only between two founders."""
    random, hubs = np.random.default_rng(seed), 3 + seed % 12
    arcs = random.random((n, n)) < 0.9
    arcs[:hubs] = arcs[:, :hubs] = True
    arcs[hubs : n // 2, n // 2 :] = False
    arcs = arcs if directed else arcs & arcs.T
    return vc.Graph.from_edges(random.permutation(n)[np.argwhere(arcs)], directed=directed)


@both_kinds
def test_bit_sets_agree_with_brute_force_and_igraph(directed):
    for seed in range(300):
        graph = random_graph(seed, 9, directed, least=3)
        assert on_bit_sets(graph) == brute_connectivity(successors(graph)), seed
    for seed in range(120):
        graph = random_graph(seed, 40, directed, least=10)
        assert on_bit_sets(graph) == to_igraph(graph).vertex_connectivity(), seed


@both_kinds
@pytest.mark.parametrize("make", [layers, hidden_cut])
def test_bit_sets_agree_with_the_proofs_on_graphs_of_several_words(make, directed):
    below_degree = 0
    for seed in range(30):
        graph = make(seed, 66 + 3 * seed, directed)
        kappa = proved_connectivity(graph)
        assert on_bit_sets(graph) == kappa, seed
        below_degree += kappa < minimum_degree(network_of(graph))
    assert below_degree > 0


@both_kinds
def test_every_question_gets_the_cut_of_a_dense_graph(directed):
    for seed in range(12):
        graph, hubs = hidden_cut(seed, 66 + seed, directed), 3 + seed % 12
        cut = vc.minimum_vertex_cut(graph)
        assert cut.size == hubs
        assert_separates(graph, cut)
        assert [vc.is_k_connected(graph, k) for k in (hubs, hubs + 1, 25)] == [True, False, False]
        assert sorted(vc.critical_vertices(graph)) == sorted(cut.vertices)


def test_the_groups_of_a_dense_graph_are_the_two_sides_with_the_cut():
    graph = hidden_cut(11, 120, directed=False)
    assert sorted(map(len, vc.k_components(graph, 30))) == [60, 74]


@pytest.mark.parametrize(("n", "p"), [(400, 0.5), (1000, 0.2)])
def test_a_dense_graph_without_triangles_needs_few_searches_on_lists(n, p):
    network = network_of(random_graphs.random_bipartite(n, p, 0))
    delta = minimum_degree(network)
    separation, arcs_scanned = solver.minimum_separation(network)
    assert len(separation.cut) == delta
    assert arcs_scanned < 5 * len(network.forward.targets)
    assert is_cut(network, separation.cut)


@both_kinds
def test_a_long_ring_is_swept_on_lists_and_has_its_founders_checked_on_bit_sets(directed):
    """On lists, the founders of two layers would take turns, and undo each other's paths."""
    for seed in range(4):
        graph = layers(seed, 1400, directed, count=24)
        _, arcs_scanned = solver.minimum_separation(network_of(graph))
        assert arcs_scanned < 150 * len(network_of(graph).forward.targets)
        assert on_bit_sets(graph) == proved_connectivity(graph)


@pytest.mark.parametrize("kappa", [3, 8])
def test_a_small_cut_of_a_dense_graph_needs_no_bit_sets(kappa, monkeypatch):
    """Filling them would cost as much as the whole test on lists."""
    monkeypatch.delattr(solver, "new_bits")
    assert vc.vertex_connectivity(vc.planted_cut(1000, kappa, side=500)) == kappa
