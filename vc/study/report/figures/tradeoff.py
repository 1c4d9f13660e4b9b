"""Time against success rate: what a solver's options buy."""

import re
import textwrap

import pandas as pd
from matplotlib.lines import Line2D

from vc.study.analysis import summaries
from vc.study.analysis.headlines import display_name
from vc.study.report.figures.drawing import Drawing
from vc.support.canvas import GREY, plain_log_ticks

_LINES = ("-", "--", ":", "-.")


def _line_and_step(solver: str) -> tuple[str, str]:
    """lean(budget=2,order=scan) is the step budget=2 on the line lean(order=scan)."""
    name, _, options = solver.removesuffix(")").partition("(")
    step, *others = re.split(r",(?=\w+=)", options, maxsplit=1)  # a value may have commas
    return f"{name}({others[0]})" if others else display_name(name), step


def tradeoff(drawing: Drawing) -> pd.DataFrame:
    table = summaries.tradeoffs(drawing.runs)
    if table.empty:
        return table
    (axes,) = drawing.panels(1, height=4.2)
    drawn = table.dropna(subset=["seconds", "percent"])
    lines: dict[str, list[tuple[str, pd.Series]]] = {}
    for _, row in drawn.iterrows():
        line, step = _line_and_step(row["algorithm"])
        lines.setdefault(line, []).append((step, row))

    keys = []
    for index, (line, steps) in enumerate(lines.items()):
        rows = pd.DataFrame([row for _, row in steps])
        marks = drawing.marks(rows["algorithm"].iloc[0])
        marks["linestyle"] = _LINES[index % len(_LINES)] if len(rows) > 1 else ""
        axes.plot(rows["seconds"], rows["percent"], linewidth=1.2, clip_on=False, **marks)
        ends = rows["95% low"], rows["95% high"]
        axes.vlines(rows["seconds"], *ends, color=marks["color"], linewidth=1, alpha=0.5)
        for step, row in steps:
            spot, text = (row["seconds"], row["percent"]), step.partition("=")[2]
            style = {"textcoords": "offset points", "fontsize": 8, "color": marks["color"]}
            axes.annotate(text, spot, (4, -10), **style)
        swept = steps[0][0].partition("=")[0]
        keys.append(Line2D([], [], label=f"{line}, by {swept}" if swept else line, **marks))

    axes.set(xlabel="time (s)", ylabel="minimum cuts (% of answers)")
    if len(drawn):
        axes.set(xscale="log", ylim=(min(95, drawn["95% low"].min()) - 2, 101))
        plain_log_ticks(axes.xaxis)
        drawing.legend(pd.Series([]), *keys)
    if len(drawn) < len(table):
        causes = summaries.times(drawing.runs, []).set_index("algorithm")["problem"]
        missing = "; ".join(
            f"{display_name(solver)}: {causes[solver] or 'no time'}"
            for solver in table["algorithm"].drop(drawn.index)
        )
        axes.set_title(textwrap.fill(f"Not drawn. {missing}", 100), color=GREY, fontsize=8)
    return table
