"""The tables that span a study: success rates, times, time shares and edges per call."""

import numpy as np
import pandas as pd

from vc.study.analysis import summaries
from vc.study.analysis.export import Cell, cell_text
from vc.study.analysis.missing import counted_only, timed_only, with_lacks
from vc.study.analysis.results import Results
from vc.study.analysis.tables.cells import (
    SOME_MISSED,
    UNITS,
    failure_cell,
    grid_from,
    partial_mark,
    percent_text,
    range_text,
    time_cell,
    time_unit,
)
from vc.study.analysis.tables.numbers import with_interval
from vc.study.analysis.tables.speedups import ALL
from vc.study.analysis.tables.table import Table

_MOST_ROWS = 24  # of a table that may leave points to its CSV file
_RATE = ["percent", "95% low", "95% high"]


def _success_numbers(results: Results, overall: pd.DataFrame) -> dict[str, str]:
    groups = {ALL: overall} if len(results.outcomes) > 1 else {}
    for outcome in results.outcomes:
        rates = summaries.success_rates(outcome.runs, [])
        groups[outcome.name] = with_lacks(rates, timed_only(outcome.missing))
    numbers: dict[str, str] = {}
    for experiment, rates in groups.items():
        for _, row in rates.iterrows():
            name = f"{experiment}/{row['algorithm']}/success"
            texts = tuple(percent_text(row[column]) for column in _RATE)
            numbers |= with_interval(name, texts, partial_mark(row))
    return numbers


def success_table(results: Results) -> Table:
    runs, missing, labels = results.runs, timed_only(results.missing), results.labels
    overall = with_lacks(summaries.success_rates(runs, []), missing)
    by_family = with_lacks(summaries.success_rates(runs, ["family"]), missing, "family")
    cells = []
    for _, row in overall.iterrows():
        percent, low, high = (percent_text(row[column]) for column in _RATE)
        shown = {
            "runs": Cell(f"{row['runs']:,}"),
            "wrong": Cell(f"{row['answers'] - row['optimal']:,}"),
            "unfinished": Cell(f"{row['unfinished']:,}"),
            "success (%)": Cell(percent, partial_mark(row)),
            "95% interval": Cell(range_text(low, high)),
        }
        cells += [((labels.solver(row["algorithm"]),), *item) for item in shown.items()]
    if by_family["family"].nunique() > 1:
        for _, row in by_family.iterrows():
            cell = Cell(percent_text(row["percent"]), partial_mark(row))
            title = f"{labels.column(row['family'])} (%)"
            cells.append(((labels.solver(row["algorithm"]),), title, cell))
    caption = (
        "The share of all runs that found a minimum cut, with Wilson intervals. A run that did "
        "not finish, was skipped or was given up counts as one that found none."
    )
    grid, numbers = grid_from(["solver"], cells), _success_numbers(results, overall)
    return Table("success", caption, by_family, grid=grid, numbers=numbers)


def time_table(results: Results) -> Table:
    labels = results.labels
    times = summaries.times(results.runs, ["experiment", "graph", "kappa"])
    first = [*times.columns[: times.columns.get_loc("runs") + 1], "right", "missed", "unfair"]
    times = times[[*first, *times.columns.drop(first)]]
    times = with_lacks(times, timed_only(results.missing), "experiment", "graph")
    unit, cells = time_unit(times["median"].astype(float)), []
    for _, row in times.iterrows():
        keys = row["experiment"], labels.graph(row["graph"]), cell_text(row["kappa"])
        cell = time_cell(row, 1 / UNITS[unit], "median")
        cells.append((keys, labels.solver(row["algorithm"]), cell))
    grid = grid_from(["experiment", "graph", labels.column("kappa")], cells)
    caption = (
        "The median time of a run. The CSV file has it in seconds, with the mean, the least and "
        "the greatest, and with the counts of runs."
    )
    return Table("time", caption, times, grid=grid._replace(unit=f"time ({unit})"))


def _some_points(shares: pd.DataFrame) -> pd.DataFrame:
    """Keep as many points of each experiment as fit a table, evenly spread and with its last."""
    points = shares[["experiment", "graph"]].drop_duplicates()
    if len(points) <= _MOST_ROWS:
        return shares
    each, kept = max(_MOST_ROWS // points["experiment"].nunique(), 1), []
    for _, own in points.groupby("experiment", sort=False):
        kept.append(own.iloc[np.unique(np.linspace(len(own) - 1, 0, each).round().astype(int))])
    return shares.merge(pd.concat(kept))


def time_share_table(results: Results) -> Table:
    runs, labels = results.runs, results.labels
    shares = summaries.time_shares(runs, ["experiment", "graph"])
    shares = with_lacks(shares, timed_only(results.missing), "experiment", "graph")
    plain = shares[~shares["algorithm"].isin(runs.loc[summaries.is_variant(runs), "algorithm"])]
    shown, cells = _some_points(plain if len(plain) else shares), []
    for _, row in shown.iterrows():
        marks = (SOME_MISSED if row["missed"] else "") + partial_mark(row)
        cell = Cell(f"{row['local searches']:.0f} / {row['flows']:.0f}", marks)
        if row["problem"]:
            cell = failure_cell(row["problem"])
        keys = row["experiment"], labels.graph(row["graph"])
        cells.append((keys, labels.solver(row["algorithm"]), cell))
    notes = "The CSV file has the other points and solvers." if len(shown) < len(shares) else ""
    grid = grid_from(["experiment", "graph"], cells, notes)
    caption = "Percent of a local algorithm's time in its local searches, and in its flows."
    return Table("time_share", caption, shares, grid=grid._replace(unit="searches / flows (%)"))


def edges_table(results: Results) -> Table:
    costs = summaries.search_costs(summaries.distinct_counts(results.counters))
    costs = with_lacks(costs.loc[:, :"distinct_vertices"], counted_only(results.missing), "graph")
    labels, cells = results.labels, []
    for (graph, k, solver), own in costs.groupby(["graph", "k", "algorithm"], sort=False):
        edges = own["edges"].astype(float)
        text = f"{edges.mean():.2f} ({edges.min():.2f}–{edges.max():.2f})"
        keys = labels.graph(graph), cell_text(k)
        cells.append((keys, labels.solver(solver), Cell(text, partial_mark(own.iloc[0]))))
    caption = (
        "The edges that one local search scans, divided by νk: the mean over the volumes ν, with "
        "the least and the greatest. The CSV file has each ν, and the distinct edges and vertices."
    )
    grid = grid_from(["graph", "k"], cells)._replace(unit="edges / νk")
    return Table("edges_per_call", caption, costs, grid=grid)
