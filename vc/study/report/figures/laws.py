"""The lines of `fit: true`: each solver's power law, over the range that it was fitted to."""

import math
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from vc.study.analysis.fits import fit_of
from vc.study.analysis.growth import Sweep, graph_times, sweep_along
from vc.study.analysis.summary import MARKS, marks_over
from vc.study.columns import OPTION
from vc.study.names import SolverName
from vc.study.report.figures.drawing import Drawing, X


class Laws(NamedTuple):
    runs: pd.DataFrame  # one for each solver, panel and graph, with the law's value as a logarithm
    exponents: pd.DataFrame  # by solver, and by any option that has panels
    remarks: dict[SolverName, str]  # for the legend


def _sweep(drawing: Drawing) -> Sweep:
    """Have the same curves as the experiment's table, so that both give the same exponent."""
    experiment, x = drawing.experiment, drawing.plot.x
    if experiment and any(x in graph for graph in experiment.contents.parameters.values()):
        return sweep_along(experiment, x)
    return Sweep(x, drawing.panel_columns)  # x is measured, and follows from the parameters


def fit_laws(drawing: Drawing, runs: pd.DataFrame, scale: "pd.Series | float") -> Laws:
    named = zip(drawing.panel_columns, drawing.plot.panels, strict=True)
    keys = ["algorithm", *(column for column, name in named if name.startswith(OPTION))]
    sweep, symbol = _sweep(drawing), drawing.labels.column(drawing.plot.x)
    parts, rows, texts = [], [], dict[SolverName, dict[str, None]]()
    for values, own in runs.assign(scale=scale).groupby(keys, observed=True):
        graphs = graph_times(own, sweep)
        fit = fit_of(graphs)
        power = fit.exponent.value
        rows.append((*values, power))
        text = "no fit" if math.isnan(power) else f"{power:z.2f}{marks_over(graphs)}"
        texts.setdefault(values[0], {})[text] = None
        own = own.drop_duplicates("instance")
        seconds = own["instance"].map(fit.fitted).astype(float)
        parts.append(own.assign(law=np.log(seconds * own["scale"])))
    value = drawing.labels.axis(drawing.plot.y) if drawing.plot.y else "time"
    drawing.notes.append(
        f"Lines are power laws; the legend has the exponent of {symbol} in the {value}."
    )
    shown = "".join(text for own in texts.values() for text in own)
    drawing.notes += [f"{mark}: {meaning}" for mark, meaning in MARKS.items() if mark in shown]
    remarks = {solver: f": {' / '.join(own)}" for solver, own in texts.items()}
    exponents = pd.DataFrame(rows, columns=[*keys, "exponent"])
    return Laws(pd.concat(parts).dropna(subset="law"), exponents, remarks)


def draw_laws(drawing: Drawing, axes: Any, laws: Laws, panel: tuple[Any, ...]) -> None:
    runs = laws.runs
    for column, value in zip(drawing.panel_columns, panel, strict=True):
        runs = runs[runs[column].isna() if pd.isna(value) else runs[column] == value]
    for solver, own in runs.groupby("algorithm", sort=False):
        line = np.exp(own.groupby(X)["law"].mean())
        axes.plot(line.index, line, **drawing.marks(solver) | {"marker": ""})
