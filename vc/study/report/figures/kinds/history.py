"""A solver's time and success over its stored versions."""

from typing import Any

import pandas as pd

from vc.study.report.figures.drawing import Drawing
from vc.study.report.figures.timing import doubt_keys, mark_doubts
from vc.support.canvas import plain_log_ticks

_MOST_VERSIONS = 12


def _with_places(versions: pd.DataFrame) -> pd.DataFrame:
    """Name each version's place on the axis. Solvers that changed at one commit share a place."""
    dates = versions["made_at"].str[:10].replace("", "undated")
    names = versions["commit"].where(versions["commit"] != "", dates)
    repeat = versions.groupby([versions["algorithm"], names]).cumcount() + 1
    place = names + (" (" + repeat.astype(str) + ")").where(repeat > 1, "")
    return versions.assign(version=place).sort_values("made_at", kind="stable")


def _line(drawing: Drawing, panels: list[Any], solver: str, own: pd.DataFrame) -> None:
    marks = drawing.marks(solver) | {"clip_on": False}
    for axes, column in zip(panels, ("seconds", "percent"), strict=True):
        # Times from different CPUs are not joined, as the step between them is not the solver's.
        for _, stretch in own.groupby((own["cpu"] != own["cpu"].shift()).cumsum()):
            axes.plot(stretch["at"], stretch[column], **marks)
    mark_doubts(panels[0], own, own["at"], own["seconds"])


def history(drawing: Drawing) -> pd.DataFrame:
    """The drawing's runs are the rows of `analysis.history`."""
    if drawing.runs.empty:
        return drawing.runs
    table = _with_places(drawing.runs)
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
    success.set(ylabel="right (% of runs)", ylim=(0, 100), xlim=(-0.4, len(places) - 0.6))
    success.set_xlabel("version, by commit (+ if the folder had changed since)")
    slant = {"rotation": 35, "ha": "right"} if len(places) > 5 else {}
    success.set_xticks(range(len(places)), places, **slant)
    for _, row in table[(table["problem"] != "") & table["version"].isin(places)][:4].iterrows():
        solver = drawing.labels.solver(row["algorithm"])
        drawing.notes.append(f"No time for {solver} at {row['version']}: {row['problem']}.")
    drawing.legend(table["algorithm"], *doubt_keys(table))
    return table
