"""Other libraries' graphs. A library is only looked at if the caller has imported it already."""

import logging
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from vc.algorithms.network import Array, numbered_edges
from vc.graph import (
    NO_DETAILS,
    Graph,
    check_size,
    details_of,
    graph_from_numbers,
    label_array,
    network_of,
)
from vc.io.directions import graph_of
from vc.io.formats.parsed import from_matrix_entries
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


def graph_from_sparse(matrix: Any, directed: bool | None, with_lengths: bool = False) -> Graph:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"an adjacency matrix must be square, not of shape {matrix.shape}")
    check_size(matrix.shape[0])
    values = matrix_values(matrix) if with_lengths else None
    entries = from_matrix_entries(matrix_edges(matrix), np.arange(matrix.shape[0]), values)
    return graph_of(entries, directed, NO_DETAILS)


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
        return graph_from_sparse(graph, directed)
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
        details = details._replace(is_direction_found=False)
        return Graph(network._replace(directed=True), labels, details)
    return graph_from_numbers(numbered_edges(network), labels, False, details)


def undirected_graph_from(graph: Any, directed: bool | None, question: str) -> Graph:
    """Convert for a question that exists only for undirected graphs, such as "cohesive groups".

    The directions that a file or a matrix happens to have are ignored. A caller's own are not.
    """
    converted = graph_from(graph, directed)
    if directed is None and details_of(converted).is_direction_found:
        return graph_from(converted, directed=False)
    if converted.directed:
        problem = f"{question} are defined for undirected graphs"
        raise InputError(f"{problem}; pass directed=False to ignore the directions")
    return converted
