"""The ways in which the fan test saves work: they change no answer, and do save it."""

import numba
import numpy as np
import pytest
from oracles import assert_separates, successors, to_igraph

import vc
from vc.algorithms.exact.fan import new_fan
from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.exact.sweep import _MOST_FLOODS, admit_neighbours, new_sweep, start_sweep
from vc.generators.sparse_directed import sparse_directed
from vc.graph import network_of

both_kinds = pytest.mark.parametrize("directed", [False, True])


def share_of_arcs_scanned(graph, kappa):
    separation, work = minimum_separation(network_of(graph))
    assert len(separation.cut) == kappa
    return work / len(network_of(graph).forward.targets)


def test_most_arcs_stay_unread_where_degrees_are_far_above_kappa():
    assert share_of_arcs_scanned(vc.planted_cut(20_000, 8), 8) < 0.5


@numba.njit
def admit(network, fan, sweep, k):
    admit_neighbours(network.forward, network.backward, fan, sweep, k, None)


@both_kinds
@pytest.mark.parametrize("may_flood", [False, True])
def test_pulls_pushes_and_floods_count_each_arc_into_the_members_once(directed, may_flood):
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
        sweep.state["floods"] = 0 if may_flood else _MOST_FLOODS
        admit(network_of(graph), fan, sweep, k)

        after, members = successors(graph), set(founders.tolist())
        while more := {v for v in set(after) - members if len(after[v] & members) >= k}:
            members |= more
        outside = sorted(set(after) - members)
        assert np.flatnonzero(~fan.is_member).tolist() == outside, seed
        assert fan.vertices["links"][outside].tolist() == [len(after[v] & members) for v in outside]
        for vertex in outside:
            if after[vertex] & members:
                assert fan.vertices["anchor"][vertex] in after[vertex] & members
        assert sorted(sweep.members[: sweep.state["joined"][0]]) == sorted(members)
        assert sweep.state["outside"][0] == len(outside)
        # Where floods are allowed, only a case that had one counts. The others start above 0.
        if sweep.state["floods"][0] and outside:
            pulled_and_stuck += bool(sweep.state["pulled"][0] > len(founders))
    assert pulled_and_stuck > 50


@pytest.mark.parametrize(("k", "floods"), [(3, 1), (255, 1), (256, 0)])
def test_a_flood_admits_a_hub_once_and_takes_only_a_k_that_fits_its_bytes(k, floods):
    n = 2000
    band = [(v, v - step) for v in range(n) for step in range(1, min(k, v) + 1)]
    hub = [(k + 100, v) for v in range(k + 101, n)]
    graph = vc.Graph.from_edges(band + hub, directed=True)
    fan, sweep = new_fan(n), new_sweep(n)
    start_sweep(fan, sweep, n, np.arange(k, dtype=np.uint32))
    admit(network_of(graph), fan, sweep, k)
    assert sweep.members[: sweep.state["joined"][0]].tolist() == list(range(n))
    assert sweep.state["floods"][0] == floods


def test_sparse_digraphs_with_missing_arcs_agree_with_igraph():
    for seed in range(16):
        random, kappa = np.random.default_rng(seed), 3 + seed % 3
        orientation = ("out", "in")[seed % 2]
        whole = sparse_directed(70, kappa, side=5 + seed % 20, orientation=orientation, seed=seed)
        arcs = whole.edges()[random.random(whole.m) > 0.02]
        graph = vc.Graph.from_edges(arcs, n=whole.n, directed=True)
        cut = vc.minimum_vertex_cut(graph, seed=seed)
        assert cut.size == to_igraph(graph).vertex_connectivity(), seed
        assert_separates(graph, cut)


def test_the_founders_of_a_sparse_digraph_cost_little_beside_the_two_sweeps():
    """Paths that are kept for the next founder would have each search cover much of the graph."""
    network = network_of(sparse_directed(20_000, 8))
    separation, work = minimum_separation(network, 1)
    assert (len(separation.cut), work < 2.8 * network.m) == (8, True)


@pytest.mark.parametrize("kappa", [4, 8])
def test_a_sparse_digraph_costs_little_more_than_its_two_sweeps(kappa):
    """A search from far away would cover much of the graph."""
    shares = [
        share_of_arcs_scanned(sparse_directed(20_000, kappa, seed=seed), kappa) for seed in range(5)
    ]
    assert np.median(shares) < 2.3
