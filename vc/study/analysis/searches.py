"""What the local searches cost: their edges, and their share of a local algorithm's time."""

import math
from collections.abc import Sequence

import pandas as pd

from vc.algorithms import LOCAL_ALGORITHMS
from vc.study import outcomes
from vc.study.analysis.summary import PARTIAL, summarise


def distinct_counts(counters: pd.DataFrame) -> pd.DataFrame:
    return counters.drop_duplicates(["instance", "algorithm", "seed", "k", "nu", "edges"])


def search_costs(counters: pd.DataFrame) -> pd.DataFrame:
    """Give the cost of one local search over νk, in each graph's last round with k ≤ κ.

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
    table, missing = table.reset_index(), counters[counters["outcome"] == outcomes.MISSING]
    lacking = set(zip(missing["graph"], missing["algorithm"], strict=True))
    points = zip(table["graph"], table["algorithm"], strict=True)
    return table.assign(marks=[PARTIAL if point in lacking else "" for point in points])


def time_shares(runs: pd.DataFrame, by: Sequence[str]) -> pd.DataFrame:
    """Give the percentage of the time in local searches, in flows and elsewhere."""
    local, keys = runs[runs["variant_of"].isin(LOCAL_ALGORITHMS)], [*by, "algorithm"]
    local = local.assign(share=100 * local["local_seconds"] / local["seconds"])
    whole, searches, flows, each = (
        summarise(local, by, as_paper=True, column=column)
        for column in ("seconds", "local_seconds", "flow_seconds", "share")
    )
    total = whole["mean"].where(whole["mean"] > 0, math.nan) / 100
    shares = {"local searches": searches["mean"] / total, "flows": flows["mean"] / total}
    shares["rest"] = 100 - shares["flows"] - shares["local searches"]
    shares |= {"local min": each["min"], "local max": each["max"]}
    table = whole[keys].assign(**shares).join(whole[["problem", "wrong", "marks"]])
    return table[whole["runs"] > 0]
