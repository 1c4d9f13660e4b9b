"""The marks that say that a value is not all that it seems, or why there is none.

They take the rows of `summaries.times`, or rows with the same columns.
"""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.lines import Line2D
from matplotlib.transforms import offset_copy

from vc.study.analysis import summaries
from vc.study.analysis.missing import LACKS_RUNS
from vc.support.canvas import BLACK, GREY

_HOLLOW: dict[str, Any] = {"markerfacecolor": "none", "linestyle": "", "markeredgewidth": 0.8}
TIMED_OUT: dict[str, Any] = _HOLLOW | {"marker": "^", "markersize": 7}
_FAILED: dict[str, Any] = _HOLLOW | {"marker": "x", "markersize": 4.5}
_GIVEN_UP: dict[str, Any] = _HOLLOW | {"marker": "_", "markersize": 4.5, "markeredgewidth": 1.4}
_DOUBTS: dict[str, dict[str, Any]] = {
    "missed in some runs": _HOLLOW | {"marker": "o", "markersize": 9, "markeredgewidth": 0.6},
    "missed in all runs": _HOLLOW | {"marker": "s", "markersize": 9, "markeredgewidth": 1.1},
    "no fair time": _HOLLOW | {"marker": "D", "markersize": 8.5, "markeredgewidth": 0.6},
    "lacks runs": _HOLLOW | {"marker": "p", "markersize": 10, "markeredgewidth": 0.4},
    "graphs left out": _HOLLOW | {"marker": "H", "markersize": 12, "markeredgewidth": 0.4},
}
TIER = 0.06  # of the height of the axes
_APART_POINTS = 5.5  # the time-outs of two solvers at one place


def _doubted(cells: pd.DataFrame) -> dict[str, pd.Series]:
    """Tell which cells get each of the marks that say that a value is not all that it seems."""
    never = summaries.is_never_right(cells)
    found = [(cells["missed"] > 0) & ~never, never, cells["unfair"] > 0]
    found += [cells.get(LACKS_RUNS, False), cells.get("graphs left out", 0) > 0]
    return {
        doubt: has & (cells["problem"] == "") for doubt, has in zip(_DOUBTS, found, strict=True)
    }


def mark_doubts(axes: Any, cells: pd.DataFrame, xs: pd.Series, ys: pd.Series) -> None:
    for doubt, has_it in _doubted(cells).items():
        if has_it.any():
            axes.plot(xs[has_it], ys[has_it], color=BLACK, clip_on=False, **_DOUBTS[doubt])


def doubt_keys(cells: pd.DataFrame) -> list[Line2D]:
    shown = [doubt for doubt, has_it in _doubted(cells).items() if has_it.any()]
    return [Line2D([], [], color=BLACK, label=doubt, **_DOUBTS[doubt]) for doubt in shown]


def has_bound(cells: pd.DataFrame) -> pd.Series:
    """Tell which cells have no value, but a `time_limit` that it lies above."""
    return cells["problem"].str.fullmatch("(rival )?timed out") & cells["time_limit"].notna()


def without_bound(cells: pd.DataFrame) -> pd.DataFrame:
    return cells[(cells["problem"] != "") & ~has_bound(cells)]


def mark_bounds(
    axes: Any, cells: pd.DataFrame, at: pd.Series, colours: dict[str, str], across: bool = False
) -> None:
    """Put a triangle at each bound. Those at one place stand side by side."""
    bounded = cells[has_bound(cells)]
    for place, alike in bounded.groupby([at[bounded.index], bounded["time_limit"].astype(float)]):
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


def failure_keys(cells: pd.DataFrame) -> list[Line2D]:
    problems = set(without_bound(cells)["problem"])
    causes = sorted({cause for text in problems - {"given up"} for cause in text.split(", ")})
    shown = [(problem, TIMED_OUT) for problem in cells.loc[has_bound(cells), "problem"].unique()]
    shown += [(" or ".join(causes), _FAILED)] if causes else []
    shown += [("given up", _GIVEN_UP)] if "given up" in problems else []
    return [Line2D([], [], color=GREY, label=label, **style) for label, style in shown]
