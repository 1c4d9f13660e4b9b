"""Converting another library's graph once, with what its vertices and edges carry."""

import numbers
from typing import Any

from vc.graph import Graph, details_of, network_of
from vc.io.lengths import edge_lengths, graph_beside_length
from vc.support.errors import InputError
from vc.support.frames import is_instance


def _attributes(graph: Any, labels: list[Any]) -> dict[str, dict[Any, str]]:
    """Give the attributes of a networkx or igraph graph's vertices, as a file would have them."""
    rows: Any = ()
    if is_instance(graph, "networkx", "Graph"):
        rows = graph.nodes.values()
    elif is_instance(graph, "igraph", "Graph") and graph.vs.attributes():
        rows = (vertex.attributes() for vertex in graph.vs)
    attributes: dict[str, dict[Any, str]] = {}
    for label, row in zip(labels, rows, strict=False):
        for name, value in row.items():
            if isinstance(name, str) and isinstance(value, str | numbers.Number):
                text = str(int(value) if isinstance(value, bool) else value)
                attributes.setdefault(name, {})[label] = text
    return attributes


def as_graph(graph: Any, *, directed: bool | None = None, length: str | None = None) -> Graph:
    """Convert anything that vc's functions take to a `Graph`.

    Each function converts its argument anew, so do it once with this if you ask several questions.
    The result keeps the vertices' attributes, for `weight`, and the attribute of the edges that
    `length` names. It sees no later change to `graph`.

    >>> ring = as_graph([("a", "b"), ("b", "c"), ("c", "a")])
    >>> ring.n, ring.m
    (3, 3)
    """
    if not isinstance(length, str | int | None):
        raise InputError(f"length must name an attribute here; not {type(length).__name__}")
    converted = graph_beside_length(graph, directed, length)
    if isinstance(graph, Graph):
        return converted
    attributes = _attributes(graph, converted.vertices().tolist())
    details = details_of(converted)._replace(attributes=attributes)
    if length is not None:
        details = details._replace(lengths={length: edge_lengths(graph, converted, length)})
    return Graph(network_of(converted), converted.vertices(), details)
