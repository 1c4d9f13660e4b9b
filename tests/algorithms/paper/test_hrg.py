import igraph
import numpy as np
import pytest
from oracles import random_graph, reach, successors, to_igraph

import vc
from vc.algorithms.network import minimum_degree, neighbours
from vc.algorithms.paper.forests import forest_graph, partition_into_forests
from vc.algorithms.paper.hrg import solve, source_count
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


def doubling_past_delta(network, seed):
    """The paper's Appendix C with igraph's flows: new sources for each k, until a cut is less."""
    n, delta, random = network.n, minimum_degree(network), np.random.default_rng(seed)
    for doubled in (2**i for i in range(100)):
        k, sparse = min(doubled, n), forest_graph(partition_into_forests(network), doubled)
        edges = [(u, v) for u in range(n) for v in neighbours(sparse, u).tolist() if u < v]
        oracle = igraph.Graph(n, edges)
        sources = random.choice(n, source_count(n, min(k, delta)), replace=False).tolist()
        far = [(x, y) for x in sources for y in set(range(n)) - {x, *oracle.neighbors(x)}]
        if (least := min([k, *(oracle.vertex_connectivity(*pair) for pair in far)])) < k:
            return min(least, delta)


def test_past_delta_takes_the_steps_of_its_slow_twin():
    compared = 0
    for seed in range(200):
        graph = random_graph(seed, 16, least=4)
        network, kappa = network_of(graph), to_igraph(graph).vertex_connectivity()
        if 0 < kappa < graph.n - 1:
            cut = solve(network, seed, past_delta=True).separation.cut
            assert len(cut) == doubling_past_delta(network, seed), seed
            compared += 1
    assert compared > 50


def test_past_delta_recovers_from_a_source_inside_the_cut():
    network = network_of(vc.planted_cut(50, 15))

    def misses(**options):
        return sum(len(solve(network, seed, **options).separation.cut) > 15 for seed in range(200))

    assert misses(past_delta=True) == 0 < misses()


def test_shuffled_draws_choose_a_source_by_its_degree():
    """No source in the cut finds it, and it has a tenth of the vertices but 40% of the arcs."""
    hubs = [(hub, v) for hub in range(2) for v in range(2, 20)]
    network = network_of(vc.Graph.from_edges(hubs + [(v, v + 1) for v in range(2, 20, 2)]))

    def misses(**options):
        cuts = (solve(network, seed, k=3, **options).separation.cut for seed in range(300))
        return sum(len(cut) > 2 for cut in cuts)

    assert misses() < 50 < 80 < misses(shuffled_draws=True)
