"""How often the cut is a minimum one."""

import numpy as np
import pandas as pd

from vc.study.analysis import summaries
from vc.study.report.figures.drawing import AROUND_EMS, Drawing

CAPTION = (
    "The share of all runs that found a minimum cut, with 95% Wilson intervals. A run that did "
    "not finish, was skipped or was given up found none."
)
_MOST_COLUMNS = 2  # the solvers' names stand beside the panels


def draw(drawing: Drawing) -> pd.DataFrame:
    table = summaries.success_rates(drawing.runs, ["family"])
    if table.empty:
        return table
    groups = drawing.that_fit(list(table.groupby("family", sort=False)), each=2)
    solvers = drawing.in_order(table["algorithm"])
    height = drawing.em * (AROUND_EMS + 1.4 * len(solvers))
    columns = min(drawing.most_columns(), _MOST_COLUMNS)
    panels = drawing.panels(len(groups), columns, height, sharey=True)
    lowest = np.nanmin([95, *table["95% low"]])
    for axes, (family, rows) in zip(panels, groups, strict=True):
        for _, row in rows.iterrows():
            y, marks = solvers.index(row["algorithm"]), drawing.marks(row["algorithm"])
            axes.hlines(y, row["95% low"], row["95% high"], color=marks["color"], linewidth=1)
            axes.plot(row["percent"], y, clip_on=False, **marks)
            count = f"{row['optimal']}/{row['runs']}"
            axes.text(1.04, y, count, transform=axes.get_yaxis_transform(), va="center")
        drawing.name_rows(axes, solvers)
        axes.set(title=drawing.labels.column(family), xlim=(max(lowest - 1, 0), 100))
    drawing.name_axes(panels, "minimum cuts (% of runs)")
    return table
