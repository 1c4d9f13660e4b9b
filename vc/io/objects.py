"""Other libraries' graphs. A library is only looked at if the caller has imported it already."""

import logging
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from vc.algorithms.network import Array, numbered_edges
from vc.graph import (
    Graph,
    check_size,
    details_of,
    graph_from_numbers,
    label_array,
    network_of,
)
from vc.support.errors import InputError
from vc.support.frames import is_instance

_log = logging.getLogger("vc")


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


def matrix_edges(matrix: Any) -> Array:
    """List the entries of a dense or sparse matrix that are edges: all but 0, infinity and NaN."""
    if isinstance(matrix, np.ndarray):
        return np.argwhere(np.isfinite(matrix) & (matrix != 0))
    entries = matrix.tocoo()
    is_edge = np.isfinite(entries.data) & (entries.data != 0)
    return np.column_stack([entries.row[is_edge], entries.col[is_edge]])


def matrix_values(matrix: Any) -> Array:
    """Give the values of the entries that `matrix_edges` lists, as floats."""
    values = matrix.ravel() if isinstance(matrix, np.ndarray) else matrix.tocoo().data
    values = values[np.isfinite(values) & (values != 0)]
    return np.where(values.imag == 0, values.real, np.nan).astype(float)


def is_sparse_matrix(value: Any) -> bool:
    return any(is_instance(value, "scipy.sparse", name) for name in ("sparray", "spmatrix"))


def _from_sparse(matrix: Any, directed: bool | None) -> Graph:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    check_size(matrix.shape[0])
    ends = matrix_edges(matrix)
    graph = graph_from_numbers(ends, np.arange(matrix.shape[0]), bool(directed))
    if directed is None and np.count_nonzero(ends[:, 0] != ends[:, 1]) < 2 * graph.m:
        _log.warning("the matrix is not symmetric: direction ignored (directed=True keeps it)")
    return graph


def _convert(graph: Any, directed: bool | None) -> Graph:
    if isinstance(graph, Graph):
        return graph
    if is_instance(graph, "networkx", "Graph"):
        return _from_labelled(graph.nodes, graph.edges(), graph.is_directed())
    if is_instance(graph, "igraph", "Graph"):
        return _from_igraph(graph)
    if is_instance(graph, "networkit.graph", "Graph"):
        return _from_labelled(graph.iterNodes(), graph.iterEdges(), graph.isDirected())
    if is_sparse_matrix(graph):
        return _from_sparse(graph, directed)
    if isinstance(graph, str | os.PathLike):
        raise InputError(f"expected a graph, not a path; use vc.read_graph({str(graph)!r})")
    is_edge_view = is_instance(graph, "networkx.classes.reportviews", "OutEdgeView")  # G.edges
    if isinstance(graph, Mapping) and not is_edge_view:
        raise InputError("expected a graph, not a mapping; pass a list of its (u, v) pairs")
    return Graph.from_edges(graph, directed=bool(directed))


def graph_from(graph: Any, directed: bool | None = None) -> Graph:
    """Convert whatever the public functions accept."""
    converted = _convert(graph, directed)
    if directed is None or directed == converted.directed:
        return converted
    network, labels, details = network_of(converted), converted.vertices(), details_of(converted)
    if directed:  # each edge becomes two arcs
        return Graph(network._replace(directed=True), labels, details)
    return graph_from_numbers(numbered_edges(network), labels, False, details)
