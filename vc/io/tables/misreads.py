"""Checks for single rows that read as an edge without complaint, but may mean something else."""

import itertools
import re
import unicodedata

import numpy as np

from vc.io.decoding import excerpt
from vc.io.formats.parsed import Parsed
from vc.io.options import ReadOptions
from vc.io.tables.body import Body
from vc.io.tables.decision import OR_COLUMNS, Reading, refusal
from vc.io.tables.layout import Layout, heads_numbers
from vc.io.tables.rows import BLANKS, Table, looks_numeric
from vc.io.tables.titles import usual_pair
from vc.io.tables.values import is_missing, is_number
from vc.support.errors import InputError


def check_both_ends(body: Body, options: ReadOptions) -> None:
    ends, (tail, head) = body.ends(), body.layout.columns
    if "" not in ends.texts:
        return
    is_blank = ends.codes == ends.texts.index("")
    lines = ends.lines[is_blank.any(axis=1)]
    cells = next((row.cells for row in body.table.rows() if row.line == lines[0]), [])
    found = excerpt(body.table.delimiter.join(cells))
    problem = f"expected two vertices in columns {tail + 1} and {head + 1}, but found {found}"
    is_on_top = lines.tolist() == [body.layout.first_line] and not body.layout.header
    if len(cells) == 1 and is_on_top and options.header is None and len(body) > 2:
        columns = None if options.columns or ends.widths.max() <= 2 else body.layout.columns
        raise refusal(body, options, problem, [Reading(columns, header=True)])
    if len(cells) == 1 and ends.widths.max() <= 2 and len(body.distinct(0)) == len(body):
        hint = "if a line may be a vertex alone, pass --format adjlist"
    elif body.lacks_few_ends(body.layout.columns):
        columns_with_gaps = itertools.compress(body.layout.columns, is_blank.any(axis=0))
        tests = (f"--where \"{at + 1}!=''\"" for at in columns_with_gaps)
        hint = f"to skip such rows, pass {' '.join(tests)}"
    else:
        count = f"{len(lines):,} of its {len(body):,} rows"
        hint = f"{count} lack an end, so this does not seem to be one table of edges"
    raise body.source.error(lines[0], f"{problem}; {hint}")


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
        if line > (layout.header.line if layout.header else layout.first_line)
        or known.intersection(re.findall(r"^\S\S+?[\s,;]+([^\s,;]+)", text))
    ]
    if among_edges:
        table.source.note(f"comments skipped: {len(among_edges):,}, from line {among_edges[0]} on")


def _header_or_edge(body: Body, options: ReadOptions, other: str = "a header") -> InputError:
    first = body.layout.header or body.layout.sample[0]
    columns = body.layout.columns if len(first.cells) > 2 and not options.columns else None
    problem = f"{excerpt(' '.join(first.cells))} could be {other} or an edge"
    return refusal(body, options, problem, [Reading(columns, header=h) for h in (True, False)])


def _has_vertex_for_title(body: Body, options: ReadOptions) -> bool:
    """A header that only its paired titles gave away may turn out to be an edge."""
    header, sample, columns, _ = body.layout
    if not header or options.columns or header.line in body.table.comments:
        return False
    is_sure = usual_pair(header.cells) or heads_numbers(header, sample) or not header.cells[0]
    return not is_sure and any(header.cell(at) in body.ends().texts for at in columns)


def check_names(body: Body, options: ReadOptions) -> None:
    """An edge whose ends come up nowhere else makes κ = 0, and is often no edge at all."""
    source, layout, (names, ends, _, lines) = body.source, body.layout, body.ends()
    uses = np.bincount(ends.ravel(), minlength=len(names))
    words = np.array([not is_number(name) for name in names])
    once = uses == 1
    lone = once[ends[:, 0]]
    lone[lone] = once[ends[lone, 1]] & words[ends[lone]].any(axis=1)
    is_first = lines[0] == layout.first_line and len(ends) > 1
    is_lone = lone[0] and is_first and layout.header is None
    if options.header is None and (is_lone or _has_vertex_for_title(body, options)):
        raise _header_or_edge(body, options)
    if 0 < 2 * words.sum() < len(names) and (uses[words] == 1).all():
        edge = int(words[ends].any(axis=1).argmax())
        shown = excerpt(" ".join(names[end] for end in ends[edge]))
        if lone[edge] and not options.plain and options.header is not False:
            moved = " --columns {} {}".format(*np.add(layout.columns, 1)) * (
                layout.columns != (0, 1)
            )
            message = (
                f"{shown} stands among numbered vertices; "
                f"remove the line, or pass --format edgelist{moved} if it is an edge"
            )
            raise source.error(lines[edge], message)
        source.note(f"line {lines[edge]}: {shown} read as an edge, though the others are numbers")
    elif lone[-1] and not lone[:-1].any() and len(ends) > 1:
        source.note(f"line {lines[-1]} read as an edge, though its ends come up nowhere else")

    for name in itertools.islice(filter(is_missing, itertools.compress(names, words)), 3):
        source.note(
            f"{name!r} read as a vertex; if it marks a missing end, --where can skip its rows"
        )
    spellings: dict[str, str] = {}
    for name in itertools.compress(names, words):
        other = spellings.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)
        if other != name:
            source.note(f"{other!a} and {name!a} read as different vertices")
            break


def check_not_counts(body: Body, options: ReadOptions, parsed: Parsed) -> None:
    """Some programs write the numbers of vertices and edges as a first line."""
    if options.header is not None or body.layout.header or parsed.labels.dtype.kind != "i":
        return
    n, m = parsed.labels[parsed.ends[0]].tolist()
    rest = parsed.ends[1:]
    if m == len(rest) > 1 and parsed.ends[0, 1] not in rest and n >= parsed.labels[rest].max():
        raise _header_or_edge(body, options, "the counts of vertices and edges")
