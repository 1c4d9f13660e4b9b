"""From a plot and the results to a figure's three files: PDF, PNG and CSV."""

import importlib
from pathlib import Path
from types import ModuleType
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from vc.study import outcomes
from vc.study.analysis import notices
from vc.study.analysis.export import parameter_text, write_csv
from vc.study.analysis.results import ExperimentResults, Results, side_by_side, typed
from vc.study.analysis.run_table import option_values
from vc.study.analysis.summary import is_variant
from vc.study.columns import COUNTED, GIVEN, OPTION
from vc.study.config.plots import check_is_numeric_column
from vc.study.config.schema import at_key
from vc.study.config.study import Contents, Plot
from vc.study.names import Labels, SolverName, setting_text
from vc.study.report.figures import FIGURES, OVERVIEW
from vc.study.report.figures.drawing import MM_PER_INCH, PNG_DPI, Drawing, X
from vc.support.canvas import BLACK, GREY, canvas, print_style, save
from vc.support.files import PathLike
from vc.support.words import joined

_CREATOR = "vc report"  # in a PDF's metadata, which tells our figures from a user's beside them


def _along_option(runs: pd.DataFrame, column: str) -> pd.DataFrame:
    """Take a swept option out of the solvers' names. One without it stands at every value."""
    option = column.removeprefix(OPTION)
    values = option_values(runs, option)
    swept = runs[values.notna()].assign(**{column: typed(values.dropna())})
    names = [name.without(option) for name in swept["algorithm"]]
    copies = [runs[values.isna()].assign(**{column: value}) for value in swept[column].unique()]
    joined = pd.concat([swept.assign(algorithm=names), *copies])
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
    solvers = joined(list(dict.fromkeys(labels.solver(SolverName(s.stem)) for s in hidden)))
    return runs, f"This is vc's column {plot.y}. For the counter of {solvers}, plot {counter}."


def _of_chosen_solvers(plot: Plot, table: pd.DataFrame) -> pd.DataFrame:
    if not plot.algorithms:
        return table
    chosen = [name for name in table["algorithm"].unique() if name.is_named(plot.algorithms)]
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
    # A graph that is yet to be made has no place on an axis of what is measured.
    has_no_place = runs[[*panels, X] if plot.x else list(panels)].isna().any(axis=1)
    runs = runs[~(has_no_place & (runs["outcome"] == outcomes.MISSING))]
    return runs[_is_among(runs["panel 0"], plot.panel_values)] if plot.panel_values else runs


def _on_absent_panels(plot: Plot, runs: pd.DataFrame, labels: Labels) -> str:
    """Name the values under `only` that no run has."""
    absent = [v for v in plot.panel_values if not _is_among(runs["panel 0"], (v,)).any()]
    if not absent:
        return ""
    return f"No run has {labels.column(plot.panels[0])} = {', '.join(map(parameter_text, absent))}."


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


def _drawing(
    figure: Figure, plot: Plot, experiment: ExperimentResults, studies: list[Results]
) -> Drawing:
    """Choose and prepare what a plot shows, with the notes that go with that."""
    kind, whole = FIGURES[plot.kind], side_by_side(studies)
    runs, counters = (_of_chosen_solvers(plot, t) for t in (experiment.runs, experiment.counters))
    shown = counters if kind.is_counted else runs
    missing = notices.on_missing_runs(experiment.runs if "against" in kind.keys else shown)
    notes = [f"Not finished: {missing}."] if missing else []
    notes.append(notices.on_part(whole) if plot.name == OVERVIEW else "")
    if len(set(runs["cpu"]) - {""}) > 1 and kind.needs_replays and not kind.is_counted:
        notes.append("Timed on different CPUs.")
    runs, on_counters = _with_own_counters(plot, runs, whole.labels)
    runs = _prepared(plot, runs)
    notes = list(filter(None, [*notes, on_counters, _on_absent_panels(plot, runs, whole.labels)]))
    look = whole.solvers, whole.labels, whole.page
    return Drawing(figure, plot, runs, counters, *look, notes, experiment, studies)


def draw_figure(
    plot: Plot, experiment: ExperimentResults, studies: list[Results], stem: PathLike
) -> None:
    """Draw an experiment of one study, or of several side by side, to `stem` with three endings.

    Only the PNG has the title, as in a paper the caption says that.
    """
    page = studies[0].page
    with canvas(size=(page.width_mm / MM_PER_INCH, 0.8), style=print_style(page.font_pt)) as figure:
        drawing = _drawing(figure, plot, experiment, studies)
        table = _module(plot.kind).draw(drawing)
        if table.empty:
            has_runs = plot.y and len(drawing.runs)
            text = f"No run reported {plot.y!r}." if has_runs else "No runs to show."
            figure.text(0.5, 0.2, text, ha="center", color=GREY)
        height, notes = figure.get_figheight(), list(dict.fromkeys(drawing.notes))
        if notes:
            drawing.head_with([" ".join(notes)])
        save(figure, f"{stem}.pdf", metadata={"Creator": _CREATOR})
        figure.set_figheight(height)
        drawing.head_with([experiment.title, *notes], BLACK)
        save(figure, f"{stem}.png", PNG_DPI)
    write_csv(_with_own_names(plot, table), f"{stem}.csv")


def _all_experiments(whole: Results) -> ExperimentResults:
    """Pool the runs for the overview. Variants would crowd out the algorithms, and are left out."""
    runs = whole.distinct_runs
    if not is_variant(runs).all():
        runs = runs[~is_variant(runs)]
    contents = Contents({}, [], False, {}, False)
    return ExperimentResults(OVERVIEW, "Success rates", contents, [], False, runs, whole.counters)


def figure_names(results: Results) -> list[str]:
    return [*(plot.name for e in results.experiments for plot in e.plots), OVERVIEW]


def write_figure(studies: list[Results], name: str, folder: PathLike) -> None:
    """Draw one figure of one study, or of several side by side, into a folder's figures/."""
    whole, stem = side_by_side(studies), Path(folder, "figures", name)
    if name == OVERVIEW:
        draw_figure(Plot(name, name, x=""), _all_experiments(whole), studies, stem)
    for experiment in whole.experiments:
        for plot in filter(lambda plot: plot.name == name, experiment.plots):
            draw_figure(plot, experiment, studies, stem)


def delete_stale_figures(results: Results, folder: PathLike) -> None:
    """Delete the figures of ours that are no part of these results."""
    wanted = figure_names(results)
    for pdf in Path(folder, "figures").glob("*.pdf"):
        if pdf.stem not in wanted and f"/Creator ({_CREATOR})".encode() in pdf.read_bytes():
            for ending in (".png", ".csv", ".pdf"):
                pdf.with_suffix(ending).unlink(missing_ok=True)
