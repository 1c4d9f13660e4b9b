"""Nagamochi and Ibaraki's partition of the edges into forests.

The first k forests have at most kn edges, and fewer than k vertices split them exactly as they
split the whole graph.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network, frozen_adjacency, row_of
from vc.algorithms.random import random_below
from vc.support.jit import add_work, inline, kernel

_LINK = np.dtype([("rank", "i4"), ("next", "i4"), ("previous", "i4"), ("scanned", "i4")])


class Forests(NamedTuple):
    n: int
    edges: Array  # (m, 2), forest after forest
    ends: Array  # ends[k] edges lie in the first k forests
    order: Array  # the vertices as they were scanned


@inline
def _file(links: Array, buckets: Array, vertex: int) -> None:
    link = links[vertex]
    link.next, link.previous = buckets[link.rank], -1
    if link.next >= 0:
        links[link.next].previous = vertex
    buckets[link.rank] = vertex


@inline
def _unfile(links: Array, buckets: Array, vertex: int) -> None:
    link = links[vertex]
    if link.previous >= 0:
        links[link.previous].next = link.next
    else:
        buckets[link.rank] = link.next
    if link.next >= 0:
        links[link.next].previous = link.previous


@kernel
def _scan(graph: Adjacency, links: Array, buckets: Array, order: Array) -> None:
    """Order the vertices, always taking next the one with the most scanned neighbours."""
    for vertex in range(len(order) - 1, -1, -1):
        _file(links, buckets, vertex)
    top, work = 0, 0
    for step in range(len(order)):
        while buckets[top] < 0:
            top -= 1
        vertex = order[step] = buckets[top]
        _unfile(links, buckets, vertex)
        links[vertex].scanned = 1
        row = row_of(graph, vertex)
        for neighbour in row:
            if not links[neighbour].scanned:
                _unfile(links, buckets, neighbour)
                links[neighbour].rank += 1
                _file(links, buckets, neighbour)
                top = max(top, links[neighbour].rank)
        work = add_work(work, len(row))


@kernel
def _place_edges(graph: Adjacency, order: Array, rank: Array, cursor: Array, edges: Array) -> None:
    """Replay the scan. The edge that raises a vertex to rank i belongs to forest i."""
    work = 0
    for vertex in order:
        rank[vertex] = -1
        row = row_of(graph, vertex)
        for neighbour in row:
            forest = rank[neighbour]
            if forest >= 0:
                rank[neighbour] += 1
                edges[cursor[forest], 0], edges[cursor[forest], 1] = vertex, neighbour
                cursor[forest] += 1
        work = add_work(work, len(row))


def partition_into_forests(network: Network) -> Forests:
    n = network.n
    links, order = np.zeros(n, _LINK), np.empty(n, np.int32)
    _scan(network.forward, links, np.full(n + 1, -1, np.int32), order)
    forest_sizes = n - np.cumsum(np.bincount(links["rank"]))
    ends = np.concatenate([[0], np.cumsum(forest_sizes)])
    edges = np.empty((network.m, 2), np.uint32)
    _place_edges(network.forward, order, np.zeros(n, np.int32), ends.copy(), edges)
    return Forests(n, edges, ends, order)


@kernel
def _fill_rows(edges: Array, offsets: Array, targets: Array) -> None:
    work = 0
    for edge in range(len(edges)):
        offsets[edges[edge, 0]] += 1
        offsets[edges[edge, 1]] += 1
    for vertex in range(1, len(offsets)):
        offsets[vertex] += offsets[vertex - 1]
    for edge in range(len(edges) - 1, -1, -1):
        one, other = edges[edge, 0], edges[edge, 1]
        offsets[one] -= 1
        targets[offsets[one]] = other
        offsets[other] -= 1
        targets[offsets[other]] = one
        work = add_work(work, 2)


@kernel
def _shuffle_each(edges: Array, ends: Array, random: Array) -> None:
    work = 0
    for forest in range(len(ends) - 1):
        first = ends[forest]
        for edge in range(first + 1, ends[forest + 1]):
            other = first + random_below(random, edge - first + 1)
            for end in range(2):
                edges[edge, end], edges[other, end] = edges[other, end], edges[edge, end]
        work = add_work(work, ends[forest + 1] - first)


def shuffle_forests(forests: Forests, count: int, random: Array) -> None:
    """Put the edges of each of the first `count` forests into random order."""
    _shuffle_each(forests.edges, forests.ends[: count + 1], random)


def forest_graph(forests: Forests, k: int) -> Adjacency:
    """The paper's FG_k: the union of the first k forests. Rows list edges as `forests` does."""
    edges = forests.edges[: forests.ends[min(k, len(forests.ends) - 1)]]
    offsets, targets = np.zeros(forests.n + 1, np.int64), np.empty(2 * len(edges), np.uint32)
    _fill_rows(edges, offsets, targets)
    return frozen_adjacency(offsets, targets)
