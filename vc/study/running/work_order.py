"""What a batch's job is told to do, in a form that passes from process to process."""

import dataclasses
from typing import Any, NamedTuple

from vc.study.config.batches import Batch
from vc.study.config.plan import Plan, facts_file, graph_file
from vc.study.config.study import Task, task_from
from vc.study.records import read_record
from vc.study.running.ledger import Ledger, generation
from vc.study.running.reuse import open_ledger

Order = dict[str, Any]


def order_for(plan: Plan, batch: Batch) -> Order:
    graphs = [
        {
            "name": instance.key,
            "file": graph_file(instance.key),
            "facts": facts_file(instance.key),
            "tasks": list(map(dataclasses.asdict, tasks)),
        }
        for instance, tasks in batch.graphs
    ]
    return {"folder": plan.records_folder(batch.counting), "graphs": graphs}


class Entry(NamedTuple):
    task: Task
    ledger: Ledger  # shared by tasks that differ only in their seeds or replays


def open_entries(order: Order, graph: dict[str, Any]) -> list[Entry]:
    """The tasks on one of the order's graphs, with what is stored of them and still counts."""
    checksum, current = read_record(graph["facts"])["sha256"], generation(order["folder"])
    ledgers: dict[str, Ledger] = {}
    entries = []
    for task in map(task_from, graph["tasks"]):
        if task.key not in ledgers:
            path = f"{order['folder']}/{graph['name']}/{task.key}.json"
            ledgers[task.key] = open_ledger(path, checksum, task)
        ledgers[task.key].forget_stale(task, current, order["made_with"]["cpu"])
        entries.append(Entry(task, ledgers[task.key]))
    return entries
