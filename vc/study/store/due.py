"""How many runs each batch still has to make, and what that does to stored timings."""

import dataclasses
from collections.abc import Container
from typing import NamedTuple

from vc.study.config.batches import Batch
from vc.study.config.plan import Plan
from vc.study.config.study import Instance
from vc.study.config.tasks import GraphTasks, Task
from vc.study.store.stored_runs import Seen, StoredRuns, Verdicts
from vc.support.errors import InputError


class DueRuns(NamedTuple):
    """How many runs of one task on one graph are due. No seed counts for two tasks."""

    instance: Instance
    task: Task
    due: int
    stored: int  # timings that stay, if the graph does
    replaced: int  # timings of other code, which due runs take the place of
    seen: Seen


def _due_on_graph(
    instance: Instance, graph: GraphTasks, is_forced: bool, verdicts: Verdicts
) -> list[DueRuns]:
    stored, found = StoredRuns(graph.files, verdicts), []
    if is_forced:
        for task in graph.tasks:
            stored.supersede(task)
    counted_due: dict[str, set[int]] = {}  # by id, as tasks that differ in seeds share runs
    counted_stored: dict[str, set[int]] = {}
    for task in graph.tasks:
        # The failures on smaller points are about to be superseded too.
        seeds = stored.due(dataclasses.replace(task, smaller=None) if is_forced else task)
        due = set(seeds) - counted_due.setdefault(task.id, set())
        counted_due[task.id] |= due
        seen = stored.seconds_seen(task)
        if task.counting:
            found.append(DueRuns(instance, task, len(due), 0, 0, seen))
            continue
        others = stored.seeds_of_other_code(task)
        own = stored.counting(task).keys() & set(task.seeds) - others
        own -= counted_stored.setdefault(task.id, set())
        counted_stored[task.id] |= own
        found.append(DueRuns(instance, task, len(due), len(own), len(due & others), seen))
    return found


def due_in_batch(
    plan: Plan, batch: Batch, verdicts: Verdicts, is_forced: bool = False
) -> list[DueRuns]:
    found = []
    for (instance, tasks), graph in zip(batch.graphs, plan.graph_tasks(batch), strict=True):
        try:
            found += _due_on_graph(instance, graph, is_forced, verdicts)
        except InputError:  # the batch's job will name the damaged file
            found += [DueRuns(instance, task, len(task.seeds), 0, 0, Seen()) for task in tasks]
    return found


def due_by_batch(plan: Plan, forced: Container[bool] = ()) -> dict[str, list[DueRuns]]:
    """Count the due runs of all batches that are known so far, by the batch's name.

    `forced` has the values of `counting` whose batches count as they will after `supersede`.
    """
    verdicts: Verdicts = {}
    due = {}
    for name, batch in plan.as_it_stands().batches().items():
        due[name] = due_in_batch(plan, batch, verdicts, batch.counting in forced)
    return due


def supersede(plan: Plan, counting: bool) -> None:
    """Have the timed or the counted runs that a plan asks for made again, and no others."""
    for batch in plan.as_it_stands().batches().values():
        if batch.counting == counting:
            for graph in plan.graph_tasks(batch):
                stored = StoredRuns(graph.files)
                for task in graph.tasks:
                    stored.supersede(task)
                stored.save_superseded()
