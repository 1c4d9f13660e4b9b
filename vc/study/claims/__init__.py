"""The paper's claims by topic, each judged by the runs.

Every claim has a range of values that agree with it. It holds if our interval lies inside that
range, and differs if it lies outside. An interval that straddles an end leaves it open.
"""

import math
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import pandas as pd

from vc.study.analysis.intervals import Estimate
from vc.study.claims import (
    against_hrg,
    balance,
    degree_counting,
    edges,
    hyperbolic,
    real,
    success,
)
from vc.study.claims.evidence import ALL_FOUR, FAMILIES, Evidence, gather
from vc.study.claims.judging import DIFFERS, HOLDS, NO_RUNS, SHORT, UNDECIDED, Claim
from vc.study.claims.key_findings import KeyFinding
from vc.study.outcomes import MISSING
from vc.support.words import joined


class Topic(NamedTuple):
    claims: Callable[[Evidence], Iterable[Claim]]
    kinds: tuple[str, ...]  # of the figures that show them
    families: tuple[str, ...] = ("planted",)  # whose runs may bear on them
    is_counted: bool = False  # whether they go by the counters, and not by the timed runs


_TIME, _ALL = ("time", "time_per_vertex"), tuple(FAMILIES)
# In the order of the paper's figures.
TOPICS = {
    "Growth with κ": Topic(against_hrg.in_kappa, _TIME),
    "Balance of the cut": Topic(balance.claims, _TIME),
    "Growth with n": Topic(against_hrg.in_n, _TIME),
    "The gain from degree counting": Topic(degree_counting.gains, _TIME, _ALL),
    "Hyperbolic graphs": Topic(hyperbolic.claims, _TIME, ("planted", "hyperbolic")),
    "Real networks": Topic(real.claims, _TIME, _ALL),
    "Edges per local search": Topic(edges.claims, ("edges",), is_counted=True),
    "Where the time goes": Topic(degree_counting.shares, ("time_share",)),
    "Success rates": Topic(success.claims, ("success",), _ALL),
}


def _waiting(claim: Claim, awaited: pd.DataFrame) -> Claim:
    """Take back a claim's verdict and estimate, if runs that may bear on it are missing."""
    if awaited.empty or claim.ours == NO_RUNS:
        return claim
    experiments = joined(list(awaited["experiment"].unique()))
    return claim._replace(
        ours="not judged yet",
        verdict=UNDECIDED,
        to_settle=f"the missing runs of {experiments}",
        why="",
        estimate=Estimate(),
    )


def judge_claims(runs: pd.DataFrame, counters: pd.DataFrame) -> pd.DataFrame:
    """Give a row for each claim. None is judged while runs that may bear on it are missing."""
    evidence, rows = gather(runs, counters), []
    for name, topic in TOPICS.items():
        table = counters if topic.is_counted else runs
        awaited = table[(table["outcome"] == MISSING) & table["family"].isin(topic.families)]
        awaited = awaited[awaited["algorithm"].map(str).isin([*ALL_FOUR, "local2"])]
        rows += [(*_waiting(claim, awaited), name) for claim in topic.claims(evidence)]
    return pd.DataFrame(rows, columns=[*Claim._fields, "topic"]).rename(
        columns=lambda name: name.replace("_", " ")
    )


def _json(numbers: tuple[float, ...]) -> list[float | None]:
    return [float(number) if math.isfinite(number) else None for number in numbers]


def judge_key_findings(claims: pd.DataFrame) -> list[dict[str, Any]]:
    """Judge the key findings that have runs. One differs if a claim does, and holds if all do."""
    findings = []
    for finding in KeyFinding:
        own = claims[claims["key finding"] == finding.value]
        verdicts, judged = set(own["verdict"]), own[own["ours"] != NO_RUNS]
        verdict = DIFFERS if DIFFERS in verdicts else HOLDS if verdicts == {HOLDS} else UNDECIDED
        if len(judged):
            parts = [
                {"algorithm": c.algorithm, "estimate": _json(c.estimate), "agrees": _json(c.agrees)}
                for c in judged.itertuples()
            ]
            findings.append({"finding": finding.value, "verdict": SHORT[verdict], "claims": parts})
    return findings
