"""Matching the rows of a table to a graph's vertices: its header, and its column of ids."""

import itertools
import re
import shlex
from collections.abc import Sequence
from typing import Any, NamedTuple

from vc.io.decoding import excerpt
from vc.io.graph_text import Source
from vc.io.tables.layout import SAMPLE_ROWS, column_named, commented_rows
from vc.io.tables.rows import Row, Table
from vc.io.tables.titles import is_measure
from vc.io.tables.values import are_row_numbers, is_number, is_word, key_of, plain

_ID_TITLE = re.compile(r".*(id|key|code|no|nr|number)|(node|vertex|bus|site)s?")
_INDEX_TITLES = ("", "index", "unnamed0")  # as pandas calls its row numbers
_AMOUNT_TITLE = re.compile(r"load|demand|pop(ulation)?|size|degree|customers|[kmg]w")


class Vertices:
    """Finds the vertices that a cell stands for: one by its label, or else all of that name."""

    def __init__(self, labels: list[Any], names: dict[Any, str]) -> None:
        self.labels = labels
        self._by_label = {str(label): label for label in labels}
        self._by_name: dict[str, list[Any]] = {}
        for label, name in names.items():
            self._by_name.setdefault(name, []).append(label)

    def meant_by(self, cell: str) -> list[Any]:
        if cell in self._by_label:
            return [self._by_label[cell]]
        if is_number(cell) and plain(cell) in self._by_label:  # spreadsheets write 7 as 7.0
            return [self._by_label[plain(cell)]]
        return self._by_name.get(cell, [])

    def count_in(self, rows: list[Row], column: int) -> tuple[int, int]:
        """Count the vertices that a column holds: all, and those that it has by their labels."""
        cells = {row.cell(column) for row in rows}
        found = {label for cell in cells for label in self.meant_by(cell)}
        return len(found), len(cells & self._by_label.keys())


class VertexRows(NamedTuple):
    table: Table
    header: Row | None
    rows: list[Row]  # below the header
    id_column: int

    @property
    def source(self) -> Source:
        return self.table.source

    def title(self, column: int) -> str:
        return self.header.cell(column) if self.header else ""


def _lacks_first_title(table: Table, header: Row, rows: list[Row], id_column: int) -> bool:
    """Tell whether the rows start with names that have no title, as R writes them.

    Rows are also too wide if a decimal comma or a space splits one of their cells.
    """
    if table.delimiter == "," or (id_column == 0 and _is_id_title(header.cells[0])):
        return False
    return bool(rows) and all(len(row.cells) == len(header.cells) + 1 for row in rows)


def _split_at_header(
    table: Table, rows: list[Row], column: int, vertices: Vertices
) -> tuple[Row | None, list[Row]]:
    """Find the header: of the rows of words above the first vertex, the first of the fullest."""
    fullness = []
    for row in rows[:SAMPLE_ROWS]:
        if vertices.meant_by(row.cell(column)) or is_number(row.cell(column)):
            break
        fullness.append(sum(map(is_word, set(row.cells) - {""})))
    if fullness:
        at = fullness.index(max(fullness))
        header, rows = rows[at], rows[at + 1 :]
        rows = [row for row in rows if row.cells != header.cells]
        if _lacks_first_title(table, header, rows, column):
            table.source.note("the first column is taken to have no title")
            header = Row(header.line, ["", *header.cells])
        return header, rows
    width = max(len(row.cells) for row in rows[:SAMPLE_ROWS])
    nearest = itertools.islice(commented_rows(table, rows[0]), 2)
    return next((row for row in nearest if len(row.cells) == width), None), rows


def _is_id_title(title: str) -> bool:
    return bool(_ID_TITLE.fullmatch(key_of(title)))


def _holds_amounts(title: str) -> bool:
    if _is_id_title(title):
        return False
    return is_measure(title.lower(), False) or bool(_AMOUNT_TITLE.fullmatch(key_of(title)))


def _is_index(title: str, rows: list[Row], column: int) -> bool:
    return key_of(title) in _INDEX_TITLES and are_row_numbers(row.cell(column) for row in rows)


def _fitting_columns(
    header: Row | None, rows: list[Row], counts: list[tuple[int, int]]
) -> list[int]:
    """List the columns that could hold the ids, the likeliest first."""
    titles = [header.cell(at) if header else "" for at in range(len(counts))]
    is_titled = list(map(_is_id_title, titles))
    having = [at for at, (count, _) in enumerate(counts) if count]
    having = [at for at in having if not _holds_amounts(titles[at])] or having
    most = max(counts[at][0] for at in having)
    # A counter of the rows may hit more vertices than the ids do, where some have no row.
    fitting = [
        at
        for at in having
        if counts[at][0] == most or (is_titled[at] and 2 * counts[at][0] >= most)
    ]
    if any(is_titled[at] for at in fitting):
        fitting = [at for at in fitting if not _is_index(titles[at], rows, at)]
    return sorted(fitting, key=lambda at: (counts[at], is_titled[at]), reverse=True)


def _id_column_of_two(header: Row, counts: list[tuple[int, int]]) -> int:
    """Tell the ids from the weights, which may be small whole numbers too."""
    first, second = header.cell(0), header.cell(1)
    if 0 in (counts[0][0], counts[1][0]):
        return 0 if counts[0][0] else 1
    if _is_id_title(first) or _holds_amounts(second):
        return 0
    if _is_id_title(second) or _holds_amounts(first):
        return 1
    return 0 if 2 * counts[0][0] >= counts[1][0] else 1


def _disagreeing_row(rows: list[Row], one: int, other: int, vertices: Vertices) -> Row | None:
    for row in rows:
        own, theirs = (set(vertices.meant_by(row.cell(at))) for at in (one, other))
        if own and theirs and own.isdisjoint(theirs):
            return row
    return None


def _refuse_rival_columns(found: VertexRows, fitting: list[int], vertices: Vertices) -> None:
    """Refuse a table whose rows would go to other vertices by another column."""
    best, *others = fitting
    for other in others:
        if row := _disagreeing_row(found.rows, best, other, vertices):
            names = [found.title(at) or str(at + 1) for at in sorted((best, other))]
            flags = " or ".join(f"--node-id {shlex.quote(name)}" for name in names)
            problem = f"the columns {names[0]} and {names[1]} could both hold the vertices' ids"
            raise found.source.error(row.line, f"{problem}, and differ here; pass {flags}")


def _named_column(table: Table, header: Row | None, wanted: Sequence[str | int]) -> int | None:
    """Find the first of the user's columns that this table has."""
    titles = {title.lower() for title in header.cells} if header else set()
    for name in wanted:
        if str(name).lower() in titles or str(name).isdecimal():
            return column_named(table, header, name)
    return None


def match_rows(
    table: Table, vertices: Vertices, wanted: Sequence[str | int], is_of_weights: bool
) -> VertexRows:
    """Find a table's header and its column of ids, which `wanted` may name.

    In two columns of weights, the ids come first unless a header says otherwise.
    """
    rows = list(table.rows())
    if not rows:
        raise table.source.error(None, "the table of vertices has no rows")
    width = max(len(row.cells) for row in rows[:SAMPLE_ROWS])
    counts = [vertices.count_in(rows, at) for at in range(width)]
    if max(counts)[0] == 0:
        example = excerpt(str(vertices.labels[0]) if vertices.labels else "")
        problem = f"no column holds the graph's vertices, which look like {example}"
        raise table.source.error(None, problem)
    header, rows = _split_at_header(table, rows, counts.index(max(counts)), vertices)

    fitting = _fitting_columns(header, rows, counts)
    if (named := _named_column(table, header, wanted)) is not None:
        fitting = [named]
    elif is_of_weights and header is None:
        if 2 * counts[0][0] < max(counts)[0]:
            problem = "its vertices are not in the first column; put each vertex before its weight"
            raise table.source.error(None, f"{problem}, or give the columns a header")
        fitting = [0]
    elif is_of_weights and width == 2 and header:
        fitting = [_id_column_of_two(header, counts)]
    column = fitting[0]
    found = VertexRows(table, header, rows, column)
    if column >= width or counts[column][0] == 0:
        raise table.source.error(None, f"column {column + 1} holds none of the graph's vertices")
    _refuse_rival_columns(found, fitting, vertices)
    return found


def _values_of(row: Row, id_column: int) -> list[str]:
    return [plain(cell) for at, cell in enumerate(row.cells) if at != id_column]


def rows_by_vertex(found: VertexRows, vertices: Vertices) -> dict[Any, Row]:
    """Give each vertex its row, and say which rows and which vertices are left over."""
    source, described, strangers = found.source, dict[Any, Row](), []
    for row in found.rows:
        cell = row.cell(found.id_column)
        labels = vertices.meant_by(cell)
        if not labels:
            strangers.append(cell)
        elif found.header and len(row.cells) > len(found.header.cells):
            problem = f"{len(row.cells)} cells are more than the header's {len(found.header.cells)}"
            raise source.error(row.line, f"{problem}; quote a cell that has the delimiter in it")
        for label in labels:
            first, column = described.setdefault(label, row), found.id_column
            if first is not row and _values_of(first, column) != _values_of(row, column):
                raise source.error(row.line, f"vertex {label!r} has a second row, which differs")
    if strangers:
        example = excerpt(strangers[0])
        source.note(
            f"rows for vertices that the graph lacks: {len(strangers):,}, such as {example}"
        )
    if lacking := [label for label in vertices.labels if label not in described]:
        source.note(f"vertices that have no row: {len(lacking):,}, such as {lacking[0]!r}")
    return described
