"""A model of how long a run takes, from the config alone."""

import math
from typing import NamedTuple

from vc.study.config.study import Instance
from vc.study.config.tasks import Task
from vc.study.measuring.replays import ENOUGH_SECONDS, MOST_TIMINGS

_CACHED_VERTICES = 10_000  # searches in a larger graph wait for memory
_TIMING_SECONDS = 0.01  # to warm up a solver, and to check its cut
# A run's time over that on a planted cut of the same size.
_FACTORS = {
    ("hyperbolic", "hrg"): 0.12,
    ("planted_directed", "local1"): 15,
    ("sparse_directed", "local1"): 0.5,
}
_FACTORS_BY_FAMILY = {"hyperbolic": 1.5, "planted_directed": 6, "sparse_directed": 1.5}


class Size(NamedTuple):
    n: int
    m: int
    kappa: int


def planned_size(instance: Instance) -> Size:
    """Guess a graph's size. Where the config lacks κ, a third of the mean degree stands in."""
    recipe = instance.recipe
    n, m = recipe.n, recipe.m
    if instance.core:
        return Size(min(n, m // (5 * instance.core), 10_000), m // 2, min(instance.core, 10))
    given = {} if recipe.generator else recipe.parameters
    return Size(n, m, given.get("kappa", m // max(n, 1) * 2 // 3))


def _on_planted_cut(task: Task, size: Size) -> float:
    solver, (n, m, kappa) = task.solver, size
    kappa = max(kappa, 1)
    if solver.is_local:
        last_k = 2 ** kappa.bit_length()  # at which doubling ends
        counts_degrees = solver.target.endswith("+")
        per_k = 1.9e-8 * n**1.25 if counts_degrees else 1.8e-8 * n**1.5
        work = per_k * kappa * last_k * max(solver.options.get("budget", 3) / 3, 1)
    elif solver.target == "exact":
        return 3e-9 * m * kappa**0.5
    else:
        work = 5e-8 * n**2 * kappa**0.5
    beyond_cache = max(1 - _CACHED_VERTICES / max(n, 1), 0)
    return work * (1 + 4 * beyond_cache) + 5e-9 * m


def typical_seconds(task: Task, family: str, size: Size) -> float:
    """Model a run's time, with all cores busy. Solvers other than ours are taken for HRG."""
    factor = _FACTORS.get((family, str(task.solver.target)), _FACTORS_BY_FAMILY.get(family, 1))
    return max(factor * _on_planted_cut(task, size), 1e-6)


def seconds_for_runs(task: Task, runs: int, once: float) -> float:
    """Give the time that runs of `once` seconds take on one graph, with their replays."""
    if runs and once > task.time_limit:
        return task.time_limit  # the other seeds are skipped
    timings = min(math.ceil(ENOUGH_SECONDS / once), MOST_TIMINGS) if task.replays else 1
    return runs * timings * (once + _TIMING_SECONDS)
