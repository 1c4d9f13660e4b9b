"""A vertex cut together with one of its sides, in vertex numbers."""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network, degrees, neighbours
from vc.support.jit import kernel

NO_VERTICES = np.empty(0, np.int64)


class Separation(NamedTuple):
    """No arc leaves `side` except into `cut`."""

    cut: Array
    side: Array

    def flipped(self, n: int) -> "Separation":
        """The same cut with the far side, which is closed in the reverse graph."""
        far = np.ones(n, bool)
        far[self.cut] = far[self.side] = False
        return Separation(self.cut, far.nonzero()[0])

    def has_far_side(self, n: int) -> bool:
        return len(self.cut) + len(self.side) < n


@kernel
def _mark_neighbours(graph: Adjacency, vertices: Array, marks: Array) -> None:
    for vertex in vertices:
        for arc in range(graph.offsets[vertex], graph.offsets[vertex + 1]):
            marks[graph.targets[arc]] = True


def separation_around(graph: Adjacency, side: Array) -> Separation:
    """Cut `side` off by the vertices outside it to which it has arcs."""
    side = np.array(side, np.int64)
    marks = np.zeros(len(graph.offsets) - 1, bool)
    _mark_neighbours(graph, side, marks)
    marks[side] = False
    return Separation(marks.nonzero()[0], side)


def _around_least_degree(adjacency: Adjacency) -> Separation:
    vertex = int(degrees(adjacency).argmin())
    return Separation(neighbours(adjacency, vertex), np.array([vertex]))


def trivial_separation(network: Network) -> Separation:
    """The neighbours of a vertex of least degree. In a complete graph that is the answer."""
    if network.n < 2:
        return Separation(NO_VERTICES, np.arange(network.n))

    no_way_out = _around_least_degree(network.forward)
    if network.directed:
        no_way_in = _around_least_degree(network.backward)
        if len(no_way_in.cut) < len(no_way_out.cut):
            return no_way_in.flipped(network.n)
    return no_way_out


class View(NamedTuple):
    """A graph as one search sees it. A digraph has to be searched in both directions."""

    forward: Adjacency
    backward: Adjacency
    reverse: bool = False

    @property
    def n(self) -> int:
        return len(self.forward.offsets) - 1

    def restore(self, separation: Separation) -> Separation:
        """Express a separation of this view in the direction of the graph itself."""
        return separation.flipped(self.n) if self.reverse else separation


def views(network: Network) -> list[View]:
    forward, backward, directed = network
    along = View(forward, backward)
    return [along, View(backward, forward, reverse=True)] if directed else [along]
