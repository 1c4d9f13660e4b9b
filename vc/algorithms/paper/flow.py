"""Ford–Fulkerson on the split graph, stopped at k paths."""

from vc.algorithms.network import Array
from vc.algorithms.paper.depth_first import ENDED_NORMALLY, Round, search_for_node
from vc.algorithms.paper.draws import Draws, draw_tail
from vc.algorithms.paper.split import (
    SplitGraph,
    next_path,
    next_stamp,
    reserve_stamps,
    restore,
    reverse_path,
)
from vc.support.jit import add_work, inline, int64, kernel, uint64


@inline
def _trace_path(split: SplitGraph, position: int) -> int:
    """Put the way to a node of the queue into the `next_path`, and return its length."""
    queue, path, length, ancestor = split.stack, next_path(split), 0, position
    while ancestor:
        length, ancestor = length + 1, int64(queue[ancestor].slot)
    path[length].node = queue[position].node
    for index in range(length - 1, -1, -1):
        head, position = queue[position].node, int64(queue[position].slot)
        step = path[index]
        step.node, step.slot = queue[position].node, split.nodes[queue[position].node].first
        while split.arcs[step.slot] != head:
            step.slot += 1
    return length


@inline
def _augment_shortest(split: SplitGraph, source: int, sink: int) -> int:
    """Reverse a shortest path to the sink and return 0, or return how many nodes were reached."""
    stamps, stamp, state = split.stamps, next_stamp(split), split.state[0]
    queue = split.stack  # with the position of each node's parent in the place of a slot
    stamps[source], queue[0].node = stamp, source
    position, size = 0, 1
    while position < size and stamps[sink] != stamp:
        node = split.nodes[queue[uint64(position)].node]
        for slot in range(node.first, node.end):
            # Writing every head and keeping only new ones avoids an unpredictable branch.
            head, entry = split.arcs[slot], queue[uint64(size)]
            entry.node, entry.slot = head, position
            size += stamps[head] != stamp
            stamps[head] = stamp
        position += 1
    state.work = add_work(state.work, size)
    if stamps[sink] != stamp:
        return size
    while queue[size - 1].node != sink:
        size -= 1
    reverse_path(split, _trace_path(split, size - 1))
    return 0


@inline
def _augment_depth_first(split: SplitGraph, source: int, sink: int, is_last: bool) -> int:
    """The same with the first path that a depth-first search finds. The last is not reversed."""
    stamp = next_stamp(split)
    turn = Round(source, next_path(split), stamp, stamp, is_whole=False, is_charged=False)
    length, size = search_for_node(split, turn, sink)
    split.state[0].work = add_work(split.state[0].work, size)
    if length == ENDED_NORMALLY:
        return size
    if not is_last:
        reverse_path(split, length)
    return 0


@kernel
def bounded_flow(split: SplitGraph, x: int, y: int, k: int, depth_first: bool) -> int:
    """Return 0 if k paths lead from x to y, else the number of nodes that x still reaches."""
    reserve_stamps(split, k)
    reached = 0
    for index in range(k):
        if depth_first:
            reached = _augment_depth_first(split, 2 * x + 1, 2 * y, index == k - 1)
        else:
            reached = _augment_shortest(split, 2 * x + 1, 2 * y)
        if reached:
            break
    restore(split)
    return reached


@kernel
def sample_flows(split: SplitGraph, draws: Draws, k: int, samples: Array, depth_first: bool) -> int:
    """Run flows between the tails of random arcs, until one falls short of k.

    Counts down `samples[0]`, and returns the last result of `bounded_flow`.
    """
    while samples[0]:
        samples[0] -= 1
        x, y = draw_tail(draws), draw_tail(draws)
        reached = bounded_flow(split, x, y, k, depth_first) if x != y else 0
        if reached:
            return reached
    return 0
