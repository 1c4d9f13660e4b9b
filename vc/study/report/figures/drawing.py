"""What all of a study's figures share: their data, their panels, and a look for each solver."""

import importlib
import itertools
import math
import textwrap
from dataclasses import dataclass
from typing import Any

import pandas as pd
import seaborn
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from vc.study.analysis.export import cell_text, write_csv
from vc.study.analysis.headlines import display_name
from vc.study.analysis.summaries import cpu_count
from vc.study.columns import GIVEN
from vc.study.config.study import SYMBOLS, Plot
from vc.study.report.figures import COUNTED_KINDS, FIGURES
from vc.support import canvas as look
from vc.support.errors import InputError, unknown
from vc.support.files import PathLike

OUR_LOOKS = {
    "local1": (look.ORANGE, "o"),
    "local1+": (look.SKY, "s"),
    "local2": (look.PURPLE, "P"),
    "local2+": (look.BLUE, "D"),
    "hrg": (look.RED, "v"),
    "exact": (look.GREEN, "*"),
}
# Paul Tol's muted colours, also made for colour-blind readers.
_OTHER_COLOURS = ("#000000", "#882255", "#999933", "#332288", "#888888", "#44AA99", "#AA4499")
_OTHER_MARKERS = "X<>phHd8"
_AXIS_NAMES = {
    "n": "vertices n",
    "m": "edges m",
    "kappa": "connectivity κ",
    "side": "small side |L|",
}


def axis_name(column: str) -> str:
    given = column.removeprefix(GIVEN)
    return _AXIS_NAMES.get(column, column if given == column else f"parameter {given}")


@dataclass
class Drawing:
    figure: Figure
    plot: Plot
    runs: pd.DataFrame
    counters: pd.DataFrame
    solvers: list[str]  # of the whole study, so that each looks the same in every figure

    def look_of(self, solver: str) -> tuple[str, str]:
        others = [name for name in self.solvers if name not in OUR_LOOKS]
        looks = zip(itertools.cycle(_OTHER_COLOURS), itertools.cycle(_OTHER_MARKERS))
        return (OUR_LOOKS | dict(zip(others, looks, strict=False)))[solver]

    def marks(self, solver: str) -> dict[str, Any]:
        colour, marker = self.look_of(solver)
        return {"color": colour, "marker": marker, "markersize": 8 if marker == "*" else 5}

    def in_order(self, names: pd.Series) -> list[str]:
        present = set(names)
        return [name for name in dict.fromkeys([*OUR_LOOKS, *self.solvers]) if name in present]

    def chosen_runs(self) -> pd.DataFrame:
        """Those that `only` leaves."""
        plot, runs = self.plot, self.runs
        return runs[runs[plot.panels[0]].isin(plot.panel_values)] if plot.panel_values else runs

    def panel_groups(self, table: pd.DataFrame) -> list[tuple[Any, pd.DataFrame]]:
        columns = list(self.plot.panels)
        return list(table.groupby(columns, dropna=False)) if columns else [((), table)]

    def panel_title(self, values: tuple[Any, ...]) -> str:
        named = zip(self.plot.panels, map(cell_text, values), strict=True)
        return ", ".join(f"{SYMBOLS.get(k, k.removeprefix(GIVEN))} = {text}" for k, text in named)

    def panels(self, count: int, columns: int = 3, height: float = 3.1, **shared: Any) -> list[Any]:
        columns = 2 if count == 4 and columns == 3 else min(count, columns)
        rows = math.ceil(count / columns)
        height = max(height, 3.6) if count == 1 else height
        self.figure.set_size_inches(max(7.0, 3.5 * columns), 1.0 + height * rows)
        grid = list(self.figure.subplots(rows, columns, squeeze=False, **shared).flat)
        for spare in grid[count:]:
            spare.remove()
        for axes in grid[:count]:
            axes.grid()
        return grid[:count]

    def curve(
        self, axes: Any, solver: str, points: pd.DataFrame, x: str, y: str, *ends: str
    ) -> None:
        """A line with a band between the columns `ends`, broken where a value is missing."""
        points = points.sort_values(x)
        marks = self.marks(solver)
        known = points.assign(stretch=points[y].isna().cumsum()).dropna(subset=y)
        if not known.empty:
            line = {"units": "stretch", "estimator": None, "markeredgewidth": 0, "linewidth": 1.3}
            seaborn.lineplot(known, x=x, y=y, ax=axes, **line, **marks)
        band = (points[column].astype(float) for column in (x, *ends))
        axes.fill_between(*band, color=marks["color"], alpha=0.18, linewidth=0)

    def legend(self, solvers: pd.Series, *extra: Any) -> None:
        keys = [
            Line2D([], [], label=display_name(s), **self.marks(s)) for s in self.in_order(solvers)
        ]
        keys += extra
        inches = max(1.35, 0.6 + 0.08 * max(len(str(key.get_label())) for key in keys))
        most = max(int(self.figure.get_figwidth() / inches), 1)
        columns = math.ceil(len(keys) / math.ceil(len(keys) / most))
        self.figure.legend(handles=keys, loc="outside lower center", ncols=columns)


def _with_columns(plot: Plot, runs: pd.DataFrame) -> pd.DataFrame:
    """A solver that never finished has no counters, and graphs that were left out no parameters."""
    has_finished = (runs["status"] == "ok").groupby(runs["algorithm"]).any()
    if plot.y and len(runs) and has_finished.all():
        numeric = runs.dropna(axis=1, how="all").select_dtypes(["number", "bool", "boolean"])
        if plot.y not in numeric:
            problem = unknown("numeric column", plot.y, numeric.columns)
            raise InputError(
                f"config key experiments[{plot.name.partition('.')[0]}].plot: {problem}"
            )
    needed = filter(None, (plot.x, plot.y, *plot.panels))
    return runs.assign(**{column: math.nan for column in needed if column not in runs})


def draw_figure(
    plot: Plot,
    title: str,
    runs: pd.DataFrame,
    counters: pd.DataFrame,
    solvers: list[str],
    pictures: list[str],
    data: PathLike,
) -> None:
    kind = FIGURES[plot.kind]
    draw = getattr(importlib.import_module(kind.module), kind.function)
    with look.canvas(*pictures, size=(7, 1.5)) as figure:
        table = draw(Drawing(figure, plot, _with_columns(plot, runs), counters, solvers))
        if table.empty:
            text = f"No run reported {plot.y!r}." if plot.y and len(runs) else "No runs to show."
            figure.text(0.5, 0.4, text, ha="center", color=look.GREY)
        if cpu_count(runs["cpu"]) > 1 and plot.kind not in (*COUNTED_KINDS, "success"):
            title += " (timed on different CPUs)"
        figure.suptitle(textwrap.fill(title, int(11 * figure.get_figwidth())), fontsize=11)
    write_csv(table, data)
