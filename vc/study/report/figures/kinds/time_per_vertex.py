"""Time, or another column, divided by the number of vertices."""

import pandas as pd

from vc.study.report.figures.drawing import Drawing
from vc.study.report.figures.sweep import MEANS, draw_column, draw_sweep

CAPTION = f"Time per vertex. {MEANS}"


def draw(drawing: Drawing) -> pd.DataFrame:
    if y := drawing.plot.y:
        return draw_column(drawing, y, f"{drawing.labels.axis(y)} per vertex", per_vertex=True)
    runs = drawing.runs
    return draw_sweep(drawing, runs, "time per vertex (ms)", scale=1000 / runs["n"])
