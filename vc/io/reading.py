"""Reading a graph file of any format, and saying what was assumed on the way."""

import importlib
import re
from collections.abc import Sequence

import numpy as np

from vc.algorithms.network import degrees
from vc.graph import Graph, graph_from_numbers, network_of
from vc.io.decoding import load_text
from vc.io.formats import FORMATS
from vc.io.formats.metis import is_metis
from vc.io.formats.parsed import Parsed
from vc.io.graph_text import Source
from vc.io.tables.rows import TableOptions
from vc.support import progress
from vc.support.errors import InputError, unknown
from vc.support.files import PathLike

_SIGNATURES = {
    "mtx": rb"\A\s*%+\s*(?i:MatrixMarket)",
    "graphml": rb"\A\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)",
    "pajek": rb"^[ \t]*\*(?i:vertices)\s+\d",
    "gml": rb"^[ \t]*graph\s*\[",
    "dimacs": rb"\A(?:(?:[c#%][^\n]*|[ \t\r]*)\n)*+p[ \t]+[a-zA-Z]+[ \t]+-?\d+[ \t]+-?\d+\s*$",
}
_SUFFIXES = {
    ".graph": "metis",
    ".metis": "metis",
    ".mtx": "mtx",
    ".graphml": "graphml",
    ".gml": "gml",
    ".col": "dimacs",
    ".clq": "dimacs",
    ".dimacs": "dimacs",
}
_FOREIGN = {
    "JSON": rb"""\s*(\{\s*"|\[\s*[\[{])""",
    "a Graphviz file": rb"\s*(strict\s+)?(di)?graph\b[^\n]*\{",
    "a web page": rb"\s*<(?i:html|!doctype html)",
}


def detect_format(source: Source) -> str:
    """By content where that tells, else by extension, else an edge list."""
    start = bytes(source.data[:65536])
    for kind, pattern in _FOREIGN.items():
        if re.match(pattern, start):
            raise source.error(1, f"this looks like {kind}; vc reads {', '.join(FORMATS)}")
    for name, pattern in _SIGNATURES.items():
        if re.search(pattern, start, re.MULTILINE):
            return name
    return _SUFFIXES.get(source.suffix) or ("metis" if is_metis(source) else "edgelist")


def _build(source: Source, parsed: Parsed, directed: bool) -> Graph:
    ends, labels, one_way = parsed
    is_loop = ends[:, 0] == ends[:, 1]
    if directed and one_way is not None and not np.all(one_way):
        source.note("undirected edges read as two arcs each")
        two_way = np.logical_not(one_way) & ~is_loop
        ends = np.concatenate([ends, ends[two_way, ::-1]])
    elif not directed and np.any(one_way):
        source.note("direction ignored (--directed keeps it)")
    graph = graph_from_numbers(ends, labels, directed)

    loops = int(is_loop.sum())
    repeats = len(ends) - loops - graph.m
    if loops:
        source.note(f"loops dropped: {loops:,}")
    if repeats:
        kind = "arcs" if directed else "edges (in either direction)"
        source.note(f"repeated {kind} dropped: {repeats:,}")
    network = network_of(graph)
    isolated = np.count_nonzero(degrees(network.forward) + degrees(network.backward) == 0)
    if isolated:
        source.note(f"vertices with no edge kept: {isolated:,}")
    return graph


def read_graph(
    path: PathLike,
    *,
    format: str | None = None,
    directed: bool = False,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    comments: str | None = None,
    encoding: str | None = None,
) -> Graph:
    """Read a graph file, plain or packed with gzip, bzip2 or xz. "-" is standard input.

    The format is detected unless `format` names it. For edge lists, `columns` picks the two ends by
    name or by position from 1, `header` says whether the first row holds names, and `comments`
    lists the characters that start a comment. What was assumed is logged to the "vc" logger, which
    prints to standard error by default. A bad or ambiguous file raises `InputError`.
    """
    if format is not None and format not in FORMATS:
        raise InputError(unknown("format", format, FORMATS))
    if columns is not None and (isinstance(columns, str) or len(columns) != 2):
        raise InputError(f"columns must be two names or positions, not {columns!r}")
    options = TableOptions(
        columns=None if columns is None else (columns[0], columns[1]),
        header=header,
        delimiter=delimiter or {"tsv": "\t"}.get(format or ""),
        comments=comments,
        plain=format == "edgelist",
    )
    with progress.task(lambda: f"reading {path}"):
        source = Source(**vars(load_text(path, encoding)))
        module, function = FORMATS[format or detect_format(source)]
        parsed = getattr(importlib.import_module(module), function)(source, options)
        source.data = b""  # makes room for the graph
        return _build(source, parsed, directed)
