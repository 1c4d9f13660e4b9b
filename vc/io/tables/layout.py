"""Which of a table's rows are titles, header and units, and which columns the user has named."""

import itertools
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from vc.io.decoding import excerpt
from vc.io.options import ReadOptions
from vc.io.tables.rows import BLANKS, Row, Table, looks_numeric
from vc.io.tables.titles import Pair, is_row_id, title_pairs, usual_pair
from vc.io.tables.values import are_row_numbers, form_of, is_missing, is_quantity, key_of

SAMPLE_ROWS = 200

_MOST_TITLES = 12
_CLOSERS = (";", ",", "|")
_RULE = re.compile(r":?[-=]{2,}:?|")  # below the header of a Markdown table
_JOINED_ENDS = re.compile(r"(?>.+? \()(?>.+?\) ).+")  # as Cytoscape names an edge


class Layout(NamedTuple):
    header: Row | None
    sample: list[Row]  # the first rows below it
    columns: Pair  # of the ends, unless the evidence finds others; one column may hold both
    notes: list[str]  # to be given if the rows are read as edges

    @property
    def first_line(self) -> int:
        return self.sample[0].line if self.sample else 0

    @property
    def titles(self) -> list[str]:
        return self.header.cells if self.header else []

    def columns_called(self) -> str:
        """Name the columns of the ends for a message, by their positions and titles."""
        called = [
            f"{at + 1} ({excerpt(self.header.cell(at))})" if self.header else f"{at + 1}"
            for at in dict.fromkeys(self.columns)
        ]
        return f"column{'s' * (len(called) - 1)} {' and '.join(called)}"


def is_stray(row: Row, below: list[Row]) -> bool:
    """Tell whether a row starts with words that come up nowhere in the rows below."""
    words = [cell for cell in [*filter(None, row.cells)][:2] if not is_quantity(cell)]
    return bool(words) and not any(word in other.cells for other in below for word in words)


def _is_title(row: Row, body: list[Row], delimiter: str) -> bool:
    """Words that have not the shape of the rows below."""
    if not re.search(r"[^\W\d]", "".join(row.cells)) or any(c[:1] == "{" for c in row.cells[2:]):
        return False
    if any(len(o.cells) == len(row.cells) > 1 or {*row.cells[:2]} & {*o.cells} for o in body):
        return False
    return len(row.cells) == 1 or delimiter == BLANKS or _numeric_columns(body)[:2] == [0, 1]


def _numeric_columns(rows: list[Row]) -> list[int]:
    width = min((len(row.cells) for row in rows), default=0)
    return [at for at in range(width) if all(is_quantity(row.cells[at]) for row in rows)]


def heads_numbers(row: Row, body: list[Row]) -> bool:
    """Tell whether a row has nothing but words, some of them above numbers or dates."""
    if any(map(looks_numeric, row.cells)):
        return False
    return any(not is_missing(row.cell(at)) for at in _numeric_columns(body))


def _is_like_units(cells: list[str]) -> bool:
    return len(set(cells)) < len(cells) or any(cell[:1] in "([" for cell in cells[1:])


def _has_pair_titles(row: Row, below: list[Row]) -> bool:
    """Tell whether a row has a pair of titles, such as v1 and v2.

    Those are none above v7, nor are left and right if they come up again.
    """

    def is_title(at: int, mark: str) -> bool:
        look = form_of if len(mark) == 1 and mark.isascii() else str
        return look(row.cells[at]) not in {look(other.cell(at)) for other in below}

    pairs = {} if any(map(is_quantity, row.cells)) else title_pairs(row.cells)
    return any(is_title(one, mark) and is_title(two, mark) for (one, two), mark in pairs.items())


def _is_pandas_header(row: Row, body: list[Row]) -> bool:
    """Tell whether a row has no cell above the row numbers, as the header of pandas has none."""
    first, *titles = row.cells
    if first:
        are_words = not any(is_quantity(cell) for other in body for cell in other.cells[:2])
        return are_words and first == "0" and len(titles) > 0 and are_row_numbers(row.cells)
    is_index = len({other.cells[0] for other in body} - {""}) == len(body)
    is_new = are_row_numbers(titles) or not any({*titles} & {*other.cells} for other in body)
    return is_index and is_new and all(titles) and len(titles) > 1


def _joined_column(titles: list[str], body: list[Row]) -> Pair | None:
    named = (at for at, title in enumerate(titles) if key_of(title) in ("name", "sharedname"))
    joined = (at for at in named if all(_JOINED_ENDS.fullmatch(row.cell(at)) for row in body))
    return next(((at, at) for at in joined if body), None)


def _header_points(row: Row, above: list[Row], below: list[Row]) -> int:
    """Score a row as a header: 2 for titles that tell the ends, and 1 for any above numbers."""
    below = [other for other in below if other.cells != row.cells]
    body = below[min(_MOST_TITLES, len(below) // 2) :]  # sure to be past any units
    may_follow_edges = any(len(title.cells) == len(row.cells) for title in above)
    is_pandas = not may_follow_edges and body and _is_pandas_header(row, below)
    if is_pandas or _joined_column(row.cells, below):
        return 2
    if any({*filter(None, row.cells[:2])} & {*other.cells[:2]} for other in below):
        return 0
    if usual_pair(row.cells):
        return 2
    is_above_numbers = heads_numbers(row, body)
    if (is_above_numbers or not may_follow_edges) and _has_pair_titles(row, below):
        return 2
    is_as_wide = bool(body) and len(row.cells) == len(body[-1].cells)
    return is_above_numbers and (is_as_wide and not _is_like_units(row.cells) if above else True)


def _find_header(table: Table, rows: list[Row], names: set[str]) -> tuple[int, bool]:
    """Count the rows that are titles, and tell whether a header follows them."""
    body, points = rows[min(_MOST_TITLES, len(rows) // 2) :], []
    titles = len([*itertools.takewhile(lambda r: _is_title(r, body, table.delimiter), rows)])
    for at, row in enumerate(rows[: _MOST_TITLES + 1]):
        if at > titles and not all(is_stray(title, rows[at:]) for title in rows[titles:at]):
            continue
        if names:
            points.append((int(names <= set(map(str.lower, row.cells))), -at, at))
        elif (found := _header_points(row, rows[titles:at], rows[at + 1 :])) > (at < titles):
            points.append((found, at, at))
    most, _, at = max(points, default=(0, 0, 0))
    return (at, True) if most else (titles, False)


def commented_rows(table: Table, first: Row) -> Iterator[Row]:
    """Split the last comments above a row, any of which may be its header, nearest first."""
    for line in sorted((line for line in table.comments if line < first.line), reverse=True)[:9]:
        text = table.comments[line].lstrip("#%/~ ").rstrip(table.delimiter)
        for words in (text.split(table.delimiter), text.split())[table.delimiter == BLANKS :]:
            yield Row(line, [word.strip(' "') for word in words])


def _commented_header(table: Table, rows: list[Row], names: set[str]) -> Row | None:
    """Find a header in a comment above the rows, where BioGRID, STRING and SNAP write it."""
    width = max(map(_width, rows))
    for row in commented_rows(table, rows[0]):
        if names and names <= set(map(str.lower, row.cells)):
            return row
        if not names and _width(row) == width > 2 and _header_points(row, [], rows) > 1:
            return row
    return None


def _width(row: Row) -> int:
    """Count a row's cells, without a last one that only closes the row."""
    return len(row.cells) - ("".join(row.cells[-1:]) in _CLOSERS)


def _has_no_column_under_mark(header: Row, body: list[Row]) -> bool:
    """TNTP starts its header with ~. The rows have an empty cell under that, or none."""
    return all(row.cells[0] and _width(row) < _width(header) for row in body)


def _lacks_corner(table: Table, header: Row, body: list[Row]) -> bool:
    """R and pandas can write row numbers with no cell above them. A weighted path is not that."""
    if not body or any(_width(row) != _width(header) + 1 for row in body):
        return False
    following = [row.cells[0] for row in body[1:]]
    is_path = len(body) > 1 and [row.cells[1] for row in body[:-1]] == following
    is_path &= body[-1].cells[1] in (body[0].cells[0], str(len(body)), str(len(body) + 1))
    is_path &= any(a.cells[2] != b.cells[1] for a, b in itertools.pairwise(body) if a.cells[2:])
    is_indented = table.source.data.startswith(b"  ", table.source.start_of(header.line))
    return are_row_numbers(row.cells[0] for row in body) and (is_indented or not is_path)


def _is_units(table: Table, header: Row, row: Row, below: list[Row]) -> bool:
    numeric = _numeric_columns(below[min(_MOST_TITLES, len(below) // 2) :])
    others = [row.cell(at) for at in numeric if not is_quantity(row.cell(at))]
    is_named = not all(map(is_missing, others)) or all(map(is_missing, row.cells))
    if row.cells == header.cells or 2 * len(others) <= len(numeric) or not is_named:
        return False
    words = [cell for at, cell in enumerate(row.cells) if at not in numeric and cell.strip("-")]
    names = {cell for cell in (*words, *others) if not is_missing(cell)}
    if any(names.intersection(other.cells) for other in below):
        return False
    if len(words) > 1 and not _is_like_units(["", *words]):
        problem = "this looks like a second header, such as a row of units"
        advice = "remove the line, or pass --format edgelist if it is an edge"
        raise table.source.error(row.line, f"{problem}; {advice}")
    return True


def column_named(table: Table, header: Row | None, wanted: str | int) -> int:
    names = header.cells if header else []
    matches = [i for i, name in enumerate(names) if name == wanted]
    matches = matches or [i for i, name in enumerate(names) if name.lower() == str(wanted).lower()]
    if len(matches) == 1 and isinstance(wanted, str):
        return matches[0]
    if str(wanted).isdecimal() and int(wanted) >= 1:
        return int(wanted) - 1
    known = f"the header has {', '.join(map(repr, names))}" if names else "no header"
    problem = "several columns" if len(matches) > 1 else "no column"
    message = f"{problem} named {wanted!r} ({known}); positions count from 1"
    raise table.source.error(header.line if header else None, message)


def first_two(titles: list[str], rows: list[Row]) -> Pair:
    """Give the first two columns, after any empty margin or column of the rows' ids."""
    firsts = {row.cells[0] for row in rows}
    is_index = len(titles) > 2 and is_row_id(titles[0]) and len(firsts) == len(rows)
    return (1, 2) if is_index or (firsts == {""} and rows[0].cells[2:]) else (0, 1)


def find_layout(table: Table, options: ReadOptions, others: Iterable[str | int] = ()) -> Layout:
    """Find a table's header and ends. `others` are further columns that the user has named."""
    rows = list(itertools.islice(table.rows(), SAMPLE_ROWS))
    wanted = map(str, [*(options.columns or ()), *others])
    names = {name.lower() for name in wanted if not name.isdecimal()}
    header, notes = None, []
    if options.header is not False and rows:
        titles, is_found = _find_header(table, rows, names)
        notes = [f"line {row.line} skipped as a title" for row in rows[:titles]]
        rows = rows[titles:]
        if not is_found and (names or not options.header):
            header = _commented_header(table, rows, names)
        if header is None and (is_found or options.header or names):
            header = rows.pop(0)
    if header:
        if not (options.header or names or usual_pair(header.cells) or title_pairs(header.cells)):
            notes.append(f"line {header.line} skipped as a header")
        if header.cells[0] == "~" and _has_no_column_under_mark(header, rows):
            header = Row(header.line, header.cells[1:])
        rows = rows[bool(rows) and all(map(_RULE.fullmatch, rows[0].cells)) :]
        while rows and not options.plain and _is_units(table, header, rows[0], rows[1:]):
            notes.append(f"line {rows.pop(0).line} skipped as a row of units")
        if _lacks_corner(table, header, rows):
            notes.append("the first column, which has no header, is taken for row numbers")
            header = Row(header.line, ["", *header.cells])
        if rows and all(len(row.cells) - 1 == _width(row) == len(header.cells) for row in rows):
            header = Row(header.line, [*header.cells, rows[0].cells[-1]])  # closed as they are

    cells = header.cells if header else []
    columns = usual_pair(cells) or _joined_column(cells, rows) or first_two(cells, rows)
    if options.columns:
        tail, head = (column_named(table, header, wanted) for wanted in options.columns)
        if (columns := (tail, head)) == (head, tail):
            raise table.source.error(None, "--columns names the same column twice")
    return Layout(header, rows, columns, notes)
