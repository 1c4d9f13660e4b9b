"""How often the cut is a minimum one (the paper's Section 5.6)."""

import math
from collections.abc import Iterator

from vc.study.analysis import summaries
from vc.study.analysis.claims.evidence import FAMILIES, Evidence
from vc.study.analysis.claims.judging import UNDECIDED, Claim, Range, Words, claim, verdict
from vc.study.analysis.intervals import Estimate, proportion
from vc.support.words import counted

_LEAST_PERCENT = {"local1": 97, "local1+": 96, "local2+": 95, "hrg": 99}
_NEARLY_ALL = 99
_MOST_RUNS = 100_000


def _percent(optimal: int, answers: int) -> Estimate:
    return Estimate(*(100 * share for share in proportion(optimal, answers)))


def _more_runs(optimal: int, answers: int, agrees: Range) -> str:
    total = answers
    while 0 < total < _MOST_RUNS:
        total = math.ceil(total * 1.02)
        if verdict(_percent(round(total * optimal / answers), total), *agrees) != UNDECIDED:
            return f"about {counted(total - answers, 'more run')}, if the rate stays"
    return f"over {_MOST_RUNS:,} runs, as ours lies at the end of the range"


def claims(evidence: Evidence) -> Iterator[Claim]:
    runs = evidence.runs
    rates = summaries.success_rates(runs, ["family"]).set_index(["family", "algorithm"])
    for family, word in FAMILIES.items():
        for name, least in _LEAST_PERCENT.items():
            is_certain = family == "hyperbolic" or name == "hrg"
            words = Words(
                f"Success rate of {name.upper()} on {word} graphs",
                "at or near 100%" if is_certain else f"{least}% or more",
                Range(_NEARLY_ALL if is_certain else least, 100),
                f"some hundreds of runs on {word} graphs",
            )
            optimal, answers = 0, 0
            if (family, name) in rates.index:
                optimal, answers = map(int, rates.loc[(family, name), ["optimal", "answers"]])
            rows = runs[(runs["family"] == family) & (runs["algorithm"] == name)]
            rate = _percent(optimal, answers)
            ours = f"{optimal:,} of {answers:,} ({rate.low:.1f}% to {rate.high:.1f}%)"
            to_settle = _more_runs(optimal, answers, words.agrees)
            yield claim(words, rate, ours, rows if answers else rows[:0], to_settle)
