"""Runs boiled down to the numbers behind the tables, figures and claims.

A group of runs has a time only if all of them finished. Leaving the slow ones out would flatter it.
"""

import math
from collections.abc import Sequence

import pandas as pd

from vc.algorithms import LOCAL_ALGORITHMS
from vc.study.analysis.intervals import geometric_mean, pooled_ratio, proportion, too_few
from vc.study.analysis.steadiness import timing_floor
from vc.study.config.study import Comparison

TIME_COLUMNS = [
    "runs",
    "mean",
    "median",
    "min",
    "max",
    "disturbed",
    "problem",
    "time_limit",
    "cpus",
]
_PROBLEMS = {
    "timeout": "timed out",
    "out_of_memory": "out of memory",
    "crashed": "crashed",
    "invalid": "invalid cut",
}


def _problem(statuses: pd.Series) -> str:
    return ", ".join(text for status, text in _PROBLEMS.items() if (statuses == status).any())


def cpu_count(cpus: pd.Series) -> int:
    """How many CPU models some runs come from. A skipped run has none."""
    return max(len(set(cpus) - {""}), 1)


def distinct_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """Two experiments can share a run, which counts once when they are pooled."""
    replayed_first = runs.sort_values("replays", ascending=False, kind="stable")
    finished_first = replayed_first.sort_values("status", key=lambda s: s != "ok", kind="stable")
    return finished_first.drop_duplicates(["instance", "algorithm", "seed"]).sort_index()


def is_variant(runs: pd.DataFrame) -> pd.Series:
    return runs["variant_of"].notna() & (runs["algorithm"] != runs["variant_of"])


def distinct_counts(counters: pd.DataFrame) -> pd.DataFrame:
    return counters.drop_duplicates(["instance", "algorithm", "seed", "k", "nu", "edges"])


def times(runs: pd.DataFrame, by: Sequence[str]) -> pd.DataFrame:
    """Steady seconds per algorithm and group."""
    keys = [*dict.fromkeys(by), "algorithm"]
    if runs.empty:
        return pd.DataFrame(columns=[*keys, *TIME_COLUMNS])
    table = runs.groupby(keys, sort=False, dropna=False).agg(
        runs=("seed", "size"),
        **{name: ("steady_seconds", name) for name in ("mean", "median", "min", "max")},
        disturbed=("disturbed", "sum"),
        problem=("status", _problem),
        time_limit=("time_limit", "min"),
        cpus=("cpu", cpu_count),
    )
    table.loc[table["problem"] != "", ["mean", "median", "min", "max"]] = math.nan
    return table.reset_index()


def speedups(runs: pd.DataFrame, comparison: Comparison) -> pd.DataFrame:
    """Per graph, the ratio of median times.

    A time-out gives a bound in `note`, and no ratio. Nor do times from different CPUs give one.
    """
    runs = runs[runs["algorithm"].isin([comparison.algorithm, *comparison.against])]
    cpus = runs.groupby("instance")["cpu"].agg(cpu_count)
    margins = timing_floor(runs).groupby(runs["instance"]).mean() * 2**0.5
    rows = []
    table = times(runs, ["instance", "graph"])
    for (instance, graph), group in table.groupby(["instance", "graph"], sort=False):
        ours = group[group["algorithm"] == comparison.algorithm]
        theirs = group[group["algorithm"].isin(comparison.against)]
        if ours.empty or theirs.empty:
            continue
        seconds, best = ours["median"].iloc[0], theirs["median"].min()
        ratio, note = best / seconds if seconds else math.nan, ""
        if cpus[instance] > 1:
            ratio, note = math.nan, "timed on different CPUs"
        elif math.isnan(seconds):
            note = f"{comparison.algorithm} {ours['problem'].iloc[0]}"
        elif math.isnan(best):
            note = f"{theirs['algorithm'].iloc[0]} {theirs['problem'].iloc[0]}"
            if (theirs["problem"] == "timed out").all():
                note += f": over {theirs['time_limit'].min() / seconds:,.1f}×"
        rows.append((instance, graph, seconds, best, ratio, margins[instance], note))
    columns = ["instance", "graph", "ours", "theirs", "speedup", "margin", "note"]
    return pd.DataFrame(rows, columns=columns)


def mean_speedup(ratios: pd.DataFrame) -> dict[str, float | str]:
    known = ratios[ratios["speedup"] > 0]
    ratio = pooled_ratio(list(map(math.log, known["speedup"])), known["margin"], is_sample=True)
    lack = too_few(ratio, len(known))
    return {
        "geometric mean": ratio.value,
        "95% low": math.nan if lack else ratio.low,
        "95% high": math.nan if lack else ratio.high,
        "worst": known["speedup"].min(),
        "graphs": len(known),
        "graphs left out": len(ratios) - len(known),
        "no interval": lack,
    }


def success_rates(runs: pd.DataFrame, by: Sequence[str]) -> pd.DataFrame:
    """The share of answers that were minimum cuts. An invalid cut counts as a failure."""
    rows = []
    for keys, group in distinct_runs(runs).groupby([*by, "algorithm"], sort=False):
        answered = int((group["optimal"].notna() | (group["status"] == "invalid")).sum())
        if answered or (group["status"] != "ok").any():  # else it gives no cuts at all
            optimal = int(group["optimal"].sum())
            percent = [100 * share for share in proportion(optimal, answered)]
            rows.append((*keys, answered, optimal, *percent, len(group) - answered))
    names = ["answers", "optimal", "percent", "95% low", "95% high", "unfinished"]
    return pd.DataFrame(rows, columns=[*by, "algorithm", *names])


def tradeoffs(runs: pd.DataFrame) -> pd.DataFrame:
    """Per solver, its success rate and the geometric mean over graphs of its mean time."""
    per_graph = times(runs, ["instance"]).astype({"mean": float})
    seconds = per_graph.groupby("algorithm")["mean"].agg(
        lambda means: geometric_mean(means).value if (means > 0).all() else math.nan
    )
    rates = success_rates(runs, [])
    return rates.assign(seconds=rates["algorithm"].map(seconds).astype(float))


def performance_profile(runs: pd.DataFrame, cost: str) -> pd.DataFrame:
    """Per solver, the percentage of problems that it solves within each ratio of the least cost.

    A problem is a graph with a seed. Only a minimum cut solves it, and one that none solves counts.
    """
    runs = distinct_runs(runs).astype({cost: float})
    has_failed = runs["status"] != "ok"
    competes = (runs["cut_size"].notna() & runs[cost].notna()) | has_failed
    runs = runs[runs["algorithm"].isin(runs.loc[competes, "algorithm"])]
    costs, problems = runs[cost].where(runs["optimal"].fillna(False)), ["instance", "seed"]
    least = costs.groupby([runs[key] for key in problems]).transform("min")
    ratios, count = (costs / least).mask(costs == least, 1), len(runs.drop_duplicates(problems))
    rows = [
        (solver, ratio, 100 * (own <= ratio).sum() / count)
        for solver, own in ratios.groupby(runs["algorithm"], sort=False)
        for ratio in sorted({1.0, *own[own < math.inf]})
    ]
    return pd.DataFrame(rows, columns=["algorithm", "ratio", "percent"])


def search_costs(counters: pd.DataFrame) -> pd.DataFrame:
    """Per local search and over νk, in each graph's last round with k ≤ κ.

    No cut can end a search early in that round. As in the paper, ν includes the factor of 2 or 3.
    """
    rounds = counters[(counters["status"] == "ok") & (counters["k"] <= counters["kappa"])]
    rounds = rounds[rounds["k"] == rounds.groupby("instance")["k"].transform("max")].copy()
    costs = ["edges", "distinct_edges", "distinct_vertices"]
    for cost in costs:
        rounds[cost] = rounds[cost] / (rounds["searches"] * rounds["scaled_nu"] * rounds["k"])
    spread = {f"{cost}_{end}": (cost, end) for cost in costs for end in ("min", "max")}
    table = rounds.groupby(["graph", "k", "algorithm", "nu", "scaled_nu"], sort=False).agg(
        searches=("searches", "sum"), **{cost: (cost, "mean") for cost in costs}, **spread
    )
    return table.reset_index()


def time_shares(runs: pd.DataFrame, by: Sequence[str]) -> pd.DataFrame:
    """The percentage of time in flows, in local searches and elsewhere."""
    rows = []
    local = runs[runs["variant_of"].isin(LOCAL_ALGORITHMS)]
    for keys, group in local.groupby([*by, "algorithm"], sort=False):
        problem = _problem(group["status"])
        total = math.nan if problem else group["seconds"].sum() / 100
        flows, searches = (group[part].sum() / total for part in ("flow_seconds", "local_seconds"))
        each = 100 * group["local_seconds"] / group["seconds"]
        spread = (math.nan, math.nan) if problem else (each.min(), each.max())
        rows.append((*keys, searches, flows, 100 - flows - searches, *spread, problem))
    names = ["local searches", "flows", "rest", "local min", "local max", "problem"]
    return pd.DataFrame(rows, columns=[*by, "algorithm", *names])
