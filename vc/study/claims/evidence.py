"""The runs that bear on the paper, as a mean steady time for each algorithm on each graph.

Times and ratios are logarithms here. Each has the `margin` of its 95% interval, and the `floor`
below which no number of seeds brings that margin.
"""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd

from vc.generators.sizes import FORESTS, HYPERBOLIC_DEGREE, HYPERBOLIC_EXPONENT
from vc.study import outcomes
from vc.study.analysis.intervals import Estimate, pooled_ratio, student_factor
from vc.study.analysis.searches import distinct_counts
from vc.study.analysis.steadiness import FLOOR, size_class
from vc.study.analysis.summary import distinct_runs, summarise, time_or_bound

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
_GRAPH = ["instance", "graph", "family", "n", "kappa", "side"]


class Evidence(NamedTuple):
    runs: pd.DataFrame
    counters: pd.DataFrame
    points: pd.DataFrame  # one row per graph and algorithm; `log` is NaN if a run did not finish


def of_the_paper(table: pd.DataFrame) -> pd.DataFrame:
    """Keep the runs on graphs like the paper's, with the solvers' names as text.

    Those are connected, undirected and untransformed. Its cores have 1 < κ < δ.
    """
    table = table[table["outcome"] != outcomes.MISSING]
    table = table.astype({"n": int, "kappa": int})
    table = table.assign(algorithm=table["algorithm"].map(str))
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
    runs = runs[runs["algorithm"].isin(ALL_FOUR)]
    cpus = runs["cpu"].where(runs["cpu"] != "").groupby(runs["instance"]).transform("nunique")
    runs = runs[cpus <= 1]
    points = summarise(runs, _GRAPH, as_paper=True)
    for part in ("flow_seconds", "local_seconds"):
        steady = runs.assign(part=runs[part] * runs["steady_seconds"] / runs["seconds"])
        points[part] = summarise(steady, _GRAPH, as_paper=True, column="part")["mean"]
    points = points[points["unfair"] == 0].astype({"side": float})
    points = points.assign(
        seconds=points["mean"],
        floor=points[FLOOR].fillna(0),
        log=np.log(points["mean"]),
        timed_out=points[outcomes.TIMEOUT] + points[outcomes.GIVEN_UP] > 0,
        least=np.log(time_or_bound(points).astype(float)),
    )
    return points.assign(margin=_margins(points))


def gather(runs: pd.DataFrame, counters: pd.DataFrame) -> Evidence:
    """Choose and sum up the runs. A graph whose runs come from different CPUs gives no times."""
    runs = distinct_runs(of_the_paper(runs))
    return Evidence(runs, distinct_counts(of_the_paper(counters)), _points(runs))


def planted(table: pd.DataFrame) -> pd.DataFrame:
    """The paper's usual planted graphs, with |L| = 5."""
    return table[(table["family"] == "planted") & (table["side"] == 5)]


def quotients(pairs: pd.DataFrame) -> pd.DataFrame:
    """Divide the times of joined points by those in the columns that end in _under."""
    errors = {
        name: np.hypot(pairs[name].astype(float), pairs[f"{name}_under"].astype(float))
        for name in ("margin", "floor")
    }
    return pairs.assign(log=pairs["log"] - pairs["log_under"], **errors)


def ratios(points: pd.DataFrame, over: str, under: str) -> pd.DataFrame:
    """Divide one algorithm's time by another's, on each graph that has both."""
    top, bottom = (points[points["algorithm"] == name] for name in (over, under))
    return quotients(top.merge(bottom, on="instance", suffixes=("", "_under")))


def ratios_with_limits(points: pd.DataFrame, over: str, under: str) -> pd.DataFrame:
    """Give ratios in which a time-out counts with its bound, and never as the faster.

    A solver that was given up counts with the time limit, or it would gain by that.
    """
    limited = points["log"].mask(points["timed_out"], points["least"])
    rows = ratios(points.assign(log=limited), over, under).dropna(subset="log")
    rows = rows[~(rows["timed_out"] & rows["timed_out_under"])]
    is_unsettled = np.where(rows["log"] < 0, rows["timed_out"], rows["timed_out_under"])
    return rows.assign(log=rows["log"].mask(is_unsettled, 0))


def pooled(rows: pd.DataFrame, *, is_sample: bool) -> Estimate:
    """Pool a ratio over the graphs on which all runs finished."""
    rows = rows.dropna(subset="log")
    return pooled_ratio(rows["log"], rows["margin"], is_sample=is_sample)


def over_twins(twins: pd.DataFrame, others: pd.DataFrame, within: float) -> pd.DataFrame:
    """Divide the time on the `twins` of about its n and κ by that on each of the `others`."""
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
