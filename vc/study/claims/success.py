"""How often the cut is a minimum one (the paper's Section 5.6).

Each point of the grid counts alike, however many runs it has.
"""

import math
from collections.abc import Iterator

import pandas as pd

from vc.study import outcomes
from vc.study.analysis.intervals import FEWEST_GRAPHS, Estimate, proportion
from vc.study.analysis.summary import SUCCESS, summarise
from vc.study.claims.evidence import FAMILIES, POINT, Evidence
from vc.study.claims.judging import (
    UNDECIDED,
    Claim,
    Range,
    Words,
    claim,
    verdict,
)
from vc.support.words import counted

_LEAST_PERCENT = {"local1": 97, "local1+": 96, "local2+": 95}
_NEARLY_ALL = 99
# The paper made 900 runs of each algorithm on hyperbolic graphs, and none missed.
_NO_MISS = round(100 * proportion(900, 900).low, 1)
_MOST_RUNS = 100_000
_THEIRS = {
    "local1": "96.8% to 100%",
    "local1+": "95.4% to 100%",
    "local2+": "95.2% to 99.9%",
    "hrg": "100%",
}


def _percent(share: float, runs: float) -> Estimate:
    return Estimate(*(100 * end for end in proportion(share * runs, runs)))


def _more_runs(share: float, runs: float, agrees: Range) -> str:
    total = math.ceil(runs)
    while total < _MOST_RUNS:
        total = math.ceil(total * 1.02)
        if verdict(_percent(share, total), *agrees) != UNDECIDED:
            more = counted(math.ceil(total - runs), "more run")
            return f"about {more}, on the points that have the fewest, if the rate stays"
    return f"over {_MOST_RUNS:,} runs, as ours lies at the end of the range"


def _words(family: str, name: str) -> Words:
    if family == "hyperbolic":
        paper, least = "no run missed", _NO_MISS
    elif name == "hrg":
        paper, least = "at or near 100%", _NEARLY_ALL
    else:
        paper, least = f"{_LEAST_PERCENT[name]}% or more", _LEAST_PERCENT[name]
    theirs = f"The authors' SEA2021 programs find {_THEIRS[name]} at five points with n ≤ 300."
    return Words(
        f"Success rate of {name.upper()} on {FAMILIES[family]} graphs",
        paper,
        Range(least, 100),
        f"some hundreds of runs on {FAMILIES[family]} graphs of several sizes, with κ < δ",
        theirs=theirs * (family == "planted"),
    )


def _rate(words: Words, rows: pd.DataFrame) -> Claim:
    if rows.empty:
        return claim(words, Estimate(), "", rows, "")
    points = summarise(rows, POINT, as_paper=True).dropna(subset=SUCCESS)
    points = points.sort_values([SUCCESS, *POINT])
    # As many runs at one point would give as precise a rate.
    share, runs = points[SUCCESS].mean() / 100, len(points) ** 2 / (1 / points["answers"]).sum()
    rate, to_settle = _percent(share, runs), _more_runs(share, runs, words.agrees)
    ours = f"{rate.value:.1f}% ({rate.low:.1f} to {rate.high:.1f}), {counted(len(points), 'point')}"
    worst = points.iloc[0]
    if worst["wrong"]:
        place = f"n = {worst['n']:,.0f}, κ = {worst['kappa']:.0f}"
        place += f", |L| = {worst['side']:.0f}" if worst["side"] > 0 else ""
        ours += f"; at worst {worst['right']} of {worst['answers']} ({place})"
    else:
        ours += f"; no miss in {counted(len(rows), 'run')}"
    if len(points) < FEWEST_GRAPHS:
        rate, to_settle = Estimate(rate.value), words.needs
    return claim(words, rate, ours, rows, to_settle)


def claims(evidence: Evidence) -> Iterator[Claim]:
    runs = evidence.runs
    runs = runs[runs["outcome"].isin([outcomes.RIGHT, *outcomes.WRONG])]
    runs = runs[runs["kappa"] < runs["min_degree"]]  # with κ = δ none can miss
    for family in FAMILIES:
        for name in _THEIRS:
            chosen = (runs["family"] == family) & (runs["algorithm"] == name)
            yield _rate(_words(family, name), runs[chosen])
