"""The paper's claims by topic, each judged by the runs.

Every claim has a range of values that agree with it. It holds if our interval lies inside that
range, and differs if it lies outside. An interval that straddles an end leaves it open.
"""

import pandas as pd

from vc.study.analysis.claims import against_hrg, degree_counting, edges, families, success
from vc.study.analysis.claims.evidence import gather
from vc.study.analysis.claims.judging import Claim

_TIME = ("time", "time_per_vertex")
# Each topic has its claims, and the kinds of figure that show them.
TOPICS = {
    "The gain from degree counting": (degree_counting.gains, _TIME),
    "LOCAL1+ against LOCAL2+": (degree_counting.ranking, _TIME),
    "Edges per local search": (edges.claims, ("edges",)),
    "Where the time goes": (degree_counting.shares, ("time_share",)),
    "Crossovers with HRG": (against_hrg.crossovers, _TIME),
    "Growth with n": (against_hrg.growth, _TIME),
    "Balance of the cut": (families.balance, _TIME),
    "Hyperbolic graphs": (families.hyperbolic, _TIME),
    "Real networks": (families.real, _TIME),
    "Success rates": (success.claims, ("success",)),
}


def judge_claims(runs: pd.DataFrame, counters: pd.DataFrame) -> pd.DataFrame:
    evidence = gather(runs, counters)
    rows = [(*claim, topic) for topic, (claims, _) in TOPICS.items() for claim in claims(evidence)]
    return pd.DataFrame(rows, columns=[*Claim._fields, "topic"]).rename(
        columns=lambda name: name.replace("_", " ")
    )
