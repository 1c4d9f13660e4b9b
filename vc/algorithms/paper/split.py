"""The split graph, whose arcs can be reversed in place and restored.

Vertex v becomes the nodes v_in = 2v and v_out = 2v + 1, joined by the arc v_in → v_out. An arc
(u, v) becomes u_out → v_in. A node gains and loses arcs at the front of its list.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, row_of
from vc.support.errors import InputError
from vc.support.jit import add_work, inline, kernel, uint64

_NODE = np.dtype(
    [
        ("first", "u4"),  # its arcs are arcs[first:end]
        ("end", "u4"),
        ("stamp", "u4"),  # the last search that visited it
        ("uncounted", "u4"),  # arcs that no round of this local search has counted yet
    ]
)
_VISIT = np.dtype(
    [
        ("node", "u4"),
        ("parent", "u4"),  # position in the tree
        ("slot", "u4"),  # where in `arcs` the tree arc from the parent is
    ]
)
_CHANGE = np.dtype([("slot", "u4"), ("head", "u4")])
_PATH = np.dtype([("source", "u4"), ("target", "u4")])
_STATE = np.dtype([("stamp", "i8"), ("changes", "i8"), ("paths", "i8"), ("work", "i8")])
_LAST_STAMP = 0xFFFFFFFF


class SplitGraph(NamedTuple):
    nodes: Array
    arcs: Array  # heads, with spare slots in front of each list
    tree: Array  # the current search tree in order of visits; the root is first
    changes: Array  # overwritten slots, oldest first
    paths: Array  # the ends of the reversed paths
    state: Array  # one row


@kernel
def _lay_out(graph: Adjacency, spare: Array, nodes: Array, arcs: Array) -> None:
    slot, work = 0, 0
    for vertex in range(len(spare)):
        slot += spare[vertex]
        nodes[2 * vertex].first, nodes[2 * vertex].end = slot, slot + 1
        arcs[slot] = 2 * vertex + 1
        slot += 2  # an out-copy has one arc coming in, so it gains at most one
        nodes[2 * vertex + 1].first = slot
        row = row_of(graph, vertex)
        for neighbour in row:
            arcs[slot] = 2 * neighbour
            slot += 1
        nodes[2 * vertex + 1].end = slot
        work = add_work(work, len(row))


def split_lists(graph: Adjacency, spare: Array) -> tuple[Array, Array]:
    """The nodes and arcs, with room for v_in to gain spare[v] arcs."""
    slots = len(graph.targets) + 2 * len(spare) + int(spare.sum())
    if slots >= 2**32:
        raise InputError("this graph is too large for the paper's algorithms; use 'exact'")
    nodes, arcs = np.zeros(2 * len(spare), _NODE), np.zeros(slots, np.uint32)
    _lay_out(graph, spare, nodes, arcs)
    return nodes, arcs


def split_graph(graph: Adjacency, k: int) -> SplitGraph:
    """A split graph in which k paths can be reversed at a time."""
    n = len(graph.offsets) - 1
    return SplitGraph(
        *split_lists(graph, np.full(n, k)),
        tree=np.empty(2 * n + 1, _VISIT),
        changes=np.empty(k * (2 * n + 2), _CHANGE),
        paths=np.empty(k, _PATH),
        state=np.zeros(1, _STATE),
    )


def reached_vertices(split: SplitGraph, tree_size: int) -> Array:
    """The vertices whose out-copy the last search reached.

    Each of their other neighbours stands for an arc that leaves the reached nodes, be it a vertex
    arc or an edge arc. So those neighbours are a vertex cut no larger than the arc cut.
    """
    nodes = split.tree["node"][:tree_size]
    return nodes[nodes & 1 == 1] >> 1


@inline
def reserve_stamps(split: SplitGraph, count: int) -> int:
    """The first of `count` stamps that no node carries yet."""
    state = split.state[0]
    if state.stamp + count >= _LAST_STAMP:
        for node in range(len(split.nodes)):
            split.nodes[node].stamp = 0
        state.stamp = 0
    state.stamp += count
    return state.stamp - count + 1


@inline
def record_visit(split: SplitGraph, position: int, node: int, parent: int, slot: int) -> None:
    visit = split.tree[uint64(position)]
    visit.node, visit.parent, visit.slot = node, parent, slot


@inline
def _overwrite(split: SplitGraph, changes: int, slot: int, head: int) -> int:
    change = split.changes[uint64(changes)]
    change.slot, change.head = slot, split.arcs[slot]
    split.arcs[slot] = head
    return changes + 1


@inline
def reverse_path(split: SplitGraph, position: int) -> None:
    """Reverse the tree path from the root to the node at `position`."""
    if position == 0:
        return
    state, tree = split.state[0], split.tree
    visit = tree[position]
    path = split.paths[state.paths]
    path.source, path.target = tree[0].node, visit.node
    state.paths += 1

    target = split.nodes[path.target]
    target.first -= 1
    slot, changes = target.first, state.changes
    # Each inner node swaps its arc onwards for an arc back, in the same slot.
    while True:
        changes = _overwrite(split, changes, slot, tree[visit.parent].node)
        slot = visit.slot
        if visit.parent == 0:
            break
        visit = tree[visit.parent]
    source = split.nodes[path.source]
    state.changes = _overwrite(split, changes, slot, split.arcs[source.first])
    source.first += 1


@inline
def restore(split: SplitGraph) -> None:
    """Undo every reversal, newest first."""
    state = split.state[0]
    for index in range(state.changes - 1, -1, -1):
        change = split.changes[uint64(index)]
        split.arcs[change.slot] = change.head
    for index in range(state.paths):
        split.nodes[split.paths[index].source].first -= 1
        split.nodes[split.paths[index].target].first += 1
    state.changes = state.paths = 0
