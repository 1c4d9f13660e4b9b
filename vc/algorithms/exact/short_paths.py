"""Disjoint s–t paths of the least total length: a flow of minimum cost.

One predecessor per vertex describes the paths. Dijkstra's search under potentials finds the length
that one more path adds, and a depth-first search then takes all the paths of that length that it
can. After each path, those found so far are the shortest of their number.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network, neighbours, row_of
from vc.support.jit import add_work, inline, int64, kernel

HOPS = np.empty(0, np.int64)  # as lengths: each arc has 1

_FREE = -1
# `arrival` is the length of the arc from the predecessor. `to_t` is that of the arc on which a path
# leaves it for t, or _FREE.
_VERTEX = np.dtype(
    [(name, "i8") for name in ("predecessor", "arrival", "to_t", "potential", "distance", "stamp")]
)
_FRAME = np.dtype([("vertex", "i8"), ("step", "i8")])
_ENTRY = np.dtype([("distance", "i8"), ("vertex", "i8")])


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
    """Whoever enters a vertex on a path goes back along its edge, and leaves from there."""
    before = flow.vertices[vertex].predecessor
    return vertex if before == _FREE else before


@inline
def _length(flow: _Flow, tail: int, index: int) -> int:
    """Give the length of one of a vertex's arcs. Index -1 stays at the vertex."""
    if index < 0:
        return 0
    return flow.lengths[flow.graph.offsets[tail] + index] if len(flow.lengths) else 1


@inline
def _step(flow: _Flow, vertex: int, index: int) -> tuple[int, int]:
    """Give the next vertex, and the reduced cost. Index -1 goes back through the predecessor."""
    leaving, own = _exit_of(flow, vertex), flow.vertices[vertex]
    head = leaving if index < 0 else int64(row_of(flow.graph, leaving)[index])
    if head == flow.t and flow.vertices[leaving].to_t != _FREE:
        head = flow.s  # that arc is in use, and nobody steps to s
    length = _length(flow, leaving, index) - own.arrival
    return head, length + own.potential - flow.vertices[head].potential


@inline
def _step_count(flow: _Flow, vertex: int) -> int:
    """Going back to s leads nowhere new."""
    leaving = _exit_of(flow, vertex)
    return -1 if leaving == flow.s != vertex else len(row_of(flow.graph, leaving))


@inline
def _raise_potentials(flow: _Flow, stamp: int) -> bool:
    """Make the shortest ways to t cost 0. False if there is none."""
    vertices, target = flow.vertices, flow.vertices[flow.t]
    vertices[flow.s].stamp, vertices[flow.s].distance = stamp, 0
    _push(flow.heap, 0, 0, flow.s)
    size, count, work = 1, 0, 0
    while size:
        size -= 1
        distance, vertex = _pop(flow.heap, size)
        if target.stamp == stamp and target.distance <= distance:
            for done in flow.settled[:count]:
                vertices[done].potential += vertices[done].distance - target.distance
            return True
        if distance > vertices[vertex].distance:
            continue
        flow.settled[count], count = vertex, count + 1
        steps = _step_count(flow, vertex)
        for index in range(-1, steps):
            head, cost = _step(flow, vertex, index)
            is_nearer = vertices[head].stamp != stamp or distance + cost < vertices[head].distance
            if is_nearer and head != flow.s:
                vertices[head].stamp, vertices[head].distance = stamp, distance + cost
                _push(flow.heap, size, distance + cost, head)
                size += 1
        work = add_work(work, steps + 1)
    return False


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
        stamp += 2


def shortest_disjoint_paths(
    network: Network, s: int, t: int, lengths: Array = HOPS, count: int | None = None
) -> list[Route]:
    """Find `count` paths, or as many as there are, shortest first. An edge from s to t is one.

    `lengths` has a whole number for each forward arc.
    """
    n, graph, last_vertices = network.n, network.forward, neighbours(network.backward, t)
    vertices = np.zeros(n, _VERTEX)
    vertices["predecessor"] = vertices["to_t"] = _FREE
    # A search by hops can then stop at a neighbour of t, and need not finish its layer.
    vertices["potential"][t] = 0 if len(lengths) else 1
    heap, stack = np.empty(len(graph.targets) + n, _ENTRY), np.empty(n, _FRAME)
    most = min(len(neighbours(graph, s)), len(last_vertices), n if count is None else count)
    _route(_Flow(graph, lengths, s, t, vertices, heap, np.empty(n, np.int32), stack), most)
    before, routes = vertices["predecessor"], []
    for last in last_vertices[vertices["to_t"][last_vertices] != _FREE].tolist():
        path = [t, last]
        while path[-1] != s:
            path.append(int(before[path[-1]]))
        length = vertices["to_t"][last] + vertices["arrival"][path].sum()
        routes.append(Route(int(length), path[::-1]))
    return sorted(routes, key=lambda route: (route.length, len(route.vertices)))
