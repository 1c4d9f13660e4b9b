"""From an estimate and the paper's words to a verdict."""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd

from vc.study.analysis.intervals import FEWEST_GRAPHS, Estimate
from vc.study.claims.evidence import pooled
from vc.study.claims.key_findings import KeyFinding
from vc.support.words import counted

HOLDS, DIFFERS, UNDECIDED = "holds", "differs", "not enough data"
SHORT = {HOLDS: "holds", DIFFERS: "differs", UNDECIDED: "open"}
NO_RUNS = "no suitable runs"
_HOPELESS = 30  # times the data so far
_THEIRS_UNKNOWN = "What the authors' programs give is not known."


class Range(NamedTuple):
    low: float
    high: float = math.inf

    def __str__(self) -> str:
        low, high = (f"{end:.3g}" if end < 1000 else f"{end:.0f}" for end in self)
        if self.low == 0:
            return f"{high} or less"
        return f"{low} or more" if self.high == math.inf else f"{low} to {high}"


def about(value: float) -> Range:
    return Range(value / 1.5, value * 1.5)


# The same words get the same range in every claim. These are ratios.
SIMILAR = about(1)
FASTER = Range(1)
SLIGHTLY = Range(1, 1.5)
MUCH = Range(2)  # also "clearly", "significantly" and "by a large factor"


class Words(NamedTuple):
    """A claim before any run."""

    claim: str
    paper: str
    agrees: Range
    needs: str  # the graphs that could judge it
    finding: KeyFinding | None = None  # the key finding that it is part of
    algorithm: str = ""  # which part
    theirs: str = ""  # what the authors' programs give, where that is known


class Claim(NamedTuple):
    claim: str
    paper: str
    ours: str
    verdict: str
    agrees_if: str
    to_settle: str  # for an open claim
    why: str  # for one that differs: what the runs show, and the authors' programs
    key_finding: str
    algorithm: str
    estimate: Estimate
    agrees: Range
    instances: frozenset[str]


def verdict(estimate: Estimate, low: float, high: float) -> str:
    if low <= estimate.low and estimate.high <= high:
        return HOLDS
    return DIFFERS if estimate.high < low or estimate.low > high else UNDECIDED


def shown(estimate: Estimate, unit: str = "×", digits: int = 2) -> str:
    digits = min(digits, 1) if estimate.value >= 10 else digits
    value, low, high = (f"{number:.{digits}f}" for number in estimate)
    has_interval = estimate.low < estimate.high
    return f"{value}{unit} ({low} to {high})" if has_interval else f"{value}{unit}"


def more_of(estimate: Estimate, agrees: Range, count: int, noun: str) -> str:
    """Say how much more data would clear the nearest end of the range, if the value stays."""
    end = min(agrees, key=lambda end: abs(end - estimate.value))
    reach = (
        estimate.high - estimate.value if end > estimate.value else estimate.value - estimate.low
    )
    if math.isnan(reach):
        return f"at least {counted(FEWEST_GRAPHS, noun)}"
    factor = (reach / max(abs(end - estimate.value), 1e-9)) ** 2
    if factor > _HOPELESS:
        return f"over {counted(_HOPELESS * count, noun)}, as ours lies at the end of the range"
    return f"about {counted(max(math.ceil(count * (factor - 1)), 1), f'more {noun}')}"


def more_runs(estimate: Estimate, agrees: Range, rows: pd.DataFrame) -> str:
    """Say how many more seeds on the same graphs would do so. They leave the margin's floor."""
    if rows.empty:
        return ""
    room = min(abs(math.log(end / estimate.value)) for end in agrees if 0 < end < math.inf)
    floor = math.hypot(*rows["floor"]) / len(rows)
    if room <= floor:
        return "more such graphs or a steadier machine; more seeds alone cannot"
    factor = (math.log(estimate.high / estimate.value) ** 2 - floor**2) / (room**2 - floor**2)
    more = max(math.ceil(rows["runs"].sum() * (factor - 1)), 1)
    return f"about {counted(more, 'more run')} on these graphs"


def claim(
    words: Words, estimate: Estimate, ours: str, rows: pd.DataFrame, to_settle: str, why: str = ""
) -> Claim:
    """Judge an estimate against the paper's words. `rows` are what it was made from."""
    if rows.empty:
        estimate, ours, to_settle = Estimate(), NO_RUNS, words.needs
    found = verdict(estimate, *words.agrees)
    why = f"{why} {words.theirs or _THEIRS_UNKNOWN}".strip()
    return Claim(
        words.claim,
        words.paper,
        ours,
        found,
        str(words.agrees),
        to_settle if found == UNDECIDED else "",
        why if found == DIFFERS else "",
        words.finding.value if words.finding else "",
        words.algorithm,
        estimate,
        words.agrees,
        frozenset(rows["instance"]),
    )


def ratio_claim(
    words: Words, rows: pd.DataFrame, *, is_sample: bool = True, why: str = ""
) -> Claim:
    """Judge the geometric mean of ratios. Unless `is_sample`, it is about just these graphs."""
    known, estimate = rows.dropna(subset="log"), pooled(rows, is_sample=is_sample)
    basis = counted(len(known), "graph")
    basis += f", {len(rows) - len(known)} unfinished" if len(known) < len(rows) else ""
    ours = f"{shown(estimate)}, {basis}" if len(known) else basis
    if is_sample and len(known) < FEWEST_GRAPHS:
        estimate = Estimate(estimate.value)
        to_settle = f"{FEWEST_GRAPHS - len(known)} more of: {words.needs}"
    elif is_sample:
        to_settle = more_of(estimate, words.agrees, len(known), "such graph")
    else:
        to_settle = more_runs(estimate, words.agrees, known)
    if len(known) < min(len(rows), FEWEST_GRAPHS):
        to_settle = "a time limit within which the unfinished runs end"
    return claim(words, estimate, ours, rows, to_settle, why)


def in_every_group(words: Words, rows: pd.DataFrame) -> Claim:
    """Judge the group of equal n and κ that is worst for the claim."""
    groups = {key: pooled(group, is_sample=True) for key, group in rows.groupby(["n", "kappa"])}
    if len(groups) < FEWEST_GRAPHS:
        to_settle = f"{FEWEST_GRAPHS - len(groups)} more groups of: {words.needs}"
        return claim(words, Estimate(), counted(len(groups), "finished group"), rows, to_settle)
    worst = Estimate(*np.min(list(groups.values()), axis=0).tolist())
    wins = sum(ratio.value > 1 for ratio in groups.values())
    ours = f"{shown(worst)} at worst; in {wins} of {len(groups)} groups of equal n and κ"
    if limited := int((rows["timed_out"] | rows["timed_out_under"]).sum()):
        ours += f", with {counted(limited, 'unfinished graph')} at a bound"
    n, kappa = min(groups, key=groups.__getitem__)
    place = f"n = {n:,} and κ = {kappa}"
    closest = rows[(rows["n"] == n) & (rows["kappa"] == kappa)]
    to_settle = f"{more_runs(groups[n, kappa], FASTER, closest)}, at {place}"
    losses = [f"({n:,}, {kappa})" for (n, kappa), ratio in groups.items() if ratio.high < 1]
    why = f"It is the slower at (n, κ) = {', '.join(losses)}."
    return claim(words, worst, ours, rows, to_settle, why)
