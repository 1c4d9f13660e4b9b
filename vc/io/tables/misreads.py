"""Checks for tables that read as an edge list without complaint, but may mean something else."""

import itertools
import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from vc.algorithms.network import Array
from vc.io.decoding import excerpt
from vc.io.formats.matrix import square_cells
from vc.io.formats.parsed import Parsed
from vc.io.graph_text import Source
from vc.io.tables.columns import Layout, is_number
from vc.io.tables.rows import Table, TableOptions


def check_not_a_matrix(table: Table) -> None:
    first = list(itertools.islice(table.rows(), 3))
    if not first or (width := len(first[-1].cells)) < 3:
        return
    square = square_cells(list(itertools.islice(table.rows(), width + 3)))
    if square is None:
        return
    values, names = square
    plausible = np.isin(values, (0, 1)).all() or not values.diagonal().any()
    if names or plausible or len(values) > 4 or (values == values.T).all():
        message = (
            "this looks like an adjacency matrix, not an edge list; "
            "say which with --format matrix or --format edgelist"
        )
        raise table.source.error(first[0].line, message)


def check_not_adjacency_lists(source: Source, layout: Layout) -> None:
    """Each vertex starts just one row there, and the further cells are vertices too."""
    rows = [row.cells for row in layout.sample]
    widths = set(map(len, rows))
    if layout.header or len({cells[0] for cells in rows}) < len(rows) or max(widths) < 3:
        return
    further = [cell for cells in rows for cell in cells[2:]]
    known = {cell for cells in rows for cell in cells[:2]}
    are_vertices = all(cell in known or cell.isdecimal() for cell in further)
    if are_vertices and (len(widths) > 1 or (max(widths) > 3 and known.issuperset(further))):
        message = (
            "the lines look like lists of neighbours, or hold names with spaces; pass "
            "--format metis, put the names in quotation marks, or pass --columns 1 2"
        )
        raise source.error(next(row.line for row in layout.sample if len(row.cells) > 2), message)


def check_comments(table: Table, layout: Layout, options: TableOptions, names: list[str]) -> None:
    """A hashtag at the start of a line would take its edge with it."""
    if options.comments is not None:
        return
    marked = {name[0] for name in names if name.startswith(table.comment_marks)}
    for line, text in table.comments.items():
        if text.lstrip()[0] in marked and text.lstrip()[1:2].strip():
            message = (
                f"{excerpt(text)} could be a comment or an edge, since some names start like it; "
                "list the comment marks with --comments, or pass --comments '' for none"
            )
            raise table.source.error(line, message)
    # One above the edges is worth a word only if it looks like an edge, as "#N/A,7" does.
    known = set(names)
    among_edges = [
        line
        for line, text in table.comments.items()
        if line > layout.first_line
        or known.intersection(re.findall(r"^\S\S+?[\s,;]+([^\s,;]+)", text))
    ]
    if among_edges:
        table.source.note(f"comments skipped: {len(among_edges):,}, from line {among_edges[0]} on")


def check_names(
    source: Source,
    layout: Layout,
    options: TableOptions,
    names: list[str],
    ends: Array,
    lines: Sequence[int],
) -> None:
    """An edge whose ends come up nowhere else makes κ = 0, and is often no edge at all."""
    uses = np.bincount(ends.ravel())
    words = np.array([not is_number(name) for name in names])
    lone = (uses[ends] == 1).all(axis=1) & words[ends].any(axis=1)
    if lone[0] and len(ends) > 1 and layout.header is None and options.header is None:
        shown = excerpt(" ".join(layout.sample[0].cells))
        message = f"{shown} could be a header or an edge; say which with --header or --no-header"
        raise source.error(lines[0], message)
    if 0 < 2 * words.sum() < len(names) and (uses[words] == 1).all():
        edge = int(words[ends].any(axis=1).argmax())
        shown = excerpt(" ".join(names[end] for end in ends[edge]))
        if lone[edge] and not options.plain and options.header is not False:
            message = (
                f"{shown} stands among numbered vertices; "
                "remove the line, or pass --format edgelist if it is an edge"
            )
            raise source.error(lines[edge], message)
        source.note(f"line {lines[edge]}: {shown} read as an edge, though the others are numbers")
    elif lone[-1] and not lone[:-1].any() and len(ends) > 1:
        source.note(f"line {lines[-1]} read as an edge, though its ends come up nowhere else")

    spellings: dict[str, str] = {}
    for name in itertools.compress(names, words):
        other = spellings.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)
        if other != name:
            source.note(f"{other!a} and {name!a} read as different vertices")
            break


def check_not_counts(source: Source, layout: Layout, options: TableOptions, parsed: Parsed) -> None:
    """Some programs write the numbers of vertices and edges as a first line."""
    if options.header is not None or layout.header or parsed.labels.dtype.kind != "i":
        return
    n, m = parsed.labels[parsed.ends[0]].tolist()
    rest = parsed.ends[1:]
    if m == len(rest) > 1 and parsed.ends[0, 1] not in rest and n >= parsed.labels[rest].max():
        message = (
            f"'{n} {m}' could be the counts of vertices and edges, or an edge; "
            "say which with --header or --no-header"
        )
        raise source.error(layout.first_line, message)
