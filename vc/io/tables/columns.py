"""Where the edges are in a table: below which titles and header, and in which two columns."""

import itertools
import re
import statistics
from typing import NamedTuple

from vc.io.decoding import excerpt
from vc.io.tables.rows import BLANKS, Row, Table, TableOptions, looks_numeric

SAMPLE_ROWS = 200

_MOST_TITLES = 8
_NOUN = r"(node|vertex|user|id|name|label)*"
_TAIL = re.compile(rf"{_NOUN}(source|src|from|start|origin|sender|tail){_NOUN}")
_HEAD = re.compile(
    rf"{_NOUN}(target|tgt|trg|dst|dest|destination|to|end|receiver|recipient|head){_NOUN}"
)
_NUMBERED = re.compile(r"(node|vertex|user|id|name|person|protein|gene|author|column|col)[12ab]")
_ROW_NUMBERS = {"", "id", "index", "row", "edge", "edgeid", "unnamed0"}
_NUMBER = re.compile(r"[-+]?\d+(\.\d+)?([eE][-+]?\d+)?", re.ASCII)


class Layout(NamedTuple):
    first_line: int  # of the edges
    columns: tuple[int, int]
    header: Row | None
    sample: list[Row]  # the first edges


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())


def _named_columns(cells: list[str]) -> tuple[int, int] | None:
    """The columns whose names are the usual ones for the two ends."""
    keys = list(map(_key, cells))
    tails, heads, numbered = (
        [index for index, key in enumerate(keys) if pattern.fullmatch(key)]
        for pattern in (_TAIL, _HEAD, _NUMBERED)
    )
    if tails and heads:
        return tails[0], heads[0]
    return (numbered[0], numbered[1]) if len(numbered) == 2 else None


def _numeric_columns(rows: list[Row]) -> list[int]:
    width = min((len(row.cells) for row in rows), default=0)
    return [i for i in range(width) if all(is_number(row.cells[i]) for row in rows)]


def _is_title(row: Row, body: list[Row], delimiter: str) -> bool:
    """Words that have not the shape of the rows below."""
    if not re.search(r"[^\W\d]", "".join(row.cells)) or _named_columns(row.cells[:2]):
        return False
    widths = {len(other.cells) for other in body}
    if len(row.cells) == 1:
        return not any(row.cells[0] in other.cells for other in body)
    if len(row.cells) in widths or any(set(row.cells[:2]) & set(other.cells) for other in body):
        return False
    return delimiter == BLANKS or _numeric_columns(body)[:2] == [0, 1]


def _is_header(row: Row, body: list[Row]) -> bool:
    """Only if the sample shows it. `check_first_edge` takes up the doubt that remains."""
    others = [other for other in body if other.cells != row.cells]
    if any(set(filter(None, row.cells[:2])) & set(other.cells[:2]) for other in others):
        return False
    if _named_columns(row.cells):
        return True
    text = [i for i, cell in enumerate(row.cells) if not looks_numeric(cell)]
    return len(text) == len(row.cells) and bool(set(text) & set(_numeric_columns(others)))


def _chosen_columns(
    table: Table, header: Row | None, wanted: tuple[str | int, ...]
) -> tuple[int, int]:
    names = header.cells if header else []
    chosen = []
    for column in wanted:
        matches = [i for i, name in enumerate(names) if name == column]
        matches = matches or [
            i for i, name in enumerate(names) if name.lower() == str(column).lower()
        ]
        if len(matches) == 1 and isinstance(column, str):
            chosen.append(matches[0])
        elif str(column).isdecimal() and int(column) >= 1:
            chosen.append(int(column) - 1)
        else:
            known = f"the header has {', '.join(map(repr, names))}" if names else "no header"
            problem = "several columns" if len(matches) > 1 else "no column"
            message = f"{problem} named {column!r} ({known}); positions count from 1"
            raise table.source.error(header.line if header else None, message)
    if chosen[0] == chosen[1]:
        raise table.source.error(None, "--columns names the same column twice")
    return chosen[0], chosen[1]


def _default_columns(table: Table, header: Row | None, body: list[Row]) -> tuple[int, int]:
    if header and (named := _named_columns(header.cells)):
        return named
    if body and all(len(row.cells) > 2 and not row.cells[0] for row in body):  # an empty margin
        return 1, 2
    is_index = len({row.cells[0] for row in body}) == len(body)
    if is_index and header and len(header.cells) > 2 and _key(header.cells[0]) in _ROW_NUMBERS:
        return 1, 2
    if header and body and statistics.mode(len(row.cells) for row in body) > len(header.cells):
        message = "the rows have more cells than the header; pick the ends with --columns"
        raise table.source.error(header.line, message)
    if header and all(len(row.cells) > 2 for row in body):
        first, second, third = ({row.cells[i] for row in body} for i in range(3))
        if not first & second and 2 * len(second & third) > max(len(second), len(third)):
            message = (
                "columns 2 and 3 share names, but 1 and 2 do not; pick the ends with --columns"
            )
            raise table.source.error(header.line, message)
    return 0, 1


def find_layout(table: Table, options: TableOptions) -> Layout:
    rows = list(itertools.islice(table.rows(), SAMPLE_ROWS))
    names = {str(c).lower() for c in options.columns or () if not str(c).isdecimal()}
    titles = min(_MOST_TITLES, len(rows) // 2)
    body = rows[titles:]

    def is_known_header(row: Row) -> bool:
        if names:
            return names <= {cell.lower() for cell in row.cells}
        return len(row.cells) == len(body[-1].cells) and _is_header(row, body)

    header = None
    if options.header is not False:
        # Whatever stands above a sure header is a title, unless it is part of the graph.
        sure = [i for i, row in enumerate(rows[: titles + 1]) if is_known_header(row)]
        start = 0
        while start < titles and (
            _is_title(rows[start], body, table.delimiter)
            or (sure and start < sure[-1] and _is_stray(rows[start], rows[start + 1 :]))
        ):
            if start in sure and names:
                break
            table.source.note(f"line {rows[start].line} skipped as a title")
            start += 1
        rows = rows[start:]
        if rows and (options.header or names or _is_header(rows[0], rows[1:])):
            header = rows.pop(0)

    if options.columns:
        columns = _chosen_columns(table, header, options.columns)
    else:
        columns = _default_columns(table, header, rows)
    if header:
        ends = " and ".join(excerpt(header.cells[i]) for i in columns if i < len(header.cells))
        hint = " (--columns picks others)" if len(header.cells) > 2 and not options.columns else ""
        table.source.note(f"line {header.line} skipped as a header; the ends are {ends}{hint}")
    return Layout(rows[0].line if rows else 0, columns, header, rows)


def _is_stray(row: Row, below: list[Row]) -> bool:
    """Words that come up nowhere in the rows below."""
    words = [cell for cell in row.cells[:2] if not is_number(cell)]
    return bool(words) and not any(word in other.cells for other in below for word in words)
