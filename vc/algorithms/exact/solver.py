"""The exact solver. The seed affects its time, and which minimum cut it finds, but not the size."""

from vc.algorithms.exact.sweep import FanTest
from vc.algorithms.network import Network
from vc.algorithms.separation import Separation, trivial_separation
from vc.algorithms.solution import Solution, Stopwatch
from vc.algorithms.traversal import cut_below_two, empty_cut
from vc.support import progress


def minimum_separation(
    network: Network, seed: int = 0, *, floor: int = 0, ceiling: int | None = None
) -> tuple[Separation, int]:
    """A minimum cut, and the arcs that the fan test scanned for it.

    Any cut of at most `floor` vertices will do, and none of `ceiling` or more is looked for.
    """
    best = trivial_separation(network)
    k = len(best.cut) if ceiling is None else min(len(best.cut), ceiling)
    if len(best.cut) <= floor or len(best.cut) == network.n - 1:
        return best, 0
    if floor < 2:
        # Most raw networks end here, after one traversal.
        tiny = empty_cut(network) if network.directed else cut_below_two(network)
        if tiny is not None:
            return tiny, 0
        floor = 1 if network.directed else 2
    if k <= floor:
        return best, 0

    test, n = FanTest(network, k, seed), network.n
    with progress.task(lambda: f"best cut {test.k}; {test.joined:,} of {n:,} vertices done"):
        for best in test.cuts():
            test.k = len(best.cut)
            if test.k <= floor:
                break
    return best, test.work


def solve(network: Network, seed: int) -> Solution:
    time = Stopwatch()
    with time.running():
        separation, work = minimum_separation(network, seed)
    return Solution(separation, time, {"arcs_scanned": work})
