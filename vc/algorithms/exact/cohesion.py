"""Maximal k-connected subgraphs, and how they nest as k grows."""

from collections import deque
from typing import NamedTuple

import numpy as np

from vc.algorithms.cores import k_core
from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.exact.sweep import FanTest
from vc.algorithms.network import Array, Network, minimum_degree
from vc.algorithms.separation import Separation
from vc.algorithms.subgraph import Subgraph, Subgraphs, whole
from vc.support import progress


def _split(piece: Subgraph, k: int) -> list[Subgraph] | None:
    """Smaller graphs that hold all of a k-core's k-connected subgraphs. None if it is one.

    A k-connected subgraph lies within one side of a smaller cut, together with that cut. One sweep
    carves off every side that it meets. What remains needs another, as its paths may have led
    through those sides.
    """
    if 2 * minimum_degree(piece.network) >= piece.n + k - 2:  # any two vertices share k neighbours
        return None
    test = FanTest(piece.network, k)
    carved: list[Separation] = []
    for separation in test.sweep():
        test.delete(separation)
        carved.append(separation)
    if not carved:
        between_seeds = next(test.check_seeds(), None)
        if between_seeds is None:
            return None
        carved.append(between_seeds)
    remains = np.ones(piece.n, bool)
    remains[np.concatenate([separation.side for separation in carved])] = False
    parts = [np.concatenate(separation) for separation in carved] + [np.flatnonzero(remains)]
    subgraphs = Subgraphs(piece)
    return [subgraphs.induced(part) for part in parts if len(part) > k]


def k_connected_pieces(outer: Subgraph, k: int) -> list[Subgraph]:
    """All maximal k-connected subgraphs of an undirected graph, for k ≥ 1, largest first."""
    found: list[Subgraph] = []
    pending = [outer]
    with progress.task(lambda: f"{len(found):,} groups found; {len(pending):,} pieces to go"):
        while pending:
            piece = k_core(pending.pop(), k)
            if piece.n:
                parts = _split(piece, k)
                if parts is None:
                    found.append(piece)
                else:
                    pending += parts
    return sorted(found, key=lambda piece: -piece.n)


class Nested(NamedTuple):
    parent: int | None  # position in the list, always an earlier one
    vertices: Array
    connectivity: int


def nested_pieces(network: Network) -> list[Nested]:
    """Each level searches only inside the blocks of the one before, and skips unchanged levels."""
    nested: list[Nested] = []
    pending: deque[tuple[int | None, Subgraph, int]] = deque([(None, whole(network), 0)])
    known = 0
    with progress.task(lambda: f"level {known}; {len(nested):,} blocks found"):
        while pending:
            parent, piece, known = pending.popleft()
            kappa = len(minimum_separation(piece.network, floor=known)[0].cut)
            nested.append(Nested(parent, piece.vertices, kappa))
            if piece.n > kappa + 2:
                inner = k_connected_pieces(piece, kappa + 1)
                pending += [(len(nested) - 1, child, kappa + 1) for child in inner]
    return nested
