"""Ford–Fulkerson on the split graph, stopped at k paths."""

from vc.algorithms.network import Array
from vc.algorithms.paper.split import (
    SplitGraph,
    record_visit,
    reserve_stamps,
    restore,
    reverse_path,
)
from vc.algorithms.random import random_below
from vc.support.jit import add_work, inline, int64, kernel, uint64


@inline
def _augment(split: SplitGraph, source: int, sink: int, stamp: int) -> int:
    """Reverse a shortest path to the sink and return 0, or return how many nodes were reached."""
    nodes, arcs, state = split.nodes, split.arcs, split.state[0]
    nodes[source].stamp = stamp
    record_visit(split, 0, source, 0, 0)
    position, size = 0, 1
    while position < size:
        node = nodes[split.tree[uint64(position)].node]
        for slot in range(node.first, node.end):
            # Recording every head and keeping only new ones avoids an unpredictable branch.
            head = arcs[slot]
            record_visit(split, size, head, position, slot)
            size += nodes[head].stamp != stamp
            nodes[head].stamp = stamp
            if head == sink:
                reverse_path(split, size - 1)
                return 0
        state.work = add_work(state.work, node.end - int64(node.first))
        position += 1
    return size


@kernel
def bounded_flow(split: SplitGraph, x: int, y: int, k: int) -> int:
    """Return 0 if k paths lead from x to y, else the size of the tree that x still reaches."""
    stamp = reserve_stamps(split, k)
    reached = 0
    for path in range(k):
        reached = _augment(split, 2 * x + 1, 2 * y, stamp + path)
        if reached:
            break
    restore(split)
    return reached


@kernel
def sample_flows(
    split: SplitGraph, tails: Array, samples: int, k: int, random: Array
) -> tuple[int, int]:
    """Run flows between the tails of random arcs, until one falls short of k.

    Returns how many samples that took, and the last result of `bounded_flow`.
    """
    for sample in range(samples):
        x = int64(tails[random_below(random, len(tails))])
        y = int64(tails[random_below(random, len(tails))])
        reached = bounded_flow(split, x, y, k) if x != y else 0
        if reached:
            return sample + 1, reached
    return samples, 0
