"""What all of a study's figures share: their data, their size on the page, panels and legend."""

import math
import textwrap
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from vc.study.analysis.export import parameter_text
from vc.study.analysis.results import ExperimentResults, Results
from vc.study.config.study import Page, Plot
from vc.study.names import Labels, SolverName
from vc.study.report.figures.looks import OUR_LOOKS, Look, looks_of
from vc.support.canvas import GREY
from vc.support.words import joined

MM_PER_INCH, POINTS_PER_INCH = 25.4, 72
PNG_DPI = 220
TALLEST_INCHES = 200 / MM_PER_INCH  # with the legend, and leaving a page room for a caption
# Sizes in multiples of the font's, so that a figure with larger text has fewer and larger panels.
CHARACTER_EMS = 0.58
_PANEL_WIDTH_EMS, _LEAST_PANEL_HEIGHT_EMS = 15, 10.5
_LEGEND_LINE_EMS, _LEGEND_HANDLE_EMS, _MOST_LEGEND_LINES = 1.45, 4.2, 8
_LONGEST_NAME = 36
AROUND_EMS = 5.5  # of a panel's height, for its title and its axis
X = "x value"  # the column that a plot's `x` is copied to
_MARKER_EMS = dict.fromkeys("*1234", 0.9) | dict.fromkeys("osD", 0.52)  # so that all look as large


def shortened(name: str, length: int = _LONGEST_NAME) -> str:
    """Drop the middle of a long name. Its end often has the number that tells it apart."""
    if len(name) <= length:
        return name
    return f"{name[: length // 2]}…{name[-((length - 1) // 2) :]}"


@dataclass
class Drawing:
    """A figure in the making.

    The columns that the plot names are copied to `X` and to `panel_columns`, so that no name of
    a user's can clash with one of a summary's.
    """

    figure: Figure
    plot: Plot
    runs: pd.DataFrame
    counters: pd.DataFrame
    solvers: list[SolverName]  # of the whole study, so that each looks the same in every figure
    labels: Labels = field(default_factory=Labels)
    page: Page = field(default_factory=Page)
    notes: list[str] = field(default_factory=list)  # what a reader must know, set above the panels
    experiment: ExperimentResults | None = None  # with the runs of solvers that are not shown
    studies: list[Results] = field(default_factory=list)  # that it is an experiment of

    @property
    def em(self) -> float:
        """The font's size in inches."""
        return self.page.font_pt / POINTS_PER_INCH

    @property
    def width(self) -> float:
        return self.page.width_mm / MM_PER_INCH

    @property
    def room(self) -> float:
        """The height in inches that the panels may take."""
        lines = min(self.runs["algorithm"].nunique() / 2 + 2, _MOST_LEGEND_LINES)
        return TALLEST_INCHES - (lines + 2) * _LEGEND_LINE_EMS * self.em

    @property
    def panel_columns(self) -> list[str]:
        return [f"panel {number}" for number in range(len(self.plot.panels))]

    @cached_property
    def _looks(self) -> dict[SolverName, Look]:
        return looks_of(self.solvers)

    def look_of(self, solver: SolverName) -> Look:
        """Give a solver's look. A line along a swept option looks like its first step."""
        for other, look in self._looks.items():
            is_same = (other.stem, other.study) == (solver.stem, solver.study)
            if is_same and set(solver.options) <= set(other.options):
                return look
        return looks_of([solver])[solver]

    def marks(self, solver: SolverName) -> dict[str, Any]:
        colour, marker, line = self.look_of(solver)
        size = self.page.font_pt * _MARKER_EMS.get(marker, 0.65)
        edge = 0.9 if marker in "1234" else 0  # these markers are only lines
        style = {"color": colour, "marker": marker, "markersize": size, "markeredgewidth": edge}
        return style | {"linestyle": line, "linewidth": 1}

    def rivals_of(self, solver: SolverName) -> pd.DataFrame:
        """Give the summaries that the plot sets a solver against: `against`, or all others."""
        assert self.experiment
        graphs, wanted = self.experiment.graphs, self.plot.against
        names = [name for name in graphs["algorithm"].unique() if name.study == solver.study]
        names = [name for name in names if name != solver and (not wanted or name.is_named(wanted))]
        return graphs[graphs["algorithm"].isin(names)]

    def rivals_text(self) -> str:
        against = self.plot.against
        if not against:
            return "the best of the others"
        named = {str(s.in_study("")): s.in_study("") for s in self.solvers if s.is_named(against)}
        text = joined([self.labels.solver(named.get(name, SolverName(name))) for name in against])
        return text if len(named) < 2 else f"the best of {text}"

    def in_order(self, names: pd.Series) -> list[SolverName]:
        stems = list(dict.fromkeys([*OUR_LOOKS, *(solver.stem for solver in self.solvers)]))
        return sorted(names.unique(), key=lambda name: stems.index(name.stem))

    def panel_groups(self, table: pd.DataFrame) -> list[tuple[Any, pd.DataFrame]]:
        if not self.plot.panels:
            return [((), table)]
        return self.that_fit(list(table.groupby(self.panel_columns, dropna=False, observed=True)))

    def panel_title(self, values: tuple[Any, ...]) -> str:
        named = zip(self.plot.panels, map(parameter_text, values), strict=True)
        return ", ".join(f"{self.labels.column(column)} = {text}" for column, text in named)

    def most_columns(self) -> int:
        return max(int(self.width / (_PANEL_WIDTH_EMS * self.em)), 1)

    def that_fit(self, groups: list[Any], each: int = 1) -> list[Any]:
        """Keep as many groups as a page has room for, at `each` panels for one."""
        rows = int(self.room / (_LEAST_PANEL_HEIGHT_EMS * self.em))
        most = max(rows * self.most_columns() // each, 1)
        if len(groups) > most:
            self.notes.append(f"Only the first {most} of {len(groups):,} panels fit a page.")
        return groups[:most]

    def panels(self, count: int, columns: int = 0, height: float = 0, **shared: Any) -> list[Any]:
        """Lay out panels over the page's width. `height` is that of one, in inches."""
        columns = min(count, columns or self.most_columns())
        rows = math.ceil(count / columns)
        columns = math.ceil(count / rows)  # four panels make two rows of two
        height = height or min(max(0.85 * self.width / columns, 17 * self.em), 22 * self.em)
        self.figure.set_size_inches(self.width, min(rows * height, self.room))
        grid = list(self.figure.subplots(rows, columns, squeeze=False, **shared).flat)
        for spare in grid[count:]:
            spare.remove()
        for axes in grid[:count]:
            axes.grid()
        return grid[:count]

    def name_axes(self, panels: list[Any], x: str, y: str = "") -> None:
        """Label the axes once for each row and column of panels, where there is no neighbour."""
        columns = panels[0].get_gridspec().ncols
        for index, axes in enumerate(panels):
            if index + columns >= len(panels):
                axes.set_xlabel(self.wrapped(x, columns))
            if index % columns == 0:
                lines = axes.get_gridspec().nrows
                room = self.figure.get_figheight() / lines - 2 * self.em
                axes.set_ylabel(textwrap.fill(y, max(int(room / CHARACTER_EMS / self.em), 10)))

    def name_rows(self, axes: Any, solvers: list[SolverName]) -> None:
        axes.set_yticks(range(len(solvers)), [shortened(self.labels.solver(s)) for s in solvers])
        axes.set_ylim(len(solvers) - 0.5, -0.5)

    def stripe(self, axes: Any, rows: int) -> None:
        """Shade every other row, in place of lines between them."""
        axes.grid(False, axis="y")
        for row in range(0, rows, 2):
            axes.axhspan(row - 0.5, row + 0.5, color="#F4F4F4", zorder=0)

    def wrapped(self, text: str, columns: int = 1) -> str:
        """Break a text to the width of one of so many panels."""
        room = self.width / columns - 3 * self.em
        return textwrap.fill(text, max(int(room / CHARACTER_EMS / self.em), 10))

    def curve(
        self, axes: Any, solver: SolverName, points: pd.DataFrame, x: str, y: str, *ends: str
    ) -> None:
        """Draw a line with a band between the columns `ends`, broken where a value is missing."""
        xs, ys, *band = points.sort_values(x)[[x, y, *ends]].to_numpy(float, na_value=np.nan).T
        marks = self.marks(solver)
        axes.plot(xs, ys, **marks)
        axes.fill_between(xs, *band, color=marks["color"], alpha=0.15, linewidth=0)

    def legend(
        self,
        solvers: pd.Series,
        *extra: Any,
        has_lines: bool = True,
        remarks: dict[SolverName, str] | None = None,
    ) -> None:
        """Put the solvers' handles and any others below the panels, which keep their height."""
        style: dict[str, Any] = {} if has_lines else {"linestyle": ""}
        handles: list[Any] = []
        for solver in self.in_order(solvers):
            label = shortened(self.labels.solver(solver), 48) + (remarks or {}).get(solver, "")
            handles.append(Line2D([], [], label=label, **self.marks(solver) | style))
        while len(handles) > 1 and self._legend_lines([*handles, *extra]) > _MOST_LEGEND_LINES:
            hidden = solvers.nunique() - len(handles) + 2
            handles[-2:] = [Line2D([], [], linestyle="", label=f"and {hidden} more")]
        if handles := [*handles, *extra]:
            lines = self._legend_lines(handles)
            columns = math.ceil(len(handles) / lines)
            self.figure.legend(handles=handles, loc="outside lower center", ncols=columns)
            self.grow((lines + 0.5) * _LEGEND_LINE_EMS * self.em)

    def _legend_lines(self, handles: list[Any]) -> int:
        """Count the fewest lines in which the handles fit the page's width."""
        ems = np.array(
            [_LEGEND_HANDLE_EMS + CHARACTER_EMS * len(one.get_label()) for one in handles]
        )
        for lines in range(1, len(handles)):
            columns = np.array_split(ems, math.ceil(len(handles) / lines))
            if sum(map(max, columns)) <= self.width / self.em:
                return lines
        return len(handles)

    def grow(self, inches: float) -> None:
        self.figure.set_figheight(self.figure.get_figheight() + inches)

    def head_with(self, lines: list[str], colour: str = GREY) -> None:
        text = "\n".join(map(self.wrapped, lines))
        self.figure.suptitle(text, color=colour)
        self.grow((text.count("\n") + 1) * _LEGEND_LINE_EMS * self.em)
