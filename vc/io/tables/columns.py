"""Where the edges are in a table: below which titles and header, and in which two columns."""

import itertools
import re
import statistics
from collections.abc import Iterable
from typing import NamedTuple

from vc.io.decoding import excerpt
from vc.io.options import ReadOptions
from vc.io.tables.rows import BLANKS, Row, Table, looks_numeric
from vc.io.tables.values import are_row_numbers, is_missing, is_number, key_of

SAMPLE_ROWS = 200

_MOST_TITLES = 8
_NOUN = r"(node|vertex|user|id|name|label)*"
_TAIL = re.compile(rf"{_NOUN}(source|src|from|start|origin|sender|tail){_NOUN}")
_HEAD = re.compile(
    rf"{_NOUN}(target|tgt|trg|dst|dest|destination|to|end|receiver|recipient|head){_NOUN}"
)
_NUMBERED = re.compile(r"(node|vertex|user|id|name|person|protein|gene|author|column|col)[12ab]")
_ROW_NUMBERS = {"", "id", "index", "row", "edge", "edgeid", "unnamed0"}
_PAIRS = (("subject", "object"), ("ego", "alter"))
_RULE = re.compile(r":?[-=]{2,}:?")  # below the header of a Markdown table
JOINED_ENDS = re.compile(r"(.+?) \(.+?\) (.+)")  # as Cytoscape names an edge


class Layout(NamedTuple):
    first_line: int  # of the edges
    columns: tuple[int, int]
    header: Row | None
    sample: list[Row]  # the first edges
    is_named: bool  # whether the header or the user tells the ends; one column may hold both


def named_columns(cells: list[str]) -> tuple[int, int] | None:
    """The columns whose names are the usual ones for the two ends."""
    keys = list(map(key_of, cells))
    tails, heads, numbered = (
        [index for index, key in enumerate(keys) if pattern.fullmatch(key)]
        for pattern in (_TAIL, _HEAD, _NUMBERED)
    )
    if tails and heads:
        return tails[0], heads[0]
    for tail, head in _PAIRS:
        if tail in keys and head in keys:
            return keys.index(tail), keys.index(head)
    return (numbered[0], numbered[1]) if len(numbered) == 2 else None


def _numeric_columns(rows: list[Row]) -> list[int]:
    width = min((len(row.cells) for row in rows), default=0)
    return [i for i in range(width) if all(is_number(row.cells[i]) for row in rows)]


def _is_title(row: Row, body: list[Row], delimiter: str) -> bool:
    """Words that have not the shape of the rows below."""
    if not re.search(r"[^\W\d]", "".join(row.cells)) or named_columns(row.cells[:2]):
        return False
    if any(cell.startswith("{") for cell in row.cells[2:]):  # an edge of networkx's
        return False
    widths = {len(other.cells) for other in body}
    if len(row.cells) == 1:
        return not any(row.cells[0] in other.cells for other in body)
    if len(row.cells) in widths or any(set(row.cells[:2]) & set(other.cells) for other in body):
        return False
    return delimiter == BLANKS or _numeric_columns(body)[:2] == [0, 1]


def _is_pandas_header(row: Row, body: list[Row]) -> bool:
    """It has no cell above the row numbers, and numbers the columns that have no names."""
    if not body or len(row.cells) < 2:
        return False
    if not row.cells[0]:
        is_index = len({other.cells[0] for other in body} - {""}) == len(body)
        is_new = are_row_numbers(row.cells[1:]) or not any(
            set(row.cells[1:]) & set(other.cells) for other in body
        )
        return is_index and is_new and all(row.cells[1:]) and len(row.cells) > 2
    are_words = not any(is_number(cell) for other in body for cell in other.cells[:2])
    return are_words and row.cells[0] == "0" and are_row_numbers(row.cells)


def _joined_column(header: Row, body: list[Row]) -> int | None:
    for column, name in enumerate(header.cells):
        cells = ["".join(row.cells[column : column + 1]) for row in body]
        if (
            key_of(name) in ("name", "sharedname")
            and cells
            and all(map(JOINED_ENDS.fullmatch, cells))
        ):
            return column
    return None


def _is_header(row: Row, body: list[Row]) -> bool:
    """Only if the sample shows it. `check_first_edge` takes up the doubt that remains."""
    others = [other for other in body if other.cells != row.cells]
    if _is_pandas_header(row, others) or _joined_column(row, others) is not None:
        return True
    if any(set(filter(None, row.cells[:2])) & set(other.cells[:2]) for other in others):
        return False
    if named_columns(row.cells):
        return True
    text = [i for i, cell in enumerate(row.cells) if not looks_numeric(cell)]
    return len(text) == len(row.cells) and bool(set(text) & set(_numeric_columns(others)))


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


def _told_columns(
    table: Table, options: ReadOptions, header: Row | None, body: list[Row]
) -> tuple[int, int] | None:
    if options.columns:
        tail, head = (column_named(table, header, wanted) for wanted in options.columns)
        if tail == head:
            raise table.source.error(None, "--columns names the same column twice")
        return tail, head
    if header is None:
        return None
    joined = _joined_column(header, body)
    return named_columns(header.cells) or (None if joined is None else (joined, joined))


def _default_columns(table: Table, header: Row | None, body: list[Row]) -> tuple[int, int]:
    if body and all(len(row.cells) > 2 and not row.cells[0] for row in body):  # an empty margin
        return 1, 2
    is_index = len({row.cells[0] for row in body}) == len(body)
    if is_index and header and len(header.cells) > 2 and key_of(header.cells[0]) in _ROW_NUMBERS:
        return 1, 2
    if header and body and statistics.mode(len(row.cells) for row in body) > len(header.cells):
        message = "the rows have more cells than the header; pick the ends with --columns"
        raise table.source.error(header.line, message)
    return 0, 1


def _is_second_header(header: Row, rows: list[Row]) -> bool:
    first, below = rows[0], rows[1:]
    is_other = first.cells != header.cells and not any(map(is_missing, first.cells[2:]))
    return is_other and bool(_numeric_columns(below)) and _is_header(first, below)


def _lacks_corner(table: Table, header: Row, body: list[Row]) -> bool:
    """R and pandas can write row numbers with no cell above them. A weighted path is not that."""
    if not body or any(len(row.cells) != len(header.cells) + 1 for row in body):
        return False
    following = [row.cells[0] for row in body[1:]]
    is_path = len(body) > 1 and [row.cells[1] for row in body[:-1]] == following
    is_path &= body[-1].cells[1] in (body[0].cells[0], str(len(body)), str(len(body) + 1))
    is_path &= any(a.cells[2] != b.cells[1] for a, b in itertools.pairwise(body) if a.cells[2:])
    is_indented = table.source.data.startswith(b"  ", table.source.start_of(header.line))
    return are_row_numbers(row.cells[0] for row in body) and (is_indented or not is_path)


def _commented_header(table: Table, first: Row, names: set[str]) -> Row | None:
    """As STRING and SNAP write it, in the last comment above the rows."""
    line = max((line for line in table.comments if line < first.line), default=0)
    text = table.comments.get(line, "").lstrip("#%/ ")
    cells = [
        cell.strip() for cell in text.split(None if table.delimiter == BLANKS else table.delimiter)
    ]
    return Row(line, cells) if names and names <= set(map(str.lower, cells)) else None


def _below_titles(table: Table, rows: list[Row], names: set[str]) -> list[Row]:
    """Whatever stands above a sure header is a title, unless it is part of the graph."""
    titles = min(_MOST_TITLES, len(rows) // 2)
    body = rows[titles:]

    def is_known_header(row: Row) -> bool:
        if names:
            return names <= {cell.lower() for cell in row.cells}
        return len(row.cells) == len(body[-1].cells) and _is_header(row, body)

    sure = [i for i, row in enumerate(rows[: titles + 1]) if is_known_header(row)]
    start = 0
    while start < titles and (
        _is_title(rows[start], body, table.delimiter)
        or (sure and start < sure[-1] and is_stray(rows[start], rows[start + 1 :]))
    ):
        if start in sure and (names or named_columns(rows[start].cells)):
            break
        table.source.note(f"line {rows[start].line} skipped as a title")
        start += 1
    return rows[start:]


def find_layout(table: Table, options: ReadOptions, others: Iterable[str | int] = ()) -> Layout:
    """`others` are the further columns that the user has named."""
    rows = list(itertools.islice(table.rows(), SAMPLE_ROWS))
    wanted = map(str, [*(options.columns or ()), *others])
    names = {name.lower() for name in wanted if not name.isdecimal()}
    header = None
    if options.header is not False and rows:
        if not names <= set(map(str.lower, rows[0].cells)):
            header = _commented_header(table, rows[0], names)
        if header is None:
            rows = _below_titles(table, rows, names)
            if options.header or names or _is_header(rows[0], rows[1:]):
                header = rows.pop(0)
    if header and rows and all(_RULE.fullmatch(cell) for cell in rows[0].cells if cell):
        rows.pop(0)
    if header and rows and not options.plain and _is_second_header(header, rows):
        problem = "this looks like a second header, such as a row of units"
        advice = "remove the line, or pass --format edgelist if it is an edge"
        raise table.source.error(rows[0].line, f"{problem}; {advice}")
    if header and _lacks_corner(table, header, rows):
        table.source.note("the first column, which has no header, is taken for row numbers")
        header = Row(header.line, ["", *header.cells])

    told = _told_columns(table, options, header, rows)
    columns = told or _default_columns(table, header, rows)
    if header:
        named = [excerpt(header.cells[i]) for i in dict.fromkeys(columns) if i < len(header.cells)]
        ends = "in " * (columns[0] == columns[1]) + " and ".join(named)
        hint = " (--columns picks others)" if len(header.cells) > 2 and not options.columns else ""
        table.source.note(f"line {header.line} skipped as a header; the ends are {ends}{hint}")
    return Layout(rows[0].line if rows else 0, columns, header, rows, told is not None)


def is_stray(row: Row, below: list[Row]) -> bool:
    """Words that come up nowhere in the rows below."""
    words = [cell for cell in row.cells[:2] if not is_number(cell)]
    return bool(words) and not any(word in other.cells for other in below for word in words)
