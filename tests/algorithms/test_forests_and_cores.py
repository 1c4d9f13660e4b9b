import networkx as nx
import numpy as np
import pytest
from oracles import random_graph, successors, to_igraph

import vc
from vc.algorithms.cores import distinct_cores
from vc.algorithms.network import arc_tails
from vc.algorithms.paper.forests import forest_graph, partition_into_forests
from vc.algorithms.traversal import is_cut, part_sizes
from vc.graph import network_of


def test_forests_partition_the_edges_and_keep_small_cuts():
    for seed in range(150):
        graph = random_graph(seed, 25)
        forests, kappa = partition_into_forests(network_of(graph)), vc.vertex_connectivity(graph)
        assert sorted(np.sort(forests.edges).tolist()) == graph.edges().tolist()
        for start, end in zip(forests.ends, forests.ends[1:], strict=False):
            assert start == end or nx.is_forest(nx.Graph(forests.edges[start:end].tolist()))
        for k in (1, 2, 3, 5, 50):
            sparse = forest_graph(forests, k)
            edges = np.column_stack([arc_tails(sparse), sparse.targets])
            certificate = vc.Graph.from_edges(edges, n=graph.n)
            assert min(to_igraph(certificate).vertex_connectivity(), k) == min(kappa, k)


def peeled(graph, k):
    after = successors(graph)
    kept = set(after)
    while weak := {
        v for v in kept if min(len(after[v] & kept), sum(v in after[u] for u in kept)) < k
    }:
        kept -= weak
    return kept


@pytest.mark.parametrize("directed", [False, True])
def test_cores_and_components(directed):
    for seed in range(200):
        graph = random_graph(seed, 25, directed)
        components = to_igraph(graph).connected_components()
        assert set(vc.largest_component(graph).vertices()) in map(set, components)
        assert vc.largest_component(graph).n == max(components.sizes())
        assert part_sizes(network_of(graph), np.array([], int)) == sorted(components.sizes())
        largest = {}
        for k in range(graph.n + 1):
            core, kept = vc.k_core(graph, k), peeled(graph, k)
            assert set(core.vertices()) == kept
            assert core.edges().tolist() == [e for e in graph.edges().tolist() if set(e) <= kept]
            largest[k] = vc.largest_component(core).vertices().tolist()
        distinct = [(k, largest[k]) for k in range(1, graph.n) if largest[k] != largest[k + 1]]
        assert [
            (k, core.vertices.tolist()) for k, core in distinct_cores(network_of(graph))
        ] == distinct


def test_the_check_of_a_cut_can_fail():
    square = vc.Graph.from_edges([(0, 1), (1, 2), (2, 3), (3, 0)])
    verdicts = [
        is_cut(network_of(square), np.array(cut, int))
        for cut in ([0, 2], [0, 1], [], [0, 0, 1], range(4))
    ]
    assert verdicts == [True, False, False, False, False]
