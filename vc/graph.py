"""The graph that users hold: a `Network` with their labels.

The functions below the class are the only way between the two.
"""

import bisect
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network, frozen_adjacency, numbered_edges
from vc.algorithms.subgraph import Subgraph
from vc.support.errors import InputError, whole_number
from vc.support.jit import kernel

Names = dict[Any, str]

MAX_VERTICES = 200_000_000
MAX_EDGES = 2_000_000_000


class Details(NamedTuple):
    """What a file says of its vertices, by label. A subgraph shares them with its graph."""

    names: Names
    attributes: dict[str, dict[Any, str]]


NO_DETAILS = Details({}, {})


def check_size(n: int, m: int = 0) -> None:
    if n > MAX_VERTICES:
        raise InputError(f"{n:,} vertices are more than the limit of {MAX_VERTICES:,}")
    if m > MAX_EDGES:
        raise InputError(f"{m:,} edges are more than the limit of {MAX_EDGES:,}")


@kernel
def _unpack_arcs(keys: Array, offsets: Array, targets: Array) -> int:
    """Turn sorted (tail, head) keys into rows, without loops and repeats."""
    count = 0
    previous = -1
    for key in keys:
        tail, head = key >> 32, key & 0xFFFFFFFF
        if key != previous and tail != head:
            targets[count] = head
            offsets[tail + 1] += 1
            count += 1
        previous = key
    for vertex in range(1, len(offsets)):
        offsets[vertex] += offsets[vertex - 1]
    return count


def _sorted_adjacency(n: int, *arc_lists: tuple[Array, Array]) -> Adjacency:
    keys = np.empty((len(arc_lists), len(arc_lists[0][0])), np.int64)
    for row, (tails, heads) in zip(keys, arc_lists, strict=True):
        row[:] = tails
        row <<= 32
        row |= heads
    flat = keys.reshape(-1)
    flat.sort()
    offsets, targets = np.zeros(n + 1, np.int64), np.empty(len(flat), np.uint32)
    targets.resize(_unpack_arcs(flat, offsets, targets), refcheck=False)
    return frozen_adjacency(offsets, targets)


def label_array(labels: Iterable[Hashable]) -> Array:
    """Labels as int64 where they all are such integers, else as the objects themselves."""
    items = list(labels)
    if all(isinstance(item, int | np.integer) and not isinstance(item, bool) for item in items):
        try:
            return np.array([int(item) for item in items], np.int64)  # type: ignore[call-overload]
        except OverflowError:
            pass
    return np.fromiter(items, object, len(items))


def number_integers(ends: Array) -> tuple[Array, Array]:
    """Number integer labels from 0, in memory that depends on their count, not their size."""
    if ends.size == 0:
        return np.empty(0, np.int64), ends.astype(np.uint32)
    if ends.min() >= 0 and ends.max() < 2 * ends.size:
        present = np.zeros(int(ends.max()) + 1, bool)
        present[ends] = True
        numbers = np.cumsum(present, dtype=np.uint32) - np.uint32(1)
        return np.flatnonzero(present), numbers[ends]
    labels = np.unique(ends)
    return labels, np.searchsorted(labels, ends).astype(np.uint32)


def _number_objects(edges: Iterable[Any]) -> tuple[Array, Array]:
    numbers: dict[Hashable, int] = {}
    ends = []
    for position, edge in enumerate(edges):
        try:
            if isinstance(edge, str | bytes):
                raise TypeError
            tail, head = edge
            ends += [numbers.setdefault(tail, len(numbers)), numbers.setdefault(head, len(numbers))]
        except (TypeError, ValueError):
            raise InputError(f"edge {position} is not a pair of vertices: {edge!r}") from None
        if tail is None or head is None or tail != tail or head != head:
            raise InputError(f"edge {position} has a missing end: {edge!r}")
    return label_array(numbers), np.array(ends, np.uint32).reshape(-1, 2)


def _number_edges(edges: Any) -> tuple[Array, Array]:
    if not isinstance(edges, np.ndarray):
        if isinstance(edges, str | bytes) or not isinstance(edges, Iterable):
            raise InputError(f"edges must be pairs of vertices, not {type(edges).__name__}")
        return _number_objects(edges)
    if edges.size and (edges.ndim != 2 or edges.shape[1] != 2):
        raise InputError(f"an array of edges must have shape (m, 2), not {edges.shape}")
    if edges.dtype.kind in "iu":
        return number_integers(edges.reshape(-1, 2))
    return _number_objects(edges.tolist())


class Graph:
    """A simple graph or digraph that never changes.

    Make one with `Graph.from_edges`, `read_graph` or a generator. Loops and repeated edges do not
    count.

    >>> graph = Graph.from_edges([("a", "b"), ("b", "a"), ("b", "c"), ("c", "c")])
    >>> graph.n, graph.m, graph.edges().tolist()
    (3, 2, [['a', 'b'], ['b', 'c']])
    """

    def __init__(self, network: Network, labels: Array, details: Details = NO_DETAILS) -> None:
        """Not public."""
        self._network = network
        self._labels = labels
        self._details = details
        labels.flags.writeable = False

    @classmethod
    def from_edges(cls, edges: Any, *, n: int | None = None, directed: bool = False) -> "Graph":
        """Build a graph from pairs of hashable labels. With `n`, the vertices are 0 .. n-1."""
        if n is not None:
            check_size(n := whole_number("n", n))
        labels, ends = _number_edges(edges)
        if n is None:
            return graph_from_numbers(ends, labels, directed)
        if labels.dtype.kind not in "iu":
            raise InputError(f"with n={n}, the vertices must be the whole numbers 0 .. {n - 1}")
        outside = labels[(labels < 0) | (labels >= n)]
        if len(outside):
            raise InputError(f"with n={n}, the vertices are 0 .. {n - 1}, but one is {outside[0]}")
        return graph_from_numbers(labels.astype(np.uint32)[ends], np.arange(n), directed)

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self._labels)

    @property
    def m(self) -> int:
        """The number of edges, or of arcs in a digraph."""
        return self._network.m

    @property
    def directed(self) -> bool:
        return self._network.directed

    def vertices(self) -> Array:
        """The labels of all vertices, isolated ones too."""
        return self._labels

    def names(self) -> Names:
        """By label, what the graph's file calls its vertices, where that is something else."""
        names = self._details.names
        return (
            {label: names[label] for label in self._labels.tolist() if label in names}
            if names
            else {}
        )

    def edges(self) -> Array:
        """An (m, 2) array of labels, with each edge once."""
        return self._labels[numbered_edges(self._network)]

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {label: number for number, label in enumerate(self._labels.tolist())}

    def __repr__(self) -> str:
        return f"Graph(n={self.n}, m={self.m}, directed={self.directed})"


def graph_from_numbers(
    ends: Array, labels: Array, directed: bool, details: Details = NO_DETAILS
) -> Graph:
    """Build a graph from an (m, 2) array of positions in `labels`."""
    n = len(labels)
    check_size(n, len(ends))
    arcs, reverse = (ends[:, 0], ends[:, 1]), (ends[:, 1], ends[:, 0])
    if directed:
        forward, backward = _sorted_adjacency(n, arcs), _sorted_adjacency(n, reverse)
    else:
        forward = backward = _sorted_adjacency(n, arcs, reverse)
    return Graph(Network(forward, backward, bool(directed)), labels, details)


def network_of(graph: Graph) -> Network:
    """The graph as the algorithms take it. Vertex v has the label `graph.vertices()[v]`."""
    return graph._network


def details_of(graph: Graph) -> Details:
    return graph._details


def number_of(graph: Graph, label: Hashable) -> int:
    if isinstance(label, int | np.integer) and graph._labels.dtype != object:
        # Integer labels mostly ascend, and then no table of them all has to be built.
        number = bisect.bisect_left(graph._labels, label)
        if number < graph.n and int(graph._labels[number]) == label:
            return number
    try:
        return graph._numbers[label]
    except (KeyError, TypeError):
        example = f"; its vertices look like {graph._labels[:1].item()!r}" if graph.n else ""
        for own, name in graph.names().items():
            example = (
                f"; that is the name of {own!r}"
                if isinstance(label, str) and name == label
                else example
            )
        raise InputError(f"the graph has no vertex {label!r}{example}") from None


def labels_of(graph: Graph, vertices: Array | list[int]) -> list[Any]:
    return graph._labels[vertices].tolist()


def labelled_subgraph(graph: Graph, part: Subgraph) -> Graph:
    if part.n == graph.n:
        return graph
    return Graph(part.network, graph._labels[part.vertices], graph._details)


def numbers_of(graph: Graph, labels: list[Any]) -> Array:
    """Of labels that the graph is known to have, in any order."""
    if graph._labels.dtype == object:
        return np.array([number_of(graph, label) for label in labels], np.int64)
    return np.flatnonzero(np.isin(graph._labels, labels))
