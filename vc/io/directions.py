"""Whether what a file or a matrix holds is a digraph, and which arcs it then has."""

import numpy as np

from vc.algorithms.network import Array
from vc.graph import Details, EdgeLengths, Graph, graph_from_numbers, network_of
from vc.io.formats.parsed import Parsed


def arcs_of(parsed: Parsed) -> tuple[Array, Array | None]:
    """Give the ends and the lengths of a digraph, in which an undirected edge is two arcs."""
    ends, lengths = parsed.ends, parsed.lengths
    if parsed.one_way is None or np.all(parsed.one_way):
        return ends, lengths
    two_way = np.logical_not(parsed.one_way) & (ends[:, 0] != ends[:, 1])
    if lengths is not None:
        lengths = np.concatenate([lengths, lengths[two_way]])
    return np.concatenate([ends, ends[two_way, ::-1]]), lengths


def declares_arcs(parsed: Parsed) -> bool:
    return bool(np.any(parsed.one_way))


def edge_lengths_of(parsed: Parsed, directed: bool) -> EdgeLengths:
    ends, lengths = arcs_of(parsed) if directed else (parsed.ends, parsed.lengths)
    if lengths is None:  # of a table with no rows
        lengths = np.full(len(ends), np.nan)
    return EdgeLengths(parsed.labels, ends, lengths, directed)


def has_lengths_by_direction(parsed: Parsed) -> bool:
    """Tell whether some arc is not as long as its reverse, where each has one."""
    if parsed.lengths is None or not declares_arcs(parsed):
        return False
    _, ends, lengths, _ = edge_lengths_of(parsed, directed=True)
    tails, heads = ends.T
    along = lengths[np.lexsort((lengths, tails, heads))]
    against = lengths[np.lexsort((lengths, heads, tails))]
    return not np.array_equal(along, against, equal_nan=True)


def graph_of(parsed: Parsed, directed: bool | None, details: Details) -> Graph:
    """Build the graph. If `directed` is None, it is a digraph where some arc lacks its reverse."""
    if not (declares_arcs(parsed) if directed is None else directed):
        return graph_from_numbers(parsed.ends, parsed.labels, False, details)
    details = details._replace(is_direction_found=directed is None)
    graph = graph_from_numbers(arcs_of(parsed)[0], parsed.labels, True, details)
    network = network_of(graph)
    if directed or not all(map(np.array_equal, network.forward, network.backward)):
        return graph
    if has_lengths_by_direction(parsed):
        return graph
    undirected = network._replace(backward=network.forward, directed=False)
    return Graph(undirected, parsed.labels, details)
