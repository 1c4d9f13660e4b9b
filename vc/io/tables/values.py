"""What a cell holds, when it is no name."""

import re
from collections.abc import Collection, Iterable

# Only what prints back unchanged is a number, so 007 and +7 stay names.
INTEGER = re.compile(r"0|-?[1-9][0-9]{0,38}")

_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
_MOMENT = re.compile(r"\d{1,4}[-/.:]\d{1,2}[-/.:T \d+Z]*")
_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "."}
_YES, _NO = {"x", "true", "yes", "inf"}, {"false", "no"}


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def number(cell: str) -> float:
    return float(cell.replace(",", "."))


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING


def is_zero(cell: str) -> bool:
    return number(cell) == 0 if is_number(cell) else cell.lower() in _NO


def is_tie(cell: str) -> bool:
    return not (is_missing(cell) or is_zero(cell))


def is_value(cell: str) -> bool:
    """What a cell of a matrix may hold."""
    return is_number(cell) or is_missing(cell) or cell.lower() in _YES or cell.lower() in _NO


def is_word(cell: str) -> bool:
    """Neither a number, nor a date, nor networkx's attributes."""
    return not (is_number(cell) or _MOMENT.fullmatch(cell) or cell.startswith("{"))


def kind_of(cells: Collection[str]) -> str:
    """One of: integer, word, measure."""
    if all(map(INTEGER.fullmatch, cells)):
        return "integer"
    return "word" if 2 * sum(map(is_word, cells)) > len(cells) else "measure"


def are_row_numbers(cells: Iterable[str]) -> bool:
    listed = list(cells)
    return any(listed == list(map(str, range(start, start + len(listed)))) for start in (0, 1))


def key_of(name: str) -> str:
    """A column's name without its case and punctuation."""
    return re.sub(r"[\W_]", "", name.lower())
