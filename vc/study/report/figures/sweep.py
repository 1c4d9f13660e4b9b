"""A value for each solver against a parameter, or graph by graph. Several kinds draw this way."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from vc.study.analysis.export import parameter_text
from vc.study.analysis.summary import MEAN_BOUND, times
from vc.study.report.figures import marks
from vc.study.report.figures.drawing import CHARACTER_EMS, Drawing, X, shortened
from vc.study.report.figures.laws import draw_laws, fit_laws
from vc.support.canvas import plain_log_ticks

MEANS = (
    "Marks are means; bands and bars span the least to the greatest run. After a time-out, a "
    "triangle is what the mean is at least."
)
_SOLVER_EMS, _LEAST_ROW_EMS = 0.55, 1.6  # the height of a graph's row
_MOST_TICKS = 40
# Takes runs and the columns to group them by. Gives rows with the columns of `summary.times`.
Summary = Callable[[pd.DataFrame, Sequence[str]], pd.DataFrame]


def _is_log(drawing: Drawing, axes: str, values: pd.Series, by_default: bool) -> bool:
    """Tell whether an axis is logarithmic. `axes` has the letters by which `log` can ask for it."""
    log = drawing.plot.log
    is_wanted = by_default if log is None else not set(axes).isdisjoint(log)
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
    failing = marks.without_bound(table)["algorithm"].unique()
    tiers = {solver: tier for tier, solver in enumerate(failing)}
    colours = {solver: drawing.look_of(solver).colour for solver in table["algorithm"].unique()}
    for solver, cells in table.groupby("algorithm", sort=False):
        if dots or drawing.plot.fit:  # the only lines are then the laws
            style = drawing.marks(solver) | {"linestyle": ""}
            axes.plot(cells[X], cells["mean"], **style)
            if not dots:
                axes.vlines(cells[X], cells["min"], cells["max"], colours[solver], linewidth=0.6)
        else:
            drawing.curve(axes, solver, cells, X, "mean", "min", "max")
        marks.mark_failures(axes, cells, cells[X], colours[solver], tiers.get(solver, 0))
    marks.mark_bounds(axes, table, table[X], colours)
    marks.mark_doubts(axes, table, table[X], table["mean"])
    least, most = sizes.min(), sizes.max()
    is_wide = drawing.plot.x != "kappa" and most >= 8 * least
    if _is_log(drawing, "x", sizes, is_wide or drawing.plot.fit):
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
        style = drawing.marks(solver) | {"linestyle": ""}
        axes.hlines(at, cells["min"], cells["max"], color=style["color"], linewidth=1)
        axes.plot(cells["mean"], at, **style)
        marks.mark_doubts(axes, cells, cells["mean"], at)
        marks.mark_bounds(axes, cells, at, {solver: style["color"]}, across=True)
        marks.mark_failures(axes, cells, at, style["color"], 0, across=True)
    axes.set_ylim(len(row) - 0.5, -0.5)
    longest = int(0.42 * drawing.width / drawing.em / CHARACTER_EMS)
    axes.set_yticks(range(len(row)), [shortened(name, longest) for name in row])
    if drawing.plot.x != "graph":
        axes.set_ylabel(drawing.labels.axis(drawing.plot.x))
    drawing.stripe(axes, len(row))


def _row_height(drawing: Drawing, groups: list[tuple[Any, pd.DataFrame]]) -> float:
    """Give the inches that a panel needs with a row for each value."""
    solvers = max(group["algorithm"].nunique() for _, group in groups)
    rows = max(group[X].nunique() for _, group in groups)
    return drawing.em * (5 + rows * max(_SOLVER_EMS * solvers + 0.4, _LEAST_ROW_EMS))


def draw_sweep(
    drawing: Drawing,
    runs: pd.DataFrame,
    unit: str,
    is_log: bool = True,
    summary: Summary = times,
    scale: "pd.Series | float" = 1.0,
) -> pd.DataFrame:
    """Draw the runs' `steady_seconds` times `scale`. With `fit`, the laws are of the unscaled."""
    keys = [*drawing.panel_columns, X]
    laws = fit_laws(drawing, runs, scale) if drawing.plot.fit and len(runs) else None
    runs = runs.assign(**{name: runs[name] * scale for name in ("steady_seconds", "time_limit")})
    table = shown = summary(runs, keys)
    if table.empty:
        return table
    groups, x_name = drawing.panel_groups(table), drawing.labels.axis(drawing.plot.x)
    has_rows = not (table[X].dtype.kind in "iuf" and table[X].notna().all())
    has_dots = has_rows and len(groups) * _row_height(drawing, groups) > drawing.room
    if has_dots:  # too many to name, so each stands at its number of edges
        edges = runs.groupby(keys, dropna=False, observed=True)["m"].transform("mean")
        shown = summary(runs.assign(**{"own name": runs[X], X: edges}), [*keys, "own name"])
        groups, x_name, has_rows = drawing.panel_groups(shown), drawing.labels.axis("m"), False

    if has_rows:
        panels = drawing.panels(len(groups), 1, _row_height(drawing, groups), sharex=True)
        panels[-1].set_xlabel(unit)
    else:
        panels = drawing.panels(len(groups), sharey=True)
        drawing.name_axes(panels, x_name, unit)
    tiers = 0 if has_rows else marks.without_bound(table)["algorithm"].nunique()
    for axes, (values, group) in zip(panels, groups, strict=True):
        if has_rows:
            _rows(drawing, axes, group)
        else:
            _curves(drawing, axes, group, shown[X], has_dots)
        if laws:
            draw_laws(drawing, axes, laws, values)
        title = drawing.wrapped(drawing.panel_title(values), axes.get_gridspec().ncols)
        axes.set_title(title, y=1 + marks.TIER * tiers)
    value_axis = "x" if has_rows else "y"
    values = table[["min", "mean", MEAN_BOUND]].astype(float).min(axis=1)
    # With a row for each graph there is only one axis of numbers, whichever `log` names.
    if _is_log(drawing, "xy" if has_rows else "y", values, is_log):
        for axes in panels:
            axes.set(**{f"{value_axis}scale": "log"})
            plain_log_ticks(getattr(axes, f"{value_axis}axis"))
    further = [*marks.doubt_handles(table), *marks.failure_handles(table)]
    has_lines, remarks = not (has_rows or has_dots), laws.remarks if laws else None
    drawing.legend(table["algorithm"], *further, has_lines=has_lines, remarks=remarks)
    if laws:
        table = table.merge(laws.exponents, how="left")
    return table.assign(unit=unit)


def in_place_of_times(runs: pd.DataFrame, column: str) -> pd.DataFrame:
    """Keep the solvers that have a column, and let it stand in for their times. It has no limit."""
    values = runs[column].astype(float)
    has_it = runs["algorithm"].isin(runs.loc[values.notna(), "algorithm"])
    runs = runs.assign(steady_seconds=values, time_limit=np.nan)[has_it]
    return runs if column.endswith("seconds") else runs.assign(unfair_time=None)


def draw_column(drawing: Drawing, column: str, unit: str, per_vertex: bool = False) -> pd.DataFrame:
    runs = in_place_of_times(drawing.runs, column)
    scale = 1 / runs["n"] if per_vertex else 1.0
    values = runs["steady_seconds"] * scale
    is_log = drawing.plot.fit or values.max() >= 8 * values.min()
    table = draw_sweep(drawing, runs, unit, is_log, scale=scale)
    return table.drop(columns=["time_limit", "disturbed", MEAN_BOUND])
