"""The cells of the tables that people read: times, intervals and shares, with their marks."""

from collections.abc import Iterable

import pandas as pd

from vc.study import outcomes
from vc.study.analysis.export import Cell, Grid, number
from vc.study.analysis.summary import MARKS, PARTIAL

_SIGNS = {
    outcomes.TIMEOUT: ("t/o", "A run timed out."),
    outcomes.OUT_OF_MEMORY: ("mem", "A run lacked memory."),
    outcomes.CRASHED: ("crash", "A run crashed."),
    outcomes.INVALID: ("invalid", "A cut was invalid."),
    outcomes.TOO_LARGE: ("large", "A cut was too large, though the solver is to be always right."),
    outcomes.GIVEN_UP: ("g/u", "The solver was given up, as it failed on smaller graphs."),
}
_SIGN_OF = {outcomes.FAILURES[outcome]: sign for outcome, (sign, _) in _SIGNS.items()}
_MEANINGS = MARKS | dict(_SIGNS.values())
UNITS = {"s": 1.0, "ms": 1e-3, "µs": 1e-6}


def failure_cell(problem: str) -> Cell:
    first = problem.partition(", ")[0]
    return Cell(_SIGN_OF.get(first, first))


def time_cell(row: pd.Series, scale: float, column: str = "mean") -> Cell:
    """Show a row of a summary: its time times `scale` with any marks, or its failure."""
    if row["problem"]:
        return failure_cell(row["problem"])
    return Cell(number(row[column] * scale), row["marks"]) if row["runs"] else Cell(PARTIAL)


def explained(cells: list[Cell]) -> str:
    """Explain the marks and failures that these cells have."""
    used = {sign for cell in cells for sign in (*cell.marks, cell.text)}
    return " ".join(f"{sign}: {meaning}" for sign, meaning in _MEANINGS.items() if sign in used)


def time_unit(times: pd.Series) -> str:
    """Choose the largest unit in which the shorter times need no zeros after the point."""
    short = times[times > 0].quantile(0.1)
    for unit, length in UNITS.items():
        if pd.isna(short) or short >= length / 10:
            return unit
    return "µs"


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
