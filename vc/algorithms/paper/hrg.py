"""HRG: Henzinger, Rao and Gabow's preflow-push sweeps from random sources."""

import math

import numpy as np

from vc.algorithms.network import Network
from vc.algorithms.paper.doubling import solve_by_doubling
from vc.algorithms.paper.options import DEFAULT_ORDER
from vc.algorithms.paper.preflow import minimum_cut_from
from vc.algorithms.separation import Separation, View
from vc.algorithms.solution import Solution


def source_count(n: int, k: int) -> int:
    """Enough sources that one lies outside a cut smaller than k with probability 1/2."""
    return min(math.ceil(1 / math.log2(n / k)), k + 1)


def solve(network: Network, seed: int, *, order: str = DEFAULT_ORDER) -> Solution:
    random = np.random.default_rng(seed)
    # Both directions of a digraph need the same sources: each source is on one side only.
    sources: dict[int, list[int]] = {}

    def find_cut(view: View, k: int, bound: int) -> Separation | None:
        if k not in sources:
            sources[k] = random.choice(view.n, source_count(view.n, k), replace=False).tolist()
        best = None
        for x in sources[k]:
            found = minimum_cut_from(view, x, bound)
            if found is not None:
                best, bound = found, len(found.cut)
        return best

    return solve_by_doubling(network, find_cut, order, seed)
