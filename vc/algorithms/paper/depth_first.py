"""Line 1 of the paper's Algorithm 1: a depth-first search from x that stops early and picks y.

There are two. One counts arcs as it scans them (Local1, Local2), and the other counts a node's
degree as soon as it visits the node (Local1+, Local2+). Each returns the length of the path to
y, or ENDED_NORMALLY; and the number of nodes that it visited. A third search, for the flows, is
told its y.
"""

from typing import NamedTuple

from vc.algorithms.network import Array
from vc.algorithms.paper.split import SplitGraph, next_path, slots_of
from vc.algorithms.paper.tally import Tally, count_arcs, count_node
from vc.support.jit import inline, int64, uint32, uint64

ENDED_NORMALLY = -1


class Round(NamedTuple):
    """One of the k rounds of a local search."""

    x: int
    stack: Array  # of steps, from x to where the search stands
    stamp: int
    first_stamp: int  # a node with an older stamp is new to the whole search
    is_whole: bool  # Local1 and Local1+ then use all of the budget, and draw no τ
    is_charged: bool  # the arcs of x were taken off the budget, and so count no further


class Stop(NamedTuple):
    """When a search stops, and what it picks."""

    tau: int  # y is the tail of the τ-th counted arc
    limit: int  # the search stops when this many are counted
    only_new: bool  # arcs that an earlier round counted do not count again


class _Place(NamedTuple):
    """Where the search stands: at the top of its stack, with arcs[slot:end] still to scan."""

    depth: int
    node: int
    slot: int
    end: int


@inline
def _visit(
    split: SplitGraph, turn: Round, stop: Stop, depth: int, node: int, tally: Tally | None
) -> _Place:
    first, end = slots_of(split, node)
    is_new = split.stamps[node] < turn.first_stamp
    if is_new:
        count_node(tally, node, end - first)
    if stop.only_new:  # c(v) starts as the out-degree
        split.uncounted[node] = end - first if is_new else split.uncounted[node]
    split.stamps[node], turn.stack[uint64(depth)].node = turn.stamp, node
    return _Place(depth, node, first, end)


@inline
def _follow(
    split: SplitGraph, turn: Round, stop: Stop, at: _Place, slot: int, tally: Tally | None
) -> _Place:
    turn.stack[uint64(at.depth)].slot = slot
    return _visit(split, turn, stop, at.depth + 1, uint32(split.arcs[uint64(slot)]), tally)


@inline
def _back_up(split: SplitGraph, turn: Round, at: _Place) -> _Place:
    step = turn.stack[uint64(at.depth - 1)]
    return _Place(at.depth - 1, step.node, step.slot + 1, int64(split.nodes[step.node].end))


@inline
def _pick(split: SplitGraph, turn: Round, stop: Stop, at: _Place) -> int:
    """Make the present node y. Its path is the stack, which Local2 must copy as it goes on."""
    if stop.only_new:
        path = next_path(split)
        for depth in range(at.depth + 1):
            path[uint64(depth)] = turn.stack[uint64(depth)]
    return at.depth


@inline
def _first_unvisited(split: SplitGraph, at: _Place, stamp: int) -> int:
    """The next slot whose head is unvisited, or the end of the list."""
    stamps, arcs, slot = split.stamps, split.arcs, at.slot
    while slot < at.end and stamps[arcs[uint64(slot)]] == stamp:
        slot += 1
    return slot


@inline
def search_counting_edges(
    split: SplitGraph, turn: Round, stop: Stop, tally: Tally | None
) -> tuple[int, int]:
    """Stop when `limit` arcs have been accessed."""
    at = _visit(split, turn, stop, int64(0), uint32(turn.x), tally)
    size, counted, y = 1, 0, 0
    while True:
        onward = _first_unvisited(split, at, turn.stamp)
        scanned_to = min(onward + 1, at.end)
        before, more = counted, scanned_to - at.slot
        if stop.only_new:  # old arcs, the reversed ones too, are at the front of a list
            uncounted = int64(split.uncounted[at.node])
            more = max(scanned_to - (at.end - uncounted), 0)
            split.uncounted[at.node] = uncounted - min(more, stop.limit - counted)
        if at.depth > 0 or not turn.is_charged:
            counted += more
        if counted >= stop.tau:
            y = _pick(split, turn, stop, at) if before < stop.tau else y
            if counted >= stop.limit:
                count_arcs(
                    tally,
                    split,
                    at.node,
                    at.depth,
                    at.slot,
                    scanned_to - (counted - stop.limit),
                )
                return y, size

        count_arcs(tally, split, at.node, at.depth, at.slot, scanned_to)
        if onward < at.end:
            at, size = _follow(split, turn, stop, at, onward, tally), size + 1
        elif at.depth > 0:
            at = _back_up(split, turn, at)
        else:
            return ENDED_NORMALLY, size


@inline
def search_counting_degrees(
    split: SplitGraph, turn: Round, stop: Stop, tally: Tally | None
) -> tuple[int, int]:
    """Stop when the visited nodes have `limit` arcs, which need not be accessed."""
    at = _visit(split, turn, stop, int64(0), uint32(turn.x), tally)
    size, counted, y = 1, 0, 0
    while True:
        before = counted
        if at.depth == 0 and turn.is_charged:
            pass
        elif stop.only_new:
            counted += int64(split.uncounted[at.node])
            split.uncounted[at.node] = max(counted - stop.limit, 0)
        else:
            counted += at.end - at.slot
        if counted >= stop.tau:
            y = _pick(split, turn, stop, at) if before < stop.tau else y
            if counted >= stop.limit:
                return y, size

        while True:
            onward = _first_unvisited(split, at, turn.stamp)
            count_arcs(tally, split, at.node, at.depth, at.slot, min(onward + 1, at.end))
            if onward < at.end:
                break
            if at.depth == 0:
                return ENDED_NORMALLY, size
            at = _back_up(split, turn, at)
        at, size = _follow(split, turn, stop, at, onward, tally), size + 1


@inline
def search_for_node(split: SplitGraph, turn: Round, y: int) -> tuple[int, int]:
    """Stop on visiting y."""
    stop = Stop(0, 0, only_new=False)
    at, size = _visit(split, turn, stop, int64(0), uint32(turn.x), None), 1
    while at.node != y:
        onward = _first_unvisited(split, at, turn.stamp)
        if onward < at.end:
            at, size = _follow(split, turn, stop, at, onward, None), size + 1
        elif at.depth > 0:
            at = _back_up(split, turn, at)
        else:
            return ENDED_NORMALLY, size
    return at.depth, size
