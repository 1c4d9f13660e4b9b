"""Cutting small sides off one piece, and peeling what remains to its k-core.

A k-connected subgraph lies within one side of a smaller cut, together with that cut. So each side
becomes a part of its own with its cut, and the search goes on without that side.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.exact.fan import DELETED, clear_paths, grow_fan, with_members
from vc.algorithms.exact.fan_test import FanTest, note_cut
from vc.algorithms.exact.founders import FORWARD
from vc.algorithms.exact.pieces import Parts, add_part
from vc.algorithms.network import Adjacency, Array, arc_count, row_of, vertex_count
from vc.algorithms.random import random_below
from vc.support.jit import add_work, inline, int64, kernel

_GONE = -1  # as a degree
_SPARSER = 4  # a probe's T misses a piece like the last one three times in four
_CREDIT = 64  # arcs that probes may scan for each arc that they cut off, in units of k²
_STATE = np.dtype([("gone", "i8"), ("peeled", "i8"), ("suspects", "i8"), ("largest", "i8")])


class Remains(NamedTuple):
    degrees: Array  # negative for a vertex that is gone
    gone: Array  # in order; the first `peeled` are taken off their neighbours' degrees
    suspects: Array  # a stack of vertices that have lost a neighbour
    is_suspect: Array
    is_drawn: Array  # 2n random marks, of which any n in a row are a random T
    state: Array  # one row


def new_remains(n: int) -> Remains:
    numbers = (np.empty(n, np.int32) for _ in range(3))
    return Remains._make([*numbers, np.empty(n, bool), np.empty(2 * n, bool), np.zeros(1, _STATE)])


@inline
def _remove(remains: Remains, vertex: int) -> None:
    remains.degrees[vertex], remains.gone[remains.state[0].gone] = _GONE, vertex
    remains.state[0].gone += 1


@inline
def start_remains(graph: Adjacency, remains: Remains, k: int) -> None:
    """Start with all vertices of degree k or more."""
    state = remains.state[0]
    state.gone = state.peeled = state.largest = 0
    for vertex in range(vertex_count(graph)):
        remains.degrees[vertex] = len(row_of(graph, vertex))
        if remains.degrees[vertex] < k:
            _remove(remains, vertex)


@kernel
def peel(graph: Adjacency, remains: Remains, k: int) -> None:
    state, work = remains.state[0], 0
    while state.peeled < state.gone < vertex_count(graph):
        row = row_of(graph, remains.gone[state.peeled])
        state.peeled += 1
        for neighbour in row:
            remains.degrees[neighbour] -= 1
            if remains.degrees[neighbour] == k - 1:
                _remove(remains, neighbour)
        work = add_work(work, len(row))


@inline
def carve(test: FanTest, remains: Remains, parts: Parts, k: int) -> None:
    """Split a part off along the last cut that the test found."""
    found, state = test.found[0], remains.state[0]
    add_part(parts, test.listed[: found.end], k)
    state.largest = max(state.largest, found.end)
    for vertex in test.listed[: found.side]:
        _remove(remains, vertex)


@inline
def add_remains(graph: Adjacency, remains: Remains, parts: Parts, k: int) -> None:
    count = 0
    for vertex in range(vertex_count(graph)):
        remains.gone[count] = vertex  # that list has served
        count += remains.degrees[vertex] >= 0
    add_part(parts, remains.gone[:count], k)


@inline
def _suspect_neighbours(graph: Adjacency, test: FanTest, remains: Remains, since: int) -> int:
    """Hide the vertices that have gone since, mark their neighbours, and count their arcs."""
    state, arcs = remains.state[0], 0
    for vertex in remains.gone[since : state.gone]:
        test.fan.vertices[vertex].stamp = DELETED
        arcs += len(row_of(graph, vertex))
        for neighbour in row_of(graph, vertex):
            if remains.degrees[neighbour] >= 0 and not remains.is_suspect[neighbour]:
                remains.is_suspect[neighbour], remains.suspects[state.suspects] = True, neighbour
                state.suspects += 1
    return arcs


@inline
def _probe(graph: Adjacency, test: FanTest, remains: Remains, x: int, k: int) -> bool:
    """Look for a cut between x and a random T. All the tries miss once in n times."""
    n = chances = vertex_count(graph)
    while chances:
        chances //= _SPARSER
        fan = with_members(test.fan, remains.is_drawn[random_below(test.sweep.random, n) :])
        clear_paths(fan)
        if grow_fan(graph, fan, x, k) < k:
            note_cut(test, FORWARD)
            return test.found[0].end < n - remains.state[0].gone
    return False


@kernel
def follow_chain(graph: Adjacency, test: FanTest, remains: Remains, parts: Parts, k: int) -> None:
    """Carve the sides that a sweep missed, as each appears only once its neighbour is gone.

    Each would otherwise cost a sweep of its own. This may miss some, which the next sweep finds.
    """
    n, state, fan_state = vertex_count(graph), remains.state[0], test.fan.state[0]
    spacing = _SPARSER * state.largest
    for index in range(2 * n):
        remains.is_drawn[index] = random_below(test.sweep.random, spacing) == 0
        remains.is_suspect[index >> 1] = False
    state.suspects = 0
    _suspect_neighbours(graph, test, remains, 0)
    allowed = fan_state.work + arc_count(graph)
    while state.suspects and fan_state.work < allowed:
        state.suspects -= 1
        x, since = int64(remains.suspects[state.suspects]), state.gone
        remains.is_suspect[x] = False
        if remains.degrees[x] >= 0 and _probe(graph, test, remains, x, k):
            carve(test, remains, parts, k)
            peel(graph, remains, k)
            allowed += _CREDIT * k * k * _suspect_neighbours(graph, test, remains, since)
