"""The table that papers print: a row for each graph or point, and a column for each solver."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from vc.study.analysis import summaries
from vc.study.analysis.export import Cell, Grid, parameter_text
from vc.study.analysis.missing import lacks_runs, timed_only, with_lacks
from vc.study.analysis.results import Outcome, Results
from vc.study.analysis.tables.cells import (
    MEANINGS,
    PARTIAL,
    UNITS,
    explained,
    percent_text,
    time_cell,
    time_unit,
)
from vc.study.analysis.tables.table import Table
from vc.study.config.plots import swept_parameters
from vc.study.names import Labels, SolverName

_POINT = "row of the table"  # no parameter can have this name
_AWAITED = "any solver lacks runs"


def _best(cells: pd.DataFrame) -> set[str]:
    """Find the fastest solver among those that were right in every run, for each study apart."""
    sure = cells[(cells["right"] == cells["runs"]) & (cells["unfair"] == 0) & (cells["cpus"] == 1)]
    best = set()
    for _, rivals in sure.groupby([SolverName.of(name).study for name in sure["algorithm"]]):
        best.add(rivals.loc[rivals["mean"].idxmin(), "algorithm"])
    return best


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


def _success_rows(
    runs: pd.DataFrame, solvers: list[str], lacking: set[str]
) -> dict[str, list[Cell]]:
    """Give the last rows by their titles. An unfinished run is not a wrong answer."""
    rates = summaries.success_rates(runs, []).set_index("algorithm").reindex(solvers)
    rates = rates.astype(dict.fromkeys(["answers", "optimal", "runs"], float))
    shares = {"% finished": rates["answers"] / rates["runs"]} if rates["unfinished"].any() else {}
    shares["% right"] = rates["optimal"] / rates["answers"]
    return {
        title: [Cell(percent_text(100 * share[s]), PARTIAL * (s in lacking)) for s in solvers]
        for title, share in shares.items()
    }


def _as_data(points: pd.DataFrame, spell: Callable[[str], str], unit: str) -> dict[str, object]:
    row: dict[str, object] = {}
    for _, cell in points.iterrows():
        solver, marks = spell(cell["algorithm"]), time_cell(cell, 1).marks
        row[f"{solver} ({unit})"] = cell["mean"] / UNITS[unit]
        row[f"{solver} runs"], row[f"{solver} right"] = cell["runs"], cell["right"]
        row[f"{solver} note"] = cell["problem"] or " ".join(MEANINGS[mark] for mark in marks)
    return row


def results_table(outcome: Outcome, labels: Labels) -> Table:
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
    unit, by_point = time_unit(times["mean"].astype(float)), times.groupby(_POINT)
    is_awaited = graphs[_AWAITED].any()
    header, rows, data = list(map(labels.column, points.columns)), [], []
    for point, keys in zip(points.index, points.astype(object).to_numpy(), strict=True):
        own = by_point.get_group(point)
        best = _best(own) if len(own) > 1 and not is_awaited[point] else set()
        cells = {c["algorithm"]: time_cell(c, 1 / UNITS[unit]) for _, c in own.iterrows()}
        blank = Cell(PARTIAL if is_awaited[point] else "")
        shown = [cells.get(s, blank)._replace(is_bold=s in best) for s in solvers]
        rows.append([*(Cell(parameter_text(key)) for key in keys), *shown])
        data.append(dict(zip(header, keys, strict=True)) | _as_data(own, labels.solver, unit))

    totals = _success_rows(runs, solvers, set(missing["algorithm"]))
    answers = "runs" if len(totals) == 1 else "finished runs"
    notes = [f"Mean time in {unit}; the last row has the percentage of {answers} that were right."]
    if len(points) < runs["instance"].nunique():
        notes.append("Where a row has several graphs, n and m are their means.")
    if len(solvers) > 1:
        notes.append("Bold is the fastest of the solvers that were right in every run.")
    for title, rates in totals.items():
        rows.append([Cell(title), *(len(header) - 1) * [Cell("")], *rates])
    notes.append(explained([cell for row in rows for cell in row[len(header) :]]))
    is_numeric = [pd.api.types.is_numeric_dtype(kind) for kind in points.dtypes]
    grid = Grid(
        [*header, *map(labels.solver, solvers)],
        rows,
        [*is_numeric, *len(solvers) * [True]],
        keys=len(header),
        unit=f"time ({unit})",
        notes=" ".join(notes).strip(),
        totals=len(totals),
    )
    return Table(f"{outcome.name}.results", f"{outcome.title}.", pd.DataFrame(data), grid=grid)


def _per_vertex(outcome: Outcome, suffix: str = "") -> dict[tuple[Any, ...], dict[str, Cell]]:
    """Give the milliseconds per vertex, by graph, n and κ, and then by solver."""
    rows: dict[tuple[Any, ...], dict[str, Cell]] = {}
    runs = with_lacks(outcome.runs, timed_only(outcome.missing), "graph")
    for _, cell in summaries.times(runs, ["graph", "n", "kappa"]).iterrows():
        row = rows.setdefault((cell["graph"], cell["n"], cell["kappa"]), {})
        row[cell["algorithm"] + suffix] = time_cell(cell, 1000 / cell["n"])
    return rows


def per_vertex_table(outcome: Outcome, results: Results) -> Table:
    rows, caption = _per_vertex(outcome), f"{outcome.title}: mean milliseconds per vertex."
    for other in results.outcomes:
        if other.name == outcome.table:
            twins = {key[1:]: row for key, row in _per_vertex(other, f" ({other.name})").items()}
            rows = {key: row | twins.get(key[1:], {}) for key, row in rows.items()}
            caption += f" Beside them, the graphs of '{other.name}' with the same n and κ."
    solvers = list({solver: None for row in rows.values() for solver in row})
    cells = [[row.get(solver, Cell("")) for solver in solvers] for row in rows.values()]
    keys = ["graph", "n", "kappa"]
    spelt = [results.labels.solvers_in(solver, results.solvers) for solver in solvers]
    named = [(results.labels.graph(graph), n, kappa) for graph, n, kappa in rows]
    grid = Grid(
        [*map(results.labels.column, keys), *spelt],
        [
            [*map(Cell, map(parameter_text, key)), *row]
            for key, row in zip(named, cells, strict=True)
        ],
        [False, *(2 + len(solvers)) * [True]],
        keys=3,
        unit="time per vertex (ms)",
        notes=explained([cell for row in cells for cell in row]),
    )
    data = [[*key, *(c.text + c.marks for c in row)] for key, row in zip(rows, cells, strict=True)]
    table = pd.DataFrame(data, columns=[*keys, *solvers])
    return Table(f"{outcome.name}.per_vertex", caption, table, grid=grid)
