"""Conditions on a column, such as "score >= 700"."""

import operator
import re
from typing import NamedTuple

from vc.io.tables.values import is_missing, is_number, number
from vc.support.errors import InputError

_COMPARISONS = {
    ">=": operator.ge,
    "<=": operator.le,
    "!=": operator.ne,
    "==": operator.eq,
    "=": operator.eq,
    ">": operator.gt,
    "<": operator.lt,
}
_CONDITION = re.compile(rf"\s*(.+?)\s*({'|'.join(_COMPARISONS)})\s*([^\s<>=].*?)\s*")
_DATE = re.compile(r"\d{4}-\d\d-\d\d")


class Condition(NamedTuple):
    column: str
    comparison: str
    value: str

    def holds_for(self, cell: str) -> bool | None:
        """Test a cell, or give None if it cannot be compared. A missing number always fails."""
        compare, value = _COMPARISONS[self.comparison], self.value
        if is_number(value) and is_number(cell):
            return compare(number(cell), number(value))
        if self.comparison[0] not in "<>":
            return compare(cell, value) and not (is_number(value) and is_missing(cell))
        if _DATE.match(value) and _DATE.match(cell):
            return compare(cell[: len(value)], value)
        return False if is_missing(cell) else None


def parse_condition(text: object) -> Condition:
    parts = _CONDITION.fullmatch(text) if isinstance(text, str) else None
    if parts is None:
        known = " ".join(_COMPARISONS)
        example = "as in 'score>=700', with the quotation marks in a shell"
        raise InputError(
            f"--where takes a column, one of {known} and a value, {example}; not {text!r}"
        )
    column, comparison, value = (part.strip("'\"") for part in parts.groups())
    if comparison[0] in "<>" and not (is_number(value) or _DATE.match(value)):
        raise InputError(f"--where {text!r}: {comparison} needs a number, or a date as 2020-12-31")
    return Condition(column, comparison, value)
