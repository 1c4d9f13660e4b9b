"""Even's fan test (SIAM J. Computing, 1975): find a cut smaller than k, or prove there is none.

Take at least k seeds as the set T. A vertex with a fan of k paths to T cannot be cut off from all
of T by fewer than k vertices, so it may join T. Once the sweep has brought in every vertex, a small
cut would have to separate two seeds, and those are checked last, when k has fallen furthest.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from vc.algorithms.exact.fan import (
    MEMBER,
    Fan,
    blocking_cut,
    clear_paths,
    delete_vertices,
    grow_fan,
    new_fan,
    reverse_paths,
)
from vc.algorithms.network import Adjacency, Array, Network, degrees, neighbours, row_holds, row_of
from vc.algorithms.random import random_below, random_state
from vc.algorithms.separation import Separation, View, views
from vc.support.jit import add_work, inline, int64, kernel

_NONE = -1
_RECENT_MEMBERS = 32
_ARCS_PER_PATH = 16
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


class _Sweep(NamedTuple):
    """The progress of a sweep. Outside T, `fan.standing` counts a vertex's neighbours in T."""

    members: Array  # in order of joining
    order: Array  # shuffled as it is drawn from
    random: Array
    state: Array  # one row


@kernel
def _choose_seeds(graph: Adjacency, hub: int, links: Array, seeds: Array) -> None:
    """Pick a hub and neighbours of it greedily, so that few pairs are left to check."""
    chosen, work = hub, 0
    for index in range(len(seeds)):
        seeds[index] = chosen
        links[chosen] = MEMBER
        for neighbour in row_of(graph, chosen):
            links[neighbour] += 1
        best = -1
        for candidate in row_of(graph, hub):
            score = (int64(links[candidate]) << 32) + len(row_of(graph, candidate))
            if score > best:
                best, chosen = score, candidate
        work = add_work(work, len(row_of(graph, hub)))


@inline
def _join(fan: Fan, sweep: _Sweep, vertex: int) -> None:
    state = sweep.state[0]
    fan.standing[vertex] = MEMBER
    sweep.members[state.joined] = vertex
    state.joined += 1
    state.outside -= 1


@inline
def _admit_neighbours(backward: Adjacency, fan: Fan, sweep: _Sweep, k: int) -> None:
    """Bring in every vertex with k arcs into T. Those arcs are a fan already."""
    state, standing = sweep.state[0], fan.standing
    while state.announced < state.joined and state.outside:
        row = row_of(backward, sweep.members[state.announced])
        state.announced += 1
        for neighbour in row:
            standing[neighbour] += 1
            if standing[neighbour] >= k:
                _join(fan, sweep, neighbour)
        fan.state[0].work = add_work(fan.state[0].work, len(row))


@inline
def _nearby_vertex(backward: Adjacency, fan: Fan, sweep: _Sweep) -> int:
    """The best-linked outside neighbour of the newest member that has one."""
    state = sweep.state[0]
    best, most = _NONE, -1
    for index in range(state.joined - 1, max(state.joined - _RECENT_MEMBERS, 0) - 1, -1):
        row = row_of(backward, sweep.members[index])
        state.credit -= len(row)
        for neighbour in row:
            if fan.standing[neighbour] > most:
                best, most = neighbour, fan.standing[neighbour]
        if best != _NONE or state.credit <= 0:
            break
    return best


@inline
def _random_vertex(fan: Fan, sweep: _Sweep) -> int:
    state, order = sweep.state[0], sweep.order
    while True:
        other = state.drawn + random_below(sweep.random, len(order) - state.drawn)
        vertex = order[other]
        if fan.standing[vertex] >= 0:
            return vertex
        order[other] = order[state.drawn]
        state.drawn += 1


@inline
def _cheap_fan_work(graph: Adjacency, x: int, k: int) -> int:
    return _ARCS_PER_PATH * k + 4 * len(row_of(graph, x))


@kernel
def _sweep(forward: Adjacency, backward: Adjacency, fan: Fan, sweep: _Sweep, k: int) -> bool:
    """Grow T until it is everything (True) or a fan falls short (False).

    Random vertices spread T evenly, which keeps searches short on any graph. Vertices next to the
    newest members can adopt their paths, which is far cheaper on rings and meshes but has no such
    guarantee. So the second kind runs on credit that the first kind earns.
    """
    state = sweep.state[0]
    clear_paths(fan)
    while True:
        _admit_neighbours(backward, fan, sweep, k)
        if state.outside == 0:
            return True
        x = _nearby_vertex(backward, fan, sweep) if state.credit > 0 else _NONE
        is_random = x == _NONE
        if is_random:
            clear_paths(fan)
            x = _random_vertex(fan, sweep) if state.urgent == _NONE else state.urgent
            state.urgent = _NONE
        before = fan.state[0].work
        if fan.standing[x] < k and grow_fan(forward, fan, x, k) < k:
            return False
        extra = fan.state[0].work - before - _cheap_fan_work(forward, x, k)
        state.credit = extra if is_random else state.credit - extra
        _join(fan, sweep, x)


@kernel
def _all_have_fans(graph: Adjacency, fan: Fan, members: Array, sources: Array, k: int) -> bool:
    """Whether each source has a fan of k paths to T, which starts as `members` and ends empty.

    Paths that were hard to find are kept for the next source. A source whose paths were easy joins
    T instead.
    """
    for member in members:
        fan.standing[member] = MEMBER
    linked = True
    for x in sources:
        before = fan.state[0].work
        adopting = fan.state[0].touched > 0
        linked = grow_fan(graph, fan, int64(x), k) == k
        if not linked:
            break
        if not adopting and fan.state[0].work - before < _cheap_fan_work(graph, x, k):
            clear_paths(fan)
            fan.standing[x] = MEMBER
    for vertices in (members, sources):
        for vertex in vertices:
            fan.standing[vertex] = 0
    return linked


@kernel
def _mark_missing_arcs(graph: Adjacency, seeds: Array, missing: Array) -> int:
    count, work = 0, 0
    for source in range(len(seeds)):
        row = row_of(graph, seeds[source])
        for sink in range(len(seeds)):
            missing[source, sink] = source != sink and not row_holds(row, seeds[sink])
            count += missing[source, sink]
        work = add_work(work, len(seeds))
    return count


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
        self._seeds = np.empty(k, np.uint32)
        hub = int(degrees(network.forward).argmax())
        _choose_seeds(network.forward, hub, self._fan.standing, self._seeds)
        self._seeds.flags.writeable = False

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
        n, fan, seeds = self._network.n, self._fan, self._seeds
        for view in views(self._network):
            sweep = _Sweep(
                np.empty(n, np.uint32), np.arange(n, dtype=np.uint32), self._random, self._state
            )
            sweep.members[: len(seeds)] = seeds
            fan.standing[:] = 0
            fan.standing[seeds] = MEMBER
            self._state[0] = (len(seeds), 0, n - len(seeds), 0, 0, _NONE)
            while not _sweep(view.forward, view.backward, fan, sweep, self.k):
                yield self._failure(view)

    def delete(self, separation: Separation) -> None:
        """Go on sweeping the graph without the side that was just cut off."""
        cut, side = separation
        delete_vertices(self._fan, side)
        self._fan.standing[side] = MEMBER  # so that they are never drawn or admitted
        self._state["outside"] -= len(side)
        self._state["credit"] = 0
        # Until a hub is in T or gone, the fan of each small piece on it would scan its whole row.
        for vertex in cut[self._fan.standing[cut] >= 0]:
            if len(neighbours(self._network.forward, vertex)) > _HUB_RATIO * (len(cut) + len(side)):
                self._state["urgent"] = vertex

    def check_seeds(self) -> Iterator[Separation]:
        """The cuts between seeds: pair by pair for the first k, then by fans to those."""
        self._fan.standing[:] = 0
        yield from self._check_pairs()
        for view in views(self._network) if self.k < len(self._seeds) else ():
            clear_paths(self._fan)
            while not self._have_fans(view, self._seeds[: self.k], self._seeds[self.k :]):
                yield self._failure(view)

    def _check_pairs(self) -> Iterator[Separation]:
        """Check all pairs with one sink at a time. The last source becomes the next sink.

        That way the paths can be turned round and adopted again.
        """
        network, seeds = self._network, self._seeds[: self.k]
        forward, backward = views(network)[0], views(network)[-1]
        unchecked = np.empty((self.k, self.k), bool)  # [source, sink], as `forward` sees them
        if not _mark_missing_arcs(network.forward, seeds, unchecked):
            return
        sink = self.k  # none yet
        while (sinks := unchecked[: self.k, : self.k].sum(axis=0)).any():
            if sink >= self.k or not sinks[sink]:
                sink = int(sinks.argmax())
                clear_paths(self._fan)
            sources = np.flatnonzero(unchecked[: self.k, sink])
            sources = sources[np.argsort(unchecked[sources].sum(axis=1), kind="stable")]
            around_sink = neighbours(forward.backward, seeds[sink])
            while not self._have_fans(forward, around_sink, seeds[sources]):
                yield self._failure(forward)
            unchecked[:, sink] = False
            if not network.directed:
                unchecked[sink] = False
            reverse_paths(forward.forward, self._fan)
            forward, backward, unchecked, sink = backward, forward, unchecked.T, sources[-1]

    def _have_fans(self, view: View, members: Array, sources: Array) -> bool:
        sources.flags.writeable = False  # like `members`, so that one compiled version serves
        return _all_have_fans(view.forward, self._fan, members, sources, self.k)

    def _failure(self, view: View) -> Separation:
        separation = view.restore(blocking_cut(self._fan))
        clear_paths(self._fan)
        return separation
