"""The sweep of Even's test: growing T from the founders until it is everything or a fan fails.

A vertex with a fan of k paths to T cannot be cut off from all of T by fewer than k vertices, so it
may join T. Most have k arcs into T by the time they are looked at, and need no search.

The sweep under weights uses the same helpers. Its `fan` is a flow, and `links` add up `weights`.
"""

from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.exact.fan import (
    DELETED,
    Fan,
    cheap_fan_work,
    clear_paths,
    grow_fan,
    reset_fan,
)
from vc.algorithms.exact.flood import MOST_LACKING, flood
from vc.algorithms.network import Adjacency, Array, arc_count, row_of, vertex_count
from vc.algorithms.random import random_below, random_state
from vc.support.jit import add_work, inline, kernel, uint64
from vc.support.processor import prefetch

_NONE = -1
_RECENT_MEMBERS = 32
NO_LIMIT = 2**62
SETTLED = -(2**31)  # the links of a vertex that waits no more; counting on keeps them negative
_HUB_RATIO = 8
_PULL_RATIO = 4
_LEAST_PULL = 64  # a pull passes over all vertices, so it must spare pushing from one in this many
_SPARSE_RATIO = 3  # the mean degree over k
_LEAST_FLOOD = 64  # a flood starts once one vertex in this many has joined without a search
_MOST_FLOODS = 3  # in a sweep, as each one that stops early wastes a pull
_FIRST_CREDIT = 16  # arcs for each path of the first k fans
_ROWS_AHEAD = 8
_FETCHED = 16
_CACHED_VERTICES = 2**16  # in a smaller graph, fetching ahead costs more than it saves

_STATE = np.dtype(
    [
        ("joined", "i8"),
        ("announced", "i8"),  # members that their neighbours have counted
        ("pulled", "i8"),  # the members up to the end of the last pull
        ("outside", "i8"),
        ("drawn", "i8"),  # how much of `order` is shuffled and dealt with
        ("passed", "i8"),  # no vertex with a lower number is outside
        ("is_easy", "i8"),  # the last random vertex had a cheap fan
        ("credit", "i8"),  # work that may still go into vertices that are not drawn at random
        ("urgent", "i8"),  # a vertex to try before any other
        ("floods", "i8"),
        ("most_work", "i8"),  # of the fan; beyond it, the sweep gives up
        ("is_symmetric", "i8"),  # every arc has its reverse
    ]
)


class Sweep(NamedTuple):
    """The progress of a sweep, which also keeps the links of the fan's vertices up to date."""

    members: Array  # in order of joining, with the spare slot that a flood needs
    lacking: Array  # during a flood: the arcs into T that each vertex still needs
    order: Array  # shuffled as it is drawn from
    random: Array
    state: Array  # one row


def new_sweep(n: int, seed: int = 0) -> Sweep:
    """Room for graphs of up to n vertices."""
    return Sweep(
        members=np.empty(n + 1, np.uint32),
        lacking=np.empty(n, np.uint8),
        order=np.empty(n, np.uint32),
        random=random_state(seed),
        state=np.zeros(1, _STATE),
    )


@inline
def join(fan: Any, sweep: Sweep, vertex: int) -> None:
    state = sweep.state[0]
    fan.is_member[vertex], fan.vertices[vertex].links = True, SETTLED
    sweep.members[uint64(state.joined)] = vertex
    state.joined += 1
    state.outside -= 1


@inline
def start_members(fan: Any, sweep: Sweep, n: int, founders: Array) -> None:
    """Make the founders the only members of T."""
    for vertex in range(n):
        sweep.order[vertex] = vertex
    state = sweep.state[0]
    state.joined = state.announced = state.pulled = state.drawn = state.passed = state.credit = 0
    state.outside, state.urgent, state.floods, state.most_work = n, _NONE, 0, NO_LIMIT
    for founder in founders:
        join(fan, sweep, founder)


@kernel
def start_sweep(fan: Fan, sweep: Sweep, n: int, founders: Array) -> None:
    reset_fan(fan, n)
    start_members(fan, sweep, n, founders)


@inline
def is_sparse(graph: Adjacency, k: int) -> bool:
    """Tell whether degrees are so near k that a sweep has to read most arcs."""
    return arc_count(graph) <= _SPARSE_RATIO * k * vertex_count(graph)


@inline
def start_near_founders(sweep: Sweep, k: int) -> None:
    """Have a new sweep try the founders' neighbours before any random vertex.

    In a sparse graph, the search from a random vertex covers much of it before it meets so small
    a T. On a ring, a few neighbours are enough to let all others in without a search.
    """
    sweep.state[0].credit, sweep.state[0].is_easy = _FIRST_CREDIT * k * k, False


@inline
def _fetch_for_next_pushes(backward: Adjacency, fan: Any, sweep: Sweep) -> None:
    """Start the loads of the next pushes, each a step further the sooner its turn comes."""
    state = sweep.state[0]
    if state.announced + _ROWS_AHEAD < state.joined:
        members, at = sweep.members, uint64(state.announced)
        prefetch(backward.offsets, members[at + uint64(_ROWS_AHEAD)])
        prefetch(backward.targets, backward.offsets[members[at + uint64(_ROWS_AHEAD // 2)]])
        for neighbour in row_of(backward, members[at + uint64(1)])[:_FETCHED]:
            prefetch(fan.vertices, neighbour)


@inline
def _push(backward: Adjacency, fan: Any, sweep: Sweep, k: int, weights: Array | None) -> None:
    """The next member tells its neighbours that it is in T."""
    state = sweep.state[0]
    member = sweep.members[uint64(state.announced)]
    # The pull that admitted it has counted it for all later vertices.
    last = member if state.announced < state.pulled else DELETED
    state.announced += 1
    row = row_of(backward, member)
    for neighbour in row:
        if neighbour > last:
            break
        vertex = fan.vertices[neighbour]
        gain = 1 if weights is None else weights[member] * (vertex.links >= 0)
        vertex.links, vertex.anchor = vertex.links + gain, member
        if vertex.links >= k:
            join(fan, sweep, neighbour)
    fan.state[0].work = add_work(fan.state[0].work, len(row))
    if weights is None and vertex_count(backward) > _CACHED_VERTICES:
        _fetch_for_next_pushes(backward, fan, sweep)


@inline
def _pull(forward: Adjacency, fan: Any, sweep: Sweep, k: int, weights: Array | None) -> None:
    """Have each outside vertex count its arcs into T afresh, up to k.

    Rows are sorted, so those that this pass has admitted come first, and most arcs stay unread.
    """
    state, n = sweep.state[0], vertex_count(forward)
    state.announced = state.joined
    for number in range(n):
        vertex = fan.vertices[number]
        if vertex.links >= 0:
            prefetch(forward.targets, forward.offsets[uint64(min(number + _ROWS_AHEAD, n))])
            links, anchor, read = 0, vertex.anchor, 0
            for neighbour in row_of(forward, number):
                gain = 1 if weights is None else weights[neighbour]
                links, read = links + gain * fan.is_member[neighbour], read + 1
                anchor = neighbour if fan.is_member[neighbour] else anchor
                if links >= k:
                    join(fan, sweep, number)
                    break
            else:
                vertex.links, vertex.anchor = links, anchor
            fan.state[0].work = add_work(fan.state[0].work, read)
    state.pulled = state.joined


@inline
def _pulling_pays(state: Any, outside: int, n: int) -> bool:
    """Tell whether to pull. While T spreads fast, a first pull admits most of what it reads."""
    waiting = state.joined - state.announced
    ratio = 1 if state.announced < state.pulled else _PULL_RATIO
    return waiting * ratio > outside and waiting * _LEAST_PULL > n


@inline
def _flooding_pays(graph: Adjacency, state: Any, admitted: int, k: int) -> bool:
    """Tell whether T, which has just `admitted` so many without a search, should be let run."""
    if admitted * _LEAST_FLOOD < vertex_count(graph) or state.floods == _MOST_FLOODS:
        return False
    # The members of a pull are counted in part already, which a flood does not know of.
    return state.announced >= state.pulled and k <= MOST_LACKING and is_sparse(graph, k)


@inline
def _flood(forward: Adjacency, backward: Adjacency, fan: Any, sweep: Sweep, k: int) -> None:
    """Push until no member waits, with a byte for each vertex in place of its whole struct."""
    state, lacking, n = sweep.state[0], sweep.lacking, vertex_count(backward)
    for vertex in range(n):
        links = fan.vertices[vertex].links
        lacking[vertex] = 0 if links < 0 else max(k - links, 1)
    joined, work = flood(backward, lacking, sweep.members, state.announced, state.joined)
    for vertex in range(n):
        if lacking[vertex] == 0 and fan.vertices[vertex].links >= 0:
            fan.is_member[vertex], fan.vertices[vertex].links = True, SETTLED
    state.outside -= joined - state.joined
    state.joined, state.floods = joined, state.floods + 1
    fan.state[0].work += work
    _pull(forward, fan, sweep, k, None)  # gives those left outside their links and anchors


@inline
def admit_neighbours(
    forward: Adjacency, backward: Adjacency, fan: Any, sweep: Sweep, k: int, weights: Array | None
) -> None:
    """Bring in every vertex with k arcs into T, from whichever end of those arcs is cheaper."""
    state = sweep.state[0]
    joined_before = state.joined
    while state.announced < state.joined and state.outside:
        if _pulling_pays(state, state.outside, vertex_count(forward)):
            _pull(forward, fan, sweep, k, weights)
        elif weights is None and _flooding_pays(forward, state, state.joined - joined_before, k):
            _flood(forward, backward, fan, sweep, k)
        else:
            _push(backward, fan, sweep, k, weights)


@inline
def lower_k(fan: Fan, sweep: Sweep, n: int, k: int) -> None:
    """Lower k to the paths of the blocked fan. Its source joins, and they stay for adoption."""
    join(fan, sweep, fan.state[0].source)
    for vertex in range(n):
        if fan.vertices[vertex].links >= k:
            join(fan, sweep, vertex)


@inline
def nearby_vertex(backward: Adjacency, fan: Any, sweep: Sweep) -> int:
    """The best-linked outside neighbour of the newest member that has one."""
    state = sweep.state[0]
    best, most = _NONE, -1
    for index in range(state.joined - 1, max(state.joined - _RECENT_MEMBERS, 0) - 1, -1):
        row = row_of(backward, sweep.members[index])
        state.credit -= len(row)
        for neighbour in row:
            if fan.vertices[neighbour].links > most:
                best, most = neighbour, fan.vertices[neighbour].links
        if best != _NONE or state.credit <= 0:
            break
    return best


@inline
def random_vertex(fan: Any, sweep: Sweep, n: int) -> int:
    state, order = sweep.state[0], sweep.order
    while True:
        other = state.drawn + random_below(sweep.random, n - state.drawn)
        vertex = order[other]
        if fan.vertices[vertex].links >= 0:
            return vertex
        order[other] = order[state.drawn]
        state.drawn += 1


@inline
def _next_in_order(graph: Adjacency, fan: Fan, sweep: Sweep) -> int:
    """Give the next outside vertex, and prefetch what the fans of the following ones will read."""
    state, last = sweep.state[0], vertex_count(graph) - 1
    while fan.vertices[uint64(state.passed)].links < 0:
        state.passed += 1
    for neighbour in row_of(graph, min(state.passed + 2, last))[:_FETCHED]:
        prefetch(fan.vertices, neighbour)
        prefetch(fan.is_member, neighbour)
        prefetch(graph.offsets, neighbour)
    for neighbour in row_of(graph, min(state.passed + 1, last))[:_FETCHED]:
        prefetch(fan.vertices, fan.vertices[neighbour].anchor)
        prefetch(graph.targets, graph.offsets[neighbour])
    return state.passed


@inline
def _admit_along_paths(fan: Fan, sweep: Sweep, k: int) -> None:
    """Let in vertices on the paths of the newest member's fan, from their far ends on.

    Each has a way back to that member, and so needs only k - 1 neighbours in T. No member may lie
    inside a path, and the links must count all members but the newest.
    """
    admitted_all = True
    for end in fan.touched[: fan.state[0].touched]:
        if fan.is_member[end]:
            vertex, links_needed = fan.vertices[end].predecessor, k - 1
            while vertex >= 0 and fan.vertices[vertex].links >= max(links_needed, 0):
                join(fan, sweep, vertex)  # and is a neighbour that the next has not counted yet
                vertex, links_needed = fan.vertices[vertex].predecessor, k - 2
            admitted_all &= vertex < 0 or fan.is_member[vertex]
    if admitted_all:  # so the paths are of no use to the next source
        clear_paths(fan)


@kernel
def grow_members(forward: Adjacency, backward: Adjacency, fan: Fan, sweep: Sweep, k: int) -> bool:
    """Grow T until it is everything or the work runs out (True), or a fan falls short (False).

    Random vertices spread T evenly, which keeps searches short on any graph. Others are far cheaper
    but have no such guarantee, so they run on credit that the random ones earn. After a costly fan
    those are vertices next to the newest members, which can adopt their paths on a ring or mesh.
    After a cheap one they are the vertices in order, whose rows need not be waited for.
    """
    state = sweep.state[0]
    while True:
        admit_neighbours(forward, backward, fan, sweep, k, None)
        if state.outside == 0 or fan.state[0].work > state.most_work:
            return True
        x = _NONE
        if state.credit > 0 and state.is_easy:
            x = _next_in_order(forward, fan, sweep)
        elif state.credit > 0:
            x = nearby_vertex(backward, fan, sweep)
        is_random = x == _NONE
        if is_random or state.is_easy:
            clear_paths(fan)
        adopts = fan.state[0].touched > 0
        if is_random:
            x, state.urgent = state.urgent, _NONE
            if x == _NONE or fan.vertices[x].links < 0:
                x = random_vertex(fan, sweep, vertex_count(forward))
        before = fan.state[0].work
        is_linked = fan.vertices[x].links >= k or grow_fan(forward, fan, x, k) >= k
        extra = fan.state[0].work - before - cheap_fan_work(forward, x, k)
        if is_random:
            state.is_easy, state.credit = extra < 0, abs(extra)
        else:
            state.credit -= extra
        if not is_linked:
            return False
        join(fan, sweep, x)
        if state.is_symmetric and not adopts:
            _admit_along_paths(fan, sweep, k)


@inline
def leave_out(graph: Adjacency, fan: Fan, sweep: Sweep, side: Array, cut: Array) -> None:
    """Let the sweep go on without the side that was just cut off."""
    state = sweep.state[0]
    for vertex in side:
        fan.vertices[vertex].stamp, fan.vertices[vertex].links = DELETED, SETTLED
    state.outside, state.credit = state.outside - len(side), 0
    # Until a hub is in T or gone, the fan of each small piece on it would scan its whole row.
    for vertex in cut:
        is_hub = len(row_of(graph, vertex)) > _HUB_RATIO * (len(side) + len(cut))
        if is_hub and fan.vertices[vertex].links >= 0:
            state.urgent = vertex
