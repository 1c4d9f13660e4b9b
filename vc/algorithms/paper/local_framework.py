"""LOCAL1, LOCAL1+, LOCAL2 and LOCAL2+: the framework of the paper's Appendix B.

Flows between random pairs find balanced cuts. Local searches from random vertices find unbalanced
ones, with fewer samples the larger the volume ν that they may explore.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from vc.algorithms.network import Network, degrees
from vc.algorithms.paper import local_search
from vc.algorithms.paper.doubling import solve_by_doubling
from vc.algorithms.paper.flow import sample_flows
from vc.algorithms.paper.options import BUDGETS, DEFAULT_ORDER, FLOWS_PER_K
from vc.algorithms.paper.split import reached_vertices, split_graph
from vc.algorithms.paper.tally import new_tally
from vc.algorithms.random import random_state
from vc.algorithms.separation import Separation, View, separation_around
from vc.algorithms.solution import Solution, Stopwatch

SEARCHES = {
    "local1": local_search.LOCAL1,
    "local1+": local_search.LOCAL1_PLUS,
    "local2": local_search.LOCAL2,
    "local2+": local_search.LOCAL2_PLUS,
}


class _Sampler:
    """Samples one graph, and lowers k' to each smaller cut that it meets."""

    def __init__(self, view: View, bound: int, random: Any) -> None:
        self.split = split_graph(view.forward, bound)
        self.bound = bound
        self.best: Separation | None = None
        self._view = view
        self._random = random

    def run(self, sample: Callable[..., tuple[int, int]], samples: int, *options: Any) -> None:
        view = self._view
        tails = view.backward.targets
        while samples:
            taken, reached = sample(self.split, tails, samples, self.bound, self._random, *options)
            samples -= taken
            if reached:
                found = separation_around(view.forward, reached_vertices(self.split))
                if found.has_far_side(view.n):
                    self.best, self.bound = found, len(found.cut)


@dataclass
class _Framework:
    seed: int
    counting: bool
    search: str
    budget: float | None = None  # times ν; by default the paper's
    flows: int = FLOWS_PER_K
    order: str = DEFAULT_ORDER
    charge_source: bool = False
    paths: str = "shortest"
    draw_last: bool = False

    def __post_init__(self) -> None:
        self.flow_time, self.local_time = Stopwatch(), Stopwatch()
        self.counters: list[dict[str, int]] = []
        self._random = random_state(self.seed)

    def run(self, network: Network) -> Solution:
        return solve_by_doubling(network, self._find_cut, self.order, self.seed)

    def _find_cut(self, view: View, k: int, bound: int) -> Separation | None:
        m = len(view.forward.targets)
        sampler = _Sampler(view, bound, self._random)
        with self.flow_time.running():
            sampler.run(sample_flows, self.flows * k, self.paths == "depth_first")
        nu = int(degrees(view.forward).min())
        while nu * self.flows * k < m:  # ν < a = m / 3k
            tally = new_tally(sampler.split) if self.counting else None
            scaled = max(round((self.budget or BUDGETS[self.search]) * nu), 1)
            settings = SEARCHES[self.search], scaled, self.charge_source, self.draw_last, tally
            with self.local_time.running():
                sampler.run(local_search.sample_local_cuts, m // nu, *settings)
            if tally is not None:
                totals = dict(zip(tally.totals.dtype.names or (), tally.totals.item(), strict=True))
                self.counters.append({"k": k, "nu": nu, "scaled_nu": scaled, **totals})
            nu *= 2
        return sampler.best


def solve(network: Network, seed: int, **options: Any) -> Solution:
    """`options` are `search`, and any of its OPTIONS."""
    framework = _Framework(seed, counting=False, **options)
    solution = framework.run(network)
    solution.details = {
        "flow_seconds": framework.flow_time.seconds,
        "local_seconds": framework.local_time.seconds,
    }
    return solution


def count_searches(network: Network, seed: int, **options: Any) -> list[dict[str, int]]:
    """Repeat the run that `solve` makes with this seed, untimed, and count it per k and ν."""
    framework = _Framework(seed, counting=True, **options)
    framework.run(network)
    return framework.counters
