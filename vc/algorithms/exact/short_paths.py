"""The most disjoint s–t paths, with the least total length: a flow of minimum cost.

As in a fan, the paths end at the neighbours of t, and one predecessor per vertex describes them.
Dijkstra's search under potentials finds the length that one more path adds, and a depth-first
search then takes all the paths of that length that it can.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.exact.paths import are_adjacent
from vc.algorithms.network import Adjacency, Array, Network, neighbours, row_of
from vc.support.jit import add_work, inline, int64, kernel

_FREE = -1
_VERTEX = np.dtype([(name, "i8") for name in ("predecessor", "potential", "distance", "stamp")])
_FRAME = np.dtype([("vertex", "i8"), ("step", "i8")])


class _Paths(NamedTuple):
    vertices: Array
    is_end: Array
    heap: Array  # of distance << 32 | vertex
    settled: Array
    stack: Array


@inline
def _push(heap: Array, size: int, key: int) -> None:
    while size and heap[(size - 1) >> 1] > key:
        heap[size] = heap[(size - 1) >> 1]
        size = (size - 1) >> 1
    heap[size] = key


@inline
def _pop(heap: Array, size: int) -> int:
    """`size` is that without the key taken."""
    least, last, at = heap[0], heap[size], 0
    while 2 * at + 1 < size:
        child = 2 * at + 1
        child += child + 1 < size and heap[child + 1] < heap[child]
        if heap[child] >= last:
            break
        heap[at], at = heap[child], child
    heap[at] = last
    return least


@inline
def _exit_of(paths: _Paths, vertex: int) -> int:
    """Whoever enters a vertex on a path goes back along its edge, and leaves from there."""
    before = paths.vertices[vertex].predecessor
    return vertex if before == _FREE else before


@inline
def _step(graph: Adjacency, paths: _Paths, vertex: int, index: int) -> tuple[int, int]:
    """The next vertex, and the reduced cost. Index -1 goes back through the predecessor."""
    leaving = _exit_of(paths, vertex)
    head = leaving if index < 0 else int64(row_of(graph, leaving)[index])
    length = int64(index >= 0) - int64(leaving != vertex)
    return head, length + paths.vertices[vertex].potential - paths.vertices[head].potential


@inline
def _step_count(graph: Adjacency, paths: _Paths, s: int, vertex: int) -> int:
    """Going back to s leads nowhere new."""
    leaving = _exit_of(paths, vertex)
    return -1 if leaving == s != vertex else len(row_of(graph, leaving))


@inline
def _is_goal(paths: _Paths, vertex: int) -> bool:
    return paths.is_end[vertex] and paths.vertices[vertex].predecessor == _FREE


@inline
def _raise_potentials(graph: Adjacency, paths: _Paths, s: int, t: int, stamp: int) -> bool:
    """So that the shortest ways to a free end cost 0. False if there is none."""
    vertices, heap = paths.vertices, paths.heap
    vertices[s].stamp, vertices[s].distance, heap[0] = stamp, 0, s
    size, count, work = 1, 0, 0
    while size:
        size -= 1
        key = _pop(heap, size)
        distance, vertex = key >> 32, key & 0xFFFFFFFF
        if distance > vertices[vertex].distance:
            continue
        if _is_goal(paths, vertex):
            for done in paths.settled[:count]:
                vertices[done].potential += vertices[done].distance - distance
            return True
        paths.settled[count], count = vertex, count + 1
        steps = _step_count(graph, paths, s, vertex)
        for index in range(-1, steps):
            head, cost = _step(graph, paths, vertex, index)
            is_nearer = vertices[head].stamp != stamp or distance + cost < vertices[head].distance
            if is_nearer and head != s and head != t:
                vertices[head].stamp, vertices[head].distance = stamp, distance + cost
                _push(heap, size, distance + cost << 32 | head)
                size += 1
        work = add_work(work, steps + 1)
    return False


@inline
def _augment(paths: _Paths, depth: int) -> None:
    for index in range(depth, 0, -1):
        vertex, came_from = (
            paths.stack[index].vertex,
            _exit_of(paths, paths.stack[index - 1].vertex),
        )
        paths.vertices[vertex].predecessor = _FREE if came_from == vertex else came_from


@inline
def _take_free_ways(graph: Adjacency, paths: _Paths, s: int, t: int, stamp: int) -> None:
    paths.vertices[s].stamp = paths.vertices[t].stamp = stamp
    paths.stack[0].vertex, paths.stack[0].step = s, -1
    depth, work = 0, 0
    while depth >= 0:
        frame = paths.stack[depth]
        if _is_goal(paths, frame.vertex):
            _augment(paths, depth)
            depth = 0
        elif frame.step >= _step_count(graph, paths, s, frame.vertex):
            depth -= 1
        else:
            head, cost = _step(graph, paths, frame.vertex, frame.step)
            frame.step += 1
            if cost == 0 and paths.vertices[head].stamp != stamp:
                depth += 1
                paths.vertices[head].stamp = stamp
                paths.stack[depth].vertex, paths.stack[depth].step = head, -1
        work = add_work(work, 1)


@kernel
def _route(graph: Adjacency, paths: _Paths, s: int, t: int) -> None:
    stamp = 1
    while _raise_potentials(graph, paths, s, t, stamp):
        _take_free_ways(graph, paths, s, t, stamp + 1)
        stamp += 2


def shortest_disjoint_paths(network: Network, s: int, t: int) -> list[list[int]]:
    """Shortest first. An edge from s to t is one of them."""
    n, graph = network.n, network.forward
    vertices, is_end = np.zeros(n, _VERTEX), np.zeros(n, bool)
    vertices["predecessor"] = _FREE
    is_end[neighbours(network.backward, t)] = True
    is_end[s] = False
    heap = np.empty(len(graph.targets) + n, np.int64)
    _route(graph, _Paths(vertices, is_end, heap, np.empty(n, np.int32), np.empty(n, _FRAME)), s, t)
    before, found = vertices["predecessor"], [[s, t]] if are_adjacent(network, s, t) else []
    for end in np.flatnonzero(is_end & (before != _FREE)).tolist():
        path = [t, end]
        while path[-1] != s:
            path.append(int(before[path[-1]]))
        found.append(path[::-1])
    return sorted(found, key=len)
