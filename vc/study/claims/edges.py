"""Edges per local search (the paper's Section 5.5).

These counts are means over thousands of searches, and do not depend on the machine. The volumes ν
of one graph are not independent, so each graph gives one value.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from vc.study.analysis.intervals import geometric_mean
from vc.study.analysis.searches import search_costs
from vc.study.claims.evidence import FAST, LOCAL, Evidence, planted
from vc.study.claims.judging import (
    MUCH,
    SLIGHTLY,
    Claim,
    Range,
    Words,
    about,
    claim,
    more_of,
    shown,
)
from vc.study.claims.key_findings import KeyFinding
from vc.support.words import counted

_NEEDS = "the plot 'edges' on planted graphs with n ≥ 2000 and κ = 8, 16 or 32"
# The paper tells "doubles" from "around 1.5", so their ranges meet halfway.
_DOUBLES, _HALF_AGAIN = Range(1.75, 2.25), Range(1.25, 1.75)
_RISES = Range(1.05)
_THEIRS = "At ν = 32, 256 and 2048, the authors' JEA2021 programs with the paper's budgets give {}."
_THEIR_GROWTH = {
    "local1": "1.5, 1.8 and 1.9",
    "local1+": "1.3, 1.9 and 1.9",
    "local2+": "0.5, 1.0 and 1.7",
}


def _costs(counters: pd.DataFrame) -> pd.DataFrame:
    """A row for each graph, solver and ν. `edges` is divided by νk, and `count` is not."""
    counters = planted(counters)
    counters = counters[(counters["n"] >= 2000) & counters["kappa"].isin([8, 16, 32])]
    costs = search_costs(counters.assign(graph=counters["instance"]))
    sizes = counters.drop_duplicates("instance").set_index("instance")["n"]
    costs = costs.rename(columns={"graph": "instance"})
    count = costs["edges"] * costs["scaled_nu"] * costs["k"]
    costs = costs.astype({"nu": float, "edges": float})
    return costs.assign(n=costs["instance"].map(sizes), count=count)[costs["edges"] > 0]


def _paired(costs: pd.DataFrame, over: str, under: str) -> pd.DataFrame:
    top, bottom = (costs[costs["algorithm"] == name] for name in (over, under))
    pairs = top.merge(bottom, on=["instance", "nu"], suffixes=("", "_under"))
    return pairs.assign(ratio=pairs["count"] / pairs["count_under"])


def _over_graphs(words: Words, rows: pd.DataFrame, why: str = "") -> Claim:
    """Judge the geometric mean of `ratio`, taken within each graph first."""
    ratios = [geometric_mean(own).value for _, own in rows.groupby("instance")["ratio"]]
    estimate = geometric_mean(ratios)
    ours = f"{shown(estimate)}, {counted(len(ratios), 'graph')}"
    to_settle = more_of(estimate, words.agrees, len(ratios), "such graph")
    return claim(words, estimate, ours, rows, to_settle, why)


def _at_both_ends(rows: pd.DataFrame) -> str:
    by_volume = rows.sort_values("nu").groupby("instance")["ratio"]
    least, most = (geometric_mean(end).value for end in (by_volume.first(), by_volume.last()))
    return f"The ratio is {least:.1f} at the least ν, and {most:.1f} at the greatest."


def _fewer(costs: pd.DataFrame) -> Iterator[Claim]:
    for name in FAST:
        text = f"Edges of Local1 over {name.capitalize()}, at the ν where they are closest"
        paper = "more by a large factor, for any ν"
        closest = _paired(costs, "local1", name).sort_values("ratio").drop_duplicates("instance")
        yield _over_graphs(Words(text, paper, MUCH, _NEEDS, KeyFinding.FEWER_EDGES, name), closest)
    theirs = "The authors' programs differ too. " + _THEIRS.format("5.3, 5.8 and 1.5 for k = 16")
    text, paper = "Edges of Local1+ over Local2+", "Local2+ scans slightly fewer"
    words = Words(text, paper, SLIGHTLY, _NEEDS, KeyFinding.FEWEST_EDGES, "local2+", theirs)
    rows = _paired(costs, *FAST)
    yield _over_graphs(words, rows, _at_both_ends(rows))


def _growth_with_k(costs: pd.DataFrame) -> Iterator[Claim]:
    for name in LOCAL:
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
        theirs = _THEIRS.format(_THEIR_GROWTH[name])
        words = Words(text, paper, agrees, f"{_NEEDS}: two of those at one n", theirs=theirs)
        yield _over_graphs(words, rows, _at_both_ends(rows))


def _growth_with_volume(costs: pd.DataFrame) -> Iterator[Claim]:
    for name in LOCAL:
        rises = [
            (instance, 10 ** np.polyfit(np.log(own["nu"]), np.log(own["edges"]), 1)[0])
            for instance, own in costs[costs["algorithm"] == name].groupby("instance")
            if len(own) > 1
        ]
        text = f"Growth of {name.capitalize()}'s edges over νk for ten times the ν"
        theirs = "The counts of the authors' JEA2021 programs do rise."
        words = Words(text, "higher for high ν", _RISES, _NEEDS, theirs=theirs)
        yield _over_graphs(words, pd.DataFrame(rises, columns=["instance", "ratio"]))

    own = costs[costs["algorithm"] == "local1"]
    rows = own.sort_values("nu").drop_duplicates("instance", keep="last")
    text = "Local1's edges in one round over νk, at the greatest ν"
    words = Words(text, "converges to νk / 2", about(0.5), _NEEDS)
    yield _over_graphs(words, rows.assign(ratio=rows["edges"] / rows["k"]))


def claims(evidence: Evidence) -> Iterator[Claim]:
    costs = _costs(evidence.counters)
    yield from _fewer(costs)
    yield from _growth_with_k(costs)
    yield from _growth_with_volume(costs)
