"""Failures in the order of their scores. A shorter list is always the start of a longer one."""

import heapq
from itertools import islice
from typing import NamedTuple

import numpy as np

from vc.algorithms.failures.layout import Layout, lay_out
from vc.algorithms.failures.pairs import diagonals, scores, with_branches
from vc.algorithms.failures.rings import (
    Partners,
    falling_diagonals,
    find_partners,
    heavy_diagonals,
)
from vc.algorithms.failures.splits import Decomposition, decompose
from vc.algorithms.network import Array, Network


def highest(values: Array, limit: int | None, tie_breaks: Array | None = None) -> Array:
    """Give the indices of the highest values above 0. Ties go by `tie_breaks`, or by index."""
    floor = 1
    if limit is not None and 0 < limit < len(values):
        floor = max(floor, np.partition(values, -limit)[-limit])
    above, tied = np.flatnonzero(values > floor), np.flatnonzero(values == floor)
    if tie_breaks is not None:
        above = above[np.argsort(tie_breaks[above])]
        tied = tied[np.argsort(tie_breaks[tied])]
    above = above[np.argsort(-values[above], kind="stable")]
    return np.concatenate([above, tied[:limit]])[:limit]


def vertex_order(layout: Layout, pairs: Array) -> Array:
    """Give keys that sort pairs by the numbers of their vertices."""
    first, second = (layout.places["vertex"][pairs[end]] for end in ("first", "second"))
    return np.minimum(first, second).astype(np.int64) << 32 | np.maximum(first, second)


class PairFailures(NamedTuple):
    """All pairs with a score: those that are listed, and the diagonals of the light members."""

    layout: Layout
    found: Decomposition
    partners: Partners
    listed: Array
    ring_of_listed: Array  # the ring that it is a diagonal of, or -1

    @property
    def total(self) -> int:
        """Count the pairs."""
        light = self.partners.light
        return len(self.listed) + int(np.sum(light["end"] - light["start"], dtype=np.int64))


def pair_failures(network: Network, weights: Array | None) -> PairFailures:
    layout = lay_out(network, weights)
    found = decompose(layout)
    partners = find_partners(layout, found)
    earlier, later = heavy_diagonals(found, partners)
    splits = with_branches(layout, found.splits)
    listed = np.concatenate([splits, diagonals(layout, found, earlier, later)])
    rings = np.concatenate([np.full(len(splits), -1), found.members["ring"][earlier]])
    has_score = scores(layout, listed) > 0
    return PairFailures(layout, found, partners, listed[has_score], rings[has_score])


def worst_pairs(failures: PairFailures, limit: int | None) -> Array:
    layout, found, partners, listed, _ = failures
    listed = listed[highest(scores(layout, listed), limit, vertex_order(layout, listed))]
    streams = [
        falling_diagonals(layout, found, partners, index)
        for index in highest(partners.best, limit).tolist()
    ]
    merged = heapq.merge(*streams, key=lambda diagonal: -diagonal[0])
    _, earlier, later = np.array(list(islice(merged, limit)), np.int64).reshape(-1, 3).T
    pairs = np.concatenate([listed, diagonals(layout, found, earlier, later)])
    return pairs[highest(scores(layout, pairs), limit)]
