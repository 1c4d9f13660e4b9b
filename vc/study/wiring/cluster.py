"""The memory and time that a job asks of a cluster. Generous, as a job that overruns is killed."""

import math
import os
from typing import NamedTuple

from vc.study.config.batches import Batch
from vc.study.config.costs import Size, planned_size, typical_seconds
from vc.study.config.lots import Lot
from vc.study.config.plan import graph_file, snap_file
from vc.study.config.study import Instance, Study
from vc.study.config.tasks import Task
from vc.study.measuring.replays import ENOUGH_SECONDS, MOST_TIMINGS
from vc.study.store.stored_graphs import expected_size

_MARGIN = 10  # for slower machines and harder graphs
_START_SECONDS = 300
_WAITING_MB = 100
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


def _memory_mb(size: Size, task: Task | None = None) -> int:
    if task and task.memory_limit_mb:
        return task.memory_limit_mb + 200
    is_ours = task is None or task.solver.kind == "algorithm"
    return 800 + (size.m * (64 if is_ours else 600) + size.n * 600) // 10**6


def _handling_seconds(size: Size) -> float:
    return size.m * 2e-5


def _run_seconds(family: str, size: Size, task: Task) -> float:
    """With all replays of a short run."""
    once = task.time_limit
    if task.solver.kind == "algorithm":
        # The model's allowance for an easy family is not relied on.
        typical = max(typical_seconds(task, name, size) for name in (family, "planted"))
        once = min(once, 1 + _MARGIN * typical)
    return min(MOST_TIMINGS * once, once + ENOUGH_SECONDS)


def stored_size(key: str) -> Size:
    """An upper bound from the graph's file, in which an arc takes 4 bytes and a vertex 16."""
    stored = os.path.getsize(graph_file(key))
    return Size(stored // 16, stored // 4, 0)


def _size_to_handle(instance: Instance) -> Size:
    """Bound the size of the graph that a lot's job makes, or starts from."""
    if instance.recipe.download and os.path.exists(snap_file(instance.recipe)):
        m = max(os.path.getsize(snap_file(instance.recipe)) // 3, instance.recipe.m)
        return Size(m // 8, m, 0)  # a config does not tell how large its own downloads are
    if not instance.recipe.generator:
        return planned_size(instance.whole)
    is_stored = os.path.exists(graph_file(instance.recipe.key))
    return stored_size(instance.recipe.key) if is_stored else _UNKNOWN


def lot_request(study: Study, lot: Lot) -> Request:
    sizes = list(map(_size_to_handle, lot.instances))
    minutes = (_START_SECONDS + sum(map(_handling_seconds, sizes))) / 60
    return _capped(study, max(map(_memory_mb, sizes)), min(minutes, _DAY_MINUTES))


def batch_request(study: Study, batch: Batch) -> Request:
    """Few partitions grant more than a day, and a batch that overruns goes on in the next call."""
    memory, seconds, one_run_each = 0, float(_START_SECONDS), 0.0
    for instance, tasks in batch.graphs:
        size, family = expected_size(instance), instance.recipe.family
        # One solver runs at a time, but the others wait beside it.
        needed = max(_memory_mb(size, task) for task in tasks) + _WAITING_MB * len(tasks)
        memory = max(memory, needed)
        runs = [(len(task.seeds), _run_seconds(family, size, task)) for task in tasks]
        seconds += _handling_seconds(size) + sum(count * each for count, each in runs)
        one_run_each = max(one_run_each, _START_SECONDS + sum(each for _, each in runs))
    return _capped(study, memory, min(seconds / 60, max(_DAY_MINUTES, one_run_each / 60)))
