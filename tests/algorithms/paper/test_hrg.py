import pytest
from oracles import random_graph, reach, successors, to_igraph

from vc.algorithms.paper.hrg import source_count
from vc.algorithms.paper.preflow import minimum_cut_from
from vc.algorithms.separation import views
from vc.graph import network_of


@pytest.mark.parametrize("directed", [False, True])
def test_one_sweep_gives_the_least_connectivity_from_every_source(directed):
    for seed in range(150):
        graph = random_graph(seed, 22, directed)
        oracle, after = to_igraph(graph), successors(graph)
        for x in range(graph.n):
            far = set(after) - after[x] - {x}
            found = minimum_cut_from(views(network_of(graph))[0], x, graph.n)
            if not far:
                assert found is None
                continue
            least = min(oracle.vertex_connectivity(x, y) for y in far)
            kept = set(after) - set(found.cut.tolist())
            assert len(found.cut) == least, (seed, x)
            assert x in kept
            assert reach(after, x, kept) <= set(found.side.tolist()) < kept
            assert minimum_cut_from(views(network_of(graph))[0], x, least) is None


def test_enough_sources_for_an_error_of_one_half():
    assert [source_count(n, k) for n, k in ((1000, 8), (100, 50), (100, 75), (4, 3))] == [
        1,
        1,
        3,
        3,
    ]
