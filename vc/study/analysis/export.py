"""A table as people read it, and as CSV and Markdown. Text stays text in each."""

import math
import numbers
import re
from typing import Any, NamedTuple

import pandas as pd

from vc.study.names import SolverName
from vc.support.files import PathLike, csv_text, write_text


class Cell(NamedTuple):
    text: str
    marks: str = ""  # signs that the table's notes explain
    is_bold: bool = False


class Grid(NamedTuple):
    """A table as people read it."""

    header: list[str]
    rows: list[list[Cell]]
    is_numeric: list[bool]  # by column
    keys: int = 1  # the first so many columns name a row, and are repeated if the table is split
    unit: str = ""  # of the other columns
    notes: str = ""
    totals: int = 0  # the last so many rows sum up the others


def number(value: float) -> str:
    """Write a number with three significant digits, and no exponent."""
    if value == 0 or not math.isfinite(value):
        return f"{value:g}"
    return f"{value:,.{max(0, 2 - math.floor(math.log10(abs(value))))}f}"


def cell_text(value: Any) -> str:
    if pd.isna(value):
        return ""
    if isinstance(value, float):
        return f"{value:,.0f}" if value.is_integer() else number(value)
    return " ".join(str(value).splitlines())


def parameter_text(value: Any) -> str:
    """Show a parameter's value without rounding it, or two points could look alike."""
    if isinstance(value, float) and math.isfinite(value) and not value.is_integer():
        return repr(float(value))
    is_whole = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    return cell_text(float(value) if is_whole and abs(value) < 2**53 else value)


def percent_text(percent: float) -> str:
    """Round to one decimal, but never to 0 or 100."""
    if math.isnan(percent):
        return ""
    return f"{percent if percent in (0, 100) else min(max(round(percent, 1), 0.1), 99.9):g}"


def _csv_cell(value: Any) -> Any:
    return csv_text(str(value) if isinstance(value, SolverName) else value)


def write_csv(table: pd.DataFrame, path: PathLike) -> None:
    cells = table.astype(object).to_numpy().tolist()
    header = list(map(csv_text, table.columns))
    safe = pd.DataFrame([list(map(_csv_cell, row)) for row in cells], columns=header, dtype=object)
    write_text(path, safe.to_csv(index=False, lineterminator="\n"))


def _escaped(text: str) -> str:
    return re.sub(r"([\\`*_|<>\[\]&$~])", r"\\\1", text)


def _markdown_cell(cell: Cell) -> str:
    text = _escaped(cell.text)
    return (f"**{text}**" if cell.is_bold else text) + _escaped(cell.marks)


def markdown(grid: Grid) -> str:
    rules = ["--:" if is_numeric else "---" for is_numeric in grid.is_numeric]
    lines = [map(_escaped, grid.header), rules, *(map(_markdown_cell, row) for row in grid.rows)]
    table = "".join(f"| {' | '.join(line)} |\n" for line in lines)
    return table + (f"\n{_escaped(grid.notes)}\n" if grid.notes else "")
