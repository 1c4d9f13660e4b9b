"""What a batch still has to run, and what that does to stored timings."""

import dataclasses
from contextlib import suppress
from typing import NamedTuple

from vc.study.config.batches import Batch
from vc.study.config.costs import is_measured
from vc.study.config.plan import Plan
from vc.study.config.study import Instance
from vc.study.config.tasks import GraphTasks, Task
from vc.study.records import read_record
from vc.study.running.stored_runs import StoredRuns
from vc.support.errors import InputError


class DueRuns(NamedTuple):
    """How many runs of one task on one graph are due. No seed counts for two tasks."""

    instance: Instance
    task: Task
    due: int
    stored: int  # timings that stay, if the graph does
    replaced: int  # timings of other code, which due runs take the place of


def _seeds(instance: Instance, graph: GraphTasks, task: Task) -> tuple[set[int], ...]:
    """Find the seeds that are due, that the present code has run, and that only other code has."""
    if is_measured(instance):
        with suppress(InputError):  # the batch's job will name the damaged file
            folder, checksum = graph["folder"], read_record(graph["facts"])["sha256"]
            due = StoredRuns(folder, checksum, task).due(task)
            runs = StoredRuns(folder, checksum, dataclasses.replace(task, reuses=True)).by_seed
            others = {seed for seed, run in runs.items() if run["reused"]}
            return set(due), runs.keys() - others, others
    return set(task.seeds), set(), set()


def due_in_batch(plan: Plan, batch: Batch) -> list[DueRuns]:
    found = []
    for (instance, tasks), graph in zip(batch.graphs, plan.graph_tasks(batch), strict=True):
        taken: dict[str, set[int]] = {}
        for task in tasks:
            due, own, others = _seeds(instance, graph, task)
            seeds = set(task.seeds) - taken.setdefault(task.key, set())
            taken[task.key] |= seeds
            timed = set() if task.counting else seeds
            counts = len(due & seeds), len(own & timed), len(due & others & timed)
            found.append(DueRuns(instance, task, *counts))
    return found


def due_by_batch(plan: Plan) -> dict[str, list[DueRuns]]:
    """Count the due runs of all batches that are known so far, by the batch's name."""
    return {name: due_in_batch(plan, batch) for name, batch in plan.known_batches().items()}
