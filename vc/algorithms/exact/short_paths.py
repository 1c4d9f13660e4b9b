"""Disjoint s–t paths of the least total length: a flow of minimum cost.

One predecessor per vertex describes the paths. Dijkstra's search under potentials finds the length
that one more path adds, and a depth-first search then takes all the paths of that length that it
can. After each path, those found so far are the shortest of their number.

Where s has many arcs, a search must not read them all. So the potentials start as the distances to
t, and an arc of s is opened only once a path through it could be short enough.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network, neighbours, row_of
from vc.support.jit import add_work, inline, int64, kernel

HOPS = np.empty(0, np.int64)  # as lengths: each arc has 1

_FREE = -1
_FEW_PATHS = 16  # their searches cost less than one for the distances to t would
_FARTHEST = 2**59  # greater distances to t count as this, so that no sum overflows
# `arrival` is the length of the arc from the predecessor. `to_t` is that of the arc on which a path
# leaves it for t, or _FREE.
_VERTEX = np.dtype(
    [(name, "i8") for name in ("predecessor", "arrival", "to_t", "potential", "distance", "stamp")]
)
_FRAME = np.dtype([("vertex", "i8"), ("step", "i8")])
_ENTRY = np.dtype([("distance", "i8"), ("vertex", "i8")])
_STATE = np.dtype([("open", "i8"), ("opened", "i8")])


class Route(NamedTuple):
    length: int
    vertices: list[int]


class _Flow(NamedTuple):
    graph: Adjacency
    lengths: Array
    s: int
    t: int
    vertices: Array
    heap: Array
    settled: Array
    stack: Array
    first_arcs: (
        Array  # of s: so many `open` ones that no path uses, and from `opened` on the others
    )
    least_costs: Array  # of those that are not opened yet, which ascend; less the potential of s
    state: Array  # one row


@inline
def _push(heap: Array, size: int, distance: int, vertex: int) -> None:
    while size and heap[(size - 1) >> 1].distance > distance:
        heap[size] = heap[(size - 1) >> 1]
        size = (size - 1) >> 1
    heap[size].distance, heap[size].vertex = distance, vertex


@inline
def _pop(heap: Array, size: int) -> tuple[int, int]:
    """Take the nearest entry. `size` is that without it."""
    distance, vertex, at = heap[0].distance, heap[0].vertex, 0
    while 2 * at + 1 < size:
        child = 2 * at + 1
        child += child + 1 < size and heap[child + 1].distance < heap[child].distance
        if heap[child].distance >= heap[size].distance:
            break
        heap[at], at = heap[child], child
    heap[at] = heap[size]
    return distance, vertex


@inline
def _exit_of(flow: _Flow, vertex: int) -> int:
    """Give the vertex from which a search leaves this one: on a path, the one before it."""
    before = flow.vertices[vertex].predecessor
    return vertex if before == _FREE else before


@inline
def _arc(flow: _Flow, tail: int, index: int) -> int:
    return flow.first_arcs[index] if tail == flow.s else flow.graph.offsets[tail] + index


@inline
def _length(flow: _Flow, tail: int, index: int) -> int:
    """Give the length of one of a vertex's arcs. Index -1 stays at the vertex."""
    if index < 0:
        return 0
    return flow.lengths[_arc(flow, tail, index)] if len(flow.lengths) else 1


@inline
def _step(flow: _Flow, vertex: int, index: int) -> tuple[int, int]:
    """Give the next vertex, and the reduced cost. Index -1 goes back through the predecessor."""
    leaving, own = _exit_of(flow, vertex), flow.vertices[vertex]
    head = leaving if index < 0 else int64(flow.graph.targets[_arc(flow, leaving, index)])
    if head == flow.t and flow.vertices[leaving].to_t != _FREE:
        head = flow.s  # that arc is in use, and nobody steps to s
    length = _length(flow, leaving, index) - own.arrival
    return head, length + own.potential - flow.vertices[head].potential


@inline
def _step_count(flow: _Flow, vertex: int) -> int:
    if vertex == flow.s:
        return flow.state[0].open
    leaving = _exit_of(flow, vertex)
    if leaving == flow.s:  # going back there leads nowhere new
        return -1
    return len(row_of(flow.graph, leaving))


@inline
def _close_used_arcs(flow: _Flow) -> None:
    state, kept = flow.state[0], 0
    for arc in flow.first_arcs[: state.open]:
        if flow.vertices[flow.graph.targets[arc]].predecessor != flow.s:
            flow.first_arcs[kept], kept = arc, kept + 1
    state.open = kept


@inline
def _must_open_arc(flow: _Flow, size: int) -> bool:
    """Tell whether the next arc of s could lead as near as anything in the heap is."""
    opened = flow.state[0].opened
    if opened == len(flow.first_arcs):
        return False
    least = flow.least_costs[opened] + flow.vertices[flow.s].potential
    return size == 0 or least <= flow.heap[0].distance


@kernel
def _raise_potentials(flow: _Flow, stamp: int) -> bool:
    """Make the shortest ways to t cost 0. False if there is none."""
    vertices, target, state = flow.vertices, flow.vertices[flow.t], flow.state[0]
    vertices[flow.s].stamp, vertices[flow.s].distance = stamp, 0
    _push(flow.heap, 0, 0, flow.s)
    size, count, work = 1, 0, 0
    while True:
        if count and _must_open_arc(flow, size):
            distance, vertex, first = 0, flow.s, state.open
            flow.first_arcs[state.open] = flow.first_arcs[state.opened]
            state.open, state.opened = state.open + 1, state.opened + 1
        elif size == 0:
            return False
        else:
            size -= 1
            (distance, vertex), first = _pop(flow.heap, size), -1
            if target.stamp == stamp and target.distance <= distance:
                for done in flow.settled[:count]:
                    vertices[done].potential += vertices[done].distance - target.distance
                return True
            if distance > vertices[vertex].distance:
                continue
            flow.settled[count], count = vertex, count + 1
        steps = _step_count(flow, vertex)
        for index in range(first, steps):
            head, cost = _step(flow, vertex, index)
            is_nearer = vertices[head].stamp != stamp or distance + cost < vertices[head].distance
            if is_nearer and head != flow.s:
                vertices[head].stamp, vertices[head].distance = stamp, distance + cost
                _push(flow.heap, size, distance + cost, head)
                size += 1
        work = add_work(work, steps - first)


@inline
def _augment(flow: _Flow, depth: int) -> None:
    """Add the path that the stack holds, whose last step leads on to t."""
    head = flow.t
    for index in range(depth, -1, -1):
        frame = flow.stack[index]
        came_from = _exit_of(flow, frame.vertex)
        length = _length(flow, came_from, frame.step - 1)
        if head == flow.t:
            flow.vertices[came_from].to_t = length
        else:
            flow.vertices[head].predecessor = _FREE if came_from == head else came_from
            flow.vertices[head].arrival = length
        head = frame.vertex


@inline
def _take_free_ways(flow: _Flow, stamp: int, wanted: int) -> int:
    """Add up to `wanted` paths whose steps all cost 0, and give their count."""
    flow.vertices[flow.s].stamp = stamp
    flow.stack[0].vertex, flow.stack[0].step = flow.s, -1
    depth, taken, work = 0, 0, 0
    while depth >= 0 and taken < wanted:
        frame = flow.stack[depth]
        work = add_work(work, 1)
        if frame.step >= _step_count(flow, frame.vertex):
            depth -= 1
            continue
        head, cost = _step(flow, frame.vertex, frame.step)
        frame.step += 1
        if cost == 0 and head == flow.t:
            _augment(flow, depth)
            depth, taken = 0, taken + 1
        elif cost == 0 and flow.vertices[head].stamp != stamp:
            depth += 1
            flow.vertices[head].stamp = stamp
            flow.stack[depth].vertex, flow.stack[depth].step = head, -1
    return taken


@kernel
def _route(flow: _Flow, wanted: int) -> None:
    stamp = 1
    while wanted and _raise_potentials(flow, stamp):
        wanted -= _take_free_ways(flow, stamp + 1, wanted)
        _close_used_arcs(flow)
        stamp += 2


def _new_flow(graph: Adjacency, lengths: Array, s: int, t: int, potentials: Array) -> _Flow:
    n = len(potentials)
    vertices = np.zeros(n, _VERTEX)
    vertices["predecessor"] = vertices["to_t"] = _FREE
    vertices["potential"] = potentials
    arcs = np.arange(graph.offsets[s], graph.offsets[s + 1])
    costs = (lengths[arcs] if len(lengths) else 1) - potentials[graph.targets[arcs]]
    order = np.argsort(costs, kind="stable")
    heap, stack = np.empty(len(graph.targets) + n, _ENTRY), np.empty(n, _FRAME)
    room = heap, np.empty(n, np.int32), stack
    return _Flow(
        graph, lengths, s, t, vertices, *room, arcs[order], costs[order], np.zeros(1, _STATE)
    )


def _distances_to(network: Network, lengths: Array, t: int, s: int) -> Array:
    """Give each vertex's distance to t on ways that avoid s, up to _FARTHEST; and 0 for s."""
    backward_lengths = lengths[np.argsort(network.forward.targets, kind="stable")]
    search = _new_flow(network.backward, backward_lengths, t, s, np.zeros(network.n, np.int64))
    vertices = search.vertices
    vertices["to_t"] = 0  # no arc into s is free, so the search goes on to the distance given to s
    vertices["stamp"][s], vertices["distance"][s] = 1, _FARTHEST
    _raise_potentials(search, 1)
    distances = np.where(vertices["stamp"] == 1, vertices["distance"], _FARTHEST)
    distances[s] = 0
    return np.minimum(distances, _FARTHEST)


def shortest_disjoint_paths(
    network: Network, s: int, t: int, lengths: Array = HOPS, count: int | None = None
) -> list[Route]:
    """Find `count` paths, or as many as there are, shortest first. An edge from s to t is one.

    `lengths` has a whole number for each forward arc.
    """
    n, graph, last_vertices = network.n, network.forward, neighbours(network.backward, t)
    most = min(len(neighbours(graph, s)), len(last_vertices), n if count is None else count)
    potentials = np.zeros(n, np.int64)
    if not len(lengths):
        potentials[t] = 1  # a search can then stop at a neighbour of t, and need not end its layer
    elif most > _FEW_PATHS:
        potentials -= _distances_to(network, lengths, t, s)
    flow = _new_flow(graph, lengths, s, t, potentials)
    _route(flow, most)
    vertices = flow.vertices
    before, routes = vertices["predecessor"], []
    for last in last_vertices[vertices["to_t"][last_vertices] != _FREE].tolist():
        path = [t, last]
        while path[-1] != s:
            path.append(int(before[path[-1]]))
        length = vertices["to_t"][last] + vertices["arrival"][path].sum()
        routes.append(Route(int(length), path[::-1]))
    return sorted(routes, key=lambda route: (route.length, len(route.vertices)))
