"""The memory and time that a job asks of a cluster.

That is a multiple of its expected cost, since a job that overruns is killed.
"""

import math
from typing import NamedTuple

from vc.study.config.batches import Batch
from vc.study.config.costs import Cost, Size, cost_of_graph, cost_of_runs, typical_seconds
from vc.study.config.lots import Lot
from vc.study.config.study import Instance, Study
from vc.study.config.tasks import Task
from vc.study.store.expectations import Expectations, cost_of_lot
from vc.study.store.stored_graphs import expected_size

# For slower machines and harder graphs. A shared disk or a user's family slows the making most.
_RUN_MARGIN, _MAKING_MARGIN, _MEMORY_MARGIN = 10, 50, 5
_START_SECONDS = 300
_WAITING_MB, _OWN_MB = 100, 200  # for each solver that waits for its turn, and for the batch
_DAY_MINUTES = 24 * 60
_UNKNOWN = Size(10**6, 4 * 10**7, 0)  # for a user's function, which may make a graph of any size


class Request(NamedTuple):
    memory_mb: int
    minutes: int


def _capped(study: Study, memory_mb: int, minutes: float) -> Request:
    return Request(
        min(memory_mb, study.config.get("max_job_memory_mb", memory_mb)),
        math.ceil(min(minutes, study.config.get("max_job_minutes", minutes))),
    )


def _memory_mb(cost: Cost) -> int:
    return math.ceil(_MEMORY_MARGIN * cost.memory / 10**6)


def lot_request(study: Study, lot: Lot) -> Request:
    cost = cost_of_lot(lot, lot.instances)
    for instance in lot.instances:
        if instance.recipe.generator and instance == instance.whole:
            cost += cost_of_graph(_UNKNOWN, is_stored=True)
    minutes = (_START_SECONDS + _MAKING_MARGIN * cost.modelled) / 60
    return _capped(study, _memory_mb(cost), min(minutes, _DAY_MINUTES))


def _longest_run(instance: Instance, task: Task, size: Size, expectations: Expectations) -> float:
    """Give the seconds to allow for one run. A user's solver may have changed in any way."""
    if task.solver.kind != "algorithm":
        return task.time_limit
    expected = expectations.run_of(instance, task)
    # The model's allowance for an easy family is not relied on.
    modelled = max(
        typical_seconds(task, name, size) for name in (instance.recipe.family, "planted")
    )
    seconds = expected.seconds if expected.is_seen else modelled
    return min(task.time_limit, 1 + _RUN_MARGIN * seconds)


def batch_request(study: Study, batch: Batch, expectations: Expectations) -> Request:
    """Ask for at most a day, as few partitions grant more. The next call goes on with the rest."""
    memory, seconds, one_run_each = 0, float(_START_SECONDS), 0.0
    for instance, tasks in batch.graphs:
        size = expected_size(instance)
        longest = [_longest_run(instance, task, size, expectations) for task in tasks]
        for task, once in zip(tasks, longest, strict=True):
            cost = cost_of_runs(task, size, len(task.seeds), once)
            needed = task.memory_limit_mb + _OWN_MB if task.memory_limit_mb else _memory_mb(cost)
            memory = max(memory, needed + _WAITING_MB * len(tasks))
            seconds += cost.seconds
        seconds += _MAKING_MARGIN * cost_of_graph(size, is_stored=True).modelled
        one_run_each = max(one_run_each, _START_SECONDS + sum(longest))
    return _capped(study, memory, min(seconds / 60, max(_DAY_MINUTES, one_run_each / 60)))
