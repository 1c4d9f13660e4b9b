"""Rows that lack an end, and have a word such as NA in its place."""

import shlex

import numpy as np

from vc.algorithms.network import Array
from vc.io.decoding import Text
from vc.io.options import ReadOptions
from vc.io.tables.body import Body
from vc.io.tables.layout import SAMPLE_ROWS
from vc.io.tables.values import INTEGER, is_missing, is_number, plain
from vc.support.errors import InputError
from vc.support.words import joined

_NULL = "\\N"  # as databases write it, which is never a name
_NAMES = ("Na", "Nan")  # no program spells a missing value so


def may_mark_missing(name: str) -> bool:
    return is_missing(name) and name not in ("", *_NAMES)


def missing_or_name(source: Text, line: int, words: list[str]) -> InputError:
    problem = f"{joined(list(map(repr, words)))} could be a name or mark a missing end"
    skips = f"--missing {shlex.join(words)} (to skip them)"
    return source.error(line, f"{problem}; pass {skips} or --missing '' (to keep them as names)")


def _cells_with(body: Body, words: list[str]) -> Array:
    ends = body.ends()
    return np.isin(ends.codes, [ends.texts.index(word) for word in words if word in ends.texts])


def _are_quoted(body: Body, is_chosen: Array) -> Array:
    """Tell for the chosen cells of the ends whether they are quoted. The others count as bare."""
    are_quoted, lines = np.zeros_like(is_chosen), body.ends().lines
    for at, column in enumerate(dict.fromkeys(body.layout.columns)):
        rows = is_chosen[:, at]
        are_quoted[rows, at] = body.table.are_quoted(lines[rows], column)
    return are_quoted


def _has_bare_cell(body: Body) -> bool:
    line, cells = body.layout.sample[0]
    filled = (column for column, cell in enumerate(cells) if cell)
    return not all(body.table.are_quoted(np.array([line]), column)[0] for column in filled)


def _found_missing(body: Body, options: ReadOptions) -> Array:
    """Find the cells of the ends that are missing for certain, and ask about doubtful ones."""
    ends = body.ends()
    words = [text for text in ends.texts if len(text) <= 4 and may_mark_missing(text)]
    is_doubtful = _cells_with(body, [word for word in words if word != _NULL])
    # Among numbers, such a word is no name.
    if not is_doubtful.any() or all(INTEGER.fullmatch(plain(text) or "0") for text in ends.texts):
        return is_doubtful

    is_name = ~_cells_with(body, [*words, ""])
    is_name[np.flatnonzero(is_name.any(axis=1))[SAMPLE_ROWS:]] = False
    is_bare = is_doubtful & ~_are_quoted(body, is_doubtful)
    # R quotes every name, Namibia's NA too, and leaves a missing one bare. Where all cells are
    # quoted, the marks tell nothing.
    is_as_from_r = is_bare.any() or _has_bare_cell(body)
    if is_as_from_r and np.array_equal(_are_quoted(body, is_name), is_name):
        return is_bare
    if options.is_trial:
        return np.zeros_like(is_doubtful)
    line = ends.lines[is_doubtful.any(axis=1).argmax()]
    raise missing_or_name(body.source, line, [word for word in words if word != _NULL])


def drop_missing_ends(body: Body, options: ReadOptions) -> None:
    if body.integers is not None and not any(map(is_number, options.missing or ())):
        return
    is_marked = _cells_with(body, [_NULL, *(options.missing or ())])
    if options.missing is None:
        is_marked |= _found_missing(body, options)
    if not is_marked.any():
        return
    ends, is_dropped = body.ends(), np.asarray(is_marked.any(axis=1))
    words = joined([repr(ends.texts[code]) for code in np.unique(ends.codes[is_marked])])
    words = words.replace(repr(_NULL), _NULL)
    first = ends.lines[is_dropped.argmax()]
    if is_dropped.all():
        raise body.source.error(first, f"every row has {words} for an end, so there is no edge")
    body.source.note(
        f"rows with {words} for an end skipped: {is_dropped.sum():,}, from line {first} on"
    )
    body.keep(~is_dropped)
