"""The sweep under vertex weights: a vertex joins T if it can send the best cut's cost into it."""

from typing import NamedTuple

import numpy as np

from vc.algorithms.exact.sweep import pulling_pays
from vc.algorithms.exact.weighted_flow import (
    Flow,
    clear_flow,
    has_gone_far,
    leave_for_adoption,
    shortfall,
)
from vc.algorithms.network import Adjacency, Array, row_of
from vc.support.jit import add_work, inline, int64, kernel

_NONE = -1
_RECENT_MEMBERS = 32
_STATE = np.dtype([(name, "i8") for name in ("joined", "announced", "pulled", "drawn", "credit")])


class Sweep(NamedTuple):
    links: Array  # by vertex: the weight of its neighbours in T
    anchors: Array  # by vertex: one of those, if it has any
    room: Array  # by vertex: its weight, but for the moments in `_has_short_flow`
    members: Array  # in order of joining
    order: Array  # random
    source: Array  # room for one vertex
    state: Array  # one row


def new_sweep(graph: Adjacency, flow: Flow, seeds: list[int], order: Array) -> Sweep:
    n = len(order)
    state = np.array([(len(seeds), 0, 0, 0, len(graph.targets))], _STATE)
    anchors, members, source = np.zeros(n, np.uint32), np.empty(n, np.int64), np.empty(1, np.int64)
    members[: len(seeds)], flow.is_member[seeds] = seeds, True
    return Sweep(np.zeros(n), anchors, flow.weights.copy(), members, order, source, state)


@inline
def _join(flow: Flow, sweep: Sweep, vertex: int) -> None:
    flow.is_member[vertex], sweep.members[sweep.state[0].joined] = True, vertex
    sweep.state[0].joined += 1


@inline
def _push(backward: Adjacency, flow: Flow, sweep: Sweep, cost: float) -> None:
    """This and `_pull` work as they do without weights."""
    state = sweep.state[0]
    member = sweep.members[state.announced]
    last = member if state.announced < state.pulled else len(sweep.members)
    state.announced += 1
    for neighbour in row_of(backward, member):
        if neighbour > last:
            break
        if not flow.is_member[neighbour]:
            sweep.links[neighbour] += flow.weights[member]
            sweep.anchors[neighbour] = member
            if sweep.links[neighbour] >= cost:
                _join(flow, sweep, neighbour)
    flow.state[0].work = add_work(flow.state[0].work, len(row_of(backward, member)))


@inline
def _pull(forward: Adjacency, flow: Flow, sweep: Sweep, cost: float) -> None:
    state = sweep.state[0]
    state.announced = state.joined
    for vertex in range(len(sweep.members)):
        if not flow.is_member[vertex]:
            sweep.links[vertex] = 0
            for neighbour in row_of(forward, vertex):
                if flow.is_member[neighbour]:
                    sweep.links[vertex] += flow.weights[neighbour]
                    sweep.anchors[vertex] = neighbour
                    if sweep.links[vertex] >= cost:
                        _join(flow, sweep, vertex)
                        break
            flow.state[0].work = add_work(flow.state[0].work, 1)
    state.pulled = state.joined


@inline
def _admit_neighbours(
    forward: Adjacency, backward: Adjacency, flow: Flow, sweep: Sweep, cost: float
) -> None:
    state, n = sweep.state[0], len(sweep.members)
    while state.announced < state.joined < n:
        if pulling_pays(state, n - state.joined, n):
            _pull(forward, flow, sweep, cost)
        else:
            _push(backward, flow, sweep, cost)


@inline
def _has_short_flow(graph: Adjacency, flow: Flow, sweep: Sweep, x: int, cost: float) -> bool:
    """Whether enough gets from x to its neighbours in T, and to the anchors of the others."""
    row, room, sent = row_of(graph, x), sweep.room, 0.0
    for neighbour in row:
        if flow.is_member[neighbour]:
            sent, room[neighbour] = sent + room[neighbour], 0
    for neighbour in row:
        if sent < cost and sweep.links[neighbour] > 0 and not flow.is_member[neighbour]:
            amount = min(flow.weights[neighbour], room[sweep.anchors[neighbour]])
            room[sweep.anchors[neighbour]] -= amount
            sent += amount
    for neighbour in row:
        used = neighbour if flow.is_member[neighbour] else sweep.anchors[neighbour]
        room[used] = flow.weights[used]
    return sent >= cost


@inline
def _nearby_vertex(backward: Adjacency, flow: Flow, sweep: Sweep) -> int:
    state, best, most = sweep.state[0], _NONE, -1.0
    for index in range(state.joined - 1, max(state.joined - _RECENT_MEMBERS, 0) - 1, -1):
        row = row_of(backward, sweep.members[index])
        state.credit -= len(row)
        for neighbour in row:
            if not flow.is_member[neighbour] and sweep.links[neighbour] > most:
                best, most = int64(neighbour), sweep.links[neighbour]
        if best != _NONE:
            break
    return best


@kernel
def grow_members(
    forward: Adjacency, backward: Adjacency, flow: Flow, sweep: Sweep, cost: float
) -> bool:
    """Until T is everything (True) or a vertex falls short (False); that one joins too.

    A long flow stays for the next vertex, which can adopt it: on a ring, only the first
    pays for going all the way round. Vertices next to T may spend the work that random ones have.
    """
    state = sweep.state[0]
    while True:
        _admit_neighbours(forward, backward, flow, sweep, cost)
        if state.joined == len(sweep.members):
            return True
        x = _nearby_vertex(backward, flow, sweep) if state.credit > 0 else _NONE
        is_random = x == _NONE
        while x == _NONE or flow.is_member[x]:
            x, state.drawn = sweep.order[state.drawn], state.drawn + 1
        before, sweep.source[0] = flow.state[0].work, x
        missing = 0.0
        if not _has_short_flow(forward, flow, sweep, x, cost):
            if not has_gone_far(flow):
                clear_flow(flow)
            missing = shortfall(forward, flow, sweep.source, cost, True)
            leave_for_adoption(flow, x, cost - missing)
        state.credit += (flow.state[0].work - before) * (1 if is_random else -1)
        _join(flow, sweep, x)
        if missing > 0:
            return False
