import concurrent.futures
import csv

import numpy as np
import pytest
from oracles import (
    assert_separates,
    brute_connectivity,
    clique,
    random_graph,
    successors,
    to_igraph,
)

import vc
from vc.algorithms import ALGORITHMS, load_algorithm
from vc.algorithms.exact.survey import survey_cores
from vc.algorithms.network import minimum_degree
from vc.algorithms.paper.options import AS_PUBLISHED
from vc.algorithms.traversal import is_cut
from vc.generators import random_graphs, structured
from vc.graph import network_of
from vc.study.running.baselines.plain_fan import plain_fan

MONTE_CARLO = [name for name in ALGORITHMS if name != "exact"]
both_kinds = pytest.mark.parametrize("directed", [False, True])


@both_kinds
def test_exact_agrees_with_brute_force(either_way, directed):
    for seed in range(800):
        graph = random_graph(seed, 9, directed)
        kappa = brute_connectivity(successors(graph))
        cut = vc.minimum_vertex_cut(graph, seed=seed)
        assert (cut.size, cut.exact) == (kappa, True), seed
        assert_separates(graph, cut)
        assert [vc.is_k_connected(graph, k) for k in range(10)] == [k <= kappa for k in range(10)]


@both_kinds
def test_exact_agrees_with_igraph(either_way, directed):
    below_degree = 0
    for seed in range(200):
        graph = random_graph(seed, 40, directed, least=10)
        kappa = to_igraph(graph).vertex_connectivity()
        cut = vc.minimum_vertex_cut(graph, seed=seed)
        assert cut.size == kappa, seed
        assert_separates(graph, cut)
        assert vc.is_k_connected(graph, kappa)
        assert not vc.is_k_connected(graph, kappa + 1)
        below_degree += 1 < kappa < minimum_degree(network_of(graph))
    assert below_degree > 20


def test_exact_agrees_with_the_plain_method_where_paths_are_long():
    for seed in range(300):
        graph = random_graph(4 * seed + 2 + seed % 2, 400, least=100)
        cut = vc.minimum_vertex_cut(graph, seed=seed)
        assert cut.size == plain_fan(graph, seed), seed
        assert is_cut(network_of(graph), np.array(cut.vertices, int))


@both_kinds
def test_exact_finds_the_one_cut_of_a_ring_through_its_hubs(directed):
    """The best-linked vertices become the founders, and are in the cut or on both of its sides."""
    for seed in range(60):
        random = np.random.default_rng(seed)
        width, n = 3 + seed % 4, 150
        arcs = [(v, (v + step) % n) for v in range(n) for step in range(-width, width + 1)]
        arcs = [(u, v) for u, v in arcs if {u, v} not in ({0, width}, {70, 70 + width})]
        arcs += [(1, 2 + width), (2 + width, 1)] * (seed % 2)
        graph = vc.Graph.from_edges(random.permutation(n)[np.array(arcs)], directed=directed)
        expected = plain_fan(vc.Graph.from_edges(graph.edges()), seed)
        assert vc.vertex_connectivity(graph, seed=seed) == expected


@both_kinds
@pytest.mark.parametrize("algorithm", MONTE_CARLO)
def test_monte_carlo_cuts_always_separate_and_are_mostly_minimum(algorithm, directed):
    hard = found = 0
    for seed in range(400):
        graph = random_graph(seed, 8 if seed < 100 else 40, directed)
        kappa = (
            brute_connectivity(successors(graph)) if seed < 100 else vc.vertex_connectivity(graph)
        )
        cut = vc.minimum_vertex_cut(graph, algorithm=algorithm, seed=seed)
        assert_separates(graph, cut)
        assert kappa <= cut.size <= minimum_degree(network_of(graph))
        assert not cut.exact
        if kappa < minimum_degree(network_of(graph)):
            hard, found = hard + 1, found + (cut.size == kappa)
    assert hard > 50
    assert found >= 0.8 * hard


@both_kinds
@pytest.mark.parametrize("algorithm", AS_PUBLISHED)
def test_so_do_those_of_the_published_programs(algorithm, directed):
    solve, found = load_algorithm(algorithm), 0
    for seed in range(150):
        graph = random_graph(seed, 40, directed, least=3)
        network, kappa = network_of(graph), vc.vertex_connectivity(graph)
        cut = solve(network, seed, **AS_PUBLISHED[algorithm]).separation.cut
        assert is_cut(network, cut), seed
        assert kappa <= len(cut) <= minimum_degree(network)
        found += len(cut) == kappa
    assert found > 138


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(
    ("edges", "options", "kappa"),
    [
        ([], {"n": 0}, 0),
        ([], {"n": 1}, 0),
        ([], {"n": 2}, 0),
        ([(0, 1)], {}, 1),
        (clique(range(7)), {}, 6),
        (clique(range(5)) + [(v, v) for v in range(5)] + clique(range(5)), {}, 4),
        (clique(range(30))[1:], {}, 28),
        (clique(range(4)) + clique(range(4, 60)), {}, 0),
        ([(0, 1), (1, 2), (2, 0)], {"directed": True}, 1),
        ([(0, 1), (1, 2)], {"directed": True}, 0),
        ([(u, v) for u in range(4) for v in range(4)], {"directed": True}, 3),
    ],
)
def test_edge_cases(algorithm, edges, options, kappa):
    graph = vc.Graph.from_edges(edges, **options)
    cut = vc.minimum_vertex_cut(graph, algorithm=algorithm)
    assert cut.size == kappa
    assert_separates(graph, cut)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("orientation", ["out", "in"])
def test_a_cut_that_works_in_one_direction_only(algorithm, orientation):
    graph = vc.planted_cut(200, 3, directed=True, orientation=orientation)
    assert vc.vertex_connectivity(graph, directed=False) > 50
    cuts = [vc.minimum_vertex_cut(graph, algorithm=algorithm, seed=seed) for seed in range(20)]
    best = [cut for cut in cuts if cut.size == 3]
    assert len(best) >= 15
    assert {len(cut.side) for cut in best} == {5 if orientation == "out" else 192}


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_seed_gives_the_same_cut_in_any_thread(algorithm):
    graph = vc.Graph.from_edges(
        [e for v in range(0, 60, 4) for e in clique(np.arange(v, v + 6) % 60)]
    )

    def solve(seed):
        return vc.minimum_vertex_cut(graph, algorithm=algorithm, seed=seed).vertices

    alone = list(map(solve, range(40)))
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        assert list(pool.map(solve, range(40))) == alone
    assert len(set(map(tuple, alone))) > 1


@pytest.mark.parametrize(
    ("graph", "kappa"),
    [
        (lambda: structured.circulant(3000, 32), 32),
        (lambda: structured.circulant(50_000, 2), 2),
        (lambda: structured.torus(80), 4),
        (lambda: structured.hypercube(10), 10),
        (lambda: structured.complete_bipartite(8, 3000), 8),
        (lambda: random_graphs.random_regular(3000, 8, 0), 8),
    ],
)
def test_known_families_in_any_order(graph, kappa):
    graph = graph()
    shuffled = np.random.default_rng(0).permutation(graph.n)[graph.edges()]
    assert vc.vertex_connectivity(graph) == vc.vertex_connectivity(shuffled) == kappa


def test_bad_arguments_are_named():
    with pytest.raises(vc.InputError, match=r"Did you mean 'local2\+'"):
        vc.minimum_vertex_cut([(0, 1)], algorithm="LOCAL2+")
    with pytest.raises(vc.InputError, match="seed must be at least 0"):
        vc.minimum_vertex_cut([(0, 1)], seed=-1)
    with pytest.raises(vc.InputError, match="k must be a whole number"):
        vc.is_k_connected([(0, 1)], 1.5)


@pytest.mark.parametrize(
    "name", ["ca-AstroPh", "email-Eu-core", "facebook_combined", "soc-Epinions1"]
)
def test_every_core_of_the_snap_graphs(shared, name):
    with open(shared / "snap" / "cores.tsv") as table:
        rows = [row for row in csv.reader(table, delimiter="\t") if row[0] == name]
    graph = vc.read_graph(shared / "snap" / f"{name}.txt.gz", directed=False)
    found = [list(core.values()) for core in survey_cores(network_of(graph)) if core["k"] > 1]
    assert found == [list(map(int, row[1:])) for row in rows]
