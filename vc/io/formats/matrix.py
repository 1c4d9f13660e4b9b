"""Adjacency matrices: Matrix Market files, and square tables of numbers."""

import io
import re

import numpy as np

from vc.algorithms.network import Array
from vc.io.formats.parsed import Parsed, labels_from_text
from vc.io.graph_text import Source
from vc.io.tables.rows import Row, Table, TableOptions, looks_numeric

_BANNER = re.compile(rb"\s*%+\s*MatrixMarket", re.IGNORECASE)


def read_matrix_market(source: Source, options: TableOptions) -> Parsed:
    import scipy.io

    banner = _BANNER.match(source.data)
    if banner is None:
        message = "no %%MatrixMarket banner; for a bare list of edges, pass --format edgelist"
        raise source.error(1, message)
    content = ((line, text) for line, text in source.lines() if text.strip()[:1] not in ("", "%"))
    line, text = next(content, (1, ""))
    sizes = source.integers(line, text.split())
    if len(sizes) < 2 or sizes[0] != sizes[1]:
        raise source.error(line, f"expected the size of a square matrix, but found {text!r}")
    entries = sizes[2] if len(sizes) > 2 else sizes[0] * (sizes[0] - 1) // 2
    source.check_counts(line, sizes[0], entries)
    if entries > (lines := source.data.count(b"\n")):
        message = f"the header promises {entries:,} entries, but the file has {lines:,} lines"
        raise source.error(line, message)

    # Network Repository starts the banner with a single percent sign.
    mended = b"%%MatrixMarket" + source.data[banner.end() :] + b"\n"
    try:
        symmetry = scipy.io.mminfo(io.BytesIO(mended))[5]
        matrix = scipy.io.mmread(io.BytesIO(mended), spmatrix=False)
    except (ValueError, OverflowError, RuntimeError) as error:
        located = re.match(r"Line (\d+): (.*)", str(error))
        if located:
            raise source.error(int(located[1]), located[2]) from None
        raise source.error(line, str(error)) from None
    ends = np.column_stack(matrix.nonzero())
    if zeros := getattr(matrix, "nnz", len(ends)) - len(ends):
        source.note(f"entries of zero are not edges: {zeros:,} dropped")
    if symmetry != "general":
        ends = ends[ends[:, 0] >= ends[:, 1]]
    return Parsed(ends, np.arange(1, sizes[0] + 1), one_way=symmetry == "general")


def square_cells(rows: list[Row]) -> tuple[Array, list[str]] | None:
    """The numbers of a square table, with the names that head its columns if there are any."""
    cells = [row.cells for row in rows]
    if cells and len(cells[0]) == 1 < len(cells) - 1:  # a title
        cells = cells[1:]
    names: list[str] = []
    if len(cells) > 1 and len(cells[0]) >= len(cells) - 1 <= len(cells[1]):
        last = cells[0][1 - len(cells) :]
        # A symmetric matrix also repeats its first row in its first column.
        has_corner = len(cells[0]) > len(last) and looks_numeric(cells[0][0])
        if [row[0] for row in cells[1:]] == last and not has_corner:
            names, cells = last, [row[1:] for row in cells[1:]]
        elif len(cells[0]) == len(cells) - 1 > 3 or _is_binary(cells[1:]):
            names, cells = last, cells[1:]
    if len(set(names)) < len(names):
        return None
    if names and all(len(row) <= len(cells) for row in cells):
        cells = [row + [""] * (len(cells) - len(row)) for row in cells]
    if any(len(row) != len(cells) for row in cells):
        return None
    try:
        values = [[float(cell.replace(",", ".") or 0) for cell in row] for row in cells]
    except ValueError:
        return None
    return np.array(values).reshape(len(cells), len(cells)), names


def _is_binary(rows: list[list[str]]) -> bool:
    return all(len(row) == len(rows) and set(row) <= {"0", "1"} for row in rows)


def read_square_table(source: Source, options: TableOptions) -> Parsed:
    rows = list(Table(source, options).rows())
    square = square_cells(rows)
    if square is None or not rows:
        message = "expected as many rows as columns of numbers, with the same names on both or none"
        raise source.error(rows[0].line if rows else None, message)
    values, names = square
    labels = labels_from_text(names) if names else np.arange(len(values))
    one_way = bool(((values != 0) != (values.T != 0)).any())
    return Parsed(np.argwhere(values if one_way else np.triu(values)), labels, one_way)
