"""Numbering a graph's vertices so that a depth-first search mostly reads on in memory.

Such a search follows each vertex's first arc whose head is unvisited. So the vertices are placed
in the order of walks that do the same. Each row keeps its order, and so every search takes the same
steps as under the old numbers.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, frozen_adjacency, row_of, vertex_count
from vc.support.jit import add_work, inline, int64, kernel

_UNPLACED = 0xFFFFFFFF
_NONE = -1


class Placement(NamedTuple):
    graph: Adjacency  # under the new numbers
    new: Array  # by old number
    old: Array  # by new number


@inline
def _first_unplaced(row: Array, new: Array) -> int:
    for head in row:
        if new[head] == _UNPLACED:
            return int64(head)
    return _NONE


@kernel
def _place(graph: Adjacency, new: Array, old: Array, offsets: Array, targets: Array) -> None:
    count, work = 0, 0
    for start in range(vertex_count(graph)):
        vertex = start if new[start] == _UNPLACED else _NONE
        while vertex != _NONE:
            new[vertex], old[count] = count, vertex
            count += 1
            vertex = _first_unplaced(row_of(graph, vertex), new)
            work = add_work(work, 1)
    slot = offsets[0] = 0
    for number in range(count):
        row = row_of(graph, old[number])
        for head in row:
            targets[slot] = new[head]
            slot += 1
        offsets[number + 1] = slot
        work = add_work(work, len(row))


def place_along_walks(graph: Adjacency) -> Placement:
    n = len(graph.offsets) - 1
    new, old = np.full(n, _UNPLACED, np.uint32), np.empty(n, np.uint32)
    offsets, targets = np.empty_like(graph.offsets), np.empty_like(graph.targets)
    _place(graph, new, old, offsets, targets)
    return Placement(frozen_adjacency(offsets, targets), new, old)
