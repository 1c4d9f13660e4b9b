import itertools
import pickle

import networkx as nx
import pytest
from oracles import (
    assert_separates,
    brute_minimum_cuts,
    clique,
    random_graph,
    successors,
    to_igraph,
)

import vc
from vc.algorithms.traversal import is_cut
from vc.graph import network_of, numbers_of


@pytest.mark.parametrize("directed", [False, True])
def test_against_brute_force(directed):
    for seed in range(600):
        graph = random_graph(seed, 10, directed)
        expected, cuts = brute_minimum_cuts(successors(graph)), list(vc.all_minimum_cuts(graph))
        assert {frozenset(cut.vertices) for cut in cuts} == expected, seed
        assert len(cuts) == len(expected), seed
        assert vc.critical_vertices(graph) == set().union(*expected), seed
        assert_separates(graph, cuts[-1])


def test_against_igraph():
    compared = 0
    for seed in range(160):
        graph = vc.largest_component(random_graph(seed, 45, least=15))
        graph = vc.Graph.from_edges(to_igraph(graph).get_edgelist(), n=graph.n)
        if 0 < vc.vertex_connectivity(graph) < min(7, graph.n - 1):
            expected = sorted(map(sorted, to_igraph(graph).minimum_size_separators()))
            assert sorted(cut.vertices for cut in vc.all_minimum_cuts(graph)) == expected, seed
            assert vc.critical_vertices(graph) == set().union(*expected), seed
            compared += 1
    assert compared > 60


def test_single_points_of_failure_in_larger_digraphs():
    for seed in range(150):
        sparse = nx.gnm_random_graph(80, 130 + seed, seed, directed=True)
        graph = vc.largest_component(sparse)
        labels = graph.vertices().tolist()
        expected = {v for v in labels if is_cut(network_of(graph), numbers_of(graph, [v]))}
        assert graph.n < 3 or not expected or vc.critical_vertices(graph) == expected, seed


@pytest.mark.parametrize("directed", [False, True])
def test_a_ring_of_triangles_has_all_pairs_of_its_joints(directed):
    joints = 90
    edges = [e for v in range(joints) for e in clique([v, (v + 1) % joints, -1 - v, -100 - v])]
    graph = vc.k_core(vc.Graph.from_edges(edges), 0, directed=directed)
    found = sorted(tuple(sorted(cut.vertices)) for cut in vc.all_minimum_cuts(graph))
    assert found == clique(range(joints))
    assert vc.critical_vertices(graph) == set(range(joints))


def test_cuts_come_lazily_and_critical_vertices_list_none():
    n = 100_000  # with five billion cuts
    ring = [(v, (v + 1) % n) for v in range(n)]
    first = list(itertools.islice(vc.all_minimum_cuts(ring), 1000))
    assert len({tuple(cut.vertices) for cut in first}) == 1000
    assert not any("side" in vars(cut) for cut in first)
    assert vc.critical_vertices([*ring, (n, 0), (n, 1)]) == set(range(n))


def test_the_smallest_graphs():
    for n in (0, 1):
        (cut,) = vc.all_minimum_cuts(vc.Graph.from_edges([], n=n))
        assert (cut.vertices, cut.weight, len(cut.side)) == ([], 0, n)
        assert vc.critical_vertices(vc.Graph.from_edges([], n=n)) == set()
    (cut,) = vc.all_minimum_cuts([("a", "b"), ("b", "c"), ("c", "d"), ("d", "b")])
    assert isinstance(cut, vc.Cut)
    assert pickle.loads(pickle.dumps(cut)).side == ["a"]
    with pytest.raises(vc.InputError, match="mapping"):
        vc.all_minimum_cuts({})
