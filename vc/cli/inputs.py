"""From a subcommand's flags to its graph."""

from argparse import Namespace

from vc.cli.output import check_picture, listing, note
from vc.graph import Graph
from vc.groups import nonempty_core
from vc.io.reading import read_graph
from vc.support.errors import InputError, whole_number


def load_input(arguments: Namespace) -> Graph:
    check_picture(arguments)
    graph = read_graph(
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
    )
    core = getattr(arguments, "core", None)
    return graph if core is None else nonempty_core(graph, whole_number("--core", core))


def find_vertex(graph: Graph, text: str, core: int | None) -> int:
    """By its label, or else by its name."""
    labels, names = graph.vertices().tolist(), graph.names()
    labelled = [at for at, label in enumerate(labels) if str(label) == text]
    named = [at for at, label in enumerate(labels) if names.get(label) == text] if names else []
    if labelled and named:
        note(f"{text!r} is taken as a label, though it is also the name of {labels[named[0]]}")
    if labelled or len(named) == 1:
        return (labelled or named)[0]
    if named:
        listed = listing([labels[at] for at in named], 8)
        raise InputError(
            f"several vertices are called {text!r}; give one of their labels: {listed}"
        )
    where = "the graph" if core is None else f"the largest component of the {core}-core"
    raise InputError(f"{where} has no vertex {text!r}; it has {listing(labels, 3, names=names)}")
