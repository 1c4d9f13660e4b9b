"""Which of the runs that are stored for a graph count, and which are due.

This is the one answer that the dry run, the console, the batches and the tables all go by.
"""

import functools
import statistics
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from vc.study.config.tasks import GraphFiles, Task
from vc.study.json_files import read_json
from vc.study.measuring.replays import Run, is_fatal, needs_replay
from vc.study.outcomes import GIVEN_UP, MISSING, OUT_OF_MEMORY, SKIPPED, TIMEOUT
from vc.study.reads import are_current
from vc.study.store import upgrades
from vc.study.store.run_records import (
    Superseded,
    read_runs,
    read_superseded,
    record_paths,
    write_superseded,
)
from vc.support.privacy import public

TOO_MUCH = (TIMEOUT, OUT_OF_MEMORY)  # the failures that a larger graph would bring again
# Whether a graph was too much for a solver, by its folder of records, the task's id and its seeds.
Verdicts = dict[tuple[str, str, tuple[int, ...]], bool]


class Seen(NamedTuple):
    """What stored runs say of the time that a solver takes on a graph."""

    seconds: float | None = None  # the mean of those that finished
    exceeded: float = 0.0  # the highest limit at which one timed out


def _without_code(task: dict[str, Any]) -> list[Any]:
    """List all settings of a task that bear on a run, but for the digest of its code."""
    solver = task["solver"]
    # A ready-made solver is known by its name, wherever in vc its function lies.
    is_ready_made = solver["kind"] == "callable" and solver["target"].startswith("vc.")
    target = None if is_ready_made else solver["target"]
    limits = [task[key] for key in ("time_limit", "memory_limit_mb", "exclusive", "counting")]
    settings = [solver[key] for key in ("kind", "output", "options", "prepare", "threads")]
    settings += [solver[key] for key in ("decides", "exit_statuses", "time_unit")]
    return [target, *settings, *limits]


def _lacks_replays(run: Run, task: Task) -> bool:
    """Tell whether a run lacks replays. Those of other code are taken as they are."""
    return not run["reused"] and needs_replay(run, task.replays)


def _the_one_that_counts(runs: list[Run], task: Task) -> Run:
    """Choose among the runs of one seed: the newest, and one of the present code if there is any.

    Neither the time nor the answer has a say, or timing again would be a way to look better.
    But a run that was broken off does not take the place of one that has all its replays.
    """
    runs = [run for run in runs if not run["reused"]] or runs
    finished = [run for run in runs if not needs_replay(run, task.replays)]
    if any(run["status"] == "ok" for run in finished):
        runs = finished
    return max(reversed(runs), key=lambda run: run["made_at"])


class StoredRuns:
    """The runs that were stored for one graph when this was made. It reads a record only once."""

    def __init__(self, files: GraphFiles, verdicts: Verdicts | None = None) -> None:
        """Several graphs can share `verdicts`, for as long as no run is stored."""
        self._verdicts = {} if verdicts is None else verdicts
        self._folder, self._paths = files.records, record_paths(files.records)
        self._superseded, self._read = read_superseded(files.records), functools.cache(read_runs)
        self._newly_superseded: Superseded = {}
        self.facts = read_json(files.facts) if Path(files.facts).exists() else None

    def _of_solver(self, name: str) -> Iterator[tuple[Path, dict[str, Any], list[Run]]]:
        """Yield each record on this very graph whose name starts so, with its runs."""
        for path in self._paths:
            if self.facts and path.name.startswith(name):
                record, runs = self._read(path, self.facts["sha256"])
                if record["graph_sha256"] == self.facts["sha256"]:
                    yield path, record, runs

    def _candidates(self, task: Task, of_any_code: bool) -> Iterator[Run]:
        """Yield the runs with the task's settings that are not superseded."""
        own_name = f"{task.id}."
        name = f"{task.solver.name}@" if of_any_code else own_name
        for path, record, runs in self._of_solver(name):
            options = upgrades.options_in_its_release(record, task.solver)
            wanted = vars(task) | {"solver": vars(task.solver) | {"options": options}}
            if public(_without_code(record["task"])) == public(_without_code(wanted)):
                is_current = path.name.startswith(own_name) and are_current(record["reads"])
                void = self._superseded.get(path.name, ())
                for run in runs if is_current or of_any_code else ():
                    if run["seed"] not in void and not run.get("is_superseded"):
                        yield run | {"reused": not is_current, "made_with_options": options}

    def counting(self, task: Task) -> dict[int, Run]:
        """Give the run that counts for each seed that has one, even if it lacks replays."""
        by_seed: dict[int, list[Run]] = {}
        for run in self._candidates(task, of_any_code=task.reuses):
            by_seed.setdefault(run["seed"], []).append(run)
        return {seed: _the_one_that_counts(runs, task) for seed, runs in by_seed.items()}

    def _was_too_much(self, files: GraphFiles, task: Task) -> bool:
        asked = files.records, task.id, task.seeds
        if asked not in self._verdicts:
            runs = StoredRuns(files).counting(task)
            self._verdicts[asked] = any(
                runs[s]["status"] in TOO_MUCH for s in runs.keys() & task.seeds
            )
        return self._verdicts[asked]

    def _given_up_at(self, task: Task) -> str | None:
        """Name the first smaller point on all of whose graphs the solver lacked time or memory."""
        if task.smaller:
            for name, graphs in task.smaller.curve[: task.smaller.count]:
                if all(self._was_too_much(files, task) for files in graphs):
                    return name
        return None

    def results(self, task: Task) -> list[Run]:
        """Give a run for each of the task's seeds. The status tells if none was made, and why.

        A run that lacks replays is missing. It starts afresh, so one date and one machine hold
        for all of its timings.
        """
        counting, results, failure = self.counting(task), [], None
        for seed in task.seeds:
            run = counting.get(seed)
            if run is None and failure:
                run = {"seed": seed, "status": SKIPPED, "message": f"after {failure}"}
            elif run is None or _lacks_replays(run, task):
                run = {"seed": seed, "status": MISSING}
            elif is_fatal(run) and not failure:
                failure = run["status"]
            results.append(run)
        if any(run["status"] == MISSING for run in results) and (point := self._given_up_at(task)):
            given_up = {"status": GIVEN_UP, "message": f"it lacked time or memory at {point}"}
            return [run | given_up if run["status"] == MISSING else run for run in results]
        return results

    def due(self, task: Task) -> list[int]:
        return [run["seed"] for run in self.results(task) if run["status"] == MISSING]

    def seeds_of_other_code(self, task: Task) -> set[int]:
        """Find the seeds that only other code than the present has run."""
        runs = list(self._candidates(task, of_any_code=True))
        return {run["seed"] for run in runs} - {run["seed"] for run in runs if not run["reused"]}

    def seconds_seen(self, task: Task) -> Seen:
        """Tell how long the solver has taken on this graph, with any code and under any limits."""
        finished, exceeded = [], 0.0
        for _, record, runs in self._of_solver(f"{task.solver.name}@"):
            made_for = record["task"]
            if public(made_for["solver"]["options"]) == public(task.solver.options):
                finished += [run["timings"][0]["elapsed"] for run in runs if run.get("timings")]
                if any(run["status"] == TIMEOUT for run in runs):
                    exceeded = max(exceeded, made_for["time_limit"])
        return Seen(statistics.fmean(finished) if finished else None, exceeded)

    def supersede(self, task: Task) -> None:
        """Have the task's runs count no more, whichever code made them. This writes nothing."""
        seeds = set(task.seeds)
        for run in list(self._candidates(task, of_any_code=True)):
            if run["seed"] in seeds:
                for listed in (self._superseded, self._newly_superseded):
                    listed.setdefault(Path(run["record"]).name, set()).add(run["seed"])

    def save_superseded(self) -> None:
        """Make lasting what `supersede` has done. The records stay as they are."""
        if self._newly_superseded:
            write_superseded(self._folder, self._newly_superseded)
        self._newly_superseded = {}
