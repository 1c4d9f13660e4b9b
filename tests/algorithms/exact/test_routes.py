"""Disjoint paths that are shortest by length, and only so many of them."""

import itertools
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from oracles import random_graph, successors

import vc
from vc.algorithms.exact import short_paths
from vc.between import shortest_routes
from vc.generators import structured
from vc.graph import network_of


def random_lengths(graph, seed):
    """In turn: with zeros and ties, spread widely, and with decimals."""
    random = np.random.default_rng(seed)
    drawn = [
        random.integers(0, 3, graph.m),
        random.integers(1, 30, graph.m) ** 2,
        random.integers(0, 400, graph.m) / 8,
    ][seed % 3]
    return dict(zip(map(tuple, graph.edges().tolist()), drawn.tolist(), strict=True))


def total(paths, lengths):
    steps = [step for path in paths for step in itertools.pairwise(path)]
    return sum(lengths[step] if step in lengths else lengths[step[::-1]] for step in steps)


def by_brute_force(graph, lengths, s, t):
    """The least total length of 1, 2, ... disjoint paths."""
    paths = list(nx.all_simple_paths(nx.DiGraph(successors(graph)), s, t))
    sets, least = [((), set())], []
    while sets := [
        ((*chosen, at), inner | set(paths[at][1:-1]))
        for chosen, inner in sets
        for at in range(chosen[-1] + 1 if chosen else 0, len(paths))
        if inner.isdisjoint(paths[at])
    ]:
        least.append(min(total([paths[at] for at in chosen], lengths) for chosen, _ in sets))
    return least


def by_networkx(graph, lengths, s, t):
    after, split, least = successors(graph), nx.DiGraph(), []
    split.add_edges_from([((v, 0), (v, 1)) for v in after], capacity=1, weight=0)
    for u in after:
        for v in after[u]:
            split.add_edge((u, 1), (v, 0), capacity=1, weight=int(8 * total([[u, v]], lengths)))
    for count in range(1, nx.maximum_flow_value(split, (s, 1), (t, 0)) + 1):
        nx.set_node_attributes(split, {(s, 1): -count, (t, 0): count}, "demand")
        least.append(nx.min_cost_flow_cost(split) / 8)
    return least


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    ("oracle", "n", "graphs"), [(by_brute_force, 7, 400), (by_networkx, 40, 50)]
)
def test_each_count_of_paths_is_as_short_as_can_be(oracle, n, graphs, directed, monkeypatch):
    for seed in range(graphs):
        # Every other search starts from the distances to t, as those for many paths do.
        monkeypatch.setattr(short_paths, "_FEW_PATHS", 16 * (seed % 2))
        graph = random_graph(seed, n, directed)
        if n > 9:
            graph = vc.as_graph(nx.gnm_random_graph(n, (2 + 2 * directed) * n, seed, directed))
        lengths, after, s, t = random_lengths(graph, seed), successors(graph), 0, graph.n - 1
        least = oracle(graph, lengths, s, t)
        for count in [*range(1, len(least) + 2), None]:
            paths = vc.disjoint_paths(graph, s, t, length=lengths, count=count)
            assert len(paths) == min(count or n, len(least)), seed
            assert total(paths, lengths) == [0, *least][len(paths)], seed
            each = [total([path], lengths) for path in paths]
            assert each == sorted(each)
            inner = [vertex for path in paths for vertex in path[1:-1]]
            assert len(set(inner) - {s, t}) == len(inner)
            assert all((path[0], path[-1]) == (s, t) for path in paths)
            assert all(v in after[u] for path in paths for u, v in itertools.pairwise(path))


def test_the_best_path_need_not_be_among_the_best_two():
    trap = nx.Graph(["sa", "ab", "bt"])
    nx.add_path(trap, "acdt")
    nx.add_path(trap, "sefb")
    assert vc.disjoint_paths(trap, "s", "t", count=1) == [list("sabt")]
    assert sorted(vc.disjoint_paths(trap, "s", "t", count=2)) == [list("sacdt"), list("sefbt")]
    assert len(vc.disjoint_paths(trap, "s", "t", count=10**30)) == 2
    with pytest.raises(vc.InputError, match="count must be at least 1"):
        vc.disjoint_paths(trap, "s", "t", count=0)


@pytest.mark.parametrize("few_paths", [0, 16])
def test_lengths_of_any_sizes_give_the_shortest_routes(few_paths, monkeypatch):
    monkeypatch.setattr(short_paths, "_FEW_PATHS", few_paths)
    for seed in range(150):
        random = np.random.default_rng(seed)
        graph = nx.gnm_random_graph(7, 12, seed=seed)
        graph.add_edge(8, 9)
        scales = random.choice([1e-200, 1e-20, 1, 1, 1, 1e30, 1e250], len(graph.edges))
        km = dict(zip(graph.edges, (scales * random.random(len(scales))).tolist(), strict=True))

        def exactly(path, km=km):
            return sum(Fraction(km[min(arc), max(arc)]) for arc in itertools.pairwise(path))

        converted = vc.as_graph(graph)
        paths, lengths = shortest_routes(graph, converted, 0, 1, km, 1 + seed % 2)
        choices = itertools.combinations(nx.all_simple_paths(graph, 0, 1), len(paths))
        disjoint = (c for c in choices if len(c) < 2 or set(c[0]) & set(c[1]) == {0, 1})
        least = min(sum(map(exactly, chosen)) for chosen in disjoint)
        assert sum(map(exactly, paths)) <= least * (1 + Fraction(1, 2**48)), seed
        assert lengths == pytest.approx([float(exactly(path)) for path in paths], rel=1e-15, abs=0)


def test_each_further_path_between_two_hubs_opens_one_arc():
    """So all n paths take near-linear time. A search that read each open arc would take n²."""
    network = network_of(structured.complete_bipartite(2, 3000))
    lengths = np.random.default_rng(0).integers(10**12, size=len(network.forward.targets))
    potentials = -short_paths._distances_to(network, lengths, 1, 0)
    flow = short_paths._new_flow(network.forward, lengths, 0, 1, potentials)
    short_paths._route(flow, 2000)
    assert flow.state.item() == (0, 2000)
    totals = lengths[:3000] + lengths[6001::2]
    routes = short_paths.shortest_disjoint_paths(network, 0, 1, lengths)
    assert [route.length for route in routes] == sorted(totals)
