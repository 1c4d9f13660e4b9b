import itertools

import networkx as nx
import numpy as np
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
from vc.algorithms import locality
from vc.algorithms.exact import cohesion
from vc.generators import random_graphs, structured
from vc.graph import network_of
from vc.study.running.baselines.plain_fan import plain_fan


def test_against_brute_force():
    overlaps = 0
    for seed in range(700):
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
    assert overlaps > 30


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


@pytest.fixture
def effort(monkeypatch):
    """The vertices of all pieces that were searched, and the arcs that fans and sweeps scanned."""
    totals, search = {"vertices": 0}, cohesion._search_pieces

    def counted(pieces, tasks, nest, test, *room):
        search(pieces, tasks, nest, test, *room)
        totals["vertices"] += len(pieces.vertices)
        totals["arcs"] = test.fan.state["work"][0]

    monkeypatch.setattr(cohesion, "_search_pieces", counted)
    return totals


def test_a_chain_of_groups_is_split_near_its_middle(effort):
    chain = [edge for start in range(0, 2000, 2) for edge in clique(range(start, start + 4))]
    assert len(vc.k_components(chain, 3)) == 1000
    assert effort["vertices"] < 30 * 2000


def test_a_hub_outside_the_founders_is_scanned_few_times(effort):
    windmill = [edge for i in range(1, 4000, 2) for edge in clique([0, i, i + 1])]
    rim = range(5001, 10_000)
    wheel = [(5000, v) for v in rim] + list(itertools.pairwise(rim))
    graph = vc.Graph.from_edges([*windmill, *wheel, (0, 6000)])
    assert len(vc.k_components(graph, 2)) == 2001
    assert effort["arcs"] < 20 * graph.m


def clique_strip(links, size, reach):
    """Each clique has an edge to each of the next `reach`, all from vertices of their own."""
    edges = [e for link in range(links) for e in clique(range(link * size, (link + 1) * size))]
    for link, step in itertools.product(range(links), range(1, reach + 1)):
        if link + step < links:
            edges.append((link * size + step - 1, (link + step + 1) * size - step))
    return vc.Graph.from_edges(edges)


@pytest.mark.parametrize("shuffled", [False, True])
@pytest.mark.parametrize(
    ("make", "k"),
    [
        (lambda links: structured.zipper(4 * links + 5), 3),
        (lambda links: clique_strip(links, 8, 3), 6),
    ],
)
def test_cuts_that_appear_one_after_the_other_take_few_sweeps(effort, make, k, shuffled):
    small = make(40)
    assert set(map(frozenset, vc.k_components(small, k))) == split_one_cut_at_a_time(small, k)
    graph = make(4000)
    if shuffled:
        graph = vc.Graph.from_edges(np.random.default_rng(0).permutation(graph.n)[graph.edges()])
    assert len(vc.k_components(graph, k)) >= 4000
    assert effort["vertices"] < 20 * graph.n


def test_following_chains_from_the_first_round_changes_no_answer(monkeypatch):
    search = cohesion._search_pieces

    def as_if_stalled(pieces, tasks, *rest):
        tasks["stalls"] = 100
        search(pieces, tasks, *rest)

    graphs = [nx.random_geometric_graph(400, 0.06 + seed / 1000, seed=seed) for seed in range(30)]
    expected = [{block.vertices for block in vc.cohesive_blocks(g).walk()} for g in graphs]
    monkeypatch.setattr(cohesion, "_search_pieces", as_if_stalled)
    assert [{block.vertices for block in vc.cohesive_blocks(g).walk()} for g in graphs] == expected


def test_a_map_that_is_numbered_anew_has_the_same_blocks(monkeypatch):
    def blocks():
        return {(block.connectivity, block.vertices) for block in vc.cohesive_blocks(graph).walk()}

    graph = random_graphs.nearest_neighbours(3000, 5, 0)
    plain = blocks()
    monkeypatch.setattr(locality, "_CACHED_VERTICES", 0)
    assert locality.with_locality(network_of(graph))[1] is not None
    assert blocks() == plain


def test_igraphs_blocks_of_the_karate_club_lie_inside_ours_as_the_manual_says():
    club = to_igraph(vc.as_graph(nx.karate_club_graph()))
    (ours,) = vc.k_components(club, 4)
    assert club.subgraph(ours).vertex_connectivity() == 4
    blocks = club.cohesive_blocks()
    theirs = [set(block) for block, k in zip(blocks, blocks.cohesions(), strict=True) if k == 4]
    assert [(len(block), block < ours) for block in theirs] == [(5, True), (5, True)]
