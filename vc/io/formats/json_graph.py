"""JSON: node-link data (networkx, D3, vis.js, JSON Graph Format), Cytoscape, Kumu, Neo4j, edges."""

import itertools
import json
import re
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from vc.graph import label_array
from vc.io.decoding import excerpt
from vc.io.formats import TABLE_OPTIONS
from vc.io.formats.declared import POSITION, Attributes, position
from vc.io.formats.edge_list import read_edge_list
from vc.io.formats.edge_values import named_values
from vc.io.formats.parsed import Parsed, labels_from_text, pairs
from vc.io.graph_text import Source
from vc.io.options import ReadOptions, picked, refuse_options
from vc.io.tables.conditions import parse_condition
from vc.io.tables.sheets import as_table
from vc.support.errors import InputError

JsonObject = dict[str, Any]

_EDGE_LISTS = ("links", "edges", "connections", "relationships", "arcs")
_MOST_KEYS = 64
_OWN_ID = "\0id"  # for a node's attribute called id, where the edges know the node by another
_ID_KEYS = ("id", "key", "Id", "ID", "name", "label")
_END_KEYS = (("source", "target"), ("from", "to"), ("Source", "Target"), ("From", "To"))
# By what stands where the JSON goes wrong.
_CAUSES = {
    r"u?'|\(|True|False|None": "this looks like Python's print of an object, which is not JSON; "
    "write it with json.dump",
    r"/[/*]|#": "JSON has no comments",
    r"\w+\s*:": "this looks like JavaScript, whose keys JSON wants in quotation marks",
}


def _load(source: Source) -> Any:
    try:
        return json.loads(source.data)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data":
            with suppress(ValueError, RecursionError):  # JSON Lines
                return [json.loads(line) for _, line in source.lines() if line.strip()]
        rest = error.doc[error.pos : error.pos + 99]
        cause = next((text for start, text in _CAUSES.items() if re.match(start, rest)), error.msg)
        raise source.error(error.lineno, f"bad JSON: {cause}") from None
    except ValueError as error:
        raise source.error(None, f"bad JSON: {error}") from None
    except RecursionError:
        raise source.too_deep(None) from None


def _under(outer: JsonObject, inner: JsonObject) -> JsonObject:
    """Merge an element's fields with those that the file's own structure gives it."""
    merged = inner | outer
    if "id" in outer and inner.get("id") is not None:
        merged.setdefault(_OWN_ID, inner["id"])
    return merged


def _flat(item: Any, plain_key: str = "id") -> JsonObject:
    """Cytoscape and others keep an element's fields one level down."""
    if not isinstance(item, dict):
        return {plain_key: item}
    for inner in ("data", "attributes", "metadata"):
        if isinstance(item.get(inner), dict):
            item = _under(item, item[inner])
    return item


def _identity(value: Any) -> Any:
    """Make an id hashable. networkx writes a tuple as a list, and text keeps true apart from 1."""
    return value if type(value) in (str, int, float) else json.dumps(value)


def _edge_ends(source: Source, index: int, edge: Any) -> list[Any]:
    if isinstance(edge, list) and len(edge) >= 2 and None not in edge[:2]:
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


def _numbered(
    source: Source, nodes: list[JsonObject], ends: list[Any]
) -> tuple[list[Any], list[int]]:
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


def _adjacency_edges(graph: JsonObject, nodes: list[JsonObject]) -> list[Any]:
    rows = zip(nodes, graph["adjacency"], strict=False)
    return [[node.get("id"), _flat(other).get("id"), other] for node, row in rows for other in row]


def _edge_attributes(edge: Any) -> JsonObject:
    """An edge that is a list may have its attributes, or its only value, in third place."""
    if not isinstance(edge, list):
        return _flat(edge)
    return _flat(edge[2], "weight") if edge[2:] else {}


def _position_of(node: JsonObject) -> str | None:
    """Cytoscape has an object of x and y, and networkx a list."""
    if isinstance(drawn := node.get("position"), dict):
        return position(drawn.get("x"), drawn.get("y"), y_is_down=True)
    if isinstance(listed := node.get("pos"), list) and len(listed) >= 2:
        return position(listed[0], listed[1])
    return None


def _node_link(source: Source, options: ReadOptions, graph: JsonObject, edges: Any) -> Parsed:
    listed = graph["nodes"]
    if isinstance(listed, dict):
        listed = [_under({"id": own}, _flat(node, "label")) for own, node in listed.items()]
    nodes = list(map(_flat, listed))
    edges = _adjacency_edges(graph, nodes) if edges is None else edges
    ends = [end for index, edge in enumerate(edges) for end in _edge_ends(source, index, edge)]
    ids, numbers = _numbered(source, nodes, ends)

    attributes = Attributes(options)
    parents = {str(node["parent"]) for node in nodes if "parent" in node and "data" in node}
    has_own_ids = any(_OWN_ID in node for node in nodes)
    for number, node in enumerate(nodes):
        fields = node | {"id": node.get(_OWN_ID)} if has_own_ids else node
        for key, value in fields.items():
            if key != _OWN_ID and not isinstance(value, dict | list):
                attributes.put(number, key, value)
        attributes.put(number, POSITION, _position_of(node))
        attributes.boxes |= {number} if str(ids[number]) in parents else set()
    is_text = all(isinstance(own, str) for own in ids)
    directed = graph.get("directed")
    labels = labels_from_text(ids) if is_text else label_array(ids)
    one_way = directed if isinstance(directed, bool | np.ndarray) else None
    parsed = Parsed(pairs(numbers), labels, one_way)
    if options.length is not None:
        lengths = named_values(source, options.length, map(_edge_attributes, edges))
        parsed = parsed._replace(lengths=lengths)
    return attributes.applied(source, parsed)


def _column_keys(rows: list[JsonObject], options: ReadOptions) -> list[str]:
    """List the objects' keys. Of very many, leave out the rare ones that no option names."""
    uses = Counter(key for row in rows for key in row)
    common = {key for key, _ in uses.most_common(_MOST_KEYS)}
    named = [
        *(options.columns or ()),
        options.ties,
        options.length,
        *(parse_condition(c).column for c in options.where),
    ]
    lowered = {str(name).lower() for name in named}
    return [key for key in uses if key in common or key.lower() in lowered]


def _as_table(source: Source, options: ReadOptions, rows: Any) -> tuple[Source, ReadOptions] | None:
    """A list of pairs, or of objects such as pandas writes."""
    if not (isinstance(rows, list) and rows):
        return None
    has_header = all(isinstance(row, dict) for row in rows)
    if has_header:
        keys = _column_keys(rows, options)
        rows = [keys, *([row.get(key) for key in keys] for row in rows)]
    if not all(isinstance(row, list) for row in rows) or any(
        isinstance(cell, dict | list) for row in rows for cell in row[:2]
    ):
        return None
    header = options.header if options.header is not None else has_header
    return as_table(source, replace(options, header=header, comments=""), rows)


def _is_edge(element: JsonObject) -> bool:
    return any({tail, head} <= _flat(element).keys() for tail, head in _END_KEYS)


def _are_objects(items: Any) -> bool:
    return isinstance(items, list) and all(isinstance(item, dict) for item in items)


def _from_kumu(
    source: Source, elements: list[JsonObject], connections: list[JsonObject]
) -> JsonObject:
    """An end is an element's id or its label. In a blueprint it may also make a new element."""
    nodes = [{key.lower(): value for key, value in _flat(e).items()} for e in elements]
    nodes = [_under({"id": node["_id"]}, node) if "_id" in node else node for node in nodes]
    nodes = [{"id": node.get("label")} | node for node in nodes]
    ids = {str(node.get("label")): node["id"] for node in nodes}
    ids |= {str(node["id"]): node["id"] for node in nodes}
    edges = [{key.lower(): value for key, value in edge.items()} for edge in connections]
    listed = len(nodes)
    for edge, key in itertools.product(edges, ("from", "to")):
        if (end := edge.get(key)) is not None:
            if str(end) not in ids:
                nodes.append({"id": ids.setdefault(str(end), end)})
            edge[key] = ids[str(end)]
    if added := nodes[listed:]:
        first = excerpt(str(added[0]["id"]))
        source.note(f"ends that are no listed element, such as {first}, added: {len(added):,}")
    graph: JsonObject = {"nodes": nodes, "edges": edges}
    if any("direction" in edge for edge in edges):
        graph["directed"] = np.array([edge.get("direction") == "directed" for edge in edges])
    return graph


def _is_relationship(item: JsonObject) -> bool:
    return item.get("type") == "relationship" and isinstance(item.get("start"), dict)


def _neo4j_node(item: Any) -> JsonObject:
    item = _flat(item)
    properties = item.get("properties")
    return _under({"id": item.get("id")}, properties if isinstance(properties, dict) else {})


def _from_neo4j(source: Source, objects: list[JsonObject]) -> JsonObject:
    """Read APOC's export, which has a line for each relationship and for most nodes."""
    for number, item in enumerate(objects, 1):
        if item.get("type") != "node" and not _is_relationship(item):
            problem = "is neither of 'type' 'node', nor a 'relationship' with a 'start'"
            raise source.error(None, f"entry {number} of this export from Neo4j {problem}")
    listed = [item for item in objects if item["type"] == "node"]
    links = [item for item in objects if item["type"] == "relationship"]
    ends = [(link["start"], link.get("end")) for link in links]
    nodes: dict[Any, JsonObject] = {}
    for node in map(_neo4j_node, [*listed, *itertools.chain(*ends)]):
        if node["id"] is not None:
            nodes.setdefault(_identity(node["id"]), node)
    edges = [
        [_flat(tail).get("id"), _flat(head).get("id"), link.get("properties")]
        for link, (tail, head) in zip(links, ends, strict=True)
    ]
    return {"nodes": list(nodes.values()), "edges": edges, "directed": True}


def _as_graph(source: Source, found: Any) -> Any:
    """Take off the wrappings, and sort a single list of elements into nodes and edges."""
    if _are_objects(found) and any(map(_is_relationship, found)):
        return _from_neo4j(source, found)
    for wrapping in ("graph", "elements"):
        if isinstance(found, dict) and "nodes" not in found and found.get(wrapping):
            inner = found[wrapping]
            if _are_objects(inner) and not any(_is_edge(e) or "data" in e for e in inner):
                edges = _edges_of(found) or []
                return _from_kumu(source, inner, edges) if _are_objects(edges) else found
            found = {"edges": []} | found | inner if isinstance(inner, dict) else inner
    if _are_objects(found) and all("data" in element for element in found):
        nodes = list(itertools.filterfalse(_is_edge, found))
        return {"nodes": nodes, "edges": list(filter(_is_edge, found))}
    return found


def _edges_of(graph: JsonObject) -> list[Any] | None:
    """The first list that has any. Some programs keep them by their ids."""
    found = [graph.get(key) for key in _EDGE_LISTS]
    keyed = [list(edges.values()) for edges in found if isinstance(edges, dict)]
    lists = [edges for edges in found if isinstance(edges, list)] + [*filter(_are_objects, keyed)]
    return next(filter(None, lists), [] if lists else None)


def _check_no_edges_missed(source: Source, graph: JsonObject) -> None:
    for key, items in graph.items():
        is_columns = isinstance(items, dict) and all(isinstance(c, list) for c in items.values())
        if key in _EDGE_LISTS and items and is_columns and not _edges_of(graph):
            problem = f"this JSON has {key!r} as an object of columns, which is not read"
            raise source.error(None, f"{problem}; give a list of edges with 'source' and 'target'")
        if key in ("hyperedges", "incidences") and items:
            problem = "a hypergraph has no one connectivity"
            raise source.error(None, f"this JSON has {key}, and {problem}; give pairs as 'edges'")
        is_read = key in ("nodes", "adjacency") or _edges_of(graph)
        if not is_read and items and _are_objects(items) and all(map(_is_edge, items)):
            raise source.error(None, f"this JSON has its edges under {key!r}; call them 'edges'")


def _picked_graph(source: Source, options: ReadOptions) -> Any:
    found = _load(source)
    several: Any = found.get("graphs") if isinstance(found, dict) else found
    is_several = _are_objects(several) and all(
        ("nodes" in graph or "elements" in graph) and len(graph) > 1 for graph in several
    )
    graphs = several if is_several and several else [found]
    titles = [str(_flat(graph).get("name") or _flat(graph).get("label") or "") for graph in graphs]
    return _as_graph(source, graphs[picked(source, options, titles, "graphs")])


def rows_of_json(source: Source, options: ReadOptions) -> tuple[Source, ReadOptions] | None:
    """Turn JSON into a table. Give None if the file is no JSON after all, or has no rows."""
    with suppress(InputError):
        graph = _picked_graph(source, options)
        return _as_table(source, options, _edges_of(graph) if isinstance(graph, dict) else graph)
    return None


def read_json(source: Source, options: ReadOptions) -> Parsed:
    graph = rows = _picked_graph(source, options)
    if isinstance(graph, dict):
        _check_no_edges_missed(source, graph)
        rows, adjacency = _edges_of(graph), graph.get("adjacency")
        if not rows and isinstance(adjacency, list) and all(isinstance(r, list) for r in adjacency):
            rows = None
        elif rows is None:
            graph = {}
        if isinstance(graph.get("nodes"), list | dict):
            refuse_options(source, options, *TABLE_OPTIONS)
            return _node_link(source, options, graph, rows)
    if table := _as_table(source, options, rows):
        refuse_options(source, options, "label")
        return read_edge_list(*table)
    raise source.error(
        None, "this JSON has neither 'nodes' with 'links' or 'edges', nor 'elements'"
    )
