"""Exact cuts of graphs with up to 40 vertices, in which a set of vertices is one machine word.

On such a graph, setting up the arrays of the general search costs far more than searching. So each
question here is one call of a kernel, with one array to work in.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Array, Network
from vc.algorithms.separation import Separation
from vc.support.jit import inline, int64, kernel
from vc.support.processor import count_bits, lowest_bit

# A word would hold more. But a study warms each solver up on 43 vertices, and one that calls vc
# must take the same way there as on a large graph.
MOST_VERTICES = 40

# The rows of the array to work in, which have an entry for each vertex.
_AFTER, _BEFORE, _PREDECESSOR, _PARENT, _ORDER, _LISTED = range(6)
_SHAPE = (6, MOST_VERTICES)
_START = -1  # as the predecessor of a path's first vertex


class _Cut(NamedTuple):
    size: int
    vertices: int
    side: int


@inline
def _fill_rows(offsets: Array, targets: Array, directed: bool, room: Array) -> None:
    """Note the set of vertices after each one, and the set before it."""
    n = len(offsets) - 1
    for vertex in range(n):
        heads = 0
        for head in targets[offsets[vertex] : offsets[vertex + 1]]:
            heads |= 1 << int64(head)
        room[_AFTER, vertex] = heads
        room[_BEFORE, vertex] = 0 if directed else heads
    if directed:
        for vertex in range(n):
            for head in targets[offsets[vertex] : offsets[vertex + 1]]:
                room[_BEFORE, head] |= 1 << vertex


@inline
def _augment(room: Array, starts: int, used: int, vertex: int, came_from: int) -> int:
    """Reroute the paths so that one more ends at `vertex`, and give the vertices that they use.

    `came_from` is the vertex that the search had entered just before.
    """
    while True:
        is_used = used >> came_from & 1
        leaving = room[_PREDECESSOR, came_from] if is_used else came_from
        if leaving == vertex:  # the search went backwards through it, which frees it
            used &= ~(1 << vertex)
        else:
            used |= 1 << vertex
            room[_PREDECESSOR, vertex] = leaving
        if starts >> came_from & 1:
            room[_PREDECESSOR, came_from] = _START
            return used | 1 << came_from
        vertex, came_from = came_from, room[_PARENT, came_from]


@inline
def _cut_below(room: Array, row: int, source: int, ends: int, k: int) -> _Cut:
    """Look for k paths from `source` to distinct vertices of `ends`, along the arcs of `row`.

    With fewer, give the cut nearest to the source. Otherwise the answer has the size k.
    """
    direct = room[row, source] & ends
    starts, allowed = room[row, source] & ~direct, ~(direct | 1 << source)
    count, used = count_bits(direct), 0
    while count < k:
        entered = waiting = starts
        left, goals = 0, ends & allowed & ~used
        while waiting:
            vertex = lowest_bit(waiting)
            waiting &= waiting - 1
            # Whoever enters a vertex on a path goes back along its arc, and leaves from there.
            leaving = room[_PREDECESSOR, vertex] if used >> vertex & 1 else vertex
            if leaving == _START:
                continue
            left |= 1 << leaving
            new = (room[row, leaving] | 1 << leaving) & allowed & ~entered
            if new & goals:
                used = _augment(room, starts, used, lowest_bit(new & goals), vertex)
                break
            entered, waiting = entered | new, waiting | new
            while new:
                room[_PARENT, lowest_bit(new)] = vertex
                new &= new - 1
        else:
            return _Cut(count, direct | entered & ~left, left | 1 << source)
        count += 1
    return _Cut(k, 0, 0)


@inline
def _turned(cut: _Cut, row: int, n: int) -> _Cut:
    """Give a cut that was found along the arcs of `row` the side that is closed going forwards."""
    if row == _AFTER:
        return cut
    everything = (1 << n) - 1
    return _Cut(cut.size, cut.vertices, everything & ~(cut.vertices | cut.side))


@inline
def _least_degree_cut(room: Array, n: int, rows: int) -> _Cut:
    best = _Cut(n, 0, 0)
    for row in range(rows):
        for vertex in range(n):
            degree = count_bits(room[row, vertex])
            if degree < best.size:
                best = _turned(_Cut(degree, room[row, vertex], 1 << vertex), row, n)
    return best


@inline
def _best_linked(room: Array, n: int, members: int) -> int:
    """Choose the outside vertex with the most arcs to the members, as its paths are the easiest."""
    best, most = 0, -1
    for vertex in range(n):
        links = count_bits(room[_AFTER, vertex] & members)
        if links > most and not members >> vertex & 1:
            best, most = vertex, links
    return best


@inline
def _list(room: Array, vertices: int, count: int) -> int:
    """Add a set to the `count` vertices that are listed, and give the new count."""
    while vertices:
        room[_LISTED, count] = lowest_bit(vertices)
        vertices, count = vertices & vertices - 1, count + 1
    return count


@kernel
def _minimum_cut(offsets: Array, targets: Array, directed: bool, room: Array) -> tuple[int, int]:
    """List a minimum cut and then its side, and give where each of the two ends.

    This is Even's test: the first k vertices need k paths to each other, and each later one needs k
    paths to distinct earlier ones. k falls to each cut that is found.
    """
    n, rows = len(offsets) - 1, 1 + directed
    _fill_rows(offsets, targets, directed, room)
    best, members = _least_degree_cut(room, n, rows), 0
    for index in range(n):
        vertex = room[_ORDER, index] = _best_linked(room, n, members)
        is_founder = index < best.size
        for row in range(rows):
            for earlier in room[_ORDER, : index if is_founder else 1]:
                if is_founder and room[row, vertex] >> earlier & 1:
                    continue
                ends = room[_BEFORE - row, earlier] if is_founder else members
                found = _cut_below(room, row, vertex, ends, best.size)
                if found.size < best.size:
                    best = _turned(found, row, n)
        members |= 1 << vertex
    return best.size, _list(room, best.side, _list(room, best.vertices, 0))


@kernel
def _nearest_cut(
    offsets: Array, targets: Array, directed: bool, s: int, t: int, room: Array
) -> int:
    _fill_rows(offsets, targets, directed, room)
    room[_AFTER, s] &= ~(1 << t)
    ends = room[_BEFORE, t] & ~(1 << s)
    return _list(room, _cut_below(room, _AFTER, s, ends, MOST_VERTICES).vertices, 0)


def small_separation(network: Network) -> Separation:
    """Find a minimum cut of a graph with 2 to `MOST_VERTICES` vertices."""
    room = np.empty(_SHAPE, np.int64)
    size, end = _minimum_cut(*network.forward, network.directed, room)
    return Separation(room[_LISTED, :size], room[_LISTED, size:end])


def small_nearest_cut(network: Network, s: int, t: int) -> Array:
    """Find the minimum cut between s and t that is nearest to s. An arc from s to t is ignored."""
    room = np.empty(_SHAPE, np.int64)
    size = _nearest_cut(*network.forward, network.directed, s, t, room)
    return room[_LISTED, :size]
