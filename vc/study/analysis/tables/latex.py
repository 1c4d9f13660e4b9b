"""A table as LaTeX that fits the page without scaling. It needs only the package booktabs.

Long text is wrapped. A table that is still too wide or tall becomes several, one below the other.
"""

import math
import re
from collections.abc import Iterator

from vc.study.analysis.export import Cell, Grid
from vc.study.analysis.tables.latex_text import escaped, printable
from vc.study.config.study import Page

_POINTS_PER_MM = 72.27 / 25.4
_TALLEST_MM = 180
_PADDING = 3  # points on either side of a column
_LINE_SPACING = 1.25
_WRAPPED_SHARE = 0.2  # of the page: the least width to which a column of text is wrapped
_KEYS_SHARE = 0.6  # of the page: the most that the columns which are repeated may take
# Widths in em, of Computer Modern or a little more. Most other fonts for papers are narrower.
_EMS = dict.fromkeys("il.,:;!|' []", 0.34) | dict.fromkeys("fjrst()-", 0.4)
_EMS |= dict.fromkeys("0123456789aceogvz–", 0.51) | dict.fromkeys("mwMW%@", 1.0)
_EMS |= dict.fromkeys("bdhknpquxy", 0.56)
_OTHER_EM, _BOLD_FACTOR = 0.8, 1.16


class _Typesetter:
    def __init__(self, grid: Grid, page: Page) -> None:
        self._grid, self._font = grid, page.font_pt
        self._page = page.width_mm * _POINTS_PER_MM - 1
        columns = range(len(grid.header))
        self._widths: dict[str, float] = {}
        self._decimals = [max(map(_decimals, self._texts(c)), default=0) for c in columns]
        self._contents = list(map(self._widest_cell, columns))

    def _texts(self, column: int) -> list[str]:
        return [row[column].text for row in self._grid.rows]

    def _width(self, text: str) -> float:
        """Estimate a text's width in points. Small sizes of a font are cut wider."""
        if text not in self._widths:
            ems = sum(_EMS.get(sign, _OTHER_EM) for sign in printable(text))
            self._widths[text] = ems * self._font * (1 + 0.055 * max(10 - self._font, 0))
        return self._widths[text]

    def _padding(self, text: str, column: int) -> str:
        """Give the invisible digits that bring a number's point under those of its column."""
        lacking = self._decimals[column] - _decimals(text)
        if not (self._grid.is_numeric[column] and lacking and _is_number(text)):
            return ""
        return ("" if "." in text else ".") + "0" * lacking

    def _widest_cell(self, column: int) -> float:
        body = len(self._grid.rows) - self._grid.totals
        widths = [0.0, *(self._width(row[column].text) for row in self._grid.rows[body:])]
        for cell in {row[column] for row in self._grid.rows[:body]}:
            width = self._width(cell.text + self._padding(cell.text, column))
            widths.append(width * _BOLD_FACTOR if cell.is_bold else width)
        return max(widths)

    def _natural_width(self, column: int) -> float:
        return max(self._contents[column], self._width(self._grid.header[column]))

    def _least_width(self, column: int) -> float:
        """Give the width down to which a column may be wrapped before the table is split."""
        wrapped = _WRAPPED_SHARE * self._page
        word = max(map(self._width, self._grid.header[column].split()), default=0)
        if self._grid.is_numeric[column]:
            return max(self._contents[column], min(word, wrapped))
        return min(max(self._contents[column], word), wrapped)

    def _fitted(self, columns: list[int]) -> dict[int, float]:
        """Give each column its least width, and share what is left among those that want more."""
        widths = {column: self._least_width(column) for column in columns}
        spare = self._page - sum(widths.values()) - 2 * _PADDING * len(columns)
        wanting = sorted(columns, key=lambda column: self._natural_width(column) - widths[column])
        for done, column in enumerate(wanting):
            more = min(self._natural_width(column) - widths[column], spare / (len(wanting) - done))
            widths[column], spare = widths[column] + more, spare - more
        return widths

    def _needed(self, columns: list[int]) -> float:
        return sum(self._least_width(column) + 2 * _PADDING for column in columns)

    def repeated_keys(self) -> list[int]:
        """List the keys that each part of a split table has room for."""
        columns = list(range(len(self._grid.header)))
        keys = columns[: self._grid.keys]
        if self._needed(columns) > self._page:
            while self._needed(keys) > _KEYS_SHARE * self._page:
                keys.pop()
        return keys

    def _parts(self) -> Iterator[dict[int, float]]:
        """Split the columns into as few groups as fit, of about one size, with the keys in each."""
        keys = self.repeated_keys()
        others = list(range(len(keys), len(self._grid.header)))
        for count in range(1, len(others) + 1):
            size = math.ceil(len(others) / count)
            groups = [keys + others[at : at + size] for at in range(0, len(others), size)]
            if size == 1 or max(map(self._needed, groups)) <= self._page:
                yield from map(self._fitted, groups)
                return

    def _wrapped(self, text: str, width: float, alignment: str, side: str) -> str:
        if self._width(text) <= width + 0.01:
            return escaped(text)
        words = []
        for word in text.split():
            pieces = [word]
            if self._width(word) > width:  # it may break after a sign, or failing that anywhere
                pieces = re.findall(r"[^-_/.,=(]*[-_/.,=(]|[^-_/.,=(]+", word)
                pieces = [p for q in pieces for p in ([q] if self._width(q) <= width else q)]
            words.append(r"\allowbreak{}".join(map(escaped, pieces)))
        return rf"\parbox[{alignment}]{{{width:.1f}pt}}{{\ragged{side} {' '.join(words)}\strut}}"

    def _cell(self, cell: Cell, column: int, width: float, is_total: bool) -> str:
        if not self._grid.is_numeric[column]:
            return self._wrapped(cell.text, width, "t", "right")
        text, padding = escaped(cell.text), "" if is_total else self._padding(cell.text, column)
        text = rf"\textbf{{{text}}}" if cell.is_bold else text
        text += rf"\rlap{{\textsuperscript{{{escaped(cell.marks)}}}}}" if cell.marks else ""
        return text + (rf"\phantom{{{padding}}}" if padding else "")

    def _head(self, widths: dict[int, float]) -> list[str]:
        grid, lines = self._grid, [r"\toprule"]
        keys = sum(column < grid.keys for column in widths)
        if grid.unit and keys < len(widths):
            span = rf"\multicolumn{{{len(widths) - keys}}}{{r}}{{\llap{{{escaped(grid.unit)}}}}}"
            lines += [rf"{'& ' * keys}{span} \\", rf"\cmidrule(l){{{keys + 1}-{len(widths)}}}"]
        titles = [
            self._wrapped(grid.header[c], width, "b", "left" if grid.is_numeric[c] else "right")
            for c, width in widths.items()
        ]
        return [*lines, " & ".join(titles) + r" \\", r"\midrule"]

    def _tabulars(self, widths: dict[int, float]) -> Iterator[str]:
        """Set some columns, in pieces that are each at most a page tall."""
        grid, pieces, lines = self._grid, [list[str]()], 0
        most_lines = _TALLEST_MM * _POINTS_PER_MM / (self._font * _LINE_SPACING) - 6
        for number, row in enumerate(grid.rows):
            height = max(math.ceil(self._width(row[c].text) / max(w, 1)) for c, w in widths.items())
            height = height + 1 if height > 1 else 1  # ragged lines are not full
            if lines and lines + height > most_lines:
                pieces, lines = [*pieces, []], 0
            if number == len(grid.rows) - grid.totals:
                pieces[-1].append(r"\midrule")
            is_total = number >= len(grid.rows) - grid.totals
            cells = (self._cell(row[c], c, width, is_total) for c, width in widths.items())
            pieces[-1].append(" & ".join(cells) + r" \\")
            lines += height
        align = "".join("r" if grid.is_numeric[column] else "l" for column in widths)
        for piece in pieces:
            start = rf"\noindent\begin{{tabular}}{{{align}}}"
            yield "\n".join([start, *self._head(widths), *piece, r"\bottomrule", r"\end{tabular}"])

    def text(self) -> str:
        blocks = [tabular for widths in self._parts() for tabular in self._tabulars(widths)]
        if notes := escaped(self._grid.notes):
            blocks.append(rf"\noindent\parbox{{{self._page:.1f}pt}}{{\raggedright {notes}}}")
        size = rf"\fontsize{{{self._font:g}}}{{{self._font * _LINE_SPACING:g}}}\selectfont"
        # The class of LIPIcs puts \small into every cell.
        start = rf"\begingroup{size}\let\small\relax\setlength{{\tabcolsep}}{{{_PADDING}pt}}"
        return f"{start}\n" + "\\par\\medskip\n".join(blocks) + "\\par\n\\endgroup\n"


def _is_number(text: str) -> bool:
    return bool(re.fullmatch(r"[->]?[\d,]+(\.\d+)?", text))


def _decimals(text: str) -> int:
    return len(text.partition(".")[2]) if _is_number(text) else 0


def _with_row_numbers(grid: Grid) -> Grid:
    return grid._replace(
        header=["row", *grid.header],
        rows=[[Cell(str(number)), *row] for number, row in enumerate(grid.rows, 1)],
        is_numeric=[True, *grid.is_numeric],
        keys=grid.keys + 1,
    )


def latex(grid: Grid, page: Page) -> str:
    typesetter = _Typesetter(grid, page)
    if len(typesetter.repeated_keys()) < grid.keys:  # the parts' rows could not be matched
        typesetter = _Typesetter(_with_row_numbers(grid), page)
    return typesetter.text()
