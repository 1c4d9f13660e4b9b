"""Numbers and lists in sentences, and tables in a terminal."""

import re
from collections.abc import Sequence

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def joined(parts: list[str]) -> str:
    return parts[0] if len(parts) == 1 else f"{', '.join(parts[:-1])} and {parts[-1]}"


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def short_time(seconds: float) -> str:
    """Write a time from microseconds up, with two digits or so."""
    for unit, length in (("µs", 1e-6), ("ms", 1e-3), ("s", 1)):
        if (count := seconds / length) < (90 if unit == "s" else 999.5):
            return f"{count:.{count < 9.95:d}f} {unit}"
    return duration(seconds)


def duration(seconds: float) -> str:
    """Write a rounded time, in the largest unit that leaves two digits or so."""
    for unit, length, most in (("s", 1, 90), ("min", 60, 120), ("h", 3600, 48)):
        if seconds < most * length:
            return f"{max(seconds / length, 1):.0f} {unit}"
    return f"{seconds / 86_400:.0f} days"


def printable(text: str) -> str:
    """Spell out the characters that would steer a terminal. Line ends and tabs stay."""
    return _CONTROL.sub(lambda found: ascii(found[0])[1:-1], text)


def in_columns(rows: Sequence[Sequence[str]], left: int = 0) -> str:
    """Lay out a table for a terminal. The first `left` columns are flush left, the rest right."""
    from tabulate import tabulate  # slow to import, and few commands need it

    sides = ["left" if column < left else "right" for column in range(len(rows[0]))]
    return tabulate(rows, tablefmt="plain", colalign=sides, disable_numparse=True)
