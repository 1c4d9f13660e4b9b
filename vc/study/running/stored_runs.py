"""The records of runs: which stored runs count, which are still due, and adding new ones.

A *record* is a file with the runs that one process made of one solver on one graph. Its name is
unique and no other process ever writes to it, so folders of records only grow, and can be merged.
"""

import dataclasses
import glob
import secrets
from collections.abc import Container, Iterator
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from vc.study.config.tasks import GraphTasks, Task, task_from
from vc.study.records import RUNS_FORMAT, read_record, write_record
from vc.study.running.replays import Run, add_replay, first_timed, is_fatal, needs_replay
from vc.support.errors import InputError
from vc.support.files import PathLike

_SUPERSEDED = "superseded"  # how the name of a list of records that no longer count starts
_TIMES_OF_VERSION_1 = ("seconds", "cpu_seconds", "flow_seconds", "local_seconds")


def _unique_name(start: str) -> str:
    return f"{start}.{datetime.now(UTC):%Y%m%dT%H%M%SZ}-{secrets.token_hex(4)}.json"


def file_names(folder: PathLike) -> list[str]:
    """List all that is stored in one graph's folder."""
    return sorted(path.name for path in Path(folder).glob("*.json"))


def supersede(folder: PathLike, solvers: Container[str]) -> None:
    """Have these solvers' runs on one graph made again. Their records stay, but count no more."""
    stored = set(file_names(folder)) - _superseded(Path(folder))
    if records := sorted(name for name in stored if name.partition("@")[0] in solvers):
        write_record(Path(folder, _unique_name(_SUPERSEDED)), {"records": records})


def _superseded(folder: Path) -> set[str]:
    lists = [path for path in folder.glob(f"{_SUPERSEDED}.*.json") if "@" not in path.name]
    return {name for path in lists for name in read_record(path)["records"]}


def _runs_of_version_1(record: dict[str, Any]) -> Iterator[Run]:
    """Version 1 has one timing, in the run itself, and lists the seeds that were skipped."""
    for run in record["runs"]:
        timing = {key: run.pop(key) for key in _TIMES_OF_VERSION_1 if key in run}
        if timing:
            run["timings"] = [timing | {"elapsed": timing["seconds"]}]
        if run["status"] != "skipped":
            yield run


def read_runs(path: Path) -> tuple[dict[str, Any], list[Run]]:
    """Read a record of any version. Return it, and its runs, each of which says what made it."""
    record = read_record(path, RUNS_FORMAT)
    runs = list(_runs_of_version_1(record)) if record["format"] == 1 else record["runs"]
    for run in runs:
        made_with = record["made_with"]
        if record["format"] in (2, 3):  # in which several machines could share a record
            made_with = made_with[run["made_with"]]
        run["made_with"], run["digest"] = made_with, record["task"]["solver"]["digest"]
        run["record"], run["record_format"] = str(path), record["format"]
    return record, runs


def _was_forced_out(run: Run, folder: Path) -> bool:
    """Before version 4, a forced run raised a number in a file, and runs below it were void."""
    if run["record_format"] < 4:
        with suppress(FileNotFoundError):
            return run.get("generation", 0) < int((folder.parent / "generation").read_text())
    return False


def _without_code(task: dict[str, Any]) -> list[Any]:
    solver = task["solver"]
    # A ready-made solver is known by its name, wherever in vc its function lies.
    is_ready_made = solver["kind"] == "callable" and solver["target"].startswith("vc.")
    target = None if is_ready_made else solver["target"]
    limits = [task[key] for key in ("time_limit", "memory_limit_mb", "exclusive", "counting")]
    settings = [solver["output"], solver.get("options", {}), solver.get("prepare", "")]
    settings.append(solver.get("threads", 1))
    return [solver["kind"], target, *settings, *limits]


def _fitting_runs(folder: Path, graph_sha256: str, task: Task) -> Iterator[Run]:
    """Yield the task's stored runs on this very graph; if it reuses, those of other code too."""
    start = task.key.partition("@")[0] + "@" if task.reuses else f"{task.key}."
    superseded, wanted = _superseded(folder), _without_code(dataclasses.asdict(task))
    # Runs before version 4 have no date, and go by the age of their files.
    paths = folder.glob(f"{glob.escape(start)}*json")
    for path in sorted(paths, key=lambda path: (path.stat().st_mtime_ns, path)):
        if path.name in superseded:
            continue
        record, runs = read_runs(path)
        is_this_graph = record.get("graph_sha256") in (graph_sha256, None)  # version 1 has none
        if is_this_graph and _without_code(record["task"]) == wanted:
            for run in runs:
                if not _was_forced_out(run, folder):
                    yield run | {"reused": not path.name.startswith(f"{task.key}.")}


def _precedence(run: Run) -> tuple[bool, bool, str]:
    """Rank the runs of one seed: the present code, then all replays made, then the newest.

    Neither the time nor the answer has a say, or timing again would be a way to look better.
    """
    return not run["reused"], not needs_replay(run, replays=True), run.get("made_at", "")


class StoredRuns:
    """The runs of one solver on one graph that count, and a new record for further ones."""

    def __init__(self, folder: PathLike, graph_sha256: str, task: Task) -> None:
        self._folder, self._graph_sha256, self._task = Path(folder), graph_sha256, task
        ranked = sorted(_fitting_runs(self._folder, graph_sha256, task), key=_precedence)
        self.by_seed = {run["seed"]: run for run in ranked}
        self._new: dict[int, Run] = {}
        self._new_record = self._folder / _unique_name(task.key)
        self._is_saved, self._is_postponed = True, False

    @property
    def solver_name(self) -> str:
        return self._task.solver.name

    def postpone(self) -> None:
        """Leave the runs that are due to a later process."""
        self._is_postponed = True

    def due(self, task: Task) -> list[int]:
        """List the seeds that lack a run or a replay. After a failure, new seeds are skipped."""
        if self._is_postponed:
            return []
        seeds, has_failed = [], False
        for seed in task.seeds:
            run = self.by_seed.get(seed)
            if run is None:
                is_due = not has_failed
            else:
                is_due = not run.get("reused") and needs_replay(run, task.replays)
                has_failed |= is_fatal(run)
            if is_due:
                seeds.append(seed)
        return seeds

    def results(self, task: Task) -> list[Run]:
        """Give one run for each seed, with the status `skipped` for those that were."""
        results, failure = [], None
        for seed in task.seeds:
            if run := self.by_seed.get(seed):
                results.append(run)
                if is_fatal(run) and not failure:
                    failure = run["status"]
            elif failure:
                results.append({"seed": seed, "status": "skipped", "message": f"after {failure}"})
            else:
                problem = f"{self._folder} has no run of {task.solver.name} with seed {seed}"
                raise InputError(f"{problem}; run the same command again")
        return results

    def add(self, result: Run) -> None:
        """Enter a seed's first result, or a replay of it.

        A run that an earlier process left unfinished starts afresh, so that one date and one
        machine hold for all of a run's timings.
        """
        seed, self._is_saved = result["seed"], False
        if seed in self._new:
            add_replay(self._new[seed], result, self._new.values())
        else:
            made_at = datetime.now(UTC).isoformat(timespec="milliseconds")
            self._new[seed] = self.by_seed[seed] = first_timed(result) | {"made_at": made_at}

    def save(self, made_with: dict[str, Any]) -> None:
        if self._is_saved:
            return
        task = dataclasses.asdict(self._task)
        del task["seeds"], task["replays"], task["reuses"]
        about = {"task": task, "graph_sha256": self._graph_sha256, "made_with": made_with}
        write_record(self._new_record, about | {"runs": list(self._new.values())}, RUNS_FORMAT)
        self._is_saved = True


def open_tasks(graph: GraphTasks) -> list[tuple[Task, StoredRuns]]:
    """Give each task on a graph its stored runs. Tasks that differ only in seeds share them."""
    checksum = read_record(graph["facts"])["sha256"]
    tasks = list(map(task_from, graph["tasks"]))
    one_per_key = {task.key: task for task in tasks}
    stored = {key: StoredRuns(graph["folder"], checksum, task) for key, task in one_per_key.items()}
    return [(task, stored[task.key]) for task in tasks]
