"""Folding the pairs that show the same weak place under the worst of them.

A pair takes out its own two vertices and what it cuts off. Going down the ranking, it is folded
under the first place listed if they share at least half of the vertices that either takes out.

The diagonals of a ring go as one, with the worst of them, since the cause of all is that nothing
crosses the ring. For that reason they are also folded under a place that cuts the ring itself off.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.failures.pairs import diagonals, ranges_taken_out, scores
from vc.algorithms.failures.ranking import PairFailures, highest, vertex_order
from vc.algorithms.failures.rings import best_partners
from vc.algorithms.network import Array
from vc.support.jit import add_work, inline, kernel


class _Candidates(NamedTuple):
    """Splits, and the worst diagonal of each ring, worst first."""

    pairs: Array
    rings: Array  # of each, or -1
    counts: Array  # the pairs that each stands for
    ranges: Array
    sizes: Array  # the vertices in its ranges


def _candidates(failures: PairFailures) -> _Candidates:
    layout, found, partners, listed, ring_of_listed = failures
    scoring = np.flatnonzero(partners.best)
    light = partners.light[scoring]
    ring_of_light = found.members["ring"][light["member"]]
    counts = np.zeros(len(found.rings), np.int64)
    np.add.at(counts, ring_of_light, light["end"] - light["start"])
    np.add.at(counts, ring_of_listed[ring_of_listed >= 0], 1)

    # They come in the order in which `worst_pairs` settles ties.
    order = np.argsort(vertex_order(layout, listed))
    of_light = diagonals(layout, found, light["member"], best_partners(partners, scoring))
    pairs = np.concatenate([listed[order], of_light])
    rings = np.concatenate([ring_of_listed[order], ring_of_light])
    ranked = highest(scores(layout, pairs), None)
    stays = rings[ranked] < 0
    stays[np.unique(rings[ranked], return_index=True)[1]] = True
    pairs, rings = pairs[ranked[stays]], rings[ranked[stays]]
    ranges = ranges_taken_out(layout, pairs)
    sizes = (ranges[:, :, 1] - ranges[:, :, 0]).sum(axis=1)
    return _Candidates(pairs, rings, np.append(counts, 1)[rings], ranges, sizes)


@inline
def _shared(ranges: Array, one: int, other: int) -> int:
    """Count the vertices that two candidates both take out."""
    shared = 0
    for own in range(ranges.shape[1]):
        for theirs in range(ranges.shape[1]):
            start = max(ranges[one, own, 0], ranges[other, theirs, 0])
            end = min(ranges[one, own, 1], ranges[other, theirs, 1])
            shared += max(0, end - start)
    return shared


@inline
def _is_same_place(candidates: _Candidates, on_ring: Array, place: int, candidate: int) -> bool:
    size, own_size = candidates.sizes[place], candidates.sizes[candidate]
    pair, ring = candidates.pairs[place], candidates.rings[candidate]
    shares_ring = ring >= 0 and on_ring[pair.first] == ring and on_ring[pair.second] == ring
    if not shares_ring and (size > 2 * own_size or own_size > 2 * size):
        return False
    shared = _shared(candidates.ranges, place, candidate)
    return 3 * shared >= size + own_size or (shares_ring and shared == own_size)


@kernel
def _fold(
    candidates: _Candidates,
    rings: Array,
    members: Array,
    on_ring: Array,
    places: Array,
    held: Array,
) -> int:
    """Fill in the candidates that are places, and how many pairs each holds. Give their count."""
    count, work = 0, 0
    for candidate in range(len(candidates.pairs)):
        ring = candidates.rings[candidate]
        if ring >= 0:
            for member in range(rings[ring].start, rings[ring].end):
                on_ring[members[member].position] = ring
        index = 0
        while index < count and not _is_same_place(candidates, on_ring, places[index], candidate):
            index += 1
        if index == count < len(places):
            places[count] = candidate
            count += 1
        if index < count:
            held[index] += candidates.counts[candidate]
        work = add_work(work, index + 1)
    return count


def weak_places(failures: PairFailures, limit: int) -> tuple[Array, Array]:
    """Give the worst pair of each of the worst places, and how many others are folded under it."""
    candidates, found = _candidates(failures), failures.found
    places, held = np.zeros((2, min(limit, len(candidates.pairs))), np.int64)
    on_ring = np.full(len(failures.layout.places), -1, np.int32)
    count = _fold(candidates, found.rings, found.members, on_ring, places, held)
    return candidates.pairs[places[:count]], held[:count] - 1
