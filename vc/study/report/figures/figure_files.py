"""From a plot and the results to a figure's three files: PDF, PNG and CSV."""

import importlib
from pathlib import Path
from types import ModuleType
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from vc.study.analysis.export import write_csv
from vc.study.analysis.missing import (
    LACKS_RUNS,
    counted_only,
    lacks_runs,
    share_text,
    timed_only,
    with_lacks,
)
from vc.study.analysis.results import Outcome, Results, side_by_side, typed
from vc.study.analysis.run_table import option_values
from vc.study.analysis.summaries import cpu_count, is_variant
from vc.study.columns import COUNTED, GIVEN, OPTION
from vc.study.config.plots import check_is_numeric_column
from vc.study.config.schema import at_key
from vc.study.config.study import Contents, Plot, setting_text
from vc.study.names import Labels, SolverName, is_named
from vc.study.report.figures import FIGURES, OVERVIEW
from vc.study.report.figures.drawing import MM_PER_INCH, PNG_DPI, Drawing, X
from vc.support.canvas import BLACK, GREY, canvas, print_style, save
from vc.support.files import PathLike
from vc.support.words import joined


def _along_option(runs: pd.DataFrame, column: str) -> pd.DataFrame:
    """Take a swept option out of the solvers' names. One without it stands at every value."""
    option = column.removeprefix(OPTION)
    values = option_values(runs, option)
    swept = runs[values.notna()].assign(**{column: typed(values.dropna())})
    names = {name: str(SolverName.of(name).without(option)) for name in swept["algorithm"]}
    copies = [runs[values.isna()].assign(**{column: value}) for value in swept[column].unique()]
    joined = pd.concat([swept.assign(algorithm=swept["algorithm"].map(names)), *copies])
    return joined.astype({column: swept[column].dtype}).reset_index(drop=True)


def _check_y(plot: Plot, runs: pd.DataFrame) -> None:
    """A solver that never finished has no counters, so only then may the column be missing."""
    has_finished = (runs["status"] == "ok").groupby(runs["algorithm"]).any()
    if plot.y and len(runs) and has_finished.all():
        numeric = runs.dropna(axis=1, how="all").select_dtypes(["number", "bool", "boolean"])
        with at_key(f"experiments[{plot.name.partition('.')[0]}].plot"):
            check_is_numeric_column(plot.y, list(numeric))


def _with_own_counters(plot: Plot, runs: pd.DataFrame, labels: Labels) -> tuple[pd.DataFrame, str]:
    """Let a counter that is named like a column of ours fill that column, where it is empty.

    Also give a note on the solvers for which it is not.
    """
    counter = COUNTED + plot.y
    if not plot.y or counter not in runs or plot.y not in runs:
        return runs, ""
    has_ours = runs["algorithm"].isin(runs.loc[runs[plot.y].notna(), "algorithm"])
    hidden = runs.loc[has_ours & runs[counter].notna(), "algorithm"].unique()
    runs = runs.assign(**{plot.y: runs[plot.y].astype(float).where(has_ours, runs[counter])})
    if not len(hidden):
        return runs, ""
    solvers = joined(list(dict.fromkeys(labels.solver(SolverName.of(s).stem) for s in hidden)))
    return runs, f"This is vc's column {plot.y}. For the counter of {solvers}, plot {counter}."


def _of_chosen_solvers(plot: Plot, table: pd.DataFrame) -> pd.DataFrame:
    if not plot.algorithms:
        return table
    names = table["algorithm"].unique()
    chosen = [name for name in names if any(is_named(name, wanted) for wanted in plot.algorithms)]
    return table[table["algorithm"].isin(chosen)]


def _is_among(values: pd.Series, wanted: tuple[Any, ...]) -> pd.Series:
    if pd.api.types.is_numeric_dtype(values):
        return values.isin(wanted)
    return values.isin([*map(setting_text, wanted), *map(repr, wanted)])


def _prepared(plot: Plot, runs: pd.DataFrame) -> pd.DataFrame:
    """Give the runs that a plot shows, with its columns under the names that a Drawing has."""
    _check_y(plot, runs)
    for column in dict.fromkeys([plot.x, *plot.panels]):
        if column.startswith(OPTION) and len(runs):
            runs = _along_option(runs, column)
    # Graphs that were left out have no parameters.
    panels = {f"panel {i}": runs.get(column, float("nan")) for i, column in enumerate(plot.panels)}
    runs = runs.assign(**{plot.y: runs.get(plot.y, float("nan"))} if plot.y else {})
    runs = runs.assign(**panels, **{X: runs.get(plot.x, float("nan"))})
    return runs[_is_among(runs["panel 0"], plot.panel_values)] if plot.panel_values else runs


def _with_lacks(plot: Plot, runs: pd.DataFrame, missing: pd.DataFrame) -> pd.DataFrame:
    """Mark the runs whose point will get more. A graph's n, m and κ show only once it is made."""
    runs = with_lacks(runs, missing, "graph")
    known = [column for column in (plot.x, *plot.panels) if column in missing and column in runs]
    if len(missing) and known:
        runs[LACKS_RUNS] |= lacks_runs(runs, missing, [*known, "algorithm"])
    return runs


def _with_own_names(plot: Plot, table: pd.DataFrame) -> pd.DataFrame:
    """Name a figure's data as runs.csv does, unless a column of the summary has that name."""
    columns = {X: plot.x} | {f"panel {i}": name for i, name in enumerate(plot.panels)}
    plain = {inner: name.removeprefix(OPTION) for inner, name in columns.items()}
    return table.rename(columns={k: GIVEN + v if v in table else v for k, v in plain.items()})


def _module(kind: str) -> ModuleType:
    return importlib.import_module(FIGURES[kind].module)


def caption(plot: Plot) -> str:
    text = _module(plot.kind).CAPTION
    return text.replace("Time per", f"The column {plot.y} per") if plot.y else text


def _drawing(figure: Figure, plot: Plot, outcome: Outcome, studies: list[Results]) -> Drawing:
    """Choose and prepare what a plot shows, with the notes that go with that."""
    kind, whole = FIGURES[plot.kind], side_by_side(studies)
    runs, counters = (_of_chosen_solvers(plot, t) for t in (outcome.runs, outcome.counters))
    is_comparing = "against" in kind.keys  # so that the rivals' missing runs count too
    missing = outcome.missing if is_comparing else _of_chosen_solvers(plot, outcome.missing)
    missing = counted_only(missing) if kind.is_counted else timed_only(missing)
    made = counters.drop_duplicates(["instance", "algorithm", "seed"]) if kind.is_counted else runs
    notes = [f"Not finished: {share_text(missing, len(made))}."] if len(missing) else []
    runs, on_counters = _with_own_counters(plot, runs, whole.labels)
    if cpu_count(runs["cpu"]) > 1 and kind.needs_replays and not kind.is_counted:
        notes.append("Timed on different CPUs.")
    runs = _prepared(plot, _with_lacks(plot, runs, missing))
    look = whole.solvers, whole.labels, whole.page
    notes = list(filter(None, [*notes, on_counters]))
    return Drawing(figure, plot, runs, counters, *look, notes, outcome, studies)


def draw_figure(plot: Plot, outcome: Outcome, studies: list[Results], stem: PathLike) -> None:
    """Draw an experiment of one study, or of several side by side, to `stem` with three endings.

    Only the PNG has the title, as in a paper the caption says that.
    """
    page = studies[0].page
    with canvas(size=(page.width_mm / MM_PER_INCH, 0.8), style=print_style(page.font_pt)) as figure:
        drawing = _drawing(figure, plot, outcome, studies)
        table = _module(plot.kind).draw(drawing)
        if table.empty:
            has_runs = plot.y and len(drawing.runs)
            text = f"No run reported {plot.y!r}." if has_runs else "No runs to show."
            figure.text(0.5, 0.2, text, ha="center", color=GREY)
        height, notes = figure.get_figheight(), list(dict.fromkeys(drawing.notes))
        if notes:
            drawing.head_with([" ".join(notes)])
        save(figure, f"{stem}.pdf")
        figure.set_figheight(height)
        drawing.head_with([outcome.title, *notes], BLACK)
        save(figure, f"{stem}.png", PNG_DPI)
    write_csv(_with_own_names(plot, table), f"{stem}.csv")


def _all_experiments(whole: Results) -> Outcome:
    """Pool the runs for the overview. Variants would crowd out the algorithms, and are left out."""
    runs = whole.runs
    plain = runs.assign(algorithm=runs["algorithm"].str.replace(r" \[.*\]$", "", regex=True))
    if not is_variant(plain).all():
        runs = runs[~is_variant(plain)]
    contents = Contents({}, [], False, {}, False)
    tables = runs, whole.counters, whole.missing
    return Outcome(OVERVIEW, "Success rates", contents, [], False, *tables)


def figure_names(results: Results) -> list[str]:
    return [*(plot.name for outcome in results.outcomes for plot in outcome.plots), OVERVIEW]


def write_figure(studies: list[Results], name: str, folder: PathLike) -> None:
    """Draw one figure of one study, or of several side by side, into a folder's figures/."""
    whole, stem = side_by_side(studies), Path(folder, "figures", name)
    if name == OVERVIEW:
        draw_figure(Plot(name, name), _all_experiments(whole), studies, stem)
    for outcome in whole.outcomes:
        for plot in filter(lambda plot: plot.name == name, outcome.plots):
            draw_figure(plot, outcome, studies, stem)
