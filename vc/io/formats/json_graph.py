"""JSON: node-link data (networkx, D3, vis.js, JSON Graph Format), Cytoscape's, and bare edges."""

import itertools
import json
from collections import Counter
from dataclasses import replace
from typing import Any

from vc.graph import label_array
from vc.io.formats.declared import Attributes
from vc.io.formats.edge_list import read_edge_list
from vc.io.formats.parsed import Parsed, labels_from_text, pairs
from vc.io.graph_text import Source
from vc.io.options import ReadOptions, picked, refuse_options
from vc.io.tables.sheets import as_table

Record = dict[str, Any]

_EDGE_LISTS = ("links", "edges")
_ID_KEYS = ("id", "key", "Id", "ID", "name", "label")
_END_KEYS = (("source", "target"), ("from", "to"), ("Source", "Target"))


def _load(source: Source) -> Any:
    try:
        return json.loads(source.data)
    except json.JSONDecodeError as error:
        raise source.error(error.lineno, f"bad JSON: {error.msg}") from None
    except ValueError as error:
        raise source.error(None, f"bad JSON: {error}") from None
    except RecursionError:
        raise source.too_deep(None) from None


def _flat(item: Any, plain_key: str = "id") -> Record:
    """Cytoscape and others keep an element's fields one level down."""
    if not isinstance(item, dict):
        return {plain_key: item}
    for inner in ("data", "attributes", "metadata"):
        if isinstance(item.get(inner), dict):
            item = item[inner] | item
    return item


def _identity(value: Any) -> Any:
    """networkx writes a tuple as a list. Text keeps true apart from 1."""
    return value if type(value) in (str, int, float) else json.dumps(value)


def _edge_ends(source: Source, index: int, edge: Any) -> list[Any]:
    if isinstance(edge, list) and len(edge) >= 2:
        return edge[:2]
    edge = _flat(edge)
    for tail, head in _END_KEYS:
        if edge.get(tail) is not None and edge.get(head) is not None:
            return [edge[tail], edge[head]]
    raise source.error(None, f"edge {index + 1} of this JSON has no 'source' and 'target'")


def _by_id(ids: list[Any], ends: list[Any]) -> list[int] | None:
    for spelling in (_identity, str):
        numbers = {spelling(own): number for number, own in enumerate(ids)}
        if len(numbers) == len(ids) and all(spelling(end) in numbers for end in ends):
            return [numbers[spelling(end)] for end in ends]
    return None


def _numbered(source: Source, nodes: list[Record], ends: list[Any]) -> tuple[list[Any], list[int]]:
    """The nodes' ids, and the ends as positions. The file gives them as either."""
    keys = [key for key in _ID_KEYS if all(node.get(key) is not None for node in nodes)]
    # D3 puts the nodes themselves there.
    ends = [end.get([*keys, "index"][0]) if isinstance(end, dict) else end for end in ends]
    ends = list(map(_identity, ends))
    for key in keys:
        ids = [_identity(node[key]) for node in nodes]
        is_name = key in ("name", "label") and not set(map(type, ids)) & set(map(type, ends))
        if not is_name and (numbers := _by_id(ids, ends)) is not None:
            return ids, numbers
    ids = [_identity(node[keys[0]]) for node in nodes] if keys else []
    has_ids = bool(keys) and keys[0] not in ("name", "label")
    if has_ids and len(set(ids)) < len(ids):
        twice = Counter(ids).most_common(1)[0][0]
        raise source.error(None, f"node {twice!r} of this JSON is declared twice")
    is_position = [type(end) is int and 0 <= end < len(nodes) for end in ends]
    if all(is_position) and not (has_ids and all(str(own).isdecimal() for own in ids)):
        return ids if len(set(ids)) == len(nodes) else list(range(len(nodes))), ends
    known = set(map(str, ids or range(len(nodes))))
    lost = next((end for end in ends if str(end) not in known), ends[0])
    raise source.error(None, f"an edge of this JSON leads to {lost!r}, which is no single node")


def _adjacency_edges(graph: Record, nodes: list[Record]) -> list[Any]:
    rows = zip(nodes, graph["adjacency"], strict=False)
    return [[node.get("id"), _flat(other).get("id")] for node, row in rows for other in row]


def _node_link(source: Source, options: ReadOptions, graph: Record, edges: Any) -> Parsed:
    listed = graph["nodes"]
    if isinstance(listed, dict):
        listed = [_flat(node, "label") | {"id": own} for own, node in listed.items()]
    nodes = list(map(_flat, listed))
    edges = _adjacency_edges(graph, nodes) if edges is None else edges
    ends = [end for index, edge in enumerate(edges) for end in _edge_ends(source, index, edge)]
    ids, numbers = _numbered(source, nodes, ends)

    attributes = Attributes(options)
    parents = {str(node["parent"]) for node in nodes if "parent" in node and "data" in node}
    for number, node in enumerate(nodes):
        for key, value in node.items():
            if not isinstance(value, dict | list):
                attributes.put(number, key, value)
        attributes.boxes |= {number} if str(ids[number]) in parents else set()
    is_text = all(isinstance(own, str) for own in ids)
    directed = graph.get("directed")
    labels = labels_from_text(ids) if is_text else label_array(ids)
    parsed = Parsed(pairs(numbers), labels, directed if isinstance(directed, bool) else None)
    return attributes.applied(source, parsed)


def _table(source: Source, options: ReadOptions, rows: list[Any]) -> Parsed | None:
    """A list of pairs, or of records such as pandas writes."""
    has_header = all(isinstance(row, dict) for row in rows)
    if has_header:
        keys = list(dict.fromkeys(key for row in rows for key in row))
        rows = [keys, *([row.get(key) for key in keys] for row in rows)]
    if not all(isinstance(row, list) for row in rows) or any(
        isinstance(cell, dict | list) for row in rows for cell in row[:2]
    ):
        return None
    header = options.header if options.header is not None else has_header
    return read_edge_list(*as_table(source, replace(options, header=header, comments=""), rows))


def _as_graph(found: Any) -> Any:
    """Take off the wrappings, and sort a single list of Cytoscape's elements."""
    for wrapping in ("graph", "elements"):
        if isinstance(found, dict) and "nodes" not in found and found.get(wrapping):
            inner = found[wrapping]
            found = {"edges": []} | found | inner if isinstance(inner, dict) else inner
    if isinstance(found, list) and all(isinstance(e, dict) and "data" in e for e in found):
        is_edge = [{"source", "target"} <= _flat(element).keys() for element in found]
        nodes = [element for element, edge in zip(found, is_edge, strict=True) if not edge]
        return {"nodes": nodes, "edges": list(itertools.compress(found, is_edge))}
    return found


def read_json(source: Source, options: ReadOptions) -> Parsed:
    found = _load(source)
    several = found.get("graphs") if isinstance(found, dict) else found
    is_several = isinstance(several, list) and all(
        isinstance(graph, dict) and ("nodes" in graph or "elements" in graph) and len(graph) > 1
        for graph in several
    )
    graphs = several if is_several and several else [found]
    titles = [str(_flat(graph).get("name") or _flat(graph).get("label") or "") for graph in graphs]
    graph = rows = _as_graph(graphs[picked(source, options, titles, "graphs")])
    if isinstance(graph, dict):
        rows = next((graph[key] for key in _EDGE_LISTS if isinstance(graph.get(key), list)), None)
        adjacency = graph.get("adjacency")
        has_rows = isinstance(adjacency, list) and all(isinstance(row, list) for row in adjacency)
        if isinstance(graph.get("nodes"), list | dict) and (rows is not None or has_rows):
            refuse_options(source, options, "where", "ties")
            return _node_link(source, options, graph, rows)
    if isinstance(rows, list) and rows and (parsed := _table(source, options, rows)):
        refuse_options(source, options, "label")
        return parsed
    raise source.error(
        None, "this JSON has neither 'nodes' with 'links' or 'edges', nor 'elements'"
    )
