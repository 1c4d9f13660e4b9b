"""The runs of each point as a distribution."""

from typing import Any

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.lines import Line2D

from vc.study import outcomes
from vc.study.analysis import summary
from vc.study.analysis.export import parameter_text
from vc.study.report.figures import marks
from vc.study.report.figures.drawing import AROUND_EMS, CHARACTER_EMS, Drawing, X, shortened
from vc.study.report.figures.sweep import in_place_of_times
from vc.support.canvas import BLACK, plain_log_ticks

CAPTION = (
    "Time per run, with a dot for each. A box spans the middle half of the runs and has a line at "
    "their median. There is a box only where all runs finished, and there are at least five."
)
_FEWEST_FOR_BOX, _MANY_RUNS = 5, 30
_ROW_EMS = 0.85  # for one solver at one point
_LEAST_EMS = 18  # of a panel's height
_FILLED = 0.86  # of a point's stripe
_MISSED: dict[str, Any] = {"marker": "x", "color": BLACK, "linewidth": 0.5}
_LINE = {"color": BLACK, "linewidth": 0.6}
_BOX: dict[str, Any] = {"orientation": "horizontal", "whis": 0, "manage_ticks": False}
_BOX |= {"showcaps": False, "showfliers": False, "zorder": 3}  # above the dots
_BOX |= {"boxprops": _LINE, "medianprops": _LINE, "whiskerprops": _LINE}
_AT = "place in the panel"


def _points_that_fit(drawing: Drawing, runs: pd.DataFrame, rows_of_panels: int) -> list[Any]:
    points = list(runs[X].drop_duplicates())
    if runs[X].dtype.kind in "iuf":
        points.sort()
    ems = drawing.room / drawing.em / rows_of_panels - AROUND_EMS
    most = max(int(ems / (_ROW_EMS * (runs["algorithm"].nunique() + 0.6))), 1)
    if len(points) > most:
        drawing.notes.append(f"Only {most} of the {len(points):,} points fit a page.")
        return [points[i] for i in np.linspace(len(points) - 1, 0, most).round().astype(int)][::-1]
    return points


def _without_misses(cells: pd.DataFrame) -> pd.DataFrame:
    """Take the marks for wrong answers away, as each miss has a cross of its own."""
    wrong = summary.SOME_WRONG + summary.ALL_WRONG
    return cells.assign(marks=[marks.lstrip(wrong) for marks in cells["marks"]])


def _one_solver(drawing: Drawing, axes: Any, runs: pd.DataFrame, width: float) -> None:
    solver = runs["algorithm"].iloc[0]
    colour, cells = drawing.look_of(solver).colour, summary.times(runs, [_AT])
    whole = cells.loc[(cells["problem"] == "") & (cells["runs"] >= _FEWEST_FOR_BOX), _AT]
    timed = runs.dropna(subset="steady_seconds")
    for at, own in timed[timed[_AT].isin(whole)].groupby(_AT):
        axes.boxplot(own["steady_seconds"], positions=[at], widths=width, **_BOX)
    # The dots of a point are spread evenly by their order, so that a figure is the same each time.
    order = timed.groupby(_AT).cumcount() * 0.618034 % 1 - 0.5
    places, has_missed = timed[_AT] + 0.7 * width * order, timed["outcome"].isin(outcomes.WRONG)
    look = drawing.marks(solver)
    dots = {"marker": look["marker"], "color": colour, "linewidth": look["markeredgewidth"]}
    dots["alpha"] = 0.3 if cells["runs"].max() > _MANY_RUNS else 1
    for chosen, style in ((~has_missed, dots), (has_missed, _MISSED)):
        times = timed.loc[chosen, "steady_seconds"]
        sns.scatterplot(
            x=times, y=places[chosen], s=0.4 * look["markersize"] ** 2, ax=axes, **style
        )
    marks.mark_bounds(axes, cells, cells[_AT], {solver: colour}, across=True)
    marks.mark_failures(axes, cells, cells[_AT], colour, 0, across=True)
    marks.mark_doubts(axes, _without_misses(cells), cells["median"], cells[_AT])


def _panel(drawing: Drawing, axes: Any, runs: pd.DataFrame, points: list[Any]) -> None:
    solvers, row = drawing.in_order(drawing.runs["algorithm"]), {p: r for r, p in enumerate(points)}
    for solver, own in runs.groupby("algorithm", sort=False):
        shift = _FILLED * ((solvers.index(solver) + 0.5) / len(solvers) - 0.5)
        own = own.assign(**{_AT: own[X].astype(object).map(row).astype(float) + shift})
        _one_solver(drawing, axes, own, 0.85 * _FILLED / len(solvers))
    spell = drawing.labels.graph if drawing.plot.x == "graph" else parameter_text
    longest = int(0.35 * drawing.width / drawing.em / CHARACTER_EMS)
    axes.set_yticks(range(len(points)), [shortened(spell(point), longest) for point in points])
    axes.set(ylim=(len(points) - 0.5, -0.5), xlabel="", ylabel="")
    drawing.stripe(axes, len(points))


def _quartiles(runs: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    table = summary.times(runs, keys)
    times = runs.groupby([*keys, "algorithm"], sort=False, dropna=False, observed=True)
    for name, share in (("lower quartile", 0.25), ("upper quartile", 0.75)):
        values = times["steady_seconds"].quantile(share).to_numpy()
        table[name] = np.where(table["problem"] == "", values, np.nan)
    return table


def draw(drawing: Drawing) -> pd.DataFrame:
    y = drawing.plot.y
    runs = in_place_of_times(drawing.runs, y) if y else drawing.runs
    if runs.empty:
        return runs
    table, groups = _quartiles(runs, [*drawing.panel_columns, X]), drawing.panel_groups(runs)
    columns = min(len(groups), drawing.most_columns())
    points = _points_that_fit(drawing, runs, -(-len(groups) // columns))
    ems = AROUND_EMS + len(points) * _ROW_EMS * (runs["algorithm"].nunique() + 0.6)
    panels = drawing.panels(
        len(groups), columns, max(ems, _LEAST_EMS) * drawing.em, sharex=True, sharey=True
    )
    for axes, (values, own) in zip(panels, groups, strict=True):
        _panel(drawing, axes, own[own[X].isin(points)], points)
        axes.set_title(drawing.wrapped(drawing.panel_title(values), columns))
    if runs["steady_seconds"].min() > 0 and drawing.plot.log in (None, "x", "y", "xy"):
        for axes in panels:
            axes.set_xscale("log")
            plain_log_ticks(axes.xaxis, is_narrow=columns > 1)
    x_name = "" if drawing.plot.x == "graph" else drawing.labels.axis(drawing.plot.x)
    drawing.name_axes(panels, drawing.labels.axis(y) if y else "time (s)", x_name)
    handles = [*marks.doubt_handles(_without_misses(table)), *marks.failure_handles(table)]
    if table["wrong"].any():
        handles.insert(0, Line2D([], [], linestyle="", markersize=3, label="missed", **_MISSED))
    drawing.legend(table["algorithm"], *handles, has_lines=False)
    return table
