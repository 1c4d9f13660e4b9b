"""Tables of numbers: adjacency matrices, and two-mode ones such as people by events."""

import numpy as np

from vc.algorithms.network import Array
from vc.io.decoding import excerpt
from vc.io.formats.edge_values import as_lengths
from vc.io.formats.parsed import (
    Parsed,
    counted_from_one,
    from_matrix_entries,
    labels_from_text,
    pairs,
    two_mode_labels,
)
from vc.io.graph_text import Source
from vc.io.options import ReadOptions
from vc.io.tables.grid import Grid, are_made_up, bad_cell, find_grid, stray_row
from vc.io.tables.rows import BLANKS, Table
from vc.io.tables.titles import is_thing
from vc.io.tables.values import is_infinite, key_of, kind_of


def _grid_of(source: Source, options: ReadOptions) -> Grid:
    table = Table(source, options)
    rows = list(table.rows())
    while rows and len(rows[-1].cells) == 1 < len(rows[len(rows) // 2].cells):
        _, text = next(source.lines(source.start_of(rows[-1].line)))
        if table.delimiter == BLANKS or table.delimiter in text:
            break
        source.note(f"line {rows.pop().line} skipped as a footer")
    grid = find_grid(rows, table.delimiter != BLANKS, options.header)
    if not (grid and grid.row_names) and (stray := stray_row(rows, table.delimiter != BLANKS)):
        found = excerpt(table.delimiter.join(stray.cells))
        raise source.error(
            stray.line, f"{found} is no row of the matrix around it; remove the line"
        )
    if grid is None and (bad := bad_cell(rows)):
        raise source.error(bad[0], f"expected a number in the matrix, but found {excerpt(bad[1])}")
    if grid is None:
        message = (
            "expected rows of as many numbers each, with distinct names above and beside, or none"
        )
        raise source.error(rows[0].line if rows else None, message)
    if grid.line > rows[0].line:
        source.note(f"what stands above line {grid.line} skipped as a title")
    if any(map(is_infinite, set().union(*grid.cells))):
        source.note("infinite entries are not edges")
    if grid.has_totals:
        source.note("totals left out")
    return grid


def _lengths(grid: Grid, options: ReadOptions) -> Array | None:
    if options.length is None:
        return None
    return as_lengths(grid.cells[row][column] for row, column in grid.ties())


def read_square_table(source: Source, options: ReadOptions) -> Parsed:
    grid = _grid_of(source, options)
    rows, columns = grid.row_names, grid.column_names
    ends = pairs([end for tie in grid.ties() for end in tie])
    is_positional = (
        grid.is_square
        and set(rows) != set(columns)
        and (
            are_made_up(rows)
            or are_made_up(columns)
            or list(map(key_of, rows)) == list(map(key_of, columns))
        )
    )
    if rows and columns and not is_positional and not set(rows).isdisjoint(columns):
        numbers = {name: at for at, name in enumerate(dict.fromkeys(rows + columns))}
        if len(numbers) > max(len(rows), len(columns)):
            name = next(name for name in rows if name not in columns)
            raise source.error(grid.line, f"the row {name!r} has no column of that name")
        ends[:, 1] = np.array([numbers[name] for name in columns], np.uint32)[ends[:, 1]]
        if len(numbers) > min(len(rows), len(columns)):
            source.note(
                "the rows and the columns have not all the same names; each name is a vertex"
            )
        return from_matrix_entries(ends, labels_from_text(list(numbers)), _lengths(grid, options))
    if not grid.is_square:
        shape = f"{len(grid.cells):,} rows and {grid.width:,} columns"
        message = f"expected as many rows as columns, not {shape}; for two kinds of vertices, pass"
        raise source.error(grid.line, f"{message} --format twomode")
    if rows and columns and not is_positional:
        source.note("the rows and the columns have other names; taken to be in the same order")
    names = columns if columns and are_made_up(rows) else rows
    labels = labels_from_text(names) if names else np.arange(grid.width)
    return from_matrix_entries(ends, labels, _lengths(grid, options))


def _lists_edges(grid: Grid) -> bool:
    """Tell whether the first two columns of what should be a matrix hold ids."""
    if grid.row_names or grid.is_binary or grid.width < 2:
        return False
    cells = grid.column(0) + grid.column(1)
    if kind_of(cells) != "integer":
        return False
    return 10 * cells.count("0") < len(cells) or any(map(is_thing, grid.column_names[:1]))


def read_two_mode_table(source: Source, options: ReadOptions) -> Parsed:
    grid = _grid_of(source, options)
    if _lists_edges(grid):
        problem = "this looks like a row for each edge, and not like a matrix with named rows"
        raise source.error(grid.line, f"{problem}; leave out --format, and pass --bipartite")
    rows = grid.row_names or counted_from_one(len(grid.cells))
    columns = grid.column_names or counted_from_one(grid.width)
    ends = pairs([end for row, column in grid.ties() for end in (row, len(rows) + column)])
    labels = two_mode_labels(source, rows, columns)
    return Parsed(ends, labels, one_way=False, lengths=_lengths(grid, options))
