"""The tables that span a study: success rates, times, time shares and edges per call."""

import numpy as np
import pandas as pd

from vc.study.analysis import searches, summary
from vc.study.analysis.export import Cell, cell_text, percent_text
from vc.study.analysis.results import Results
from vc.study.analysis.summary import HIGH, LOW, SUCCESS
from vc.study.analysis.tables.cells import (
    UNITS,
    failure_cell,
    grid_from,
    range_text,
    time_cell,
    time_unit,
)
from vc.study.analysis.tables.numbers import ALL, Number, with_interval
from vc.study.analysis.tables.table import Table

_MOST_ROWS = 24  # of a table that may leave points to its CSV file
_RATE = [SUCCESS, LOW, HIGH]


def _success_numbers(results: Results, overall: pd.DataFrame) -> list[Number]:
    groups = {ALL: overall} if results.has_total else {}
    groups |= {e.name: summary.success_rates(e.runs) for e in results.experiments}
    numbers = []
    for experiment, rates in groups.items():
        for _, row in rates.iterrows():
            name = f"{experiment}/{row['algorithm']}/success"
            numbers += with_interval(name, map(percent_text, row[_RATE]), row["marks"])
    return numbers


def success_table(results: Results) -> Table:
    labels, overall = results.labels, summary.success_rates(results.distinct_runs)
    by_family, cells = summary.success_rates(results.distinct_runs, ["family"]), []
    if results.inputs["omitted"]:
        overall["marks"] = summary.PARTIAL
    for _, row in overall.iterrows():
        percent, low, high = map(percent_text, row[_RATE])
        shown = {
            "runs": Cell(f"{row['runs']:,}"),
            "wrong": Cell(f"{row['answers'] - row['right']:,}"),
            "unfinished": Cell(f"{row['unfinished']:,}"),
            SUCCESS: Cell(percent, row["marks"]),
            "95% interval": Cell(range_text(low, high)),
        }
        cells += [((labels.solver(row["algorithm"]),), *item) for item in shown.items()]
    if by_family["family"].nunique() > 1:
        for _, row in by_family.iterrows():
            cell = Cell(percent_text(row[SUCCESS]), row["marks"])
            title = f"on {labels.column(row['family'])}"
            cells.append(((labels.solver(row["algorithm"]),), title, cell))
    caption = (
        "The share of all runs that found a minimum cut. A run that did not finish, was skipped or "
        "was given up found none. Only the runs that were made narrow an interval."
    )
    grid = grid_from(["solver"], cells)
    return Table("success", caption, by_family, grid, _success_numbers(results, overall))


def time_table(results: Results) -> Table:
    labels, times = results.labels, summary.times(results.runs, ["experiment", "graph", "kappa"])
    unit, cells = time_unit(times["median"]), []
    for _, row in times.iterrows():
        keys = row["experiment"], labels.graph(row["graph"]), cell_text(row["kappa"])
        cell = time_cell(row, 1 / UNITS[unit], "median")
        cells.append((keys, labels.solver(row["algorithm"]), cell))
    grid = grid_from(["experiment", "graph", labels.column("kappa")], cells)
    caption = (
        "The median time of a run. The CSV file has it in seconds, with the mean, the least and "
        "the greatest, and with the counts of runs."
    )
    return Table("time", caption, times, grid._replace(unit=f"time ({unit})"))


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
    shares = searches.time_shares(runs, ["experiment", "graph"])
    plain = shares[~shares["algorithm"].isin(runs.loc[summary.is_variant(runs), "algorithm"])]
    shown, cells = _some_points(plain if len(plain) else shares), []
    for _, row in shown.iterrows():
        cell = Cell(f"{row['local searches']:.0f} / {row['flows']:.0f}", row["marks"])
        if row["problem"]:
            cell = failure_cell(row["problem"])
        keys = row["experiment"], labels.graph(row["graph"])
        cells.append((keys, labels.solver(row["algorithm"]), cell))
    notes = "The CSV file has the other points and solvers." if len(shown) < len(shares) else ""
    grid = grid_from(["experiment", "graph"], cells, notes)
    caption = "Percent of a local algorithm's time in its local searches, and in its flows."
    return Table("time_share", caption, shares, grid._replace(unit="searches / flows (%)"))


def edges_table(results: Results) -> Table:
    costs = searches.search_costs(searches.distinct_counts(results.counters))
    costs = costs.loc[:, :"distinct_vertices"].assign(marks=costs["marks"])
    labels, cells = results.labels, []
    for (graph, k, solver), own in costs.groupby(["graph", "k", "algorithm"], sort=False):
        edges = own["edges"].astype(float)
        text = f"{edges.mean():.2f} ({edges.min():.2f}–{edges.max():.2f})"
        keys = labels.graph(graph), cell_text(k)
        cells.append((keys, labels.solver(solver), Cell(text, own["marks"].iloc[0])))
    caption = (
        "The edges that one local search scans, divided by νk: the mean over the volumes ν, with "
        "the least and the greatest. The CSV file has each ν, and the distinct edges and vertices."
    )
    grid = grid_from(["graph", "k"], cells)._replace(unit="edges / νk")
    return Table("edges_per_call", caption, costs, grid)
