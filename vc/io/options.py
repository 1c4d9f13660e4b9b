"""What the user has settled about a file."""

from collections.abc import Sequence
from dataclasses import dataclass

from vc.io.decoding import Text, excerpt

VALUE_NAMES = ("weight", "value", "length")  # for an edge's only value, where it has no name

_MOST_LISTED = 8
_PURPOSES = {
    "where": "a table of edges",
    "ties": "a table of edges",
    "bipartite": "a table of edges",
    "missing": "a table of edges, or lists of neighbours",
    "label": "a format whose vertices have attributes",
    "length": "a format whose edges have values",
}


@dataclass(frozen=True)
class ReadOptions:
    """None means: find out."""

    columns: tuple[str | int, str | int] | None = None
    header: bool | None = None
    delimiter: str | None = None
    comments: str | None = None
    where: tuple[str, ...] = ()
    ties: str | int | None = None
    bipartite: bool | None = None
    missing: tuple[str, ...] | None = None
    pick: str | int | None = None
    label: str | None = None
    length: str | int | None = None
    plain: bool = False  # an edge list for certain, whose comments declare nothing
    is_trial: bool = False  # of flags that a refusal is about to suggest
    is_of_vertices: bool = False  # the file is a table of vertices, and not of edges
    may_lack_label: bool = False  # as a table of vertices may have it


def picked(
    source: Text, options: ReadOptions, titles: Sequence[str], noun: str, default: int = 0
) -> int:
    """Choose one of a file's graphs, by its title or else its position from 1."""
    shown = [f"{at} {excerpt(title)}" if title else f"{at}" for at, title in enumerate(titles, 1)]
    listed = ", ".join(shown[:_MOST_LISTED]) + (", ..." if len(shown) > _MOST_LISTED else "")
    if options.pick is None:
        if len(titles) > 1:
            source.note(
                f"it holds {len(titles):,} {noun}: {listed}. Number {default + 1} is read; "
                "--pick takes another by its number or name"
            )
        return default
    wanted = str(options.pick)
    for spelling in (str, str.casefold):
        matches = [at for at, title in enumerate(titles) if spelling(title) == spelling(wanted)]
        if len(matches) == 1 and isinstance(options.pick, str):
            return matches[0]
    if wanted.isdecimal() and 1 <= int(wanted) <= len(titles):
        return int(wanted) - 1
    raise source.error(None, f"--pick {wanted} names none of its {noun}, or several: {listed}")


def refuse_options(source: Text, options: ReadOptions, *names: str) -> None:
    """Refuse options that a format cannot follow, as it would give another graph than is meant."""
    for name in names:
        if name == "label" and options.may_lack_label:
            continue
        if getattr(options, name) not in (None, (), False):
            problem = f"--{name} is for {_PURPOSES[name]}, which this file is not"
            advice = "; --nodes can supply them" if name == "label" else ""
            raise source.error(None, problem + advice)
