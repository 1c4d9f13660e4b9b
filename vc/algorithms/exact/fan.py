"""Fans: paths from one vertex to distinct members of a set T, disjoint but for their start.

One predecessor per vertex describes the paths, so no split graph is built. A search enters a vertex
and leaves from that vertex if it is free, or from its predecessor if a path runs through it.

Two things make fans cheap. One search finds many paths, at most one for each neighbour of the
source. And when the source moves, its paths stay behind as orphans for the next source to adopt,
which on a ring saves going all the way round again.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, row_of
from vc.support.jit import add_work, inline, int64, kernel, uint64
from vc.support.processor import prefetch

# What stands in the place of a predecessor.
_UNUSED = -1
_FREED = -2  # unused again, but listed in `touched`
_SOURCE = -3
_ORPHAN = -4  # the first vertex of a path from an earlier source

DELETED = 0xFFFFFFFF  # a stamp that every search takes for its own
_ARCS_PER_PATH = 16
_LONG_ROW = 48
_THICK = 8  # arcs scanned for each vertex found
# 2^16 over the golden ratio. Its multiples, modulo 2^16, fill that range evenly in any stretch.
_GOLDEN_STEP = 40503

_VERTEX = np.dtype(
    [
        ("stamp", "u4"),
        ("predecessor", "i4"),
        ("links", "i4"),  # where positive, it knows that many ways into T
        ("anchor", "u4"),  # the next vertex on one of them
    ]
)
_ENTRY = np.dtype(
    [
        ("vertex", "u4"),
        ("parent", "u4"),  # position in the queue; itself for a neighbour of the source
        ("branch", "u4"),  # the position of the source's neighbour from which it descends
    ]
)
STEP = np.dtype([("vertex", "u4"), ("successor", "i4")])
_STATE = np.dtype([(name, "i8") for name in ("stamp", "source", "touched", "entries", "work")])


class Fan(NamedTuple):
    vertices: Array
    is_member: Array  # of T
    queue: Array  # the last search
    skipped: Array  # positions in the queue that wait for the search to get stuck
    is_spent: Array  # per branch of the last search: it has given its one path
    touched: Array  # the vertices that have been on a path since the last clearing
    state: Array  # one row


def new_fan(n: int) -> Fan:
    """Room for graphs of up to n vertices. Call `reset_fan` for each."""
    return Fan(
        vertices=np.empty(n, _VERTEX),
        is_member=np.empty(n, bool),
        queue=np.empty(n, _ENTRY),
        skipped=np.empty(n, np.uint32),
        is_spent=np.empty(n, bool),
        touched=np.empty(n, np.uint32),
        state=np.zeros(1, _STATE),
    )


@inline
def reset_fan(fan: Fan, n: int) -> None:
    """Clear the paths, the members and the deleted vertices."""
    for number in range(n):
        vertex = fan.vertices[number]
        vertex.stamp, vertex.predecessor, vertex.links = 0, _UNUSED, 0
        fan.is_member[number] = False
    fan.state[0].touched = 0


@inline
def with_members(fan: Fan, is_member: Array) -> Fan:
    return Fan(
        fan.vertices, is_member, fan.queue, fan.skipped, fan.is_spent, fan.touched, fan.state
    )


@kernel
def clear_paths(fan: Fan) -> None:
    for vertex in fan.touched[: fan.state[0].touched]:
        fan.vertices[vertex].predecessor = _UNUSED
    fan.state[0].touched = 0


@inline
def _link(fan: Fan, vertex: int, predecessor: int) -> None:
    if fan.vertices[vertex].predecessor == _UNUSED:
        fan.touched[fan.state[0].touched] = vertex
        fan.state[0].touched += 1
    fan.vertices[vertex].predecessor = predecessor


@inline
def _successor(graph: Adjacency, fan: Fan, vertex: int) -> int:
    """The next vertex on the path, or _ORPHAN at its end."""
    for neighbour in row_of(graph, vertex):
        if fan.vertices[neighbour].predecessor == vertex:
            return int64(neighbour)
    return _ORPHAN


@inline
def _move_source(graph: Adjacency, fan: Fan, x: int) -> int:
    """Orphan the old paths. One that ran through x now starts there; returns 1 if so, else 0."""
    state, vertices = fan.state[0], fan.vertices
    previous, state.source = state.source, x
    if state.touched == 0:
        return 0
    for neighbour in row_of(graph, previous):
        if vertices[neighbour].predecessor == _SOURCE:
            vertices[neighbour].predecessor = _ORPHAN
    vertex = x
    while vertex >= 0 and vertices[vertex].predecessor != _UNUSED:
        before = vertices[vertex].predecessor
        vertices[vertex].predecessor = _FREED
        vertex = before
    successor = _successor(graph, fan, x)
    if successor == _ORPHAN:
        return 0
    vertices[successor].predecessor = _SOURCE
    return 1


@kernel
def reverse_paths(graph: Adjacency, fan: Fan, steps: Array) -> None:
    """Turn the source's paths into orphans that lead to its neighbours, in the reverse graph.

    `steps` is room for n entries of the type STEP.
    """
    count = 0
    for start in row_of(graph, fan.state[0].source):
        vertex = int64(start) if fan.vertices[start].predecessor == _SOURCE else _ORPHAN
        while vertex != _ORPHAN:
            successor = _successor(graph, fan, vertex)
            steps[count].vertex, steps[count].successor = vertex, successor
            count += 1
            vertex = successor
    clear_paths(fan)
    for step in steps[:count]:
        _link(fan, step.vertex, step.successor)


@inline
def _next_stamp(fan: Fan) -> int:
    state = fan.state[0]
    if state.stamp == DELETED - 1:
        for vertex in range(len(fan.vertices)):
            if fan.vertices[vertex].stamp != DELETED:
                fan.vertices[vertex].stamp = 0
        state.stamp = 0
    state.stamp += 1
    return state.stamp


@inline
def is_free(predecessor: int) -> bool:
    return _FREED <= predecessor <= _UNUSED


@inline
def _completes_path(fan: Fan, vertex: int) -> bool:
    before = fan.vertices[vertex].predecessor
    if is_free(before):
        return fan.is_member[vertex]
    # An adopted path may run through T. The part up to the member then ends there.
    return before == _ORPHAN or (before >= 0 and fan.is_member[before])


@inline
def _enter(fan: Fan, position: int, vertex: int, parent: int, branch: int, stamp: int) -> bool:
    """Queue a vertex, and tell whether arriving there completes one more path to T."""
    entry = fan.queue[uint64(position)]
    entry.vertex, entry.parent, entry.branch = vertex, parent, branch
    fan.vertices[vertex].stamp = stamp
    return _completes_path(fan, vertex)


@inline
def _exit_of(fan: Fan, vertex: int) -> int:
    before = fan.vertices[vertex].predecessor
    return before if before >= 0 else vertex


@inline
def _augment(fan: Fan, position: int) -> None:
    """Reroute the paths along the search tree's branch from the source to `position`."""
    entry = fan.queue[position]
    while entry.parent != position:
        position = entry.parent
        came_from = _exit_of(fan, fan.queue[position].vertex)
        _link(fan, entry.vertex, _FREED if came_from == entry.vertex else came_from)
        entry = fan.queue[position]
    _link(fan, entry.vertex, _SOURCE)
    fan.is_spent[position] = True


@inline
def _where_to_start(position: int, length: int) -> int:
    """Choose where to start reading a row.

    If all long rows were read from the start, each would pass over what the others took.
    """
    return ((position * _GOLDEN_STEP & 0xFFFF) * length) >> 16 if length > _LONG_ROW else 0


@inline
def _expand(graph: Adjacency, fan: Fan, position: int, size: int, stamp: int) -> tuple[bool, int]:
    """Queue what follows `position`, up to a vertex that completes a path. Gives the new size."""
    vertices, branch = fan.vertices, fan.queue[uint64(position)].branch
    leaving = _exit_of(fan, fan.queue[uint64(position)].vertex)
    if vertices[leaving].stamp < stamp:  # backwards through a vertex that a path uses
        size += 1
        if _enter(fan, size - 1, leaving, position, branch, stamp):
            return True, size
    first, end = graph.offsets[uint64(leaving)], graph.offsets[uint64(leaving + 1)]
    arc = start = first + _where_to_start(position, end - first)
    scanned = 0
    while True:
        while arc < end and vertices[graph.targets[uint64(arc)]].stamp >= stamp:
            arc += 1
        if arc < end:
            arc, size = arc + 1, size + 1
            if _enter(fan, size - 1, graph.targets[uint64(arc - 1)], position, branch, stamp):
                fan.state[0].work += scanned + arc - start
                return True, size
        elif start > first:  # go round to the front of the row
            scanned, arc, start, end = end - start, first, first, start
        else:
            fan.state[0].work = add_work(fan.state[0].work, scanned + end - start)
            return False, size


@inline
def _follow_anchors(fan: Fan, position: int, size: int, stamp: int) -> int:
    """Queue the anchors on from an entry, if they complete a path. Gives the new size."""
    entry = fan.queue[uint64(position)]
    vertex, end = entry.vertex, size
    while fan.vertices[vertex].links > 0 and is_free(fan.vertices[vertex].predecessor):
        vertex = fan.vertices[vertex].anchor
        if fan.vertices[vertex].stamp >= stamp:
            break
        end += 1
        if _completes_path(fan, vertex):
            for step in range(size, end):
                anchor = fan.vertices[fan.queue[uint64(position)].vertex].anchor
                _enter(fan, step, anchor, position, entry.branch, stamp)
                position = step
            return end
    return size


@inline
def _look_ahead(graph: Adjacency, fan: Fan, start: int, size: int, stamp: int) -> int:
    """Try to reach T from the new entries that know a way there, which saves a whole level.

    Gives the new size, which is larger only if its last entry completes a path.
    """
    well_linked = -1
    for position in range(start, size):
        vertex = fan.vertices[fan.queue[uint64(position)].vertex]
        if vertex.links > 0:
            end = _follow_anchors(fan, position, size, stamp)
            if end > size:
                return end
            if vertex.links > 1 and is_free(vertex.predecessor):
                well_linked = position
    if well_linked >= 0:
        entry = fan.queue[uint64(well_linked)]
        row = row_of(graph, entry.vertex)
        fan.state[0].work += len(row)
        for neighbour in row:
            if fan.vertices[neighbour].stamp < stamp and _completes_path(fan, neighbour):
                _enter(fan, size, neighbour, well_linked, entry.branch, stamp)
                return size + 1
    return size


@inline
def _start_branches(graph: Adjacency, fan: Fan, x: int, wanted: int, stamp: int) -> tuple[int, int]:
    """Queue the neighbours of x, and add the paths that need no other row. Counts both."""
    size, found = 0, 0
    for neighbour in row_of(graph, x):
        if found == wanted:
            break
        if fan.vertices[neighbour].stamp < stamp:
            prefetch(graph.offsets, neighbour)
            fan.is_spent[uint64(size)] = False
            if _enter(fan, size, neighbour, size, size, stamp):
                _augment(fan, size)
                found += 1
            size += 1
    fan.state[0].work = add_work(fan.state[0].work, size)
    for branch in range(size):
        if found == wanted:
            break
        end = _follow_anchors(fan, branch, size, stamp)
        if end > size:
            _augment(fan, end - 1)
            found, size = found + 1, end
    return size, found


@inline
def _is_last_child(fan: Fan, position: int, size: int) -> bool:
    after = position + 1
    return after == size or fan.queue[uint64(after)].parent != fan.queue[uint64(position)].parent


@inline
def _search(graph: Adjacency, fan: Fan, x: int, wanted: int) -> int:
    """Add up to `wanted` paths in one search, and return how many. It adds one if there is any.

    It is breadth first until the rows mostly repeat each other. Then it follows only the last
    vertex that each row found, and the others when stuck. That crosses a thick ring in few rows.
    """
    vertices, queue = fan.vertices, fan.queue
    stamp = _next_stamp(fan)
    vertices[x].stamp = stamp
    size, found = _start_branches(graph, fan, x, wanted, stamp)
    ahead, skipped, is_thick, work = 0, 0, False, fan.state[0].work
    while found < wanted and (ahead < size or (skipped and not found)):
        if ahead == size:
            skipped -= 1
            position = int64(fan.skipped[uint64(skipped)])
        else:
            position, ahead = ahead, ahead + 1
            is_thick |= fan.state[0].work - work > _THICK * size
            if is_thick and not _is_last_child(fan, position, size):
                fan.skipped[uint64(skipped)], skipped = position, skipped + 1
                continue
        entry = queue[uint64(position)]
        if not fan.is_spent[entry.branch] and vertices[entry.vertex].predecessor != _SOURCE:
            start = size
            arrived, size = _expand(graph, fan, position, size, stamp)
            if not arrived:
                end = _look_ahead(graph, fan, start, size, stamp)
                arrived, size = end > size, end
            if arrived:
                _augment(fan, size - 1)
                found += 1
    fan.state[0].entries = size
    return found


@inline
def cheap_fan_work(graph: Adjacency, x: int, k: int) -> int:
    """Estimate the most arcs that a fan from x scans when T is close by."""
    return _ARCS_PER_PATH * k + 4 * len(row_of(graph, x))


@kernel
def grow_fan(graph: Adjacency, fan: Fan, x: int, k: int) -> int:
    """Find up to k paths from x to other members. With fewer, `list_side_and_cut` tells why."""
    paths = _move_source(graph, fan, x)
    while paths < k:
        more = _search(graph, fan, x, k - paths)
        if more == 0:
            break
        paths += more
    return paths


@kernel
def list_side_and_cut(fan: Fan, listed: Array) -> tuple[int, int]:
    """List the vertices that the last search could leave from, and then those it only entered."""
    entries, stamp = fan.queue[: fan.state[0].entries], _next_stamp(fan)
    listed[0], side = fan.state[0].source, 1
    for entry in entries:
        if fan.vertices[entry.vertex].predecessor != _SOURCE:
            listed[side] = _exit_of(fan, entry.vertex)
            fan.vertices[listed[side]].stamp = stamp
            side += 1
    end = side
    for entry in entries:
        if fan.vertices[entry.vertex].stamp != stamp:
            listed[end] = entry.vertex
            end += 1
    return side, end
