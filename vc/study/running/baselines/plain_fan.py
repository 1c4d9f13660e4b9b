"""Even's fan test with no tuning: the baseline that shows what `exact` gains on its hard cases.

Random seeds are checked pair by pair, the other vertices follow in random order, and every path
costs one breadth-first search.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, minimum_degree, row_of
from vc.graph import Graph, network_of
from vc.support.jit import int64, kernel

_FREE = -1


class _Search(NamedTuple):
    predecessor: Array
    came_from: Array  # the entered vertex before this one
    stamps: Array  # the last entry holds the current stamp
    queue: Array
    used: Array  # the vertices whose predecessor has to be reset


@kernel
def _find_end(graph: Adjacency, search: _Search, is_target: Array, x: int) -> int:
    before, stamps, queue = search.predecessor, search.stamps, search.queue
    stamps[-1] += 1
    stamp = stamps[x] = stamps[-1]
    queue[0] = x
    head, tail = 0, 1
    while head < tail:
        entered = queue[head]
        head += 1
        leaving = entered if before[entered] == _FREE else before[entered]
        if leaving == x and entered != x:
            continue
        if stamps[leaving] != stamp:
            stamps[leaving], search.came_from[leaving], queue[tail] = stamp, entered, leaving
            tail += 1
        for vertex in row_of(graph, leaving):
            if stamps[vertex] != stamp:
                stamps[vertex], search.came_from[vertex], queue[tail] = stamp, entered, vertex
                tail += 1
                if is_target[vertex] and before[vertex] == _FREE:
                    return int64(vertex)
    return -1


@kernel
def _count_paths(graph: Adjacency, search: _Search, is_target: Array, x: int, k: int) -> int:
    before = search.predecessor
    paths, used = 0, 0
    while paths < k:
        vertex = _find_end(graph, search, is_target, x)
        if vertex < 0:
            break
        while vertex != x:
            entered = search.came_from[vertex]
            leaving = entered if before[entered] == _FREE else before[entered]
            before[vertex] = _FREE if leaving == vertex else leaving
            search.used[used] = vertex
            used += 1
            vertex = entered
        paths += 1
    for vertex in search.used[:used]:
        before[vertex] = _FREE
    return paths


@kernel
def _fan_test(
    graph: Adjacency, search: _Search, order: Array, k: int, is_target: Array, links: Array
) -> int:
    for index, x in enumerate(order):
        if index >= k:
            break
        around = row_of(graph, x)
        for neighbour in around:
            is_target[neighbour] = True
        for other in order[:index]:
            if not is_target[other]:
                k = _count_paths(graph, search, is_target, other, k)
        for neighbour in around:
            is_target[neighbour] = False

    joined = int64(0)
    for x in order:
        if is_target[x]:
            continue
        if joined >= k and links[x] < k:
            k = _count_paths(graph, search, is_target, x, k)
        is_target[x], search.queue[0], waiting = True, x, 1
        while waiting:
            waiting -= 1
            joined += 1
            for neighbour in row_of(graph, search.queue[waiting]):
                links[neighbour] += 1
                if links[neighbour] >= k and not is_target[neighbour]:
                    is_target[neighbour], search.queue[waiting] = True, neighbour
                    waiting += 1
    return k


def plain_fan(graph: Graph, seed: int) -> int:
    network = network_of(graph)
    n, k = network.n, minimum_degree(network)
    search = _Search(
        predecessor=np.full(n, _FREE, np.int32),
        came_from=np.empty(n, np.int32),
        stamps=np.zeros(n + 1, np.int64),
        queue=np.empty(n, np.int32),
        used=np.empty(k * n, np.int32),
    )
    order = np.random.default_rng(seed).permutation(n)
    return _fan_test(network.forward, search, order, k, np.zeros(n, bool), np.zeros(n, np.int32))
