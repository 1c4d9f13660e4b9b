"""What degree counting does to the time (the paper's key findings, and Section 5.5)."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from vc.study.analysis.intervals import geometric_mean, median
from vc.study.claims.evidence import (
    FAST,
    POINT,
    Evidence,
    planted,
    pooled,
    quotients,
    ratios,
)
from vc.study.claims.judging import (
    HOLDS,
    SIMILAR,
    SLIGHTLY,
    UNDECIDED,
    Claim,
    Range,
    Words,
    about,
    claim,
    more_of,
    ratio_claim,
    shown,
)
from vc.study.claims.key_findings import KeyFinding
from vc.support.words import counted

_LARGE, _LARGEST = 10_000, 100_000
_GREATEST_GAIN = 18.4


def _gain_in_searches(gains: pd.DataFrame) -> str:
    gains = gains[gains["log"].notna() & (gains["local_seconds_under"] > 0)]
    if gains.empty:
        return ""
    share = (gains["local_seconds"] / gains["seconds"]).mean()
    alone = geometric_mean(gains["local_seconds"] / gains["local_seconds_under"]).value
    return f"Searches are {share:.0%} of LOCAL1's time here, and become {alone:.1f} times as fast."


def _on_most(words: Words, rows: pd.DataFrame) -> Claim:
    """Judge the median over the points. For "most" to hold, over half must lie in the range too."""
    gains = np.exp(rows.dropna(subset="log").groupby(POINT, dropna=False)["log"].mean())
    found, within = median(gains), int(gains.between(*words.agrees).sum())
    ours = f"{within} of {counted(len(gains), 'point')} within the range"
    ours = ours if math.isnan(found.value) else f"{shown(found)} as a median; {ours}"
    to_settle = more_of(found, words.agrees, len(gains), "point")
    if math.isnan(found.low):
        to_settle = f"at least 6 points of: {words.needs}"
    judged = claim(words, found, ours, rows, to_settle, _gain_in_searches(rows))
    if judged.verdict == HOLDS and 2 * within <= len(gains):
        return judged._replace(verdict=UNDECIDED, to_settle="more of the paper's grid")
    return judged


def gains(evidence: Evidence) -> Iterator[Claim]:
    points = evidence.points
    graphs = "the paper's graphs with κ from 4 to 15"
    theirs = "The authors' SEA2021 programs gain 1.5 to 4.5 times on planted graphs to n = 1000."
    for name in FAST:
        text, paper = f"Gain of {name.upper()} on LOCAL1: {graphs}", "2 to 4 times for most"
        words = Words(text, paper, Range(2, 4), graphs, KeyFinding.GAIN, name, theirs)
        yield _on_most(words, ratios(points[points["kappa"].between(4, 15)], "local1", name))

    graphs = "planted graphs with n ≥ 10,000 and κ from 4 to 16"
    large = planted(points)[lambda rows: (rows["n"] >= _LARGE) & rows["kappa"].between(4, 16)]
    theirs = "The authors' SEA2021 programs gain 5.8 and 7.6 times at n = 10,000 and κ = 8."
    for name in FAST:
        text = f"Gain of {name.upper()} on LOCAL1: {graphs}"
        paper, agrees = f"noticeably over 4 times, up to {_GREATEST_GAIN}", Range(4, _GREATEST_GAIN)
        words = Words(text, paper, agrees, graphs, KeyFinding.LARGER_GAIN, name, theirs)
        rows = ratios(large, "local1", name)
        yield ratio_claim(words, rows, why=_gain_in_searches(rows))

    graph = "a planted graph with n = 100,000 and κ = 16"
    largest = large[(large["n"] == _LARGEST) & (large["kappa"] == 16)]
    text, paper = f"Gain of LOCAL2+ on LOCAL1: {graph}", f"{_GREATEST_GAIN} times"
    words = Words(text, paper, about(_GREATEST_GAIN), graph, KeyFinding.GREATEST_GAIN, "local2+")
    rows = ratios(largest, "local1", "local2+")
    yield ratio_claim(words, rows, is_sample=False, why=_gain_in_searches(rows))

    graphs = "planted graphs with n = 100,000"
    text, paper = f"Time of LOCAL1+ over LOCAL2+: {graphs}", "LOCAL2+ is slightly faster"
    words = Words(text, paper, SLIGHTLY, graphs, KeyFinding.LARGEST_RANK, "local2+")
    rows = ratios(planted(points[points["n"] == _LARGEST]), *FAST)
    yield ratio_claim(words, rows, is_sample=False, why=parts_compared(rows))


def parts_compared(rows: pd.DataFrame) -> str:
    rows = rows[rows["log"].notna() & (rows["local_seconds_under"] > 0)]
    searches, flows = (
        geometric_mean(rows[part] / rows[f"{part}_under"]).value
        for part in ("local_seconds", "flow_seconds")
    )
    return f"The ratio is {searches:.2f} for the searches, and {flows:.2f} for the flows."


def _searches_over(points: pd.DataFrame, name: str, other: pd.Series) -> pd.DataFrame:
    odds = points["local_seconds"] / other
    return points.assign(log=np.log(odds))[points["algorithm"] == name]


def _by_size(rows: pd.DataFrame) -> str:
    sizes = [
        f"{pooled(group, is_sample=False).value:.1f} at n = {n:,} and κ = {kappa}"
        for (n, kappa), group in rows.dropna(subset="log").groupby(["n", "kappa"])
    ]
    return f"It is {', '.join(sizes)}."


def shares(evidence: Evidence) -> Iterator[Claim]:
    points = planted(evidence.points)
    large = points[(points["n"] >= _LARGE) & points["kappa"].between(8, 16)]
    graphs = "planted graphs with n ≥ 10,000 and κ from 8 to 16"

    # "Roughly" lets the rest be 1.5 times the paper's 10%, as any value may be.
    text, agrees = f"Time in searches over all other time, LOCAL1: {graphs}", Range(85 / 15)
    words = Words(text, "roughly 90% or more", agrees, graphs, KeyFinding.BOTTLENECK, "local1")
    rows = _searches_over(large, "local1", large["seconds"] - large["local_seconds"])
    found = ratio_claim(words, rows, why=_by_size(rows))
    odds = found.estimate.value
    yield found._replace(ours=found.ours + f"; that is {odds / (1 + odds):.0%}" * (odds > 0))

    for name in FAST:
        rows = _searches_over(large, name, large["flow_seconds"])
        text = f"Time in searches over time in flows, {name.upper()}"
        words = Words(
            f"{text}: {graphs}", "about the same", SIMILAR, graphs, KeyFinding.EVEN_SHARES, name
        )
        yield ratio_claim(words, rows, why=_by_size(rows))

        top, bottom = (rows[rows["n"] == n] for n in (_LARGEST, _LARGE))
        bottom = bottom.groupby("kappa", as_index=False)[["log", "margin", "floor"]].mean()
        rows = quotients(top.merge(bottom, on="kappa", suffixes=("", "_under")))
        needs = "planted graphs with n = 10,000 and 100,000, and one κ from 8 to 16"
        words = Words(f"{text}: its growth for ten times the n", "none", Range(0, 1.5), needs)
        yield ratio_claim(words, rows, is_sample=False)
