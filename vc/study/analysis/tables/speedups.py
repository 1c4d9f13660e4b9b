"""The tables of speed-ups: over all graphs, by experiment, and graph by graph."""

import re
from collections.abc import Callable, Iterator
from typing import Any

import pandas as pd

from vc.study import outcomes
from vc.study.analysis.export import Cell, Grid, cell_text, percent_text
from vc.study.analysis.notices import on_unchecked
from vc.study.analysis.results import Results
from vc.study.analysis.speedups import OUR_SUCCESS, THEIR_SUCCESS, mean_speedup, speedups
from vc.study.analysis.summary import HIGH, LOW, SUCCESS
from vc.study.analysis.tables.cells import grid_from, range_text
from vc.study.analysis.tables.numbers import ALL, Number, with_interval
from vc.study.analysis.tables.table import Table, stacked
from vc.study.config.study import Comparison
from vc.study.names import Labels, SolverName

_KEYS = ["algorithm", "against", "experiment"]
_SUCCESS = [OUR_SUCCESS, THEIR_SUCCESS]
_Ratios = dict[Comparison, dict[str, pd.DataFrame]]  # the rows of `speedups`, by experiment


def _ratios(results: Results) -> _Ratios:
    """Find the speed-ups on each graph. A comparison keeps the rivals that an experiment has."""
    found: _Ratios = {}
    for wanted in results.comparisons:
        for experiment in results.experiments:
            solvers = experiment.contents.solvers
            comparison = Comparison(
                wanted.algorithm, tuple(s for s in wanted.against if s in solvers)
            )
            if wanted.algorithm in solvers and len(
                ratios := speedups(experiment.graphs, comparison)
            ):
                found.setdefault(comparison, {})[experiment.name] = ratios
    return found


def _against(rivals: tuple[SolverName, ...], spell: Callable[[SolverName], str] = str) -> str:
    return ("fastest of " if len(rivals) > 1 else "") + ", ".join(map(spell, rivals))


def _keys(comparison: Comparison, experiment: str) -> dict[str, Any]:
    values = comparison.algorithm, _against(comparison.against), experiment
    return dict(zip(_KEYS, values, strict=True))


def _spelt(comparison: Comparison, labels: Labels) -> tuple[str, str]:
    return labels.solver(comparison.algorithm), _against(comparison.against, labels.solver)


def _means(
    comparison: Comparison, ratios: dict[str, pd.DataFrame], results: Results
) -> Iterator[tuple[str, dict[str, Any]]]:
    """Sum up a comparison by experiment, and first over all of them if they are the study."""
    runs, solvers = results.runs, [comparison.algorithm, *comparison.against]
    is_awaited = (runs["outcome"] == outcomes.MISSING) & runs["algorithm"].isin(solvers)
    partial = set(runs.loc[is_awaited, "experiment"])
    if results.has_total:
        # A graph counts once, as the largest experiment has it. So the same graphs never get two
        # speed-ups.
        pooled = pd.concat(sorted(ratios.values(), key=len, reverse=True))
        is_partial = bool(partial or results.inputs["omitted"])
        yield ALL, mean_speedup(pooled.drop_duplicates("instance"), is_partial)
    for experiment, own in ratios.items():
        yield experiment, mean_speedup(own, experiment in partial)


def _ratio_cell(row: Any) -> Cell:
    text = cell_text(row["speedup"])
    return Cell(text, row["marks"]) if text else Cell("–")


def _in_full(mean: dict[str, Any]) -> dict[str, Cell]:
    graphs = f"{mean['graphs']:,}"
    if mean["graphs left out"]:
        graphs += f" of {mean['graphs'] + mean['graphs left out']:,}"
    return {
        "speed-up": _ratio_cell(mean),
        "95% interval": Cell(range_text(cell_text(mean[LOW]), cell_text(mean[HIGH]))),
        "worst": Cell(cell_text(mean["worst"])),
        "graphs": Cell(graphs),
        SUCCESS: Cell(" / ".join(percent_text(mean[column]) or "–" for column in _SUCCESS)),
    }


def _table_of_means(found: _Ratios, results: Results) -> Table:
    """Give each comparison one row, with a column for each experiment at its end."""
    data, cells, of_experiments, numbers = [], [], [], list[Number]()
    for comparison, ratios in found.items():
        keys = _spelt(comparison, results.labels)
        rivals = ",".join(str(rival.in_study("")) for rival in comparison.against)
        for experiment, mean in _means(comparison, ratios, results):
            data.append(_keys(comparison, experiment) | mean)
            name = f"{experiment}/{comparison.algorithm}/speedup/{rivals}"
            texts = (cell_text(mean[column]) for column in ("speedup", LOW, HIGH))
            numbers += with_interval(name, texts, mean["marks"])
            if experiment == ALL or len(results.experiments) == 1:
                cells += [(keys, title, cell) for title, cell in _in_full(mean).items()]
            else:
                of_experiments.append((keys, f"in {experiment}", _ratio_cell(mean)))
    compared = {solver for c in found for solver in (c.algorithm, *c.against)}
    runs = results.distinct_runs[results.distinct_runs["algorithm"].isin(compared)]
    notes = ["The success rates are the solver's and the rival's."] if cells else []
    notes += on_unchecked(runs, results.labels)
    caption = (
        "Speed-ups: geometric means over graphs of the ratio of median times, of the runs that "
        "found a minimum cut. A graph on which either side did not finish, was never right or has "
        "no fair time is left out, and so is one that was timed on different CPUs. The success "
        "rates are of all runs on all graphs."
    )
    grid = grid_from(["solver", "against"], [*cells, *of_experiments], " ".join(notes))
    return Table("speedups", caption, pd.DataFrame(data), grid, numbers)


def _grid_of_graphs(found: _Ratios, labels: Labels) -> Grid:
    cells = []
    for comparison, by_experiment in found.items():
        title = " against ".join(_spelt(comparison, labels))
        for experiment, ratios in by_experiment.items():
            have_siblings = ratios["graph"].duplicated(keep=False)
            for row, has_siblings in zip(ratios.to_dict("records"), have_siblings, strict=True):
                graph = labels.graph(row["graph"])
                if has_siblings and (seed := re.search(r"-seed(\d+)", row["instance"])):
                    graph += f", seed {seed[1]}"
                cells.append(((experiment, graph), title, _ratio_cell(row)))
    return grid_from(["experiment", "graph"], cells, "The CSV file says why a graph has none.")


def speedup_tables(results: Results) -> list[Table]:
    found = _ratios(results)
    parts = [r.assign(**_keys(c, name)) for c, own in found.items() for name, r in own.items()]
    columns = [*_KEYS, "instance", "speedup", *_SUCCESS, "ours", "theirs", "note", "marks"]
    grid = _grid_of_graphs(found, results.labels)
    by_graph = Table(
        "speedups_by_graph", "The speed-up on each graph.", stacked(parts, columns), grid
    )
    return [_table_of_means(found, results), by_graph]
