"""Refusing, as an edge list, a table that looks like a matrix."""

import itertools
import re

from vc.io.tables.columns import SAMPLE_ROWS, named_columns
from vc.io.tables.grid import MOST_TITLES, Grid, are_made_up, find_grid
from vc.io.tables.rows import BLANKS, Table
from vc.io.tables.shapes import OR_COLUMNS
from vc.io.tables.values import is_number, is_tie, key_of, kind_of, number


def _is_binary(grid: Grid) -> bool:
    return all(not is_number(cell) or number(cell) in (0, 1) for cell in set().union(*grid.cells))


def _is_symmetric(grid: Grid) -> bool:
    padded = [cells + [""] * (grid.width - len(cells)) for cells in grid.cells]
    return padded == list(map(list, zip(*padded, strict=True)))


def _is_adjacency(grid: Grid) -> bool:
    rows, columns = grid.row_names, grid.column_names
    if rows and columns:
        # R writes "New York" above its column as New.York, and 7 as X7.
        keys = [
            {re.sub(r"^x(?=\d)", "", key_of(name)) for name in side} for side in (rows, columns)
        ]
        shared = len(keys[0] & keys[1])
        if keys[0] == keys[1] or (kind_of(rows) == "word" and 2 * shared > min(map(len, keys))):
            return True
    if not grid.is_square or grid.width < 3:
        return False
    has_no_loops = not any(is_tie("".join(row[at : at + 1])) for at, row in enumerate(grid.cells))
    is_typical = _is_symmetric(grid) or (
        has_no_loops and (grid.width > 3 or not (rows or columns) or _is_binary(grid))
    )
    if rows and columns:
        return is_typical and (are_made_up(rows) or are_made_up(columns))
    return is_typical or (not rows and (grid.width > 4 or _is_binary(grid)))


def _is_two_mode(grid: Grid) -> bool:
    height, first = len(grid.cells), grid.column(0)
    if min(height, grid.width) < 2:
        return False
    if not grid.row_names:
        loops = sum(not any(map(is_tie, cells[:2])) for cells in grid.cells)
        is_sparse = grid.width > 3 and loops > max(1, height // 7)
        return grid.width > 2 and (is_sparse or _is_binary(grid))
    has_words = kind_of(grid.row_names) == "word"
    if grid.width == 2 and not (has_words or grid.column_names):
        return False
    if _is_binary(grid):
        return grid.width > 2 or (len(set(first)) > 1 and len(set(grid.column(1))) > 1)
    empty = height * grid.width - sum(1 for _ in grid.ties())
    has_gaps = 10 * sum(not is_tie(cell) for cell in first) >= height
    if grid.width > 2 and has_gaps and 5 * empty >= height * grid.width:
        return True
    stems = {re.sub(r"\d+$", "", name) for name in grid.column_names}
    return has_words and (grid.has_empty_corner or (len(stems) == 1 and grid.width > 2))


def check_not_a_matrix(table: Table) -> None:
    width = max((len(row.cells) for row in itertools.islice(table.rows(), MOST_TITLES)), default=0)
    if width < 3:
        return
    rows = list(itertools.islice(table.rows(), max(SAMPLE_ROWS, width + MOST_TITLES)))
    grid = find_grid(rows, table.delimiter != BLANKS)
    if grid is None or len(grid.cells) < 2:
        return
    header = next(row.cells for row in rows if row.line == grid.line)
    if named_columns(header) and not set(grid.row_names) & set(grid.column_names):
        return
    if _is_adjacency(grid):
        kind, name = "an adjacency matrix", "matrix"
    elif _is_two_mode(grid):
        kind, name = "a two-mode table, whose rows and columns are both vertices", "twomode"
    else:
        return
    raise table.source.error(
        grid.line, f"this looks like {kind}; pass --format {name} {OR_COLUMNS}"
    )
