"""Finding a matrix in a table: below titles, with or without names for its rows and columns."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from vc.io.tables.rows import Row
from vc.io.tables.values import (
    are_row_numbers,
    is_number,
    is_tie,
    is_value,
    is_word,
    key_of,
    number,
)

MOST_TITLES = 12

_MOST_STRAYS = 3
_TOTALS = ("total", "totals", "sum", "grandtotal")


class Grid(NamedTuple):
    line: int  # of its first row, the header included
    cells: list[list[str]]  # a row may lack its last cells, if they are empty
    width: int
    row_names: list[str]  # either may be empty
    column_names: list[str]
    has_empty_corner: bool
    has_totals: bool = False  # which are left out

    def ties(self) -> Iterator[tuple[int, int]]:
        vocabulary = {cell for cell in set().union(*self.cells) if is_tie(cell)}
        for row, cells in enumerate(self.cells):
            yield from ((row, column) for column, cell in enumerate(cells) if cell in vocabulary)

    def column(self, index: int) -> list[str]:
        return ["".join(cells[index : index + 1]) for cells in self.cells]

    @property
    def is_square(self) -> bool:
        return len(self.cells) == self.width

    @property
    def is_binary(self) -> bool:
        return all(not is_number(c) or number(c) in (0, 1) for c in set().union(*self.cells))

    @property
    def is_symmetric(self) -> bool:
        padded = [cells + [""] * (self.width - len(cells)) for cells in self.cells]
        return padded == list(map(list, zip(*padded, strict=True)))


def are_made_up(names: list[str]) -> bool:
    """Tell whether names only count, as 0, 1, 2 or V1, V2, V3 do."""
    return are_row_numbers(re.sub("^[VX]", "", name) for name in names)


def _is_binary(rows: list[list[str]]) -> bool:
    return set().union(*rows) <= {"0", "1"}


def _is_header_of_values(cells: list[str], body: list[list[str]]) -> bool:
    firsts, width = [row[0] for row in body], max(map(len, body))
    if len(set(cells)) < len(cells) or len(cells) < 2:
        return False
    if not cells[0]:
        return all(cells[1:]) and all(firsts)
    if cells == firsts or (cells[1:] == firsts and not is_number(cells[0])):
        return True
    if not is_number(cells[0]):
        return are_row_numbers(cells[1:]) and len(cells) > 3
    is_extra = len(body) == len(cells) == width
    return (is_extra and (len(cells) > 3 or _is_binary(body))) or (
        len(cells) > 2 and _is_binary(body) and len(body) + 1 != width
    )


def _has_row_names(header: list[str], body: list[list[str]]) -> bool:
    firsts, width = [row[0] for row in body], max(map(len, body))
    if len(set(firsts)) < len(firsts) or not all(firsts):
        return False
    if not all(map(is_value, firsts)):
        return True
    if not header:
        is_binary = len(body) > 2 and _is_binary([row[1:] for row in body])
        return (
            are_row_numbers(firsts) and (width == len(body) + 1 or is_binary) and firsts != body[0]
        )
    if not header[0] or width == len(header) + 1 or firsts == header[1:]:
        return True
    return len(body) > 2 and firsts != body[0] and (len(body) != width or are_row_numbers(firsts))


def _without_totals(grid: Grid) -> Grid:
    if grid.row_names and key_of(grid.row_names[-1]) in _TOTALS:
        grid = grid._replace(cells=grid.cells[:-1], row_names=grid.row_names[:-1], has_totals=True)
    if grid.column_names and key_of(grid.column_names[-1]) in _TOTALS:
        width, names = grid.width - 1, grid.column_names[:-1]
        cells = [row[:width] for row in grid.cells]
        return grid._replace(cells=cells, width=width, column_names=names, has_totals=True)
    return grid


def _grid(line: int, header: list[str], body: list[list[str]], has_gaps: bool) -> Grid | None:
    row_names = [row[0] for row in body] if _has_row_names(header, body) else []
    cells = [row[1:] for row in body] if row_names else body
    width = max(map(len, cells))
    has_corner = row_names and header and row_names != header and len(header) > width
    names = header[1:] if has_corner or header[:1] == [""] else header
    lengths = list(map(len, cells))
    is_triangle = len(cells) > 2 and lengths in ([*range(len(cells))], [*range(1, len(cells) + 1)])
    is_whole = set(lengths) == {len(names) or width} or bool(header and (has_gaps or is_triangle))
    is_sound = len(set(names)) == len(names) and all(names) and width <= (len(names) or width)
    if not (is_whole and is_sound and all(is_value(row[0]) for row in cells if row)):
        return None
    grid = Grid(line, cells, len(names) or width, row_names, names, header[:1] == [""])
    return _without_totals(grid)


def bad_cell(rows: list[Row]) -> tuple[int, str] | None:
    """Give the line and text of a cell that is no value, in what is plainly a matrix."""
    titles, body = {*filter(is_word, rows[0].cells[1:])} if rows else set(), rows[1:]
    cells = [(row.line, cell) for row in body for cell in row.cells[1:]]
    bad = [(line, cell) for line, cell in cells if not is_value(cell)]
    named = titles.intersection(row.cells[0] for row in body)
    is_matrix = len(named) > max(2, len(body) / 2) and 3 * len(bad) < len(cells)
    return bad[0] if bad and is_matrix else None


def find_grid(rows: list[Row], has_gaps: bool, has_header: bool | None = None) -> Grid | None:
    """Find a matrix in the rows. `has_gaps` if the table's delimiter can leave a cell empty."""
    start = len(rows)
    while start and all(map(is_value, set(rows[start - 1].cells[1:]))):
        start -= 1
    table = [row.cells for row in rows]
    for top in range(max(start - 1, 0), min(MOST_TITLES, len(rows))):
        cells, body, line = table[top], table[top + 1 :], rows[top].line
        if any(len(above) > 2 and all(map(is_value, above[2:])) for above in table[:top]):
            return None  # that is no title
        if top < start and any(map(is_number, cells)) and len(cells) in map(len, table[:top]):
            return None  # a row with a bad cell, below the header
        is_header = top < start or has_header or (body and _is_header_of_values(cells, body))
        grid = None
        if body and is_header and has_header is not False and len(cells) > 1:
            grid = _grid(line, cells, body, has_gaps)
        if not grid and top >= start and not has_header and (len(cells) > 1 or not body):
            grid = _grid(line, [], table[top:], has_gaps)
        if grid:
            above = {cell for title in table[:top] for cell in title if not is_number(cell)}
            return grid if above.isdisjoint(grid.row_names) or not has_gaps else None
    return None


def stray_row(rows: list[Row], has_gaps: bool) -> Row | None:
    """Find the first of a few rows without which the rest is a matrix named alike on both sides."""
    names = {cell for cell in rows[0].cells if cell} if rows else set()
    strays = [row for row in rows[1:] if row.cells[0] not in names]
    if not 0 < len(strays) <= _MOST_STRAYS or len(rows) - len(strays) <= 3:
        return None
    grid = find_grid([rows[0], *(row for row in rows[1:] if row.cells[0] in names)], has_gaps)
    return strays[0] if grid and set(grid.row_names) == set(grid.column_names) != set() else None
