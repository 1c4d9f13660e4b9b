"""Failures as seen from sources, by way of the ranking that keeps the heaviest part.

Three more vertices are joined to each other and to all sources, and each outweighs the whole
graph. No pair can take them all out, so the heaviest part is always the one that has a source.
"""

import numpy as np

from vc.algorithms.network import Array, Network, degrees, frozen_adjacency
from vc.algorithms.traversal import reachable

_ADDED = 3
SPARE_BITS = 2  # that the weights must leave, as the total grows fourfold


def _with_added_vertices(network: Network, sources: Array) -> Network:
    """Build the larger graph from the rows as they are. The new vertices sort last in each."""
    offsets, targets = network.forward
    added = np.arange(network.n, network.n + _ADDED, dtype=np.uint32)
    ends_of_rows = np.repeat(offsets[sources + 1], _ADDED)
    rows = [np.insert(targets, ends_of_rows, np.tile(added, len(sources)))]
    for vertex in added:
        rows += [sources.astype(np.uint32), added[added != vertex]]
    counts = np.append(degrees(network.forward), [len(sources) + _ADDED - 1] * _ADDED)
    counts[sources] += _ADDED
    adjacency = frozen_adjacency(np.append(0, np.cumsum(counts)), np.concatenate(rows))
    return network._replace(forward=adjacency, backward=adjacency)


def supplied(network: Network, weights: Array | None, sources: Array) -> tuple[Network, Array, int]:
    """Give the graph and the weights to rank, and how many vertices no source reaches.

    `sources` are distinct and ascending. A vertex that no source reaches has nothing to lose, so
    it weighs 0.
    """
    larger = _with_added_vertices(network, sources)
    reached = reachable(larger.forward, network.n)
    reached = reached[reached < network.n]
    own = np.zeros(larger.n, np.int64)
    own[reached] = 1 if weights is None else weights[reached]
    own[network.n :] = own.sum() + 1
    return larger, own, network.n - len(reached)
