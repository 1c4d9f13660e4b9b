"""Kernels that read large edge lists of integers."""

import numpy as np

from vc.algorithms.network import Array
from vc.io.graph_text import text_array
from vc.support.jit import add_work, inline, int64, kernel, uint64

_NEWLINE, _RETURN, _SPACE, _TAB, _MINUS, _ZERO, _HASH, _PERCENT, _QUOTE = b'\n\r \t-0#%"'
_MOST_DIGITS = 18


@inline
def _skip_blanks(text: Array, at: int, delimiter: int) -> int:
    while at < len(text):
        byte = text[uint64(at)]
        if byte != _SPACE and byte != _RETURN and (byte != _TAB or delimiter == _TAB):
            break
        at += 1
    return at


@inline
def _read_integer(text: Array, at: int) -> tuple[int, int]:
    """A number that prints back unchanged and the position after it, or position -1."""
    negative = at < len(text) and text[at] == _MINUS
    start = at = at + negative
    value = 0
    while at < len(text):
        digit = int64(text[uint64(at)]) - _ZERO
        if digit < 0 or digit > 9:
            break
        value = value * 10 + digit
        at += 1
    if at == start or at - start > _MOST_DIGITS:
        return 0, -1
    if text[start] == _ZERO and (negative or at - start > 1):
        return 0, -1
    return (-value if negative else value), at


@kernel
def _parse(text: Array, delimiter: int, is_even: bool, ends: Array) -> int:
    """Read the first two fields of each line. Returns -1 at anything out of the ordinary."""
    at, count, work, first_extra = _skip_blanks(text, 0, delimiter), 0, 0, -1
    while at < len(text):
        is_edge = text[at] != _NEWLINE and text[at] != _HASH and text[at] != _PERCENT
        if is_edge:
            for column in range(2):
                ends[count, column], after = _read_integer(text, at)
                if after < 0:
                    return -1
                at = _skip_blanks(text, after, delimiter)
                if at == len(text) or text[at] == _NEWLINE:
                    if column == 0:
                        return -1
                elif text[at] == delimiter:
                    at = _skip_blanks(text, at + 1, delimiter)
                elif delimiter != _SPACE or at == after:
                    return -1
            count += 1
        quotes, extra, was_gap = 0, 0, True
        while at < len(text) and text[uint64(at)] != _NEWLINE:
            byte = text[uint64(at)]
            is_gap = byte == delimiter or (byte <= _SPACE and delimiter == _SPACE)
            quotes += byte == _QUOTE
            extra += was_gap and not is_gap
            at, was_gap = at + 1, is_gap
        if is_edge and is_even:
            first_extra = extra if count == 1 else first_extra
            if extra != first_extra:
                return -1
        if quotes & 1:  # a quoted cell may go on in the next line
            return -1
        at = _skip_blanks(text, at + 1, delimiter)
        work = add_work(work, 1)
    return count


def parse_integer_pairs(
    data: bytes | bytearray, start: int, stop: int, delimiter: str, *, is_even: bool = False
) -> Array | None:
    """The (m, 2) ends between two positions, or None if a more careful reader has to take over.

    With `is_even`, all lines must have the same number of cells.
    """
    text = text_array(data)[start:stop]
    ends = np.empty((data.count(b"\n", start, stop) + 1, 2), np.int64)
    count = _parse(text, ord(delimiter), is_even, ends)
    return ends[:count] if count >= 0 else None
