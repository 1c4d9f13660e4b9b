"""The vertices whose removal ends a digraph's strong connection, in O(m log n) time.

Apart from the root, they are those that dominate another vertex in the digraph or in its reverse
(Italiano, Laura and Santaroni, 2012). Dominators are found as Lengauer and Tarjan (1979) do.
"""

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network, row_of
from vc.algorithms.separation import views
from vc.algorithms.traversal import is_cut
from vc.support.jit import add_work, inline, int64, kernel

_NONE = -1
# One for each vertex in depth-first order. All fields but the first two are such positions.
_NODE = np.dtype(
    [
        ("arc", "i8"),
        ("vertex", "i4"),
        ("parent", "i4"),
        ("semi", "i4"),
        ("dominator", "i4"),
        ("ancestor", "i4"),  # in the forest of the nodes that are done
        ("lowest", "i4"),  # the node of least `semi` on the way to that ancestor
        ("first_waiting", "i4"),  # of the nodes whose `semi` this is
        ("next_waiting", "i4"),
    ],
    align=True,
)


@inline
def _number_depth_first(graph: Adjacency, tree: Array, position: Array) -> None:
    count, at, head, work = 0, _NONE, 0, 0
    while True:
        if position[head] == _NONE:
            node = tree[count]
            node.vertex, node.arc, node.parent = head, graph.offsets[head], at
            node.semi = node.lowest = position[head] = at = count
            node.ancestor = node.first_waiting = _NONE
            count += 1
        while tree[at].arc == graph.offsets[tree[at].vertex + 1]:
            at = int64(tree[at].parent)
            if at == _NONE:
                return
        head = int64(graph.targets[tree[at].arc])
        tree[at].arc += 1
        work = add_work(work, 1)


@inline
def _lowest_above(tree: Array, start: int, stack: Array) -> int:
    """The node of least `semi` between `start` and its forest's root. Shortens that path."""
    at, depth = int64(start), 0
    while tree[at].ancestor != _NONE and tree[tree[at].ancestor].ancestor != _NONE:
        stack[depth] = at
        at, depth = int64(tree[at].ancestor), depth + 1
    for index in range(depth - 1, -1, -1):
        node = tree[stack[index]]
        above = tree[node.ancestor]
        if tree[above.lowest].semi < tree[node.lowest].semi:
            node.lowest = above.lowest
        node.ancestor = above.ancestor
    return tree[start].lowest


@kernel
def _mark_dominators(
    forward: Adjacency,
    backward: Adjacency,
    tree: Array,
    position: Array,
    stack: Array,
    marks: Array,
) -> None:
    _number_depth_first(forward, tree, position)
    work = 0
    for at in range(len(tree) - 1, 0, -1):
        node = tree[at]
        for tail in row_of(backward, node.vertex):
            node.semi = min(node.semi, tree[_lowest_above(tree, position[tail], stack)].semi)
        work = add_work(work, len(row_of(backward, node.vertex)))
        node.next_waiting, tree[node.semi].first_waiting = tree[node.semi].first_waiting, at
        node.ancestor = node.parent
        waiting, tree[node.parent].first_waiting = tree[node.parent].first_waiting, _NONE
        while waiting != _NONE:
            lowest = _lowest_above(tree, waiting, stack)
            is_lower = tree[lowest].semi < tree[waiting].semi
            tree[waiting].dominator = lowest if is_lower else node.parent
            waiting = tree[waiting].next_waiting
    for node in tree[1:]:
        if node.dominator != node.semi:
            node.dominator = tree[node.dominator].dominator
        marks[tree[node.dominator].vertex] = True


def strong_cut_vertices(network: Network) -> Array:
    """Mark the cut vertices of a strongly connected digraph with three vertices or more."""
    n = network.n
    marks, tree, stack = np.zeros(n, bool), np.empty(n, _NODE), np.empty(n, np.int32)
    for view in views(network):
        position = np.full(n, _NONE, np.int32)
        _mark_dominators(view.forward, view.backward, tree, position, stack, marks)
    marks[0] = is_cut(network, np.zeros(1, np.int64))
    return marks
