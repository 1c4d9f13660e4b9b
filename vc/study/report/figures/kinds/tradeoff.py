"""Time against success rate: what a solver's options buy."""

import math

import pandas as pd
from matplotlib.lines import Line2D

from vc.study.analysis.intervals import geometric_mean
from vc.study.analysis.summary import HIGH, LOW, SUCCESS, success_rates, summarise
from vc.study.names import SolverName
from vc.study.report.figures.drawing import Drawing
from vc.support.canvas import plain_log_ticks

CAPTION = (
    "Time against success rate, with 95% intervals. Time is the geometric mean over "
    "graphs of the mean per run. A line joins the variants along their first swept option."
)
_MOST_NAMED = 4


def _line_and_step(solver: SolverName) -> tuple[SolverName, tuple[str, str]]:
    """Split lean(budget=2,order=scan) into the line lean(order=scan) and the step budget, 2."""
    step = next(iter(solver.options), ("", ""))
    return solver.without(step[0]), step


def _tradeoffs(runs: pd.DataFrame) -> pd.DataFrame:
    """Give each solver's success rate, and the geometric mean over graphs of its mean time."""
    graphs, rates = summarise(runs, as_paper=True), success_rates(runs)
    seconds = {
        solver: geometric_mean(means).value if (means > 0).all() else math.nan
        for solver, means in graphs[graphs["runs"] > 0].groupby("algorithm")["mean"]
    }
    return rates.assign(seconds=[seconds[solver] for solver in rates["algorithm"]])


def draw(drawing: Drawing) -> pd.DataFrame:
    table = _tradeoffs(drawing.runs)
    if table.empty:
        return table
    (axes,) = drawing.panels(1, height=26 * drawing.em)
    drawn = table.dropna(subset=["seconds", SUCCESS])
    lines: dict[SolverName, list[tuple[tuple[str, str], pd.Series]]] = {}
    for _, row in drawn.iterrows():
        line, step = _line_and_step(row["algorithm"])
        lines.setdefault(line, []).append((step, row))

    handles = []
    for line, steps in lines.items():
        rows = pd.DataFrame([row for _, row in steps])
        marks = drawing.marks(rows["algorithm"].iloc[0])
        if len(rows) == 1:
            marks["linestyle"] = ""
        axes.plot(rows["seconds"], rows[SUCCESS], clip_on=False, **marks)
        ends = rows[LOW], rows[HIGH]
        axes.vlines(rows["seconds"], *ends, color=marks["color"], linewidth=0.8, alpha=0.5)
        for step, row in steps:
            spot, text = (row["seconds"], row[SUCCESS]), step[1]
            style = {"textcoords": "offset points", "color": marks["color"]}
            axes.annotate(text, spot, (3, -9), **style)
        label, swept = drawing.labels.solver(line), drawing.labels.column(steps[0][0][0])
        handles.append(Line2D([], [], label=f"{label}, by {swept}" if swept else label, **marks))

    axes.set(xlabel="time (s)", ylabel=SUCCESS)
    if len(drawn):
        axes.set(xscale="log", ylim=(min(95, drawn[LOW].min()) - 2, 101))
        plain_log_ticks(axes.xaxis)
        drawing.legend(pd.Series([]), *handles)
    cells = summarise(drawing.runs, []).set_index("algorithm")
    for solver in table["algorithm"].drop(drawn.index)[:_MOST_NAMED]:
        cause = cells.at[solver, "problem"] or "no time"
        drawing.notes.append(f"{drawing.labels.solver(solver)} is not drawn: {cause}.")
    for solver in cells.index[cells["unfair"] > 0][:_MOST_NAMED]:
        drawing.notes.append(f"{drawing.labels.solver(solver)} has no fair time.")
    return table
