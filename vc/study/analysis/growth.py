"""The time of each solver on each graph, along the parameter that an experiment sweeps.

Fits and crossovers are made from this. Times are logarithms here.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from vc.study import outcomes
from vc.study.analysis.export import parameter_text
from vc.study.analysis.results import ExperimentResults
from vc.study.analysis.summary import MEAN_BOUND, summarise
from vc.study.config.swept import numeric_sweeps, swept_parameters

_ASSUMED_SCATTER = 0.05  # of a single run, of which nothing else can tell


class Sweep(NamedTuple):
    parameter: str
    others: list[str]  # the columns that tell its curves apart


def sweep_along(experiment: ExperimentResults, parameter: str) -> Sweep:
    others = [
        column for column in swept_parameters(experiment.contents.comparable) if column != parameter
    ]
    made = experiment.runs[experiment.runs["outcome"] != outcomes.MISSING]
    variants = [c for c in ("core", "transform") if made[c].nunique(dropna=False) > 1]
    return Sweep(parameter, others + variants)


def main_sweep(experiment: ExperimentResults) -> Sweep | None:
    """Choose the first plot's numeric `x`, or else the numeric parameter with most values."""
    swept = numeric_sweeps(experiment.contents.comparable)
    chosen = [plot.x for plot in experiment.plots if plot.x in swept] + swept
    return sweep_along(experiment, chosen[0]) if chosen else None


def graph_times(runs: pd.DataFrame, sweep: Sweep) -> pd.DataFrame:
    """Give each solver's summary on each graph, with its `curve` and the parameter's `value`.

    `log` is of the mean time, if that may enter a fit, and `error` is its standard error. Where
    there is no right answer, `least` is of the time that one is known to take at least.
    """
    settings = runs[sweep.others].astype(object).to_numpy()
    curves = pd.Series([tuple(map(parameter_text, row)) for row in settings], runs.index, object)
    runs = runs.assign(curve=curves, value=runs[sweep.parameter].astype(float))
    graphs = summarise(runs[runs["value"] > 0], ["instance", "curve", "value"])
    graphs = graphs[graphs["runs"] > 0]
    error = graphs["std"] / graphs["mean"] / np.sqrt(graphs["runs"] - graphs["wrong"])
    return graphs.assign(
        log=np.log(graphs["mean"].where(graphs["objection"] == "")),
        error=error.fillna(_ASSUMED_SCATTER),
        least=np.log(graphs[MEAN_BOUND]),
        has_failed=graphs["problem"] != "",
    )


def before_first_failure(graphs: pd.DataFrame) -> pd.DataFrame:
    """Keep, of one solver's graphs, those with a time that lie below its failures on their curve.

    From there on only the easier graphs would have a time, which would flatter the solver. For
    the same reason, a point is left out whole if the solver was never right on one of its graphs.
    """
    failed_at = graphs["value"].where(graphs["has_failed"], np.inf)
    first = failed_at.groupby(graphs["curve"]).transform("min")
    has_miss = graphs["least"].notna().groupby([graphs["curve"], graphs["value"]]).transform("any")
    return graphs[(graphs["value"] < first) & graphs["log"].notna() & ~has_miss]
