"""The outer loop of the paper's algorithms: double k until a cut smaller than k turns up."""

from collections.abc import Callable

from vc.algorithms.network import Network
from vc.algorithms.paper.row_order import searched_graphs
from vc.algorithms.separation import Separation, View, trivial_separation
from vc.algorithms.solution import Solution, Stopwatch
from vc.algorithms.traversal import empty_cut
from vc.support import progress

# Given a view, k, and the size k' ≤ k to beat: the smallest cut found below k', if any.
CutFinder = Callable[[View, int, int], Separation | None]
# If no cut turns up, the last round is the first whose doubled k is at least δ, or above δ, and
# its k is set to δ. Or there is no last round, and k goes up to n.
AT_DELTA, PAST_DELTA, NEVER = range(3)


def solve_by_doubling(
    network: Network,
    find_cut: CutFinder,
    order: str,
    seed: int,
    last_round: int = AT_DELTA,
    only_k: int | None = None,
) -> Solution:
    """Time what the paper times: building each FG_k and searching it, but not the partition.

    With `only_k`, there is a single round with that k.
    """
    time = Stopwatch()
    with time.running():
        best = trivial_separation(network)
    delta = len(best.cut)
    if delta == 0 or delta == network.n - 1:
        return Solution(best, time)
    # Sampling could miss that the graph has fallen apart already, and that answer must be certain.
    check = Stopwatch()
    with check.running():
        apart = empty_cut(network)
    if apart is not None:
        return Solution(apart, check)
    largest = only_k or (network.n if last_round == NEVER else delta)
    views_for = searched_graphs(network, order, seed, most=2 * largest)

    doubled = only_k or 1
    with time.running(), progress.task(lambda: f"looking for a cut smaller than {doubled}"):
        while True:
            k = bound = min(doubled, largest)
            for view in views_for(doubled):
                found = find_cut(view, k, bound)
                if found is not None:
                    bound = len(found.cut)
                    best = view.restore(found) if bound < len(best.cut) else best
            if only_k or bound < k:
                break
            if last_round == AT_DELTA and doubled >= delta:
                break
            if last_round == PAST_DELTA and doubled > delta:
                break
            doubled *= 2
    return Solution(best, time)
