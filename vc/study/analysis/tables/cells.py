"""The cells of the tables that people read: times, intervals and shares, with their marks."""

import math
from collections.abc import Iterable

import pandas as pd

from vc.study.analysis.export import Cell, Grid, number
from vc.study.analysis.missing import LACKS_RUNS

SOME_MISSED, _ALL_MISSED, _UNFAIR, _MIXED, PARTIAL = "†", "‡", "§", "*", "?"
LEFT_OUT = "¶"
_FAILURES = {
    "timed out": "t/o",
    "out of memory": "mem",
    "crashed": "crash",
    "invalid cut": "invalid",
    "given up": "g/u",
}
MEANINGS = {
    SOME_MISSED: "Some runs missed the minimum cut.",
    _ALL_MISSED: "All runs missed it.",
    _UNFAIR: "The time is not fair.",
    _MIXED: "The runs come from different CPUs.",
    LEFT_OUT: "Some graphs are left out, as a side has no time for a right answer on them.",
    PARTIAL: "Runs are still missing.",
    "t/o": "A run timed out.",
    "mem": "A run lacked memory.",
    "crash": "A run crashed.",
    "invalid": "A cut was invalid.",
    "g/u": "The solver was given up, as it lacked time or memory on smaller graphs.",
}
UNITS = {"s": 1.0, "ms": 1e-3, "µs": 1e-6}


def time_marks(cell: pd.Series) -> str:
    """Give the marks that go with the times in a row of `summaries.times`."""
    marks = ""
    if cell["missed"]:
        marks += SOME_MISSED if cell["right"] else _ALL_MISSED
    marks += _UNFAIR if cell["unfair"] else ""
    marks += _MIXED if cell["cpus"] > 1 else ""
    return marks + partial_mark(cell)


def failure_cell(problem: str) -> Cell:
    return Cell(_FAILURES[problem.partition(", ")[0]])


def time_cell(cell: pd.Series, scale: float, column: str = "mean") -> Cell:
    """Show a row of `summaries.times`: its time times `scale` with any marks, or its failure."""
    if cell["problem"]:
        return failure_cell(cell["problem"])
    return Cell(number(cell[column] * scale), time_marks(cell))


def explained(cells: list[Cell]) -> str:
    """Explain the marks and failures that these cells have."""
    used = {sign for cell in cells for sign in (*cell.marks, cell.text)}
    return " ".join(f"{sign}: {meaning}" for sign, meaning in MEANINGS.items() if sign in used)


def time_unit(times: pd.Series) -> str:
    """Choose the largest unit in which the shorter times need no zeros after the point."""
    short = times[times > 0].quantile(0.1)
    return next((unit for unit, length in UNITS.items() if not short < length / 10), "µs")


def partial_mark(row: pd.Series) -> str:
    return PARTIAL if row.get(LACKS_RUNS) else ""


def percent_text(percent: float) -> str:
    """Round to one decimal, but never to 0 or 100."""
    if math.isnan(percent):
        return ""
    return f"{percent if percent in (0, 100) else min(max(round(percent, 1), 0.1), 99.9):g}"


def range_text(low: str, high: str) -> str:
    if not low:
        return ""
    return f"{low} to {high}" if low.startswith("-") else f"{low}–{high}"


def grid_from(
    key_names: list[str], cells: Iterable[tuple[tuple[str, ...], str, Cell]], notes: str = ""
) -> Grid:
    """Lay out cells, each given with the keys of its row and the title of its column."""
    rows: dict[tuple[str, ...], dict[str, Cell]] = {}
    titles: dict[str, None] = {}
    for keys, title, cell in cells:
        rows.setdefault(keys, {})[title] = cell
        titles[title] = None
    marks = explained([cell for row in rows.values() for cell in row.values()])
    return Grid(
        [*key_names, *titles],
        [[*map(Cell, keys), *(row.get(t, Cell("")) for t in titles)] for keys, row in rows.items()],
        [*len(key_names) * [False], *len(titles) * [True]],
        keys=len(key_names),
        notes=f"{notes} {marks}".strip(),
    )
