"""What the algorithms work on: vertices 0 .. n-1 in compressed sparse rows, with no labels."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from vc.support.jit import inline, inline_source, int64

Array = NDArray[Any]


class Adjacency(NamedTuple):
    """Vertex v has arcs to targets[offsets[v]:offsets[v + 1]]."""

    offsets: Array  # int64
    targets: Array  # uint32


def frozen_adjacency(offsets: Array, targets: Array) -> Adjacency:
    offsets.setflags(write=False)
    targets.setflags(write=False)
    return Adjacency(offsets, targets)


def degrees(adjacency: Adjacency) -> Array:
    return adjacency.offsets[1:] - adjacency.offsets[:-1]


def neighbours(adjacency: Adjacency, vertex: int) -> Array:
    return adjacency.targets[adjacency.offsets[vertex] : adjacency.offsets[vertex + 1]]


row_of = inline_source(neighbours)  # the same, for kernels


@inline
def vertex_count(adjacency: Adjacency) -> int:
    return len(adjacency.offsets) - 1


@inline
def arc_count(adjacency: Adjacency) -> int:
    return int64(adjacency.offsets[-1] - adjacency.offsets[0])


@inline
def least_degree(adjacency: Adjacency) -> int:
    least = vertex_count(adjacency)
    for vertex in range(vertex_count(adjacency)):
        least = min(least, adjacency.offsets[vertex + 1] - adjacency.offsets[vertex])
    return least


def lowest_degree(adjacency: Adjacency) -> int:
    counts = degrees(adjacency)
    return counts.item(counts.argmin())  # `min` takes several times as long to start


def arc_tails(adjacency: Adjacency) -> Array:
    """The vertex that each entry of `targets` leaves."""
    return np.repeat(np.arange(len(adjacency.offsets) - 1, dtype=np.uint32), degrees(adjacency))


@inline
def row_holds(row: Array, vertex: int) -> bool:
    """Binary search in a sorted row."""
    low, high = 0, len(row)
    while low < high:
        middle = (low + high) >> 1
        if row[middle] < vertex:
            low = middle + 1
        else:
            high = middle
    return low < len(row) and row[low] == vertex


class Network(NamedTuple):
    """A simple graph or digraph with sorted rows. An edge is an arc in each direction."""

    forward: Adjacency
    backward: Adjacency  # the same rows as `forward`, unless directed
    directed: bool

    @property
    def n(self) -> int:
        return len(self.forward.offsets) - 1

    @property
    def m(self) -> int:
        return len(self.forward.targets) // (1 if self.directed else 2)

    @property
    def is_complete(self) -> bool:
        return len(self.forward.targets) == self.n * (self.n - 1)

    def reversed(self) -> "Network":
        return Network(self.backward, self.forward, self.directed)


def numbered_edges(network: Network) -> Array:
    """An (m, 2) array with each edge once."""
    tails, heads = arc_tails(network.forward), network.forward.targets
    if not network.directed:
        once = tails < heads
        tails, heads = tails[once], heads[once]
    return np.column_stack([tails, heads])


def minimum_degree(network: Network) -> int:
    """Give δ, which in a digraph is the least in- or out-degree."""
    if network.n == 0:
        return 0
    return min(lowest_degree(network.forward), lowest_degree(network.backward))
