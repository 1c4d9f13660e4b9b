"""Running solvers as a study's job does, without Snakemake."""

import dataclasses

from vc.io.stored import save_graph
from vc.study.graphs.facts import find_facts
from vc.study.running.batch import run_batch
from vc.study.running.replays import best_of
from vc.study.running.stored_runs import open_tasks
from vc.support import digests


def forget_users_files():
    """Be as a new process, which reads them afresh."""
    for cached in (digests.source, digests.checksum, digests._stat_when_read):
        cached.cache_clear()
    for path in [path for path in digests.pins if not path.startswith(digests.PACKAGE)]:
        del digests.pins[path]
        digests._links.cache_clear()
        digests._file_digest.cache_clear()


def stored_graph(graph, path):
    save_graph(graph, path)
    find_facts(path, path.with_suffix(".json"), "any")
    return path


def graph_tasks(tasks, path):
    return {
        "file": str(path),
        "facts": str(path.with_suffix(".json")),
        "folder": str(path.parent / "runs" / path.stem),
        "tasks": list(map(dataclasses.asdict, tasks)),
    }


def run_tasks(tasks, paths, cpu="any"):
    """The runs of each task on the first graph."""
    graphs = [graph_tasks(tasks, path) for path in paths]
    run_batch(graphs, digests.pins, {"cpu": cpu}, paths[0].parent / "done.json")
    return [list(map(best_of, stored.results(task))) for task, stored in open_tasks(graphs[0])]


def run_task(task, path, cpu="any"):
    return run_tasks([task], [path], cpu)[0]
