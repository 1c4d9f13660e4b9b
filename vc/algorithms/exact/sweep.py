"""Even's fan test (SIAM J. Computing, 1975): find a cut smaller than k, or prove there is none.

Take at least k seeds as the set T. A vertex with a fan of k paths to T cannot be cut off from all
of T by fewer than k vertices, so it may join T. Once the sweep has brought in every vertex, a small
cut would have to separate two seeds, and those are checked last, when k has fallen furthest.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from vc.algorithms.exact.fan import (
    Fan,
    cheap_fan_work,
    clear_paths,
    delete_vertices,
    grow_fan,
    new_fan,
    take_cut,
)
from vc.algorithms.exact.seeds import choose_seeds, cuts_between_seeds
from vc.algorithms.network import Adjacency, Array, Network, neighbours, row_of
from vc.algorithms.random import random_below, random_state
from vc.algorithms.separation import Separation, views
from vc.support.jit import add_work, inline, kernel

_NONE = -1
_RECENT_MEMBERS = 32
SETTLED = -(2**31)  # the links of a vertex that waits no more; counting on keeps them negative
_HUB_RATIO = 8

_STATE = np.dtype(
    [
        ("joined", "i8"),
        ("announced", "i8"),  # members that their neighbours have counted
        ("outside", "i8"),
        ("drawn", "i8"),  # how much of `order` is shuffled and dealt with
        ("credit", "i8"),  # work that may still go into growing T next to its newest members
        ("urgent", "i8"),  # a vertex to try before any other
    ]
)


class Sweep(NamedTuple):
    """The progress of a sweep, which also keeps `fan.links` up to date."""

    members: Array  # in order of joining
    order: Array  # shuffled as it is drawn from
    random: Array
    state: Array  # one row


@inline
def join(fan: Fan, sweep: Sweep, vertex: int) -> None:
    state = sweep.state[0]
    fan.is_member[vertex], fan.links[vertex] = True, SETTLED
    sweep.members[state.joined] = vertex
    state.joined += 1
    state.outside -= 1


@inline
def admit_neighbours(backward: Adjacency, fan: Fan, sweep: Sweep, k: int) -> None:
    """Bring in every vertex with k arcs into T. Those arcs are a fan already."""
    state, links = sweep.state[0], fan.links
    while state.announced < state.joined and state.outside:
        row = row_of(backward, sweep.members[state.announced])
        state.announced += 1
        for neighbour in row:
            links[neighbour] += 1
            if links[neighbour] >= k:
                join(fan, sweep, neighbour)
        fan.state[0].work = add_work(fan.state[0].work, len(row))


@inline
def _nearby_vertex(backward: Adjacency, fan: Fan, sweep: Sweep) -> int:
    """The best-linked outside neighbour of the newest member that has one."""
    state = sweep.state[0]
    best, most = _NONE, -1
    for index in range(state.joined - 1, max(state.joined - _RECENT_MEMBERS, 0) - 1, -1):
        row = row_of(backward, sweep.members[index])
        state.credit -= len(row)
        for neighbour in row:
            if fan.links[neighbour] > most:
                best, most = neighbour, fan.links[neighbour]
        if best != _NONE or state.credit <= 0:
            break
    return best


@inline
def _random_vertex(fan: Fan, sweep: Sweep) -> int:
    state, order = sweep.state[0], sweep.order
    while True:
        other = state.drawn + random_below(sweep.random, len(order) - state.drawn)
        vertex = order[other]
        if fan.links[vertex] >= 0:
            return vertex
        order[other] = order[state.drawn]
        state.drawn += 1


@kernel
def grow_members(forward: Adjacency, backward: Adjacency, fan: Fan, sweep: Sweep, k: int) -> bool:
    """Grow T until it is everything (True) or a fan falls short (False).

    Random vertices spread T evenly, which keeps searches short on any graph. Vertices next to the
    newest members can adopt their paths, which is far cheaper on rings and meshes but has no such
    guarantee. So the second kind runs on credit that the first kind earns.
    """
    state = sweep.state[0]
    clear_paths(fan)
    while True:
        admit_neighbours(backward, fan, sweep, k)
        if state.outside == 0:
            return True
        x = _nearby_vertex(backward, fan, sweep) if state.credit > 0 else _NONE
        is_random = x == _NONE
        if is_random:
            clear_paths(fan)
            x = _random_vertex(fan, sweep) if state.urgent == _NONE else state.urgent
            state.urgent = _NONE
        before = fan.state[0].work
        if fan.links[x] < k and grow_fan(forward, fan, x, k) < k:
            return False
        extra = fan.state[0].work - before - cheap_fan_work(forward, x, k)
        state.credit = extra if is_random else state.credit - extra
        join(fan, sweep, x)


def new_sweep(fan: Fan, seeds: Array, random: Array) -> Sweep:
    """T starts as the seeds."""
    n = len(fan.links)
    state = np.array([(len(seeds), 0, n - len(seeds), 0, 0, _NONE)], _STATE)
    sweep = Sweep(np.empty(n, np.uint32), np.arange(n, dtype=np.uint32), random, state)
    sweep.members[: len(seeds)] = seeds
    fan.is_member[:], fan.links[:] = False, 0
    fan.is_member[seeds], fan.links[seeds] = True, SETTLED
    return sweep


class FanTest:
    """Yields cuts smaller than k in a graph whose degrees are all at least k.

    Whoever takes a cut must deal with it before asking for the next one: by lowering `k` to its
    size, or, during `sweep`, by deleting its side.
    """

    def __init__(self, network: Network, k: int, seed: int = 0) -> None:
        self.k = k
        self._network = network
        self._fan = new_fan(network.n)
        self._random = random_state(seed)
        self._state = np.zeros(1, _STATE)
        self._seeds = choose_seeds(network, k)

    @property
    def work(self) -> int:
        """The arcs scanned so far."""
        return int(self._fan.state[0]["work"])

    @property
    def joined(self) -> int:
        return int(self._state[0]["joined"])

    def cuts(self) -> Iterator[Separation]:
        yield from self.sweep()
        yield from self.check_seeds()

    def sweep(self) -> Iterator[Separation]:
        """The cuts that leave no seed on one side."""
        fan = self._fan
        for view in views(self._network):
            sweep = new_sweep(fan, self._seeds, self._random)
            self._state = sweep.state
            while not grow_members(view.forward, view.backward, fan, sweep, self.k):
                yield take_cut(fan, view)

    def delete(self, separation: Separation) -> None:
        """Go on sweeping the graph without the side that was just cut off."""
        cut, side = separation
        delete_vertices(self._fan, side)
        self._fan.links[side] = SETTLED  # so that they are never drawn or admitted
        self._state["outside"] -= len(side)
        self._state["credit"] = 0
        # Until a hub is in T or gone, the fan of each small piece on it would scan its whole row.
        for vertex in cut[self._fan.links[cut] >= 0]:
            if len(neighbours(self._network.forward, vertex)) > _HUB_RATIO * (len(cut) + len(side)):
                self._state["urgent"] = vertex

    def check_seeds(self) -> Iterator[Separation]:
        """The cuts between seeds, each smaller than the one before."""
        return cuts_between_seeds(self._network, self._fan, self._seeds, self.k)
