"""The local algorithms against HRG on planted cuts (the paper's Section 5.2)."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from vc.study.analysis.claims.evidence import ALL_FOUR, FAST, Evidence, planted, ratios_with_limits
from vc.study.analysis.claims.judging import (
    Claim,
    Range,
    Words,
    about,
    claim,
    more_of,
    shown,
)
from vc.study.analysis.intervals import FEWEST_LEVELS, Estimate, common_slope, crossing
from vc.support.words import counted


def _crossing_text(found: Estimate, symbol: str) -> str:
    value, low, high = (f"{number:.0f}" for number in found)
    if found.low > 0 and found.high < math.inf:
        return f"at {symbol} = {value} ({low} to {high})"
    if found.high < math.inf:
        return f"by {symbol} = {high}"
    return f"not before {symbol} = {low}" if found.low > 0 else "no clear crossing"


def _crossover(words: Words, rows: pd.DataFrame, column: str, symbol: str, paper: int) -> Claim:
    found = crossing(rows[column], rows["log"])
    ours = f"{_crossing_text(found, symbol)}, {counted(len(rows), 'graph')}"
    if found.low > 0 and found.high < math.inf:
        near = int(rows[column].between(found.value / 2.5, found.value * 2.5).sum())
        more = more_of(found, words.agrees, max(near, 1), "graph")
        to_settle = f"{more}, with {symbol} near {found.value:.0f}"
    else:
        to_settle = (
            f"graphs at more values of {symbol} from {words.agrees}, {FEWEST_LEVELS} at least"
        )
    why = ""
    if len(rows) and rows[column].min() <= paper <= rows[column].max():
        by_size = rows.groupby(column)["log"].mean()
        ratio = math.exp(np.interp(math.log(paper), np.log(by_size.index.astype(float)), by_size))
        over, under = (rows[side].iloc[0].upper() for side in ("algorithm", "algorithm_under"))
        why = f"At {symbol} = {paper}, {over} takes {ratio:.1f} times as long as {under}."
    return claim(words, found, ours, rows, to_settle, why)


def crossovers(evidence: Evidence) -> Iterator[Claim]:
    points = planted(evidence.points)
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
            )
            rows = ratios_with_limits(points[points["kappa"] == kappa], "hrg", name)
            yield _crossover(words, rows, "n", "n", n)
    for name, kappa in {"local1": 17, "local1+": 40, "local2+": 48}.items():
        words = Words(
            f"HRG overtakes {name.upper()} as κ grows (planted, n = 1000)",
            f"at κ = {kappa}",
            Range(*map(round, about(kappa))),
            "planted graphs with n = 1000 and κ from 8 to 56",
        )
        rows = ratios_with_limits(points[points["n"] == 1000], name, "hrg")
        yield _crossover(words, rows, "kappa", "κ", kappa)


def growth(evidence: Evidence) -> Iterator[Claim]:
    # Below some hundreds of vertices, 60 forests are nearly the complete graph.
    points = planted(evidence.points)[lambda rows: rows["n"] >= 500]
    for name in ALL_FOUR:
        own = points[points["algorithm"] == name]
        groups = [
            group
            for _, group in own.dropna(subset="log").groupby(["kappa", "cpu"])
            if group["n"].max() >= 4 * group["n"].min()
        ]
        slope = common_slope(
            [(np.log(g["n"].to_numpy(float)), g["log"].to_numpy()) for g in groups]
        )
        rows = pd.concat(groups) if groups else own[:0]
        words = Words(
            f"Exponent of n in the time of {name.upper()} (planted, n ≥ 500, κ fixed)",
            "quadratic" if name == "hrg" else "near-linear",
            Range(1.7, 2.5) if name == "hrg" else Range(0.8, 1.5),
            "planted graphs of one κ and four n, from 500 to 2000 or more",
        )
        unfinished = int(own["log"].isna().sum())
        basis = counted(len(rows), "graph") + (f", {unfinished} unfinished" if unfinished else "")
        to_settle = more_of(slope, words.agrees, len(rows), "such graph")
        ours = basis if math.isnan(slope.value) else f"{shown(slope, '')}, {basis}"
        yield claim(words, slope, ours, rows, to_settle)
