"""Where a row names several neighbours: in a series of columns, or inside one cell."""

import re
from collections.abc import Collection

from vc.io.tables.values import key_of

_NOMINATING = re.compile(
    r"friend|nomin|choice|alter\d|pick|neighbo|contact|colleague|partner|^nom\d"
)


def is_nominating(name: str) -> bool:
    return bool(_NOMINATING.search(key_of(name)))


def series_in(header: list[str], member: int | None = None) -> list[int]:
    """The columns such as friend1, friend2, ..., after the first; those with `member` if given."""
    groups: dict[str, list[int]] = {}
    for column, name in enumerate(header[1:], 1):
        stem = re.sub(r"\d+", "#", key_of(name))
        groups.setdefault(stem if "#" in stem else "" if is_nominating(name) else name, []).append(
            column
        )
    if member is not None:
        return next((columns for columns in groups.values() if member in columns), [member])
    nominating = [columns for columns in groups.values() if is_nominating(header[columns[0]])]
    numbered = [columns for columns in groups.values() if len(columns) > 1]
    return next(
        iter([columns for columns in nominating if len(columns) > 1] + numbered + nominating), []
    )


def pieces(cell: str, separator: str) -> list[str]:
    """The names in a cell such as "a; b" or "['a', 'b']"."""
    inner = cell[1:-1] if cell[:1] + cell[-1:] in ("[]", "{}", "()") else cell
    return [name for piece in inner.split(separator) if (name := piece.strip(" '\""))]


def inner_separator(cells: Collection[str], vertices: Collection[str]) -> str | None:
    """Find the character that splits cells which are no vertex into names that mostly are."""
    others = [cell for cell in set(cells) if cell not in vertices]
    for separator in ";|, ":
        split = [pieces(cell, separator) for cell in others]
        alone = {names[0] for names in split if len(names) == 1}
        listed = [name for names in split if len(names) > 1 for name in names]
        if listed and sum(name in vertices or name in alone for name in listed) > 0.6 * len(listed):
            return separator
    return None
