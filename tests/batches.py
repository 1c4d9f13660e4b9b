"""Running solvers as a study's job does, without Snakemake."""

import dataclasses

from vc.io.stored import save_graph
from vc.study.graphs.facts import find_facts
from vc.study.running.batch import run_batch
from vc.study.running.replays import best_of
from vc.study.running.stored_runs import open_tasks

NO_LIMIT = 10**7  # seconds: the most that a config may give, and more than any machine needs


def stored_graph(graph, path):
    save_graph(graph, path)
    find_facts(path, path.with_suffix(".json"))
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
    run_batch(graphs, {"cpu": cpu}, paths[0].parent / "done.json")
    return [list(map(best_of, stored.results(task))) for task, stored in open_tasks(graphs[0])]


def run_task(task, path, cpu="any"):
    return run_tasks([task], [path], cpu)[0]
