"""A solver's time and success over its stored versions."""

from typing import Any

import pandas as pd
from matplotlib.lines import Line2D

from vc.study.analysis.history import history
from vc.study.analysis.summary import SUCCESS
from vc.study.names import SolverName
from vc.study.report.figures.drawing import Drawing
from vc.study.report.figures.marks import TIMED_OUT, doubt_handles, mark_doubts
from vc.support.canvas import BLACK, plain_log_ticks

CAPTION = (
    "Each stored version of a solver, on the graphs that all its versions ran on. Time is the "
    "geometric mean over graphs of the mean per run, in which an unfinished graph counts with its "
    "bound after a time-out, and else with the time limit. A solver that has not changed is level."
)
_MOST_VERSIONS = 12
_AT_LIMIT: dict[str, Any] = TIMED_OUT | {"markersize": 11, "color": BLACK, "markeredgewidth": 0.6}


def _with_places(versions: pd.DataFrame) -> pd.DataFrame:
    """Name each version's place on the axis. Solvers that changed at one commit share a place."""
    dates = versions["made_at"].str[:10].replace("", "undated")
    names = versions["commit"].where(versions["commit"] != "", dates)
    repeat = versions.groupby([versions["algorithm"], names]).cumcount() + 1
    place = names + (" (" + repeat.astype(str) + ")").where(repeat > 1, "")
    return versions.assign(version=place).sort_values("made_at", kind="stable")


def _line(drawing: Drawing, panels: list[Any], solver: SolverName, own: pd.DataFrame) -> None:
    marks = drawing.marks(solver) | {"clip_on": False}
    for axes, column in zip(panels, ("seconds", SUCCESS), strict=True):
        # Times from different CPUs are not joined, as the step between them is not the solver's.
        for _, stretch in own.groupby((own["cpu"] != own["cpu"].shift()).cumsum()):
            axes.plot(stretch["at"], stretch[column], **marks)
    mark_doubts(panels[0], own.assign(problem=""), own["at"], own["seconds"])
    unfinished = own[own["problem"] != ""]
    if len(unfinished):  # an empty line that is not clipped would upset the layout
        panels[0].plot(unfinished["at"], unfinished["seconds"], clip_on=False, **_AT_LIMIT)


def draw(drawing: Drawing) -> pd.DataFrame:
    if not drawing.experiment:
        return pd.DataFrame()
    versions = history(drawing.studies, drawing.experiment.name)
    versions = versions[versions["algorithm"].isin(drawing.runs["algorithm"])]
    if versions.empty:
        return versions
    table = _with_places(versions)
    has_changed = table["algorithm"].duplicated(keep=False)
    changing = table[has_changed] if has_changed.any() else table
    places = list(changing["version"].unique())[-_MOST_VERSIONS:]
    panels = drawing.panels(2, columns=1, height=14 * drawing.em, sharex=True)
    for solver, own in table.groupby("algorithm", sort=False):
        if solver in set(changing["algorithm"]):
            own = own[own["version"].isin(places)]
            _line(drawing, panels, solver, own.assign(at=own["version"].map(places.index)))
        else:  # a baseline, timed once
            level = own.iloc[len(places) * [0]].reset_index(drop=True)
            _line(drawing, panels, solver, level.assign(at=level.index))
    time, success = panels
    time.set(ylabel="time (s)")
    if (table["seconds"] > 0).any() and "y" in (drawing.plot.log or "y"):
        time.set_yscale("log")
        plain_log_ticks(time.yaxis)
    success.set(ylabel=SUCCESS, ylim=(0, 100), xlim=(-0.4, len(places) - 0.6))
    success.set_xlabel("version, by commit (+ if the folder had changed since)")
    slant = {"rotation": 35, "ha": "right"} if len(places) > 5 else {}
    success.set_xticks(range(len(places)), places, **slant)
    handles = doubt_handles(table.assign(problem=""))
    if (table["problem"] != "").any():
        handles.append(Line2D([], [], label="with unfinished graphs", **_AT_LIMIT))
    drawing.legend(table["algorithm"], *handles)
    return table
