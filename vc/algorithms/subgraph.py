"""Induced subgraphs."""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network, frozen_adjacency, row_holds, row_of
from vc.support.jit import add_work, kernel, uint64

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
def copy_rows(
    graph: Adjacency, vertices: Array, position: Array, offsets: Array, targets: Array
) -> None:
    """Write what ascending vertices induce, from `offsets[0]` on. `position` is all -1."""
    for index, vertex in enumerate(vertices):
        position[vertex] = index
    count, work = uint64(offsets[0]), 0
    for index, vertex in enumerate(vertices):
        row = row_of(graph, vertex)
        if len(row) > _LOOKUP_RATIO * len(vertices):
            for other, candidate in enumerate(vertices):
                targets[count] = other
                count += uint64(row_holds(row, candidate))
        else:
            for neighbour in row:
                number = position[neighbour]
                targets[count] = number
                count += uint64(number >= 0)
        offsets[index + 1] = count
        work = add_work(work, len(row))
    for vertex in vertices:
        position[vertex] = -1


def _induced_rows(adjacency: Adjacency, vertices: Array) -> Adjacency:
    lengths = adjacency.offsets[vertices + 1] - adjacency.offsets[vertices]
    offsets = np.zeros(len(vertices) + 1, np.int64)
    targets = np.empty(np.minimum(lengths, len(vertices)).sum() + 1, np.uint32)
    position = np.full(len(adjacency.offsets) - 1, -1, np.int32)
    copy_rows(adjacency, vertices, position, offsets, targets)
    targets.resize(offsets[-1], refcheck=False)
    return frozen_adjacency(offsets, targets)


def induced_subgraph(outer: Subgraph, vertices: Array) -> Subgraph:
    """Give the subgraph of some vertices, which are numbered as in the outer subgraph."""
    if len(vertices) == outer.n:
        return outer
    network, vertices = outer.network, np.sort(vertices).astype(np.int64, copy=False)
    forward = _induced_rows(network.forward, vertices)
    backward = _induced_rows(network.backward, vertices) if network.directed else forward
    return Subgraph(Network(forward, backward, network.directed), outer.vertices[vertices])
