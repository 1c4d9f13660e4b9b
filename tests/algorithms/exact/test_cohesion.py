import itertools

import networkx as nx
import pytest
from oracles import (
    brute_subset_connectivities,
    clique,
    maximal_subsets,
    random_graph,
    successors,
    to_igraph,
)

import vc
from vc.algorithms.exact import cohesion
from vc.algorithms.exact.sweep import FanTest
from vc.graph import network_of
from vc.study.running.baselines.plain_fan import plain_fan


def test_against_brute_force():
    overlaps = 0
    for seed in range(2000):
        graph = random_graph(seed, 11 if seed % 10 == 3 else 9, least=4)
        kappa = brute_subset_connectivities(successors(graph))
        expected_blocks = {frozenset(range(graph.n))}
        for k in range(1, graph.n):
            found, expected = vc.k_components(graph, k), maximal_subsets(kappa, k)
            assert len(found) == len(expected), (seed, k)
            assert set(map(frozenset, found)) == expected, (seed, k)
            overlaps += len(set().union(*found)) < sum(map(len, found))
            expected_blocks |= expected

        root = vc.cohesive_blocks(graph)
        blocks = list(root.walk())
        assert sorted(sorted(b.vertices) for b in blocks) == sorted(map(sorted, expected_blocks))
        for block in blocks:
            assert block.connectivity == kappa[block.vertices]
            assert all(child.vertices < block.vertices for child in block.children)
            assert all(child.connectivity > block.connectivity for child in block.children)
        assert root.levels() == {v: max(kappa[s] for s in kappa if v in s) for v in range(graph.n)}
    assert overlaps > 100


def split_one_cut_at_a_time(graph, k):
    found, pending = set(), [nx.Graph(graph.edges().tolist())]
    while pending:
        piece = nx.k_core(pending.pop(), k)
        if piece and (cut := vc.minimum_vertex_cut(piece)).size < k:
            rest = set(piece) - set(cut.side)
            pending += [piece.subgraph(part).copy() for part in (rest, cut.side + cut.vertices)]
        elif piece:
            found.add(frozenset(piece))
    return found


def test_many_pieces_from_one_sweep():
    for seed in range(25):
        cliques = nx.relaxed_caveman_graph(25, 4 + seed % 4, 0.15, seed=seed)
        graph = vc.Graph.from_edges(
            [*cliques.edges, *nx.random_geometric_graph(120, 0.12, seed=seed).edges]
        )
        for k in range(2, 8):
            found = vc.k_components(graph, k)
            assert set(map(frozenset, found)) == split_one_cut_at_a_time(graph, k)
            assert len(set(map(frozenset, found))) == len(found)


def test_karate_club_with_igraph_as_a_witness():
    graph = vc.Graph.from_edges(nx.karate_club_graph().edges, n=34)
    for k in range(2, 6):
        found = vc.k_components(graph, k)
        assert set(map(frozenset, found)) == split_one_cut_at_a_time(graph, k)
        assert all(to_igraph(graph).subgraph(group).vertex_connectivity() >= k for group in found)


def test_groups_overlap_in_fewer_than_k_vertices():
    edges = clique("abcde") + clique("defgh")
    assert sorted(map(sorted, vc.k_components(edges, 3))) == [list("abcde"), list("defgh")]
    assert vc.k_components(edges, 2) == [set("abcdefgh")]
    assert vc.k_components(edges, 5) == []


def test_many_small_groups_on_one_hub():
    windmill = [edge for i in range(1, 3000, 3) for edge in clique([0, i, i + 1, i + 2])]
    assert sorted(map(sorted, vc.k_components(windmill, 3))) == [
        [0, i, i + 1, i + 2] for i in range(1, 3000, 3)
    ]


def test_blocks_of_a_real_network_have_their_connectivity(shared):
    graph = vc.read_graph(shared / "snap" / "facebook_combined.txt.gz")
    whole = nx.Graph(graph.edges().tolist())
    for block in list(vc.cohesive_blocks(graph).walk())[::12]:
        inside = vc.Graph.from_edges(whole.subgraph(block.vertices).edges)
        assert (inside.n, plain_fan(inside, 0)) == (block.size, block.connectivity)


def test_mistakes():
    with pytest.raises(vc.InputError, match="directed=False"):
        vc.cohesive_blocks(nx.DiGraph([(0, 1)]))
    with pytest.raises(vc.InputError, match="at least 1"):
        vc.k_components([(0, 1)], 0)
    assert vc.cohesive_blocks([]).levels() == {}


def test_a_chain_of_groups_is_split_near_its_middle(monkeypatch):
    swept, split = [], cohesion._split
    monkeypatch.setattr(
        cohesion, "_split", lambda piece, k: swept.append(piece.n) or split(piece, k)
    )
    chain = [edge for start in range(0, 2000, 2) for edge in clique(range(start, start + 4))]
    assert len(vc.k_components(chain, 3)) == 1000
    assert sum(swept) < 30 * 2000


def test_a_hub_outside_the_seeds_is_scanned_few_times():
    windmill = [edge for i in range(1, 4000, 2) for edge in clique([0, i, i + 1])]
    rim = range(5001, 10_000)
    wheel = [(5000, v) for v in rim] + list(itertools.pairwise(rim))
    graph = vc.Graph.from_edges([*windmill, *wheel, (0, 6000)])
    test = FanTest(network_of(graph), 2)
    for separation in test.sweep():
        test.delete(separation)
    assert test.work < 20 * graph.m
