"""Whether a table's rows are edges at all, and with their ends in the columns that were guessed.

A check looks at a sample first, and reads whole columns only to confirm a suspicion.
"""

import itertools
import re
import statistics
from collections import Counter
from collections.abc import Collection

from vc.io.decoding import excerpt
from vc.io.tables.body import Body
from vc.io.tables.columns import is_stray
from vc.io.tables.lists import inner_separator, is_nominating, series_in
from vc.io.tables.rows import BLANKS, Row
from vc.io.tables.values import are_row_numbers, is_missing, is_number, key_of, kind_of
from vc.support.errors import InputError

OR_COLUMNS = "(for an edge list, name its --columns)"

_MOST_COLUMNS = 40
_RELATION = re.compile(
    r"(?i)p[pdrm]|rc|cr|gl|mp|[-<>=~]+\|?|\(.+\)|knows|likes|is[-_ ]?a|(part|member)[-_ ]?of"
    r"|(interact|activat|inhibit|bind|regulat|repress|control|connect|link)\w*([-_ ]\w+)*"
)


def _column(rows: list[Row], index: int) -> list[str]:
    return [row.cells[index] for row in rows if len(row.cells) > index and row.cells[index]]


def _share(cells: Collection[str], among: Collection[str]) -> float:
    return sum(cell in among for cell in cells) / max(len(cells), 1)


def _are_alike(one: set[str], other: set[str]) -> bool:
    return 2 * len(one & other) > max(len(one), len(other))


def _may_be_header(body: Body) -> bool:
    first, *below = body.sample
    cells = {cell for row in below for cell in row.cells}
    return not body.layout.header and is_stray(first, below) and cells.isdisjoint(first.cells)


def _ask(body: Body, problem: str, flags: str) -> InputError:
    return body.source.error(
        (body.layout.header or body.sample[0]).line, f"{problem}; pass {flags}"
    )


def _ask_for_columns(body: Body, problem: str, *columns: int) -> InputError:
    header = body.layout.header.cells if body.layout.header else []
    names = ["".join(header[column : column + 1]) for column in columns]
    are_plain = all(re.fullmatch(r"[^\W\d]\w*", name) and header.count(name) == 1 for name in names)
    chosen = " ".join(names if are_plain else [str(column + 1) for column in columns])
    return _ask(body, problem, f"--columns {chosen}" + " --header" * _may_be_header(body))


def _ask_for_lists(body: Body, what: str = "lists of neighbours") -> InputError:
    return _ask(body, f"the rows look like {what}", f"--format adjlist {OR_COLUMNS}")


def _split_name(body: Body, row: Row) -> InputError:
    shown = excerpt(body.table.delimiter.join(row.cells))
    problem = f"{len(row.cells)} cells in {shown}, as if a name held the separator"
    advice = f"put such names in quotation marks {OR_COLUMNS}"
    return body.source.error(row.line, f"{problem}; {advice}")


def _check_nominations(body: Body) -> None:
    layout, rows = body.layout, body.sample
    series = series_in(header := layout.header.cells) if layout.header else []
    if len(series) < 2 or (layout.is_named and not set(layout.columns) <= set(series)):
        return
    own = int(not header[0] and series[0] > 1)
    is_asked = is_nominating(header[series[0]])
    named = [
        (row.cells[own], cell)
        for row in rows
        for cell in (row.cells[column] for column in series if column < len(row.cells))
        if not (is_missing(cell) or re.fullmatch(r"0|-\d+|99+", cell))
    ]
    is_listed = len(set(_column(rows, own))) == len(rows) and series[0] == own + 1
    if not (is_asked or is_listed) or 20 * sum(a == b for a, b in named) > len(named):
        return
    people, others = body.distinct(own), [name.removesuffix(".0") for _, name in named]
    if is_asked and len(series) > 2:
        raise _ask_for_lists(body, "nominations")
    if _share(others, people) > 0.6:
        covered = len(people & set().union(*map(body.distinct, series)) | set(others)) / len(people)
        least = (
            0.3 if is_asked or len(series) > 2 else 2 if layout.is_named or not header[0] else 0.6
        )
        if kind_of(others) == "word" or covered >= least:
            raise _ask_for_lists(body, "nominations")


def _check_split_names(body: Body) -> None:
    rows = [row for row in body.sample if len(row.cells) > 2]
    for row in rows if body.table.delimiter == BLANKS else ():
        attributes = next((at for at, cell in enumerate(row.cells) if cell.startswith("{")), 0)
        if attributes > 2 and not is_number(row.cells[2]):
            raise _split_name(body, row)
    starts = {tuple(row.cells[:2]) for row in rows if kind_of(row.cells[:2]) != "integer"}
    if all(len(row.cells) > 3 for row in body.sample):
        later = {tuple(row.cells[2:4]) for row in rows}
        if 3 * len(starts & later) > min(len(starts), len(later)) > 0:
            if len(dict(starts | later)) == len(starts | later):  # type: ignore[arg-type]
                raise _ask_for_columns(
                    body, "columns 1 and 3 share names, each with a second cell", 0, 2
                )
            raise _split_name(body, rows[0])
    uses = Counter(cell for row in body.sample for cell in row.cells)
    together = Counter(pair for row in body.sample for pair in itertools.pairwise(row.cells))
    for row in rows:
        for pair in itertools.pairwise(row.cells[1:]):
            if pair in starts and uses[pair[0]] == uses[pair[1]] == together[pair]:
                raise _split_name(body, row)


def _has_middle_column(body: Body, start: int) -> bool:
    """Whether the ends stand on both sides of a relation. Asks, unless that is plain."""
    rows = body.sample[_may_be_header(body) :]
    rows = [row for row in rows if len(row.cells) > start + 1]
    first, middle, third = (set(_column(rows, start + offset)) for offset in range(3))
    if 2 * len(_column(rows, start + 2)) <= len(rows) or len(middle) > 2 * len(third):
        return False
    kind, is_known = kind_of(third), all(map(_RELATION.fullmatch, middle))
    if kind_of(middle) == kind_of(first) == "integer":
        is_linked = 10 * len(middle) <= min(len(first), len(third)) and _are_alike(first, third)
    elif 4 * len(middle & (first | third)) > len(middle) or not (
        is_known or kind == kind_of(first)
    ):
        return False
    else:
        first, middle, third = (body.distinct(start + offset) for offset in range(3))
        if 4 * len(middle & first) > len(middle):
            return False
        shared = len(first & third)
        is_linked = 5 * shared >= min(len(first), len(third))
        if kind != "word":
            is_linked = 2 * len(middle) <= len(third) and _are_alike(first, third)
    is_constant = len(middle) == 1 and kind == "word" and len(third) >= max(3, len(first) / 2)
    if not (is_linked or is_known or is_constant):
        return False

    widths = {len(row.cells) - start for row in body.sample}
    is_plain = is_known or (is_linked and is_constant)
    if is_plain and widths == {3} and not _may_be_header(body):
        body.source.note(f"column {start + 2} holds relations; the ends are on both its sides")
        return True
    problem = f"column {start + 2} looks like relations, with the ends on both its sides"
    further = [cell for row in rows for cell in row.cells[start + 3 :]]
    if not start and (1 in widths or _share(further, first | third) > 0.3):
        raise _ask(body, problem, f"--format sif{' --header' * _may_be_header(body)} {OR_COLUMNS}")
    raise _ask_for_columns(body, problem, start, start + 2)


def _check_lists_of_words(body: Body, rows: list[Row], is_listed: bool) -> None:
    tails = body.distinct(0)
    known = tails | body.distinct(1)
    further = [(row, cell) for row in rows for cell in row.cells[2:] if not is_missing(cell)]
    hits = [(row, cell) for row, cell in further if cell in known and cell not in row.cells[:2]]
    widths = [len(row.cells) for row in rows]
    is_wide = len(set(widths)) > 1 or widths[0] > 3
    if (
        is_listed
        and 3 * len(hits) >= len(further)
        and (is_wide or _share([c for _, c in hits], tails) > 0.5)
    ):
        raise _ask_for_lists(body)
    usual = len(body.layout.header.cells) if body.layout.header else statistics.mode(widths)
    for row, _ in hits:
        if len(row.cells) > usual:
            raise _split_name(body, row)


def _check_lists_of_numbers(body: Body, rows: list[Row], is_listed: bool) -> None:
    further = [cell for row in rows for cell in row.cells[2:] if cell]
    widths = {len(row.cells) for row in rows}
    if len(widths) > 1 and is_listed:
        raise _ask_for_lists(body)
    is_varied = 2 * len(set(further)) >= len(rows) >= (5 if widths == {3} else 3)
    are_apart = sum(len(set(row.cells)) == len(row.cells) for row in rows) >= 0.9 * len(rows)
    if len(widths) > 2 and max(widths) > 4:
        if _share(further, body.distinct(0) | body.distinct(1)) >= 0.5:
            problem = "the rows list vertices, but do not each start with a vertex of their own"
            raise body.source.error(rows[0].line, f"{problem} {OR_COLUMNS}")
    elif is_listed and is_varied and are_apart:
        tails, heads = body.distinct(0), body.distinct(1)
        is_covered = (
            5 * len(heads | body.distinct(2) | set(further)) >= 4 * len(tails) >= 4 * len(body)
        )
        if is_covered and _share(further, tails | heads) >= 0.9:
            raise _ask_for_lists(body)


def _check_lists(body: Body) -> None:
    """In a list of neighbours each vertex starts just one row, and all cells are vertices."""
    rows = body.sample
    if not all(row.cells[0] for row in rows):
        return
    repeats = len(rows) - len(set(_column(rows, 0)))
    has_counts = len(rows[0].cells) <= 2 and rows[0].cells[0] == str(len(body) - 1)
    is_listed = repeats <= len(rows) // 20 + has_counts
    heads = _column(rows, 1)
    if is_listed and kind_of(heads) != "integer" and inner_separator(heads, body.distinct(0)):
        raise _ask_for_lists(body)
    further = [cell for row in rows for cell in row.cells[2:] if not is_missing(cell)]
    if further and kind_of(further) == "word":
        _check_lists_of_words(body, rows, is_listed)
    elif further and not body.layout.header and all(map(str.isdecimal, further + heads)):
        _check_lists_of_numbers(body, rows, is_listed)


def _check_not_vertices(body: Body) -> None:
    keys = list(map(key_of, body.layout.header.cells[:2])) if body.layout.header else []
    if keys not in (["id", "label"], ["id", "name"], ["suid", "name"]):
        return
    if len(body.distinct(0)) == len(body) and body.distinct(1).isdisjoint(body.distinct(2)):
        problem = "this looks like a table of vertices, and not of edges"
        raise body.source.error(body.sample[0].line, f"{problem} {OR_COLUMNS}")


def _check_row_numbers(body: Body, rows: list[Row]) -> None:
    """As pandas writes them without a header."""
    firsts, seconds, thirds = (_column(rows, index) for index in range(3))
    if body.layout.header or body.table.delimiter == BLANKS or firsts[:1] != ["0"]:
        return
    if are_row_numbers(firsts) and len(thirds) == len(rows) and kind_of(seconds) == kind_of(thirds):
        is_path = len(rows) > 1 and seconds[:-1] == firsts[1:]
        is_sure = seconds[0] == "0" or len(rows) > 4 or kind_of(seconds) == "word"
        if is_sure and not is_path and (kind_of(seconds) != "word" or set(seconds) & set(thirds)):
            raise _ask_for_columns(body, "column 1 looks like row numbers", 1, 2)


def _check_other_columns(body: Body) -> None:
    """Two other columns may share names, where the guessed ones do not."""
    rows, (tail, head) = body.sample[_may_be_header(body) :], body.layout.columns
    width = min(statistics.mode(len(row.cells) for row in body.sample), _MOST_COLUMNS)
    rows = [row for row in rows if len(row.cells) >= width]
    values = [set(_column(rows, index)) for index in range(width)]
    if width < 3 or not rows or 10 * len(values[tail] & values[head]) > len(values[head]):
        return
    for pair in itertools.combinations(range(width), 2):
        one, other = (values[index] for index in pair)
        kind, is_next = kind_of(one), pair == (head, head + 1)
        if pair == (tail, head) or kind != kind_of(other) or not (is_next or kind == "word"):
            continue
        loops = sum(row.cells[pair[0]] == row.cells[pair[1]] for row in rows)
        if kind == "measure" or 10 * loops > len(rows) or not (one and other):
            continue
        sizes = [statistics.median(map(len, cells)) for cells in (one, other)]
        is_promising = kind == "word" or abs(sizes[0] - sizes[1]) <= 1
        if len(body) > len(body.sample) and is_promising and min(len(one), len(other)) > 4:
            one, other = map(body.distinct, pair)
        least = 5 if not is_next else 1 if body.layout.header or kind == "word" else 3
        if _are_alike(one, other) and len(one & other) >= least:
            heads = body.distinct(head)
            if 10 * len(body.distinct(tail) & heads) <= len(heads):
                better, guessed = (f"{a + 1} and {b + 1}" for a, b in (pair, (tail, head)))
                problem = f"columns {better} share names, but {guessed} do not"
                raise _ask_for_columns(body, problem, *pair)
            return


def checked_columns(body: Body) -> tuple[int, int]:
    """The columns of the ends. Raises an error that names the flag for any other kind of table."""
    _check_nominations(body)
    start = body.layout.columns[0]
    if not body.layout.is_named:
        _check_split_names(body)
        if _has_middle_column(body, start):
            return start, start + 2
        _check_lists(body)
        _check_not_vertices(body)
        _check_row_numbers(body, body.sample)
        _check_other_columns(body)
    return body.layout.columns
