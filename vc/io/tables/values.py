"""What a cell holds, when it is no name."""

import math
import re
from collections.abc import Callable, Collection, Iterable
from contextlib import suppress

from vc.support.errors import InputError

ErrorAt = Callable[[str, str], InputError]  # makes an error of a cell and its problem

# Only what prints back unchanged is a number, so 007 and +7 stay names.
INTEGER = re.compile(r"0|-?[1-9][0-9]{0,38}")
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
_MARK, _GROUPED = re.compile("[.,]"), re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_MOMENT = re.compile(r"\d{1,4}[-/.:]\d{1,2}[-/.:T \d+Z]*")
_MISSING = {"", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "-", ".", "\\n"}
_DATE = re.compile(
    r"\d{1,4}([-/.])\d\d?\1\d{1,4}([T ].*)?|\d{4}-\d\d|\d\d?:\d\d.*"
    r"|(\d\d?[ -][A-Za-z]{3,9}[ -]|[A-Za-z]{3,9} \d\d?, )\d{4}.*"
)
_YEAR_OR_UNIX_TIME = re.compile(r"(19|20)\d\d|1\d{9}(\d{3})?")
_RELATION = re.compile(
    r"(?i)p[pdrm]|rc|cr|gl|mp|[-<>=~]+\|?|\(.+\)|knows|likes|is[-_ ]?a|(part|member)[-_ ]?of"
    r"|(interact|activat|inhibit|bind|regulat|repress|control|connect|link)[a-z]*([-_ ][a-z]+)*"
)
_FORM_LENGTH = 200  # of the start of a cell, which tells its form
_YES, _NO = {"x", "true", "yes"}, {"false", "no"}
_INFINITY = re.compile(r"(?i)[-+]?(inf(inity)?|∞|1\.#inf0*)")


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def number(cell: str) -> float:
    return float(cell.replace(",", "."))


def amount_in(cell: str) -> int | float | None:
    """Read a weight, a length or a coordinate, which may be infinite. None if it is no number."""
    text = cell.strip().replace("−", "-")
    if INTEGER.fullmatch(text):
        return int(text)
    if is_number(text):
        return number(text)
    if is_infinite(text):
        return -math.inf if text.startswith("-") else math.inf
    with suppress(ValueError):  # other scripts' digits, and nan
        return float(text)
    return None


def doubtful_number(cells: Collection[str]) -> str | None:
    """Find a cell such as 1,200 in a column that does not show its mark to be a decimal one."""
    grouped = {",": "", ".": ""}  # by mark, a cell in which it could separate thousands
    decimal_marks = set()
    for cell in map(str.strip, cells):
        if mark := _MARK.search(cell):
            if _GROUPED.fullmatch(cell):
                grouped[mark[0]] = cell
            elif is_number(cell):
                decimal_marks.add(mark[0])
    if grouped[","] and "," not in decimal_marks:
        return grouped[","]
    return grouped["."] if grouped["."] and decimal_marks == {","} else None


def refuse_doubtful_number(
    cells: Collection[str], what: str, error_at: ErrorAt | None = None
) -> None:
    """Refuse a column with a `doubtful_number`. `error_at` can add where that cell stands."""
    if cell := doubtful_number(cells):
        advice = "write it with a decimal point and no other mark"
        problem = f"the {what} {cell!r} may have decimals or thousands; {advice}"
        raise error_at(cell, problem) if error_at else InputError(problem)


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING


def is_zero(cell: str) -> bool:
    return number(cell) == 0 if is_number(cell) else cell.lower() in _NO


def is_infinite(cell: str) -> bool:
    return bool(_INFINITY.fullmatch(cell)) or (is_number(cell) and math.isinf(number(cell)))


def is_tie(cell: str) -> bool:
    """Tell whether a matrix's cell is an edge. An infinite distance says that there is none."""
    return not (is_missing(cell) or is_zero(cell) or is_infinite(cell))


def is_value(cell: str) -> bool:
    """Tell whether a cell could stand in a matrix."""
    is_verdict = cell.lower() in _YES or cell.lower() in _NO
    return is_number(cell) or is_missing(cell) or is_verdict or is_infinite(cell)


def is_word(cell: str) -> bool:
    """Tell whether a cell is neither a number, nor a date, nor networkx's attributes."""
    return not (is_number(cell) or _MOMENT.fullmatch(cell) or cell.startswith("{"))


def kind_of(cells: Collection[str]) -> str:
    """Tell the kind of some cells: integer, word or measure."""
    if all(map(INTEGER.fullmatch, cells)):
        return "integer"
    return "word" if 2 * sum(map(is_word, cells)) > len(cells) else "measure"


def is_quantity(cell: str) -> bool:
    return is_number(cell) or bool(_DATE.fullmatch(cell))


def is_moment(cell: str) -> bool:
    return bool(_DATE.fullmatch(cell) or _YEAR_OR_UNIX_TIME.fullmatch(cell))


def is_relation(cell: str) -> bool:
    return bool(_RELATION.fullmatch(cell))


def plain(cell: str) -> str:
    """Simplify a cell: 7.0 becomes 7, and a missing value becomes empty."""
    if not cell.isdecimal() and is_number(cell) and number(cell).is_integer():
        return str(int(number(cell)))
    return "" if is_missing(cell) else cell


def form_of(cell: str) -> str:
    """The same for Ann and Bo, for v1 and w17, and for 12 and 34."""
    if cell.isdecimal():
        return "9" * len(cell)
    classes = "".join(
        "9" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c
        for c in cell[:_FORM_LENGTH]
    )
    return re.sub(
        r"9+|(?<=AA)A+|(?<=aa)a+|(?<=Aa)a+", lambda run: "9" * (run[0][0] == "9"), classes
    )


def kind_of_column(cells: list[str]) -> str:
    """Tell the kind of plain cells. Ids may have zeros or dots, and a measure many gaps."""
    others = [cell for cell in cells if not cell.removeprefix("-").isdecimal()]
    measures = [
        cell
        for cell in others
        if is_quantity(cell.strip("$€£% ")) or cell[:2] in ("{}", "{'") or is_value(cell)
    ]
    if 2 * (len(others) - len(measures)) > len(cells):
        return "word"
    return "measure" if any(measures) or 2 * len(measures) > len(cells) else "integer"


def are_row_numbers(cells: Iterable[str]) -> bool:
    listed = list(cells)
    return any(listed == list(map(str, range(start, start + len(listed)))) for start in (0, 1))


def key_of(name: str) -> str:
    """A column's name without its case and punctuation."""
    return re.sub(r"[\W_]", "", name.lower())
