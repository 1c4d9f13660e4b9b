"""Numbering a graph's vertices so that neighbours lie close together in memory."""

import numpy as np

from vc.algorithms.building import build_network
from vc.algorithms.network import Array, Network, degrees, numbered_edges
from vc.algorithms.traversal import reachable

_CACHED_VERTICES = 10_000
_SAMPLED = 1000
_LEAST_GAIN = 8


def _typical_gap(network: Network, position: Array) -> float:
    offsets, targets = network.forward
    arcs = np.arange(0, len(targets), 1 + len(targets) // _SAMPLED)
    tails = np.searchsorted(offsets, arcs, "right") - 1
    return float(np.median(np.abs(position[tails] - position[targets[arcs]])))


def with_locality(network: Network) -> tuple[Network, Array | None]:
    """Renumber a map or a mesh breadth first, if that pays, and give each vertex's old number."""
    if network.n < _CACHED_VERTICES or not network.m:
        return network, None
    reached = reachable(network.forward, int(degrees(network.forward).argmax()))
    numbers = np.arange(network.n)
    order, position = np.concatenate([reached, np.delete(numbers, reached)]), np.empty_like(numbers)
    position[order] = numbers
    if _LEAST_GAIN * _typical_gap(network, position) > _typical_gap(network, numbers):
        return network, None
    ends = position.astype(np.uint32)[numbered_edges(network)]
    return build_network(ends, network.n, network.directed), order
