"""Line 1 of the paper's Algorithm 1: a depth-first search from x that stops early and picks y.

There are two. One counts arcs as it scans them (Local1, Local2), and the other counts a node's
degree as soon as it visits the node (Local1+, Local2+). Each returns y's position in the tree, or
ENDED_NORMALLY, and the size of the tree.
"""

from typing import NamedTuple

from vc.algorithms.paper.split import SplitGraph, record_visit
from vc.algorithms.paper.tally import Tally, count_arcs, count_node
from vc.support.jit import inline, int64, uint32, uint64

ENDED_NORMALLY = -1


class Round(NamedTuple):
    """One of the k rounds of a local search."""

    x: int
    stamp: int
    first_stamp: int  # a node with an older stamp is new to the whole search
    is_last: bool


class Stop(NamedTuple):
    """When a search stops, and what it picks."""

    tau: int  # y is the tail of the τ-th counted arc
    limit: int  # the search stops when this many are counted
    only_new: bool  # arcs that an earlier round counted do not count again


class _Place(NamedTuple):
    """Where the search stands: at a node of the tree, with arcs[slot:end] still to scan."""

    position: int
    node: int
    slot: int
    end: int


@inline
def _visit(
    split: SplitGraph, turn: Round, stop: Stop, position: int, node: int, tally: Tally | None
) -> _Place:
    row = split.nodes[node]
    first, end = int64(row.first), int64(row.end)
    if row.stamp < turn.first_stamp:
        count_node(tally, node, first)
    if stop.only_new:  # c(v) starts as the out-degree
        row.uncounted = end - first if row.stamp < turn.first_stamp else row.uncounted
    row.stamp = turn.stamp
    return _Place(position, node, first, end)


@inline
def _start(split: SplitGraph, turn: Round, stop: Stop, tally: Tally | None) -> _Place:
    record_visit(split, 0, turn.x, 0, 0)
    return _visit(split, turn, stop, int64(0), uint32(turn.x), tally)


@inline
def _follow(split: SplitGraph, at: _Place, slot: int, size: int) -> int:
    """Add the head of the arc in `slot` to the tree, and return it."""
    head = split.arcs[uint64(slot)]
    record_visit(split, size, head, at.position, slot)
    return head


@inline
def _back_up(split: SplitGraph, at: _Place) -> _Place:
    visit = split.tree[uint64(at.position)]
    parent = split.tree[visit.parent].node
    return _Place(int64(visit.parent), parent, visit.slot + 1, int64(split.nodes[parent].end))


@inline
def _first_unvisited(split: SplitGraph, at: _Place, stamp: int) -> int:
    """The next slot whose head is unvisited, or the end of the list."""
    nodes, arcs, slot = split.nodes, split.arcs, at.slot
    while slot < at.end and nodes[arcs[uint64(slot)]].stamp == stamp:
        slot += 1
    return slot


@inline
def search_counting_edges(
    split: SplitGraph, turn: Round, stop: Stop, tally: Tally | None
) -> tuple[int, int]:
    """Stop when `limit` arcs have been accessed."""
    at = _start(split, turn, stop, tally)
    size, counted, y = 1, 0, 0
    while True:
        onward = _first_unvisited(split, at, turn.stamp)
        scanned_to = min(onward + 1, at.end)
        # Old arcs, the reversed ones too, are at the front of a list.
        row = split.nodes[at.node]
        first_counted = at.end - row.uncounted if stop.only_new else at.slot
        more = min(max(scanned_to - first_counted, 0), stop.limit - counted)
        y = at.position if counted < stop.tau else y
        counted += more
        if stop.only_new:
            row.uncounted -= more
        if counted == stop.limit:
            count_arcs(tally, at.node, at.slot, first_counted + more)
            return y, size

        count_arcs(tally, at.node, at.slot, scanned_to)
        if onward < at.end:
            at = _visit(split, turn, stop, size, _follow(split, at, onward, size), tally)
            size += 1
        elif at.position > 0:
            at = _back_up(split, at)
        else:
            return ENDED_NORMALLY, size


@inline
def search_counting_degrees(
    split: SplitGraph, turn: Round, stop: Stop, tally: Tally | None
) -> tuple[int, int]:
    """Stop when the visited nodes have `limit` arcs, which need not be accessed."""
    at = _start(split, turn, stop, tally)
    size, counted, y = 1, 0, 0
    while True:
        y = at.position if counted < stop.tau else y
        if stop.only_new:
            row = split.nodes[at.node]
            counted += int64(row.uncounted)
            row.uncounted = max(counted - stop.limit, 0)
        else:
            counted += at.end - at.slot
        if counted >= stop.limit:
            return y, size

        while True:
            onward = _first_unvisited(split, at, turn.stamp)
            count_arcs(tally, at.node, at.slot, min(onward + 1, at.end))
            if onward < at.end:
                break
            if at.position == 0:
                return ENDED_NORMALLY, size
            at = _back_up(split, at)
        at = _visit(split, turn, stop, size, _follow(split, at, onward, size), tally)
        size += 1
