"""From a plot and the results to a figure's three files: PDF, PNG and CSV."""

import importlib
from pathlib import Path
from typing import Any

import pandas as pd

from vc.study.analysis.export import write_csv
from vc.study.analysis.history import histories
from vc.study.analysis.missing import (
    LACKS_RUNS,
    counted_only,
    lacks_runs,
    missing_table,
    share_text,
    timed_only,
    with_lacks,
)
from vc.study.analysis.results import Results, side_by_side, typed
from vc.study.analysis.run_table import option_values
from vc.study.analysis.summaries import cpu_count, is_variant
from vc.study.columns import GIVEN, OPTION
from vc.study.config.plots import check_is_numeric_column
from vc.study.config.schema import at_key
from vc.study.config.study import Page, Plot, setting_text
from vc.study.names import Labels, SolverName, is_named
from vc.study.report.figures import COUNTED_KINDS, FIGURES, OVERVIEW
from vc.study.report.figures.drawing import MM_PER_INCH, PNG_DPI, Drawing
from vc.support.canvas import BLACK, GREY, canvas, print_style, save
from vc.support.files import PathLike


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
    runs = runs.assign(**panels, **{"x value": runs.get(plot.x, float("nan"))})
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
    columns = {"x value": plot.x} | {f"panel {i}": name for i, name in enumerate(plot.panels)}
    plain = {inner: name.removeprefix(OPTION) for inner, name in columns.items()}
    return table.rename(columns={k: GIVEN + v if v in table else v for k, v in plain.items()})


def draw_figure(
    plot: Plot,
    title: str,
    tables: tuple[pd.DataFrame, pd.DataFrame],
    look: tuple[list[str], Labels, Page],
    stem: PathLike,
    missing: pd.DataFrame | None = None,
) -> None:
    """Draw runs and counters with the study's solvers, labels and page, to `stem` with 3 endings.

    Only the PNG has the title, as in a paper the caption says that.
    """
    kind, page = FIGURES[plot.kind], look[2]
    runs, counters = (_of_chosen_solvers(plot, table) for table in tables)
    missing = _of_chosen_solvers(plot, missing_table() if missing is None else missing)
    missing = counted_only(missing) if plot.kind in COUNTED_KINDS else timed_only(missing)
    made = len(counters.drop_duplicates(["instance", "algorithm", "seed"]))
    made = made if plot.kind in COUNTED_KINDS else len(runs)
    if plot.kind != "history":
        runs = _prepared(plot, _with_lacks(plot, runs, missing))
    with canvas(size=(page.width_mm / MM_PER_INCH, 0.8), style=print_style(page.font_pt)) as figure:
        drawing = Drawing(figure, plot, runs, counters, *look)
        table = getattr(importlib.import_module(kind.module), kind.function)(drawing)
        if table.empty:
            text = f"No run reported {plot.y!r}." if plot.y and len(runs) else "No runs to show."
            figure.text(0.5, 0.4, text, ha="center", color=GREY)
        elif cpu_count(runs["cpu"]) > 1 and plot.kind not in (*COUNTED_KINDS, "success"):
            drawing.notes.append("Timed on different CPUs.")
        if len(missing):
            drawing.notes.append(f"Not finished: {share_text(missing, made)}.")
        height = figure.get_figheight()
        if drawing.notes:
            drawing.head_with([" ".join(drawing.notes)])
        save(figure, f"{stem}.pdf")
        figure.set_figheight(height)
        drawing.head_with([title, *drawing.notes], BLACK)
        save(figure, f"{stem}.png", PNG_DPI)
    write_csv(_with_own_names(plot, table), f"{stem}.csv")


def figure_names(results: Results) -> list[str]:
    return [*(plot.name for outcome in results.outcomes for plot in outcome.plots), OVERVIEW]


def write_figure(studies: list[Results], name: str, folder: PathLike) -> None:
    """Draw one figure of one study, or of several side by side, into a folder's figures/."""
    whole, stem = side_by_side(studies), Path(folder, "figures", name)
    look = whole.solvers, whole.labels, whole.page
    if name == OVERVIEW:
        runs = whole.runs
        plain = runs.assign(algorithm=runs["algorithm"].str.replace(r" \[.*\]$", "", regex=True))
        if not is_variant(plain).all():
            runs = runs[~is_variant(plain)]  # variants would crowd out the algorithms
        draw_figure(
            Plot(name, name), "Success rates", (runs, whole.counters), look, stem, whole.missing
        )
    for outcome in whole.outcomes:
        for plot in filter(lambda plot: plot.name == name, outcome.plots):
            runs = histories(studies, outcome.name) if plot.kind == "history" else outcome.runs
            draw_figure(plot, outcome.title, (runs, outcome.counters), look, stem, outcome.missing)
