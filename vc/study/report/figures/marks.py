"""The marks that say that a value is not all that it seems, or why there is none.

They take the rows of `summary.times`, or rows with the same columns.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.lines import Line2D
from matplotlib.transforms import offset_copy

from vc.study.analysis import summary
from vc.study.analysis.summary import MEAN_BOUND
from vc.study.names import SolverName
from vc.support.canvas import BLACK, GREY

_HOLLOW: dict[str, Any] = {"markerfacecolor": "none", "linestyle": "", "markeredgewidth": 0.8}
TIMED_OUT: dict[str, Any] = _HOLLOW | {"marker": "^", "markersize": 7}
_FAILED: dict[str, Any] = _HOLLOW | {"marker": "x", "markersize": 4.5}
_GIVEN_UP: dict[str, Any] = _HOLLOW | {"marker": "_", "markersize": 4.5, "markeredgewidth": 1.4}
# For each mark of a summary: its words in a legend, and its marker with size and edge.
_DOUBTS = {
    summary.SOME_WRONG: ("missed in some runs", "o", 9, 0.6),
    summary.ALL_WRONG: ("missed in all runs", "s", 9, 1.1),
    summary.UNFAIR: ("no fair time", "D", 8.5, 0.6),
    summary.PARTIAL: ("lacks runs", "p", 10, 0.4),
    summary.LEFT_OUT: ("graphs left out", "H", 12, 0.4),
}
TIER = 0.06  # of the height of the axes
_APART_POINTS = 5.5  # the time-outs of two solvers at one place


def _doubted(cells: pd.DataFrame) -> Iterator[tuple[pd.Series, dict[str, Any]]]:
    """Yield the cells that get each mark, if any do, with the mark's style."""
    for sign, (label, marker, size, edge) in _DOUBTS.items():
        has_it = pd.Series([sign in marks for marks in cells["marks"]], cells.index, bool)
        if (has_it := has_it & (cells["problem"] == "")).any():
            style = {"marker": marker, "markersize": size, "markeredgewidth": edge}
            yield has_it, _HOLLOW | style | {"color": BLACK, "label": label}


def mark_doubts(axes: Any, cells: pd.DataFrame, xs: pd.Series, ys: pd.Series) -> None:
    for has_it, style in _doubted(cells):
        if (has_it := has_it & ys.notna() & xs.notna()).any():
            axes.plot(xs[has_it], ys[has_it], clip_on=False, **style)


def doubt_handles(cells: pd.DataFrame) -> list[Line2D]:
    return [Line2D([], [], **style) for _, style in _doubted(cells)]


def has_bound(cells: pd.DataFrame) -> pd.Series:
    """Tell which cells have no value, but a bound that it lies above."""
    return cells["problem"].isin(["timed out", "rival timed out"]) & cells[MEAN_BOUND].notna()


def without_bound(cells: pd.DataFrame) -> pd.DataFrame:
    return cells[(cells["problem"] != "") & ~has_bound(cells)]


def mark_bounds(
    axes: Any,
    cells: pd.DataFrame,
    at: pd.Series,
    colours: dict[SolverName, str],
    across: bool = False,
) -> None:
    """Put a triangle at each bound. Those at one place stand side by side."""
    bounded = cells[has_bound(cells)]
    for place, alike in bounded.groupby([at[bounded.index], bounded[MEAN_BOUND].astype(float)]):
        spot = place[::-1] if across else place
        axes.update_datalim([spot])
        for number, solver in enumerate(alike["algorithm"]):
            shift = _APART_POINTS * (number - (len(alike) - 1) / 2)
            moved = offset_copy(axes.transData, axes.figure, x=shift, units="points")
            axes.plot(*spot, color=colours[solver], transform=moved, clip_on=False, **TIMED_OUT)
    axes.autoscale_view()


def mark_failures(
    axes: Any, cells: pd.DataFrame, at: pd.Series, colour: str, tier: int, across: bool = False
) -> None:
    """Put a cross beyond the axes for what has no value and no bound, or a dash if given up."""
    failed = without_bound(cells)
    is_given_up = failed["problem"] == "given up"
    edge = axes.get_yaxis_transform() if across else axes.get_xaxis_transform()
    for rows, style in ((failed[~is_given_up], _FAILED), (failed[is_given_up], _GIVEN_UP)):
        spot = [at[rows.index], np.full(len(rows), 1.025 + TIER * tier)]
        if len(rows):
            spot = spot[::-1] if across else spot
            axes.plot(*spot, color=colour, transform=edge, clip_on=False, **style)


def failure_handles(cells: pd.DataFrame) -> list[Line2D]:
    problems = set(without_bound(cells)["problem"])
    causes = sorted({cause for text in problems - {"given up"} for cause in text.split(", ")})
    shown = [(problem, TIMED_OUT) for problem in cells.loc[has_bound(cells), "problem"].unique()]
    shown += [(" or ".join(causes), _FAILED)] if causes else []
    shown += [("given up", _GIVEN_UP)] if "given up" in problems else []
    return [Line2D([], [], color=GREY, label=label, **style) for label, style in shown]
