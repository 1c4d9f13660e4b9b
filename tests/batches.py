"""Running solvers as a study's job does, without Snakemake."""

from vc.io.stored import save_graph
from vc.study.config.tasks import GraphFiles, GraphTasks
from vc.study.graphs.facts import find_facts
from vc.study.running.batch import run_batch
from vc.study.store.stored_runs import StoredRuns
from vc.study.store.timings import best_of
from vc.support import digests


def forget_users_files():
    """Be as a new process, which reads them afresh."""
    for cached in (digests.source, digests.checksum, digests._stat_when_read):
        cached.cache_clear()
    for path in [path for path in digests.pins if not path.startswith(digests.PACKAGE)]:
        del digests.pins[path]
        digests._links.cache_clear()


def stored_graph(graph, path):
    save_graph(graph, path)
    find_facts(path, path.with_suffix(".json"), "any")
    return path


def files_of(path):
    folder = path.parent / "runs" / path.stem
    return GraphFiles(str(path), str(path.with_suffix(".json")), str(folder))


def graph_tasks(tasks, path):
    return GraphTasks(files_of(path), tasks)


def force(task, files):
    stored = StoredRuns(files)
    stored.supersede(task)
    stored.save_superseded()


def run_tasks(tasks, paths, cpu="any"):
    """The runs of each task on the first graph."""
    graphs = [graph_tasks(tasks, path) for path in paths]
    run_batch(graphs, digests.pins, {"cpu": cpu}, paths[0].parent / "done.json")
    stored = StoredRuns(graphs[0].files)
    return [list(map(best_of, stored.results(task))) for task in tasks]


def run_task(task, path, cpu="any"):
    return run_tasks([task], [path], cpu)[0]
