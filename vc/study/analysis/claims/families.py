"""How the kind of graph changes the times (the paper's Sections 5.2 to 5.4)."""

import itertools
import math
from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

from vc.study.analysis.claims.evidence import (
    ALL_FOUR,
    FAST,
    Evidence,
    planted,
    pooled,
    quotients,
    ratios,
    ratios_with_limits,
)
from vc.study.analysis.claims.judging import (
    FASTER,
    MUCH,
    SIMILAR,
    Claim,
    Range,
    Words,
    about,
    claim,
    more_of,
    more_runs,
    ratio_claim,
    shown,
)
from vc.study.analysis.intervals import FEWEST_GRAPHS, Estimate, difference
from vc.support.words import counted

_EPINIONS = "soc-Epinions1"
_BALANCE = {"local1": 1.19, "local1+": 1.27, "local2+": 1.16, "hrg": 1.99}
_SIDES = "as |L| varies (n = 1000, κ = 5)"
_BALANCE_NEEDS = "planted graphs with n = 1000, κ = 5 and sides from 5 or less to 400 or more"


def _quotient(over: Estimate, under: Estimate) -> Estimate:
    logs = (Estimate(*map(math.log, time)) for time in (over, under))
    return Estimate(*map(math.exp, difference(*logs)))


def _greatest_over_least(times: list[Estimate]) -> Estimate:
    """The value and each end are the greatest of any pair, as noise may have swapped ranks."""
    pairs = [_quotient(*pair) for pair in itertools.permutations(times, 2)]
    return Estimate(*np.max(pairs, axis=0).clip(1).tolist())


def _over_sides(
    words: Words, rows: pd.DataFrame, measure: Callable[[list[Estimate]], Estimate]
) -> Claim:
    """`measure` takes one algorithm's times in the order of |L|."""
    if not (rows["side"].min() <= 5 and rows["side"].max() >= 400):
        return claim(words, Estimate(), "", rows[:0], "")
    times = {side: pooled(group, is_sample=True) for side, group in rows.groupby("side")}
    factor = measure(list(times.values()))
    fastest, *_, slowest = sorted(times, key=times.__getitem__)
    why = f"It is fastest at |L| = {fastest:.0f}, and slowest at {slowest:.0f}."
    # A greatest over a least cannot fall below 1, so that end decides nothing.
    ends = Range(0, words.agrees.high) if words.agrees.low == 1 else words.agrees
    to_settle = more_of(factor, ends, len(rows), "such graph")
    return claim(
        words, factor, f"{shown(factor)}, {counted(len(rows), 'graph')}", rows, to_settle, why
    )


def balance(evidence: Evidence) -> Iterator[Claim]:
    points = evidence.points.dropna(subset="log")
    points = points[
        (points["family"] == "planted") & (points["n"] == 1000) & (points["kappa"] == 5)
    ]
    points = points[points["cpu"].isin(points["cpu"].mode()[:1])]
    for name, factor in _BALANCE.items():
        words = Words(
            f"Greatest over least time of {name.upper()} {_SIDES}",
            f"{factor} times",
            about(2) if name == "hrg" else Range(1, 1.3),
            _BALANCE_NEEDS,
        )
        yield _over_sides(words, points[points["algorithm"] == name], _greatest_over_least)

    text = f"Balanced over unbalanced time of HRG {_SIDES}"
    words = Words(text, "twice as fast on unbalanced cuts", about(2), _BALANCE_NEEDS)
    rows = points[points["algorithm"] == "hrg"]
    found = _over_sides(words, rows, lambda times: _quotient(times[-1], times[0]))
    formula = " The paper's own formula, |L|² + |R|², gives a balanced cut half the time."
    yield found._replace(why=found.why and found.why + formula)


def _against_planted(points: pd.DataFrame, others: pd.DataFrame, within: float) -> pd.DataFrame:
    """For each of `others`: the time on planted graphs of about its n and κ, over its own."""
    twins = planted(points).dropna(subset="log")
    pairs = twins.merge(others, on=["algorithm", "cpu"], suffixes=("", "_under"))
    for size in ("n", "kappa"):
        pairs = pairs[(pairs[size] / pairs[f"{size}_under"]).between(1 / within, within)]
    rows = pairs.groupby("instance_under", as_index=False).agg(
        log=("log", "mean"),
        margin=("margin", lambda margins: math.hypot(*margins) / len(margins)),
        **{name: (name, "first") for name in ("log_under", "margin_under", "floor", "floor_under")},
        runs=("runs_under", "first"),
    )
    return quotients(rows).rename(columns={"instance_under": "instance"})


def _in_every_group(words: Words, rows: pd.DataFrame) -> Claim:
    """Judge the group of equal n and κ that is worst for the claim."""
    groups = {key: pooled(group, is_sample=True) for key, group in rows.groupby(["n", "kappa"])}
    if len(groups) < FEWEST_GRAPHS:
        to_settle = f"{FEWEST_GRAPHS - len(groups)} more groups of: {words.needs}"
        return claim(words, Estimate(), counted(len(groups), "finished group"), rows, to_settle)
    worst = Estimate(*np.min(list(groups.values()), axis=0).tolist())
    wins = sum(ratio.value > 1 for ratio in groups.values())
    ours = f"{shown(worst)} at worst; in {wins} of {len(groups)} groups of equal n and κ"
    if limited := int((rows["timed_out"] | rows["timed_out_under"]).sum()):
        ours += f", with {counted(limited, 'time-out')} at the limit"
    n, kappa = min(groups, key=groups.__getitem__)
    place = f"n = {n:,} and κ = {kappa}"
    closest = rows[(rows["n"] == n) & (rows["kappa"] == kappa)]
    to_settle = f"{more_runs(groups[n, kappa], FASTER, closest)}, at {place}"
    losses = [f"({n:,}, {kappa})" for (n, kappa), ratio in groups.items() if ratio.high < 1]
    why = f"It is the slower at (n, κ) = {', '.join(losses)}."
    return claim(words, worst, ours, rows, to_settle, why)


def hyperbolic(evidence: Evidence) -> Iterator[Claim]:
    points = evidence.points
    rings = points[points["family"] == "hyperbolic"]
    words = Words(
        "Time of HRG on planted over hyperbolic graphs of about equal n and κ",
        "much faster on hyperbolic graphs",
        MUCH,
        "hyperbolic graphs, with planted ones whose n and κ are within 30% of theirs",
    )
    yield ratio_claim(words, _against_planted(points, rings[rings["algorithm"] == "hrg"], 1.3))

    graphs = "hyperbolic graphs with κ > 7 and n ≤ 32,768"
    words = Words(f"HRG beats LOCAL1 on {graphs}", "on all of them", FASTER, graphs)
    dense = rings[(rings["kappa"] > 7) & (rings["n"] <= 32_768)]
    yield _in_every_group(words, ratios_with_limits(dense, "local1", "hrg"))

    graphs = "hyperbolic graphs with κ ≤ 12 and n ≥ 5000"
    large = rings[(rings["kappa"] <= 12) & (rings["n"] >= 5000)]
    for name in FAST:
        words = Words(f"{name.upper()} beats HRG on {graphs}", "on all of them", FASTER, graphs)
        yield _in_every_group(words, ratios_with_limits(large, "hrg", name))


def real(evidence: Evidence) -> Iterator[Claim]:
    points = evidence.points
    cores = points[points["family"] == "snap"]
    for name in FAST:
        text = f"Time of HRG over {name.upper()} on real cores"
        words = Words(text, f"{name.upper()} is faster", FASTER, f"cores of {_EPINIONS}")
        yield ratio_claim(words, ratios(cores, "hrg", name), is_sample=False)

    def compared(datasets: tuple[str, ...], name: str, paper: str, agrees: Range) -> Claim:
        chosen = cores[cores["graph"].str.startswith(datasets) & (cores["algorithm"] == name)]
        graphs = f"cores of {' or '.join(datasets)}"
        text = f"Time of {name.upper()} on planted graphs over {graphs} of equal n and κ"
        words = Words(text, paper, agrees, f"{graphs}, and planted graphs of their n and κ")
        return ratio_claim(words, _against_planted(points, chosen, 1.01), is_sample=False)

    for name in ALL_FOUR:
        yield compared((_EPINIONS,), name, "very similar", SIMILAR)
    yield compared(("com-LiveJournal", "web-BerkStan"), "hrg", "5 to 8 times", Range(5, 8))
