"""What a batch still has to run, and what that does to stored timings."""

from contextlib import suppress
from typing import NamedTuple

from vc.study.config.batches import Batch
from vc.study.config.plan import Plan
from vc.study.config.study import Instance, Task
from vc.study.records import read_record
from vc.study.running.costs import is_measured
from vc.study.running.machine import cpu_model
from vc.study.running.reuse import runs_by_other_code
from vc.study.running.work_order import open_entries, order_for
from vc.support.errors import InputError


class Backlog(NamedTuple):
    """Of one task on one graph. No seed counts for two tasks."""

    instance: Instance
    task: Task
    due: int
    stored: int  # timings that stay, if the graph does
    replaced: int  # timings of other code, which due runs take the place of


def backlog_of(plan: Plan, batch: Batch) -> list[Backlog]:
    order, found = order_for(plan, batch), []
    order["made_with"] = {"cpu": cpu_model()}
    for (instance, tasks), graph in zip(batch.graphs, order["graphs"], strict=True):
        states = [(set(task.seeds), set[int](), set[int]()) for task in tasks]
        if is_measured(instance):
            with suppress(InputError):  # the batch's job will name the damaged file
                checksum = read_record(graph["facts"])["sha256"]
                states = [
                    (
                        set(ledger.due(task)),
                        set(ledger.runs),
                        set(runs_by_other_code(ledger.path, checksum, task)),
                    )
                    for task, ledger in open_entries(order, graph)
                ]
        taken: dict[str, set[int]] = {}
        for task, (due, own, others) in zip(tasks, states, strict=True):
            seeds = set(task.seeds) - taken.setdefault(task.key, set())
            taken[task.key] |= seeds
            timed = set() if task.counting else seeds
            counts = len(due & seeds), len(own & timed), len((due - own) & others & timed)
            found.append(Backlog(instance, task, *counts))
    return found


def backlogs(plan: Plan) -> dict[str, list[Backlog]]:
    """By the batch's name, for all batches that are known so far."""
    return {name: backlog_of(plan, batch) for name, batch in plan.known_batches().items()}
