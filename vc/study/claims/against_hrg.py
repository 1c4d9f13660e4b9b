"""The local algorithms against HRG on planted cuts (the paper's Section 5.2)."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from vc.study.analysis.intervals import FEWEST_LEVELS, Estimate, crossing, exponent
from vc.study.claims.evidence import (
    ALL_FOUR,
    FAST,
    LOCAL,
    Evidence,
    planted,
    ratios,
    ratios_with_limits,
)
from vc.study.claims.judging import (
    FASTER,
    MUCH,
    SIMILAR,
    Claim,
    Range,
    Words,
    about,
    claim,
    in_every_group,
    more_of,
    ratio_claim,
    shown,
)
from vc.study.claims.key_findings import KeyFinding
from vc.support.words import counted

# Below some hundreds of vertices, 60 forests are nearly the complete graph.
_SPARSE_FROM = 500
_THEIRS_AGREE = "The authors' SEA2021 programs cross about where the paper says."
_THEIR_CROSSINGS = {
    200: "The authors' SEA2021 programs cross early too: at n = 100, HRG takes 1.15 times as long.",
    250: "The authors' SEA2021 programs cross early too: at n = 250, HRG takes 1.4 times as long.",
    550: _THEIRS_AGREE,
}


def _crossing_text(found: Estimate, symbol: str) -> str:
    value, low, high = (f"{number:.{symbol == 'κ':d}f}" for number in found)
    if found.low > 0 and found.high < math.inf:
        return f"at {symbol} = {value} ({low} to {high})"
    if found.high < math.inf:
        return f"by {symbol} = {high}"
    return f"not before {symbol} = {low}" if found.low > 0 else "no clear crossing"


def _crossover(words: Words, rows: pd.DataFrame, column: str, symbol: str, paper: int) -> Claim:
    found = crossing(rows[column], rows["log"])
    ours = f"{_crossing_text(found, symbol)}, {counted(len(rows), 'graph')}"
    if found.low > 0 and found.value < found.high < math.inf:
        near = int(rows[column].between(found.value / 2.5, found.value * 2.5).sum())
        more = more_of(found, words.agrees, max(near, 1), "graph")
        to_settle = f"{more}, with {symbol} near {found.value:.0f}"
    else:
        to_settle = f"graphs at more values of {symbol} around {paper}, {FEWEST_LEVELS} at least"
    why = ""
    if len(rows) and rows[column].min() <= paper <= rows[column].max():
        by_size = rows.groupby(column)["log"].mean()
        ratio = math.exp(np.interp(math.log(paper), np.log(by_size.index.astype(float)), by_size))
        over, under = (rows[side].iloc[0].upper() for side in ("algorithm", "algorithm_under"))
        why = f"At {symbol} = {paper}, {over} takes {ratio:.1f} times as long as {under}."
    return claim(words, found, ours, rows, to_settle, why)


def _growth(
    words: Words, rows: pd.DataFrame, along: str, fixed: str, *, per_tenfold: bool = False
) -> Claim:
    """Judge the exponent of `along`, or what a tenfold `along` multiplies by."""
    groups = [
        group
        for _, group in rows.dropna(subset="log").groupby([fixed, "cpu"])
        if group[along].max() >= 4 * group[along].min()
    ]
    found = exponent([(group[along], group["log"]) for group in groups])
    found = Estimate(*(10**slope for slope in found)) if per_tenfold else found
    used, unfinished = pd.concat(groups) if groups else rows[:0], int(rows["log"].isna().sum())
    basis = counted(len(used), "graph") + (f", {unfinished} unfinished" if unfinished else "")
    ours = basis if math.isnan(found.value) else f"{shown(found, '×' * per_tenfold)}, {basis}"
    return claim(words, found, ours, used, more_of(found, words.agrees, len(used), "such graph"))


def in_kappa(evidence: Evidence) -> Iterator[Claim]:
    points = planted(evidence.points)[lambda rows: rows["n"] == 1000]
    needs = "planted graphs with n = 1000 and κ from 8 to 56"
    for name in LOCAL:
        text = f"Growth of {name.upper()}'s time over HRG's for ten times the κ (n = 1000)"
        words = Words(text, "HRG's grows much slower", MUCH, needs)
        yield _growth(words, ratios(points, name, "hrg"), "kappa", "n", per_tenfold=True)
    for name, kappa in {"local1": 17, "local1+": 40, "local2+": 48}.items():
        text = f"HRG overtakes {name.upper()} as κ grows (planted, n = 1000)"
        theirs = _THEIRS_AGREE * (name == "local1")
        words = Words(text, f"at κ = {kappa}", about(kappa), needs, theirs=theirs)
        yield _crossover(words, ratios_with_limits(points, name, "hrg"), "kappa", "κ", kappa)


def _crossovers_in_n(points: pd.DataFrame) -> Iterator[Claim]:
    sizes = {
        4: {"local1": 200, **dict.fromkeys(FAST, 100)},
        15: {"local1": 550, **dict.fromkeys(FAST, 250)},
    }
    for kappa, papers in sizes.items():
        for name, n in papers.items():
            is_bound = n == 100  # the paper only says that HRG is the slower there already
            words = Words(
                f"{name.upper()} overtakes HRG as n grows (planted, κ = {kappa})",
                f"{'by' if is_bound else 'at'} n = {n}",
                Range(0 if is_bound else n / 2, 2 * n),
                f"planted graphs with κ = {kappa} and n from 50 to {2 * n}",
                theirs=_THEIR_CROSSINGS.get(n, ""),
            )
            rows = ratios_with_limits(points[points["kappa"] == kappa], "hrg", name)
            yield _crossover(words, rows, "n", "n", n)


def in_n(evidence: Evidence) -> Iterator[Claim]:
    points = planted(evidence.points)
    sparse = points[points["n"] >= _SPARSE_FROM]
    needs = "planted graphs of one κ and four n, from 500 to 2000 or more"
    for name in LOCAL:
        text = f"Growth of HRG's time over {name.upper()}'s for ten times the n (n ≥ 500, κ fixed)"
        words = Words(
            text, f"{name.upper()} scales much better", MUCH, needs, KeyFinding.SCALING, name
        )
        yield _growth(words, ratios(sparse, "hrg", name), "n", "kappa", per_tenfold=True)
    for name in ALL_FOUR:
        words = Words(
            f"Exponent of n in the time of {name.upper()} (planted, n ≥ 500, κ fixed)",
            "quadratic" if name == "hrg" else "near-linear",
            Range(1.7, 2.5) if name == "hrg" else Range(0.8, 1.5),
            needs,
        )
        yield _growth(words, sparse[sparse["algorithm"] == name], "n", "kappa")

    graphs = "planted graphs with n from 500 to 1000 and κ from 4 to 15"
    small = points[points["n"].between(500, 1000) & points["kappa"].between(4, 15)]
    for name in FAST:
        text = f"{name.upper()} beats HRG on {graphs}"
        words = Words(
            text, "from n = 500 at the latest", FASTER, graphs, KeyFinding.EARLY_LEAD, name
        )
        yield in_every_group(words, ratios_with_limits(small, "hrg", name))
    yield from _crossovers_in_n(points)

    for graphs, chosen, paper, agrees in (
        ("planted graphs with n ≤ 1000", points["n"] <= 1000, "very similar", SIMILAR),
        ("planted graphs with n ≥ 10,000", points["n"] >= 10_000, "LOCAL2+ is faster", FASTER),
    ):
        words = Words(f"Time of LOCAL1+ over LOCAL2+: {graphs}", paper, agrees, graphs)
        yield ratio_claim(words, ratios(points[chosen], *FAST))
