"""Checks for single rows that read as an edge without complaint, but may mean something else."""

import itertools
import re
import unicodedata

import numpy as np

from vc.algorithms.network import Array
from vc.io.decoding import excerpt
from vc.io.formats.parsed import Parsed
from vc.io.graph_text import Source
from vc.io.options import ReadOptions
from vc.io.tables.body import Body
from vc.io.tables.columns import Layout
from vc.io.tables.rows import BLANKS, Table, looks_numeric
from vc.io.tables.shapes import OR_COLUMNS
from vc.io.tables.values import is_number


def check_both_ends(body: Body) -> None:
    ends, (tail, head) = body.ends(), body.layout.columns
    if "" in ends.texts:
        line = ends.lines[(ends.codes == ends.texts.index("")).any(axis=1).argmax()]
        cells = next((row.cells for row in body.table.rows() if row.line == line), [])
        found = excerpt(body.table.delimiter.join(cells))
        hint = "; --columns picks others" if len(cells) > 2 else ""
        if len(cells) == 1 and ends.widths.max() <= 2 and len(body.distinct(0)) == len(body):
            hint = "; if a line may be a vertex alone, pass --format adjlist"
        where = f"columns {tail + 1} and {head + 1}"
        raise body.source.error(line, f"expected two vertices in {where}, but found {found}{hint}")


def check_widths(body: Body) -> None:
    """A row with more cells than the others may have a name that the separator has split."""
    header, ends = body.layout.header, body.ends()
    width = len(header.cells) if header else min(len(row.cells) for row in body.layout.sample)
    is_wider = ends.widths > max(width, 2)
    if (header or body.table.delimiter == BLANKS) and is_wider.any():
        next_two = body.cells(1, 2)
        is_text = np.array([not looks_numeric(text) for text in next_two.texts])
        for row in np.flatnonzero(is_wider & is_text[next_two.codes].all(axis=1))[:1]:
            message = (
                f"{ends.widths[row]} cells where other lines have {width}; put names that hold a "
                f"separator in quotation marks {OR_COLUMNS}"
            )
            raise body.source.error(ends.lines[row], message)


def check_comments(table: Table, layout: Layout, options: ReadOptions, names: list[str]) -> None:
    """A hashtag at the start of a line would take its edge with it."""
    if options.comments is not None or not table.comments:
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
    options: ReadOptions,
    names: list[str],
    ends: Array,
    lines: Array,
) -> None:
    """An edge whose ends come up nowhere else makes κ = 0, and is often no edge at all."""
    uses = np.bincount(ends.ravel(), minlength=len(names))
    words = np.array([not is_number(name) for name in names])
    once = uses == 1
    lone = once[ends[:, 0]]
    lone[lone] = once[ends[lone, 1]] & words[ends[lone]].any(axis=1)
    is_first = lines[0] == layout.first_line and len(ends) > 1
    if lone[0] and is_first and layout.header is None and options.header is None:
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


def check_not_counts(source: Source, layout: Layout, options: ReadOptions, parsed: Parsed) -> None:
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
