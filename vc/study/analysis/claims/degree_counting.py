"""What degree counting does to the time (the paper's key findings, and Section 5.5)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from vc.study.analysis.claims.evidence import FAST, Evidence, planted, pooled, ratios
from vc.study.analysis.claims.judging import (
    FASTER,
    MUCH,
    SIMILAR,
    SLIGHTLY,
    Claim,
    Range,
    Words,
    about,
    claim,
    more_of,
    ratio_claim,
    shown,
)
from vc.study.analysis.intervals import geometric_mean, mean
from vc.support.words import counted

_LARGE = 10_000
_USUAL = "2 to 4 times as fast on most graphs", Range(2, 4)


def _gain_in_searches(gains: pd.DataFrame) -> str:
    gains = gains[gains["log"].notna() & (gains["local_seconds_under"] > 0)]
    if gains.empty:
        return ""
    share = (gains["local_seconds"] / gains["seconds"]).mean()
    alone = geometric_mean(gains["local_seconds"] / gains["local_seconds_under"]).value
    return f"Searches are {share:.0%} of LOCAL1's time here, and become {alone:.1f} times as fast."


def gains(evidence: Evidence) -> Iterator[Claim]:
    points = evidence.points
    usual = planted(points)[lambda rows: rows["kappa"].between(4, 16)]
    rings = points[(points["family"] == "hyperbolic") & (points["n"] < _LARGE)]
    cases = {
        "planted graphs with n < 500": (usual[usual["n"] < 500], *_USUAL),
        "planted graphs with n from 500 to 2000": (usual[usual["n"].between(500, 2000)], *_USUAL),
        "hyperbolic graphs with n < 10,000": (rings, *_USUAL),
        "planted graphs with n ≥ 10,000": (
            usual[usual["n"] >= _LARGE],
            "noticeably more than 4 times on some larger graphs",
            Range(4),
        ),
    }
    for graphs, (chosen, paper, agrees) in cases.items():
        needs = graphs + (" and κ from 4 to 16" if graphs.startswith("planted") else "")
        for name in FAST:
            rows = ratios(chosen, "local1", name)
            words = Words(f"Gain of {name.upper()} on LOCAL1: {graphs}", paper, agrees, needs)
            yield ratio_claim(words, rows, why=_gain_in_searches(rows))

    graph = "a planted graph with n = 100,000 and κ = 16"
    rows = ratios(usual[(usual["n"] == 100_000) & (usual["kappa"] == 16)], "local1", "local2+")
    words = Words(f"Gain of LOCAL2+ on LOCAL1: {graph}", "18.4 times", about(18.4), graph)
    yield ratio_claim(words, rows, is_sample=False, why=_gain_in_searches(rows))

    cores = points[points["family"] == "snap"]
    for name in FAST:
        text = f"Gain of {name.upper()} on LOCAL1: real cores"
        words = Words(text, "clearly faster", MUCH, "cores of soc-Epinions1")
        yield ratio_claim(words, ratios(cores, "local1", name), is_sample=False)


def _parts_compared(rows: pd.DataFrame) -> str:
    rows = rows[rows["log"].notna() & (rows["local_seconds_under"] > 0)]
    searches, flows = (
        geometric_mean(rows[part] / rows[f"{part}_under"]).value
        for part in ("local_seconds", "flow_seconds")
    )
    return f"The ratio is {searches:.2f} for the searches, and {flows:.2f} for the flows."


def ranking(evidence: Evidence) -> Iterator[Claim]:
    points, text = evidence.points, "Time of LOCAL1+ over LOCAL2+"
    graphs = "planted graphs with n ≥ 10,000"
    rows = ratios(planted(points[points["n"] >= _LARGE]), *FAST)
    words = Words(f"{text}: {graphs}", "LOCAL2+ is faster", FASTER, graphs)
    yield ratio_claim(words, rows, why=_parts_compared(rows))

    rows = ratios(points[points["family"] == "snap"], *FAST)
    paper = "LOCAL2+ is slightly faster"
    words = Words(f"{text}: real cores", paper, SLIGHTLY, "cores of soc-Epinions1")
    yield ratio_claim(words, rows, is_sample=False, why=_parts_compared(rows))


def shares(evidence: Evidence) -> Iterator[Claim]:
    points = planted(evidence.points)
    large = points[(points["n"] >= _LARGE) & points["kappa"].between(8, 16)]
    graphs = "planted graphs with n ≥ 10,000 and κ from 8 to 16"

    rows = large[large["algorithm"] == "local1"]
    known = rows.dropna(subset="log")
    share = mean(100 * known["local_seconds"] / known["seconds"])
    share = share._replace(high=min(share.high, 100))
    text = f"Local search's share of LOCAL1: {graphs}"
    words = Words(text, "roughly 90% or more", Range(90, 100), graphs)
    basis = f"{len(known)} of {counted(len(rows), 'graph')} finished"
    ours = f"{shown(share, '%')}, {basis}" if len(known) else basis
    yield claim(words, share, ours, rows, more_of(share, Range(90), len(known), "such graph"))

    for name in FAST:
        rows = large[large["algorithm"] == name]
        parts = (rows["local_seconds"] / rows["flow_seconds"]).where(rows["finished"])
        rows = rows.assign(log=np.log(parts))
        text = f"Time in searches over time in flows, {name.upper()}: {graphs}"
        by_size = [
            f"{pooled(group, is_sample=False).value:.1f} at n = {n:,} and κ = {kappa}"
            for (n, kappa), group in rows.dropna(subset="log").groupby(["n", "kappa"])
        ]
        why = f"It is {', '.join(by_size)}."
        yield ratio_claim(Words(text, "about the same", SIMILAR, graphs), rows, why=why)
