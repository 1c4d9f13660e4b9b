"""How the balance of a planted cut changes the times (the paper's Section 5.2)."""

import itertools
import math
from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

from vc.study.analysis.intervals import Estimate, difference
from vc.study.claims.evidence import Evidence, pooled
from vc.study.claims.judging import Claim, Range, Words, about, claim, more_of, shown
from vc.support.words import counted

_GREATEST_OVER_LEAST = {"local1": 1.19, "local1+": 1.27, "local2+": 1.16}
_SIDES = "as |L| varies (n = 1000, κ = 5)"
_NEEDS = "planted graphs with n = 1000, κ = 5 and sides from 5 or less to 400 or more"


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
    """Judge a claim on balance. `measure` takes one algorithm's times in the order of |L|."""
    if not (rows["side"].min() <= 5 and rows["side"].max() >= 400):
        return claim(words, Estimate(), "", rows[:0], "")
    times = {side: pooled(group, is_sample=True) for side, group in rows.groupby("side")}
    factor = measure(list(times.values()))
    fastest, *_, slowest = sorted(times, key=times.__getitem__)
    why = f"It is fastest at |L| = {fastest:.0f}, and slowest at {slowest:.0f}."
    to_settle = more_of(factor, words.agrees, len(rows), "such graph")
    return claim(
        words, factor, f"{shown(factor)}, {counted(len(rows), 'graph')}", rows, to_settle, why
    )


def claims(evidence: Evidence) -> Iterator[Claim]:
    points = evidence.points.dropna(subset="log")
    points = points[
        (points["family"] == "planted") & (points["n"] == 1000) & (points["kappa"] == 5)
    ]
    points = points[points["cpu"].isin(points["cpu"].mode()[:1])]
    for name, factor in _GREATEST_OVER_LEAST.items():
        text = f"Greatest over least time of {name.upper()} {_SIDES}"
        words = Words(text, f"{factor} times", Range(0, about(factor).high), _NEEDS)
        yield _over_sides(words, points[points["algorithm"] == name], _greatest_over_least)

    words = Words(
        f"Balanced over unbalanced time of HRG {_SIDES}",
        "twice as fast on unbalanced cuts",
        about(2),
        _NEEDS,
        theirs="The authors' SEA2021 programs differ too: their HRG takes half as long on a "
        "balanced cut, as the paper's own formula |L|² + |R|² has it.",
    )
    rows = points[points["algorithm"] == "hrg"]
    yield _over_sides(words, rows, lambda times: _quotient(times[-1], times[0]))
