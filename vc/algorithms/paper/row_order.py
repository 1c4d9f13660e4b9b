"""The graphs that are searched for each k, with neighbours in a chosen order.

The paper leaves the order open, and it matters. Where all rows follow one ranking of the vertices,
every search heads for the same few, which stay in the cache and are mostly visited already.
That is so under `scan`, where a row follows the order in which the partition scanned the vertices.
The other orders go forest by forest. Within a forest, `forest` keeps the partition's order, and
`neutral` and `published` shuffle. In a digraph, all but `neutral` go by the vertices' numbers.
"""

from collections.abc import Callable

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network, frozen_adjacency, row_of
from vc.algorithms.paper.forests import forest_graph, partition_into_forests, shuffle_forests
from vc.algorithms.random import random_below, random_state
from vc.algorithms.separation import View, views
from vc.support.jit import add_work, kernel

# Keeps the order's random numbers apart from those of the searches with the same seed.
_OWN_STREAM = 2**63


@kernel
def _sort_rows(graph: Adjacency, order: Array, cursor: Array, targets: Array) -> None:
    """Transpose a symmetric graph, which leaves each row sorted by `order`."""
    work = 0
    for vertex in order:
        row = row_of(graph, vertex)
        for neighbour in row:
            targets[cursor[neighbour]] = vertex
            cursor[neighbour] += 1
        work = add_work(work, len(row))


def _ranked(graph: Adjacency, ranking: Array) -> Adjacency:
    targets = np.empty_like(graph.targets)
    _sort_rows(graph, ranking, graph.offsets.copy(), targets)
    return frozen_adjacency(graph.offsets, targets)


@kernel
def _shuffle_rows(offsets: Array, targets: Array, random: Array) -> None:
    work = 0
    for vertex in range(len(offsets) - 1):
        first = offsets[vertex]
        for arc in range(first + 1, offsets[vertex + 1]):
            other = first + random_below(random, arc - first + 1)
            targets[arc], targets[other] = targets[other], targets[arc]
        work = add_work(work, offsets[vertex + 1] - first)


def _shuffled(graph: Adjacency, random: Array) -> Adjacency:
    targets = graph.targets.copy()
    _shuffle_rows(graph.offsets, targets, random)
    return frozen_adjacency(graph.offsets, targets)


def searched_graphs(
    network: Network, order: str, seed: int, most: int
) -> Callable[[int], list[View]]:
    """Do the work that the paper does not time. The result builds the views for a k ≤ `most`."""
    random = random_state(seed + _OWN_STREAM)
    if network.directed:  # no forests, so every k searches all of it
        forward, backward, _ = network
        if order == "neutral":
            forward, backward = _shuffled(forward, random), _shuffled(backward, random)
        return lambda k: views(Network(forward, backward, directed=True))

    forests = partition_into_forests(network)
    if order in ("neutral", "published"):
        shuffle_forests(forests, most, random)

    def sparse_views(k: int) -> list[View]:
        sparse = forest_graph(forests, k)
        if order == "scan":
            sparse = _ranked(sparse, forests.order)
        return [View(sparse, sparse)]

    return sparse_views
