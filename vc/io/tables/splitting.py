"""A kernel that finds the cells of a large table, exactly where `rows.Table` finds them."""

from typing import NamedTuple

from vc.algorithms.network import Array
from vc.support.jit import inline, kernel, uint64

IRREGULAR = -1  # the text needs Python's reader
COMMENT = 0  # as a row's width

_NEWLINE, _RETURN, _SPACE, _TAB, _QUOTE, _APOSTROPHE, _SLASH = b"\n\r \t\"'/"


class Syntax(NamedTuple):
    delimiter: int  # a space stands for any run of blanks
    is_mark: Array  # for each byte, whether it starts a comment
    has_slashes: bool  # whether // does
    slot_of: Array  # for each column up to the last wanted one: its place in `spans`, or -1


class Block(NamedTuple):
    """Some rows. A cell with doubled quotation marks keeps its outer ones."""

    spans: Array  # (row, slot, start and stop)
    widths: Array
    lines: Array


@inline
def _byte(text: Array, at: int) -> int:
    return text[uint64(at)] if at < len(text) else _NEWLINE


@inline
def _is_blank(byte: int) -> bool:
    return (byte == _SPACE) | (byte == _TAB) | (byte == _RETURN)


@inline
def _is_gap(byte: int) -> bool:
    return _is_blank(byte) or byte == _NEWLINE


@inline
def _after_blanks(text: Array, at: int) -> int:
    while _is_blank(_byte(text, at)):
        at += 1
    return at


@inline
def _next(text: Array, at: int, wanted: int) -> int:
    """The position of that byte, or else of the line's end."""
    while _byte(text, at) != wanted and _byte(text, at) != _NEWLINE:
        at += 1
    return at


@inline
def _is_comment(text: Array, at: int, syntax: Syntax) -> bool:
    byte = _byte(text, at)
    is_slashes = syntax.has_slashes and byte == _SLASH and _byte(text, at + 1) == _SLASH
    return syntax.is_mark[byte] or is_slashes


@inline
def _closing(text: Array, at: int) -> tuple[int, bool]:
    """The quotation mark that closes the one here, or IRREGULAR; and whether any was doubled."""
    mark, has_doubled = _byte(text, at), False
    at = _next(text, at + 1, mark)
    while mark == _QUOTE and _byte(text, at) == mark and _byte(text, at + 1) == mark:
        at, has_doubled = _next(text, at + 2, mark), True
    return (at if _byte(text, at) == mark else IRREGULAR), has_doubled


@inline
def _delimited_cell(text: Array, at: int, delimiter: int) -> tuple[int, int, int]:
    """Give a cell's start and stop, and the position of the delimiter or line end after it."""
    while _byte(text, at) == _SPACE:
        at += 1
    start = at
    if _byte(text, at) == _QUOTE:
        stop, has_doubled = _closing(text, at)
        at = stop + 1
        while _byte(text, at) == _SPACE or _byte(text, at) == _RETURN:
            at += 1
        if stop == IRREGULAR or (_byte(text, at) != delimiter and _byte(text, at) != _NEWLINE):
            return 0, 0, IRREGULAR
        if has_doubled:
            return start, stop + 1, at
        start += 1
    else:
        stop = at = _next(text, at, delimiter)
    while start < stop and _is_blank(text[uint64(start)]):
        start += 1
    while start < stop and _is_blank(text[uint64(stop - 1)]):
        stop -= 1
    return start, stop, (IRREGULAR if start < stop and text[start] == _QUOTE else at)


@inline
def _blank_separated_cell(text: Array, at: int, is_needed: bool) -> tuple[int, int, int]:
    """Give a cell's start and stop, and the position of the next cell or the line end."""
    start, mark = at, _byte(text, at)
    if (mark == _QUOTE) | (mark == _APOSTROPHE):
        stop, has_doubled = _closing(text, at)
        if stop != IRREGULAR and _is_gap(_byte(text, stop + 1)):
            if mark == _APOSTROPHE and text[start + 1] == _QUOTE:
                return 0, 0, IRREGULAR
            return start + 1 - has_doubled, stop + has_doubled, _after_blanks(text, stop + 1)
        if mark == _QUOTE and is_needed:
            return 0, 0, IRREGULAR
    while _byte(text, at) > _SPACE or not _is_gap(_byte(text, at)):
        at += 1
    return start, at, _after_blanks(text, at)


@inline
def _split_row(text: Array, at: int, syntax: Syntax, spans: Array, row: int) -> tuple[int, int]:
    """The position of the line's end, and the number of cells up to the last that is filled."""
    for slot in range(spans.shape[1]):
        spans[row, slot, 0] = spans[row, slot, 1] = 0
    column = width = 0
    while True:
        slot = syntax.slot_of[column] if column < len(syntax.slot_of) else -1
        if syntax.delimiter == _SPACE:
            start, stop, at = _blank_separated_cell(text, at, column < 2 or slot >= 0)
        else:
            start, stop, at = _delimited_cell(text, at, syntax.delimiter)
        if at == IRREGULAR:
            return IRREGULAR, 0
        if slot >= 0:
            spans[row, slot, 0], spans[row, slot, 1] = start, stop
        column += 1
        width = column if stop > start else width
        if _byte(text, at) == _NEWLINE:
            return at, width
        if syntax.delimiter != _SPACE:
            at += 1
        elif column >= 2 and _is_comment(text, at, syntax):
            return _next(text, at, _NEWLINE), width


@kernel
def split_rows(
    text: Array, at: int, line: int, syntax: Syntax, block: Block
) -> tuple[int, int, int]:
    """Fill the block from a line's start on. Gives the rows, and the next position and line."""
    row = 0
    while at < len(text) and row < len(block.widths):
        first = _after_blanks(text, at)
        block.lines[row] = line
        if _byte(text, first) == _NEWLINE:
            end = first
        elif _is_comment(text, first, syntax):
            end = _next(text, first, _NEWLINE)
            block.spans[row, 0, 0], block.spans[row, 0, 1], block.widths[row] = at, end, COMMENT
            row += 1
        else:
            start = first if syntax.delimiter == _SPACE else at
            end, block.widths[row] = _split_row(text, start, syntax, block.spans, row)
            if end == IRREGULAR:
                return IRREGULAR, at, line
            row += block.widths[row] > 0
        at, line = end + 1, line + 1
    return row, at, line
