"""An experiment's tables of times: by point and solver, by swept option, and per vertex."""

from typing import Any

import numpy as np
import pandas as pd

from vc.study import outcomes
from vc.study.analysis import summary
from vc.study.analysis.export import Cell, Grid, parameter_text, percent_text
from vc.study.analysis.results import ExperimentResults, Results
from vc.study.analysis.run_table import option_values
from vc.study.analysis.summary import MARKS, PARTIAL, SUCCESS
from vc.study.analysis.tables.cells import UNITS, explained, grid_from, time_cell, time_unit
from vc.study.analysis.tables.table import Table
from vc.study.columns import option_column
from vc.study.config.swept import swept_parameters
from vc.study.names import Labels, SolverName

_POINT = "row of the table"  # no parameter can have this name


def _best(cells: pd.DataFrame) -> set[SolverName]:
    """Find the fastest solver among those that were right in every run, for each study apart."""
    if len(cells) < 2 or cells[outcomes.MISSING].any():
        return set()
    sure = cells[(cells["right"] == cells["runs"]) & (cells["objection"] == "")]
    studies = sure.groupby([name.study for name in sure["algorithm"]])
    return {rivals.loc[rivals["mean"].idxmin(), "algorithm"] for _, rivals in studies}


def _naming_columns(experiment: ExperimentResults) -> list[str]:
    """List the columns that tell the points apart, besides n and κ."""
    contents = experiment.contents
    is_read = {"files", "snap"} & set(contents.families)
    if is_read or contents.has_variants or len(contents.families) > 1:
        return ["graph"]
    return [
        column for column in swept_parameters(contents.comparable) if column not in ("n", "kappa")
    ]


def _with_points(experiment: ExperimentResults) -> pd.DataFrame:
    """Number the runs' points. Those of one label follow each other in the order of their κ."""
    runs = experiment.runs
    keys = [pd.factorize(runs["graph"])[0], runs["kappa"].fillna(np.inf)]
    return runs.assign(**{_POINT: runs.groupby(keys).ngroup()})


def _studies_adjacent(solvers: pd.Series) -> list[SolverName]:
    """List the solvers, with the same one of several studies side by side."""
    alike: dict[SolverName, list[SolverName]] = {}
    for solver in solvers.unique():
        alike.setdefault(solver.in_study(""), []).append(solver)
    return [solver for group in alike.values() for solver in group]


def _success_rows(runs: pd.DataFrame, solvers: list[SolverName]) -> dict[str, list[Cell]]:
    """Give the last rows by their titles."""
    rates = summary.success_rates(runs).set_index("algorithm").reindex(solvers)
    percents = {"finished (%)": 100 * rates["answers"] / rates["runs"], SUCCESS: rates[SUCCESS]}
    if not rates["unfinished"].any():
        del percents["finished (%)"]
    marks = rates["marks"].fillna("")
    return {
        title: list(map(Cell, map(percent_text, values), marks))
        for title, values in percents.items()
    }


def _as_data(cells: pd.DataFrame, labels: Labels, unit: str) -> dict[str, object]:
    row: dict[str, object] = {}
    for _, cell in cells.iterrows():
        solver = labels.solver(cell["algorithm"])
        row[f"{solver} ({unit})"] = cell["mean"] / UNITS[unit]
        row[f"{solver} runs"], row[f"{solver} right"] = cell["runs"], cell["right"]
        row[f"{solver} note"] = cell["problem"] or " ".join(MARKS[mark] for mark in cell["marks"])
    return row


def results_table(experiment: ExperimentResults, labels: Labels) -> Table:
    """Make the table that papers print: a row for each point, and a column for each solver."""
    runs = _with_points(experiment)
    runs["graph"] = runs["graph"].map(labels.graph)
    graphs = runs.drop_duplicates("instance").groupby(_POINT)
    sizes = graphs[["n", "m", "kappa"]].mean().round().astype("Int64")
    points = graphs[_naming_columns(experiment)].first().join(sizes)
    times = summary.summarise(runs, [_POINT], as_paper=True)
    solvers, unit = _studies_adjacent(runs["algorithm"]), time_unit(times["mean"])
    header, rows, data = list(map(labels.column, points.columns)), [], []
    for (_, own), keys in zip(times.groupby(_POINT), points.astype(object).to_numpy(), strict=True):
        best = _best(own)
        cells = {row["algorithm"]: time_cell(row, 1 / UNITS[unit]) for _, row in own.iterrows()}
        shown = [cells.get(s, Cell(""))._replace(is_bold=s in best) for s in solvers]
        rows.append([*(Cell(parameter_text(key)) for key in keys), *shown])
        data.append(dict(zip(header, keys, strict=True)) | _as_data(own, labels, unit))

    totals = _success_rows(runs, solvers)
    notes = [f"Mean time in {unit}. Success is the share of all runs that found a minimum cut."]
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
    return Table(f"{experiment.name}.results", f"{experiment.title}.", pd.DataFrame(data), grid)


def options_table(experiment: ExperimentResults, labels: Labels) -> Table:
    """Give a row for each value of the swept options, with the time and success at each point."""
    runs = experiment.runs[[bool(name.options) for name in experiment.runs["algorithm"]]]
    table = summary.times(runs, ["graph"])[
        ["algorithm", "graph", "mean", "runs", "problem", "marks"]
    ]
    table.insert(3, SUCCESS, summary.summarise(runs, ["graph"])[SUCCESS])
    options = list({option: None for name in table["algorithm"] for option, _ in name.options})
    unit, titles, cells = time_unit(table["mean"]), labels.graphs_apart(table["graph"]), []
    for _, row in table.iterrows():
        name, start = row["algorithm"], f"{titles[row['graph']]}: " if len(titles) > 1 else ""
        values = [dict(name.options).get(option, "") for option in options]
        keys = labels.solver(SolverName(name.stem, study=name.study)), *values
        success = Cell(percent_text(row[SUCCESS]), PARTIAL if PARTIAL in row["marks"] else "")
        cells.append((keys, f"{start}time ({unit})", time_cell(row, 1 / UNITS[unit])))
        cells.append((keys, f"{start}{SUCCESS}", success))
    for place, option in enumerate(options, 1):
        table.insert(place, option_column(option, table.columns), option_values(table, option))
    grid = grid_from(["solver", *map(labels.column, options)], cells)
    caption = f"{experiment.title}: the mean time and the success rate for each option's values."
    return Table(f"{experiment.name}.options", caption, table, grid)


def _per_vertex(
    experiment: ExperimentResults, suffix: str = ""
) -> dict[tuple[Any, ...], dict[tuple[SolverName, str], Cell]]:
    """Give the milliseconds per vertex, by graph, n and κ, and then by solver and `suffix`."""
    rows: dict[tuple[Any, ...], dict[tuple[SolverName, str], Cell]] = {}
    times = summary.times(experiment.runs.dropna(subset=["n", "kappa"]), ["graph", "n", "kappa"])
    for _, cell in times.iterrows():
        row = rows.setdefault((cell["graph"], cell["n"], cell["kappa"]), {})
        row[cell["algorithm"], suffix] = time_cell(cell, 1000 / cell["n"])
    return rows


def per_vertex_table(experiment: ExperimentResults, results: Results) -> Table:
    rows, labels = _per_vertex(experiment), results.labels
    caption = f"{experiment.title}: mean milliseconds per vertex."
    for other in results.experiments:
        if other.name == experiment.table:
            twins = {key[1:]: row for key, row in _per_vertex(other, f" ({other.name})").items()}
            rows = {key: row | twins.get(key[1:], {}) for key, row in rows.items()}
            caption += f" Beside them, the graphs of '{other.name}' with the same n and κ."
    keys, cells, data = ["graph", "n", "kappa"], [], []
    for (graph, *sizes), row in rows.items():
        texts = labels.graph(graph), *map(parameter_text, sizes)
        cells += [(texts, labels.solver(name) + end, cell) for (name, end), cell in row.items()]
        times = {f"{name}{end}": cell.text + cell.marks for (name, end), cell in row.items()}
        data.append(dict(zip(keys, (graph, *sizes), strict=True)) | times)
    grid = grid_from(list(map(labels.column, keys)), cells)
    is_numeric = [False, *(len(grid.header) - 1) * [True]]
    grid = grid._replace(unit="time per vertex (ms)", is_numeric=is_numeric)
    return Table(f"{experiment.name}.per_vertex", caption, pd.DataFrame(data), grid)
