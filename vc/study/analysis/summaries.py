"""Runs boiled down to the numbers behind the tables, figures and claims.

A group of runs has a time only if all of them finished. Leaving the slow ones out would flatter it.
A time means nothing without its answer, so each comes with its counts of right and missed runs.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import pandas as pd

from vc.algorithms import LOCAL_ALGORITHMS
from vc.study.analysis.intervals import geometric_mean, pooled_ratio, proportion, too_few
from vc.study.analysis.missing import LACKS_RUNS
from vc.study.analysis.steadiness import timing_floor
from vc.study.config.study import Comparison
from vc.study.names import SolverName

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
    "right",
    "missed",
    "unfair",
]
_TALLIES = ["our runs", "our right", "their runs", "their right"]
_PROBLEMS = {
    "timeout": "timed out",
    "out_of_memory": "out of memory",
    "crashed": "crashed",
    "invalid": "invalid cut",
    "given_up": "given up",
}


def _problem(statuses: pd.Series) -> str:
    found = set(statuses)
    return ", ".join(text for status, text in _PROBLEMS.items() if status in found)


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


def is_right(runs: pd.DataFrame) -> pd.Series:
    return runs["optimal"].astype("boolean").fillna(False).astype(bool)


def has_missed(runs: pd.DataFrame) -> pd.Series:
    """Tell which runs gave an answer that is not a minimum cut."""
    return (runs["optimal"].notna() & ~is_right(runs)) | (runs["status"] == "invalid")


def is_never_right(cells: pd.DataFrame) -> pd.Series:
    """Tell which rows of `times` have answers, all of them wrong."""
    return (cells["missed"] > 0) & (cells["right"] == 0)


def distinct_counts(counters: pd.DataFrame) -> pd.DataFrame:
    return counters.drop_duplicates(["instance", "algorithm", "seed", "k", "nu", "edges"])


def times(runs: pd.DataFrame, by: Sequence[str]) -> pd.DataFrame:
    """Steady seconds per algorithm and group."""
    keys = [*dict.fromkeys(by), "algorithm"]
    if runs.empty:
        return pd.DataFrame(columns=[*keys, *TIME_COLUMNS])
    runs = runs.assign(is_right=is_right(runs), has_missed=has_missed(runs))
    lacks = {LACKS_RUNS: (LACKS_RUNS, "any")} if LACKS_RUNS in runs else {}
    table = runs.groupby(keys, sort=False, dropna=False, observed=True).agg(
        runs=("seed", "size"),
        **{name: ("steady_seconds", name) for name in ("mean", "median", "min", "max")},
        disturbed=("disturbed", "sum"),
        problem=("status", _problem),
        time_limit=("time_limit", "min"),
        cpus=("cpu", cpu_count),
        right=("is_right", "sum"),
        missed=("has_missed", "sum"),
        unfair=("unfair_time", "count"),
        **lacks,
    )
    table.loc[table["problem"] != "", ["mean", "median", "min", "max"]] = math.nan
    return table.reset_index()


def times_when_right(runs: pd.DataFrame, by: Sequence[str]) -> pd.DataFrame:
    """As `times`, but the median is of the runs that did not miss, if there are any.

    A solver that gives up early in most runs would otherwise have the median time of giving up.
    """
    keys, table = [*by, "algorithm"], times(runs, by)
    medians = runs[~has_missed(runs)].groupby(keys)["steady_seconds"].median()
    when_right = table.join(medians, on=keys)["steady_seconds"] if len(table) else table["median"]
    table["median"] = when_right.where(table["median"].notna()).fillna(table["median"])
    return table


def _why_no_time(cell: dict[str, Any]) -> str:
    """Say why a row of `times` cannot enter a speed-up, or nothing if it can."""
    if cell["problem"]:
        return f"{cell['algorithm']} {cell['problem']}"
    if cell["missed"] and not cell["right"]:
        return f"{cell['algorithm']} was never right"
    return f"{cell['algorithm']} has no fair time" if cell["unfair"] else ""


def _speedup(ours: dict[str, Any], rivals: list[dict[str, Any]]) -> dict[str, Any]:
    """Set a solver against the fastest rival that counts, on one graph."""
    usable = [rival for rival in rivals if not _why_no_time(rival)]
    theirs = min(usable, key=lambda rival: rival["median"], default=rivals[0])
    note = _why_no_time(ours) or _why_no_time(theirs)
    is_bounded = all(rival["problem"] == "timed out" for rival in rivals)
    bound = math.nan
    if is_bounded and ours["median"] and not _why_no_time(ours):
        bound = min(rival["time_limit"] for rival in rivals) / ours["median"]
        note += f": over {bound:,.1f}×"
    row = {"ours": ours["median"], "theirs": theirs["median"], "note": note, "at least": bound}
    row["speedup"] = theirs["median"] / ours["median"] if ours["median"] and not note else math.nan
    for side, cell in (("our", ours), ("their", theirs)):
        gives_cuts = cell["right"] or cell["missed"] or cell["problem"]
        row[f"{side} runs"], row[f"{side} right"] = cell["runs"] if gives_cuts else 0, cell["right"]
    return row


def success_percent(ratios: pd.DataFrame, side: str) -> pd.Series:
    """Give "our" or "their" share of minimum cuts, in each row of `speedups` or their sum."""
    return 100 * ratios[f"{side} right"] / ratios[f"{side} runs"].where(ratios[f"{side} runs"] > 0)


def speedups(runs: pd.DataFrame, comparison: Comparison) -> pd.DataFrame:
    """Give the ratio of the right runs' median times on each graph, and how many were right.

    There is no ratio where a side did not finish, was never right or has no fair time, nor for
    times from different CPUs. `note` then says why, and gives a bound after a time-out.
    """
    runs = runs[runs["algorithm"].isin([comparison.algorithm, *comparison.against])]
    cpus = runs.groupby("instance")["cpu"].agg(cpu_count)
    margins = timing_floor(runs).groupby(runs["instance"]).mean() * 2**0.5
    rows, by_graph = [], defaultdict(list)
    for cell in times_when_right(runs, ["instance", "graph"]).to_dict("records"):
        by_graph[cell["instance"], cell["graph"]].append(cell)
    for (instance, graph), cells in by_graph.items():
        ours = [cell for cell in cells if cell["algorithm"] == comparison.algorithm]
        theirs = [cell for cell in cells if cell["algorithm"] in comparison.against]
        if not (ours and theirs):
            continue
        row = _speedup(ours[0], theirs)
        if cpus[instance] > 1:
            row |= {"speedup": math.nan, "at least": math.nan, "note": "timed on different CPUs"}
        rows.append({"instance": instance, "graph": graph, "margin": margins[instance], **row})
    columns = ["instance", "graph", "ours", "theirs", "speedup", "at least", "margin", "note"]
    return pd.DataFrame(rows, columns=[*columns, *_TALLIES])


def mean_speedup(ratios: pd.DataFrame) -> dict[str, float | str]:
    known = ratios[ratios["speedup"] > 0]
    ratio = pooled_ratio(list(map(math.log, known["speedup"])), known["margin"], is_sample=True)
    lack, total = too_few(ratio, len(known)), ratios[_TALLIES].sum().to_frame().T
    return {
        "geometric mean": ratio.value,
        "95% low": math.nan if lack else ratio.low,
        "95% high": math.nan if lack else ratio.high,
        "worst": known["speedup"].min(),
        "graphs": len(known),
        "graphs left out": len(ratios) - len(known),
        "no interval": lack,
        "our success (%)": success_percent(total, "our").iloc[0],
        "their success (%)": success_percent(total, "their").iloc[0],
    }


def success_rates(runs: pd.DataFrame, by: Sequence[str]) -> pd.DataFrame:
    """Give the share of all runs that found a minimum cut. One that did not finish found none."""
    rows = []
    for keys, group in distinct_runs(runs).groupby([*by, "algorithm"], sort=False):
        optimal = int(is_right(group).sum())
        answered = optimal + int(has_missed(group).sum())
        unfinished = int((~group["status"].isin(["ok", "invalid"])).sum())
        if count := answered + unfinished:  # else it gives no cuts at all
            percent = [100 * share for share in proportion(optimal, count)]
            rows.append((*keys, answered, optimal, *percent, unfinished, count))
    names = ["answers", "optimal", "percent", "95% low", "95% high", "unfinished", "runs"]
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
    competes = (runs["optimal"].notna() & runs[cost].notna()) | has_failed
    runs = runs[runs["algorithm"].isin(runs.loc[competes, "algorithm"])]
    # The solvers of studies that are set side by side do not compete with each other.
    runs = runs.assign(study=[SolverName.of(name).study for name in runs["algorithm"]])
    if LACKS_RUNS in runs:  # a problem counts once every solver has had its turn at it
        entrants = runs.groupby(["study", "instance", "seed"])["algorithm"].transform("size")
        runs = runs[entrants == entrants.groupby(runs["study"]).transform("max")]
    is_fair = runs["unfair_time"].isna() | (not cost.endswith("seconds"))
    costs, problems = runs[cost].where(is_right(runs) & is_fair), ["study", "instance", "seed"]
    least = costs.groupby([runs[key] for key in problems]).transform("min")
    ratios = (costs / least).mask(costs == least, 1)
    counts = runs.drop_duplicates(problems)["study"].value_counts()
    rows = [
        (solver, ratio, 100 * (own <= ratio).sum() / counts[SolverName.of(solver).study])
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
        problem, missed = _problem(group["status"]), int(has_missed(group).sum())
        total = math.nan if problem else group["seconds"].sum() / 100
        flows, searches = (group[part].sum() / total for part in ("flow_seconds", "local_seconds"))
        each = 100 * group["local_seconds"] / group["seconds"]
        spread = (math.nan, math.nan) if problem else (each.min(), each.max())
        rows.append((*keys, searches, flows, 100 - flows - searches, *spread, problem, missed))
    names = ["local searches", "flows", "rest", "local min", "local max", "problem", "missed"]
    return pd.DataFrame(rows, columns=[*by, "algorithm", *names])
