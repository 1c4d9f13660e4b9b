"""Slow and obviously right twins of the algorithms, and seeded graphs to compare them on."""

import itertools
import re
import shlex

import igraph
import numpy as np

import vc
from vc.algorithms.network import numbered_edges
from vc.graph import network_of


def successors(graph):
    after = {vertex: set() for vertex in graph.vertices().tolist()}
    for tail, head in graph.edges().tolist():
        after[tail].add(head)
        if not graph.directed:
            after[head].add(tail)
    return after


def reach(after, start, allowed):
    seen, pending = {start}, [start]
    while pending:
        new = (after[pending.pop()] & allowed) - seen
        seen |= new
        pending += new
    return seen


def falls_apart(after, kept):
    return len(kept) < 2 or any(reach(after, start, kept) != kept for start in kept)


def brute_connectivity(after, vertices=None):
    vertices = set(after if vertices is None else vertices)
    for size in itertools.count():
        for cut in itertools.combinations(vertices, size):
            if falls_apart(after, vertices - set(cut)):
                return size


def brute_st_connectivity(after, s, t):
    others = set(after) - {s, t}
    for size in itertools.count():
        for cut in itertools.combinations(others, size):
            if t not in reach(after, s, set(after) - set(cut)):
                return size


def brute_subset_connectivities(after):
    """κ of every induced subgraph: 0 if it is apart, else 1 + the least κ with a vertex less."""
    kappa = {}
    for size in range(1, len(after) + 1):
        for subset in map(frozenset, itertools.combinations(after, size)):
            is_apart = size == 1 or reach(after, min(subset), subset) != subset
            kappa[subset] = 0 if is_apart else 1 + min(kappa[subset - {v}] for v in subset)
    return kappa


def maximal_subsets(kappa, k):
    maximal = []
    for subset in sorted((s for s in kappa if kappa[s] >= k), key=len, reverse=True):
        if not any(subset < larger for larger in maximal):
            maximal.append(subset)
    return set(maximal)


def to_igraph(graph):
    return igraph.Graph(
        graph.n, numbered_edges(network_of(graph)).tolist(), directed=graph.directed
    )


def assert_separates(graph, cut):
    after = successors(graph)
    removed, side = set(cut.vertices), set(cut.side)
    assert len(removed) == cut.size
    assert not removed & side
    assert falls_apart(after, set(after) - removed)
    assert all(after[vertex] <= side | removed for vertex in side)
    if graph.n - cut.size > 1:
        assert 0 < len(side) < graph.n - cut.size


def random_graph(seed, most, directed=False, least=2):
    """In turn: uniform, two blobs sharing a few vertices, a frayed ring, overlapping cliques."""
    random = np.random.default_rng(seed)
    n = int(random.integers(least, most + 1))
    chance = random.random((n, n))
    chance = chance if directed else np.maximum(np.triu(chance), np.triu(chance).T)
    if seed % 4 == 0:
        arcs = chance < random.uniform(0.15, 1)
    elif seed % 4 == 1:
        shared = int(random.integers(0, min(6, n // 3 + 1)))
        side = int(random.integers((n - shared) // 4, (n - shared) // 2 + 1))
        arcs = chance < random.uniform(0.6, 1.2)
        arcs[:side, side + shared :] = False
        arcs = (arcs.T if seed % 8 == 1 else arcs) if directed else arcs & arcs.T
    elif seed % 4 == 2:
        gap = np.abs(np.arange(n)[:, None] - np.arange(n))
        arcs = (np.minimum(gap, n - gap) <= random.integers(1, 7)) & (
            chance < random.uniform(0.7, 1.1)
        )
    else:
        arcs, start = np.zeros((n, n), bool), 0
        while start < n:
            size = int(random.integers(3, 4 + n // 3))
            members = np.arange(start, start + size) % n
            arcs[np.ix_(members, members)] = True
            start += max(1, size - int(random.integers(0, 1 + size // 2)))
        arcs &= chance < 0.97
    return vc.Graph.from_edges(random.permutation(n)[np.argwhere(arcs)], n=n, directed=directed)


def clique(vertices):
    return list(itertools.combinations(vertices, 2))


def advice(message):
    """The flags that a refusal offers first."""
    flags = re.search(r"pass (--[^(\n]+)", message)[1]
    return shlex.split(flags)


def graph_of(text, isolated=""):
    """Neighbours by vertex, from edges written as "a-b b-c"."""
    edges = [
        [int(end) if end.isdigit() else end for end in edge.split("-")] for edge in text.split()
    ]
    alone = {int(name) if name.isdigit() else name: set() for name in isolated.split()}
    return successors(vc.Graph.from_edges(edges)) | alone


def brute_minimum_cuts(after):
    cuts = itertools.combinations(after, brute_connectivity(after))
    return {frozenset(cut) for cut in cuts if falls_apart(after, set(after) - set(cut))}


def subsets(items):
    sizes = range(len(items) + 1)
    return (set(chosen) for size in sizes for chosen in itertools.combinations(items, size))


def igraph_cheapest_cut(graph, weight, sources, targets):
    """By a flow in the split graph, whose two last nodes feed the sources and drain the targets."""
    n, large = graph.n, 1e9
    arcs = [(2 * u + 1, 2 * v) for u, heads in successors(graph).items() for v in heads]
    arcs += [(2 * n, 2 * v + 1) for v in sources] + [(2 * v, 2 * n + 1) for v in targets]
    capacities = [large] * len(arcs) + [min(weight[v], large) for v in range(n)]
    split = igraph.Graph(2 * n + 2, arcs + [(2 * v, 2 * v + 1) for v in range(n)], directed=True)
    return split.maxflow_value(2 * n, 2 * n + 1, capacities)
