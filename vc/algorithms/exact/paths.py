"""Disjoint paths and the minimum cut between two given vertices, by searching from both.

Each vertex has one vertex `before` it and one `after` it: on its path, or itself if it is free. To
enter v is to go on from the vertex before it, so a step of the search leads from v to the
neighbours of `before[v]`. Walked backwards, it leads to the vertices after v's own neighbours.
"""

import bisect
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from vc.algorithms.exact import small
from vc.algorithms.network import Array, Network, neighbours, row_of
from vc.support.jit import add_work, inline, int64, kernel

_FROM_S, _FROM_T = range(2)
_NONE = -1
_BLOCKED = 0xFFFFFFFF  # the stamp of a vertex that no search may enter
_WORN_OUT = 1 << 31  # one query uses fewer stamps than this

_VERTEX = np.dtype(
    [
        ("stamp", "u4"),
        ("parent", "i4"),  # in its search; _NONE at a root
        ("root", "i4"),  # a branch gives one path, and then its root's own root is _NONE
        ("before", "i4"),
        ("after", "i4"),
        ("is_touched", "i4"),
    ]
)
_SEARCH = np.dtype([(name, "i8") for name in ("stamp", "done", "size", "work")])
_STATE = np.dtype([(name, "i8") for name in ("s", "t", "stamp", "touched")])


class _Room(NamedTuple):
    """Left clean by each query, so that the next pays only for what it explores."""

    vertices: Array
    queues: Array  # by search
    searches: Array
    listed: Array  # a path while it is laid, and then the answer
    touched: Array
    state: Array  # one row


_idle_rooms: dict[int, _Room] = {}


def _new_room(n: int) -> _Room:
    vertices = np.zeros(n, _VERTEX)
    vertices["before"] = vertices["after"] = np.arange(n, dtype=np.int32)
    queues, listed = np.empty((2, n), np.int32), np.empty(2 * n, np.int32)
    return _Room(
        vertices, queues, np.zeros(2, _SEARCH), listed, np.empty(n, np.int32), np.zeros(1, _STATE)
    )


@contextmanager
def _room_for(network: Network) -> Iterator[_Room]:
    """Lend the arrays kept for a network. A thread that finds them in use gets new ones."""
    owner = network.forward.offsets
    room = _idle_rooms.pop(id(owner), None)
    if room is None or room.state["stamp"][0] >= _WORN_OUT:
        room = _new_room(network.n)
        weakref.finalize(owner, _idle_rooms.pop, id(owner), None)
    yield room
    _clean(room)
    _idle_rooms[id(owner)] = room


@inline
def _touch(room: _Room, number: int) -> None:
    if not room.vertices[number].is_touched:
        room.vertices[number].is_touched, room.touched[room.state[0].touched] = True, number
        room.state[0].touched += 1


@inline
def _block(room: _Room, number: int) -> None:
    _touch(room, number)
    room.vertices[number].stamp = _BLOCKED


@kernel
def _clean(room: _Room) -> None:
    for number in room.touched[: room.state[0].touched]:
        vertex = room.vertices[number]
        vertex.stamp, vertex.before, vertex.after, vertex.is_touched = 0, number, number, False
    room.state[0].touched = 0


@inline
def _restart(room: _Room, end: int) -> None:
    search = room.searches[end]
    room.state[0].stamp += 1
    search.stamp, search.done, search.size = room.state[0].stamp, 0, 0


@inline
def _is_spent(room: _Room, number: int) -> bool:
    root = room.vertices[number].root
    return root == _NONE or room.vertices[root].root == _NONE


@inline
def _enter(room: _Room, end: int, number: int, parent: int) -> bool:
    """Queue a vertex if it is new. True if it is in a live branch of the other search instead."""
    vertex, search = room.vertices[number], room.searches[end]
    if vertex.stamp == room.searches[1 - end].stamp:
        return not _is_spent(room, number)
    if vertex.stamp != search.stamp and vertex.stamp != _BLOCKED:
        vertex.stamp = search.stamp
        vertex.parent, vertex.root = (
            parent,
            number if parent == _NONE else room.vertices[parent].root,
        )
        room.queues[end, search.size] = number
        search.size += 1
    return False


@inline
def _expand(network: Network, room: _Room, end: int, number: int) -> int:
    """Queue what is one step from a vertex, up to where the other search is met. Gives that."""
    pivot = int64(room.vertices[number].before) if end == _FROM_S else number
    if pivot == room.state[0].s:
        return _NONE
    row = row_of(network.forward if end == _FROM_S else network.backward, pivot)
    room.searches[end].work = add_work(room.searches[end].work, len(row) + 1)
    for index in range(-1, len(row)):
        reached = pivot if index < 0 else int64(row[index])
        reached = reached if end == _FROM_S else int64(room.vertices[reached].after)
        if _enter(room, end, reached, number):
            return reached
    return _NONE


@inline
def _list_branch(room: _Room, number: int, length: int) -> int:
    """List a branch from a vertex back to its root, which spends the branch."""
    while number != _NONE:
        room.listed[length], length = number, length + 1
        if room.vertices[number].parent == _NONE:
            room.vertices[number].root = _NONE
        number = int64(room.vertices[number].parent)
    return length


@inline
def _augment(room: _Room, last_from_s: int, first_to_t: int) -> None:
    """Add the path that two branches form. Each of its vertices takes over an earlier link."""
    middle = _list_branch(room, last_from_s, 0)
    length = _list_branch(room, first_to_t, middle)
    s = handed_on = room.state[0].s
    for index in range(length):
        number = int64(room.listed[middle - 1 - index if index < middle else index])
        _touch(room, number)
        if handed_on != s:
            room.vertices[handed_on].after = number
        handed_on, room.vertices[number].before = int64(room.vertices[number].before), handed_on
    room.vertices[handed_on].after = room.state[0].t


@inline
def _start_from_s(network: Network, room: _Room) -> None:
    _restart(room, _FROM_S)
    _restart(room, _FROM_T)
    room.searches[_FROM_S].work = room.searches[_FROM_T].work = 0
    for neighbour in row_of(network.forward, room.state[0].s):
        _enter(room, _FROM_S, int64(neighbour), _NONE)


@inline
def _next_end(room: _Room) -> int:
    """The search that has done less, or _NONE once either has run out."""
    from_s, from_t = room.searches[_FROM_S], room.searches[_FROM_T]
    if from_s.done == from_s.size or from_t.done == from_t.size:
        return _NONE
    return _FROM_S if from_s.work <= from_t.work else _FROM_T


@inline
def _search(network: Network, room: _Room, wanted: int) -> int:
    """Add up to `wanted` paths, at most one for each neighbour of s or t, and return how many."""
    _start_from_s(network, room)
    found = 0
    for neighbour in row_of(network.backward, room.state[0].t):
        root = int64(room.vertices[neighbour].after)
        if _enter(room, _FROM_T, root, _NONE):
            _augment(room, root, _NONE)
            found += 1
    while found < wanted:
        end = _next_end(room)
        if end == _NONE:
            break
        number = int64(room.queues[end, room.searches[end].done])
        room.searches[end].done += 1
        met = _NONE if _is_spent(room, number) else _expand(network, room, end, number)
        if met != _NONE:
            _augment(room, number if end == _FROM_S else met, met if end == _FROM_S else number)
            found += 1
    return found


@kernel
def _find_paths(network: Network, room: _Room, s: int, t: int, wanted: int) -> int:
    """List each path from after s to t, and give the length of that list."""
    room.state[0].s, room.state[0].t = s, t
    _block(room, s)
    _block(room, t)
    while wanted:
        found = _search(network, room, wanted)
        wanted = wanted - found if found else 0
    length = 0
    for neighbour in row_of(network.forward, s):
        number = int64(neighbour) if room.vertices[neighbour].before == s else _NONE
        while number != _NONE:
            room.listed[length], length = number, length + 1
            number = _NONE if number == t else int64(room.vertices[number].after)
    return length


@inline
def _can_enter(network: Network, room: _Room, goal: int) -> bool:
    """Whether the search from s would get there. If not, blocks all that leads there."""
    _restart(room, _FROM_T)
    if _enter(room, _FROM_T, goal, _NONE):
        return True
    while True:
        end = _next_end(room)
        if end == _NONE:
            break
        if _expand(network, room, end, int64(room.queues[end, room.searches[end].done])) != _NONE:
            return True
        room.searches[end].done += 1
    for number in room.queues[_FROM_T, : room.searches[_FROM_T].size]:
        _block(room, number)
    return False


@kernel
def _find_nearest_cut(network: Network, room: _Room) -> int:
    """List the last vertex of each path that s can still enter, and count them."""
    _start_from_s(network, room)
    count, t = 0, room.state[0].t
    for neighbour in row_of(network.backward, t):
        if room.vertices[neighbour].after == t:
            number = int64(neighbour)
            while not _can_enter(network, room, number):
                number = int64(room.vertices[number].before)
            room.listed[count], count = number, count + 1
    return count


def are_adjacent(network: Network, s: int, t: int) -> bool:
    offsets, targets = network.forward.offsets.data, network.forward.targets.data
    end = offsets[s + 1]
    index = bisect.bisect_left(targets, t, offsets[s], end)
    return index < end and targets[index] == t


def _listed_paths(
    network: Network, room: _Room, s: int, t: int, enough: int | None = None
) -> Array:
    """Find the paths that are no single edge. They are listed in a row, each from after s to t."""
    most = min(len(neighbours(network.forward, s)), len(neighbours(network.backward, t)))
    most = most if enough is None else min(most, enough)
    return room.listed[: _find_paths(network, room, s, t, most - are_adjacent(network, s, t))]


def most_paths(network: Network, s: int, t: int, enough: int | None = None) -> list[list[int]]:
    """Find the most s–t paths that share only their ends, shortest first. An edge is one of them.

    With `enough`, there are no more than that.
    """
    with _room_for(network) as room:
        listed = _listed_paths(network, room, s, t, enough).tolist()
    paths, path = [[s, t]] if are_adjacent(network, s, t) else [], [s]
    for vertex in listed:
        path.append(vertex)
        if vertex == t:
            paths.append(path)
            path = [s]
    return sorted(paths, key=len)[:enough]


def path_count(network: Network, s: int, t: int) -> int:
    """Count those paths."""
    if network.n <= small.MOST_VERTICES:
        return len(small.small_nearest_cut(network, s, t)) + are_adjacent(network, s, t)
    return len(most_paths(network, s, t))


def nearest_cut(network: Network, s: int, t: int) -> Array:
    """Find the minimum cut nearest to s. It has a vertex of each path that is no single edge."""
    if network.n <= small.MOST_VERTICES:
        return small.small_nearest_cut(network, s, t)
    with _room_for(network) as room:
        _listed_paths(network, room, s, t)
        return np.sort(room.listed[: _find_nearest_cut(network, room)])
