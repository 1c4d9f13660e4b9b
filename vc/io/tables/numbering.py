"""Numbering the distinct pieces of a text, by a hash table in arrays."""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.support.jit import inline, int64, kernel, uint64

_NEWLINE = ord("\n")
_FNV_PRIME, _GOLDEN_RATIO = uint64(0x100000001B3), uint64(0x9E3779B97F4A7C15)
_HALF, _LOW_HALF = uint64(32), uint64(0xFFFFFFFF)


class _Table(NamedTuple):
    slots: Array  # 0, or a hash in the high half and a piece's number + 1 in the low one
    starts: Array  # of each piece in `store`
    store: Array  # the pieces, each followed by a line end


@inline
def _hash(text: Array, start: int, stop: int) -> int:
    value = uint64(stop - start)
    for at in range(start, stop):
        value = (value ^ uint64(text[uint64(at)])) * _FNV_PRIME
    return (value ^ value >> _HALF) * _GOLDEN_RATIO >> _HALF


@inline
def _is_stored_as(table: _Table, piece: int, text: Array, start: int, stop: int) -> bool:
    first = table.starts[piece]
    if table.starts[piece + 1] - first != stop - start + 1:
        return False
    difference = 0
    for at in range(stop - start):
        difference |= table.store[uint64(first + at)] ^ text[uint64(start + at)]
    return difference == 0


@kernel
def _number(text: Array, spans: Array, table: _Table, count: int, numbers: Array) -> int:
    """The table has room for all. Hashing them first lets the look-ups' cache misses overlap."""
    for index in range(len(spans)):
        numbers[index] = _hash(text, spans[index, 0], spans[index, 1])
    mask = uint64(len(table.slots) - 1)
    for index in range(len(spans)):
        start, stop, hashed = spans[index, 0], spans[index, 1], uint64(numbers[index])
        slot = hashed & mask
        while table.slots[slot]:
            entry = table.slots[slot]
            piece = int64(entry & _LOW_HALF) - 1
            if entry >> _HALF == hashed and _is_stored_as(table, piece, text, start, stop):
                break
            slot = (slot + uint64(1)) & mask
        else:
            piece, first = count, table.starts[count]
            for at in range(stop - start):
                table.store[first + at] = text[start + at]
            table.store[first + stop - start] = _NEWLINE
            count += 1
            table.starts[count] = first + stop - start + 1
            table.slots[slot] = hashed << _HALF | uint64(count)
        numbers[index] = piece
    return count


@kernel
def _move(old: Array, new: Array) -> None:
    mask = uint64(len(new) - 1)
    for entry in old:
        if entry:
            slot = entry >> _HALF & mask
            while new[slot]:
                slot = (slot + uint64(1)) & mask
            new[slot] = entry


def _with_room(array: Array, size: int) -> Array:
    if size <= len(array):
        return array
    larger = np.empty(2 * size, array.dtype)
    larger[: len(array)] = array
    return larger


class Numbering:
    """Pieces get numbers from 0 in the order in which they first come. None has a line end."""

    def __init__(self, text: Array) -> None:
        self._text, self._count = text, 0
        self._table = _Table(np.zeros(1, np.uint64), np.zeros(1, np.int64), np.empty(0, np.uint8))

    def numbers(self, spans: Array) -> Array:
        """Number the names at a (k, 2) array of starts and stops."""
        slots, starts, store = self._table
        most = self._count + len(spans)
        if len(slots) < 2 * most:
            old, slots = slots, np.zeros(1 << (2 * most).bit_length(), np.uint64)
            _move(old, slots)
        size = starts[self._count] + (spans[:, 1] - spans[:, 0]).sum() + len(spans)
        self._table = _Table(slots, _with_room(starts, most + 1), _with_room(store, size))
        numbers = np.empty(len(spans), np.uint32)
        self._count = _number(self._text, spans, self._table, self._count, numbers)
        return numbers

    def text(self) -> str:
        """The pieces, each followed by a line end."""
        return self._table.store[: self._table.starts[self._count]].tobytes().decode()
