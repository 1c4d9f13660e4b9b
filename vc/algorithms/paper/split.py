"""The split graph, whose arcs can be reversed in place and restored.

Vertex v becomes the nodes v_in = 2v and v_out = 2v + 1, joined by the arc v_in → v_out. An arc
(u, v) becomes u_out → v_in. A node gains arcs at the front of its list. The source of a
reversed path loses one, and its first or its last arc moves into the gap.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, row_of, vertex_count
from vc.support.errors import InputError
from vc.support.jit import add_work, inline, kernel, uint64

_NODE = np.dtype([("first", "u4"), ("end", "u4")])  # its arcs are arcs[first:end]
_STEP = np.dtype([("node", "u4"), ("slot", "u4")])  # and where in `arcs` the way on from it is
_CHANGE = np.dtype([("slot", "u4"), ("head", "u4")])
_ENDS = np.dtype([("source", "u4"), ("target", "u4")])
_STATE = np.dtype([("stamp", "i8"), ("changes", "i8"), ("paths", "i8"), ("work", "i8")])
_LAST_STAMP = 0xFFFF


class SplitGraph(NamedTuple):
    """Narrow numbers in separate arrays, since a search waits for the cache at every step."""

    nodes: Array
    arcs: Array  # heads, with spare slots in front of each list
    stamps: Array  # by node: the last search that visited it
    uncounted: Array  # by node: arcs that no round of this local search has counted yet
    stack: Array  # of steps, from the root to where a search stands
    path: Array  # of steps, from the root to a node that a search picked and then left
    changes: Array  # overwritten slots, oldest first
    reversed_paths: Array  # their ends
    state: Array  # one row
    last_fills_gap: bool


@inline
def lay_out(
    graph: Adjacency, spare: int, arriving: Array | None, nodes: Array, arcs: Array
) -> None:
    """Write the lists, with room for each in-copy to gain `spare` arcs.

    Given the offsets of the arriving arcs, it has room to gain as many as those.
    """
    slot, work = 0, 0
    for vertex in range(vertex_count(graph)):
        slot += spare if arriving is None else arriving[vertex + 1] - arriving[vertex]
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


def room_for_arcs(graph: Adjacency, spare: int) -> Array:
    """Allocate the lists of a graph's split graph, whose in-copies gain `spare` arcs in all."""
    node_count = 2 * (len(graph.offsets) - 1)
    slots = len(graph.targets) + node_count + spare
    if slots >= 2**32:
        raise InputError("this graph is too large for the paper's algorithms; use 'exact'")
    return np.zeros(slots, np.uint16 if node_count <= 2**16 else np.uint32)


@kernel
def _lay_out_for(graph: Adjacency, k: int, nodes: Array, arcs: Array) -> None:
    lay_out(graph, k, None, nodes, arcs)


def split_graph(graph: Adjacency, k: int, last_fills_gap: bool = False) -> SplitGraph:
    """A split graph in which k paths can be reversed at a time."""
    n = len(graph.offsets) - 1
    nodes, arcs = np.empty(2 * n, _NODE), room_for_arcs(graph, k * n)
    _lay_out_for(graph, k, nodes, arcs)
    return SplitGraph(
        nodes,
        arcs,
        stamps=np.zeros(2 * n, np.uint16),
        uncounted=np.empty(2 * n, np.uint32),
        stack=np.empty(2 * n + 1, _STEP),
        path=np.empty(2 * n, _STEP),
        changes=np.empty(k * (2 * n + 2), _CHANGE),
        reversed_paths=np.empty(k, _ENDS),
        state=np.zeros(1, _STATE),
        last_fills_gap=last_fills_gap,
    )


def reached_vertices(split: SplitGraph) -> Array:
    """The vertices whose out-copy the last search reached.

    Each of their other neighbours stands for an arc that leaves the reached nodes, be it a vertex
    arc or an edge arc. So those neighbours are a vertex cut no larger than the arc cut.
    """
    return (split.stamps[1::2] == int(split.state["stamp"][0])).nonzero()[0]


@inline
def reserve_stamps(split: SplitGraph, count: int) -> int:
    """Make sure that the next `count` stamps ascend and are on no node yet. Gives the first."""
    state = split.state[0]
    if state.stamp + count > _LAST_STAMP:
        for node in range(len(split.stamps)):
            split.stamps[node] = 0
        state.stamp = 0
    return state.stamp + 1


@inline
def next_stamp(split: SplitGraph) -> int:
    split.state[0].stamp += 1
    return split.state[0].stamp


@inline
def _overwrite(split: SplitGraph, changes: int, slot: int, old_head: int, head: int) -> int:
    change = split.changes[uint64(changes)]
    change.slot, change.head = slot, old_head
    split.arcs[slot] = head
    return changes + 1


@inline
def reverse_path(split: SplitGraph, path: Array, length: int) -> None:
    """Reverse the first `length` arcs of a path of steps."""
    if length == 0:
        return
    state, arcs = split.state[0], split.arcs
    ends = split.reversed_paths[state.paths]
    ends.source, ends.target = path[0].node, path[length].node
    state.paths += 1

    source, target, changes = split.nodes[ends.source], split.nodes[ends.target], state.changes
    if split.last_fills_gap:
        source.end -= 1
        filler = arcs[source.end]
    else:
        filler = arcs[source.first]
        source.first += 1
    changes = _overwrite(split, changes, path[0].slot, path[1].node, filler)
    # Each inner node swaps its arc onwards for an arc back, in the same slot.
    for index in range(1, length):
        before, after = path[uint64(index - 1)].node, path[uint64(index + 1)].node
        changes = _overwrite(split, changes, path[uint64(index)].slot, after, before)
    target.first -= 1
    slot = target.first
    state.changes = _overwrite(split, changes, slot, arcs[slot], path[length - 1].node)


@inline
def restore(split: SplitGraph) -> None:
    """Undo every reversal, newest first."""
    state = split.state[0]
    for index in range(state.changes - 1, -1, -1):
        change = split.changes[uint64(index)]
        split.arcs[change.slot] = change.head
    for index in range(state.paths):
        ends = split.reversed_paths[index]
        if split.last_fills_gap:
            split.nodes[ends.source].end += 1
        else:
            split.nodes[ends.source].first -= 1
        split.nodes[ends.target].first += 1
    state.changes = state.paths = 0
