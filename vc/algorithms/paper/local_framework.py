"""LOCAL1, LOCAL1+, LOCAL2 and LOCAL2+: the framework of the paper's Appendix B.

Flows between random pairs find balanced cuts. Local searches from random vertices find unbalanced
ones, with fewer samples the larger the volume ν that they may explore.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from vc.algorithms.network import Array, Network, lowest_degree
from vc.algorithms.paper import local_search
from vc.algorithms.paper.doubling import AT_DELTA, PAST_DELTA, solve_by_doubling
from vc.algorithms.paper.draws import new_draws
from vc.algorithms.paper.flow import sample_flows
from vc.algorithms.paper.local_search import LEVEL, sample_local_cuts
from vc.algorithms.paper.options import BUDGETS, DEFAULT_ORDER, FLOWS_PER_K
from vc.algorithms.paper.placement import place_along_walks
from vc.algorithms.paper.split import reached_vertices, split_graph
from vc.algorithms.paper.tally import new_tally
from vc.algorithms.random import random_state
from vc.algorithms.separation import Separation, View, separation_around
from vc.algorithms.solution import Solution
from vc.support.jit import wall_clock

SEARCHES = {
    "local1": local_search.LOCAL1,
    "local1+": local_search.LOCAL1_PLUS,
    "local2": local_search.LOCAL2,
    "local2+": local_search.LOCAL2_PLUS,
}
# With fewer vertices or a smaller k, placing them costs more than it saves. Counting degrees makes
# a search shorter, and so it gains less.
LEAST_PLACED = {"local1": 1000, "local2": 1000, "local1+": 5000, "local2+": 5000}
_LEAST_K_PLACED = 3


class _Sampler:
    """Samples one graph, and lowers k' to each smaller cut that it meets."""

    def __init__(self, view: View, bound: int, random: Array, choices: "_Framework") -> None:
        graph, tails = view.forward, view.backward.targets
        self._old_numbers: Array | None = None
        if view.n >= LEAST_PLACED[choices.search] and bound >= _LEAST_K_PLACED:
            graph, new, self._old_numbers = place_along_walks(graph)
            tails = new[tails]
        # Local2, which the authors did not program, needs a list's unscanned arcs at its end.
        last_fills_gap = choices.order == "published" and choices.search != "local2"
        self.split = split_graph(graph, bound, last_fills_gap)
        self.bound = bound
        self.best: Separation | None = None
        self._view = view
        self._draws = new_draws(tails, random, choices.shuffled_draws)

    def _reached(self) -> Array:
        reached = reached_vertices(self.split)
        if self._old_numbers is None:
            return reached
        return np.sort(self._old_numbers[reached]).astype(reached.dtype)

    def run(self, sample: Callable[..., int], *settings: Any) -> float:
        """Take all samples, and give the seconds. The kernel returns at each cut, and goes on."""
        view, start = self._view, wall_clock()
        while sample(self.split, self._draws, self.bound, *settings):
            found = separation_around(view.forward, self._reached())
            if found.has_far_side(view.n):
                self.best, self.bound = found, len(found.cut)
        return wall_clock() - start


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
    shuffled_draws: bool = False
    past_delta: bool = False
    k: int | None = None  # for a single round that looks for a cut below it

    def __post_init__(self) -> None:
        self.flow_seconds = self.local_seconds = 0.0
        self.counters: list[dict[str, int]] = []
        self._random = random_state(self.seed)

    def run(self, network: Network) -> Solution:
        last = PAST_DELTA if self.past_delta else AT_DELTA
        return solve_by_doubling(network, self._find_cut, self.order, self.seed, last, self.k)

    def _find_cut(self, view: View, k: int, bound: int) -> Separation | None:
        sampler = _Sampler(view, bound, self._random, self)
        flows = np.array([self.flows * k])
        self.flow_seconds += sampler.run(sample_flows, flows, self.paths == "depth_first")
        m, nu, nus = len(view.forward.targets), lowest_degree(view.forward), []
        while nu * self.flows * k < m:  # ν < a = m / 3k
            nus.append(nu)
            nu *= 2
        factor = self.budget or BUDGETS[self.search]
        levels = np.array([(max(round(factor * nu), 1), m // nu) for nu in nus], LEVEL)
        settings = SEARCHES[self.search], self.charge_source, self.draw_last
        if not self.counting:  # in one call: on small graphs, one for each ν would cost the most
            self.local_seconds += sampler.run(sample_local_cuts, levels, *settings, None)
            return sampler.best
        for at, nu in enumerate(nus):
            tally = new_tally(sampler.split)
            sampler.run(sample_local_cuts, levels[at : at + 1], *settings, tally)
            totals = dict(zip(tally.totals.dtype.names or (), tally.totals.item(), strict=True))
            self.counters.append({"k": k, "nu": nu, "scaled_nu": int(levels["nu"][at]), **totals})
        return sampler.best


def solve(network: Network, seed: int, **options: Any) -> Solution:
    """Run a local algorithm. The `options` are `search`, `k`, and any of its OPTIONS."""
    framework = _Framework(seed, counting=False, **options)
    solution = framework.run(network)
    solution.details = {
        "flow_seconds": framework.flow_seconds,
        "local_seconds": framework.local_seconds,
    }
    return solution


def count_searches(network: Network, seed: int, **options: Any) -> list[dict[str, int]]:
    """Repeat the run that `solve` makes with this seed, untimed, and count it per k and ν."""
    framework = _Framework(seed, counting=True, **options)
    framework.run(network)
    return framework.counters
