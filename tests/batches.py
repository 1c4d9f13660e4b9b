"""Running solvers as a study's job does, without Snakemake."""

import dataclasses

from vc.io.stored import save_graph
from vc.study.graphs.facts import find_facts
from vc.study.records import read_record
from vc.study.running.batch import run_batch
from vc.study.running.ledger import Ledger
from vc.study.running.replays import best_of


def stored_graph(graph, path):
    save_graph(graph, path)
    find_facts(path, path.with_suffix(".json"))
    return path


def order_of(tasks, paths):
    settings = list(map(dataclasses.asdict, tasks))
    graphs = [
        {"name": p.stem, "file": str(p), "facts": str(p.with_suffix(".json")), "tasks": settings}
        for p in paths
    ]
    return {"folder": str(paths[0].parent / "runs"), "graphs": graphs}


def run_tasks(tasks, paths):
    """The runs of each task on the first graph."""
    first = paths[0]
    run_batch(order_of(tasks, paths), first.parent / "receipt.json")
    checksum = read_record(first.with_suffix(".json"))["sha256"]
    ledgers = [
        Ledger(first.parent / "runs" / first.stem / f"{t.key}.json", checksum) for t in tasks
    ]
    return [list(map(best_of, ledger.results(t))) for ledger, t in zip(ledgers, tasks, strict=True)]


def run_task(task, path):
    return run_tasks([task], [path])[0]
