"""Reading a graph file of any format, and saying what was assumed on the way."""

import os
import stat
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from vc.algorithms.network import Array, degrees
from vc.graph import Details, EdgeLengths, Graph, graph_from_numbers, network_of
from vc.io.decoding import load_bytes, without_notes
from vc.io.detection import detect_format, is_json
from vc.io.formats import FORMATS, TABLE_FORMATS
from vc.io.formats.json_graph import rows_of_json
from vc.io.formats.parsed import Parsed, names_of
from vc.io.graph_text import Source
from vc.io.opening import text_of
from vc.io.options import ReadOptions, refuse_options
from vc.io.parsing import parse
from vc.io.stored import is_stored_graph, stored_edges
from vc.io.tables.sheets import container_of
from vc.io.vertex_table import Hints, with_vertex_tables
from vc.support import progress
from vc.support.errors import InputError, unknown
from vc.support.files import PathLike


def _parse(
    path: PathLike, format: str | None, encoding: str | None, options: ReadOptions
) -> tuple[Source, Parsed]:
    name, content = load_bytes(path)
    if is_stored_graph(content):
        source = Source(name, b"")
        refuse_options(source, options, "where", "ties", "label", "length")
        return source, Parsed(*stored_edges(name, content))
    container = container_of(content)
    if format in ("excel", "parquet") and format != container:
        raise InputError(f"{name}: this is no {format} file, or a damaged one")
    source, options = text_of(name, content, encoding, options)
    del content
    if format in TABLE_FORMATS and is_json(source):
        source, options = rows_of_json(source, options) or (source, options)
    parsed = parse(format or container or detect_format(source, options), source, options)
    source.data = b""  # makes room for the graph
    return source, parsed


def _arcs(parsed: Parsed, directed: bool) -> tuple[Array, Array | None]:
    """Give the ends and the lengths. In a digraph, an undirected edge becomes two arcs."""
    ends, lengths = parsed.ends, parsed.lengths
    if not directed or parsed.one_way is None or np.all(parsed.one_way):
        return ends, lengths
    two_way = np.logical_not(parsed.one_way) & (ends[:, 0] != ends[:, 1])
    if lengths is not None:
        lengths = np.concatenate([lengths, lengths[two_way]])
    return np.concatenate([ends, ends[two_way, ::-1]]), lengths


def _edge_lengths(parsed: Parsed, directed: bool) -> EdgeLengths:
    ends, lengths = _arcs(parsed, directed)
    if lengths is None:  # of a table with no rows
        lengths = np.full(len(ends), np.nan)
    return EdgeLengths(parsed.labels, ends, lengths, directed)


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

    def __call__(self, length: str | int) -> EdgeLengths:
        if _state_of(self.path) != self.state:
            problem = f"{self.path} has changed or gone since the graph was read from it"
            raise InputError(f"{problem}; read it with length={length!r}")
        with without_notes():  # they were given the first time
            options = replace(self.options, length=length)
            parsed = _parse(self.path, self.format, self.encoding, options)[1]
        return _edge_lengths(parsed._replace(labels=self.labels), self.directed)


def _details(parsed: Parsed, directed: bool, length: str | int | None) -> Details:
    lengths = None if length is None else {length: _edge_lengths(parsed, directed)}
    return Details(names_of(parsed), parsed.attributes or {}, parsed.table, lengths)


def _build(source: Source, parsed: Parsed, directed: bool, details: Details) -> Graph:
    ends, one_way = _arcs(parsed, directed)[0], parsed.one_way
    is_loop = ends[:, 0] == ends[:, 1]
    if directed and one_way is not None and not np.all(one_way):
        source.note("undirected edges read as two arcs each")
    elif not directed and np.any(one_way):
        source.note("direction ignored (--directed keeps it)")
    graph = graph_from_numbers(ends, parsed.labels, directed, details)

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


def _listed(one_or_several: Any) -> tuple[Any, ...]:
    if one_or_several is None:
        return ()
    return tuple(one_or_several) if isinstance(one_or_several, list | tuple) else (one_or_several,)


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
    where: str | Sequence[str] | None = None,
    ties: str | int | None = None,
    pick: str | int | None = None,
    label: str | None = None,
    length: str | int | None = None,
    nodes: PathLike | Sequence[PathLike] | None = None,
    node_id: str | int | Sequence[str | int] | None = None,
) -> Graph:
    """Read a graph file, plain or packed with gzip, bzip2 or xz. "-" is standard input.

    The format is detected unless `format` names it. For edge lists, `columns` picks the two ends by
    name or by position from 1, `header` says whether the first row holds names, and `comments`
    lists the characters that start a comment. `where` keeps the rows that meet one or several
    conditions such as "score >= 700", and `ties` names a column whose 0 means no edge. `pick` takes
    one of a file's graphs or sheets by name or position, and `label` names the attribute to label
    the vertices by. `length` names a column or an attribute of the edges to keep for
    `disjoint_paths`, which otherwise has to read the file again. `nodes` is the file of a table of
    vertices, or a list of such files, whose columns become their attributes. `node_id` names the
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
        details = _details(parsed, directed, length)
        if state:
            settings = format, encoding, options, directed, parsed.labels
            file = _LengthsInFile(os.path.abspath(path), state, *settings)
            details = details._replace(read_lengths=file)
        return _build(source, parsed, directed, details)
