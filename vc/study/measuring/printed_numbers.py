"""Reading a number that a command prints. It is written as in C: 12345, 0.25 or 1.5e-05."""

import re
from decimal import Decimal
from typing import NamedTuple

from vc.support.errors import InputError

_NUMBER = re.compile(r"[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?|nan|inf)", re.IGNORECASE)
_GOES_ON, _BEGAN_EARLIER = re.compile(r"([.,]|[eE][-+]?)?\d[\d.,]*"), re.compile(r"\d[\d.,]*[.,]$")


class Number(NamedTuple):
    value: float
    step: float  # that its last digit stands for


def _cut_off_text(match: re.Match[str], name: str) -> str | None:
    """Give all of a number if the pattern starts or ends within it, as [\\d.]+ does in 0,25."""
    start, end = match.span(name)
    after = _GOES_ON.match(match.string, end) if end == match.end() else None
    before = _BEGAN_EARLIER.search(match.string[max(start - 40, 0) : start])
    before = before if start == match.start() else None
    if before or after:
        return (before[0] if before else "") + match[name] + (after[0] if after else "")
    return None


def number_in(match: re.Match[str], name: str) -> Number:
    """Read the group of this name."""
    text = match[name].strip().removesuffix(".")  # which may end a sentence
    if whole := _cut_off_text(match, name):
        raise InputError(
            f"the group {name!r} of 'output' matches only {match[name]!r} of {whole!r}. Have it "
            "match the whole number, which must be written as 12345, 0.25 or 1.5e-05; or, if "
            "those are several numbers, add the comma between them to 'output'"
        )
    if not _NUMBER.fullmatch(text):
        raise InputError(
            f"the group {name!r} of 'output' matches {text[:40]!r}. A number must be written as "
            "12345, 0.25 or 1.5e-05; if the program follows a locale, put env LC_ALL=C before it"
        )
    exact = Decimal(text)
    if not exact.is_finite():
        return Number(float(exact), 0.0)
    value = int(exact) if text.lstrip("+-").isdigit() else float(exact)
    return Number(value, float(Decimal(1).scaleb(int(exact.as_tuple().exponent))))
