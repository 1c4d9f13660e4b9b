"""The public functions for the connectivity of all pairs. They take any kind of graph."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from vc.algorithms.exact.pairs import for_each_row
from vc.algorithms.network import Array
from vc.graph import Graph, labels_of, network_of, number_of
from vc.io.objects import graph_from
from vc.support.errors import InputError
from vc.support.memory import available_bytes


def _chosen(graph: Graph, vertices: Any) -> Array:
    if vertices is None:
        return np.arange(graph.n)
    if isinstance(vertices, str | bytes) or not isinstance(vertices, Iterable):
        raise InputError(f"vertices must be a list of vertices, not {vertices!r}")
    chosen = np.array([number_of(graph, label) for label in vertices], np.int64)
    for label in labels_of(graph, np.flatnonzero(np.bincount(chosen) > 1)[:1]):
        raise InputError(f"vertex {label!r} is chosen twice")
    return chosen


def pairwise_connectivity(
    graph: Any, vertices: Any = None, *, directed: bool | None = None
) -> Array:
    """A square array with the number of `disjoint_paths` from each vertex to each, and 0 to itself.

    Its order is that of `vertices`, or else the graph's. A row takes one sweep of the graph, and
    all cores work on them. An array that would not fit in memory is refused at the start.

    >>> pairwise_connectivity([(1, 2), (2, 3), (3, 1), (3, 4)], [1, 3, 4]).tolist()
    [[0, 2, 1], [2, 0, 1], [1, 1, 0]]
    """
    graph = graph_from(graph, directed)
    chosen = _chosen(graph, vertices)
    needed, free = np.dtype(np.int32).itemsize * len(chosen) ** 2, available_bytes()
    if needed > free:
        raise InputError(
            f"the pairs of {len(chosen):,} vertices need {needed / 1e9:,.1f} GB, but "
            f"{free / 1e9:,.1f} GB are free; choose fewer vertices, or ask only for the average"
        )
    counts = np.empty((len(chosen), len(chosen)), np.int32)
    for_each_row(network_of(graph), chosen, counts.__setitem__)
    return counts


def pair_histogram(graph: Graph, vertices: Any = None) -> Array:
    """Count the ordered pairs that have each connectivity. Not public."""
    chosen, rows = _chosen(graph, vertices), list[Array]()
    for_each_row(network_of(graph), chosen, lambda _, row: rows.append(np.bincount(row)))
    return histogram_of(rows)


def histogram_of(rows: Iterable[Array]) -> Array:
    """Add up the rows' histograms, each of which counts its own vertex as a 0."""
    total = np.zeros(1, np.int64)
    for row in rows:
        total = np.pad(total, (0, len(row) - len(total))) if len(row) > len(total) else total
        total[: len(row)] += row
        total[0] -= 1
    return total


def mean_of(histogram: Array) -> float:
    return int(histogram @ np.arange(len(histogram))) / max(int(histogram.sum()), 1)


def average_connectivity(graph: Any, *, directed: bool | None = None) -> float:
    """The mean of `pairwise_connectivity` over all pairs, without holding its array.

    This is Beineke, Oellermann and Pippert's average connectivity; 0 for fewer than two vertices.

    >>> average_connectivity([(1, 2), (2, 3), (3, 1), (3, 4)])
    1.5
    """
    return mean_of(pair_histogram(graph_from(graph, directed)))
