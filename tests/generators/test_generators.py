import itertools

import networkx as nx
import numpy as np
import pytest
from oracles import to_igraph

import vc
from vc.algorithms.network import degrees
from vc.generators import random_graphs, structured
from vc.generators.random_forests import random_forests
from vc.graph import network_of


@pytest.mark.parametrize(
    ("n", "kappa", "side"),
    [(2, 0, 1), (12, 3, 4), (50, 31, 5), (300, 1, 1), (1000, 56, 5), (1000, 5, 500), (400, 70, 5)],
)
def test_the_planted_cut_is_the_minimum(n, kappa, side):
    graph = vc.planted_cut(n, kappa, side=side, seed=1)
    cut = vc.minimum_vertex_cut(graph)
    assert (graph.n, cut.size, len(cut.side)) == (n, kappa, min(side, n - side - kappa))
    assert graph.m <= max(60, kappa + 1) * (n - 1)
    if n <= 50:
        assert to_igraph(graph).vertex_connectivity() == kappa


@pytest.mark.parametrize(("n", "side", "kappa"), [(40, 3, 2), (40, 19, 3), (9, 4, 1)])
def test_forests_are_filled_as_if_every_pair_had_been_tried(n, side, kappa):
    edges = random_forests(n, side, kappa, 4, np.random.default_rng(0)).tolist()
    forests = [nx.utils.UnionFind(range(n)) for _ in range(4)]
    for u, v in edges:
        next(forest for forest in forests if forest[u] != forest[v]).union(u, v)
    allowed = {
        (u, v) for u, v in itertools.combinations(range(n), 2) if u >= side or v < side + kappa
    }
    taken = set(map(tuple, edges))
    assert len(taken) == len(edges)
    assert taken <= allowed
    assert all(forests[-1][u] == forests[-1][v] for u, v in allowed - taken)


@pytest.mark.parametrize(
    "generate",
    [
        lambda seed: vc.planted_cut(300, 4, seed=seed),
        lambda seed: vc.planted_cut(300, 4, seed=seed, directed=True),
        lambda seed: vc.hyperbolic(500, seed=seed),
        lambda seed: random_graphs.gnp(50, 0.5, seed),
        lambda seed: random_graphs.gnp(50, 0.5, seed, directed=True),
        lambda seed: random_graphs.random_bipartite(50, 0.5, seed),
        lambda seed: random_graphs.subdivided(100, 3, 2, seed),
        lambda seed: random_graphs.lobe(100, 3, 9, 6, seed),
        lambda seed: random_graphs.thinned_grid(8, 0.5, seed),
        lambda seed: random_graphs.random_regular(50, 4, seed),
    ],
)
def test_a_seed_fixes_the_graph(generate):
    assert np.array_equal(generate(3).edges(), generate(3).edges())
    assert not np.array_equal(generate(3).edges(), generate(4).edges())


def test_degrees():
    assert 2 * vc.hyperbolic(4096).m / 4096 == pytest.approx(32, rel=0.1)
    assert set(degrees(network_of(random_graphs.random_regular(40, 10, 0)).forward)) == {10}
    assert random_graphs.thinned_grid(100, 0.7, 0).m == pytest.approx(0.7 * 2 * 9900, rel=0.03)
    assert random_graphs.gnp(400, 0.5, 0).m == pytest.approx(400 * 399 / 4, rel=0.03)


@pytest.mark.parametrize(
    ("graph", "m", "connectivity"),
    [
        (structured.band(20, 3), 54, 3),
        (structured.wheel(20), 38, 3),
        (structured.wheel(20, 2), 54, 4),
        (structured.prism(20), 30, 3),
        (random_graphs.nearest_neighbours(9, 8, 0), 36, 8),
    ],
)
def test_rings_and_their_relatives(graph, m, connectivity):
    assert (graph.m, vc.vertex_connectivity(graph)) == (m, connectivity)


def test_the_planted_side_is_hidden_among_the_numbers():
    assert max(vc.minimum_vertex_cut(vc.planted_cut(1000, 4)).side) > 100


@pytest.mark.parametrize(
    ("generate", "message"),
    [
        (lambda: vc.planted_cut(10, 5), "raise n to at least 11"),
        (lambda: vc.planted_cut(10**12, 5), "at most"),
        (lambda: vc.planted_cut(100, 5, side=0), "side must be at least 1"),
        (lambda: vc.planted_cut(100, 5, directed=True, orientation="up"), "'out' or 'in'"),
        (lambda: vc.hyperbolic(40), "at least 65"),
    ],
)
def test_impossible_sizes(generate, message):
    with pytest.raises(vc.InputError, match=message):
        generate()


def test_a_directed_gnp_draws_the_two_arcs_of_a_pair_apart():
    arcs = set(map(tuple, random_graphs.gnp(200, 0.5, 0, directed=True).edges().tolist()))
    assert len(arcs) == pytest.approx(200 * 199 / 2, rel=0.03)
    assert sum((v, u) in arcs for u, v in arcs) == pytest.approx(len(arcs) / 2, rel=0.05)


def test_a_random_bipartite_graph_has_edges_only_between_its_halves():
    edges = random_graphs.random_bipartite(301, 0.2, 0).edges()
    assert (edges < 150).sum(axis=1).tolist() == [1] * len(edges)
    assert len(edges) == pytest.approx(0.2 * 150 * 151, rel=0.05)


@pytest.mark.parametrize(("n", "kappa", "length"), [(15, 2, 1), (1000, 3, 4), (5003, 6, 30)])
def test_a_subdivided_graph_has_junctions_paths_and_apexes(n, kappa, length):
    graph, apexes = random_graphs.subdivided(n, kappa, length, 0), kappa - 2
    junctions = (n - apexes) // (1 + 2 * length)
    expected = [4 + apexes] * junctions + [kappa] * (n - apexes - junctions) + [n - 1] * apexes
    assert degrees(network_of(graph).forward).tolist() == expected
    assert vc.vertex_connectivity(graph) == kappa


@pytest.mark.parametrize("side", range(5, 24))
def test_a_lobe_of_any_density_hangs_on_the_shared_vertices(side):
    graph = random_graphs.lobe(500, 4, side, 8, side)
    cut = vc.minimum_vertex_cut(graph)
    assert (cut.size, len(cut.side)) == (4, side)
    assert np.sort(degrees(network_of(graph).forward))[:-4].tolist() == [8] * 496
