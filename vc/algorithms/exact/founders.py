"""The founders of Even's test: choosing them, and looking for a small cut between two of them."""

from typing import NamedTuple

import numpy as np

from vc.algorithms.exact.fan import (
    STEP,
    Fan,
    cheap_fan_work,
    clear_paths,
    grow_fan,
    reset_fan,
    reverse_paths,
)
from vc.algorithms.network import Adjacency, Array, Network, row_of, vertex_count
from vc.support.jit import add_work, inline, int64, kernel

# The direction in which a fan fell short.
FORWARD, BACKWARD, NEITHER = 0, 1, -1
_NONE = -1
_CANDIDATES = 32  # at most, for each founder
_FEW_NEIGHBOURS = 48  # of a hub; with more, reading all their rows costs too much
_SHORT_PATH = 16  # vertices
_CHOSEN = -(2**31)  # counting on from here stays negative


class Founders(NamedTuple):
    """The founders, and room to check them. The tables go by position among the founders."""

    vertices: Array
    is_unchecked: Array  # [source, sink]
    unchecked: Array  # [direction, sink]: the number of its sources
    sources: Array  # of one sink, as vertices
    anchored: Array
    steps: Array


def new_founders(n: int, most: int) -> Founders:
    """Room for up to `most` founders, in graphs of up to this size."""
    return Founders(
        vertices=np.empty(most, np.uint32),
        is_unchecked=np.empty((most, most), bool),
        unchecked=np.empty((2, most), np.int64),
        sources=np.empty(most, np.uint32),
        anchored=np.empty(n, np.uint32),
        steps=np.empty(n, STEP),
    )


@kernel
def hub_of(graph: Adjacency) -> int:
    hub, most = 0, 0
    for vertex in range(vertex_count(graph)):
        if len(row_of(graph, vertex)) > most:
            hub, most = vertex, len(row_of(graph, vertex))
    return hub


@inline
def _count_arcs_of(graph: Adjacency, fan: Fan, vertex: int) -> None:
    for neighbour in row_of(graph, vertex):
        fan.vertices[neighbour].links += 1


@kernel
def choose_founders(network: Network, fan: Fan, hub: int, founders: Array) -> None:
    """A hub and neighbours of it with many arcs among them, so that few pairs are left to check."""
    graph, vertices = network.forward, fan.vertices
    around = row_of(graph, hub)
    candidates = around[:: 1 + len(around) // (_CANDIDATES * len(founders))]
    for candidate in candidates:
        vertices[candidate].links = 0
    # In a sparse digraph most of the hub's neighbours are strangers to each other. So the few that
    # are close get a lead, and arcs count in both directions.
    favours_close = network.directed and len(around) <= _FEW_NEIGHBOURS
    if favours_close:
        for candidate in candidates:
            _count_arcs_of(graph, fan, candidate)
    chosen, work = hub, 0
    for index in range(len(founders)):
        founders[index] = chosen
        vertices[chosen].links = _CHOSEN
        _count_arcs_of(graph, fan, chosen)
        if favours_close:
            _count_arcs_of(network.backward, fan, chosen)
        best = -1
        for candidate in candidates:
            score = (int64(vertices[candidate].links) << 32) + len(row_of(graph, candidate))
            if score > best:
                best, chosen = score, candidate
        work = add_work(work, len(candidates))


@inline
def _share_enough(into_sink: Array, fan: Fan, k: int, place: int) -> bool:
    """Tell whether common neighbours settle a pair, whose earlier founder has this place.

    A cut shows with the first founder that it leaves in the graph. So each founder before that
    place stands for a path, and may be on no other.
    """
    wanted = k - place
    for neighbour in into_sink:
        wanted -= fan.is_member[neighbour] and fan.vertices[neighbour].links <= k - place
        if wanted == 0:
            return True
    return False


@kernel
def list_pairs(network: Network, fan: Fan, founders: Founders, k: int) -> None:
    """Mark the pairs among the first k founders that need a fan. Resets the fan."""
    graph, first = network.forward, founders.vertices[:k]
    reset_fan(fan, vertex_count(graph))
    for place in range(k):
        fan.vertices[first[place]].links = k - place
    work = 0
    for source in range(k):
        row = row_of(graph, first[source])
        for neighbour in row:
            fan.is_member[neighbour] = True
        for sink in range(k):
            is_open = sink != source and not fan.is_member[first[sink]]
            if is_open and (network.directed or source < sink):
                into_sink = row_of(network.backward, first[sink])
                is_open = not _share_enough(into_sink, fan, k, min(source, sink))
            elif is_open:
                is_open = founders.is_unchecked[sink, source]
            founders.is_unchecked[source, sink] = is_open
        for neighbour in row:
            fan.is_member[neighbour] = False
        work = add_work(work, k * len(row))
    for founder in first:
        fan.vertices[founder].links = 0


@inline
def _lay_anchors(backward: Adjacency, fan: Fan, members: Array, arcs: int, anchored: Array) -> int:
    """Search back from T along about so many arcs, for the fans to meet. Counts what it finds."""
    count, index = 0, -len(members)
    while index < count and arcs > 0:
        anchor = members[index] if index < 0 else anchored[index]
        for neighbour in row_of(backward, anchor):
            vertex = fan.vertices[neighbour]
            if vertex.links == 0 and not fan.is_member[neighbour]:
                vertex.links, vertex.anchor, anchored[count] = 1, anchor, neighbour
                count += 1
        index, arcs = index + 1, arcs - len(row_of(backward, anchor))
    return count


@inline
def _is_cheap_to_find_again(graph: Adjacency, fan: Fan, x: int, k: int, work_before: int) -> bool:
    """Tell whether the next source is better off without the paths that x has just got.

    That is also so where short paths lie in a search that spread like a tree. Kept paths would
    block the anchors there, and each step back along one would cost the next search a level.
    """
    state = fan.state[0]
    work = state.work - work_before
    if work < cheap_fan_work(graph, x, k):
        return True
    return state.touched < _SHORT_PATH * k and 2 * state.entries > work


@kernel
def _all_have_fans(
    forward: Adjacency,
    backward: Adjacency,
    fan: Fan,
    founders: Founders,
    members: Array,
    sources: Array,
    k: int,
    keep_ends: bool,
) -> bool:
    """Whether each source has a fan of k paths to T, which starts as `members` and ends empty.

    Paths that were hard to find are kept for the next source. With `keep_ends` their source stays
    out of T, so that they go on ending in `members`.
    """
    for member in members:
        fan.is_member[member] = True
    # As in any search from both ends, the work on the two sides is least where it is equal.
    n = vertex_count(forward)
    arcs = min(int64(2 * np.sqrt(n * k * len(sources))), n // 4)
    anchored = _lay_anchors(backward, fan, members, arcs, founders.anchored)
    linked = True
    for x in sources:
        before = fan.state[0].work
        adopting = fan.state[0].touched > 0
        linked = grow_fan(forward, fan, int64(x), k) == k
        if not linked:
            break
        is_easy = not adopting and _is_cheap_to_find_again(forward, fan, x, k, before)
        if is_easy:
            clear_paths(fan)
        fan.is_member[x] = is_easy or not keep_ends
    for vertex in founders.anchored[:anchored]:
        fan.vertices[vertex].links = 0
    for member in members:
        fan.is_member[member] = False
    for source in sources:
        fan.is_member[source] = False
    return linked


@inline
def _pair(direction: int, source: int, sink: int) -> tuple[int, int]:
    return (source, sink) if direction == FORWARD else (sink, source)


@inline
def _count_unchecked(founders: Founders, k: int) -> None:
    for sink in range(k):
        founders.unchecked[FORWARD, sink] = founders.unchecked[BACKWARD, sink] = 0
    for source in range(k):
        for sink in range(k):
            founders.unchecked[FORWARD, sink] += founders.is_unchecked[source, sink]
            founders.unchecked[BACKWARD, source] += founders.is_unchecked[source, sink]


@inline
def _busiest_sink(founders: Founders, direction: int, k: int) -> int:
    busiest, most = _NONE, 0
    for sink in range(k):
        if founders.unchecked[direction, sink] > most:
            busiest, most = sink, founders.unchecked[direction, sink]
    return busiest


@inline
def _list_sources(founders: Founders, direction: int, sink: int, k: int) -> int:
    """List a sink's unchecked sources, and give the last.

    That one has the most pairs left, and so makes the best next sink.
    """
    count, last, last_slot = 0, _NONE, 0
    for source in range(k):
        if founders.is_unchecked[_pair(direction, source, sink)]:
            left = founders.unchecked[1 - direction]
            if last == _NONE or left[source] >= left[last]:
                last, last_slot = source, count
            founders.sources[count] = founders.vertices[source]
            count += 1
    founders.sources[last_slot] = founders.sources[count - 1]
    founders.sources[count - 1] = founders.vertices[last]
    return last


@inline
def _mark_checked(founders: Founders, direction: int, sink: int, k: int) -> None:
    for source in range(k):
        founders.unchecked[1 - direction, source] -= founders.is_unchecked[
            _pair(direction, source, sink)
        ]
        founders.is_unchecked[_pair(direction, source, sink)] = False
    founders.unchecked[direction, sink] = 0


@inline
def rows_for(network: Network, direction: int) -> tuple[Adjacency, Adjacency]:
    if direction == FORWARD:
        return network.forward, network.backward
    return network.backward, network.forward


@inline
def _check_pairs(network: Network, fan: Fan, founders: Founders, k: int) -> int:
    """Check the pairs one sink at a time. Its last source is the next sink, in reverse.

    So the paths between the two can be turned round and adopted.
    """
    _count_unchecked(founders, k)
    direction, sink = FORWARD, _NONE
    while True:
        if sink == _NONE or founders.unchecked[direction, sink] == 0:
            sink = _busiest_sink(founders, direction, k)
            clear_paths(fan)
            if sink == _NONE:
                return NEITHER
        forward, backward = rows_for(network, direction)
        last = _list_sources(founders, direction, sink, k)
        sources = founders.sources[: founders.unchecked[direction, sink]]
        around_sink = row_of(backward, founders.vertices[sink])
        if not _all_have_fans(forward, backward, fan, founders, around_sink, sources, k, True):
            return direction if network.directed else FORWARD
        _mark_checked(founders, direction, sink, k)
        if not network.directed:
            _mark_checked(founders, 1 - direction, sink, k)
        reverse_paths(forward, fan, founders.steps)
        direction, sink = 1 - direction, last


@kernel
def check_founders(network: Network, fan: Fan, founders: Founders, count: int, k: int) -> int:
    """Look for a cut below k: pair by pair among the first k founders, then by fans to those.

    Gives the direction in which a fan fell short. Call `list_pairs` first; k may fall after that.
    """
    short = _check_pairs(network, fan, founders, k)
    for direction in range(1 + network.directed):
        if short == NEITHER and k < count:
            forward, backward = rows_for(network, direction)
            clear_paths(fan)
            first, others = founders.vertices[:k], founders.vertices[k:count]
            if not _all_have_fans(forward, backward, fan, founders, first, others, k, False):
                short = direction
    return short
