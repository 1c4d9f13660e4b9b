"""All the minimum cuts that block one fan (Picard and Queyranne, 1980).

Each takes one vertex from every path. To pass a cut's vertex is to add all that the residual graph
reaches from behind it, which gives the next cut unless it reaches a free member of T. Passing along
one path at a time gives chains of cuts, and every other cut is made of their furthest vertices.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from vc.algorithms.exact.fan import Fan, clear_paths, grow_fan, is_free
from vc.algorithms.network import Adjacency, Array, row_of
from vc.support.jit import add_work, inline, int64, kernel

_NO_PATH = -1  # a flow may also run in a circle


class Lattice(NamedTuple):
    """A vertex on a path has a place, which grows along that path."""

    path_of: Array
    place_of: Array
    at_place: Array
    nearest: Array  # by path: the places of the cut that is nearest to the source
    front: Array  # ... of the present cut
    last: Array  # ... beyond which no cut lies
    is_entered: Array
    queue: Array
    is_critical: Array  # collects the vertices of all cuts


def new_lattice(n: int, kappa: int) -> Lattice:
    by_vertex = (np.empty(n, np.int32) for _ in range(3))
    by_path = (np.empty(kappa, np.int32) for _ in range(3))
    return Lattice._make(
        [*by_vertex, *by_path, np.zeros(n, bool), np.empty(n, np.int32), np.zeros(n, bool)]
    )


@inline
def _number_paths(fan: Fan, lattice: Lattice) -> None:
    touched = fan.touched[: fan.state[0].touched]
    for vertex in touched:
        lattice.path_of[vertex] = _NO_PATH
    path, place = 0, len(lattice.at_place)
    for end in touched:
        if fan.is_member[end] and not is_free(fan.vertices[end].predecessor):
            lattice.front[path], lattice.last[path] = -1, place - 1
            on_path = int64(end)
            while on_path >= 0:
                place -= 1
                lattice.path_of[on_path], lattice.place_of[on_path] = path, place
                lattice.at_place[place] = on_path
                on_path = int64(fan.vertices[on_path].predecessor)
            path += 1


@inline
def _enter(fan: Fan, lattice: Lattice, vertex: int, size: int) -> bool:
    """Whether a cut may still lie beyond."""
    lattice.is_entered[vertex], lattice.queue[size] = True, vertex
    if is_free(fan.vertices[vertex].predecessor):
        return not fan.is_member[vertex]
    path, place = lattice.path_of[vertex], lattice.place_of[vertex]
    if path == _NO_PATH:
        return True
    lattice.front[path] = max(lattice.front[path], place)
    return place <= lattice.last[path]


@inline
def _pass(
    graph: Adjacency, fan: Fan, lattice: Lattice, leaving: int, size: int
) -> tuple[bool, int]:
    """Enter all that lies behind a vertex. Tells whether a cut remains, and the queue's size."""
    head = size
    while True:
        if leaving >= 0:
            row = row_of(graph, leaving)
            fan.state[0].work = add_work(fan.state[0].work, len(row))
            for index in range(-1, len(row)):
                vertex = leaving if index < 0 else int64(row[index])
                if not lattice.is_entered[vertex]:
                    size += 1
                    if not _enter(fan, lattice, vertex, size - 1):
                        return False, size
        if head == size:
            return True, size
        before = fan.vertices[lattice.queue[head]].predecessor
        leaving = int64(lattice.queue[head] if is_free(before) else before)
        head += 1


@kernel
def trace_chains(graph: Adjacency, fan: Fan, lattice: Lattice, steps: Array) -> int:
    """Trace the steps between the cuts that block a fan, and count them. `steps` takes what fits.

    A step is a place, and then the places of the nearest cut beyond it.
    """
    source, kappa, count = fan.state[0].source, len(lattice.front), 0
    clear_paths(fan)  # some may be adopted
    grow_fan(graph, fan, source, kappa)
    _number_paths(fan, lattice)
    lattice.is_entered[source], lattice.queue[0] = True, source
    _, inner = _pass(graph, fan, lattice, source, 1)
    for path in range(kappa):
        lattice.nearest[path] = lattice.front[path]
        lattice.is_critical[lattice.at_place[lattice.front[path]]] = True
    for path in range(kappa):
        size = inner
        while lattice.front[path] < lattice.last[path]:
            place = lattice.front[path]
            remains, size = _pass(graph, fan, lattice, int64(lattice.at_place[place]), size)
            if not remains:
                lattice.last[path] = place
                break
            lattice.is_critical[lattice.at_place[lattice.front[path]]] = True
            if count < len(steps):
                steps[count, 0] = place
                for other in range(kappa):
                    steps[count, 1 + other] = lattice.front[other]
            count += 1
        for vertex in lattice.queue[inner:size]:
            lattice.is_entered[vertex] = False
        for other in range(kappa):
            lattice.front[other] = lattice.nearest[other]
    for vertex in lattice.queue[:inner]:
        lattice.is_entered[vertex] = False
    return count


def steps_room(lattice: Lattice, count: int) -> Array:
    return np.empty((count, 1 + len(lattice.front)), np.int32)


def blocking_cuts(graph: Adjacency, fan: Fan, lattice: Lattice) -> Iterator[list[int]]:
    """Yield each cut that blocks the last fan once, in O(κ²) time."""
    steps = steps_room(lattice, 64)
    count = trace_chains(graph, fan, lattice, steps)
    if count > len(steps):
        trace_chains(graph, fan, lattice, steps := steps_room(lattice, count))
    beyond = {step[0]: step[1:] for step in steps[:count].tolist()}
    pending = [(lattice.nearest.tolist(), 0)]  # with the number of paths that may move no more
    while pending:
        places, fixed = pending.pop()
        yield lattice.at_place[places].tolist()
        for path in range(fixed, len(places)):
            if places[path] in beyond:
                further = list(map(max, places, beyond[places[path]]))
                if further[:path] == places[:path]:
                    pending.append((further, path))
