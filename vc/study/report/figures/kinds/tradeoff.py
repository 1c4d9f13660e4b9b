"""Time against success rate: what a solver's options buy."""

import pandas as pd
from matplotlib.lines import Line2D

from vc.study.analysis import summaries
from vc.study.names import SolverName
from vc.study.report.figures.drawing import Drawing
from vc.support.canvas import plain_log_ticks

CAPTION = (
    "Time against success rate, with 95% Wilson intervals. Time is the geometric mean over "
    "graphs of the mean per run. A line joins the variants along their first swept option."
)
_MOST_NAMED = 4


def _line_and_step(solver: str) -> tuple[str, tuple[str, str]]:
    """Split lean(budget=2,order=scan) into the line lean(order=scan) and the step budget, 2."""
    name = SolverName.of(solver)
    step = next(iter(name.options.items()), ("", ""))
    return str(name.without(step[0])), step


def draw(drawing: Drawing) -> pd.DataFrame:
    table = summaries.tradeoffs(drawing.runs)
    if table.empty:
        return table
    (axes,) = drawing.panels(1, height=26 * drawing.em)
    drawn = table.dropna(subset=["seconds", "percent"])
    lines: dict[str, list[tuple[tuple[str, str], pd.Series]]] = {}
    for _, row in drawn.iterrows():
        line, step = _line_and_step(row["algorithm"])
        lines.setdefault(line, []).append((step, row))

    keys = []
    for line, steps in lines.items():
        rows = pd.DataFrame([row for _, row in steps])
        marks = drawing.marks(rows["algorithm"].iloc[0])
        if len(rows) == 1:
            marks["linestyle"] = ""
        axes.plot(rows["seconds"], rows["percent"], clip_on=False, **marks)
        ends = rows["95% low"], rows["95% high"]
        axes.vlines(rows["seconds"], *ends, color=marks["color"], linewidth=0.8, alpha=0.5)
        for step, row in steps:
            spot, text = (row["seconds"], row["percent"]), step[1]
            style = {"textcoords": "offset points", "color": marks["color"]}
            axes.annotate(text, spot, (3, -9), **style)
        label, swept = drawing.labels.solver(line), drawing.labels.column(steps[0][0][0])
        keys.append(Line2D([], [], label=f"{label}, by {swept}" if swept else label, **marks))

    axes.set(xlabel="time (s)", ylabel="minimum cuts (% of runs)")
    if len(drawn):
        axes.set(xscale="log", ylim=(min(95, drawn["95% low"].min()) - 2, 101))
        plain_log_ticks(axes.xaxis)
        drawing.legend(pd.Series([]), *keys)
    cells = summaries.times(drawing.runs, []).set_index("algorithm")
    for solver in table["algorithm"].drop(drawn.index)[:_MOST_NAMED]:
        cause = cells.at[solver, "problem"] or "no time"
        drawing.notes.append(f"{drawing.labels.solver(solver)} is not drawn: {cause}.")
    for solver in cells.index[cells["unfair"] > 0][:_MOST_NAMED]:
        drawing.notes.append(f"{drawing.labels.solver(solver)} has no fair time.")
    return table
