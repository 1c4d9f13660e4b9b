"""Where results go, and the forms in which several subcommands print them."""

import csv
import io
import json
import logging
from argparse import Namespace
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from vc.cli.terminal import show
from vc.support.errors import InputError, optional_import
from vc.support.files import csv_text

if TYPE_CHECKING:
    from vc.graph import Graph

Names = dict[Any, str]

note = logging.getLogger("vc").info

OR_UNDIRECTED = "--undirected ignores the directions"

_PICTURES = (".png", ".pdf", ".svg")


def check_output(flag: str, path: str, arguments: Namespace) -> None:
    """Refuse before the work what could only fail after it, or would destroy the input."""
    target = Path(path)
    if target.is_dir() or not target.parent.is_dir():
        problem = "is a folder" if target.is_dir() else "is in a folder that does not exist"
        raise InputError(f"{flag} {path} {problem}")
    inputs = [getattr(arguments, key, None) for key in ("file", "weights")]
    inputs += getattr(arguments, "nodes", None) or []
    if target.is_file() and target.resolve() in [Path(name).resolve() for name in inputs if name]:
        raise InputError(f"{flag} {path} would overwrite the input")


def check_csv(arguments: Namespace) -> None:
    if arguments.csv == "-" and arguments.json:
        raise InputError("--csv - and --json both want standard output; give --csv a file")
    if arguments.csv and arguments.csv != "-":
        check_output("--csv", arguments.csv, arguments)


def check_picture(arguments: Namespace) -> None:
    if arguments.plot:
        if Path(arguments.plot).suffix.lower() not in _PICTURES:
            raise InputError(f"--plot {arguments.plot} must end in {', '.join(_PICTURES)}")
        check_output("--plot", arguments.plot, arguments)
        optional_import("matplotlib", "--plot")


def csv_line(cells: Iterable[Any]) -> str:
    text = io.StringIO()
    csv.writer(text).writerow(map(csv_text, cells))  # which quotes both \r and \n
    return text.getvalue().removesuffix("\r\n") + "\n"


def show_json(result: dict[str, Any]) -> None:
    show(json.dumps(result))


def _quoted(label: Any) -> str:
    return json.dumps(label, ensure_ascii=False) if set(str(label)) & set(',"\n\t>') else str(label)


def names_entry(names: Names, labels: Iterable[Any]) -> dict[str, dict[str, str]]:
    """Give the JSON entry with the vertices' names, if the file has any."""
    return (
        {"names": {str(label): names[label] for label in labels if label in names}} if names else {}
    )


def listing(
    labels: Sequence[Any],
    most: int | None = None,
    separator: str = ", ",
    names: Names | None = None,
) -> str:
    """Labels in a row, each with its name, in quotation marks where one could be taken for two."""
    shown = [
        _quoted(label) + (f" ({_quoted(names[label])})" if names and label in names else "")
        for label in labels[:most]
    ]
    more = [f"and {len(labels) - len(shown):,} more"] if len(shown) < len(labels) else []
    return separator.join(shown + more)


def amount(value: float) -> str:
    """Write a weight or a length, without the noise in a float's last digits."""
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def missing_path(graph: "Graph") -> str | None:
    """Name two vertices of a digraph with no path from one to the other, if it has any."""
    from vc.algorithms.traversal import empty_cut
    from vc.graph import labels_of, network_of

    split = empty_cut(network_of(graph)) if graph.directed and graph.n else None
    if split is None:
        return None
    side = set(split.side.tolist())
    unreached = next(vertex for vertex in range(graph.n) if vertex not in side)
    ends = labels_of(graph, [min(side), unreached])
    return f"from {listing(ends, separator=' to ', names=graph.names())}; {OR_UNDIRECTED}"


def graph_rows(graph: "Graph") -> dict[str, str]:
    """Give the rows that open a result. Many tools declare arcs whatever their user meant."""
    if not graph.directed:
        return {"graph": f"{graph.n} vertices, {graph.m} edges"}
    rows = {"graph": f"{graph.n} vertices, {graph.m} arcs (directed)"}
    if gap := missing_path(graph):
        rows["no path"] = gap
    return rows


def aligned(rows: dict[str, str]) -> str:
    return "\n".join(f"{name + ':':<14}{text}" for name, text in rows.items())
