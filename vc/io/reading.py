"""Reading a graph file of any format, and saying what was assumed on the way."""

from collections.abc import Sequence

import numpy as np

from vc.algorithms.network import degrees
from vc.graph import Details, Graph, graph_from_numbers, network_of
from vc.io.decoding import decoded, load_bytes
from vc.io.detection import detect_format, is_json, unwrap
from vc.io.formats import FORMATS, TABLE_FORMATS
from vc.io.formats.json_graph import rows_of_json
from vc.io.formats.parsed import Parsed
from vc.io.graph_text import Source
from vc.io.options import ReadOptions, refuse_options
from vc.io.parsing import parse
from vc.io.stored import is_stored_graph, stored_edges
from vc.io.tables.sheets import container_of, from_container
from vc.support import progress
from vc.support.errors import InputError, unknown
from vc.support.files import PathLike


def _parse(
    path: PathLike, format: str | None, encoding: str | None, options: ReadOptions
) -> tuple[Source, Parsed]:
    name, content = load_bytes(path)
    if is_stored_graph(content):
        source = Source(name, b"")
        refuse_options(source, options, "where", "ties", "label")
        return source, Parsed(*stored_edges(name, content))
    container = container_of(content)
    if format in ("excel", "parquet") and format != container:
        raise InputError(f"{name}: this is no {format} file, or a damaged one")
    if container:
        source, options = from_container(container, Source(name, content), options)
    else:
        source = Source(**vars(decoded(name, content, encoding)))
        unwrap(source)
    del content
    if format in TABLE_FORMATS and is_json(source):
        source, options = rows_of_json(source, options) or (source, options)
    parsed = parse(format or container or detect_format(source, options), source, options)
    source.data = b""  # makes room for the graph
    return source, parsed


def _build(source: Source, parsed: Parsed, directed: bool) -> Graph:
    ends, labels, one_way, names, attributes, table = parsed
    is_loop = ends[:, 0] == ends[:, 1]
    if directed and one_way is not None and not np.all(one_way):
        source.note("undirected edges read as two arcs each")
        two_way = np.logical_not(one_way) & ~is_loop
        ends = np.concatenate([ends, ends[two_way, ::-1]])
    elif not directed and np.any(one_way):
        source.note("direction ignored (--directed keeps it)")
    named = zip(labels.tolist() if names else (), names, strict=True)
    known = {label: name for label, name in named if name and name != str(label)}
    graph = graph_from_numbers(ends, labels, directed, Details(known, attributes or {}, table))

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
    where: str | Sequence[str] | None = None,
    ties: str | int | None = None,
    pick: str | int | None = None,
    label: str | None = None,
) -> Graph:
    """Read a graph file, plain or packed with gzip, bzip2 or xz. "-" is standard input.

    The format is detected unless `format` names it. For edge lists, `columns` picks the two ends by
    name or by position from 1, `header` says whether the first row holds names, and `comments`
    lists the characters that start a comment. `where` keeps the rows that meet one or several
    conditions such as "score >= 700", and `ties` names a column whose 0 means no edge. `pick` takes
    one of a file's graphs or sheets by name or position, and `label` names the attribute to label
    the vertices by.

    What was assumed is logged to the "vc" logger, which prints to standard error by default. A bad
    or ambiguous file raises `InputError`.
    """
    if format is not None and format not in FORMATS:
        raise InputError(unknown("format", format, FORMATS))
    if columns is not None and (isinstance(columns, str) or len(columns) != 2):
        raise InputError(f"columns must be two names or positions, not {columns!r}")
    options = ReadOptions(
        columns=None if columns is None else (columns[0], columns[1]),
        header=header,
        delimiter=delimiter or {"tsv": "\t"}.get(format or ""),
        comments=comments,
        where=(where,) if isinstance(where, str) else tuple(where or ()),
        ties=ties,
        pick=pick,
        label=label,
        plain=format == "edgelist",
    )
    with progress.task(lambda: f"reading {path}"):
        return _build(*_parse(path, format, encoding, options), directed)
