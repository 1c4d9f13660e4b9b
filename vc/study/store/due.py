"""How many runs each batch still has to make, and what that does to stored timings."""

from collections.abc import Container
from typing import NamedTuple

from vc.study.config.batches import Batch
from vc.study.config.plan import Plan
from vc.study.config.study import Instance
from vc.study.config.tasks import GraphTasks, Task
from vc.study.store.stored_runs import StoredRuns
from vc.support.errors import InputError


class DueRuns(NamedTuple):
    """How many runs of one task on one graph are due. No seed counts for two tasks."""

    instance: Instance
    task: Task
    due: int
    stored: int  # timings that stay, if the graph does
    replaced: int  # timings of other code, which due runs take the place of


def _opened(graph: GraphTasks, is_forced: bool) -> StoredRuns:
    stored = StoredRuns(graph.files)
    if is_forced:
        for task in graph.tasks:
            stored.supersede(task)
    return stored


def _due_on_graph(instance: Instance, graph: GraphTasks, is_forced: bool) -> list[DueRuns]:
    stored, found = _opened(graph, is_forced), []
    counted_due: dict[str, set[int]] = {}  # by key, as tasks that differ in seeds share runs
    counted_stored: dict[str, set[int]] = {}
    for task in graph.tasks:
        due = set(stored.due(task)) - counted_due.setdefault(task.key, set())
        counted_due[task.key] |= due
        if task.counting:
            found.append(DueRuns(instance, task, len(due), 0, 0))
            continue
        others = stored.seeds_of_other_code(task)
        own = stored.counting(task).keys() & set(task.seeds) - others
        own -= counted_stored.setdefault(task.key, set())
        counted_stored[task.key] |= own
        found.append(DueRuns(instance, task, len(due), len(own), len(due & others)))
    return found


def due_in_batch(plan: Plan, batch: Batch, is_forced: bool = False) -> list[DueRuns]:
    found = []
    for (instance, tasks), graph in zip(batch.graphs, plan.graph_tasks(batch), strict=True):
        try:
            found += _due_on_graph(instance, graph, is_forced)
        except InputError:  # the batch's job will name the damaged file
            found += [DueRuns(instance, task, len(task.seeds), 0, 0) for task in tasks]
    return found


def due_by_batch(plan: Plan, forced: Container[str] = ()) -> dict[str, list[DueRuns]]:
    """Count the due runs of all batches that are known so far, by the batch's name.

    The batches in `forced` count as they will once `supersede` has been called for them.
    """
    batches = plan.known_batches()
    return {name: due_in_batch(plan, batch, name in forced) for name, batch in batches.items()}


def supersede(plan: Plan, forced: Container[str]) -> None:
    """Have the runs of these batches made again, and no others."""
    for name, batch in plan.known_batches().items():
        if name in forced:
            for graph in plan.graph_tasks(batch):
                _opened(graph, is_forced=True).save_superseded()
