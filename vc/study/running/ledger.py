"""The stored runs of one solver on one graph, to which seeds and replays are added."""

import dataclasses
from contextlib import suppress
from pathlib import Path
from typing import Any

from vc.study.config.study import Task
from vc.study.records import RUNS_FORMAT, read_record, write_record
from vc.study.running.replays import Run, can_replay, is_fatal, needs_replay
from vc.support.errors import InputError
from vc.support.files import PathLike, write_text

_TIMES = ("seconds", "cpu_seconds", "flow_seconds", "local_seconds", "elapsed")
_TIMES_AND_SPEED = (*_TIMES, "net_seconds", "yardstick")


def generation(folder: PathLike) -> int:
    """How often the user has asked for all runs in this folder to be made again."""
    with suppress(FileNotFoundError):
        return int(Path(folder, "generation").read_text())
    return 0


def start_generation(folder: PathLike) -> None:
    write_text(Path(folder, "generation"), f"{generation(folder) + 1}\n")


def _upgraded(record: dict[str, Any]) -> dict[str, Any]:
    """Version 1 has one machine for the record, and one timing in each run."""
    runs = []
    for run in record["runs"]:
        timing = {key: run.pop(key) for key in _TIMES if key in run}
        if timing:
            run["timings"] = [timing | {"elapsed": timing["seconds"]}]
        if run["status"] != "skipped":
            runs.append(run | {"made_with": 0, "generation": 0})
    return record | {"graph_sha256": None, "made_with": [record["made_with"]], "runs": runs}


class Ledger:
    def __init__(self, path: PathLike, graph_sha256: str) -> None:
        """Starts empty unless the file is there, and is about this very graph."""
        self.path, self._graph_sha256 = Path(path), graph_sha256
        self.runs: dict[int, Run] = {}
        self.inherited: dict[int, Run] = {}  # from other code's records, which stay as they are
        self.settings: dict[str, Any] = {}
        self._made_with: list[dict[str, str]] = []
        self._unsaved: Task | None = None
        self._given_up: set[tuple[int, ...]] = set()  # the seeds of each task whose run just failed
        if self.path.exists():
            record = read_record(path, RUNS_FORMAT)
            record = _upgraded(record) if record["format"] == 1 else record
            if record["graph_sha256"] in (graph_sha256, None):
                self.runs = {run["seed"]: run for run in record["runs"]}
                self._made_with = record["made_with"]
                self.settings = record["task"] | {"format": record["format"]}

    def made_with(self, run: Run) -> dict[str, str]:
        return self._made_with[run["made_with"]]

    def files(self) -> set[str]:
        own = {str(self.path)} if self.runs else set()
        return own | {run["record"] for run in self.inherited.values()}

    def forget_stale(self, task: Task, current: int, cpu: str) -> None:
        """Drop the task's runs of an earlier generation, and those half done on another CPU."""
        for seed in self.runs.keys() & task.seeds:
            run = self.runs[seed]
            moved = self.made_with(run)["cpu"] != cpu and needs_replay(run, task.replays)
            if run["generation"] < current or moved:
                del self.runs[seed]

    def due(self, task: Task) -> list[int]:
        """The seeds that lack a run or a replay."""
        seeds, has_failed = [], False
        for seed in task.seeds:
            if run := self.runs.get(seed):
                seeds += [seed] if needs_replay(run, task.replays) else []
                has_failed |= is_fatal(run)
            elif run := self.inherited.get(seed):
                has_failed |= is_fatal(run)
            elif not has_failed:
                seeds.append(seed)
        return seeds

    def is_still_due(self, task: Task, seed: int) -> bool:
        """Whether the runs since `due` named this seed have left it so."""
        if run := self.runs.get(seed):
            return needs_replay(run, task.replays)
        return task.seeds not in self._given_up

    def results(self, task: Task) -> list[Run]:
        """One for each seed. After a time-out, a crash or lack of memory, new seeds are skipped."""
        results, failure = [], None
        for seed in task.seeds:
            own = self.runs.get(seed)
            if run := own | {"made_with": self.made_with(own)} if own else self.inherited.get(seed):
                results.append(run)
                failure = failure or (run["status"] if is_fatal(run) else None)
            elif failure:
                results.append({"seed": seed, "status": "skipped", "message": f"after {failure}"})
            elif not self.path.exists():
                cause = f"the code of {task.solver.name} changed while the study ran"
                raise InputError(f"no {self.path}; if {cause}, run the same command again")
            else:
                raise InputError(f"{self.path} lacks seed {seed}; delete it to have it made again")
        return results

    def add(self, task: Task, result: Run, made_with: dict[str, str]) -> None:
        """Enter a seed's first result, or a replay of it."""
        self._unsaved = task
        timing = {key: result.pop(key) for key in _TIMES_AND_SPEED if key in result}
        run = self.runs.get(result["seed"])
        if run is None:
            self._given_up |= {task.seeds} if is_fatal(result) else set()
            self._made_with += [made_with] if made_with not in self._made_with else []
            result |= {"made_with": self._made_with.index(made_with)}
            self.runs[result["seed"]] = result
            if "seconds" in timing:
                result["timings"] = [timing]
        elif result["status"] == "invalid":
            run |= {key: result[key] for key in ("status", "message", "cut", "cut_size")}
        elif result["status"] != "ok":
            message = f"replays stopped when one ended in {result['status']}: {result['message']}"
            for other in filter(can_replay, self.runs.values()):
                other["message"] = message
        elif result["cut_size"] != run["cut_size"]:
            run["message"] = "the seed does not fix the answer, so only the first timing counts"
            del run["timings"][1:]
        else:
            run["timings"].append(timing)

    def save(self) -> None:
        if self._unsaved is not None:
            task = dataclasses.asdict(self._unsaved)
            del task["seeds"], task["replays"], task["reuses"], task["solver"]["files"]
            about = {"task": task, "graph_sha256": self._graph_sha256, "made_with": self._made_with}
            write_record(self.path, about | {"runs": list(self.runs.values())}, RUNS_FORMAT)
            self._unsaved = None
