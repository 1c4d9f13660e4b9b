"""The split graph, whose arcs can be reversed in place and restored.

Vertex v becomes the nodes v_in = 2v and v_out = 2v + 1, joined by the arc v_in → v_out. An arc
(u, v) becomes u_out → v_in. A node gains arcs at the front of its list. The source of a
reversed path loses one, and its first or its last arc moves into the gap.

The single arc of v_in is arcs[v]. An in-copy that gains more moves its list to the end of `arcs`.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, row_of, vertex_count
from vc.support.errors import InputError
from vc.support.jit import add_work, inline, inline_source, int64, kernel, uint64
from vc.support.processor import guessed

_NODE = np.dtype([("first", "u4"), ("end", "u4")])  # its arcs are arcs[first:end]
_STEP = np.dtype([("node", "u4"), ("slot", "u4")])  # and where in `arcs` the way on from it is
_PATH = np.dtype([("length", "i8"), ("first", "u4"), ("end", "u4")])  # its target's old list
_STATE = np.dtype([(name, "i8") for name in ("stamp", "paths", "steps", "moved", "work")])
_LAST_STAMP = 0xFFFF


class SplitGraph(NamedTuple):
    """Narrow numbers in separate arrays, since a search waits for the cache at every step."""

    nodes: Array
    arcs: Array  # heads
    stamps: Array  # by node: the last search that visited it
    uncounted: Array  # by node: arcs that no round of this local search has counted yet
    steps: Array  # of the reversed paths, one after the other, and then of the next path
    stack: Array  # of steps, for a search that goes on after it has found its path
    paths: Array  # that are reversed
    state: Array  # one row
    last_fills_gap: bool


def room_for_arcs(n: int, slots: int) -> Array:
    """Allocate the lists of the split graph of n vertices."""
    if slots >= 2**32:
        raise InputError("this graph is too large for the paper's algorithms; use 'exact'")
    return np.zeros(slots, np.uint16 if 2 * n <= 2**16 else np.uint32)


@inline
def write_out_copy(graph: Adjacency, vertex: int, nodes: Array, arcs: Array, slot: int) -> int:
    """Write the list of a vertex's out-copy from this slot on, and give the slot after it."""
    slot += 1  # it has one arc coming in, so it gains at most one
    nodes[2 * vertex + 1].first = slot
    for neighbour in row_of(graph, vertex):
        arcs[slot] = 2 * neighbour
        slot += 1
    nodes[2 * vertex + 1].end = slot
    return slot


@kernel
def _lay_out(graph: Adjacency, nodes: Array, arcs: Array) -> None:
    slot, work = vertex_count(graph), 0
    for vertex in range(vertex_count(graph)):
        nodes[2 * vertex].first, nodes[2 * vertex].end = vertex, vertex + 1
        arcs[vertex] = 2 * vertex + 1
        slot = write_out_copy(graph, vertex, nodes, arcs, slot)
        work = add_work(work, len(row_of(graph, vertex)))


def split_graph(graph: Adjacency, k: int, last_fills_gap: bool = False) -> SplitGraph:
    """A split graph in which k paths can be reversed at a time."""
    n = len(graph.offsets) - 1
    nodes = np.empty(2 * n, _NODE)
    arcs = room_for_arcs(n, len(graph.targets) + 2 * n + k * (k + 1))
    _lay_out(graph, nodes, arcs)
    return SplitGraph(
        nodes,
        arcs,
        stamps=np.zeros(2 * n, np.uint16),
        uncounted=np.empty(2 * n, np.uint32),
        steps=np.empty((k + 1) * 2 * n, _STEP),
        stack=np.empty(2 * n + 1, _STEP),
        paths=np.empty(k, _PATH),
        state=np.zeros(1, _STATE),
        last_fills_gap=last_fills_gap,
    )


@inline
def slots_of(split: SplitGraph, node: int) -> tuple[int, int]:
    """Give where a node's list starts and ends."""
    first, end = int64(split.nodes[node].first), int64(split.nodes[node].end)
    if guessed(node & 1 == 0) and guessed(end - first == 1):
        return int64(node >> 1), int64(node >> 1) + 1  # the same, without waiting for the loads
    return first, end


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


@inline_source
def next_path(split: SplitGraph) -> Array:
    """Give the steps in which a search leaves the path that is to be reversed."""
    return split.steps[uint64(split.state[0].steps) :]


@inline
def _make_room(split: SplitGraph, in_copy: int) -> None:
    """Move an in-copy's list to where it has a free slot in front."""
    state, node = split.state[0], split.nodes[in_copy]
    first, count = int64(node.first), node.end - int64(node.first)
    new_first = len(split.arcs) - state.moved - count
    for index in range(count):
        split.arcs[uint64(new_first + index)] = split.arcs[uint64(first + index)]
    node.first, node.end = new_first, new_first + count
    state.moved += count + 1


@inline
def reverse_path(split: SplitGraph, length: int) -> None:
    """Reverse the first `length` arcs of the `next_path`."""
    if length == 0:
        return
    state, arcs, path = split.state[0], split.arcs, next_path(split)
    source, target = split.nodes[path[0].node], split.nodes[path[uint64(length)].node]
    noted = split.paths[uint64(state.paths)]
    noted.length, noted.first, noted.end = length, target.first, target.end
    state.paths, state.steps = state.paths + 1, state.steps + length + 1

    if split.last_fills_gap:
        source.end -= 1
        arcs[path[0].slot] = arcs[source.end]
    else:
        arcs[path[0].slot] = arcs[source.first]
        source.first += 1
    # Each inner node swaps its arc onwards for an arc back, in the same slot.
    for index in range(1, length):
        arcs[path[uint64(index)].slot] = path[uint64(index - 1)].node
    if path[uint64(length)].node & 1 == 0:
        _make_room(split, path[uint64(length)].node)
    target.first -= 1
    arcs[target.first] = path[uint64(length - 1)].node


@inline
def restore(split: SplitGraph) -> None:
    """Undo every reversal, newest first."""
    state = split.state[0]
    for newest in range(state.paths - 1, -1, -1):
        noted = split.paths[uint64(newest)]
        length = noted.length
        state.steps -= length + 1
        path = next_path(split)
        source, target = split.nodes[path[0].node], split.nodes[path[uint64(length)].node]
        target.first, target.end = noted.first, noted.end
        for index in range(length):
            split.arcs[path[uint64(index)].slot] = path[uint64(index + 1)].node
        if split.last_fills_gap:
            source.end += 1
        else:
            source.first -= 1
    state.paths = state.moved = 0
