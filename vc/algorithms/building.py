"""Sorted rows from a list of edges, in little more memory than the rows themselves take.

Arcs are dealt into buckets by the high bits of their tail. The low bits then fit beside the head in
32 bits, so each bucket is sorted where its rows will lie.
"""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network, frozen_adjacency
from vc.support.jit import add_work, int64, kernel, uint64
from vc.support.processor import prefetch, usable_threads

_CHUNK_EDGES = 1 << 16
_BUCKET_ARCS = 1 << 16
_EDGES_PER_THREAD = 1 << 19
_MOST_THREADS = 8
_AHEAD = 24
_FEW_VERTICES = 64


class _Layout(NamedTuple):
    head_bits: int
    tail_bits: int  # those that vary within a bucket
    first_column: int  # each column from here to the last holds tails
    last_column: int


@kernel
def _count(ends: Array, layout: _Layout, counts: Array) -> None:
    for column in range(layout.first_column, layout.last_column + 1):
        for edge in range(len(ends)):
            counts[uint64(ends[edge, column] >> layout.tail_bits)] += 1


@kernel
def _deal(ends: Array, layout: _Layout, cursors: Array, keys: Array) -> None:
    low_bits = (1 << layout.tail_bits) - 1
    for column in range(layout.first_column, layout.last_column + 1):
        for edge in range(len(ends)):
            later = ends[uint64(min(edge + _AHEAD, len(ends) - 1)), column]
            prefetch(keys, cursors[uint64(later >> layout.tail_bits)])
            tail, head = int64(ends[edge, column]), int64(ends[edge, uint64(1 - column)])
            bucket = uint64(tail >> layout.tail_bits)
            keys[uint64(cursors[bucket])] = (tail & low_bits) << layout.head_bits | head
            cursors[bucket] += 1


@kernel
def _unpack(keys: Array, starts: Array, layout: _Layout, offsets: Array) -> None:
    """Turn the sorted keys into heads in place, without loops and repeats."""
    count, work, low_bits = 0, 0, (1 << layout.head_bits) - 1
    for bucket in range(len(starts) - 1):
        previous = -1
        for key in keys[starts[bucket] : starts[bucket + 1]]:
            tail, head = bucket << layout.tail_bits | key >> layout.head_bits, key & low_bits
            keys[uint64(count)] = head
            count += (key != previous) & (tail != head)
            offsets[uint64(tail + 1)], previous = count, key
        work = add_work(work, starts[bucket + 1] - starts[bucket])
    for vertex in range(1, len(offsets)):
        offsets[vertex] = max(offsets[vertex], offsets[vertex - 1])


def _in_threads(threads: int, step: Callable[[int, Any], object], items: Sequence[Any]) -> None:
    """Call `step(thread, item)`, with the same share of the items for each thread every time."""
    stop = threading.Event()

    def work(thread: int) -> None:
        for item in items[len(items) * thread // threads : len(items) * (thread + 1) // threads]:
            if not stop.is_set():
                step(thread, item)

    if threads == 1:
        return work(0)
    with ThreadPoolExecutor(threads) as pool:
        try:
            list(pool.map(work, range(threads)))
        finally:
            stop.set()  # for Ctrl-C


def _rows(ends: Array, n: int, numbers: Array | None, columns: tuple[int, int]) -> Adjacency:
    arcs, head_bits = len(ends) * (1 + columns[1] - columns[0]), n.bit_length()
    tail_bits = min(32 - head_bits, (n * _BUCKET_ARCS // (arcs + 1)).bit_length())
    layout = _Layout(head_bits, tail_bits, *columns)
    threads = min(usable_threads(), _MOST_THREADS, 1 + len(ends) // _EDGES_PER_THREAD)
    chunks = range(0, len(ends), _CHUNK_EDGES)

    def numbered(start: int) -> Array:
        chunk = ends[start : start + _CHUNK_EDGES]
        return np.array(chunk if numbers is None else numbers.take(chunk), np.uint32, order="C")

    counts = np.zeros((threads, (n >> tail_bits) + 1), np.int64)
    _in_threads(threads, lambda own, at: _count(numbered(at), layout, counts[own]), chunks)
    starts = np.concatenate([[0], counts.sum(axis=0).cumsum()])
    cursors, keys = starts[:-1] + counts.cumsum(axis=0) - counts, np.empty(arcs, np.uint32)
    _in_threads(threads, lambda own, at: _deal(numbered(at), layout, cursors[own], keys), chunks)
    unsorted = np.flatnonzero(np.diff(starts) > 1)
    _in_threads(threads, lambda _, at: keys[starts[at] : starts[at + 1]].sort(), unsorted.data)
    offsets = np.zeros(n + 1, np.int64)
    _unpack(keys, starts, layout, offsets)
    keys.resize(offsets[-1], refcheck=False)
    return frozen_adjacency(offsets, keys)


def _few_rows(tails: Array, heads: Array, n: int) -> Adjacency:
    """Build a small graph's rows by way of its matrix, which needs no kernel and few calls."""
    matrix = np.zeros((n, n), bool)
    matrix[tails, heads] = True
    matrix.ravel()[:: n + 1] = False
    entries = matrix.ravel().nonzero()[0]
    offsets = entries.searchsorted(np.arange(0, n * n + 1, n))
    return frozen_adjacency(offsets, (entries % n).astype(np.uint32))


def _small_network(ends: Array, n: int, directed: bool) -> Network:
    if directed:
        tails, heads = ends.T
        return Network(_few_rows(tails, heads, n), _few_rows(heads, tails, n), directed)
    rows = _few_rows(ends, ends[:, ::-1], n)
    return Network(rows, rows, directed)


def build_network(ends: Array, n: int, directed: bool, numbers: Array | None = None) -> Network:
    """Build a network from an (m, 2) array of vertices below n, or of their places in `numbers`."""
    if 0 < n <= _FEW_VERTICES and len(ends) <= _CHUNK_EDGES:
        return _small_network(ends if numbers is None else numbers[ends], n, directed)
    forward = _rows(ends, n, numbers, (0, 0) if directed else (0, 1))
    return Network(forward, _rows(ends, n, numbers, (1, 1)) if directed else forward, directed)
