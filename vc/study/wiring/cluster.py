"""The memory and time that a job asks of a cluster. Generous, as a job that overruns is killed."""

import math
import os
from typing import NamedTuple

from vc.study.config.batches import Batch
from vc.study.config.costs import Size, is_measured, measured_size, planned_size, typical_seconds
from vc.study.config.plan import graph_file
from vc.study.config.study import GraphRecipe, Instance, Study
from vc.study.config.tasks import Task
from vc.study.measuring.replays import ENOUGH_SECONDS, MOST_TIMINGS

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


def _run_seconds(size: Size, task: Task) -> float:
    """With all replays of a short run."""
    is_ours = task.solver.kind == "algorithm"
    once = min(task.time_limit, 1 + _MARGIN * typical_seconds(task, size) if is_ours else math.inf)
    return min(MOST_TIMINGS * once, once + ENOUGH_SECONDS)


def graph_request(study: Study, size: Size) -> Request:
    """To make a graph, or to find its connectivity."""
    return _capped(study, _memory_mb(size), (_START_SECONDS + _handling_seconds(size)) / 60)


def stored_size(key: str) -> Size:
    """An upper bound from the graph's file, in which an arc takes 4 bytes and a vertex 16."""
    stored = os.path.getsize(graph_file(key))
    return Size(stored // 16, stored // 4, 0)


def size_to_handle(recipe: GraphRecipe, instance_key: str | None) -> Size:
    """For a job that makes a graph from the recipe or, given a key, finds its connectivity."""
    if instance_key and (recipe.generator or ".core" in instance_key):
        return stored_size(instance_key)
    return _UNKNOWN if recipe.generator else planned_size(recipe)


def _size(instance: Instance) -> Size:
    """Where only the graph can tell, this fails as Snakemake expects: it then asks again."""
    is_known = instance.core is not None or instance.recipe.generator or is_measured(instance)
    return measured_size(instance) if is_known else planned_size(instance.recipe)


def batch_request(study: Study, batch: Batch) -> Request:
    """Few partitions grant more than a day, and a batch that overruns goes on in the next call."""
    memory, seconds, one_run_each = 0, float(_START_SECONDS), 0.0
    for instance, tasks in batch.graphs:
        size = _size(instance)
        # One solver runs at a time, but the others wait beside it.
        needed = max(_memory_mb(size, task) for task in tasks) + _WAITING_MB * len(tasks)
        memory = max(memory, needed)
        runs = [(len(task.seeds), _run_seconds(size, task)) for task in tasks]
        seconds += _handling_seconds(size) + sum(count * each for count, each in runs)
        one_run_each = max(one_run_each, _START_SECONDS + sum(each for _, each in runs))
    return _capped(study, memory, min(seconds / 60, max(_DAY_MINUTES, one_run_each / 60)))
