"""Induced subgraphs, in time that depends on the part taken rather than on the whole."""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network, frozen_adjacency, row_holds, row_of
from vc.support.jit import add_work, kernel

# Beyond this many arcs per chosen vertex, looking the vertices up beats scanning a hub's row.
_LOOKUP_RATIO = 16


class Subgraph(NamedTuple):
    network: Network
    vertices: Array  # ascending: the number that each of its vertices has in the whole network

    @property
    def n(self) -> int:
        return len(self.vertices)


def whole(network: Network) -> Subgraph:
    return Subgraph(network, np.arange(network.n))


@kernel
def _copy_rows(
    graph: Adjacency, vertices: Array, position: Array, offsets: Array, targets: Array
) -> int:
    count, work = 0, 0
    for index, vertex in enumerate(vertices):
        row = row_of(graph, vertex)
        if len(row) > _LOOKUP_RATIO * len(vertices):
            for other, candidate in enumerate(vertices):
                targets[count] = other
                count += row_holds(row, candidate)
        else:
            for neighbour in row:
                targets[count] = position[neighbour]
                count += position[neighbour] >= 0
        offsets[index + 1] = count
        work = add_work(work, len(row))
    return count


class Subgraphs:
    """Takes any number of induced subgraphs from one graph."""

    def __init__(self, outer: Subgraph) -> None:
        self._outer = outer
        self._position = np.full(outer.n, -1, np.int32)

    def induced(self, vertices: Array) -> Subgraph:
        """`vertices` are numbered as in the outer subgraph."""
        if len(vertices) == self._outer.n:
            return self._outer
        network = self._outer.network
        vertices = np.sort(vertices).astype(np.int64, copy=False)
        self._position[vertices] = np.arange(len(vertices))
        forward = self._rows(network.forward, vertices)
        backward = self._rows(network.backward, vertices) if network.directed else forward
        self._position[vertices] = -1
        return Subgraph(
            Network(forward, backward, network.directed), self._outer.vertices[vertices]
        )

    def _rows(self, adjacency: Adjacency, vertices: Array) -> Adjacency:
        lengths = adjacency.offsets[vertices + 1] - adjacency.offsets[vertices]
        offsets = np.zeros(len(vertices) + 1, np.int64)
        targets = np.empty(np.minimum(lengths, len(vertices)).sum() + 1, np.uint32)
        count = _copy_rows(adjacency, vertices, self._position, offsets, targets)
        targets.resize(count, refcheck=False)
        return frozen_adjacency(offsets, targets)


def induced_subgraph(outer: Subgraph, vertices: Array) -> Subgraph:
    return Subgraphs(outer).induced(vertices)
