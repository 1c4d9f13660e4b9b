"""Time, or another column, against a parameter."""

import pandas as pd

from vc.study.report.figures.drawing import Drawing
from vc.study.report.figures.sweep import MEANS, draw_column, draw_sweep

CAPTION = f"Time per run. {MEANS}"


def draw(drawing: Drawing) -> pd.DataFrame:
    if y := drawing.plot.y:
        return draw_column(drawing, y, drawing.labels.axis(y))
    return draw_sweep(drawing, drawing.runs, "time (s)")
