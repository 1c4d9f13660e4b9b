"""The graph that users hold: a `Network` with their labels.

The functions below the class are the only way between the two.
"""

import bisect
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.building import build_network
from vc.algorithms.network import Array, Network, numbered_edges
from vc.algorithms.subgraph import Subgraph
from vc.support.errors import InputError, whole_number
from vc.support.frames import NumberedEdges, edges_in, is_instance

Names = dict[Any, str]

MAX_VERTICES = 200_000_000
MAX_EDGES = 2_000_000_000
_CHUNK = 1 << 16
_INTEGERS = (int, np.integer)
_OTHER_GRAPHS = [(library, "Graph") for library in ("networkx", "igraph", "networkit.graph")]
_OTHER_GRAPHS += [("scipy.sparse", "sparray"), ("scipy.sparse", "spmatrix")]


class EdgeLengths(NamedTuple):
    """A number for each edge that a file or an object lists, repeats too, or NaN for none."""

    labels: Array
    ends: Array  # (m, 2) positions in `labels`
    values: Array
    directed: bool


class Details(NamedTuple):
    """What a file says beside its graph, by label, and how it was read. A subgraph shares them."""

    names: Names
    attributes: dict[str, dict[Any, str]]
    table: dict[str, Any] | None = None
    lengths: dict[str | int, EdgeLengths] | None = None  # those that were asked for, by name
    read_lengths: Callable[[str | int], EdgeLengths] | None = None  # fetches others from the file
    # It is directed by what its file or matrix holds, and not as the caller asked for that.
    is_direction_found: bool = False


NO_DETAILS = Details({}, {})


def check_size(n: int, m: int = 0) -> None:
    if n > MAX_VERTICES:
        raise InputError(f"{n:,} vertices are more than the limit of {MAX_VERTICES:,}")
    if m > MAX_EDGES:
        raise InputError(f"{m:,} edges are more than the limit of {MAX_EDGES:,}")


def label_array(labels: Iterable[Hashable]) -> Array:
    """Labels as int64 where they all are such integers, else as the objects themselves."""
    items = list(labels)
    kinds = set(map(type, items))
    if bool not in kinds and all(issubclass(kind, _INTEGERS) for kind in kinds):
        try:
            return np.array([int(item) for item in items], np.int64)  # type: ignore[call-overload]
        except OverflowError:
            pass
    return np.fromiter(items, object, len(items))


def _table_of_numbers(ends: Array) -> tuple[Array, Array | None] | None:
    """The integer labels, and by label its number, unless that is the label. None if too large."""
    if ends.size == 0 or ends.min() < 0 or (highest := int(ends.max())) >= 2 * ends.size:
        return None
    present = np.zeros(highest + 1, bool)
    for start in range(0, len(ends), _CHUNK):
        present[ends[start : start + _CHUNK]] = True
    labels = np.flatnonzero(present)
    if len(labels) == len(present):
        return labels, None
    numbers = np.cumsum(present, dtype=np.uint32)
    numbers -= 1
    return labels, numbers


def number_integers(ends: Array) -> tuple[Array, Array]:
    """Number integer labels from 0, in memory that depends on their count, not their size."""
    if ends.size == 0:
        return np.empty(0, np.int64), ends.astype(np.uint32)
    if table := _table_of_numbers(ends):
        labels, numbers = table
        return labels, ends.astype(np.uint32) if numbers is None else numbers[ends]
    labels = np.unique(ends)
    return labels, np.searchsorted(labels, ends).astype(np.uint32)


def _graph_in_place(edges: Any, n: int | None, directed: bool) -> "Graph | None":
    """Build a graph from an array of small integers with no copy of it, or else give None."""
    if type(edges) not in (np.ndarray, np.memmap) or edges.dtype.kind not in "iu":
        return None
    if edges.shape[1:] != (2,) or not len(edges):
        return None
    if n is None:
        table = _table_of_numbers(edges)
    else:
        table = (np.arange(n), None) if 0 <= edges.min() <= edges.max() < n else None
    if table is None:
        return None
    labels, numbers = table
    check_size(len(labels), len(edges))
    return Graph(build_network(edges, len(labels), bool(directed), numbers), labels)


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


def _refuse_graphs(edges: Any) -> None:
    """Refuse another library's graph, as its vertices could pass for a list of pairs."""
    if isinstance(edges, Graph) or any(is_instance(edges, *kind) for kind in _OTHER_GRAPHS):
        kind = type(edges).__name__
        raise InputError(f"expected edges, not a whole graph or matrix ({kind}); use vc.as_graph")


def _number_edges(edges: Any) -> tuple[Array, Array]:
    if isinstance(edges, NumberedEdges):
        return label_array(edges.labels), edges.ends
    if is_instance(edges, "networkx.classes.reportviews", "OutEdgeView"):  # with keys, if multiple
        return _number_objects(edge[:2] for edge in edges)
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
        """Build a graph from pairs of hashable labels, or an array or data frame of two columns.

        With `n`, the vertices are 0 .. n-1.
        """
        if n is not None:
            check_size(n := whole_number("n", n))
        _refuse_graphs(edges)
        edges = edges_in(edges)
        if graph := _graph_in_place(edges, n, directed):
            return graph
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
        """Give, by label, the names that the graph's file has for its vertices."""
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

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Arrays come out of a pickle writable, and each kernel would be compiled for those."""
        vars(self).update(state)
        for array in (*self._network.forward, *self._network.backward, self._labels):
            array.flags.writeable = False

    def __repr__(self) -> str:
        return f"Graph(n={self.n}, m={self.m}, directed={self.directed})"


def graph_from_numbers(
    ends: Array, labels: Array, directed: bool, details: Details = NO_DETAILS
) -> Graph:
    """Build a graph from an (m, 2) array of positions in `labels`."""
    check_size(len(labels), len(ends))
    return Graph(build_network(ends, len(labels), bool(directed)), labels, details)


def network_of(graph: Graph) -> Network:
    """The graph as the algorithms take it. Vertex v has the label `graph.vertices()[v]`."""
    return graph._network


def details_of(graph: Graph) -> Details:
    return graph._details


def number_of(graph: Graph, label: Hashable) -> int:
    if isinstance(label, _INTEGERS) and not graph._labels.dtype.hasobject:
        # Integer labels mostly ascend, and then no table of them all has to be built.
        labels = graph._labels.data  # whose items are quicker to get than the array's
        number = bisect.bisect_left(labels, int(label))
        if number < len(labels) and labels[number] == label:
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


def vertex_set(graph: Graph, name: str, labels: Any) -> Array:
    """Give the distinct numbers of these labels, ascending. `name` is what an error calls them."""
    if isinstance(labels, str | bytes) or not isinstance(labels, Iterable):
        raise InputError(f"the {name} must be a collection of vertices, such as [{labels!r}]")
    numbers = np.unique(np.array([number_of(graph, label) for label in labels], np.int64))
    if not len(numbers):
        raise InputError(f"the {name} are empty; give at least one vertex")
    return numbers


def labels_of(graph: Graph, vertices: Array | list[int]) -> list[Any]:
    return graph._labels[vertices].tolist()


def vertex_called(graph: Graph, vertex: int) -> str:
    """Give a vertex's label, and its name if it has one, for a message."""
    (label,) = labels_of(graph, [vertex])
    name = graph._details.names.get(label)
    return f"{label!r} ({name})" if name else repr(label)


def labelled_subgraph(graph: Graph, part: Subgraph) -> Graph:
    if part.n == graph.n:
        return graph
    return Graph(part.network, graph._labels[part.vertices], graph._details)


def numbers_of(graph: Graph, labels: list[Any]) -> Array:
    """Give the numbers of labels that the graph is known to have, in any order."""
    if graph._labels.dtype == object:
        return np.array([number_of(graph, label) for label in labels], np.int64)
    return np.flatnonzero(np.isin(graph._labels, labels))
