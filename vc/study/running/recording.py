"""The work of a batch's process: on each graph, have the due runs measured, and store them."""

import os
import time
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from vc.graph import Graph
from vc.io.stored import load_graph
from vc.study.config.tasks import GraphTasks, Task
from vc.study.graphs.facts import checksum_of
from vc.study.graphs.refuting import refuse_refuted_kappa
from vc.study.json_files import read_json
from vc.study.machine import usable_cores
from vc.study.measuring.faults import MachineError
from vc.study.measuring.solver import Setup
from vc.study.measuring.turns import Entrant, load_kernels, take_turns
from vc.study.reads import Watch, checksum
from vc.study.store.locking import alone_at
from vc.study.store.run_records import NewRecords
from vc.study.store.stored_runs import StoredRuns
from vc.study.store.usual_readings import usual_for_new_runs
from vc.support.digests import PACKAGE, Pins, TouchedError, refuse_changes
from vc.support.errors import InputError
from vc.support.jit import kernels_saved

_SAVE_SECONDS = 2.0


def _setup(task: Task, listed: GraphTasks) -> Setup:
    setup = task.setup(read_json(listed.files.facts)["connectivity"])
    return setup._replace(cores=usable_cores())


def _entrants(listed: GraphTasks, earlier: dict[Entrant, Task]) -> dict[Entrant, Task]:
    """Make an entrant for each solver with due runs. Tasks that differ only in seeds share one.

    No run of an `earlier` entrant is made again, and nothing of one that met a fault.
    """
    stored, by_task = StoredRuns(listed.files), dict[str, tuple[Entrant, Task]]()
    for task in listed.tasks:
        same = [entrant for entrant, other in earlier.items() if other.id == task.id]
        if any(entrant.fault for entrant in same):
            continue
        for seed in stored.due(task):
            if not any(seed in entrant.runs for entrant in same):
                if task.id not in by_task:
                    by_task[task.id] = Entrant(_setup(task, listed), {}), task
                seeds = by_task[task.id][0].seeds
                seeds[seed] = task.replays or seeds.get(seed, False)
    return dict(by_task.values())


class _Uses:
    """The file in which a worker lists what its function has used. Each entry ends in a NUL."""

    def __init__(self, path: Path) -> None:
        path.unlink(missing_ok=True)
        path.touch()
        self.path, self._taken = path, 0
        self.since_ns = path.stat().st_ctime_ns  # by the clock that dates files

    def new(self) -> list[tuple[str, str]]:
        with open(self.path, "rb") as stream:
            stream.seek(self._taken)
            *entries, _ = stream.read().split(b"\0")
        self._taken += sum(len(entry) + 1 for entry in entries)
        return [(text[0], text[1:]) for text in map(os.fsdecode, entries)]


@dataclass
class Recording:
    """What the process of a batch is to do."""

    graphs: list[GraphTasks]
    pins: Pins  # the files that the solvers' digests were taken of
    made_with: dict[str, Any]
    lock: str
    scratch: str
    share_kernels: bool  # whether to load them here, or in each worker
    restarts: int  # how many more new processes this one may ask for
    faults: list[str] = field(default_factory=list)  # of the machine, so far
    usual_reading: float | None = None  # of the yardstick, once a timing has been saved

    def make_all(self) -> bool:
        """Make all runs that are due. Return False if a new process should go on with them."""
        refuse_changes(self.pins)  # from here on, this process and its forks run those bytes
        for listed in self.graphs:
            with alone_at(listed.files.records, self.lock):
                if not self._make_on(listed):
                    return False
        if self.faults:  # only now, so that all other runs are made
            raise MachineError(f"{self.faults[0]}. That is not held against it; run again.")
        return True

    def _make_on(self, listed: GraphTasks) -> bool:
        if not (entrants := _entrants(listed, {})):
            return True
        try:
            graph = load_graph(listed.files.graph)
        except MemoryError:
            self._fail_to_load(listed)
            return True
        if checksum_of(graph) != read_json(listed.files.facts)["sha256"]:
            problem = f"{listed.files.graph} is not the graph whose κ was found"
            raise InputError(f"{problem}; delete it to have it made again")
        if self.share_kernels:
            load_kernels([entrant.setup for entrant in entrants], graph, Path(self.scratch))
        if kernels_saved() and self.restarts:
            return False  # workers would inherit the compiler's memory
        earlier: dict[Entrant, Task] = {}
        try:
            # A failure stops an entrant, though a task without that seed still wants its runs.
            while entrants:
                self._measure(listed, graph, entrants)
                earlier |= entrants
                has_failed = any(entrant.has_failed for entrant in entrants)
                entrants = _entrants(listed, earlier) if has_failed else {}
        except TouchedError:  # a new process will tell whether the code is still the same
            if not self.restarts:
                raise
            return False
        return True

    def _new_records(self, listed: GraphTasks, task: Task) -> NewRecords:
        about = {
            "graph_sha256": read_json(listed.files.facts)["sha256"],
            "made_with": self.made_with,
        }
        return NewRecords(listed.files.records, task, about)

    def _save(
        self, listed: GraphTasks, records: dict[Entrant, NewRecords], files: dict[Entrant, Watch]
    ) -> None:
        folder = listed.files.records
        try:
            if self.usual_reading is None:
                runs = (run for entrant in records for run in entrant.runs.values())
                parent = os.path.dirname(folder)
                # This has a file of its own, as closing a file lets go of all locks on it.
                with alone_at(parent, f"{self.lock}.usual"):
                    self.usual_reading = usual_for_new_runs(parent, self.made_with["cpu"], runs)
            for entrant, new in records.items():
                new.save(self.usual_reading, files[entrant].reads() if entrant in files else None)
        except OSError as error:
            problem = f"cannot store runs in {folder}: {error.strerror}"
            raise MachineError(f"{problem}. Mend that, and run the same command again.") from None

    def _measure(self, listed: GraphTasks, graph: Graph, entrants: dict[Entrant, Task]) -> None:
        records = {entrant: self._new_records(listed, task) for entrant, task in entrants.items()}
        users_files = [path for path in self.pins if not path.startswith(PACKAGE)]
        files = {e: Watch(task.solver.reads, self.pins) for e, task in entrants.items()}
        uses = {e: _Uses(Path(self.scratch, f"uses-{at}")) for at, e in enumerate(entrants)}
        for entrant in entrants:
            entrant.setup = entrant.setup._replace(uses_file=str(uses[entrant].path))
        turns = take_turns(graph, list(entrants), Path(self.scratch, "graph"), users_files)
        saved, have_run = time.monotonic(), set[Entrant]()
        try:
            with closing(turns):  # which stops all workers, whatever becomes of the saving
                for entrant, runs in turns:
                    files[entrant].note(uses[entrant].new(), uses[entrant].since_ns)
                    for watch in files.values():  # solvers may share an output
                        watch.look(is_first_run=entrant not in have_run)
                    have_run.add(entrant)
                    for run in runs:
                        records[entrant].put(run)
                    if time.monotonic() - saved > _SAVE_SECONDS:
                        self._save(listed, records, files)
                        saved = time.monotonic()
        finally:
            self._save(listed, records, files)
        kappa = read_json(listed.files.facts)["connectivity"]
        for entrant, task in entrants.items():
            refuse_refuted_kappa(listed.files, kappa, task, entrant.runs.values())
        self.faults += [entrant.fault for entrant in entrants if entrant.fault]
        for entrant, watch in files.items():
            for path in (path for path, then in watch.reads().items() if checksum(path) != then):
                raise InputError(
                    f"{path} changed while {entrant.setup.solver.name} ran; run the same command "
                    "again. If the solver writes that file, have it write under results/"
                )

    def _fail_to_load(self, listed: GraphTasks) -> None:
        """Store that the first due run of each task lacked memory."""
        failure = {"status": "out_of_memory", "message": "the graph did not fit"}
        for task in listed.tasks:
            records, entrant = self._new_records(listed, task), Entrant(_setup(task, listed), {})
            for seed in StoredRuns(listed.files).due(task)[:1]:
                (run,) = entrant.enter({"seed": seed, **failure}, [seed])
                records.put(run)
            self._save(listed, {entrant: records}, {})
