"""Two studies compared: time and success, in a row for each solver and experiment."""

from typing import Any

from matplotlib.lines import Line2D

from vc.study.analysis import changes as found
from vc.study.analysis.intervals import too_few
from vc.support.canvas import BLUE, GREY, RED, canvas, plain_log_ticks
from vc.support.files import PathLike

_ROW_INCHES = 0.2
_MOST_ROWS = 150
_WORSE, _BETTER, _SAME, _UNSURE = (RED, "X"), (BLUE, "D"), (GREY, "o"), (GREY, "|")


def _panel(axes: Any, rows: list[dict[str, Any]], column: str, worse: str, better: str) -> None:
    for y, row in enumerate(rows):
        value, low, high = row[column]
        changes = row["changes"]
        colour, marker = _WORSE if worse in changes else _BETTER if better in changes else _SAME
        is_time = column == "time_ratio"
        colour, marker = _UNSURE if is_time and row["unsure"] else (colour, marker)
        if not (is_time and too_few(row[column], row["graphs"])):
            axes.plot([low, high], [y, y], color=colour, linewidth=1.2)
        axes.plot(value, y, color=colour, marker=marker, markersize=5)
        if y and row["solver"] != rows[y - 1]["solver"]:
            axes.axhline(y - 0.5, color="#DDDDDD", linewidth=0.8)


def draw_changes(changes: found.Changes, title: str, path: PathLike) -> None:
    rows = changes.rows
    if len(rows) > _MOST_ROWS:
        rows = [row for row in rows if row["changes"] or row["experiment"] == found.ALL] or rows
        rows, title = rows[:_MOST_ROWS], f"{title} (some rows left out)"
    with canvas(path, size=(10, 2 + _ROW_INCHES * len(rows))) as figure:
        time, success = figure.subplots(1, 2, sharey=True, width_ratios=(3, 2))
        time.axvspan(1 / found.TOLERANCE, found.TOLERANCE, color="#F2F2F2", linewidth=0)
        time.axvline(1, color=GREY, linewidth=0.8)
        success.axvline(0, color=GREY, linewidth=0.8)
        _panel(time, rows, "time_ratio", found.SLOWER, found.FASTER)
        _panel(success, rows, "success_change", found.LESS_RIGHT, found.MORE_RIGHT)

        drift = f" (drift of {changes.drift - 1:+.1%} taken out)" * (changes.drift != 1)
        time.set(xscale="log", xlabel=f"time, new over old{drift}", ylim=(len(rows) - 0.5, -0.5))
        plain_log_ticks(time.xaxis)
        success.set(xlabel="minimum cuts, change\nin percentage points")
        names = [f"{row['solver']}: {row['experiment']}" for row in rows]
        names = [
            name + ", FAILS" * bool(row["new_failures"]) + ", GONE" * (found.GONE in row["changes"])
            for name, row in zip(names, rows, strict=True)
        ]
        time.set_yticks(range(len(rows)), names, fontsize=8)
        looks = {
            "worse": _WORSE,
            "better": _BETTER,
            "no change found": _SAME,
            "cannot tell": _UNSURE,
        }
        handles = [Line2D([], [], label=name, color=c, marker=m) for name, (c, m) in looks.items()]
        figure.legend(handles=handles, loc="outside lower center", ncols=len(handles))
        figure.suptitle(f"{title}, with 95% intervals", fontsize=11, wrap=True)
