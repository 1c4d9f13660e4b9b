"""The lines of `fit: true`: each solver's power law, over the range that it was fitted to."""

import math
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from vc.study.analysis.fits import fit_of
from vc.study.analysis.growth import Sweep, graph_times, sweep_along
from vc.study.report.figures.drawing import Drawing, X


class Laws(NamedTuple):
    runs: pd.DataFrame  # one for each solver and graph, with the logarithm of the law's value
    exponents: dict[str, float]
    remarks: dict[str, str]  # for the legend


def _sweep(drawing: Drawing) -> Sweep:
    """Have the same curves as the experiment's table, so that both give the same exponent."""
    outcome, x = drawing.outcome, drawing.plot.x
    if outcome and any(x in graph for graph in outcome.contents.parameters.values()):
        return sweep_along(outcome, x)
    return Sweep(x, drawing.panel_columns)  # x is measured, and follows from the parameters


def fit_laws(drawing: Drawing, runs: pd.DataFrame, scale: "pd.Series | float") -> Laws:
    parts, exponents, remarks = [], {}, {}
    symbol, scaled = drawing.labels.column(drawing.plot.x), runs.assign(scale=scale)
    for solver, graphs in graph_times(runs, _sweep(drawing)).groupby("algorithm", sort=False):
        fit = fit_of(graphs)
        exponents[solver] = power = fit.exponent.value
        remarks[solver] = ": no fit" if math.isnan(power) else f": {power:z.2f}"
        own = scaled[scaled["algorithm"] == solver].drop_duplicates("instance")
        seconds = own["instance"].map(fit.fitted).astype(float)
        parts.append(own.assign(law=np.log(seconds * own["scale"])))
    value = drawing.labels.axis(drawing.plot.y) if drawing.plot.y else "time"
    drawing.notes.append(
        f"Lines are power laws; the legend has the exponent of {symbol} in the {value}."
    )
    fitted = pd.concat(parts) if parts else scaled.assign(law=math.nan)
    return Laws(fitted.dropna(subset="law"), exponents, remarks)


def draw_laws(drawing: Drawing, axes: Any, laws: Laws, panel: tuple[Any, ...]) -> None:
    runs = laws.runs
    for column, value in zip(drawing.panel_columns, panel, strict=True):
        runs = runs[runs[column].isna() if pd.isna(value) else runs[column] == value]
    for solver, own in runs.groupby("algorithm", sort=False):
        line = np.exp(own.groupby(X)["law"].mean())
        axes.plot(line.index, line, **drawing.marks(solver) | {"marker": ""})
