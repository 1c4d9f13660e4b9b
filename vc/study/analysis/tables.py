"""A study's tables."""

from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from vc.study.analysis import summaries
from vc.study.analysis.export import Cell, Grid, markdown, parameter_text, plain_grid, write_csv
from vc.study.analysis.latex import latex
from vc.study.analysis.missing import LACKS_RUNS, counted_only, lacks_runs, timed_only, with_lacks
from vc.study.analysis.results import Outcome, Results
from vc.study.analysis.results_table import PARTIAL, explained, results_table, time_cell, time_marks
from vc.study.analysis.steadiness import yardstick_check
from vc.study.config.study import Page
from vc.study.names import Labels
from vc.support.files import PathLike, write_text

_WITH_SOLVERS = ("algorithm", "against", "solver", "note")  # the columns in which they are named
_SUCCESS = ["our success (%)", "their success (%)"]


class Table(NamedTuple):
    name: str
    caption: str
    rows: pd.DataFrame  # for programs, with the names of runs.csv
    keys: int = 1  # as of a Grid
    grid: Grid | None = None  # for people, if that is more than the rows, rounded
    times: tuple[str, ...] = ()  # the columns from `summaries.times` that carry its marks
    partial: tuple[str, ...] = ()  # other columns that are marked where a row lacks runs


def _with_marks(grid: Grid, table: Table) -> Grid:
    """Mark each value itself, as a split table may show it apart from the count of misses."""
    rows = []
    for cells, (_, row) in zip(grid.rows, table.rows.iterrows(), strict=True):
        marks = dict.fromkeys(table.partial, PARTIAL if row.get(LACKS_RUNS) else "")
        marks |= {name: time_marks(row) for name in table.times}
        rows.append(
            [
                cell._replace(marks=marks.get(name, "")) if cell.text else cell
                for name, cell in zip(grid.header, cells, strict=True)
            ]
        )
    return grid._replace(rows=rows, notes=explained([cell for row in rows for cell in row]))


def grid_of(table: Table, labels: Labels, solvers: list[str]) -> Grid:
    """Give a table as people read it, with the labels that the figures have."""
    if table.grid:
        return table.grid
    rows = table.rows.drop(columns=LACKS_RUNS, errors="ignore")
    for column in rows.columns.intersection(_WITH_SOLVERS):
        spelt = {text: labels.solvers_in(str(text), solvers) for text in set(rows[column])}
        rows[column] = rows[column].map(spelt).where(rows[column].notna())
    if "graph" in rows:
        rows["graph"] = rows["graph"].map(labels.graph)
    grid = plain_grid(rows, table.keys)
    if table.times or LACKS_RUNS in table.rows:
        grid = _with_marks(grid, table)
    return grid._replace(header=list(map(labels.column, grid.header)))


def write_table(table: Table, grid: Grid, page: Page, folder: PathLike) -> None:
    write_csv(table.rows, Path(folder, f"{table.name}.csv"))
    write_text(Path(folder, f"{table.name}.md"), markdown(grid))
    write_text(Path(folder, f"{table.name}.tex"), latex(grid, page))


def _joined(parts: list[pd.DataFrame], columns: list[str]) -> pd.DataFrame:
    parts = [part for part in parts if not part.empty]
    return pd.concat(parts, ignore_index=True)[columns] if parts else pd.DataFrame(columns=columns)


def _speedup_tables(results: Results) -> list[Table]:
    means, singles, runs, missing = [], [], results.runs, timed_only(results.missing)
    lacks = [LACKS_RUNS] if len(missing) else []
    groups = list(runs.groupby("experiment", sort=False))
    if len(groups) > 1:
        groups.insert(0, ("(all)", summaries.distinct_runs(runs)))
    for comparison in results.comparisons:
        for experiment, group in groups:
            if not (group["algorithm"] == comparison.algorithm).any():
                continue
            ratios = summaries.speedups(group, comparison)
            if ratios.empty:
                continue
            rivals = [name for name in comparison.against if (group["algorithm"] == name).any()]
            against = ("fastest of " if len(rivals) > 1 else "") + ", ".join(rivals)
            names = {
                "experiment": experiment,
                "algorithm": comparison.algorithm,
                "against": against,
            }
            own = missing[missing["algorithm"].isin([comparison.algorithm, *comparison.against])]
            own = own if experiment == "(all)" else own[own["experiment"] == experiment]
            ratios[LACKS_RUNS] = lacks_runs(ratios, own, ["instance"])
            mean = summaries.mean_speedup(ratios) | {LACKS_RUNS: len(own) > 0}
            means.append(pd.DataFrame([names | mean]))
            if experiment != "(all)":
                for side, column in zip(("our", "their"), _SUCCESS, strict=True):
                    ratios[column] = summaries.success_percent(ratios, side)
                singles.append(ratios.assign(**names))
    keys = ["algorithm", "against", "experiment"]
    statistics = ["geometric mean", *_SUCCESS, "graphs", "graphs left out"]
    statistics += ["95% low", "95% high", "worst"]
    return [
        Table(
            "speedups",
            "Speed-ups: geometric means over graphs of the ratio of median times, of the runs that "
            "found a minimum cut. A graph on which either side did not finish, was never right or "
            "has no fair time is left out and counted, and so is one that was timed on different "
            "CPUs. The success rates are of all runs on all graphs. A command that reports no "
            "seconds is timed with its start-up.",
            _joined(means, [*keys, *statistics, "no interval", *lacks]),
            keys=3,
            partial=("geometric mean",),
        ),
        Table(
            "speedups_by_graph",
            "The speed-up on each graph, with both median times in steady seconds and both "
            "success rates.",
            _joined(
                singles, [*keys, "instance", "speedup", *_SUCCESS, "ours", "theirs", "note", *lacks]
            ),
            keys=4,
            partial=("speedup",),
        ),
    ]


def _per_vertex(outcome: Outcome, suffix: str = "") -> dict[tuple[Any, ...], dict[str, Cell]]:
    """Give the milliseconds per vertex, by graph, n and κ, and then by solver."""
    rows: dict[tuple[Any, ...], dict[str, Cell]] = {}
    runs = with_lacks(outcome.runs, timed_only(outcome.missing), "graph")
    for _, cell in summaries.times(runs, ["graph", "n", "kappa"]).iterrows():
        row = rows.setdefault((cell["graph"], cell["n"], cell["kappa"]), {})
        row[cell["algorithm"] + suffix] = time_cell(cell, 1000 / cell["n"])
    return rows


def _per_vertex_table(outcome: Outcome, results: Results) -> Table:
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


def experiment_tables(results: Results) -> list[Table]:
    """Make the tables that each show one experiment."""
    tables = []
    for outcome in results.outcomes:
        if len(outcome.runs):
            rows, grid = results_table(outcome, results.labels)
            tables.append(Table(f"{outcome.name}.results", f"{outcome.title}.", rows, grid=grid))
        if outcome.table:
            tables.append(_per_vertex_table(outcome, results))
    return tables


def _code_table(runs: pd.DataFrame, counters: pd.DataFrame) -> Table:
    keys, identity = ["algorithm", "code", "commit", "reused"], ["instance", "algorithm", "seed"]
    rows = [
        (*key, kind, len(group.drop_duplicates(identity)), ", ".join(group["experiment"].unique()))
        for kind, table in (("timed", runs), ("counted", counters))
        for key, group in table.groupby(keys, sort=False)
    ]
    return Table(
        "code",
        "Which code made which runs. “code” is a digest of the solver and of what times it; "
        "“reused” runs come from other code than the present.",
        pd.DataFrame(rows, columns=[*keys, "kind", "runs", "experiments"]),
    )


def _right_beside_times(times: pd.DataFrame) -> pd.DataFrame:
    """Order the columns so that no page shows a time without how often it was right."""
    first = [*times.columns[: times.columns.get_loc("runs") + 1], "right", "missed", "unfair"]
    return times[[*first, *times.columns.drop(first)]]


def study_tables(results: Results) -> list[Table]:
    """Make the tables that span a study's experiments."""
    runs, counters = results.runs, results.counters
    missing, uncounted_yet = timed_only(results.missing), counted_only(results.missing)
    costs = summaries.search_costs(summaries.distinct_counts(counters))
    times = summaries.times(runs, ["experiment", "graph", "kappa"])
    shares = summaries.time_shares(runs, ["experiment", "graph"])
    troubled = runs.assign(message=runs["message"].fillna(runs["unfair_time"]))
    troubled = troubled[(troubled["status"] != "ok") | troubled["message"].notna()]
    uncounted = counters[counters["status"] != "ok"].assign(message="while counting")
    trouble = ["experiment", "instance", "algorithm", "seed", "status", "message"]
    return [
        Table(
            "success",
            "The share of all runs that found a minimum cut, with Wilson intervals. A run that "
            "did not finish, was skipped or was given up counts as one that found none.",
            with_lacks(summaries.success_rates(runs, ["family"]), missing, "family"),
            keys=2,
            partial=("percent",),
        ),
        *_speedup_tables(results),
        Table(
            "time",
            "Steady seconds per run, and the number of CPU models behind them. A group with an "
            "unfinished run has no times. Other columns count the runs that were right, that "
            "missed the minimum cut, and that have no fair time.",
            with_lacks(_right_beside_times(times), missing, "experiment", "graph"),
            keys=4,
            times=("mean", "median", "min", "max"),
        ),
        Table(
            "edges_per_call",
            "What one local search touches, divided by scaled_nu × k.",
            with_lacks(costs.loc[:, :"distinct_vertices"], uncounted_yet, "graph"),
            keys=4,
            partial=("edges", "distinct_edges", "distinct_vertices"),
        ),
        Table(
            "time_share",
            "Percent of the time in each part of the local algorithms.",
            with_lacks(shares, missing, "experiment", "graph"),
            keys=3,
            partial=("local searches", "flows", "rest"),
        ),
        Table(
            "yardstick",
            "The check of the yardstick. Slowness is its reading beside a run over its usual one. "
            "Sensitivity is the exponent of the slowness in the replays' times: above 1 it "
            "corrects too little, and below 1 too much. It is blank where replays cannot tell, as "
            "on a steady machine. The intervals allow for both.",
            yardstick_check(summaries.distinct_runs(runs)),
            keys=2,
        ),
        Table(
            "problems",
            "Runs that did not finish, gave no valid cut or no fair time, or did not replay.",
            _joined([troubled, uncounted], trouble),
            keys=4,
        ),
        _code_table(runs, counters),
    ]
