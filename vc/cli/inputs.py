"""From a subcommand's flags to its graph."""

import os
from argparse import Namespace
from typing import Any

from vc.cli.output import OR_UNDIRECTED, check_picture, listing, missing_path, note
from vc.graph import Graph, details_of, labels_of
from vc.groups import nonempty_core, without
from vc.io.objects import graph_from
from vc.io.reading import read_graph
from vc.io.tables.values import amount_in, doubtful_number
from vc.io.tables.vertex_rows import Vertices
from vc.io.vertex_table import Hints, read_weights
from vc.io.weights import is_lacking, written_weights
from vc.support.errors import InputError, whole_number

_ASKED = ("between", "sources", "targets", "vertices", "supply")


def _ids_for_nodes(arguments: Namespace) -> list[str] | None:
    """Give --node-id to the tables of --nodes, unless it can only be for a file of weights."""
    if not arguments.nodes and getattr(arguments, "weights", None):
        return None
    return arguments.node_id


def _read(arguments: Namespace) -> Graph:
    check_picture(arguments)
    graph = read_graph(
        arguments.file,
        format=arguments.format,
        directed=arguments.directed,
        columns=arguments.columns,
        header=arguments.header,
        delimiter=arguments.delimiter,
        comments=arguments.comments,
        encoding=arguments.encoding,
        where=arguments.where,
        ties=arguments.ties,
        bipartite=arguments.bipartite,
        missing=arguments.missing,
        pick=arguments.pick,
        label=arguments.label,
        nodes=arguments.nodes,
        node_id=_ids_for_nodes(arguments),
        length=getattr(arguments, "length", None),
    )
    if graph.directed and not arguments.takes_digraphs:
        note(f"directions are ignored, as `vc {arguments.command}` is about undirected graphs")
        return graph_from(graph, directed=False)
    return graph


def _core(graph: Graph, k: int) -> Graph:
    try:
        return nonempty_core(graph, k)
    except InputError as error:
        if graph.directed:
            raise InputError(f"{error}. The graph is directed; {OR_UNDIRECTED}") from None
        raise


def _chosen_part(graph: Graph, arguments: Namespace) -> Graph:
    if arguments.without:
        for text in set(arguments.without) & {
            v for key in _ASKED for v in getattr(arguments, key, None) or ()
        }:
            raise InputError(f"{text!r} is asked about, but --without removes it")
        graph = without(graph, labels_of(graph, find_vertices(graph, arguments.without, None)))
        if not graph.n:
            raise InputError("--without leaves no vertex")
    if getattr(arguments, "core", None) is not None:
        graph = _core(graph, whole_number("--core", arguments.core))
    # Other output has this among its rows.
    is_for_programs = arguments.json or getattr(arguments, "csv", None) == "-"
    if is_for_programs and (gap := missing_path(graph)):
        note(f"the graph is directed, and has no path {gap}")
    return graph


def load_input(arguments: Namespace) -> Graph:
    return _chosen_part(_read(arguments), arguments)


def _written_weights(graph: Graph, arguments: Namespace) -> dict[Any, Any]:
    where, attributes = arguments.weights, details_of(graph).attributes
    if where in attributes:
        return written_weights(attributes[where], where)
    if not os.path.exists(where):
        for title in (title for title in attributes if title.lower() == where.lower()):
            return written_weights(attributes[title], title)
        known = listing(list(attributes), 12) or "none"
        problem = f"is neither a file nor an attribute of the vertices (they have {known})"
        raise InputError(f"--weights {where} {problem}")
    ids = tuple(arguments.node_id or ())
    hints = Hints(ids, arguments.delimiter, arguments.comments, arguments.encoding)
    vertices = Vertices(graph.vertices().tolist(), graph.names())
    return written_weights(read_weights(where, vertices, hints))


def _default_weight(arguments: Namespace) -> Any:
    if arguments.default_weight is None:
        return None
    if arguments.weights is None:
        raise InputError("--default-weight goes with --weights")
    default = amount_in(arguments.default_weight)
    if is_lacking(default) or doubtful_number([arguments.default_weight]):
        given = arguments.default_weight
        raise InputError(f"--default-weight must be a number such as 0 or 1.5, not {given!r}")
    return default


def load_weighted_input(arguments: Namespace) -> tuple[Graph, dict[Any, Any] | None]:
    """Load the graph, and its weights by label if --weights names any."""
    default, graph = _default_weight(arguments), _read(arguments)
    weights = None if arguments.weights is None else _written_weights(graph, arguments)
    graph = _chosen_part(graph, arguments)
    if weights is not None and default is not None:
        lacking = [label for label in graph.vertices().tolist() if is_lacking(weights.get(label))]
        negative = sum(weights.get(label, 0) < 0 for label in lacking)
        if lacking:
            note(
                f"vertices that get the weight {default}: {len(lacking):,}, such as {lacking[0]!r}"
                + (f"; {negative:,} had a negative one" if negative else "")
            )
        weights |= dict.fromkeys(lacking, default)
    return graph, weights


def table_entry(graph: Graph) -> dict[str, Any]:
    """Give the JSON entry that says which columns of a wide table were read."""
    return {"table": table} if (table := details_of(graph).table) else {}


def find_vertices(graph: Graph, texts: list[str], core: int | None) -> list[int]:
    """Find each vertex by its label, or else by its name."""
    labels, names, found = graph.vertices().tolist(), graph.names(), []
    labelled: dict[str, list[int]] = {text: [] for text in texts}
    named: dict[str | None, list[int]] = {text: [] for text in texts}
    for at, label in enumerate(labels):
        labelled.get(str(label), []).append(at)
        named.get(names.get(label), []).append(at)
    for text in texts:
        others = listing([labels[at] for at in named[text]], 8)
        if labelled[text] and others:
            note(f"{text!r} is taken as a label, though it is also the name of {others}")
        elif len(named[text]) > 1:
            raise InputError(
                f"several vertices are called {text!r}; give one of their labels: {others}"
            )
        elif not (labelled[text] or others):
            where = "the graph" if core is None else f"the largest component of the {core}-core"
            raise InputError(
                f"{where} has no vertex {text!r}; it has {listing(labels, 3, names=names)}"
            )
        found.append((labelled[text] or named[text])[0])
    return found
