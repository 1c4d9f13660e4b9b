"""Fans in a dense graph, whose rows are held as bit sets.

The source's neighbours among the members are counted a word at a time. The longer paths come from
Dinic's method, and stay for the next source and the next members. A source adopts those that
start at its neighbours.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network, row_of, vertex_count
from vc.support.jit import add_work, inline, int64, kernel, uint64
from vc.support.processor import count_bits, lowest_bit

WORDS_PER_ARC, MOST_WORDS = 4, 2**27  # the memory that the rows may take
_NONE = -1
_SPAN = np.dtype([(name, "i8") for name in ("first", "last", "turn")])  # words of a level
_FIRST_WIDTH = 8  # in a dense graph, so few vertices of a level lead to most of the next


class Bits(NamedTuple):
    """Sets of vertices, 64 to a word, and the longer paths."""

    rows: Array  # of the network, and then of a digraph's reverse; each holds its own vertex too
    allowed: Array  # the vertices that paths may use
    members: Array
    starts: Array  # of the paths
    ends: Array  # of the paths; these are members
    goals: Array  # a search that reaches one of these has found one more path
    doors: Array  # each follows a start that is a goal, and so leads back to it
    unseen: Array  # by the search
    levels: Array  # of the search, one set after the other
    # By vertex: where a search that enters it goes on. That is the vertex itself if it is free, and
    # else the one before it on its path, or _NONE at the start.
    exits: Array
    successors: Array  # by vertex on a path
    ways: Array  # from the source to goals, each with a vertex of each level
    spans: Array  # by level


def count_words(n: int) -> int:
    """Count the words of a set of n vertices."""
    return (n + 63) >> 6


words_per_set = inline(count_words)  # the same, for kernels


def new_bits(n: int, arcs: int) -> Bits:
    """Make room for graphs of up to this size."""
    words = count_words(n)
    room = min(WORDS_PER_ARC * arcs, MOST_WORDS, 2 * n * words)
    lengths = [room, *[words] * 7, room, n, n, n]
    return Bits._make([*(np.empty(length, np.int64) for length in lengths), np.empty(n, _SPAN)])


@inline
def flip(vertices: Array, vertex: int) -> None:
    vertices[uint64(vertex >> 6)] ^= 1 << (int64(vertex) & 63)


@inline
def holds(vertices: Array, vertex: int) -> bool:
    return vertices[uint64(vertex >> 6)] >> (int64(vertex) & 63) & 1 == 1


@inline
def count_common(one: Array, other: Array, words: int) -> int:
    count = 0
    for word in range(words):
        count += count_bits(one[word] & other[word])
    return count


@inline
def _fill_rows(graph: Adjacency, rows: Array, words: int) -> None:
    work = 0
    for vertex in range(vertex_count(graph)):
        row = rows[vertex * words :]
        for word in range(words):
            row[word] = 0
        flip(row, vertex)
        for neighbour in row_of(graph, vertex):
            flip(row, int64(neighbour))
        work = add_work(work, len(row_of(graph, vertex)))


@kernel
def load_rows(network: Network, bits: Bits) -> None:
    n = vertex_count(network.forward)
    _fill_rows(network.forward, bits.rows, words_per_set(n))
    if network.directed:
        _fill_rows(network.backward, bits.rows[n * words_per_set(n) :], words_per_set(n))


@inline
def drop_paths(bits: Bits, n: int) -> None:
    for word in range(words_per_set(n)):
        bits.starts[word] = bits.ends[word] = 0
    for vertex in range(n):
        bits.exits[vertex] = vertex


@inline
def _free_up_to(bits: Bits, vertex: int) -> None:
    """Free a vertex, and those before it on its path."""
    while True:
        before = bits.exits[uint64(vertex)]
        bits.exits[uint64(vertex)] = vertex
        if before == _NONE:
            flip(bits.starts, vertex)
            return
        vertex = before


@inline
def _take_off_path(bits: Bits, vertex: int) -> None:
    """Free a vertex. What follows it on its path stays, unless that is only the end."""
    if bits.exits[uint64(vertex)] == vertex:
        return
    if not holds(bits.ends, vertex):
        successor = bits.successors[uint64(vertex)]
        if holds(bits.ends, successor):
            vertex = successor
        else:
            bits.exits[uint64(successor)] = _NONE
            flip(bits.starts, successor)
    if holds(bits.ends, vertex):
        flip(bits.ends, vertex)
    _free_up_to(bits, vertex)


@inline
def _take_off_paths(bits: Bits, word: int, vertices: int) -> None:
    while vertices:
        _take_off_path(bits, 64 * word + lowest_bit(vertices))
        vertices &= vertices - 1


@inline
def change_members(bits: Bits, members: Array, words: int) -> None:
    """Take the allowed ones of these as the members, and keep what paths still lead to them."""
    for word in range(words):
        bits.members[word] = members[word] & bits.allowed[word]
        _take_off_paths(bits, word, bits.members[word] ^ bits.ends[word])


@inline
def _start_search(bits: Bits, around: Array, words: int) -> None:
    """Make the source's other neighbours the first level, and mark the goals and doors."""
    for word in range(words):
        members_and_starts = bits.members[word] | bits.starts[word]
        bits.levels[word] = around[word] & bits.allowed[word] & ~members_and_starts
        bits.goals[word] = members_and_starts & ~bits.ends[word] & ~around[word]
        bits.unseen[word] = bits.allowed[word] & ~around[word]
        bits.doors[word] = 0
    for word in range(words):
        orphans = bits.starts[word] & ~around[word]
        while orphans:
            flip(bits.doors, bits.successors[uint64(64 * word + lowest_bit(orphans))])
            orphans &= orphans - 1


@inline
def _trim(level: Array, words: int, room: int) -> None:
    """Keep the first words of a set, until they hold `room` vertices."""
    for word in range(words):
        level[word] = level[word] if room > 0 else 0
        room -= count_bits(level[word])


@inline
def _lay_levels(bits: Bits, rows: Array, words: int, width: int, wanted: int) -> tuple[int, bool]:
    """Search breadth first until a goal is near, and leave from `width` vertices of each level.

    Gives the number of levels, or 0 if it found no goal; and whether it may have left any out.
    """
    depth, is_narrowed = 0, False
    while True:
        level, following = bits.levels[depth * words :], bits.levels[(depth + 1) * words :]
        depth, room = depth + 1, width
        if count_common(level, bits.doors, words):
            for word in range(words):
                level[word] &= bits.doors[word]
            return depth, is_narrowed
        _trim(level, words, width + 2 * wanted)
        for word in range(words):
            following[word] = 0
        for word in range(words):
            waiting = level[word]
            while waiting and room:
                row = rows[bits.exits[uint64(64 * word + lowest_bit(waiting))] * words :]
                waiting, room, reached = waiting & waiting - 1, room - 1, 0
                for other in range(words):
                    following[other] |= row[other]
                    reached |= row[other] & bits.goals[other]
                if reached:
                    return depth, is_narrowed
        is_narrowed |= room == 0
        found = 0
        for word in range(words):
            following[word] &= bits.unseen[word]
            bits.unseen[word] ^= following[word]
            found |= following[word]
        if not found:
            return 0, is_narrowed


@inline
def _span_of(vertices: Array, words: int) -> tuple[int, int]:
    """Give the first and last word in which a set, which is not empty, has a vertex."""
    first, last = 0, words - 1
    while vertices[uint64(first)] == 0:
        first += 1
    while vertices[uint64(last)] == 0:
        last -= 1
    return first, last


@inline
def _take_common(rows: Array, row: int, among: Array, first: int, last: int, turn: int) -> int:
    """Remove a vertex of the row at `row` from a set with this span, and give it, or _NONE.

    It looks first after the word `turn`. Taking the words in turn keeps them all well filled, so
    the first try mostly succeeds.
    """
    for _ in range(first, last + 1):
        turn = turn + 1 if turn < last else first
        both = rows[uint64(row + turn)] & among[uint64(turn)]
        if both:
            among[uint64(turn)] ^= both & -both
            return 64 * turn + lowest_bit(both)
    return _NONE


@inline
def _augment(bits: Bits, way: Array, levels: int) -> None:
    """Reroute the paths along a way that goes through each level to a goal."""
    goal = way[uint64(levels)]
    if holds(bits.members, goal):
        flip(bits.ends, goal)
    else:
        flip(bits.starts, goal)
    for level in range(levels, 0, -1):
        vertex, came_from = way[uint64(level)], bits.exits[uint64(way[uint64(level - 1)])]
        bits.exits[uint64(vertex)], bits.successors[uint64(came_from)] = came_from, vertex
    bits.exits[uint64(way[0])] = _NONE
    flip(bits.starts, way[0])


@kernel
def _match_level(bits: Bits, rows: Array, words: int, wanted: int) -> int:
    """Do what `_follow_levels` does for a single level, where most of a dense graph's time goes."""
    first, last = _span_of(bits.goals, words)
    found, misses, turn = 0, 0, last
    for word in range(words):
        waiting = bits.levels[word]
        while waiting:
            vertex = 64 * word + lowest_bit(waiting)
            waiting &= waiting - 1
            row = bits.exits[uint64(vertex)] * words
            goal = _take_common(rows, row, bits.goals, first, last, turn)
            if goal == _NONE:
                misses += 1
                if found and misses > found + 2:
                    return found
            else:
                bits.ways[uint64(2 * found)], bits.ways[uint64(2 * found + 1)] = vertex, goal
                found, turn = found + 1, goal >> 6
                if found == wanted:
                    return found
    return found


@inline
def _follow_levels(bits: Bits, rows: Array, words: int, levels: int, wanted: int) -> int:
    """List up to `wanted` disjoint ways through each level to a goal, and count them.

    It finds one at least, and gives up where dead ends cost more than laying new levels would.
    """
    for word in range(words):
        bits.levels[levels * words + word] = bits.goals[word]
    for depth in range(1, levels + 1):
        span = bits.spans[depth]
        span.first, span.last = _span_of(bits.levels[depth * words :], words)
        span.turn = span.last
    found = 0
    credit = 2 * levels**4  # for dead ends; the deeper the levels, the less new ones would help
    for word in range(words):
        waiting = bits.levels[word]
        while waiting and found < wanted:
            way, depth = bits.ways[found * (levels + 1) :], 0
            way[0] = 64 * word + lowest_bit(waiting)
            waiting &= waiting - 1
            while 0 <= depth < levels:
                row = bits.exits[uint64(way[uint64(depth)])] * words
                span, level = bits.spans[uint64(depth + 1)], bits.levels[(depth + 1) * words :]
                vertex = _take_common(rows, row, level, span.first, span.last, span.turn)
                if vertex == _NONE:
                    depth, credit = depth - 1, credit - 1
                    if found and credit < 0:
                        return found
                else:
                    depth, span.turn = depth + 1, vertex >> 6
                    way[uint64(depth)] = vertex
            if depth == levels:
                found, credit = found + 1, credit + levels
    return found


@inline
def count_paths(bits: Bits, rows: Array, words: int, source: int, wanted: int) -> int:
    """Count the paths of a fan from the source to the members, at least up to `wanted`."""
    around = rows[source * words :]
    for word in range(words):  # it needs no longer path to a neighbour
        _take_off_paths(bits, word, around[word] & bits.ends[word])
    _take_off_path(bits, source)
    paths = count_common(around, bits.members, words) + count_common(around, bits.starts, words)
    width = _FIRST_WIDTH
    flip(bits.allowed, source)
    while paths < wanted:
        _start_search(bits, around, words)
        levels, is_narrowed = _lay_levels(bits, rows, words, width, wanted - paths)
        if levels == 0:
            if not is_narrowed:
                break
            width *= 4
            continue
        if levels == 1:
            found = _match_level(bits, rows, words, wanted - paths)
        else:
            found = _follow_levels(bits, rows, words, levels, wanted - paths)
        paths += found
        # The next source finds paths of two arcs faster than it would adopt them.
        if paths < wanted or levels > 1:
            for index in range(found):
                _augment(bits, bits.ways[uint64(index * (levels + 1)) :], levels)
    flip(bits.allowed, source)
    return paths


@inline
def list_side_and_cut(
    bits: Bits, rows: Array, words: int, source: int, listed: Array
) -> tuple[int, int]:
    """List the vertices that the last search of a blocked fan left from, and then the cut.

    Gives where each of the two ends.
    """
    around, cut = rows[source * words :], bits.goals
    listed[0], side = source, 1
    for word in range(words):
        on_own_paths = around[word] & (bits.members[word] | bits.starts[word])
        entered = bits.allowed[word] & ~bits.unseen[word] & ~on_own_paths
        cut[word] = 0
        while entered:
            listed[side] = bits.exits[64 * word + lowest_bit(entered)]
            side += listed[side] != source
            entered &= entered - 1
    for vertex in listed[:side]:
        for word in range(words):
            cut[word] |= rows[vertex * words + word]
    for vertex in listed[:side]:
        flip(cut, vertex)
    end = side
    for word in range(words):
        while cut[word]:
            listed[end] = 64 * word + lowest_bit(cut[word])
            end += 1
            cut[word] &= cut[word] - 1
    return side, end
