"""The exact solver. The seed affects its time, and which minimum cut it finds, but not the size."""

from vc.algorithms.exact import small
from vc.algorithms.exact.bit_fan import new_bits
from vc.algorithms.exact.dense import finish_on_bit_sets
from vc.algorithms.exact.fan_test import (
    NOTHING,
    FanTest,
    last_cut,
    least_cut_below,
    new_fan_test,
    share_neighbours,
)
from vc.algorithms.network import Network
from vc.algorithms.separation import Separation, trivial_separation
from vc.algorithms.solution import Solution, Stopwatch
from vc.algorithms.traversal import cut_below_two, empty_cut
from vc.support import progress

_TINY = 4
_FAR_ABOVE_TINY = 20


def _least_cut(network: Network, test: FanTest, k: int, floor: int) -> int:
    least = least_cut_below(network, test, k, floor, False)
    if test.found.item()[-1] == NOTHING:
        return least
    bits = new_bits(network.n, len(network.forward.targets))
    return finish_on_bit_sets(network, bits, test, k, least, floor)


def minimum_separation(
    network: Network, seed: int = 0, *, floor: int = 0, ceiling: int | None = None
) -> tuple[Separation, int]:
    """Give a minimum cut, and count the arcs that the fan test scanned for it.

    Any cut of at most `floor` vertices will do, and none of `ceiling` or more is looked for.
    """
    n = network.n
    if 1 < n <= small.MOST_VERTICES:
        return small.small_separation(network), 0
    best = trivial_separation(network)
    k = len(best.cut) if ceiling is None else min(len(best.cut), ceiling)
    if k <= floor or share_neighbours(n, len(best.cut), k):
        return best, 0
    if k == 1:  # most raw networks end here, after one traversal
        return empty_cut(network) or best, 0
    if k == 2 and not network.directed:
        return cut_below_two(network) or best, 0

    test = new_fan_test(network, k, seed)

    def describe() -> str:
        side, end, *_ = test.found.item()
        joined = test.sweep.state["joined"][0]
        return f"best cut {end - side if end else k}; {joined:,} of {n:,} vertices done"

    with progress.task(describe):
        # Real cores often have a tiny cut, and a test for only those costs a fraction.
        for bound in (_TINY + 1, k) if k >= _FAR_ABOVE_TINY and floor < _TINY else (k,):
            if _least_cut(network, test, bound, floor) < bound:
                best = last_cut(test, n)
                break
    return best, int(test.fan.state["work"][0])


def solve(network: Network, seed: int, k: int | None = None) -> Solution:
    """Find a minimum cut. With `k`, any cut below it will do, and no larger one is looked for."""
    time, floor = Stopwatch(), 0 if k is None else k - 1
    with time.running():
        separation, work = minimum_separation(network, seed, floor=floor, ceiling=k)
    return Solution(separation, time, {"arcs_scanned": work})
