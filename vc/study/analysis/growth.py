"""The time of each solver on each graph, along the parameter that an experiment sweeps.

Fits and crossovers are made from this. Times are logarithms here.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from vc.study.analysis import summaries
from vc.study.analysis.export import parameter_text
from vc.study.analysis.results import Outcome
from vc.study.config.plots import numeric_sweeps, swept_parameters

_ASSUMED_SCATTER = 0.05  # of a single run, of which nothing else can tell


class Sweep(NamedTuple):
    parameter: str
    others: list[str]  # the columns that tell its curves apart


def sweep_along(outcome: Outcome, parameter: str) -> Sweep:
    others = [column for column in swept_parameters(outcome.contents) if column != parameter]
    variants = [c for c in ("core", "transform") if outcome.runs[c].nunique(dropna=False) > 1]
    return Sweep(parameter, others + variants)


def main_sweep(outcome: Outcome) -> Sweep | None:
    """Choose the first plot's numeric `x`, or else the numeric parameter with most values."""
    swept = numeric_sweeps(outcome.contents)
    chosen = [plot.x for plot in outcome.plots if plot.x in swept] + swept
    return sweep_along(outcome, chosen[0]) if chosen else None


def _curve_names(runs: pd.DataFrame, others: list[str]) -> list[tuple[str, ...]]:
    settings = runs[others].astype(object).to_numpy()
    return [tuple(map(parameter_text, row)) for row in settings]


def graph_times(runs: pd.DataFrame, sweep: Sweep) -> pd.DataFrame:
    """Give a row for each solver and graph, with its `curve` and its `value` of the parameter.

    `log` is of the mean time of the right runs. It is NaN if there are none, if a run did not
    finish, or if a time is not fair. `error` is its standard error. Where there is no right answer,
    `least` is how long the solver is known to have worked in vain.
    """
    is_right = (runs["status"] == "ok") & ~summaries.has_missed(runs)
    seconds = runs["steady_seconds"].where(runs["steady_seconds"] > 0).astype(float)
    is_timeout = runs["status"] == "timeout"
    runs = runs[["instance", "algorithm", "cpu", "unfair_time"]].assign(
        curve=pd.Series(_curve_names(runs, sweep.others), runs.index, dtype=object),
        value=runs[sweep.parameter].astype(float),
        right=seconds.where(is_right),
        vain=seconds.where(~is_right).mask(is_timeout, runs["time_limit"]).astype(float),
        has_failed=~runs["status"].isin(["ok", "invalid"]),
    )
    graphs = runs[runs["value"] > 0].groupby(["algorithm", "instance"], sort=False)
    table = graphs.agg(
        curve=("curve", "first"),
        value=("value", "first"),
        cpu=("cpu", "first"),
        cpus=("cpu", summaries.cpu_count),
        mean=("right", "mean"),
        sem=("right", "sem"),
        vain=("vain", "max"),
        has_failed=("has_failed", "any"),
        unfair=("unfair_time", "count"),
    ).reset_index()
    has_no_answer = table["has_failed"] | table["mean"].isna()
    is_usable = ~has_no_answer & (table["unfair"] == 0) & (table["cpus"] == 1)
    return table.assign(
        log=np.log(table["mean"].where(is_usable).astype(float)),
        error=(table["sem"] / table["mean"]).astype(float).fillna(_ASSUMED_SCATTER),
        least=np.log(table["vain"].where(has_no_answer).astype(float)),
    )[["algorithm", "instance", "curve", "value", "cpu", "log", "error", "least", "has_failed"]]


def before_first_failure(graphs: pd.DataFrame) -> pd.DataFrame:
    """Keep, of one solver's graphs, those with a time that lie below its failures on their curve.

    From there on only the easier graphs would have a time, which would flatter the solver. For
    the same reason, a point is left out whole if the solver was never right on one of its graphs.
    """
    failed_at = graphs["value"].where(graphs["has_failed"], np.inf)
    first = failed_at.groupby(graphs["curve"]).transform("min")
    has_miss = graphs["least"].notna().groupby([graphs["curve"], graphs["value"]]).transform("any")
    return graphs[(graphs["value"] < first) & graphs["log"].notna() & ~has_miss]
