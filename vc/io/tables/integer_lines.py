"""All the whole numbers of a text, line by line."""

from array import array
from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.io.graph_text import Source, text_array
from vc.support.jit import add_work, int64, kernel, uint64

OTHER = -1  # in place of any other word, and of a comment line's count

_NEWLINE, _SPACE, _ZERO, _PERCENT = b"\n 0%"
_LARGEST = 2**31 - 1


class IntegerLines(NamedTuple):
    values: Array  # int32
    counts: Array  # of each line's words


@kernel
def _parse(text: Array, values: Array, counts: Array) -> tuple[int, int]:
    at = lines = words = work = 0
    while at < len(text):
        first, is_comment = words, False
        while at < len(text) and text[uint64(at)] != _NEWLINE:
            if text[uint64(at)] <= _SPACE or is_comment:
                at += 1
            elif words == first and text[uint64(at)] == _PERCENT:
                is_comment = True
            else:
                value, is_number = 0, True
                while at < len(text) and text[uint64(at)] > _SPACE:
                    digit = int64(text[uint64(at)]) - _ZERO
                    value = min(10 * value + digit, _LARGEST)
                    is_number &= uint64(digit) < 10
                    at += 1
                values[uint64(words)] = value if is_number else OTHER
                words += 1
        counts[lines] = OTHER if is_comment else words - first
        at, lines = at + 1, lines + 1
        work = add_work(work, 1 + words - first)
    return words, lines


def integer_lines(source: Source, start: int) -> IntegerLines:
    """Read lines of integers from a position on. A line that starts with % is a comment."""
    if source.is_large:
        text = text_array(source.data)[start:]
        values = np.empty(len(text) // 2 + 1, np.int32)
        counts = np.empty(source.data.count(b"\n", start) + 1, np.int32)
        words, lines = _parse(text, values, counts)
        return IntegerLines(values[:words], counts[:lines])
    found, lengths = array("i"), array("i")
    for _, line in source.lines(start):
        is_comment = line.lstrip().startswith("%")
        row = [] if is_comment else line.split()
        found.extend(min(int(w[:99]), _LARGEST) if w.isdecimal() else OTHER for w in row)
        lengths.append(OTHER if is_comment else len(row))
    return IntegerLines(np.asarray(found, np.int32), np.asarray(lengths, np.int32))
