"""What SNAP and KONECT declare in the comments above an edge list."""

import itertools
import re
from collections.abc import Callable, Sequence

import numpy as np

from vc.algorithms.network import Array
from vc.io.formats.parsed import Parsed, labels_by_side, only_edges
from vc.io.graph_text import Source
from vc.io.tables.body import Body
from vc.io.tables.values import is_number, number

_SNAP_COUNTS = re.compile(r"#\s*Nodes:\s*(\d{1,30})\s+Edges:\s*(\d{1,30})")
_SNAP_KIND = re.compile(r"(?i)#\s*(directed|undirected) graph")
_KONECT_KIND = re.compile(r"(?i)%\s*(sym|undirected|asym|directed|bip|bipartite)\b(\s+dynamic\b)?")
_KONECT_COUNTS = re.compile(r"%\s*(\d{1,30})\s+(\d{1,30})\s+(\d{1,30})\s*$")
_OVERRIDE = "--format edgelist ignores the header"


def snap_preamble(description: str, n: int, m: int, directed: bool) -> str:
    kind = "Directed" if directed else "Undirected"
    return f"# {kind} graph: {description}\n# Nodes: {n} Edges: {m}\n"


def _with_isolated(source: Source, line: int, n: int, parsed: Parsed, bases: list[int]) -> Parsed:
    """Put the declared vertices in order, with those that have no edge, if they are consecutive."""
    labels = parsed.labels
    if len(labels) == n and (labels.dtype.kind != "i" or (np.diff(labels) > 0).all()):
        return parsed
    for base in bases:
        if labels.dtype.kind == "i" and ((labels >= base) & (labels < base + n)).all():
            return parsed._replace(ends=labels[parsed.ends] - base, labels=np.arange(n) + base)
    if len(labels) == n:
        return parsed
    message = (
        f"the header promises {n:,} vertices, but the edges have {len(labels):,} ({_OVERRIDE})"
    )
    raise source.error(line, message)


def in_two_kinds(
    source: Source, parsed: Parsed, labelling: Callable[..., Array], sizes: Sequence[int] = ()
) -> Parsed:
    """Give each column vertices of its own. KONECT's `sizes` count them, each from 1."""
    columns, sides = [], list[list[str]]()
    for index in range(2):
        used, ends = np.unique(parsed.ends[:, index], return_inverse=True)
        column = Parsed(ends, parsed.labels[used])
        if sizes:
            column = _with_isolated(source, 2, sizes[index], column, [1])
        columns.append(column.ends + sum(map(len, sides)))
        sides.append(list(map(str, column.labels.tolist())))
    return parsed._replace(ends=np.column_stack(columns), labels=labelling(source, *sides))


def _konect(source: Source, kind: str, counts_line: str, parsed: Parsed) -> Parsed:
    sizes, is_bipartite = list[int](), kind.startswith("bip")
    if counts := _KONECT_COUNTS.match(counts_line):
        m, *sizes = map(int, counts.groups())
        source.check_counts(2, sum(sizes) if is_bipartite else max(sizes), m)
        source.check_edge_count(2, m, parsed.ends, _OVERRIDE)
    if is_bipartite:
        return in_two_kinds(source, parsed._replace(one_way=False), labels_by_side, sizes)
    if sizes:
        parsed = _with_isolated(source, 2, max(sizes), parsed, [1])
    return parsed._replace(one_way=kind in ("asym", "directed"))


def declares_two_kinds(comments: dict[int, str]) -> bool:
    kind = _KONECT_KIND.match(comments.get(1, ""))
    return bool(kind and kind[1].lower().startswith("bip"))


def has_declarations(comments: dict[int, str]) -> bool:
    first = itertools.islice(comments.values(), 20)
    return bool(_KONECT_KIND.match(comments.get(1, "")) or any(map(_SNAP_COUNTS.match, first)))


def without_deleted(body: Body, parsed: Parsed) -> Parsed:
    """Drop the edges that a dynamic network of KONECT removes.

    There -1 removes an edge, and the fourth column is the time.
    """
    kind = _KONECT_KIND.match(body.table.comments.get(1, ""))
    if not (kind and kind[2]):
        return parsed
    cells = body.cells(2, 3)
    values = np.array([number(text) if is_number(text) else 0 for text in cells.texts])
    changes, times = values[cells.codes].T
    ends = parsed.ends if parsed.one_way else np.sort(parsed.ends, axis=1)
    latest_first = np.argsort(times, kind="stable")[::-1]
    keys = ends[:, 0].astype(np.int64) << 32 | ends[:, 1]
    last = latest_first[np.unique(keys[latest_first], return_index=True)[1]]
    body.source.note(f"read as it is at the end; edges removed: {np.sum(changes[last] < 0):,}")
    return only_edges(parsed, last[changes[last] >= 0])


def apply_declarations(
    source: Source, comments: dict[int, str], parsed: Parsed, is_whole: bool = True
) -> Parsed:
    """The counts bear on the whole file only. The edges keep their order."""
    if kind := _KONECT_KIND.match(comments.get(1, "")):
        return _konect(source, kind[1].lower(), comments.get(2, "") if is_whole else "", parsed)
    for line, text in comments.items():
        if kind := _SNAP_KIND.match(text):
            parsed = parsed._replace(one_way=kind[1].lower() == "directed")
        if is_whole and (counts := _SNAP_COUNTS.match(text)):
            n, m = map(int, counts.groups())
            source.check_counts(line, n, m)
            source.check_edge_count(line, m, parsed.ends, _OVERRIDE)
            return _with_isolated(source, line, n, parsed, [0, 1])
    return parsed
