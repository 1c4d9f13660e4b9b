"""HRG: Henzinger, Rao and Gabow's preflow-push sweeps from random sources."""

import math

import numpy as np

from vc.algorithms.network import Network, minimum_degree
from vc.algorithms.paper.doubling import AT_DELTA, NEVER, solve_by_doubling
from vc.algorithms.paper.options import DEFAULT_ORDER
from vc.algorithms.paper.preflow import minimum_cut_from
from vc.algorithms.separation import Separation, View
from vc.algorithms.solution import Solution


def source_count(n: int, k: int) -> int:
    """Count the sources of which one lies outside a cut smaller than k with probability 1/2."""
    return min(math.ceil(1 / math.log2(n / k)), k + 1)


def _drawn(random: np.random.Generator, n: int, count: int) -> list[int]:
    """Draw distinct numbers below n. For one, `integers` is far faster than `choice`."""
    if count == 1:
        return [int(random.integers(n))]
    return random.choice(n, count, replace=False).tolist()


def solve(
    network: Network,
    seed: int,
    *,
    order: str = DEFAULT_ORDER,
    past_delta: bool = False,
    shuffled_draws: bool = False,
    k: int | None = None,
) -> Solution:
    """Run HRG. With `k`, make a single round that looks for a cut below it.

    The sources are distinct vertices, or with `shuffled_draws` the tails of distinct arcs.
    """
    random, delta = np.random.default_rng(seed), minimum_degree(network)
    sources: list[int] = []

    def find_cut(view: View, k: int, bound: int) -> Separation | None:
        # Both directions of a digraph need the same sources: each source is on one side only.
        if not view.reverse:
            count = source_count(view.n, min(k, delta))  # no minimum cut is larger than δ
            if shuffled_draws:
                tails = view.backward.targets
                sources[:] = [tails.item(arc) for arc in _drawn(random, len(tails), count)]
            else:
                sources[:] = _drawn(random, view.n, count)
        best = None
        for x in sources:
            found = minimum_cut_from(view, x, bound)
            if found is not None:
                best, bound = found, len(found.cut)
        return best

    return solve_by_doubling(network, find_cut, order, seed, NEVER if past_delta else AT_DELTA, k)
