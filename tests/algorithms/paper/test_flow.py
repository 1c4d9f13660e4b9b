"""Ford–Fulkerson with both kinds of path."""

from itertools import pairwise

import numba
import numpy as np
import pytest
from oracles import random_graph, to_igraph

from vc.algorithms.paper import flow
from vc.algorithms.paper.split import split_graph
from vc.graph import network_of

either_direction = pytest.mark.parametrize("directed", [False, True])
augment = numba.njit(
    lambda split, source, sink: flow._augment_depth_first(split, source, sink, False)
)


def arc_lists(split):
    return [split.arcs[node["first"] : node["end"]].tolist() for node in split.nodes]


@either_direction
@pytest.mark.parametrize("depth_first", [False, True])
def test_bounded_flow_agrees_with_igraph_and_restores_the_graph(directed, depth_first):
    for seed in range(200):
        graph = random_graph(seed, 25, directed, least=4)
        oracle, split = to_igraph(graph), split_graph(network_of(graph).forward, graph.n)
        before = arc_lists(split)
        for y in np.setdiff1d(np.arange(1, graph.n), oracle.successors(0))[:3].tolist():
            paths = oracle.vertex_connectivity(0, y)
            assert flow.bounded_flow(split, 0, y, paths, depth_first) == 0
            assert flow.bounded_flow(split, 0, y, paths + 1, depth_first) > 0
            assert arc_lists(split) == before


def first_path(lists, node, sink, seen):
    seen.add(node)
    if node == sink:
        return [node]
    for head in lists[node]:
        if head not in seen and (path := first_path(lists, head, sink, seen)):
            return [node, *path]
    return None


@either_direction
def test_depth_first_paths_are_those_of_a_plain_recursion(directed):
    augmented = 0
    for seed in range(200):
        graph = random_graph(seed, 40, directed, least=4)
        split, sink = split_graph(network_of(graph).forward, graph.n), 2 * (graph.n - 1)
        while True:
            lists, seen = arc_lists(split), set()
            path = first_path(lists, 1, sink, seen)
            assert augment(split, 1, sink) == (0 if path else len(seen))
            if not path:
                break
            for tail, head in pairwise(path):
                lists[tail].remove(head)
                lists[head].append(tail)
            assert list(map(sorted, arc_lists(split))) == list(map(sorted, lists))
            augmented += 1
    assert augmented > 400
