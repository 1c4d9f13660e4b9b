"""Random hyperbolic graphs (the paper's Section 5.3)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from vc.study.claims.evidence import (
    FAST,
    Evidence,
    over_twins,
    planted,
    ratios,
    ratios_with_limits,
)
from vc.study.claims.judging import (
    FASTER,
    MUCH,
    SIMILAR,
    Claim,
    Words,
    in_every_group,
    ratio_claim,
)
from vc.study.claims.key_findings import KeyFinding


def _of_hrg(points: pd.DataFrame, rings: pd.DataFrame) -> Iterator[Claim]:
    words = Words(
        "Time of HRG on planted over hyperbolic graphs of about equal n and κ",
        "much faster on hyperbolic graphs",
        MUCH,
        "hyperbolic graphs, with planted ones whose n and κ are within 30% of theirs",
        KeyFinding.EASY_FOR_HRG,
        "hrg",
    )
    yield ratio_claim(words, over_twins(planted(points), rings, 1.3))

    # The paper compares two figures of time per vertex. With n set aside, the graphs are twins.
    small = planted(points)[lambda rows: (rows["n"] == 1000) & (rows["kappa"] == 8)]
    large = rings[rings["n"].between(30_000, 40_000) & rings["kappa"].between(7, 9)]
    small, large = (
        t.assign(log=t["log"] - np.log(t["n"].astype(float)), n=1) for t in (small, large)
    )
    graphs = "planted graphs with n = 1000 over hyperbolic ones with n = 32,768; κ about 8"
    words = Words(f"HRG's time per vertex on {graphs}", "similar", SIMILAR, graphs)
    yield ratio_claim(words, over_twins(small, large, 1.3), is_sample=False)


def _ties(rings: pd.DataFrame) -> Iterator[Claim]:
    """A generator gives what κ it will, so the paper's are taken to within 1."""
    graphs = "hyperbolic graphs with n = 4096 and κ from 6 to 8"
    chosen = rings[(rings["n"] == 4096) & rings["kappa"].between(6, 8)]
    words = Words(f"Time of HRG over LOCAL1: {graphs}", "equally fast", SIMILAR, graphs)
    yield ratio_claim(words, ratios(chosen, "hrg", "local1"))

    graphs = "hyperbolic graphs with n from 1024 to 4096 and κ from 11 to 13"
    chosen = rings[rings["n"].between(1024, 4096) & rings["kappa"].between(11, 13)]
    for name in FAST:
        words = Words(f"Time of HRG over {name.upper()}: {graphs}", "close", SIMILAR, graphs)
        yield ratio_claim(words, ratios(chosen, "hrg", name))


def claims(evidence: Evidence) -> Iterator[Claim]:
    points = evidence.points
    rings = points[points["family"] == "hyperbolic"]
    yield from _of_hrg(points, rings[rings["algorithm"] == "hrg"])

    graphs = "hyperbolic graphs with κ ≤ 12 and n ≥ 5000"
    large = rings[(rings["kappa"] <= 12) & (rings["n"] >= 5000)]
    for name in FAST:
        text = f"{name.upper()} beats HRG on {graphs}"
        words = Words(text, "on all of them", FASTER, graphs, KeyFinding.HYPERBOLIC_LEAD, name)
        yield in_every_group(words, ratios_with_limits(large, "hrg", name))

    graphs = "hyperbolic graphs with κ > 7 and n ≤ 32,768"
    words = Words(f"HRG beats LOCAL1 on {graphs}", "on all of them", FASTER, graphs)
    dense = rings[(rings["kappa"] > 7) & (rings["n"] <= 32_768)]
    yield in_every_group(words, ratios_with_limits(dense, "local1", "hrg"))
    yield from _ties(rings)
