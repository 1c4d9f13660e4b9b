"""Reading a graph file of any format, and saying what was assumed on the way."""

import os
import re
import stat
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from vc.algorithms.network import Array, degrees
from vc.graph import Details, EdgeLengths, Graph, details_of, network_of
from vc.io.decoding import without_notes
from vc.io.detection import detect_format, is_json
from vc.io.directions import (
    arcs_of,
    declares_arcs,
    edge_lengths_of,
    graph_of,
    has_lengths_by_direction,
)
from vc.io.formats import FORMATS, TABLE_FORMATS, TABLE_OPTIONS
from vc.io.formats.json_graph import rows_of_json
from vc.io.formats.parsed import Parsed, names_of
from vc.io.graph_text import Source
from vc.io.opening import text_of
from vc.io.options import ReadOptions, refuse_options
from vc.io.parsing import parse
from vc.io.stored import is_stored_graph, stored_edges
from vc.io.tables.sheets import container_of
from vc.io.unpacking import load_bytes
from vc.io.vertex_table import Hints, with_vertex_tables
from vc.support import progress
from vc.support.errors import InputError, unknown
from vc.support.files import PathLike

_XML_DECLARATION = re.compile(rb"\s*<\?xml")


def _parse(
    path: PathLike, format: str | None, encoding: str | None, options: ReadOptions
) -> tuple[Source, Parsed]:
    name, content = load_bytes(path)
    if is_stored_graph(content):
        source = Source(name, b"")
        refuse_options(source, options, *TABLE_OPTIONS, "label", "length")
        return source, Parsed(*stored_edges(name, content))
    container = container_of(content)
    if format in ("excel", "parquet") and format != container:
        raise InputError(f"{name}: this is no {format} file, or a damaged one")
    if format in (None, "graphml", "gexf") and not encoding and _XML_DECLARATION.match(content):
        source = Source(name, content)
        source.is_decoded = False
    else:
        source, options = text_of(name, content, encoding, options)
    del content
    if format in TABLE_FORMATS and is_json(source):
        source, options = rows_of_json(source, options) or (source, options)
    parsed = parse(format or container or detect_format(source, options), source, options)
    source.data = b""  # makes room for the graph
    return source, parsed


def _state_of(path: PathLike) -> tuple[int, int] | None:
    """Give a file's size and time of change. None for what cannot be read twice, such as a pipe."""
    with suppress(OSError, TypeError, ValueError):
        status = os.stat(path)
        if stat.S_ISREG(status.st_mode) and str(path) != "-":
            return status.st_size, status.st_mtime_ns
    return None


@dataclass(frozen=True)
class _LengthsInFile:
    """Reads lengths from a graph's file, when a question first needs them."""

    path: str
    state: tuple[int, int]
    format: str | None
    encoding: str | None
    options: ReadOptions
    directed: bool
    labels: Array  # which a table of vertices may have changed
    has_paired_arcs: bool  # which were taken for edges

    def __call__(self, length: str | int) -> EdgeLengths:
        if _state_of(self.path) != self.state:
            problem = f"{self.path} has changed or gone since the graph was read from it"
            raise InputError(f"{problem}; read it with length={length!r}")
        with without_notes():  # they were given the first time
            options = replace(self.options, length=length)
            parsed = _parse(self.path, self.format, self.encoding, options)[1]
        if self.has_paired_arcs and has_lengths_by_direction(parsed):
            problem = f"in {self.path} an arc and its reverse differ in {length!r}"
            raise InputError(f"{problem}; read it with length={length!r}, or with directed=False")
        return edge_lengths_of(parsed._replace(labels=self.labels), self.directed)


def _note_differences(source: Source, parsed: Parsed, graph: Graph, directed: bool | None) -> None:
    """Say why the graph has other edges than the file has rows."""
    network, ends = network_of(graph), parsed.ends
    has_arcs = declares_arcs(parsed) if directed is None else directed
    if has_arcs:
        ends = arcs_of(parsed)[0]
    if graph.directed and len(ends) > len(parsed.ends):
        source.note("undirected edges read as two arcs each")
    loops = np.count_nonzero(ends[:, 0] == ends[:, 1])
    if loops:
        source.note(f"loops dropped: {loops:,}")
    if repeats := len(ends) - loops - (len(network.forward.targets) if has_arcs else graph.m):
        kind = "arcs" if has_arcs else "edges (in either direction)"
        source.note(f"repeated {kind} dropped: {repeats:,}")
    if isolated := np.count_nonzero(degrees(network.forward) + degrees(network.backward) == 0):
        source.note(f"vertices with no edge kept: {isolated:,}")


def _listed(one_or_several: Any) -> tuple[Any, ...]:
    if one_or_several is None:
        return ()
    return tuple(one_or_several) if isinstance(one_or_several, list | tuple) else (one_or_several,)


def read_graph(
    path: PathLike,
    *,
    format: str | None = None,
    directed: bool | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    comments: str | None = None,
    encoding: str | None = None,
    where: str | Sequence[str] | None = None,
    ties: str | int | None = None,
    bipartite: bool | None = None,
    missing: str | Sequence[str] | None = None,
    pick: str | int | None = None,
    label: str | None = None,
    length: str | int | None = None,
    nodes: PathLike | Sequence[PathLike] | None = None,
    node_id: str | int | Sequence[str | int] | None = None,
) -> Graph:
    """Read a graph file, plain or packed with gzip, bzip2 or xz. "-" is standard input.

    The format is detected unless `format` names it. The graph is directed if the file says so and
    some arc lacks its reverse, unless `directed` settles that.

    For edge lists, `columns` picks the two ends by name or by position from 1, `header` says
    whether the first row holds names, and `comments` lists the characters that start a comment.
    `where` keeps the rows that meet one or several conditions such as "score >= 700", and `ties`
    names a column whose 0 means no edge. `bipartite` says whether the two columns hold different
    kinds of vertices, and `missing` lists the words that mark a missing end.

    `pick` takes one of a file's graphs or sheets by name or position, and `label` names the
    attribute to label the vertices by. `length` names a column or an attribute of the edges to keep
    for `disjoint_paths`, which otherwise has to read the file again. `nodes` is the file of a table
    of vertices, or a list of such files, whose columns become their attributes. `node_id` names the
    column that has the ids, or is a list of which each table takes the first that it has.

    What was assumed is logged to the "vc" logger, which prints to standard error by default. A bad
    or ambiguous file raises `InputError`.
    """
    if format is not None and format not in FORMATS:
        raise InputError(unknown("format", format, FORMATS))
    if columns is not None and (isinstance(columns, str) or len(columns) != 2):
        raise InputError(f"columns must be two names or positions, not {columns!r}")
    tables, ids = _listed(nodes), _listed(node_id)
    if ids and not tables:
        raise InputError("--node-id names a column of the table that --nodes gives; pass both")
    options = ReadOptions(
        columns=None if columns is None else (columns[0], columns[1]),
        header=header,
        delimiter=delimiter or {"tsv": "\t"}.get(format or ""),
        comments=comments,
        where=(where,) if isinstance(where, str) else tuple(where or ()),
        ties=ties,
        bipartite=bipartite,
        missing=None if missing is None else tuple(map(str, _listed(missing))),
        pick=pick,
        label=label,
        length=length,
        plain=format == "edgelist",
        may_lack_label=bool(tables),
    )
    with progress.task(lambda: f"reading {path}"):
        state = _state_of(path)
        source, parsed = _parse(path, format, encoding, options)
        if tables:
            hints = Hints(ids, delimiter, comments, encoding)
            parsed = with_vertex_tables(parsed, tables, hints, label)
        details = Details(names_of(parsed), parsed.attributes or {}, parsed.table)
        graph = graph_of(parsed, directed, details)
        _note_differences(source, parsed, graph, directed)
        details = details_of(graph)
        if length is not None:
            details = details._replace(lengths={length: edge_lengths_of(parsed, graph.directed)})
        if state:
            has_paired_arcs = details.is_direction_found and not graph.directed
            settings = format, encoding, options, graph.directed, parsed.labels, has_paired_arcs
            file = _LengthsInFile(os.path.abspath(path), state, *settings)
            details = details._replace(read_lengths=file)
        return Graph(network_of(graph), parsed.labels, details)
