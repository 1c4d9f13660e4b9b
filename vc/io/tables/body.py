"""The rows below a table's header, whose columns are read when someone asks."""

import itertools
from functools import cached_property

import numpy as np

from vc.algorithms.network import Array
from vc.io.formats.parsed import is_used
from vc.io.tables.cells import Cells, read_cells
from vc.io.tables.grid import MOST_TITLES, Grid, find_grid
from vc.io.tables.integer_pairs import parse_integer_pairs
from vc.io.tables.layout import SAMPLE_ROWS, Layout
from vc.io.tables.rows import BLANKS, COMMENT_MARKS, Row, Table
from vc.io.tables.titles import Pair
from vc.io.tables.values import is_number, kind_of

_FEW_STRAYS = 2  # or a tenth of the rows, if that is more


def _only(cells: Cells, is_kept: Array) -> Cells:
    codes = cells.codes[is_kept]
    used = is_used(codes, len(cells.texts))
    codes = (np.cumsum(used, dtype=np.uint32) - np.uint32(1))[codes]
    texts = list(itertools.compress(cells.texts, used))
    return Cells(texts, codes, cells.widths[is_kept], cells.lines[is_kept])


class Body:
    def __init__(self, table: Table, layout: Layout) -> None:
        self.table, self.layout, self.source = table, layout, table.source
        self._read: dict[tuple[int, ...], Cells] = {}
        self._masks: list[Array] = []
        self.notes = list(layout.notes)
        self.integers: Array | None = None  # the ends, where the quickest way reads them
        is_usual = layout.columns == (0, 1) and table.comment_marks == COMMENT_MARKS
        if self.source.is_large and is_usual and kind_of(layout.sample[0].cells[:2]) == "integer":
            span = self.source.start_of(layout.first_line), len(self.source.data)
            self.integers = parse_integer_pairs(
                self.source.data, *span, table.delimiter, is_even=True
            )
        if self.integers is None and layout.header:
            self._skip_repeats_of(layout.header.cells)

    def _skip_repeats_of(self, header: list[str]) -> None:
        ends = self.ends()
        names = [
            header[column] for column in dict.fromkeys(self.layout.columns) if column < len(header)
        ]
        if len(names) == ends.codes.shape[1] and all(name in ends.texts for name in names):
            is_repeat = (ends.codes == list(map(ends.texts.index, names))).all(axis=1)
            for line in ends.lines[is_repeat][:SAMPLE_ROWS]:
                self.notes.append(f"line {line} skipped as a repeat of the header")
            self.keep(~is_repeat)

    def keep(self, is_kept: Array) -> None:
        """Forget the other rows."""
        self._masks.append(is_kept)
        self._read = {columns: _only(cells, is_kept) for columns, cells in self._read.items()}
        self.integers = None if self.integers is None else self.integers[is_kept]

    def cells(self, *columns: int) -> Cells:
        if columns not in self._read:
            cells = read_cells(self.table, self.layout.first_line, columns)
            for is_kept in self._masks:
                cells = _only(cells, is_kept)
            self._read[columns] = cells
        return self._read[columns]

    def ends(self) -> Cells:
        return self.cells(*dict.fromkeys(self.layout.columns))

    def distinct(self, column: int) -> set[str]:
        columns = next((columns for columns in self._read if column in columns), (column,))
        cells = self.cells(*columns)
        used = is_used(cells.codes[:, columns.index(column)], len(cells.texts))
        return set(itertools.compress(cells.texts, used)) - {""}

    def __len__(self) -> int:
        return len(self.ends().lines if self.integers is None else self.integers)

    @cached_property
    def sample(self) -> list[Row]:
        """The first rows, and some that are wider than those."""
        header = self.layout.header.cells if self.layout.header else None
        rows = [row for row in self.layout.sample if row.cells != header] or self.layout.sample
        if self.integers is None:
            ends = self.ends()
            wider = ends.lines[ends.widths > max(len(row.cells) for row in rows)][:20].tolist()
            near = itertools.takewhile(lambda row: row.line <= wider[-1], self.table.rows())
            rows += [row for row in near if row.line in wider] if wider else []
        return rows

    @cached_property
    def spread_sample(self) -> list[Row]:
        rows = self.layout.sample
        if len(self) > len(rows):
            rows = rows + self.table.spread_rows(rows[-1].line, SAMPLE_ROWS)
        return [row for row in rows if row.cells != self.layout.titles] or rows

    @cached_property
    def first_rows(self) -> list[Row]:
        """Give enough rows from the table's very start to hold a square matrix of its width."""
        width = max(len(row.cells) for row in self.layout.sample)
        if width <= 2:
            return []
        return list(itertools.islice(self.table.rows(), max(SAMPLE_ROWS, width + MOST_TITLES)))

    @cached_property
    def grid(self) -> Grid | None:
        """The table as a matrix, if it can be one."""
        grid = find_grid(self.first_rows, self.table.delimiter != BLANKS)
        return grid if grid and len(grid.cells) > 1 else None

    def lacks_few_ends(self, columns: Pair) -> bool:
        """Tell whether the rows without both ends are a few strays in what is one table."""
        texts, codes, widths, _ = self.cells(*dict.fromkeys(columns))
        is_stray = np.array([not text for text in texts])[codes].any(axis=1)
        if is_stray.sum() > max(_FEW_STRAYS, len(codes) // 10) or is_stray.all():
            return False
        # Sections have rows of different widths, or headings with words where the ends are numbers.
        stretches = np.split(widths, np.flatnonzero(is_stray))
        usual = {int(np.bincount(rows[1:]).argmax()) for rows in stretches if len(rows) > 3}
        kept = is_used(codes[~is_stray], len(texts))
        words = sum(not is_number(text) for text in itertools.compress(texts, kept))
        return len(usual) <= 1 and not 0 < 2 * words < kept.sum()
