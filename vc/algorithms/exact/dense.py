"""Even's fan test in a dense graph, where bit sets find the many paths of a fan faster."""

from vc.algorithms.exact.bit_fan import (
    Bits,
    change_members,
    count_common,
    count_paths,
    drop_paths,
    flip,
    holds,
    list_side_and_cut,
    load_rows,
    words_per_set,
)
from vc.algorithms.exact.fan_test import EVERYTHING, FOUNDERS, NOTHING, FanTest, least_cut_below
from vc.algorithms.exact.founders import hub_of
from vc.algorithms.network import Array, Network, row_of, vertex_count
from vc.support.jit import add_work, inline, int64, kernel, uint64

_CANDIDATES = 2  # at most, for each founder
_MOST_LEVELS = 9  # of a breadth-first search in a shallow graph


@kernel
def _is_shallow(network: Network, bits: Bits) -> bool:
    """Tell whether a hub is near all that it reaches."""
    n = vertex_count(network.forward)
    words, level, following = words_per_set(n), bits.members, bits.goals
    for word in range(words):
        level[word], bits.unseen[word], following[word] = 0, -1, 0
    flip(level, hub_of(network.forward))
    for _ in range(_MOST_LEVELS + 1):
        for vertex in range(n):
            if holds(level, vertex):
                for word in range(words):
                    following[word] |= bits.rows[uint64(vertex * words + word)]
        for word in range(words):
            level[word] = following[word] & bits.unseen[word]
            bits.unseen[word] = ~following[word]
    return count_common(level, level, words) == 0


@inline
def _line_up(rows: Array, words: int, candidates: Array, count: int) -> None:
    """Put `count` candidates first, each after the one whose neighbours are most like its own.

    Such founders need few longer paths, and can adopt most of them from the one before.
    """
    work = 0
    for place in range(1, count):
        row, best, most = rows[candidates[place - 1] * words :], place, -1
        for other in range(place, len(candidates)):
            common = count_common(row, rows[candidates[other] * words :], words)
            if common > most:
                best, most = other, common
        candidates[place], candidates[best] = candidates[best], candidates[place]
        work = add_work(work, len(candidates) * words)


@inline
def _link(
    bits: Bits, test: FanTest, direction: int, n: int, sources: Array, gone: int, k: int, floor: int
) -> int:
    """Let each source join the members. Note each cut below k that shows, and give the new k.

    The graph lacks `gone` vertices, each of which stands for a path.
    """
    words, found, work = words_per_set(n), test.found[0], 0
    rows = bits.rows[direction * n * words :]
    for vertex in sources:
        source = int64(vertex)
        if k > floor and not holds(bits.members, source):
            if gone + count_paths(bits, rows, words, source, k - gone) < k:
                found.side, found.end = list_side_and_cut(bits, rows, words, source, test.listed)
                found.direction, k = direction, found.end - found.side
            flip(bits.members, source)
            work = add_work(work, k + words)
    return k


@inline
def _spread_out(n: int, order: Array) -> None:
    """List the vertices so that any first few lie all over the graph, which keeps paths short."""
    count = 0
    for first in range(64):
        for vertex in range(first, n, 64):
            order[count] = vertex
            count += 1


@inline
def _choose_founders(network: Network, bits: Bits, founders: Array, room: Array) -> None:
    around = row_of(network.forward, hub_of(network.forward))
    candidates = room[: min(len(around), _CANDIDATES * len(founders))]
    for place in range(len(candidates)):
        candidates[place] = around[place * len(around) // len(candidates)]
    _line_up(bits.rows, words_per_set(len(room)), candidates, len(founders))
    for place in range(len(founders)):
        founders[place] = candidates[place]


@kernel
def _least_cut(
    network: Network, bits: Bits, test: FanTest, count: int, k: int, floor: int, is_swept: bool
) -> int:
    """Look for a cut below k with `count` founders, which the test has if it `is_swept` already."""
    n, directions = vertex_count(network.forward), 1 + network.directed
    words, founders, order = words_per_set(n), test.founders.vertices[:count], test.sweep.order[:n]
    if is_swept:
        _line_up(bits.rows, words, founders, count)
    else:
        _choose_founders(network, bits, founders, order)
        _spread_out(n, order)
    for direction in range(directions):
        reverse_rows = bits.rows[(directions - 1 - direction) * n * words :]
        drop_paths(bits, n)
        for word in range(words):
            bits.allowed[word], bits.members[word] = -1, 0
        if not is_swept:
            for founder in founders:
                flip(bits.members, int64(founder))
            k = _link(bits, test, direction, n, order, 0, k, floor)
        # Each founder is the sink for the later ones. A cut shows with the first founder that it
        # leaves in the graph, so the earlier ones are left out.
        for place in range(k):
            sink = int64(founders[place])
            change_members(bits, reverse_rows[sink * words :], words)
            k = _link(bits, test, direction, n, founders[place + 1 :], place, k, floor)
            flip(bits.allowed, sink)
    return k


def finish_on_bit_sets(
    network: Network, bits: Bits, test: FanTest, founders: int, k: int, floor: int
) -> int:
    """Do what `least_cut_below` has left, which had so many founders and came down to k."""
    load_rows(network, bits)
    found = test.found[0]
    if found["left"] == EVERYTHING:
        founders = k
        # Along a ring, however thick, lists are faster after all, as they hand most paths on.
        if not _is_shallow(network, bits):
            k = least_cut_below(network, test, k, floor, True)
    if found["left"] == NOTHING:
        return k
    return _least_cut(network, bits, test, founders, k, floor, found["left"] == FOUNDERS)


def dense_founders_are_parted(network: Network, bits: Bits, test: FanTest, k: int) -> bool:
    """Look for a cut below k between the test's first k founders, and note it."""
    load_rows(network, bits)
    return _least_cut(network, bits, test, k, k, k - 1, True) < k
