"""Cores of real networks (the paper's Section 5.4)."""

from collections.abc import Iterator

import pandas as pd

from vc.study.claims.degree_counting import parts_compared
from vc.study.claims.evidence import (
    ALL_FOUR,
    FAST,
    LOCAL,
    Evidence,
    over_twins,
    planted,
    ratios,
)
from vc.study.claims.judging import (
    FASTER,
    MUCH,
    SIMILAR,
    SLIGHTLY,
    Claim,
    Range,
    Words,
    ratio_claim,
)
from vc.study.claims.key_findings import KeyFinding

_EPINIONS, _LARGER = ("soc-Epinions1",), ("com-LiveJournal", "web-BerkStan")
_NEEDS = "cores of soc-Epinions1"


def _ranking(cores: pd.DataFrame) -> Iterator[Claim]:
    for name in FAST:
        rows = pd.concat([ratios(cores, rival, name) for rival in ("local1", "hrg")])
        rows = rows[rows["instance"].duplicated(keep=False)]
        rows = rows.sort_values("log").drop_duplicates("instance")
        text = f"Time of the faster of LOCAL1 and HRG over {name.upper()}: real cores"
        words = Words(text, f"{name.upper()} is faster", FASTER, _NEEDS, KeyFinding.REAL_LEAD, name)
        yield ratio_claim(words, rows, is_sample=False)
    for name in FAST:
        text = f"Gain of {name.upper()} on LOCAL1: real cores"
        words = Words(text, "clearly faster", MUCH, _NEEDS)
        yield ratio_claim(words, ratios(cores, "local1", name), is_sample=False)
    text, paper = "Time of LOCAL1+ over LOCAL2+: real cores", "LOCAL2+ is slightly faster"
    words, rows = (
        Words(text, paper, SLIGHTLY, _NEEDS, KeyFinding.REAL_RANK, "local2+"),
        ratios(cores, *FAST),
    )
    yield ratio_claim(words, rows, is_sample=False, why=parts_compared(rows))


def claims(evidence: Evidence) -> Iterator[Claim]:
    points = evidence.points
    cores = points[points["family"] == "snap"]
    yield from _ranking(cores)
    twins = {
        "planted": (planted(points), 1.01),
        "hyperbolic": (points[points["family"] == "hyperbolic"], 1.5),
    }

    def compared(
        family: str, datasets: tuple[str, ...], name: str, paper: str, agrees: Range
    ) -> Claim:
        chosen = cores[cores["graph"].str.startswith(datasets) & (cores["algorithm"] == name)]
        graphs, (others, within) = f"cores of {' or '.join(datasets)}", twins[family]
        text = f"Time of {name.upper()} on {family} graphs over {graphs} of like n and κ"
        needs = f"{graphs}, and {family} graphs of their n and κ"
        finding = KeyFinding.REAL_LIKE_PLANTED if datasets == _EPINIONS else None
        words = Words(text, paper, agrees, needs, finding, name)
        return ratio_claim(words, over_twins(others, chosen, within), is_sample=False)

    for name in ALL_FOUR:
        yield compared("planted", _EPINIONS, name, "very similar", SIMILAR)
    yield compared("planted", _LARGER, "hrg", "5 to 8 times", Range(5, 8))
    for family in twins:
        for name in LOCAL:
            yield compared(family, _LARGER, name, "faster on the cores", FASTER)
