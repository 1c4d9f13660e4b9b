"""A quick check of pairs of founders in a dense graph, on rows held as bit sets.

It counts the common neighbours of a pair, and matches the others greedily for paths of three arcs.
That settles nearly all pairs of a dense random graph. The rest are left to the fans.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network, row_of, vertex_count
from vc.support.jit import add_work, inline, int64, kernel, uint64
from vc.support.processor import count_bits, lowest_bit

_MISSES_PER_PATH = 4


class Bits(NamedTuple):
    """Room for bit sets over the vertices, 64 to a word."""

    rows: Array  # those of the network, and then those of a digraph's reverse
    available: Array  # the vertices that paths may use
    unmatched: Array


def new_bits(n: int, arcs: int) -> Bits:
    """For graphs of up to this size. The rows may take as much memory as the arcs do."""
    words = (n + 63) >> 6
    rows = np.empty(min(arcs // 2, 2 * n * words), np.int64)
    return Bits(rows, np.empty(words, np.int64), np.empty(words, np.int64))


@inline
def words_for(network: Network) -> int:
    n = vertex_count(network.forward)
    return (1 + network.directed) * n * ((n + 63) >> 6)


@inline
def _fill_rows(graph: Adjacency, rows: Array, words: int) -> None:
    work = 0
    for vertex in range(vertex_count(graph)):
        for word in range(words):
            rows[uint64(vertex * words + word)] = 0
        for neighbour in row_of(graph, vertex):
            rows[uint64(vertex * words + (neighbour >> 6))] |= 1 << (int64(neighbour) & 63)
        work = add_work(work, len(row_of(graph, vertex)))


@inline
def _has_short_paths(bits: Bits, words: int, after: Array, before: Array, wanted: int) -> bool:
    """From a source with the neighbours `after` to a sink with the neighbours `before`."""
    for word in range(words):
        wanted -= count_bits(after[word] & before[word] & bits.available[word])
        bits.unmatched[word] = before[word] & ~after[word] & bits.available[word]
    # Taking the words in turn keeps them all well filled, so that the first try mostly succeeds.
    turn, misses_left = 0, words + _MISSES_PER_PATH * wanted
    for word in range(words):
        starts = after[word] & ~before[word] & bits.available[word]
        while starts and wanted > 0 and misses_left > 0:
            row = (64 * word + lowest_bit(starts)) * words
            starts &= starts - 1
            for _ in range(words):
                turn = turn + 1 if turn + 1 < words else 0
                ends = bits.rows[uint64(row + turn)] & bits.unmatched[uint64(turn)]
                if ends:
                    bits.unmatched[uint64(turn)] ^= ends & -ends
                    wanted -= 1
                    break
                misses_left -= 1
    return wanted <= 0


@kernel
def settle_pairs(network: Network, bits: Bits, founders: Array, is_unchecked: Array) -> None:
    """Clear `is_unchecked[source, sink]` where no cut smaller than the founders needs that pair.

    Such a cut shows in a pair with the first founder that it leaves in the graph. So a founder's
    pairs are checked without the earlier founders, and need one path less for each of those.
    """
    n, k = vertex_count(network.forward), len(founders)
    words = (n + 63) >> 6
    after = before = bits.rows
    _fill_rows(network.forward, after, words)
    if network.directed:
        before = bits.rows[n * words :]
        _fill_rows(network.backward, before, words)
    for word in range(words):
        bits.available[word] = -1
    work = 0
    for first in range(k):
        for second in range(first + 1, k):
            for turned in range(1 + network.directed):
                source, sink = (first, second) if turned else (second, first)
                out_of, into = after[founders[source] * words :], before[founders[sink] * words :]
                if is_unchecked[source, sink]:
                    is_unchecked[source, sink] = not _has_short_paths(
                        bits, words, out_of, into, k - first
                    )
            if not network.directed:
                is_unchecked[first, second] = is_unchecked[second, first]
            work = add_work(work, words)
        bits.available[founders[first] >> 6] ^= 1 << (int64(founders[first]) & 63)
