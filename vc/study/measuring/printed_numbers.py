"""Reading the numbers that a command prints, as programs in any locale print them."""

import math
import re
from decimal import Decimal
from typing import NamedTuple

_DECIMAL = r"[-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?"
_GROUPED = r"[-+]?[1-9]\d{0,2}(?:(?P<sign>[,.'_ \u00a0\u202f])\d{3})(?:(?P=sign)\d{3})*"
_FRACTION = r"(?:(?!(?P=sign))[.,]\d+)?"
_WITHOUT_COMMAS = re.compile(r"\d+(?:\.\d+)*(?:[eE][-+]?\d+)?")
_WITH_COMMAS = re.compile(r"\d+(?:[.,]\d+)*(?:[eE][-+]?\d+)?")


class Number(NamedTuple):
    value: float
    step: float  # that its last digit stands for


def _number(text: str) -> Number:
    exact = Decimal(text.replace(",", "."))
    value = int(exact) if text.lstrip("+-").isdigit() else float(exact)
    return Number(value, float(Decimal(1).scaleb(int(exact.as_tuple().exponent))))


def readings(text: str) -> list[Number]:
    """List what a text can mean, the likeliest first. So 1,234 is 1234, or else 1.234."""
    text, found = text.strip().removesuffix(".").removesuffix(","), []
    if re.fullmatch(_DECIMAL, text) and len(text.lower().partition("e")[2]) < 5:
        found.append(_number(text))
    grouped = re.fullmatch(_GROUPED + _FRACTION, text)
    if grouped and not (found and grouped["sign"] == "."):  # one point is a decimal point
        found.insert(0, _number(text.replace(grouped["sign"], "")))
    return [number for number in found if math.isfinite(number.value)]


def whole_group(match: re.Match[str], name: str) -> str | None:
    """Give a group's text. If the match starts or ends within a number, give all of the number.

    So [\\d.]+ does not make 0 of 0,25, nor 1.5 of 1.5e-05.
    """
    text, (start, end) = match[name], match.span(name)
    if not text:
        return text
    around = f"{match.string[match.start() : start]}0{match.string[end : match.end()]}"
    commas_part_fields = re.search(r",\S", around)
    within_text = _WITHOUT_COMMAS if commas_part_fields else _WITH_COMMAS
    for number in within_text.finditer(match.string, max(start - 40, 0), end + 40):
        first = number.start() if start == match.start() else start
        last = number.end() if end == match.end() else end
        longer = match.string[first:last]
        if number.start() <= start and end <= number.end() and readings(longer):
            return longer
    return text
