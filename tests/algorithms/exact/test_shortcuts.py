"""The ways in which the fan test saves work: they change no answer, and do save it."""

import numba
import numpy as np
import pytest
from oracles import assert_separates, brute_st_connectivity, random_graph, successors

import vc
from vc.algorithms.exact.dense import new_bits, settle_pairs
from vc.algorithms.exact.fan import new_fan
from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.exact.sweep import admit_neighbours, new_sweep, start_sweep
from vc.generators import structured
from vc.generators.sparse_directed import sparse_directed
from vc.graph import network_of

both_kinds = pytest.mark.parametrize("directed", [False, True])


def share_of_arcs_scanned(graph, kappa):
    separation, work = minimum_separation(network_of(graph))
    assert len(separation.cut) == kappa
    return work / len(network_of(graph).forward.targets)


def test_most_arcs_stay_unread_where_degrees_are_far_above_kappa():
    assert share_of_arcs_scanned(vc.planted_cut(20_000, 8), 8) < 0.5


def test_a_dense_random_graph_needs_few_fans():
    graph = structured.gnp(500, 0.5, 0)
    assert share_of_arcs_scanned(graph, min(map(len, successors(graph).values()))) < 10


@both_kinds
def test_bit_sets_settle_no_pair_that_has_too_few_paths(directed):
    settled = left = 0
    for seed in range(600):
        graph = random_graph(seed, 10, directed, least=5)
        after, random = successors(graph), np.random.default_rng(seed)
        founders = random.permutation(graph.n)[: random.integers(2, 5)].astype(np.uint32)
        apart = np.array([[t != s and t not in after[s] for t in founders] for s in founders])
        is_unchecked = apart.copy()
        settle_pairs(network_of(graph), new_bits(graph.n, 1000), founders, is_unchecked)
        for source, sink in np.argwhere(apart & ~is_unchecked):
            gone = set(founders[: min(source, sink)].tolist())
            rest = {v: heads - gone for v, heads in after.items() if v not in gone}
            paths = brute_st_connectivity(rest, int(founders[source]), int(founders[sink]))
            assert len(gone) + paths >= len(founders), seed
        settled, left = settled + (apart & ~is_unchecked).sum(), left + is_unchecked.sum()
    assert min(settled, left) > 100


@both_kinds
def test_a_dense_graph_whose_cut_has_the_hubs_and_parts_the_other_founders(directed):
    for seed in range(24):
        random = np.random.default_rng(seed)
        n, hubs = 66 + seed, 3 + seed % 12
        arcs = random.random((n, n)) < 0.9
        arcs[:hubs] = arcs[:, :hubs] = True
        arcs[hubs : n // 2, n // 2 :] = False
        arcs = arcs if directed else arcs & arcs.T
        graph = vc.Graph.from_edges(random.permutation(n)[np.argwhere(arcs)], directed=directed)
        cut = vc.minimum_vertex_cut(graph, seed=seed)
        assert cut.size == hubs, seed
        assert_separates(graph, cut)


@numba.njit
def admit(network, fan, sweep, k):
    admit_neighbours(network.forward, network.backward, fan, sweep, k, None)


@both_kinds
def test_pulls_and_pushes_together_count_each_arc_into_the_members_once(directed):
    pulled_and_stuck = 0
    for seed in range(200):
        random, n, k = np.random.default_rng(seed), 150, 3 + seed % 3
        ends = (n * random.random((random.integers(300, 900) * (1 + directed), 2)) ** 1.5).astype(
            int
        )
        graph = vc.Graph.from_edges(random.permutation(n)[ends], n=n, directed=directed)
        fan, sweep, founders = (
            new_fan(n),
            new_sweep(n),
            random.permutation(n)[:30].astype(np.uint32),
        )
        start_sweep(fan, sweep, n, founders)
        admit(network_of(graph), fan, sweep, k)

        after, members = successors(graph), set(founders.tolist())
        while more := {v for v in set(after) - members if len(after[v] & members) >= k}:
            members |= more
        outside = sorted(set(after) - members)
        assert np.flatnonzero(~fan.is_member).tolist() == outside, seed
        assert fan.vertices["links"][outside].tolist() == [len(after[v] & members) for v in outside]
        pulled_and_stuck += bool(sweep.state["pulled"][0] > len(founders) and outside)
    assert pulled_and_stuck > 50


def test_the_founders_of_a_sparse_digraph_cost_little_beside_the_two_sweeps():
    """Paths that are kept for the next founder would have each search cover much of the graph."""
    network = network_of(sparse_directed(20_000, 8))
    separation, work = minimum_separation(network, 1)
    assert (len(separation.cut), work < 2.8 * network.m) == (8, True)
