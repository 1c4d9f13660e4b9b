"""Induced subgraphs, in time that depends on the part taken rather than on the whole."""

import numpy as np

from vc.graph import Adjacency, Array, Graph, frozen_adjacency, row_of
from vc.support.jit import add_work, inline, kernel

# Beyond this many arcs per chosen vertex, looking the vertices up beats scanning a hub's row.
_LOOKUP_RATIO = 16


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

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._position = np.full(graph.n, -1, np.int32)

    def induced(self, vertices: Array) -> Graph:
        graph = self._graph
        if len(vertices) == graph.n:
            return graph
        vertices = np.sort(vertices).astype(np.int64, copy=False)
        self._position[vertices] = np.arange(len(vertices))
        forward = self._rows(graph._forward, vertices)
        backward = self._rows(graph._backward, vertices) if graph.directed else None
        self._position[vertices] = -1
        return Graph(forward, backward, graph._labels[vertices])

    def _rows(self, adjacency: Adjacency, vertices: Array) -> Adjacency:
        lengths = adjacency.offsets[vertices + 1] - adjacency.offsets[vertices]
        offsets = np.zeros(len(vertices) + 1, np.int64)
        targets = np.empty(np.minimum(lengths, len(vertices)).sum() + 1, np.uint32)
        count = _copy_rows(adjacency, vertices, self._position, offsets, targets)
        targets.resize(count, refcheck=False)
        return frozen_adjacency(offsets, targets)


def induced_subgraph(graph: Graph, vertices: Array) -> Graph:
    return Subgraphs(graph).induced(vertices)
