"""The model of what a study's work costs, in time, disk space and memory.

These formulas need only the config. `store/expectations.py` puts stored runs in their place where
there are any, and the dry run, the time left, the queue and a cluster's requests all ask that.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from vc.study.config.study import Instance
from vc.study.config.tasks import Task
from vc.study.measuring.replays import ENOUGH_SECONDS, MOST_TIMINGS

_CACHED_VERTICES = 10_000  # searches in a larger graph wait for memory
JOB_SECONDS, _BATCH_SECONDS = 1.2, 0.8  # to start any job, and then the process of a batch
_WORKER_SECONDS = 0.08  # to start a solver on a graph
_TIMING_SECONDS = 0.01  # to warm it up for one timing, and to check its cut
_COPY_SECONDS = 0.07  # to copy a function's process for that
_MAKING_SECONDS = 6e-7  # for each edge of a graph, with proving its κ
_PROCESS_BYTES, _VERTEX_PEAK_BYTES = 200e6, 100
# For each edge: in a solver of ours, while a proof is checked, and in a solver of the user's.
_EDGE_PEAK_BYTES, _PROVING_PEAK_BYTES, _OTHERS_PEAK_BYTES = 12, 150, 120
_RUN_BYTES, _TIMING_BYTES = 700, 270  # on disk, as are the next two
_EDGE_BYTES, _VERTEX_BYTES = 8, 16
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


@dataclass(frozen=True)
class Cost:
    """What some work is expected to take. Its seconds of one core are parted by their grounds."""

    seen: float = 0.0  # of runs, by stored runs of their solver
    modelled: float = 0.0  # of our own code, by the formulas
    guessed: float = 0.0  # of another solver without stored runs, which is taken for HRG
    overhead: float = 0.0  # around the runs
    at_most: float = 0.0  # what the guessed runs can take, by their time limit
    runs: int = 0
    disk: float = 0.0  # bytes
    memory: float = 0.0  # bytes, at the peak of one job

    def __add__(self, other: "Cost") -> "Cost":
        sums = {name: value + vars(other)[name] for name, value in vars(self).items()}
        sums["memory"] = max(self.memory, other.memory)
        return Cost(**sums)

    @property
    def parts(self) -> tuple[float, float, float, float]:
        return self.seen, self.modelled, self.guessed, self.overhead

    @property
    def seconds(self) -> float:
        return sum(self.parts)


LOT_START = Cost(overhead=JOB_SECONDS, memory=_PROCESS_BYTES)
BATCH_START = LOT_START + Cost(overhead=_BATCH_SECONDS)
FIGURE = Cost(overhead=2.5, disk=400_000, memory=_PROCESS_BYTES)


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


def _peak_bytes(size: Size, per_edge: int) -> float:
    return _PROCESS_BYTES + per_edge * size.m + _VERTEX_PEAK_BYTES * size.n


def cost_of_graph(size: Size, is_stored: bool) -> Cost:
    """Give the cost of making a graph and proving its κ. `is_stored` if it has a file already."""
    return Cost(
        modelled=_MAKING_SECONDS * size.m,
        disk=0 if is_stored else _EDGE_BYTES * size.m + _VERTEX_BYTES * size.n,
        memory=_peak_bytes(size, _PROVING_PEAK_BYTES),
    )


def cost_of_runs(task: Task, size: Size, runs: int, once: float, is_seen: bool = False) -> Cost:
    """Give the cost of runs of `once` seconds each on one graph, with their replays."""
    if not runs:
        return Cost()
    timings = runs * min(math.ceil(ENOUGH_SECONDS / once), MOST_TIMINGS) if task.replays else runs
    if once > task.time_limit:  # the other seeds are then skipped
        timings, once = 1, task.time_limit
    is_ours = task.solver.kind == "algorithm"
    around = _TIMING_SECONDS + (_COPY_SECONDS if task.solver.kind == "callable" else 0)
    cost = Cost(
        overhead=_WORKER_SECONDS + timings * around,
        runs=runs,
        disk=runs * _RUN_BYTES + timings * _TIMING_BYTES,
        memory=_peak_bytes(size, _EDGE_PEAK_BYTES if is_ours else _OTHERS_PEAK_BYTES),
    )
    if is_seen:
        return cost + Cost(seen=timings * once)
    if is_ours:
        return cost + Cost(modelled=timings * once)
    return cost + Cost(guessed=timings * once, at_most=runs * task.time_limit)
