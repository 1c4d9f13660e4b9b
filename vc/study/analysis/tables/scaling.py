"""How an experiment's solvers scale: their exponents, and where they overtake each other."""

import math

import pandas as pd

from vc.study.analysis.crossovers import crossovers_in
from vc.study.analysis.export import Cell, Grid, cell_text, parameter_text, percent_text
from vc.study.analysis.fits import fit_of
from vc.study.analysis.growth import Sweep, graph_times, main_sweep
from vc.study.analysis.results import ExperimentResults
from vc.study.analysis.summary import HIGH, LOW, PARTIAL, SUCCESS, marks_over, summarise
from vc.study.analysis.tables.cells import explained, range_text
from vc.study.analysis.tables.numbers import Number, with_interval
from vc.study.analysis.tables.table import Table
from vc.study.columns import GIVEN
from vc.study.names import Labels
from vc.support.words import joined

_FIT = ["exponent", LOW, HIGH, "from", "to", "largest finished"]
_ANSWERS = [SUCCESS, "runs", "wrong", "unfinished"]
_PLACE = ["at", LOW, HIGH, "after", "before"]


def _exponent_text(value: float) -> str:
    return "" if math.isnan(value) else f"{value:z.2f}"


def _value_text(value: float) -> str:
    return "" if math.isnan(value) else parameter_text(float(value))


def _largest_finished(graphs: pd.DataFrame) -> float:
    """Give the largest value at which all of a solver's runs gave a valid answer."""
    has_failed = graphs.groupby("value")["has_failed"].any()
    return float(max(has_failed.index[~has_failed], default=math.nan))


def _scaling_rows(experiment: ExperimentResults, graphs: pd.DataFrame) -> pd.DataFrame:
    rates, rows = summarise(experiment.runs, []).set_index("algorithm"), []
    summaries = experiment.graphs.groupby("algorithm", sort=False)
    for solver, own in graphs.groupby("algorithm", sort=False):
        fit, marks = fit_of(own), marks_over(summaries.get_group(solver))
        law = *fit.exponent, fit.least, fit.most, _largest_finished(own)
        rows.append((solver, *law, *(rates.at[solver, c] for c in _ANSWERS), fit.note, marks))
    return pd.DataFrame(rows, columns=["algorithm", *_FIT, *_ANSWERS, "note", "marks"])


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


def _scaling_table(
    experiment: ExperimentResults, sweep: Sweep, graphs: pd.DataFrame, labels: Labels
) -> Table:
    table, parameter = _scaling_rows(experiment, graphs), labels.column(sweep.parameter)
    rows, numbers = [], []
    for _, row in table.iterrows():
        name, marks = f"{experiment.name}/{row['algorithm']}", row["marks"]
        exponent, low, high = map(_exponent_text, row[_FIT[:3]])
        least, most, largest = map(_value_text, row[_FIT[3:]])
        numbers += with_interval(f"{name}/exponent", (exponent, low, high), marks)
        ranges = {"from": least, "to": most, "largest": largest}
        numbers += [Number(f"{name}/{key}", text, marks) for key, text in ranges.items()]
        rows.append(
            [
                Cell(labels.solver(row["algorithm"])),
                Cell(exponent, marks if exponent else ""),
                *map(Cell, (range_text(low, high), range_text(least, most))),
                Cell(largest, marks if largest else ""),
                Cell(percent_text(row[SUCCESS]), PARTIAL if PARTIAL in marks else ""),
                *map(Cell, map(cell_text, row[_ANSWERS[2:]])),
            ]
        )
    header = ["solver", "exponent", "95% interval", f"fitted over {parameter}", "largest finished"]
    header += [SUCCESS, "wrong", "unfinished"]
    notes = [f"The time of the right runs grows as {parameter} to this power."]
    if sweep.others:
        others = joined(list(map(labels.column, sweep.others)))
        notes.append(f"One exponent is fitted to all values of {others}.")
    caption = f"{experiment.title}: how the time grows with {parameter}."
    grid = _grid(header, rows, 1, notes, list(table["note"]))
    return Table(f"{experiment.name}.scaling", caption, table, grid, numbers)


def _curve_name(others: list[str], curve: tuple[str, ...], runs: pd.DataFrame) -> str:
    """End a number's name with its curve's parameters, as in /kappa=4."""
    name = ""
    for column, value in zip(others, curve, strict=True):
        is_number = pd.api.types.is_numeric_dtype(runs[column])
        name += f"/{column.removeprefix(GIVEN)}={value.replace(',', '') if is_number else value}"
    return name


def _crossover_table(
    experiment: ExperimentResults, sweep: Sweep, graphs: pd.DataFrame, labels: Labels
) -> Table:
    parameter, is_partial = labels.column(sweep.parameter), PARTIAL in marks_over(experiment.graphs)
    data, rows, numbers = [], [], []
    for found in crossovers_in(graphs):
        pair = found.algorithm, found.against
        marks = marks_over(
            graphs[graphs["algorithm"].isin(pair) & graphs["curve"].isin([found.curve])]
        )
        marks += PARTIAL if is_partial and PARTIAL not in marks else ""
        at, low, high = (cell_text(float(f"{value:.3g}")) for value in found.at)
        after, before = _value_text(found.after), _value_text(found.before)
        name = f"{experiment.name}/{found.algorithm}/overtakes/{found.against}"
        name += _curve_name(sweep.others, found.curve, experiment.runs)
        numbers += with_interval(name, (at, low, high), marks)
        numbers += [Number(f"{name}-after", after, marks), Number(f"{name}-before", before, marks)]
        keys = map(Cell, (*map(labels.solver, pair), *found.curve))
        between = Cell(range_text(after, before), marks)
        rows.append([*keys, Cell(at, marks if at else ""), Cell(range_text(low, high)), between])
        data.append((*pair, *found.at, found.after, found.before, *found.curve, found.note, marks))
    first, last = ["algorithm", "against", *_PLACE], ["note", "marks"]
    settings = [GIVEN + name if name in first + last else name for name in sweep.others]
    table = pd.DataFrame(data, columns=[*first, *settings, *last])
    header = ["solver", "overtakes", *map(labels.column, sweep.others)]
    notes = [
        "A pair is listed if each is the faster at some point, by over 10% and by more than the "
        "points scatter. The last column has those two points."
    ]
    columns = [*header, f"at {parameter}", "95% interval", "between"]
    grid = _grid(columns, rows, len(header), notes, list(table["note"]))
    caption = f"{experiment.title}: where one solver overtakes another as {parameter} grows."
    return Table(f"{experiment.name}.crossovers", caption, table, grid, numbers)


def scaling_tables(experiment: ExperimentResults, labels: Labels) -> list[Table]:
    """Make both tables, if the experiment sweeps a number."""
    if not (sweep := main_sweep(experiment)):
        return []
    graphs = graph_times(experiment.runs, sweep)
    return [make(experiment, sweep, graphs, labels) for make in (_scaling_table, _crossover_table)]
