"""From a subcommand's flags to its graph."""

import os
from argparse import Namespace
from typing import Any

from vc.cli.output import check_picture, listing, note
from vc.graph import Graph, details_of, labels_of
from vc.groups import nonempty_core, without
from vc.io.reading import read_graph
from vc.io.weights import read_weights
from vc.support.errors import InputError, whole_number

_ASKED = ("between", "sources", "targets", "vertices")


def _read(arguments: Namespace) -> Graph:
    check_picture(arguments)
    return read_graph(
        arguments.file,
        format=arguments.format,
        directed=getattr(arguments, "directed", False),
        columns=arguments.columns,
        header=arguments.header,
        delimiter=arguments.delimiter,
        comments=arguments.comments,
        encoding=arguments.encoding,
        where=arguments.where,
        ties=arguments.ties,
        pick=arguments.pick,
        label=arguments.label,
        nodes=arguments.nodes,
        length=getattr(arguments, "length", None),
    )


def _chosen_part(graph: Graph, arguments: Namespace) -> Graph:
    if arguments.without:
        for text in set(arguments.without) & {
            v for key in _ASKED for v in getattr(arguments, key, None) or ()
        }:
            raise InputError(f"{text!r} is asked about, but --without removes it")
        graph = without(graph, labels_of(graph, find_vertices(graph, arguments.without, None)))
        if not graph.n:
            raise InputError("--without leaves no vertex")
    core = getattr(arguments, "core", None)
    return graph if core is None else nonempty_core(graph, whole_number("--core", core))


def load_input(arguments: Namespace) -> Graph:
    return _chosen_part(_read(arguments), arguments)


def load_weighted_input(arguments: Namespace) -> tuple[Graph, Any]:
    """With its weights: a mapping from a file, an attribute's name, or None."""
    graph, weight = _read(arguments), arguments.weights
    if weight is not None and weight not in details_of(graph).attributes:
        if not os.path.exists(weight):
            known = listing(list(details_of(graph).attributes), 12) or "none"
            problem = f"is neither a file nor an attribute of the vertices (they have {known})"
            raise InputError(f"--weights {weight} {problem}")
        weight = read_weights(weight, graph)
    return _chosen_part(graph, arguments), weight


def table_entry(graph: Graph) -> dict[str, Any]:
    """For a JSON object: which columns of a wide table were read."""
    return {"table": table} if (table := details_of(graph).table) else {}


def find_vertices(graph: Graph, texts: list[str], core: int | None) -> list[int]:
    """Each by its label, or else by its name."""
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
