import concurrent.futures
import copy
import dataclasses
import itertools
import pickle

import networkx as nx
import numpy as np
import pytest
from oracles import brute_st_connectivity, random_graph, reach, successors, to_igraph

import vc
from vc.algorithms.exact import paths as searches
from vc.generators import random_graphs, structured
from vc.graph import network_of


def check_pair(graph, s, t, oracle):
    after = successors(graph)
    paths = vc.disjoint_paths(graph, s, t)
    inner = [vertex for path in paths for vertex in path[1:-1]]
    assert len({s, t, *inner}) == len(inner) + 2
    assert all((path[0], path[-1]) == (s, t) for path in paths)
    assert all(v in after[u] for path in paths for u, v in itertools.pairwise(path))
    if t in after[s]:
        assert paths.count([s, t]) == 1
        assert len(paths) == 1 + brute_st_connectivity(after | {s: after[s] - {t}}, s, t)
        return
    cut = vc.minimum_st_cut(graph, s, t)
    assert cut.size == len(paths) == oracle(s, t)
    assert not {s, t} & set(cut.vertices)
    assert reach(after, s, set(after) - set(cut.vertices)) == set(cut.side)
    assert t not in cut.side


@pytest.mark.parametrize("directed", [False, True])
def test_against_brute_force(either_way, directed):
    for seed in range(600):
        graph = random_graph(seed, 9, directed)
        after = successors(graph)
        check_pair(graph, 0, 1, lambda s, t, after=after: brute_st_connectivity(after, s, t))


@pytest.mark.parametrize("directed", [False, True])
def test_against_igraph(either_way, directed):
    for seed in range(60):
        graph = random_graph(seed, 120, directed, least=30)
        for t in sorted(set(range(1, graph.n)) - successors(graph)[0])[:2]:
            check_pair(graph, 0, t, to_igraph(graph).vertex_connectivity)


@pytest.mark.parametrize(
    ("s", "t", "message"),
    [
        ("a", "b", "adjacent"),
        ("a", "z", "no vertex 'z'"),
        ("a", "a", "must differ"),
        ([], "a", "no vertex"),
    ],
)
def test_mistakes(s, t, message):
    with pytest.raises(vc.InputError, match=message):
        vc.minimum_st_cut([("a", "b"), ("b", "c")], s, t)


@pytest.mark.parametrize("directed", [False, True])
def test_the_cut_is_the_one_nearest_to_s(either_way, directed):
    with_a_choice = 0
    for seed in range(1500):
        graph = random_graph(seed, 9, directed, least=5)
        after = successors(graph)
        if 1 not in after[0]:
            cut, others = vc.minimum_st_cut(graph, 0, 1), range(2, graph.n)
            left = (set(after) - set(gone) for gone in itertools.combinations(others, cut.size))
            sides = [side for kept in left if 1 not in (side := reach(after, 0, kept))]
            assert set(cut.side) == set.intersection(*sides), seed
            with_a_choice += len(sides) > 1
    assert with_a_choice > 50


def test_queries_leave_nothing_behind_for_the_next_in_any_thread():
    graph = random_graphs.gnp(300, 0.03, 0)
    after = successors(graph)
    pairs = [(s, t) for s in range(20) for t in range(280, 300) if t not in after[s]]

    def ask(pair, graph=graph):
        return vc.minimum_st_cut(graph, *pair).vertices, vc.disjoint_paths(graph, *pair)

    fresh = [ask(pair, vc.Graph.from_edges(graph.edges(), n=300)) for pair in pairs]
    assert list(map(ask, pairs)) == fresh
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ask, pairs)) == fresh


def test_a_query_explores_little_of_a_large_graph_and_its_room_goes_with_it():
    graph = random_graphs.random_regular(100_000, 6, 0)
    assert vc.minimum_st_cut(graph, 0, 1).size == 6
    key = id(network_of(graph).forward.offsets)
    assert (searches._idle_rooms[key].vertices["stamp"] > 0).sum() < graph.n / 10
    del graph
    assert key not in searches._idle_rooms


@pytest.mark.parametrize(
    "read",
    [
        lambda cut: cut.side,
        lambda cut: pickle.loads(pickle.dumps(cut)).side,
        lambda cut: copy.deepcopy(cut).side,
        lambda cut: dataclasses.replace(cut, exact=False).side,
        lambda cut: dataclasses.asdict(cut)["side"],
    ],
)
def test_the_side_in_a_large_graph_is_there_however_it_is_read(read):
    ring = structured.circulant(20_000, 4).edges()
    cut = vc.minimum_st_cut(np.concatenate([ring, ring + 19_999]), 0, 30_000)
    assert (cut.vertices, read(cut)) == ([19_999], list(range(19_999)))


def least_total_length(after, s, t):
    """By trying every way to add one more path, as (minus the count, the length)."""

    def best(firsts, free):
        if not firsts:
            return 0, 0
        first, *others = firsts
        options, pending = [best(others, free)], [[first]] if first in free else []
        while pending:
            path = pending.pop()
            if t in after[path[-1]]:
                count, length = best(others, free - set(path))
                options.append((count - 1, length + len(path) + 1))
            else:
                pending += [[*path, head] for head in (after[path[-1]] & free) - set(path)]
        return min(options)

    count, length = best(sorted(after[s] - {t}), set(after) - {s, t})
    return count - (t in after[s]), length + (t in after[s])


def least_cost_flow(after, s, t):
    split = nx.DiGraph()
    split.add_edges_from([((v, 0), (v, 1)) for v in after], capacity=1, weight=0)
    split.add_edges_from([((u, 1), (v, 0)) for u in after for v in after[u]], capacity=1, weight=1)
    flow = nx.max_flow_min_cost(split, (s, 1), (t, 0))
    return -sum(flow[s, 1].values()), nx.cost_of_flow(split, flow)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    ("oracle", "n", "graphs"), [(least_total_length, 9, 1000), (least_cost_flow, 60, 80)]
)
def test_shortest_paths(oracle, n, graphs, directed):
    for seed in range(graphs):
        graph = random_graph(seed, n, directed)
        if seed % 2 and n > 9:
            graph = vc.k_core(nx.gnm_random_graph(n, (3 + directed) * n, seed, directed), 0)
        after, s, t = successors(graph), 0, graph.n - 1
        paths = vc.disjoint_paths(graph, s, t, shortest=True)
        assert (-len(paths), sum(len(path) - 1 for path in paths)) == oracle(after, s, t), seed
        inner = [vertex for path in paths for vertex in path[1:-1]]
        assert len(set(inner) - {s, t}) == len(inner)
        assert all((path[0], path[-1]) == (s, t) for path in paths)
        assert all(v in after[u] for path in paths for u, v in itertools.pairwise(path))
