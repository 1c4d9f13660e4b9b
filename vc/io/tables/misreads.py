"""Checks for single rows that read as an edge without complaint, but may mean something else."""

import itertools
import re
import unicodedata

import numpy as np

from vc.io.decoding import excerpt
from vc.io.formats.parsed import Parsed, is_used
from vc.io.options import ReadOptions
from vc.io.tables.body import Body
from vc.io.tables.decision import OR_COLUMNS, Reading, refusal
from vc.io.tables.layout import SAMPLE_ROWS, heads_numbers
from vc.io.tables.rows import BLANKS, looks_numeric
from vc.io.tables.titles import are_of_two_kinds, usual_pair
from vc.io.tables.values import are_row_numbers, form_of, is_number
from vc.support.errors import InputError

_FEW_FORMS, _MANY_NAMES = 3, 10
_FOOTER = re.compile(r"(?i)((grand |sub)?totals?|sum|count|notes?|end)\b|.*:$")


def check_both_ends(body: Body, options: ReadOptions) -> None:
    ends = body.ends()
    if "" not in ends.texts:
        return
    is_blank = ends.codes == ends.texts.index("")
    lines = ends.lines[is_blank.any(axis=1)]
    cells = next((row.cells for row in body.table.rows() if row.line == lines[0]), [])
    found = excerpt(body.table.delimiter.join(cells))
    problem = f"expected two vertices in {body.layout.columns_called()}, but found {found}"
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


def _ends_in_footer(body: Body) -> bool:
    """Tell whether the last row has a footer's words, or another shape than the rows above."""
    names, ends, widths, _ = body.ends()
    last = [names[end] for end in ends[-1]]
    if any(map(_FOOTER.match, last)) or widths[-1] not in widths[:-1]:
        return True
    forms = {form_of(name) for name in names[:SAMPLE_ROWS] if name not in last}
    are_alike = len(forms) <= _FEW_FORMS and len(names) >= _MANY_NAMES
    return are_alike and forms.isdisjoint(map(form_of, last))


def _stray_row(body: Body, row: int, problem: str) -> InputError:
    names, ends, _, lines = body.ends()
    flags = "--format edgelist"
    if body.layout.columns != (0, 1):
        flags += " --columns {} {}".format(*np.add(body.layout.columns, 1))
    shown = excerpt(" ".join(names[end] for end in ends[row]))
    advice = f"remove the line, or pass {flags} if it is an edge"
    return body.source.error(lines[row], f"{shown} {problem}; {advice}")


def check_names(body: Body, options: ReadOptions) -> None:
    """An edge whose ends come up nowhere else makes κ = 0, and is often no edge at all."""
    layout, (names, ends, _, lines) = body.layout, body.ends()
    uses = np.bincount(ends.ravel(), minlength=len(names))
    words = np.array([not is_number(name) for name in names])
    once = uses == 1
    lone = once[ends[:, 0]]
    lone[lone] = once[ends[lone, 1]] & words[ends[lone]].any(axis=1)
    is_first = lines[0] == layout.first_line and len(ends) > 1
    is_lone = lone[0] and is_first and layout.header is None
    if options.header is None and (is_lone or _has_vertex_for_title(body, options)):
        raise _header_or_edge(body, options)
    if not options.plain and options.header is not False:
        if 0 < 2 * words.sum() < len(names) and once[words].all():
            row = int(words[ends].any(axis=1).argmax())
            if lone[row] or any(_FOOTER.match(names[end]) for end in ends[row]):
                raise _stray_row(body, row, "stands among numbered vertices")
        is_last_alone = lone[-1] and not lone[:-1].any() and len(ends) > 1
        if is_last_alone and _ends_in_footer(body):
            raise _stray_row(body, -1, "could be a footer, as its ends come up nowhere else")

    spellings: dict[str, str] = {}
    for name in itertools.compress(names, words):
        other = spellings.setdefault(unicodedata.normalize("NFKC", name).casefold(), name)
        if unicodedata.normalize("NFC", other) != unicodedata.normalize("NFC", name):
            body.source.note(f"{other!a} and {name!a} read as different vertices")
            break


def check_first_numbers(body: Body, options: ReadOptions, parsed: Parsed) -> None:
    """Ask about a first row that may number the columns, or count the vertices and edges."""
    if options.header is not None or body.layout.header or parsed.labels.dtype.kind != "i":
        return
    first, rest = parsed.ends[0], parsed.ends[1:]
    n, m = parsed.labels[first].tolist()
    if m == len(rest) > 1 and first[1] not in rest and n >= parsed.labels[rest].max():
        raise _header_or_edge(body, options, "the counts of vertices and edges")
    cells = body.layout.sample[0].cells
    if cells[0] == "0" and are_row_numbers(cells) and len(rest):
        # Between blanks, which pandas seldom writes, 0 and 1 may just be the first of the vertices.
        is_next = body.table.delimiter == BLANKS and parsed.labels.max() < len(parsed.labels)
        if not (is_next or first[0] in rest or first[1] in rest):
            raise _header_or_edge(body, options, "the header that pandas gives unnamed columns")


def check_one_kind(body: Body, options: ReadOptions, parsed: Parsed) -> None:
    """Ask whether a number in both columns is one vertex, if their titles are no pair."""
    titles = [body.layout.header.cell(at) for at in body.layout.columns if body.layout.header]
    if options.is_trial or not titles or not are_of_two_kinds(titles):
        return
    n, (tails, heads) = len(parsed.labels), parsed.ends.T
    shared = parsed.labels[is_used(tails, n) & is_used(heads, n)]
    if len(shared) and (shared.dtype.kind == "i" or all(is_number(str(own)) for own in shared)):
        problem = f"the number {shared[0]} stands under both {titles[0]!r} and {titles[1]!r}"
        advice = "pass --bipartite (if those are two vertices) or --no-bipartite (if they are one)"
        raise body.source.error(None, f"{problem}; {advice}")
