"""Edges per local search, divided by νk (the paper's Section 5.5).

These counts are means over thousands of searches, and do not depend on the machine. Each volume ν
on each graph is one point, as in the paper's figure.
"""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from vc.study.analysis import summaries
from vc.study.analysis.claims.evidence import FAST, Evidence, planted
from vc.study.analysis.claims.judging import (
    MUCH,
    SLIGHTLY,
    Claim,
    Range,
    Words,
    claim,
    more_of,
    shown,
)
from vc.study.analysis.intervals import Estimate, common_slope, geometric_mean
from vc.support.words import counted

_NEEDS = "the plot 'edges' on planted graphs with n ≥ 2000 and κ = 8, 16 or 32"
# The paper tells "doubles" from "around 1.5", so their ranges meet halfway.
_DOUBLES, _HALF_AGAIN = Range(1.75, 2.25), Range(1.25, 1.75)
_RISES = Range(1.05)
_CHARGED = "charge_source=true"


def _costs(counters: pd.DataFrame) -> pd.DataFrame:
    """A row for each graph, solver and ν. A variant that only charges the source is included."""
    counters = planted(counters)
    counters = counters[(counters["n"] >= 2000) & counters["kappa"].isin([8, 16, 32])]
    costs = summaries.search_costs(counters.assign(graph=counters["instance"]))
    sizes = counters.drop_duplicates("instance").set_index("instance")["n"]
    costs = costs.rename(columns={"graph": "instance"})
    return costs.assign(n=costs["instance"].map(sizes))[costs["edges"] > 0]


def _paired(costs: pd.DataFrame, over: str, under: str) -> pd.DataFrame:
    top, bottom = (costs[costs["algorithm"] == name] for name in (over, under))
    pairs = top.merge(bottom, on=["instance", "nu"], suffixes=("", "_under"))
    return pairs.assign(ratio=pairs["edges"] / pairs["edges_under"])


def _mean_claim(words: Words, rows: pd.DataFrame, why: str = "") -> Claim:
    estimate = geometric_mean(rows["ratio"])
    ours = f"{shown(estimate)}, {counted(len(rows), 'point')}"
    to_settle = more_of(estimate, words.agrees, rows["instance"].nunique(), "such graph")
    return claim(words, estimate, ours, rows, to_settle, why)


def _at_both_ends(rows: pd.DataFrame) -> str:
    by_volume = rows.sort_values("nu").groupby("instance")["ratio"]
    least, most = (geometric_mean(end).value for end in (by_volume.first(), by_volume.last()))
    return f"The ratio is {least:.1f} at the least ν, and {most:.1f} at the greatest."


def _fewer(costs: pd.DataFrame) -> Iterator[Claim]:
    for name in FAST:
        rows = _paired(costs, "local1", name)
        least = rows["ratio"].min()
        text = f"Edges of Local1 over {name.capitalize()}, at the ν where they are closest"
        words = Words(text, "more by a large factor, for any ν", MUCH, _NEEDS)
        ours = f"{least:.1f}×, the least of {counted(len(rows), 'point')}"
        yield claim(words, Estimate(least, least, least), ours, rows, "")
    rows = _paired(costs, *FAST)
    words = Words("Edges of Local1+ over Local2+", "Local2+ scans slightly fewer", SLIGHTLY, _NEEDS)
    yield _mean_claim(words, rows, _at_both_ends(rows))


def _growth_with_k(costs: pd.DataFrame) -> Iterator[Claim]:
    for name in ("local1", *FAST):
        own = costs[costs["algorithm"] == name]
        halved = own.groupby(["n", "k", "nu"], as_index=False)["edges"].mean()
        rows = own.merge(
            halved.assign(k=2 * halved["k"]), on=["n", "k", "nu"], suffixes=("", "_half")
        )
        rows["ratio"] = rows["edges"] / rows["edges_half"]
        paper, agrees = (
            ("by around 1.5", _HALF_AGAIN) if name == "local2+" else ("doubles", _DOUBLES)
        )
        text = f"Growth of {name.capitalize()}'s edges over νk when k doubles"
        words = Words(text, paper, agrees, f"{_NEEDS}: two of those at one n")
        yield _mean_claim(words, rows, _at_both_ends(rows))


def _per_tenfold_volume(rows: pd.DataFrame) -> Estimate:
    series = [
        (np.log10(group["nu"].to_numpy(float)), np.log(group["edges"].to_numpy(float)))
        for _, group in rows.groupby("instance")
    ]
    return Estimate(*map(math.exp, common_slope(series)))


def _growth_with_volume(costs: pd.DataFrame, counters: pd.DataFrame) -> Iterator[Claim]:
    for name in ("local1", *FAST):
        rows = costs[costs["algorithm"] == name]
        rise = _per_tenfold_volume(rows)
        why = "Local1 scans (k + 1) / 2 budgets whatever ν is." if name == "local1" else ""
        is_charged = (counters["variant_of"] == name) & (counters["options"] == _CHARGED)
        charged = costs[costs["algorithm"].isin(counters.loc[is_charged, "algorithm"])]
        if not charged.empty:
            why += f" With charge_source, the rise is {shown(_per_tenfold_volume(charged))}."
        text = f"Growth of {name.capitalize()}'s edges over νk for ten times the ν"
        ours = f"{shown(rise)}, {counted(len(rows), 'point')}"
        to_settle = more_of(rise, _RISES, rows["instance"].nunique(), "such graph")
        words = Words(text, "higher for high ν", _RISES, _NEEDS)
        yield claim(words, rise, ours, rows, to_settle, why.strip())


def claims(evidence: Evidence) -> Iterator[Claim]:
    costs = _costs(evidence.counters)
    yield from _fewer(costs)
    yield from _growth_with_k(costs)
    yield from _growth_with_volume(costs, evidence.counters)
