"""The tables of speed-ups: over all graphs, by experiment, and graph by graph."""

import re
from collections.abc import Iterator

import pandas as pd

from vc.study.analysis import summaries
from vc.study.analysis.export import Cell, Grid, cell_text
from vc.study.analysis.missing import LACKS_RUNS, lacks_runs, timed_only
from vc.study.analysis.results import Results
from vc.study.analysis.tables.cells import (
    LEFT_OUT,
    SOME_MISSED,
    grid_from,
    partial_mark,
    percent_text,
    range_text,
)
from vc.study.analysis.tables.numbers import with_interval
from vc.study.analysis.tables.table import Table, stacked
from vc.study.config.study import Comparison

ALL = "(all)"
_KEYS = ["algorithm", "against", "experiment"]
_SUCCESS = ["our success (%)", "their success (%)"]
_ESTIMATE = ["geometric mean", "95% low", "95% high"]
_STATISTICS = [_ESTIMATE[0], *_SUCCESS, "graphs", "graphs left out", *_ESTIMATE[1:], "worst"]
_FASTEST = "fastest of "


def _by_experiment(results: Results, comparison: Comparison) -> Iterator[pd.DataFrame]:
    """Yield the speed-ups on each experiment's graphs. `against` names the rivals that it has."""
    missing = timed_only(results.missing)
    missing = missing[missing["algorithm"].isin([comparison.algorithm, *comparison.against])]
    for experiment, runs in results.runs.groupby("experiment", sort=False):
        solvers = set(runs["algorithm"])
        if comparison.algorithm not in solvers:
            continue
        ratios = summaries.speedups(runs, comparison)
        rivals = [name for name in comparison.against if name in solvers]
        against = (_FASTEST if len(rivals) > 1 else "") + ", ".join(rivals)
        own = missing[missing["experiment"] == experiment]
        ratios[LACKS_RUNS] = lacks_runs(ratios, own, ["instance"])
        for side, column in zip(("our", "their"), _SUCCESS, strict=True):
            ratios[column] = summaries.success_percent(ratios, side)
        yield ratios.assign(
            algorithm=comparison.algorithm, against=against, experiment=experiment, waits=len(own)
        )


def _means(singles: pd.DataFrame, results: Results) -> Iterator[dict[str, object]]:
    """Sum up each comparison by experiment, and first over all of them."""
    missing = timed_only(results.missing)
    for (algorithm, against), own in singles.groupby(_KEYS[:2], sort=False):
        groups = list(own.groupby("experiment", sort=False))
        if len(results.outcomes) > 1:
            # A graph counts once, as the largest experiment has it. So the same graphs never get
            # two speed-ups.
            largest_first = sorted((ratios for _, ratios in groups), key=len, reverse=True)
            groups.insert(0, (ALL, pd.concat(largest_first).drop_duplicates("instance")))
        for experiment, ratios in groups:
            waits = ratios["waits"].any() or (experiment == ALL and len(missing))
            names = dict(zip(_KEYS, (algorithm, against, experiment), strict=True))
            yield names | summaries.mean_speedup(ratios) | {LACKS_RUNS: bool(waits)}


def _ratio_cell(row: pd.Series, column: str) -> Cell:
    has_misses = any(row[name] < 100 for name in _SUCCESS) and not row.get("graphs left out")
    marks = LEFT_OUT if row.get("graphs left out") else SOME_MISSED * has_misses
    text = cell_text(row[column])
    return Cell(text, marks + partial_mark(row)) if text else Cell("–")


def _pair(row: pd.Series, results: Results) -> tuple[str, str]:
    spell = results.labels.solvers_in
    return spell(row["algorithm"], results.solvers), spell(row["against"], results.solvers)


def _grid_of_means(means: pd.DataFrame, results: Results) -> Grid:
    """Give each comparison one row, with a column for each experiment at its end."""
    cells, of_experiments = [], []
    for _, own in means.groupby(_KEYS[:2], sort=False):
        overall = own.iloc[0]
        keys, graphs = _pair(overall, results), f"{overall['graphs']:,}"
        if overall["graphs left out"]:
            graphs += f" of {overall['graphs'] + overall['graphs left out']:,}"
        shown = {
            "speed-up": _ratio_cell(overall, _ESTIMATE[0]),
            "95% interval": Cell(range_text(*(cell_text(overall[end]) for end in _ESTIMATE[1:]))),
            "worst": Cell(cell_text(overall["worst"])),
            "graphs": Cell(graphs),
            "success (%)": Cell(" / ".join(percent_text(overall[c]) or "–" for c in _SUCCESS)),
        }
        cells += [(keys, title, cell) for title, cell in shown.items()]
        for _, row in own.iloc[1:].iterrows():
            title = f"in {row['experiment']}"
            of_experiments.append((keys, title, _ratio_cell(row, _ESTIMATE[0])))
    notes = "The success rates are the solver's and the rival's."
    return grid_from(["solver", "against"], [*cells, *of_experiments], notes)


def _grid_of_graphs(singles: pd.DataFrame, results: Results) -> Grid:
    several = singles.groupby(["experiment", "graph"])["instance"].transform("nunique") > 1
    cells = []
    for (_, row), has_siblings in zip(singles.iterrows(), several, strict=True):
        graph = results.labels.graph(row["graph"])
        if has_siblings and (seed := re.search(r"-seed(\d+)", row["instance"])):
            graph += f", seed {seed[1]}"
        title = " against ".join(_pair(row, results))
        cells.append(((row["experiment"], graph), title, _ratio_cell(row, "speedup")))
    return grid_from(["experiment", "graph"], cells, "The CSV file says why a graph has none.")


def _numbers(means: pd.DataFrame) -> dict[str, str]:
    numbers: dict[str, str] = {}
    for _, row in means.iterrows():
        rivals = row["against"].removeprefix(_FASTEST).replace(", ", ",")
        name = f"{row['experiment']}/{row['algorithm']}/speedup/{rivals}"
        texts = tuple(cell_text(row[column]) for column in _ESTIMATE)
        numbers |= with_interval(name, texts, partial_mark(row))
    return numbers


def speedup_tables(results: Results) -> list[Table]:
    parts = [ratios for c in results.comparisons for ratios in _by_experiment(results, c)]
    parts = [ratios for ratios in parts if len(ratios)]
    singles = pd.DataFrame(columns=[*_KEYS, "instance", "graph"])
    if parts:  # `compare` may name a pair twice
        singles = pd.concat(parts, ignore_index=True).drop_duplicates([*_KEYS, "instance"])
    lacks = [LACKS_RUNS] if len(results.missing) else []
    columns = [*_KEYS, *_STATISTICS, "no interval", *lacks]
    means = pd.DataFrame(_means(singles, results), columns=columns)
    columns = [*_KEYS, "instance", "speedup", *_SUCCESS, "ours", "theirs", "note", *lacks]
    return [
        Table(
            "speedups",
            "Speed-ups: geometric means over graphs of the ratio of median times, of the runs that "
            "found a minimum cut. A graph on which either side did not finish, was never right or "
            "has no fair time is left out, and so is one that was timed on different CPUs. The "
            "success rates are of all runs on all graphs.",
            means,
            grid=_grid_of_means(means, results),
            numbers=_numbers(means),
        ),
        Table(
            "speedups_by_graph",
            "The speed-up on each graph.",
            stacked([singles], columns),
            grid=_grid_of_graphs(singles, results),
        ),
    ]
