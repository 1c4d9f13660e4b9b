"""Sparse digraphs with a planted cut, as the paper's authors set them up for its journal version.

The vertices stand on a ring in three runs: the side L, the cut S, and the rest R. Arcs leave L only
for S, and enter it only from R.
"""

import numpy as np

from vc.algorithms.network import Array
from vc.generators.sizes import sparse_directed_shape
from vc.graph import Graph, graph_from_numbers
from vc.support import progress
from vc.support.errors import whole_number


def _allowed_keys(tails: Array, heads: Array, n: int, kappa: int, side: int) -> Array:
    """Drop the loops and the arcs that the cut forbids. Give each other arc as one number."""
    rest = side + kappa
    is_forbidden = tails == heads
    is_forbidden |= (tails < side) & (heads >= rest)
    is_forbidden |= (heads < side) & (tails >= side) & (tails < rest)
    return (tails * n + heads)[~is_forbidden]


def _distinct(keys: Array) -> Array:
    keys = np.sort(keys)  # far faster than `unique`, which hashes
    return keys[np.diff(keys, prepend=-1) != 0]


def _ring(n: int, kappa: int, side: int, reach: int) -> Array:
    """Join each vertex to the next `reach`. An arc that would jump over S turns back instead."""
    vertices = np.arange(n)
    tails = np.repeat(vertices, reach)
    heads = (tails + np.tile(np.arange(1, reach + 1), n)) % n
    parts = [_allowed_keys(tails, heads, n, kappa, side)]
    # Each of L and R is a ring of its own for the steps that S is too short to carry.
    for start, end in ((0, side), (side + kappa, n)):
        for step in range(1, reach - kappa + 1):
            tails = vertices[max(end - step, start) : end]
            heads = start + tails + step - end
            fits = heads < end
            parts.append(_allowed_keys(tails[fits], heads[fits], n, kappa, side))
    return _distinct(np.concatenate(parts))


def _is_among(keys: Array, known: Array) -> Array:
    """Do what `isin` does, faster, for known keys that ascend."""
    return known[np.minimum(np.searchsorted(known, keys), len(known) - 1)] == keys


def sparse_directed(
    n: int,
    kappa: int,
    *,
    side: int = 5,
    reach: int = 0,
    degree: int = 0,
    orientation: str = "out",
    seed: int = 0,
    directed: bool = True,
) -> Graph:
    """Make a digraph of n × `degree` arcs, in which `kappa` vertices cut off `side` others.

    Those have no other way "out", or no other way "in". `reach` and `degree` are as in
    `sparse_directed_shape`.
    """
    reach, degree = sparse_directed_shape(n, kappa, side, reach, degree, orientation)
    random = np.random.default_rng(whole_number("seed", seed))
    with progress.task(lambda: f"planting a cut in {n:,} vertices"):
        parts = [_ring(n, kappa, side, reach)]
        while (missing := n * degree - sum(map(len, parts))) > 0:
            tails, heads = random.integers(n, size=(2, missing))
            drawn = _distinct(_allowed_keys(tails, heads, n, kappa, side))
            for known in parts:
                drawn = drawn[~_is_among(drawn, known)]
            if len(drawn):
                parts.append(drawn)
        shuffled = random.permutation(n).astype(np.uint32)
        ends = np.column_stack([shuffled[end] for end in np.divmod(np.concatenate(parts), n)])
        return graph_from_numbers(
            ends if orientation == "out" else ends[:, ::-1], np.arange(n), directed
        )
