"""The distinct edges and vertices that one local search touches."""

import pandas as pd

from vc.study.report.figures.drawing import Drawing
from vc.study.report.figures.searches import MEANS, draw_costs

CAPTION = (
    "Distinct edges and vertices of one local search, which the paper's Table 1 bounds: over "
    "νk, edges by k for Local1 and Local1+ and by 1 for Local2 and Local2+; vertices by O(k), "
    f"O(1), O(1) and O(1/k) in the same order. {MEANS}"
)


def draw(drawing: Drawing) -> pd.DataFrame:
    names = {"distinct_edges": "distinct edges", "distinct_vertices": "distinct vertices"}
    return draw_costs(drawing, names)
