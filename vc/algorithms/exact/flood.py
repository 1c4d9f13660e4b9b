"""The flood: the sweep's fastest way to admit vertices that have enough arcs into T.

Along a ring each new member lets in the next, so every step waits for the loads of the one before.
A byte for each vertex keeps those loads in the nearest caches.
"""

from vc.algorithms.network import Adjacency, Array
from vc.support.jit import add_work, inline, int64, uint64
from vc.support.processor import prefetch

MOST_LACKING = 255
_ROWS_AHEAD = 8
_GUESSING_VERTICES = 2**15  # in a smaller graph, fetching rows on a guess costs more than it saves


@inline
def flood(
    backward: Adjacency, lacking: Array, members: Array, announced: int, joined: int
) -> tuple[int, int]:
    """Count the members from `announced` on off what their neighbours are `lacking`.

    A vertex that comes down to 0 is added to the members, which need one slot to spare. Gives their
    new number, and the arcs that were read.
    """
    offsets, targets, work = backward.offsets, backward.targets, 0
    is_large = len(lacking) > _GUESSING_VERTICES
    while announced < joined:
        member = members[uint64(announced)]
        announced += 1
        prefetch(offsets, members[uint64(min(announced + _ROWS_AHEAD, joined - 1))])
        prefetch(targets, offsets[members[uint64(min(announced + _ROWS_AHEAD // 2, joined - 1))]])
        # If few members wait, the next ones are among this one's neighbours.
        fetches_all = is_large and joined - announced < _ROWS_AHEAD // 2
        first, end = offsets[member], offsets[uint64(member + 1)]
        for arc in range(first, end):
            # Which neighbour joins cannot be predicted, so each is written down, with no branch.
            neighbour = targets[uint64(arc)]
            lacked = int64(lacking[neighbour])
            lacking[neighbour] = lacked - int64(lacked > 0)
            members[uint64(joined)] = neighbour
            joined += int64(lacked == 1)
            if fetches_all:
                prefetch(targets, offsets[neighbour])
        work = add_work(work, end - first)
    return joined, work
