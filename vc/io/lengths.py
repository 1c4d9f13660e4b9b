"""The lengths of a graph's arcs, from the file or the object that it was made from."""

import numbers
import weakref
from decimal import Decimal
from typing import Any

import numpy as np

from vc.algorithms.exact.real_lengths import ArcLengths
from vc.algorithms.network import Array, arc_tails
from vc.algorithms.units import in_units
from vc.graph import EdgeLengths, Graph, details_of, label_array, network_of, vertex_called
from vc.io.objects import (
    graph_from,
    graph_from_sparse,
    is_sparse_matrix,
    matrix_edges,
    matrix_values,
)
from vc.io.options import VALUE_NAMES
from vc.support.errors import InputError, unknown_attribute
from vc.support.frames import column_names, is_instance, only_columns

_LARGEST = 1e290  # so that sums stay finite
_known: weakref.WeakKeyDictionary[Graph, dict[Any, ArcLengths]] = weakref.WeakKeyDictionary()


def _as_numbers(values: list[Any]) -> Array:
    """NaN stands for whatever is no number."""
    if set(map(type, values)) <= {float}:
        return np.array(values, float)
    kinds = numbers.Real | Decimal
    usable: list[Any] = [value if isinstance(value, kinds) else np.nan for value in values]
    return np.array([np.inf if abs(value) > _LARGEST else value for value in usable], float)


def _from_triples(triples: Any, directed: bool) -> EdgeLengths:
    number: dict[Any, int] = {}
    ends, values = [], []
    for tail, head, value in triples:
        ends += [number.setdefault(tail, len(number)), number.setdefault(head, len(number))]
        values.append(value)
    shaped = np.array(ends, np.int64).reshape(-1, 2)
    return EdgeLengths(label_array(number), shaped, _as_numbers(values), directed)


def _check_known(name: Any, known: list[Any]) -> None:
    if name not in known:
        raise InputError(unknown_attribute("edges", name, known))


def _of_object(given: Any, graph: Graph, name: Any) -> EdgeLengths:
    """Take the lengths of another library's graph, from which `graph` was made."""
    if is_instance(given, "networkx", "Graph"):
        if given.edges and not any(name in data for *_, data in given.edges(data=True)):
            _check_known(name, [*{key: 0 for *_, data in given.edges(data=True) for key in data}])
        return _from_triples(given.edges(data=name), given.is_directed())
    if is_instance(given, "igraph", "Graph"):
        _check_known(name, given.es.attributes())
        ends = np.array(given.get_edgelist(), np.int64).reshape(-1, 2)
        return EdgeLengths(graph.vertices(), ends, _as_numbers(given.es[name]), given.is_directed())
    if is_instance(given, "networkit.graph", "Graph"):
        _check_known(name, list(VALUE_NAMES) if given.isWeighted() else [])
        return _from_triples(given.iterEdgesWeights(), given.isDirected())
    if is_sparse_matrix(given):
        _check_known(name, list(VALUE_NAMES))
        return EdgeLengths(graph.vertices(), matrix_edges(given), matrix_values(given), True)
    if titles := column_names(given):
        columns = [given[title] for title in [*_end_columns(titles, name), name]]
        lists = (getattr(c, "to_pylist", None) or c.to_list for c in columns)
        return _from_triples(zip(*(to_list() for to_list in lists), strict=True), graph.directed)
    raise InputError(
        f"these edges have no attributes, so none called {name!r}; "
        "pass length a mapping from (u, v) to a number"
    )


def _end_columns(titles: list[Any], length: Any) -> list[Any]:
    """Choose the two columns of a data frame that hold the ends, where another is the length."""
    _check_known(length, titles)
    others = [title for title in titles if title != length]
    if {"source", "target"} <= set(others):
        return ["source", "target"]
    if len(others) != 2:
        problem = f"a data frame of edges needs two columns beside {length!r}, not {len(others)}"
        raise InputError(f"{problem}; pick them, or call them 'source' and 'target'")
    return others


def graph_beside_length(given: Any, directed: bool | None, length: Any) -> Graph:
    """Convert a graph as ever, except that a data frame may have a column of lengths too."""
    if isinstance(length, str | int) and (titles := column_names(given)):
        given = only_columns(given, _end_columns(titles, length))
    if isinstance(length, str) and is_sparse_matrix(given):
        return graph_from_sparse(given, directed, with_lengths=True)
    return graph_from(given, directed)


def edge_lengths(given: Any, graph: Graph, length: Any) -> EdgeLengths:
    """Look up `length`, which is a name or a mapping. `graph` is made from `given`."""
    if hasattr(length, "items"):
        try:
            triples = [(edge[0], edge[1], value) for edge, value in length.items()]
        except (TypeError, IndexError):
            raise InputError("the keys of length must be pairs of vertices") from None
        return _from_triples(triples, graph.directed)
    if not isinstance(length, str | int):
        kind = type(length).__name__
        raise InputError(f"length must name an attribute or map edges to numbers; not {kind}")
    if not isinstance(given, Graph):
        return _of_object(given, graph, length)
    details = details_of(graph)
    if details.lengths and length in details.lengths:
        return details.lengths[length]
    if details.read_lengths is None:
        raise InputError(
            f"this Graph holds no lengths called {length!r}; "
            f"pass length={length!r} to the read_graph or as_graph that makes it"
        )
    return details.read_lengths(length)


def _least_by_arc(graph: Graph, listed: EdgeLengths) -> Array:
    """Give each arc the least of the lengths listed for it, and NaN if one is missing."""
    own = graph.vertices()
    ends = listed.ends.astype(np.int64)
    if listed.labels is not own:
        number = {label: at for at, label in enumerate(own.tolist())}
        ends = np.array([number.get(label, -1) for label in listed.labels.tolist()], np.int64)[ends]
    forward = network_of(graph).forward
    # Rows are sorted, so the keys ascend. The last is above all others, and matches nothing.
    keys = np.append(arc_tails(forward).astype(np.int64) << 32 | forward.targets, 1 << 62)
    least, is_listed = np.full(len(keys), np.inf), np.zeros(len(keys), bool)
    is_one_way = listed.directed and graph.directed
    for tails, heads in (ends.T, ends.T[::-1]):
        wanted = tails << 32 | heads
        arcs = np.searchsorted(keys, wanted)
        counts = keys[arcs] == wanted
        if is_one_way:  # an arc takes its reverse's length only for want of its own
            counts &= ~is_listed[arcs]
        with np.errstate(invalid="ignore"):
            np.minimum.at(least, arcs[counts], listed.values[counts])
        is_listed[arcs[counts]] = True
    return np.where(is_listed, least, np.nan)[:-1]


def _refuse_bad_lengths(graph: Graph, values: Array, length: Any) -> None:
    bad = np.flatnonzero(~((values >= 0) & (values <= _LARGEST)))
    if not len(bad):
        return
    forward, value = network_of(graph).forward, values[bad[0]]
    ends = np.searchsorted(forward.offsets, bad[0], "right") - 1, forward.targets[bad[0]]
    tail, head = (vertex_called(graph, int(end)) for end in ends)
    edge = f"arc from {tail} to {head}" if graph.directed else f"edge between {tail} and {head}"
    if np.isnan(value):
        problem = "has no length" + (
            f": no number as {length!r}" if isinstance(length, str) else ""
        )
    elif value < 0:
        problem = f"has the negative length {value:.12g}"
    else:
        problem = f"has the length {value:.12g}, which is too large"
    count = len(bad) if graph.directed else len(bad) // 2
    others = f" (edges with no usable length: {count:,})" if count > 1 else ""
    raise InputError(f"the {edge} {problem}{others}")


def arc_lengths(given: Any, graph: Graph, length: Any) -> ArcLengths:
    """Give the length of each forward arc of `graph`, which is made from `given`.

    Of repeated edges the shortest counts. A `Graph` never changes, so its answer is kept.
    """
    may_keep = given is graph and isinstance(length, str | int)
    if may_keep and length in _known.get(graph, ()):
        return _known[graph][length]
    values = _least_by_arc(graph, edge_lengths(given, graph, length))
    _refuse_bad_lengths(graph, values, length)
    lengths = ArcLengths(values, in_units(values))
    if may_keep:
        _known.setdefault(graph, {})[length] = lengths
    return lengths
