"""The edges that one local search scans."""

import pandas as pd

from vc.study.report.figures.drawing import Drawing
from vc.study.report.figures.searches import MEANS, draw_costs

CAPTION = f"Edges scanned by one local search. {MEANS}"


def draw(drawing: Drawing) -> pd.DataFrame:
    return draw_costs(drawing, {"edges": "edges per search"})
