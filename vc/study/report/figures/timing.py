"""Time or another column against a parameter, or graph by graph."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from vc.study.analysis import summaries
from vc.study.report.figures.drawing import Drawing, axis_name
from vc.support.canvas import GREY, plain_log_ticks

_TIMED_OUT: dict[str, Any] = {
    "marker": "^",
    "markerfacecolor": "none",
    "markersize": 9,
    "linestyle": "",
}
_FAILED: dict[str, Any] = {"marker": "x", "markersize": 6, "linestyle": ""}
_TIER = 0.04  # of the height of the axes
_ROW_INCHES = 0.42


def _has_bound(cells: pd.DataFrame) -> pd.Series:
    return (cells["problem"] == "timed out") & cells["time_limit"].notna()


def _mark_unfinished(
    axes: Any, cells: pd.DataFrame, at: pd.Series, colour: str, tier: int, across: bool
) -> None:
    """A triangle at the time limit. What has no value gets a cross beyond the axes, in its tier."""
    bounded = _has_bound(cells)
    failed = (cells["problem"] != "") & ~bounded
    edge = axes.get_yaxis_transform() if across else axes.get_xaxis_transform()
    outside = np.full(failed.sum(), 1.02 + _TIER * tier)
    for spot, style in (
        ([at[bounded], cells["time_limit"][bounded]], _TIMED_OUT),
        ([at[failed], outside], _FAILED | {"transform": edge, "clip_on": False}),
    ):
        if len(spot[0]):
            axes.plot(*(spot[::-1] if across else spot), color=colour, **style)


def _failed(table: pd.DataFrame) -> pd.DataFrame:
    return table[(table["problem"] != "") & ~_has_bound(table)]


def _curves(drawing: Drawing, axes: Any, table: pd.DataFrame, unit: str, sizes: pd.Series) -> None:
    x, tiers = drawing.plot.x, {s: i for i, s in enumerate(_failed(table)["algorithm"].unique())}
    for solver, cells in table.groupby("algorithm", sort=False):
        drawing.curve(axes, solver, cells, x, "mean", "min", "max")
        colour = drawing.look_of(solver)[0]
        _mark_unfinished(axes, cells, cells[x], colour, tiers.get(solver, 0), across=False)
    axes.set(xlabel=axis_name(x), ylabel=unit)
    if sizes.min() > 0 and x != "kappa" and sizes.max() >= 8 * sizes.min():
        base = 2 if all(float(np.log2(size)).is_integer() for size in sizes) else 10
        axes.set_xscale("log", base=base)
        axes.set_xlim(sizes.min() / 1.25, sizes.max() * 1.25)
        plain_log_ticks(axes.xaxis, base)
    elif (sizes % 1 == 0).all():
        axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))


def _rows(drawing: Drawing, axes: Any, table: pd.DataFrame, unit: str) -> None:
    names = table[drawing.plot.x].astype(str)
    row = {name: index for index, name in enumerate(names.unique())}
    solvers = drawing.in_order(table["algorithm"])
    for index, solver in enumerate(solvers):
        cells = table[table["algorithm"] == solver]
        at = names[cells.index].map(row) + 0.6 * ((index + 0.5) / len(solvers) - 0.5)
        marks = drawing.marks(solver)
        axes.hlines(at, cells["min"], cells["max"], color=marks["color"], linewidth=1.2)
        axes.plot(cells["mean"], at, linestyle="", **marks)
        _mark_unfinished(axes, cells, at, marks["color"], 0, across=True)
    axes.set(xlabel=unit, ylim=(len(row) - 0.5, -0.5))
    axes.set_yticks(range(len(row)), list(row))
    axes.grid(False, axis="y")
    for stripe in range(0, len(row), 2):
        axes.axhspan(stripe - 0.5, stripe + 0.5, color="#F4F4F4", zorder=0)


def _draw(drawing: Drawing, runs: pd.DataFrame, unit: str, is_log: bool) -> pd.DataFrame:
    plot = drawing.plot
    table = summaries.times(runs, [*plot.panels, plot.x])
    if table.empty:
        return table
    groups, sizes = drawing.panel_groups(table), table[plot.x]
    is_sweep = sizes.dtype.kind in "iuf" and sizes.notna().all()
    if is_sweep:
        panels = drawing.panels(len(groups), sharey=True)
    else:
        height = 0.8 + _ROW_INCHES * max(group[plot.x].nunique() for _, group in groups)
        panels = drawing.panels(len(groups), columns=1, height=height)
        drawing.figure.set_figwidth(8.5)
    for axes, (values, group) in zip(panels, groups, strict=True):
        if is_sweep:
            _curves(drawing, axes, group, unit, sizes)
        else:
            _rows(drawing, axes, group, unit)
        tiers = _failed(table)["algorithm"].nunique() if is_sweep else 0
        axes.set_title(drawing.panel_title(values), y=1 + _TIER * tiers)
    for axes in panels if is_log else ():
        axes.set(**{"yscale" if is_sweep else "xscale": "log"})
        plain_log_ticks(axes.yaxis if is_sweep else axes.xaxis)

    causes = sorted({cause for text in _failed(table)["problem"] for cause in text.split(", ")})
    keys = [("timed out", _TIMED_OUT)] if _has_bound(table).any() else []
    keys += [(" or ".join(causes), _FAILED)] if causes else []
    drawing.legend(table["algorithm"], *(Line2D([], [], color=GREY, label=k, **s) for k, s in keys))
    return table.assign(unit=unit)


def _column(drawing: Drawing, column: str, unit: str, per_vertex: bool = False) -> pd.DataFrame:
    """The column stands in for the times, and has no limit."""
    runs = drawing.chosen_runs()
    values = runs[column].astype(float) / (runs["n"] if per_vertex else 1)
    has_it = runs["algorithm"].isin(runs.loc[values.notna(), "algorithm"])
    least, most = values.min(), values.max()
    is_log = least > 0 and most >= 8 * least
    runs = runs.assign(steady_seconds=values, time_limit=np.nan)[has_it]
    return _draw(drawing, runs, unit, is_log).drop(columns=["time_limit", "disturbed"])


def time(drawing: Drawing) -> pd.DataFrame:
    if y := drawing.plot.y:
        return _column(drawing, y, axis_name(y))
    return _draw(drawing, drawing.chosen_runs(), "time (s)", is_log=True)


def time_per_vertex(drawing: Drawing) -> pd.DataFrame:
    if y := drawing.plot.y:
        return _column(drawing, y, f"{axis_name(y)} per vertex", per_vertex=True)
    runs = drawing.chosen_runs()
    scaled = {name: 1000 * runs[name] / runs["n"] for name in ("steady_seconds", "time_limit")}
    return _draw(drawing, runs.assign(**scaled), "time per vertex (ms)", is_log=True)


def memory(drawing: Drawing) -> pd.DataFrame:
    return _column(drawing, "peak_memory_mb", "peak memory (MB)")
