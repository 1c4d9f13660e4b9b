"""The paper's sparse random graph with a planted cut, before its vertices are shuffled.

The vertices are L, S and R in that order, and every pair is allowed but those between L and R. The
pairs are taken in random order, each into the first forest in which it closes no cycle.

They come from two streams, the pairs within S ∪ R and those that touch L. Each is a salted
permutation, so none is listed and none comes twice. A stream ends as soon as the last forest
connects its vertices, because all its other pairs would be refused.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.algorithms.random import random_below, random_state, scramble
from vc.support.jit import add_work, inline, kernel

_STREAM = np.dtype(
    [
        ("first", "i8"),  # its vertices are first .. end - 1
        ("end", "i8"),
        ("pairs", "i8"),
        ("skipped", "i8"),  # pairs of its vertices that belong to the other stream
        ("half_bits", "i8"),
        ("salt", "u8"),
        ("taken", "i8"),
        ("connected", "i8"),  # the last forest connects the vertices from `first` up to here
    ]
)
_FEISTEL_ROUNDS = 4


class _Forests(NamedTuple):
    parents: Array  # (forests, n); a root holds minus the size of its tree
    depth: Array  # per vertex, in how many forests it is known to be in the majority's tree


@inline
def _shuffled(stream: Array, index: int) -> int:
    """The image of `index` under a Feistel permutation, repeated until it lands in range."""
    row = stream[0]
    mask = (1 << row.half_bits) - 1
    while True:
        left, right = index >> row.half_bits, index & mask
        for turn in range(_FEISTEL_ROUNDS):
            noise = scramble(row.salt + np.uint64(right * _FEISTEL_ROUNDS + turn))
            left, right = right, left ^ (np.int64(noise) & mask)
        index = (left << row.half_bits) | right
        if index < row.pairs:
            return index


@inline
def _next_pair(stream: Array) -> tuple[int, int]:
    """Pairs are numbered from the stream's last vertex down, so those within S come first."""
    row = stream[0]
    number = row.skipped + _shuffled(stream, row.taken)
    row.taken += 1
    larger = int((1 + np.sqrt(1 + 8.0 * number)) / 2)
    larger -= larger * (larger - 1) // 2 > number
    larger += larger * (larger + 1) // 2 <= number
    return row.end - 1 - larger, row.end - 1 - (number - larger * (larger - 1) // 2)


@inline
def _root(parents: Array, vertex: int) -> int:
    while parents[vertex] >= 0:
        parent = parents[vertex]
        if parents[parent] >= 0:
            parents[vertex] = parents[parent]
        vertex = parent
    return vertex


@inline
def _place(forests: _Forests, u: int, v: int) -> bool:
    depth = forests.depth
    for forest in range(min(depth[u], depth[v]), len(forests.parents)):
        parents = forests.parents[forest]
        one, other = _root(parents, u), _root(parents, v)
        if one != other:
            if parents[one] > parents[other]:
                one, other = other, one
            parents[one] += parents[other]
            parents[other] = one
            return True
        if -2 * parents[one] > len(parents):
            depth[u], depth[v] = max(depth[u], forest + 1), max(depth[v], forest + 1)
    return False


@inline
def _pairs_left(stream: Array, last_forest: Array) -> int:
    row = stream[0]
    root = _root(last_forest, row.first)
    while row.connected < row.end and _root(last_forest, row.connected) == root:
        row.connected += 1
    return 0 if row.connected == row.end else row.pairs - row.taken


@kernel
def _fill(forests: _Forests, streams: Array, random: Array, edges: Array) -> int:
    last_forest = forests.parents[len(forests.parents) - 1]
    count, work = 0, 0
    while True:
        near, far = _pairs_left(streams[:1], last_forest), _pairs_left(streams[1:], last_forest)
        if near + far == 0:
            return count
        u, v = _next_pair(streams[:1] if random_below(random, near + far) < near else streams[1:])
        if _place(forests, u, v):
            edges[count, 0], edges[count, 1] = u, v
            count += 1
        work = add_work(work, 4)


def _stream(first: int, end: int, shared: int, salt: int) -> tuple[int, ...]:
    skipped = shared * (shared - 1) // 2
    pairs = (end - first) * (end - first - 1) // 2 - skipped
    return first, end, pairs, skipped, (pairs.bit_length() + 1) // 2, salt, 0, first


def random_forests(n: int, side: int, kappa: int, count: int, random: np.random.Generator) -> Array:
    """The edges of `count` forests, each with its smaller end first."""
    near_salt, far_salt, seed = random.integers(2**63, size=3).tolist()
    streams = np.array(
        [_stream(0, side + kappa, kappa, near_salt), _stream(side, n, 0, far_salt)], _STREAM
    )
    forests = _Forests(np.full((count, n), -1, np.int32), np.zeros(n, np.int32))
    edges = np.empty((count * (n - 1), 2), np.uint32)
    return edges[: _fill(forests, streams, random_state(seed), edges)]
