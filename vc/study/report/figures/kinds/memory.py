"""The memory that a run takes."""

import pandas as pd

from vc.study.report.figures.drawing import Drawing
from vc.study.report.figures.sweep import MEANS, draw_column

CAPTION = (
    "The resident memory that a run adds to its process at the peak. Python and a graph that "
    f"is already loaded do not count, and the first few megabytes do not show. {MEANS}"
)


def draw(drawing: Drawing) -> pd.DataFrame:
    measured = drawing.runs.dropna(subset="peak_memory_mb")
    if measured["added_memory_mb"].isna().any():
        return draw_column(drawing, "peak_memory_mb", "peak memory of the process (MB)")
    return draw_column(drawing, "added_memory_mb", "memory that a run adds (MB)")
