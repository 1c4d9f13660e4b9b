"""From an estimate and the paper's words to a verdict."""

import math
from typing import NamedTuple

import pandas as pd

from vc.study.analysis.claims.evidence import pooled
from vc.study.analysis.intervals import FEWEST_GRAPHS, Estimate
from vc.support.words import counted

HOLDS, DIFFERS, UNDECIDED = "holds", "differs", "not enough data"
NO_RUNS = "no suitable runs"
_HOPELESS = 30  # times the data so far


class Range(NamedTuple):
    low: float
    high: float = math.inf

    def __str__(self) -> str:
        low, high = (f"{end:.3g}" if end < 1000 else f"{end:.0f}" for end in self)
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


class Claim(NamedTuple):
    claim: str
    paper: str
    ours: str
    verdict: str
    agrees_if: str
    to_settle: str  # for an open claim
    why: str  # for one that differs, where the runs show it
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
    """How much more data would clear the nearest end of the range, if the value stays."""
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
    """As `more_of`, for more seeds on the same graphs, which leave the margin's floor as it is."""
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
    """`rows` are what the estimate was made from."""
    if rows.empty:
        estimate, ours, to_settle = Estimate(), NO_RUNS, words.needs
    found = verdict(estimate, *words.agrees)
    notes = to_settle if found == UNDECIDED else "", why if found == DIFFERS else ""
    instances = frozenset(rows["instance"])
    return Claim(words.claim, words.paper, ours, found, str(words.agrees), *notes, instances)


def ratio_claim(
    words: Words, rows: pd.DataFrame, *, is_sample: bool = True, why: str = ""
) -> Claim:
    """Judge the geometric mean of ratios. Unless `is_sample`, it is about just these graphs."""
    known, estimate = rows.dropna(subset="log"), pooled(rows, is_sample=is_sample)
    basis = counted(len(known), "graph")
    basis += f", {len(rows) - len(known)} unfinished" if len(known) < len(rows) else ""
    ours = f"{shown(estimate)}, {basis}" if len(known) else basis
    if is_sample and len(known) < FEWEST_GRAPHS:
        estimate, to_settle = Estimate(), f"{FEWEST_GRAPHS - len(known)} more of: {words.needs}"
    elif is_sample:
        to_settle = more_of(estimate, words.agrees, len(known), "such graph")
    else:
        to_settle = more_runs(estimate, words.agrees, known)
    if len(known) < min(len(rows), FEWEST_GRAPHS):
        to_settle = "a time limit within which the unfinished runs end"
    return claim(words, estimate, ours, rows, to_settle, why)
