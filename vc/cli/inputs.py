"""From a subcommand's flags to its graph."""

from argparse import Namespace

from vc.cli.output import check_picture
from vc.graph import Graph
from vc.groups import nonempty_core
from vc.io.reading import read_graph
from vc.support.errors import whole_number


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
    )
    core = getattr(arguments, "core", None)
    return graph if core is None else nonempty_core(graph, whole_number("--core", core))
