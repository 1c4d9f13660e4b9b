"""Time or another column against a parameter, or graph by graph."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.lines import Line2D

from vc.study.analysis import summaries
from vc.study.analysis.export import parameter_text
from vc.study.analysis.missing import LACKS_RUNS
from vc.study.report.figures.drawing import CHARACTER_EMS, Drawing, shortened
from vc.support.canvas import BLACK, GREY, plain_log_ticks

X = "x value"
_HOLLOW: dict[str, Any] = {"markerfacecolor": "none", "linestyle": "", "markeredgewidth": 0.8}
_TIMED_OUT: dict[str, Any] = _HOLLOW | {"marker": "^", "markersize": 7}
_FAILED: dict[str, Any] = _HOLLOW | {"marker": "x", "markersize": 4.5}
_GIVEN_UP: dict[str, Any] = _HOLLOW | {"marker": "_", "markersize": 4.5, "markeredgewidth": 1.4}
_DOUBTS: dict[str, dict[str, Any]] = {
    "missed in some runs": _HOLLOW | {"marker": "o", "markersize": 9, "markeredgewidth": 0.6},
    "missed in all runs": _HOLLOW | {"marker": "s", "markersize": 9, "markeredgewidth": 1.1},
    "no fair time": _HOLLOW | {"marker": "D", "markersize": 8.5, "markeredgewidth": 0.6},
    "lacks runs": _HOLLOW | {"marker": "p", "markersize": 10, "markeredgewidth": 0.4},
}
_TIER = 0.045  # of the height of the axes
_SOLVER_EMS, _LEAST_ROW_EMS = 0.55, 1.6  # the height of a graph's row
_MOST_TICKS = 40


def _doubted(cells: pd.DataFrame) -> dict[str, pd.Series]:
    """Tell which cells get each of the marks that say that a value is not all that it seems."""
    never = summaries.is_never_right(cells)
    lacks_runs = cells.get(LACKS_RUNS, False)
    found = (cells["missed"] > 0) & ~never, never, cells["unfair"] > 0, lacks_runs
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


def _has_bound(cells: pd.DataFrame) -> pd.Series:
    return (cells["problem"] == "timed out") & cells["time_limit"].notna()


def _failed(table: pd.DataFrame) -> pd.DataFrame:
    return table[(table["problem"] != "") & ~_has_bound(table)]


def _mark_unfinished(
    axes: Any, cells: pd.DataFrame, at: pd.Series, colour: str, tier: int, across: bool
) -> None:
    """Put a triangle at the time limit. What has no value gets a cross or dash beyond the axes."""
    bounded, failed = _has_bound(cells), _failed(cells)
    is_given_up = failed["problem"] == "given up"
    edge = axes.get_yaxis_transform() if across else axes.get_xaxis_transform()
    spots = [([at[bounded], cells["time_limit"][bounded]], _TIMED_OUT)]
    for rows, style in ((failed[~is_given_up], _FAILED), (failed[is_given_up], _GIVEN_UP)):
        outside = np.full(len(rows), 1.025 + _TIER * tier)
        spots.append(([at[rows.index], outside], style | {"transform": edge, "clip_on": False}))
    for spot, style in spots:
        if len(spot[0]):
            axes.plot(*(spot[::-1] if across else spot), color=colour, **style)


def _is_log(drawing: Drawing, axis: str, values: pd.Series, by_default: bool) -> bool:
    is_wanted = by_default if drawing.plot.log is None else axis in drawing.plot.log
    return is_wanted and bool(values.min() > 0)


def _tick_swept_values(drawing: Drawing, axes: Any, values: pd.Series) -> None:
    """Put a tick at each value, and label as many as there is room for, from the last one down."""
    ticks = np.unique(values.to_numpy(float))[::-1]
    ems = drawing.width / drawing.em / axes.get_gridspec().ncols - 3.5
    places = ems * (axes.transScale + axes.transLimits).transform([(t, 1) for t in ticks])[:, 0]
    labels, taken_from = {}, np.inf
    for tick, place in zip(ticks, places, strict=True):
        text = parameter_text(float(tick))
        half = CHARACTER_EMS * len(text) / 2 + 0.3
        if place + half <= taken_from:
            labels[tick], taken_from = text, place - half
    axes.set_xticks(list(labels), list(labels.values()))
    axes.set_xticks(ticks if len(ticks) <= _MOST_TICKS else [], minor=True)
    axes.tick_params(axis="x", which="minor", labelbottom=False)


def _curves(drawing: Drawing, axes: Any, table: pd.DataFrame, sizes: pd.Series, dots: bool) -> None:
    tiers = {solver: tier for tier, solver in enumerate(_failed(table)["algorithm"].unique())}
    for solver, cells in table.groupby("algorithm", sort=False):
        if dots:
            axes.plot(cells[X], cells["mean"], **drawing.marks(solver) | {"linestyle": ""})
        else:
            drawing.curve(axes, solver, cells, X, "mean", "min", "max")
        colour = drawing.look_of(solver).colour
        _mark_unfinished(axes, cells, cells[X], colour, tiers.get(solver, 0), across=False)
    mark_doubts(axes, table, table[X], table["mean"])
    least, most = sizes.min(), sizes.max()
    if _is_log(drawing, "x", sizes, drawing.plot.x != "kappa" and most >= 8 * least):
        room = max((most / least) ** 0.06, 1.1)
        axes.set(xscale="log", xlim=(least / room, most * room))
    else:
        room = 0.06 * (most - least) or 1
        axes.set_xlim(least - room, most + room)
    if not dots:
        _tick_swept_values(drawing, axes, sizes)
    elif axes.get_xscale() == "log":
        plain_log_ticks(axes.xaxis)


def _rows(drawing: Drawing, axes: Any, table: pd.DataFrame) -> None:
    spell = drawing.labels.graph if drawing.plot.x == "graph" else parameter_text
    names = table[X].astype(object).map(spell)
    row = {name: index for index, name in enumerate(names.unique())}
    solvers = drawing.in_order(table["algorithm"])
    for index, solver in enumerate(solvers):
        cells = table[table["algorithm"] == solver]
        at = names[cells.index].map(row) + 0.75 * ((index + 0.5) / len(solvers) - 0.5)
        marks = drawing.marks(solver) | {"linestyle": ""}
        axes.hlines(at, cells["min"], cells["max"], color=marks["color"], linewidth=1)
        axes.plot(cells["mean"], at, **marks)
        mark_doubts(axes, cells, cells["mean"], at)
        _mark_unfinished(axes, cells, at, marks["color"], 0, across=True)
    axes.set_ylim(len(row) - 0.5, -0.5)
    longest = int(0.42 * drawing.width / drawing.em / CHARACTER_EMS)
    axes.set_yticks(range(len(row)), [shortened(name, longest) for name in row])
    if drawing.plot.x != "graph":
        axes.set_ylabel(drawing.labels.axis(drawing.plot.x))
    axes.grid(False, axis="y")
    for stripe in range(0, len(row), 2):
        axes.axhspan(stripe - 0.5, stripe + 0.5, color="#F4F4F4", zorder=0)


def _row_height(drawing: Drawing, groups: list[tuple[Any, pd.DataFrame]]) -> float:
    """Give the inches that a panel needs with a row for each value."""
    solvers = max(group["algorithm"].nunique() for _, group in groups)
    rows = max(group[X].nunique() for _, group in groups)
    return drawing.em * (5 + rows * max(_SOLVER_EMS * solvers + 0.4, _LEAST_ROW_EMS))


def _legend(drawing: Drawing, table: pd.DataFrame, has_lines: bool) -> None:
    problems = set(_failed(table)["problem"])
    causes = sorted({cause for text in problems - {"given up"} for cause in text.split(", ")})
    failures = [("timed out", _TIMED_OUT)] if _has_bound(table).any() else []
    failures += [(" or ".join(causes), _FAILED)] if causes else []
    failures += [("given up", _GIVEN_UP)] if "given up" in problems else []
    keys = [Line2D([], [], color=GREY, label=label, **style) for label, style in failures]
    drawing.legend(table["algorithm"], *doubt_keys(table), *keys, has_lines=has_lines)


def _draw(drawing: Drawing, runs: pd.DataFrame, unit: str, is_log: bool) -> pd.DataFrame:
    keys = [*drawing.panel_columns, X]
    table = shown = summaries.times(runs, keys)
    if table.empty:
        return table
    groups, x_name = drawing.panel_groups(table), drawing.labels.axis(drawing.plot.x)
    has_rows = not (table[X].dtype.kind in "iuf" and table[X].notna().all())
    has_dots = has_rows and len(groups) * _row_height(drawing, groups) > drawing.room
    if has_dots:  # too many to name, so each stands at its number of edges
        edges = runs.groupby(keys, dropna=False, observed=True)["m"].transform("mean")
        shown = summaries.times(runs.assign(**{"own name": runs[X], X: edges}), [*keys, "own name"])
        drawing.notes.clear()
        groups, x_name, has_rows = drawing.panel_groups(shown), drawing.labels.axis("m"), False

    if has_rows:
        panels = drawing.panels(len(groups), 1, _row_height(drawing, groups), sharex=True)
        panels[-1].set_xlabel(unit)
    else:
        panels = drawing.panels(len(groups), sharey=True)
        drawing.name_axes(panels, x_name, unit)
    tiers = 0 if has_rows else _failed(table)["algorithm"].nunique()
    for axes, (values, group) in zip(panels, groups, strict=True):
        if has_rows:
            _rows(drawing, axes, group)
        else:
            _curves(drawing, axes, group, shown[X], has_dots)
        title = drawing.wrapped(drawing.panel_title(values), axes.get_gridspec().ncols)
        axes.set_title(title, y=1 + _TIER * tiers)
    value_axis = "x" if has_rows else "y"
    values = table["min"].astype(float).fillna(table["time_limit"].astype(float))
    if _is_log(drawing, value_axis, values, is_log):
        for axes in panels:
            axes.set(**{f"{value_axis}scale": "log"})
            plain_log_ticks(getattr(axes, f"{value_axis}axis"))
    _legend(drawing, table, has_lines=not (has_rows or has_dots))
    return table.assign(unit=unit)


def _column(drawing: Drawing, column: str, unit: str, per_vertex: bool = False) -> pd.DataFrame:
    """The column stands in for the times, and has no limit."""
    runs = drawing.runs
    values = runs[column].astype(float) / (runs["n"] if per_vertex else 1)
    has_it = runs["algorithm"].isin(runs.loc[values.notna(), "algorithm"])
    is_log = values.max() >= 8 * values.min()
    runs = runs.assign(steady_seconds=values, time_limit=np.nan)[has_it]
    if not column.endswith("seconds"):
        runs = runs.assign(unfair_time=None)
    return _draw(drawing, runs, unit, is_log).drop(columns=["time_limit", "disturbed"])


def time(drawing: Drawing) -> pd.DataFrame:
    if y := drawing.plot.y:
        return _column(drawing, y, drawing.labels.axis(y))
    return _draw(drawing, drawing.runs, "time (s)", is_log=True)


def time_per_vertex(drawing: Drawing) -> pd.DataFrame:
    if y := drawing.plot.y:
        return _column(drawing, y, f"{drawing.labels.axis(y)} per vertex", per_vertex=True)
    runs = drawing.runs
    scaled = {name: 1000 * runs[name] / runs["n"] for name in ("steady_seconds", "time_limit")}
    return _draw(drawing, runs.assign(**scaled), "time per vertex (ms)", is_log=True)


def memory(drawing: Drawing) -> pd.DataFrame:
    finished = drawing.runs[drawing.runs["status"] == "ok"]
    if finished["added_memory_mb"].isna().any():  # as in the runs of earlier releases
        return _column(drawing, "peak_memory_mb", "peak memory of the process (MB)")
    return _column(drawing, "added_memory_mb", "memory that a run adds (MB)")
