"""The table that papers print: a row for each graph or point, and a column for each solver."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from vc.study.analysis import summaries
from vc.study.analysis.export import Cell, Grid, number, parameter_text
from vc.study.analysis.missing import LACKS_RUNS, lacks_runs, timed_only, with_lacks
from vc.study.analysis.results import Outcome
from vc.study.config.plots import swept_parameters
from vc.study.names import Labels, SolverName

_SOME_MISSED, _ALL_MISSED, _UNFAIR, _MIXED, PARTIAL = "†", "‡", "§", "*", "?"
_FAILURES = {
    "timed out": "t/o",
    "out of memory": "mem",
    "crashed": "crash",
    "invalid cut": "invalid",
    "given up": "g/u",
}
_MEANINGS = {
    _SOME_MISSED: "Some runs missed the minimum cut.",
    _ALL_MISSED: "All runs missed it.",
    _UNFAIR: "The time is not fair.",
    _MIXED: "The runs come from different CPUs.",
    PARTIAL: "Runs are still missing.",
    "t/o": "A run timed out.",
    "mem": "A run lacked memory.",
    "crash": "A run crashed.",
    "invalid": "A cut was invalid.",
    "g/u": "The solver was given up, as it lacked time or memory on smaller graphs.",
}
_POINT = "row of the table"  # no parameter can have this name
_AWAITED = "any solver lacks runs"
_UNITS = {"s": 1.0, "ms": 1e-3, "µs": 1e-6}


def time_marks(cell: pd.Series) -> str:
    """Give the marks that go with the times in a row of `summaries.times`."""
    marks = ""
    if cell["missed"]:
        marks += _SOME_MISSED if cell["right"] else _ALL_MISSED
    marks += _UNFAIR if cell["unfair"] else ""
    marks += _MIXED if cell["cpus"] > 1 else ""
    marks += PARTIAL if cell.get(LACKS_RUNS) else ""
    return marks


def time_cell(cell: pd.Series, scale: float) -> Cell:
    """Show a row of `summaries.times`: its mean times `scale` with any marks, or its failure."""
    if cell["problem"]:
        return Cell(_FAILURES[cell["problem"].partition(", ")[0]])
    return Cell(number(cell["mean"] * scale), time_marks(cell))


def explained(cells: list[Cell]) -> str:
    """Explain the marks and failures that these cells have."""
    used = {sign for cell in cells for sign in (*cell.marks, cell.text)}
    return " ".join(f"{sign}: {meaning}" for sign, meaning in _MEANINGS.items() if sign in used)


def _best(cells: pd.DataFrame) -> set[str]:
    """Find the fastest solver among those that were right in every run, for each study apart."""
    sure = cells[(cells["right"] == cells["runs"]) & (cells["unfair"] == 0) & (cells["cpus"] == 1)]
    best = set()
    for _, rivals in sure.groupby([SolverName.of(name).study for name in sure["algorithm"]]):
        best.add(rivals.loc[rivals["mean"].idxmin(), "algorithm"])
    return best


def _unit(times: pd.Series) -> str:
    """Choose the largest unit in which the shorter times need no zeros after the point."""
    short = times[times > 0].quantile(0.1)
    return next((unit for unit, length in _UNITS.items() if not short < length / 10), "µs")


def _naming_columns(outcome: Outcome) -> list[str]:
    """List the columns that tell the points apart, besides n and κ."""
    contents = outcome.contents
    is_read = {"files", "snap"} & set(contents.families)
    if is_read or contents.has_variants or len(contents.families) > 1:
        return ["graph"]
    return [column for column in swept_parameters(contents) if column not in ("n", "kappa")]


def _studies_adjacent(solvers: pd.Series) -> list[str]:
    """List the solvers, with the same one of several studies side by side."""
    alike: dict[str, list[str]] = {}
    for solver in solvers.unique():
        alike.setdefault(str(SolverName.of(solver)._replace(study="")), []).append(solver)
    return [solver for group in alike.values() for solver in group]


def _success_row(runs: pd.DataFrame, solvers: list[str], lacking: set[str]) -> list[Cell]:
    rates = summaries.success_rates(runs, []).set_index("algorithm")["percent"]
    # Only a solver that never missed may show 100.
    shown = rates.where(rates == 100, rates.round(1).clip(upper=99.9))
    return [
        Cell(f"{shown[solver]:g}" if solver in shown else "", PARTIAL * (solver in lacking))
        for solver in solvers
    ]


def _as_data(points: pd.DataFrame, spell: Callable[[str], str], unit: str) -> dict[str, object]:
    row: dict[str, object] = {}
    for _, cell in points.iterrows():
        solver, marks = spell(cell["algorithm"]), time_cell(cell, 1).marks
        row[f"{solver} ({unit})"] = cell["mean"] / _UNITS[unit]
        row[f"{solver} runs"], row[f"{solver} right"] = cell["runs"], cell["right"]
        row[f"{solver} note"] = cell["problem"] or " ".join(_MEANINGS[mark] for mark in marks)
    return row


def results_table(outcome: Outcome, labels: Labels) -> tuple[pd.DataFrame, Grid]:
    """Make an experiment's table, as data and for people."""
    missing, naming = timed_only(outcome.missing), _naming_columns(outcome)
    runs = with_lacks(outcome.runs, missing, "graph")
    runs = runs.assign(**{_AWAITED: lacks_runs(runs, missing, ["graph"])})
    runs = runs.assign(**{_POINT: runs.groupby(["graph", "kappa"], sort=False).ngroup()})
    runs["graph"] = runs["graph"].map(labels.graph)
    graphs = runs.drop_duplicates("instance").groupby(_POINT)
    points = graphs[naming].first().join(graphs[["n", "m", "kappa"]].mean().round().astype(int))
    # A random family's points come in the order of their first graphs, and not in that of κ.
    points = points.iloc[np.lexsort([points["kappa"], graphs["graph"].first().factorize()[0]])]
    times, solvers = summaries.times(runs, [_POINT]), _studies_adjacent(runs["algorithm"])
    unit, by_point = _unit(times["mean"].astype(float)), times.groupby(_POINT)
    is_awaited = graphs[_AWAITED].any()
    header, rows, data = list(map(labels.column, points.columns)), [], []
    for point, keys in zip(points.index, points.astype(object).to_numpy(), strict=True):
        own = by_point.get_group(point)
        best = _best(own) if len(own) > 1 and not is_awaited[point] else set()
        cells = {c["algorithm"]: time_cell(c, 1 / _UNITS[unit]) for _, c in own.iterrows()}
        blank = Cell(PARTIAL if is_awaited[point] else "")
        shown = [cells.get(s, blank)._replace(is_bold=s in best) for s in solvers]
        rows.append([*(Cell(parameter_text(key)) for key in keys), *shown])
        data.append(dict(zip(header, keys, strict=True)) | _as_data(own, labels.solver, unit))

    notes = [f"Mean time in {unit}; the last row has the percentage of runs that were right."]
    if len(points) < runs["instance"].nunique():
        notes.append("Where a row has several graphs, n and m are their means.")
    if len(solvers) > 1:
        notes.append("Bold is the fastest of the solvers that were right in every run.")
    rates = _success_row(runs, solvers, set(missing["algorithm"]))
    rows.append([Cell("% right"), *(len(header) - 1) * [Cell("")], *rates])
    notes.append(explained([cell for row in rows for cell in row[len(header) :]]))
    is_numeric = [pd.api.types.is_numeric_dtype(kind) for kind in points.dtypes]
    grid = Grid(
        [*header, *map(labels.solver, solvers)],
        rows,
        [*is_numeric, *len(solvers) * [True]],
        keys=len(header),
        unit=f"time ({unit})",
        notes=" ".join(notes).strip(),
        totals=1,
    )
    return pd.DataFrame(data), grid
