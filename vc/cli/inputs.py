"""From a subcommand's flags to its graph."""

from argparse import Namespace
from pathlib import Path

from vc.graph import Graph
from vc.groups import nonempty_core
from vc.io.reading import read_graph
from vc.support.errors import InputError, optional_import, whole_number

_PICTURES = (".png", ".pdf", ".svg")


def check_output(flag: str, path: str, arguments: Namespace) -> None:
    """Refuse before the work what could only fail after it, or would destroy the input."""
    target = Path(path)
    if target.is_dir() or not target.parent.is_dir():
        problem = "is a folder" if target.is_dir() else "is in a folder that does not exist"
        raise InputError(f"{flag} {path} {problem}")
    if target.resolve() == Path(getattr(arguments, "file", "-")).resolve():
        raise InputError(f"{flag} {path} would overwrite the input")


def load_input(arguments: Namespace) -> Graph:
    if arguments.plot:
        if Path(arguments.plot).suffix.lower() not in _PICTURES:
            raise InputError(f"--plot {arguments.plot} must end in {', '.join(_PICTURES)}")
        check_output("--plot", arguments.plot, arguments)
        optional_import("matplotlib", "--plot")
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
