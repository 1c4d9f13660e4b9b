"""The runs that bear on the paper, as a mean steady time for each algorithm on each graph.

Times and ratios are logarithms here. Each has the `margin` of its 95% interval, and the `floor`
below which no number of seeds brings that margin.
"""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd

from vc.generators.sizes import FORESTS, HYPERBOLIC_DEGREE, HYPERBOLIC_EXPONENT
from vc.study.analysis import summaries
from vc.study.analysis.intervals import Estimate, pooled_ratio, student_factor
from vc.study.analysis.steadiness import size_class, timing_floor

FAMILIES = {"planted": "planted", "hyperbolic": "hyperbolic", "snap": "real"}
FAST = ("local1+", "local2+")
LOCAL = ("local1", *FAST)
ALL_FOUR = (*LOCAL, "hrg")
POINT = ["family", "n", "kappa", "side"]  # of the paper's grid, which has several graphs at each

_USUAL = [
    ("planted", "forests", (FORESTS, 64)),  # the authors' largest graphs have 64
    ("hyperbolic", "degree", (HYPERBOLIC_DEGREE,)),
    ("hyperbolic", "exponent", (HYPERBOLIC_EXPONENT,)),
]
_ASSUMED_SCATTER = 0.25  # between seeds, where a study has too few to show it
_ENOUGH_SEEDS = 5
_TIMES = ("seconds", "flow_seconds", "local_seconds")
_GRAPH = ["graph", "family", "n", "kappa", "side", "cpu"]


class Evidence(NamedTuple):
    runs: pd.DataFrame
    counters: pd.DataFrame
    points: pd.DataFrame  # one row per graph and algorithm; `log` is NaN if a run did not finish


def _of_the_paper(table: pd.DataFrame) -> pd.DataFrame:
    """Its families, connected, undirected and untransformed. Its cores have 1 < κ < δ."""
    is_papers = table["family"].isin(FAMILIES) & (table["transform"] == "none")
    for family, column, values in _USUAL:
        if column in table:
            is_usual = table[column].isna() | table[column].isin(values)
            is_papers &= (table["family"] != family) | is_usual
    is_core = table["core"].notna() & table["kappa"].between(2, table["min_degree"] - 1)
    is_papers &= ((table["family"] != "snap") | is_core) & (table["kappa"] > 0)
    return table[is_papers & ~table["directed"].astype(bool)]


def _margins(points: pd.DataFrame) -> list[float]:
    """A graph with few seeds takes the scatter of its algorithm on like graphs of its family."""
    freedom = (points["runs"] - 1).where(points["log"].notna(), 0)
    own = (points["std"] / points["seconds"]).fillna(0)
    sums = pd.DataFrame({"squares": own**2 * freedom, "freedom": freedom})
    kin = [points["algorithm"], points["family"]]
    like = sums.groupby([*kin, size_class(points["n"])], observed=True).transform("sum")
    like = like.where(like["freedom"] >= _ENOUGH_SEEDS - 1, sums.groupby(kin).transform("sum"))
    squares, shared = like["squares"], like["freedom"]
    margins = []
    for row, runs in points["runs"].items():
        if runs >= _ENOUGH_SEEDS:
            each = student_factor(runs - 1) * own[row]
        elif shared[row] >= _ENOUGH_SEEDS - 1:
            each = student_factor(shared[row]) * math.sqrt(squares[row] / shared[row])
        else:
            each = 2 * _ASSUMED_SCATTER
        margins.append(math.hypot(each / math.sqrt(runs), points["floor"][row]))
    return margins


def _points(runs: pd.DataFrame) -> pd.DataFrame:
    runs = runs[runs["algorithm"].isin(ALL_FOUR) & runs["unfair_time"].isna()]
    runs = runs[runs.groupby("instance")["cpu"].transform(summaries.cpu_count) == 1]
    steadying = runs["steady_seconds"] / runs["seconds"]
    runs = runs.assign(
        floor=timing_floor(runs), **{name: runs[name] * steadying for name in _TIMES}
    )
    points = runs.groupby(["instance", "algorithm"], sort=False).agg(
        **{name: (name, "first") for name in _GRAPH},
        **{name: (name, "mean") for name in (*_TIMES, "floor")},
        std=("seconds", "std"),
        runs=("seed", "size"),
        finished=("status", lambda statuses: (statuses == "ok").all()),
        timed_out=("status", lambda statuses: statuses.iloc[0] in ("timeout", "given_up")),
        time_limit=("time_limit", "min"),
    )
    points = points.reset_index().astype({"finished": bool, "timed_out": bool, "side": float})
    points["log"] = np.log(points["seconds"].where(points["finished"]))
    return points.assign(margin=_margins(points))


def gather(runs: pd.DataFrame, counters: pd.DataFrame) -> Evidence:
    """A graph whose runs come from different CPUs gives no times."""
    runs = summaries.distinct_runs(_of_the_paper(runs))
    counters = summaries.distinct_counts(_of_the_paper(counters))
    return Evidence(runs, counters, _points(runs))


def planted(table: pd.DataFrame) -> pd.DataFrame:
    """The paper's usual planted graphs, with |L| = 5."""
    return table[(table["family"] == "planted") & (table["side"] == 5)]


def quotients(pairs: pd.DataFrame) -> pd.DataFrame:
    """Of joined points: the time on the left over the one whose columns end in _under."""
    errors = {
        name: np.hypot(pairs[name].astype(float), pairs[f"{name}_under"].astype(float))
        for name in ("margin", "floor")
    }
    return pairs.assign(log=pairs["log"] - pairs["log_under"], **errors)


def ratios(points: pd.DataFrame, over: str, under: str) -> pd.DataFrame:
    """One algorithm's time over another's, on each graph that has both."""
    top, bottom = (points[points["algorithm"] == name] for name in (over, under))
    return quotients(top.merge(bottom, on="instance", suffixes=("", "_under")))


def ratios_with_limits(points: pd.DataFrame, over: str, under: str) -> pd.DataFrame:
    """Ratios in which a time-out stands at its limit, so that it counts as the slower.

    So does a solver that was given up, or it would gain by that.
    """
    limited = points["log"].mask(points["timed_out"], np.log(points["time_limit"].astype(float)))
    rows = ratios(points.assign(log=limited), over, under).dropna(subset="log")
    return rows[~(rows["timed_out"] & rows["timed_out_under"])]


def pooled(rows: pd.DataFrame, *, is_sample: bool) -> Estimate:
    """Over the graphs on which all runs finished."""
    rows = rows.dropna(subset="log")
    return pooled_ratio(rows["log"], rows["margin"], is_sample=is_sample)


def over_twins(twins: pd.DataFrame, others: pd.DataFrame, within: float) -> pd.DataFrame:
    """For each of `others`: the time on the `twins` of about its n and κ, over its own."""
    twins = twins.dropna(subset="log")
    pairs = twins.merge(others, on=["algorithm", "cpu"], suffixes=("", "_under"))
    for size in ("n", "kappa"):
        pairs = pairs[(pairs[size] / pairs[f"{size}_under"]).between(1 / within, within)]
    rows = pairs.groupby("instance_under", as_index=False).agg(
        log=("log", "mean"),
        margin=("margin", lambda margins: math.hypot(*margins) / len(margins)),
        **{name: (name, "first") for name in ("log_under", "margin_under", "floor", "floor_under")},
        runs=("runs_under", "first"),
    )
    return quotients(rows).rename(columns={"instance_under": "instance"})
