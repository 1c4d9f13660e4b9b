"""How an experiment's solvers scale: their exponents, and where they overtake each other."""

import math
from typing import Any

import pandas as pd

from vc.study.analysis import summaries
from vc.study.analysis.crossovers import crossovers_in
from vc.study.analysis.export import Cell, Grid, cell_text, parameter_text
from vc.study.analysis.fits import fit_of
from vc.study.analysis.growth import Sweep, graph_times, main_sweep
from vc.study.analysis.missing import LACKS_RUNS, timed_only, with_lacks
from vc.study.analysis.results import Outcome
from vc.study.analysis.tables.cells import explained, partial_mark, percent_text, range_text
from vc.study.analysis.tables.numbers import with_interval
from vc.study.analysis.tables.table import Table
from vc.study.columns import GIVEN
from vc.study.names import Labels
from vc.support.words import joined

_FIT = ["exponent", "low", "high", "from", "to", "largest finished"]
_ANSWERS = ["success (%)", "runs", "wrong", "unfinished"]
_CROSSOVER = ["algorithm", "against", "at", "low", "high"]


def _exponent_text(value: float) -> str:
    return "" if math.isnan(value) else f"{value:z.2f}"


def _value_text(value: float) -> str:
    return "" if math.isnan(value) else parameter_text(float(value))


def _largest_finished(graphs: pd.DataFrame) -> float:
    """Give the largest value at which all of a solver's runs finished."""
    has_failed = graphs.groupby("value")["has_failed"].any()
    return float(max(has_failed.index[~has_failed], default=math.nan))


def _scaling_rows(outcome: Outcome, graphs: pd.DataFrame) -> pd.DataFrame:
    rates, rows = summaries.success_rates(outcome.runs, []).set_index("algorithm"), []
    for solver, own in graphs.groupby("algorithm", sort=False):
        fit = fit_of(own)
        answers: list[Any] = [math.nan] * len(_ANSWERS)  # of a solver that gives no cuts
        if solver in rates.index:
            rate = rates.loc[solver]
            wrong = rate["answers"] - rate["optimal"]
            answers = [rate["percent"], *map(int, (rate["runs"], wrong, rate["unfinished"]))]
        law = *fit.exponent, fit.least, fit.most, _largest_finished(own)
        rows.append((solver, *law, *answers, fit.note))
    table = pd.DataFrame(rows, columns=["algorithm", *_FIT, *_ANSWERS, "note"])
    return with_lacks(table, timed_only(outcome.missing))


def _grid(
    header: list[str], rows: list[list[Cell]], keys: int, notes: list[str], remarks: list[str]
) -> Grid:
    """Lay out rows with a remark each. The remarks stand below, and a letter leads to them."""
    distinct = dict.fromkeys(filter(None, remarks))
    letters = {remark: chr(ord("a") + place % 26) for place, remark in enumerate(distinct)}
    notes = [*notes, explained([cell for row in rows for cell in row])]
    for row, remark in zip(rows, remarks, strict=True):
        text, marks, _ = row[keys]
        row[keys] = Cell(text or "–", letters.get(remark, "") + marks)
    notes += [f"{letter}: {text[0].upper()}{text[1:]}." for text, letter in letters.items()]
    is_numeric = [column >= keys for column in range(len(header))]
    return Grid(header, rows, is_numeric, keys, notes=" ".join(filter(None, notes)))


def _scaling_table(outcome: Outcome, sweep: Sweep, graphs: pd.DataFrame, labels: Labels) -> Table:
    table, parameter = _scaling_rows(outcome, graphs), labels.column(sweep.parameter)
    rows, numbers = [], dict[str, str]()
    for _, row in table.iterrows():
        name, mark = f"{outcome.name}/{row['algorithm']}", partial_mark(row)
        exponent, low, high = (_exponent_text(row[column]) for column in _FIT[:3])
        least, most, largest = (_value_text(row[column]) for column in _FIT[3:])
        numbers |= with_interval(f"{name}/exponent", (exponent, low, high), mark)
        ranges = {"from": least, "to": most, "largest": largest}
        numbers |= {f"{name}/{key}": text + mark for key, text in ranges.items() if text}
        texts = [range_text(low, high), range_text(least, most), largest]
        texts += [percent_text(row["success (%)"]), *(cell_text(row[c]) for c in _ANSWERS[2:])]
        solver = labels.solver(row["algorithm"])
        rows.append([Cell(solver), Cell(exponent, mark), *map(Cell, texts)])
    header = ["solver", "exponent", "95% interval", f"fitted over {parameter}", "largest finished"]
    header += ["success (%)", "wrong runs", "unfinished runs"]
    notes = [f"The time of the right runs grows as {parameter} to this power."]
    if sweep.others:
        others = joined(list(map(labels.column, sweep.others)))
        notes.append(f"One exponent is fitted to all values of {others}.")
    caption = f"{outcome.title}: how the time grows with {parameter}."
    grid = _grid(header, rows, 1, notes, list(table["note"]))
    return Table(f"{outcome.name}.scaling", caption, table, grid=grid, numbers=numbers)


def _crossover_rows(outcome: Outcome, sweep: Sweep, graphs: pd.DataFrame) -> pd.DataFrame:
    settings = [GIVEN + name if name in (*_CROSSOVER, "note") else name for name in sweep.others]
    rows = [(c.algorithm, c.against, *c.at, *c.curve, c.note) for c in crossovers_in(graphs)]
    table = pd.DataFrame(rows, columns=[*_CROSSOVER, *settings, "note"])
    if lacking := set(timed_only(outcome.missing)["algorithm"]):
        table[LACKS_RUNS] = table["algorithm"].isin(lacking) | table["against"].isin(lacking)
    return table


def _crossover_table(outcome: Outcome, sweep: Sweep, graphs: pd.DataFrame, labels: Labels) -> Table:
    table, parameter = _crossover_rows(outcome, sweep, graphs), labels.column(sweep.parameter)
    rows, numbers = [], dict[str, str]()
    for _, row in table.iterrows():
        curve, mark = list(row.iloc[len(_CROSSOVER) :][: len(sweep.others)]), partial_mark(row)
        at, low, high = (cell_text(float(f"{row[column]:.3g}")) for column in _CROSSOVER[2:])
        name = f"{outcome.name}/{row['algorithm']}/overtakes/{row['against']}"
        for column, value in zip(sweep.others, curve, strict=True):
            name += f"/{column.removeprefix(GIVEN)}={value.replace(',', '')}"
        numbers |= with_interval(name, (at, low, high), mark)
        keys = [labels.solver(row["algorithm"]), labels.solver(row["against"]), *curve]
        rows.append([*map(Cell, keys), Cell(at, mark), Cell(range_text(low, high))])
    header = ["solver", "overtakes", *map(labels.column, sweep.others)]
    notes = ["A pair is listed if each is faster than the other by over 10% at some point."]
    if not rows:
        notes = [
            "No solver is slower than another by over 10% at one point, and faster at a later."
        ]
    columns = [*header, f"at {parameter}", "95% interval"]
    grid = _grid(columns, rows, len(header), notes, list(table["note"]))
    caption = f"{outcome.title}: where one solver overtakes another as {parameter} grows."
    return Table(f"{outcome.name}.crossovers", caption, table, grid=grid, numbers=numbers)


def scaling_tables(outcome: Outcome, labels: Labels) -> list[Table]:
    """Make both tables, if the experiment sweeps a number."""
    if outcome.runs.empty or not (sweep := main_sweep(outcome)):
        return []
    graphs = graph_times(outcome.runs, sweep)
    return [make(outcome, sweep, graphs, labels) for make in (_scaling_table, _crossover_table)]
