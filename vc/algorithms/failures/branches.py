"""What each single vertex cuts off, from one depth-first search.

A branch of a vertex is a subtree below it that no edge leaves except to that vertex. Removing the
vertex leaves its branches, and the rest of its component as one more part.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network
from vc.algorithms.separation import NO_VERTICES
from vc.support.jit import add_work, inline, int64, kernel, uint64

# Nodes are numbered in the order of the search, so a subtree is the range from its top to `end`.
# `low` is the first node that an edge from the subtree reaches, and `arcs` counts those followed.
_NODE = np.dtype([(name, "i4") for name in ("vertex", "parent", "low", "end", "arcs")])


class Forest(NamedTuple):
    """A depth-first tree of each component."""

    nodes: Array
    number: Array  # by vertex: its node, plus 1
    roots: Array
    branches: Array  # the top node of each


@inline
def _search_component(
    graph: Adjacency, forest: Forest, start: int, count: int, branches: int
) -> tuple[int, int]:
    """Search from the vertex `start`, and give the new counts of nodes and of branches."""
    nodes, number = forest.nodes, forest.number
    root = current = low = count
    nodes[root].vertex, nodes[root].parent = start, root
    count += 1
    number[start] = count
    vertex, followed, work = start, 0, 0
    while True:
        first, end = graph.offsets[uint64(vertex)], graph.offsets[uint64(vertex + 1)]
        arc, child = first + followed, -1
        while arc < end:
            neighbour = graph.targets[uint64(arc)]
            arc += 1
            if number[neighbour] == 0:
                child = int64(neighbour)
                break
            low = min(low, number[neighbour] - 1)
        work = add_work(work, arc - first - followed)
        node = nodes[uint64(current)]
        node.low = low
        if child >= 0:
            node.arcs = arc - first
            nodes[uint64(count)].vertex, nodes[uint64(count)].parent = child, current
            vertex, followed, current, low = child, 0, count, count
            count += 1
            number[uint64(child)] = count
            continue
        node.end = count
        if current == root:
            return count, branches
        if low >= node.parent:
            forest.branches[uint64(branches)] = current
            branches += 1
        current = node.parent
        parent = nodes[uint64(current)]
        vertex, followed, low = parent.vertex, parent.arcs, min(low, parent.low)


@kernel
def _search(graph: Adjacency, forest: Forest, starts: Array) -> tuple[int, int]:
    """Fill the forest in, and give the counts of its roots and branches."""
    count, roots, branches, candidate = 0, 0, 0, 0
    while count < len(forest.nodes):
        start = starts[candidate] if len(starts) else candidate
        candidate += 1
        if forest.number[start] == 0:
            forest.roots[roots] = count
            roots += 1
            count, branches = _search_component(graph, forest, start, count, branches)
    return roots, branches


def depth_first_forest(network: Network, starts: Array = NO_VERTICES) -> Forest:
    """Search every component, from its vertex in `starts` or else from its first."""
    n = network.n
    forest = Forest(
        np.empty(n, _NODE), np.zeros(n, np.int32), np.empty(n, np.int32), np.empty(n, np.int32)
    )
    roots, branches = _search(network.forward, forest, starts)
    return forest._replace(roots=forest.roots[:roots], branches=forest.branches[:branches])


def running_weight(weights: Array | None, vertices: Array) -> Array:
    """Give the weight of the first 0, 1, 2, ... of these vertices."""
    if weights is None:
        return np.arange(len(vertices) + 1)
    sums = np.zeros(len(vertices) + 1, np.int64)
    np.cumsum(weights[vertices], out=sums[1:])
    return sums


class Singles(NamedTuple):
    """The vertices that have a branch."""

    vertices: Array
    cut_off: Array
    centres: Array  # a vertex of each component, which no other single vertex cuts off


def single_failures(forest: Forest, weights: Array | None) -> Singles:
    """Work out what each vertex cuts off: all that it leaves but the heaviest part."""
    nodes, roots = forest.nodes, forest.roots
    running = None if weights is None else running_weight(weights, nodes["vertex"])

    def weight_of(starts: Array, ends: Array) -> Array:
        if running is None:
            return (ends - starts).astype(np.int64)
        return running[ends] - running[starts]

    owner_of_branch = nodes["parent"][forest.branches]
    branch_weights = weight_of(forest.branches, nodes["end"][forest.branches])
    has_branch = np.zeros(len(nodes), bool)
    has_branch[owner_of_branch] = True
    owners = np.flatnonzero(has_branch)
    index = np.empty(len(nodes), np.int32)
    index[owners] = np.arange(len(owners))
    below, heaviest = np.zeros((2, len(owners)), np.int64)
    np.add.at(below, index[owner_of_branch], branch_weights)
    np.maximum.at(heaviest, index[owner_of_branch], branch_weights)

    component = np.searchsorted(roots, owners, "right") - 1
    totals = weight_of(roots, nodes["end"][roots])
    rest = totals[component] - weight_of(owners, owners + 1) - below
    # The vertices whose heaviest part is a branch lie on one way down. The last is the centre.
    centres, keeps_branch = roots.astype(np.int64), heaviest > rest
    np.maximum.at(centres, component[keeps_branch], owners[keeps_branch])
    cut_off = below + rest - np.maximum(heaviest, rest)
    return Singles(nodes["vertex"][owners], cut_off, nodes["vertex"][centres].astype(np.int64))
