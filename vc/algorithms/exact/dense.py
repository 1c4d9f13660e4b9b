"""Even's fan test in a dense graph, where bit sets find the many paths of a fan faster."""

from vc.algorithms.exact.bit_fan import (
    Bits,
    count_common,
    count_paths,
    drop_paths,
    fill_rows,
    flip,
    holds,
    list_side_and_cut,
    words_per_set,
)
from vc.algorithms.exact.fan_test import FanTest
from vc.algorithms.exact.founders import hub_of
from vc.algorithms.network import Array, Network, row_of, vertex_count
from vc.support.jit import add_work, inline, inline_source, int64, kernel

_CANDIDATES = 2  # at most, for each founder


def is_dense(n: int, arcs: int, directed: bool, k: int) -> bool:
    """Tell whether the founders' paths would outnumber the arcs, and bit sets take no more room."""
    return k * k > arcs // k and (1 + directed) * n * ((n + 63) >> 6) <= arcs // 2


suits_bits = inline_source(is_dense)  # the same, for kernels


@inline
def _line_up(rows: Array, words: int, candidates: Array, count: int) -> None:
    """Put `count` candidates first, each after the one whose neighbours are most like its own.

    Such founders need few longer paths, and can adopt most of them from the one before.
    """
    work = 0
    for place in range(1, count):
        row, best, most = rows[candidates[place - 1] * words :], place, -1
        for other in range(place, len(candidates)):
            common = count_common(row, rows[candidates[other] * words :], words)
            if common > most:
                best, most = other, common
        candidates[place], candidates[best] = candidates[best], candidates[place]
        work = add_work(work, len(candidates) * words)


@inline
def _link(
    bits: Bits, test: FanTest, direction: int, n: int, sources: Array, gone: int, k: int
) -> int:
    """Let each source join the members. Note each cut below k that shows, and give the new k.

    The graph lacks `gone` vertices, each of which stands for a path.
    """
    words, found, work = words_per_set(n), test.found[0], 0
    rows = bits.rows[direction * n * words :]
    drop_paths(bits, n)
    for vertex in sources:
        source = int64(vertex)
        if not holds(bits.members, source):
            if gone + count_paths(bits, rows, words, source, k - gone) < k:
                found.side, found.end = list_side_and_cut(bits, rows, words, source, test.listed)
                found.direction, k = direction, found.end - found.side
            flip(bits.members, source)
            work = add_work(work, k + words)
    return k


@inline
def _spread_out(n: int, order: Array) -> None:
    """List the vertices so that any first few lie all over the graph, which keeps paths short."""
    count = 0
    for first in range(64):
        for vertex in range(first, n, 64):
            order[count] = vertex
            count += 1


@kernel
def least_dense_cut(
    network: Network, bits: Bits, test: FanTest, k: int, floor: int, is_swept: bool
) -> int:
    """Give the size of a minimum cut, or k if that is less, as `least_cut_below` does.

    If the test `is_swept` already, look only between its first k founders.
    """
    n, directions = vertex_count(network.forward), 1 + network.directed
    words, founders, order = words_per_set(n), test.founders.vertices[:k], test.sweep.order[:n]
    fill_rows(network.forward, bits.rows, words)
    if network.directed:
        fill_rows(network.backward, bits.rows[n * words :], words)
    candidates = founders
    if not is_swept:
        around = row_of(network.forward, hub_of(network.forward))
        candidates = order[: min(len(around), _CANDIDATES * k)]
        for place in range(len(candidates)):
            candidates[place] = around[place * len(around) // len(candidates)]
    _line_up(bits.rows, words, candidates, k)
    for place in range(k):
        founders[place] = candidates[place]
    _spread_out(n, order)
    for word in range(words):
        bits.allowed[word] = -1

    # Step -1 is the sweep. In each other, a founder is the sink for the later ones. A cut shows
    # with the first founder that it leaves in the graph, so the earlier ones are left out.
    step = 0 if is_swept else -1
    while step < k and k > floor:
        for direction in range(directions):
            if step < 0:
                for word in range(words):
                    bits.members[word] = 0
                for founder in founders:
                    flip(bits.members, int64(founder))
                sources = order
            else:
                into_sink = bits.rows[((directions - 1 - direction) * n + founders[step]) * words :]
                for word in range(words):
                    bits.members[word] = into_sink[word] & bits.allowed[word]
                sources = founders[step + 1 :]
            k = _link(bits, test, direction, n, sources, max(step, 0), k)
        if step >= 0:
            flip(bits.allowed, int64(founders[step]))
        step += 1
    return k
