"""The paper's claims by topic, each judged by the runs.

Every claim has a range of values that agree with it. It holds if our interval lies inside that
range, and differs if it lies outside. An interval that straddles an end leaves it open.
"""

import math
from typing import Any

import pandas as pd

from vc.study.analysis.claims import (
    against_hrg,
    balance,
    degree_counting,
    edges,
    hyperbolic,
    real,
    success,
)
from vc.study.analysis.claims.evidence import gather
from vc.study.analysis.claims.judging import DIFFERS, HOLDS, NO_RUNS, SHORT, UNDECIDED, Claim
from vc.study.analysis.claims.key_findings import Key

_TIME = ("time", "time_per_vertex")
# In the order of the paper's figures. Each has its claims, and the kinds of figure that show them.
TOPICS = {
    "Growth with κ": (against_hrg.in_kappa, _TIME),
    "Balance of the cut": (balance.claims, _TIME),
    "Growth with n": (against_hrg.in_n, _TIME),
    "The gain from degree counting": (degree_counting.gains, _TIME),
    "Hyperbolic graphs": (hyperbolic.claims, _TIME),
    "Real networks": (real.claims, _TIME),
    "Edges per local search": (edges.claims, ("edges",)),
    "Where the time goes": (degree_counting.shares, ("time_share",)),
    "Success rates": (success.claims, ("success",)),
}


def judge_claims(runs: pd.DataFrame, counters: pd.DataFrame) -> pd.DataFrame:
    evidence = gather(runs, counters)
    rows = [(*claim, topic) for topic, (claims, _) in TOPICS.items() for claim in claims(evidence)]
    return pd.DataFrame(rows, columns=[*Claim._fields, "topic"]).rename(
        columns=lambda name: name.replace("_", " ")
    )


def _json(numbers: tuple[float, ...]) -> list[float | None]:
    return [float(number) if math.isfinite(number) else None for number in numbers]


def judge_key_findings(claims: pd.DataFrame) -> list[dict[str, Any]]:
    """Those on which there are runs. One differs if a claim of it does, and holds if all do."""
    findings = []
    for key in Key:
        own = claims[claims["key finding"] == key.value]
        verdicts, judged = set(own["verdict"]), own[own["ours"] != NO_RUNS]
        verdict = DIFFERS if DIFFERS in verdicts else HOLDS if verdicts == {HOLDS} else UNDECIDED
        if len(judged):
            parts = [
                {"algorithm": c.algorithm, "estimate": _json(c.estimate), "agrees": _json(c.agrees)}
                for c in judged.itertuples()
            ]
            findings.append({"finding": key.value, "verdict": SHORT[verdict], "claims": parts})
    return findings
