"""Other libraries' graphs. A library is only looked at if the caller has imported it already."""

import logging
import os
import sys
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from vc.algorithms.network import Array, numbered_edges
from vc.graph import Graph, check_size, details_of, graph_from_numbers, label_array, network_of
from vc.support.errors import InputError
from vc.support.jit import kernel

_log = logging.getLogger("vc")


def is_instance(graph: Any, module: str, name: str) -> bool:
    return isinstance(graph, getattr(sys.modules.get(module), name, ()))


def _from_labelled(vertices: Any, edges: Any, directed: bool) -> Graph:
    number = {vertex: index for index, vertex in enumerate(vertices)}
    ends = np.fromiter((number[end] for edge in edges for end in edge), np.uint32)
    return graph_from_numbers(ends.reshape(-1, 2), label_array(number), directed)


def _from_igraph(graph: Any) -> Graph:
    labels: Array = np.arange(graph.vcount())
    if "name" in graph.vs.attributes():
        if len(set(graph.vs["name"])) == len(labels):
            labels = label_array(graph.vs["name"])
        else:
            _log.warning("the igraph graph repeats a vertex name, so its vertex numbers are used")
    ends = np.array(graph.get_edgelist(), np.uint32).reshape(-1, 2)
    return graph_from_numbers(ends, labels, graph.is_directed())


def _from_sparse(matrix: Any, directed: bool | None) -> Graph:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    check_size(matrix.shape[0])
    ends = np.column_stack(matrix.nonzero())
    graph = graph_from_numbers(ends, np.arange(matrix.shape[0]), bool(directed))
    if directed is None and np.count_nonzero(ends[:, 0] != ends[:, 1]) < 2 * graph.m:
        _log.warning("the matrix is not symmetric: direction ignored (directed=True keeps it)")
    return graph


@kernel
def _renumber_by_first_use(ends: Array, number: Array, old: Array) -> None:
    count = 0
    for index, end in enumerate(ends):
        if end >= 0:
            if number[end] < 0:
                number[end], old[count] = count, end
                count += 1
            ends[index] = number[end]


def _factorized(tails: Any, heads: Any) -> tuple[Array, Array]:
    """Numbered in the order in which the rows name them, as a list of pairs is. -1 is missing."""
    codes, distinct = sys.modules["pandas"].concat([tails, heads], ignore_index=True).factorize()
    ends = np.empty((len(tails), 2), np.int32)
    ends[:, 0], ends[:, 1] = codes[: len(tails)], codes[len(tails) :]
    old = np.empty(len(distinct), np.int32)
    _renumber_by_first_use(ends.reshape(-1), np.full(len(distinct), -1, np.int32), old)
    return ends, label_array(distinct[old].tolist())


def _from_frame(frame: Any, directed: bool) -> Graph:
    if frame.shape[1] != 2:
        raise InputError(
            f"a data frame of edges needs two columns, not {frame.shape[1]}; "
            "pick them, as in frame[['source', 'target']]"
        )
    tails, heads = (frame.iloc[:, column] for column in (0, 1))
    if tails.dtype.kind == heads.dtype.kind == "O" and len(frame):
        with suppress(TypeError):  # an end that is not hashable, which is named below
            ends, labels = _factorized(tails, heads)
            if ends.min() >= 0:
                return graph_from_numbers(ends, labels, directed)
    incomplete = frame.index[frame.isna().any(axis=1)]
    if len(incomplete):
        raise InputError(f"row {incomplete[0]} of the data frame has a missing end")
    # A common type for unlike columns could round large integers.
    same_type = tails.dtype == heads.dtype
    return Graph.from_edges(frame.to_numpy(None if same_type else object), directed=directed)


def _convert(graph: Any, directed: bool | None) -> Graph:
    if isinstance(graph, Graph):
        return graph
    if is_instance(graph, "networkx", "Graph"):
        return _from_labelled(graph.nodes, graph.edges(), graph.is_directed())
    if is_instance(graph, "igraph", "Graph"):
        return _from_igraph(graph)
    if is_instance(graph, "networkit.graph", "Graph"):
        return _from_labelled(graph.iterNodes(), graph.iterEdges(), graph.isDirected())
    if any(is_instance(graph, "scipy.sparse", name) for name in ("sparray", "spmatrix")):
        return _from_sparse(graph, directed)
    if is_instance(graph, "pandas", "DataFrame"):
        return _from_frame(graph, bool(directed))
    if isinstance(graph, str | os.PathLike):
        raise InputError(f"expected a graph, not a path; use vc.read_graph({str(graph)!r})")
    if is_instance(graph, "networkx.classes.reportviews", "OutEdgeView"):  # G.edges
        return Graph.from_edges((edge[:2] for edge in graph), directed=bool(directed))
    if isinstance(graph, Mapping):
        raise InputError("expected a graph, not a mapping; pass a list of its (u, v) pairs")
    return Graph.from_edges(graph, directed=bool(directed))


def as_graph(graph: Any, directed: bool | None = None) -> Graph:
    """Convert whatever the public functions accept."""
    converted = _convert(graph, directed)
    if directed is None or directed == converted.directed:
        return converted
    network, labels, details = network_of(converted), converted.vertices(), details_of(converted)
    if directed:  # each edge becomes two arcs
        return Graph(network._replace(directed=True), labels, details)
    return graph_from_numbers(numbered_edges(network), labels, False, details)
