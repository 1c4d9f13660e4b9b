"""The runs of a batch: on each graph, the solvers take turns at the seeds that are due."""

import fcntl
import gc
import itertools
import shutil
import signal
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from vc.algorithms.traversal import is_cut
from vc.graph import Graph, network_of
from vc.io.stored import load_graph
from vc.study.config.tasks import GraphTasks, Task
from vc.study.running.adapters import prepare_solver
from vc.study.running.faults import MachineError
from vc.study.running.stored_runs import StoredRuns, open_tasks
from vc.study.running.supervisor import PATIENCE_SECONDS, Supervisor
from vc.study.running.yardstick import read_yardstick
from vc.support.digests import PACKAGE, Pins, TouchedError, refuse_changes, refuse_touched
from vc.support.jit import kernels_saved

_SAVE_SECONDS = 2.0
_OpenTasks = list[tuple[Task, StoredRuns]]


@contextmanager
def _alone_at(folder: str, lock_file: str) -> Iterator[None]:
    """Wait until no other process, on any node, makes runs for a graph's folder of records."""
    Path(lock_file).parent.mkdir(parents=True, exist_ok=True)
    with open(lock_file, "a") as locks:
        # Each folder has one byte of the file. A forked solver does not inherit this kind of lock.
        # Where the file system has no locks, work may be done twice, but no record is harmed.
        with suppress(OSError):
            fcntl.lockf(locks, fcntl.LOCK_EX, 1, zlib.crc32(folder.encode()) // 2)
        yield


def _load_kernels(tasks: _OpenTasks, graph: Graph, scratch: Path) -> None:
    """Load our kernels once, for all workers. Outside code is never loaded here."""
    signal.setitimer(signal.ITIMER_PROF, PATIENCE_SECONDS)  # of CPU time; it then ends the process
    read_yardstick()
    is_cut(network_of(Graph.from_edges([(0, 1), (1, 2)])), np.zeros(1, np.int64))
    for task, _ in tasks:
        if task.solver.kind == "algorithm":
            with suppress(Exception):  # the worker will meet it again, and report it
                prepare_solver(task, graph, scratch).warm_up()
    signal.setitimer(signal.ITIMER_PROF, 0)


def _in_turns(tasks: _OpenTasks) -> Iterator[tuple[StoredRuns, int]]:
    """Go round after round, each with every seed that is due. A run can change what is due."""
    while any(due := [stored.due(task) for task, stored in tasks]):
        for seeds in itertools.zip_longest(*due):
            for (task, stored), seed in zip(tasks, seeds, strict=True):
                if seed is not None and seed in stored.due(task):
                    yield stored, seed


@dataclass
class Turns:
    """What the process of a batch is to do."""

    graphs: list[GraphTasks]
    pins: Pins  # the files that the solvers' digests were taken of
    made_with: dict[str, Any]
    lock: str
    scratch: str
    share_kernels: bool  # whether to load them here, or in each worker
    restarts: int  # how many more new processes this one may ask for
    faults: list[str] = field(default_factory=list)  # of the machine, so far

    def take_all(self) -> bool:
        """Make all runs that are due. Return False if a new process should go on with them."""
        refuse_changes(self.pins)  # from here on, this process and its forks run those bytes
        for index, graph in enumerate(self.graphs):
            with _alone_at(graph["folder"], self.lock):
                tasks = [(task, stored) for task, stored in open_tasks(graph) if stored.due(task)]
                if tasks and not self._take_on(graph, tasks, Path(self.scratch, str(index))):
                    return False
        if self.faults:  # only now, so that all other runs are made
            raise MachineError(f"{self.faults[0]}. That is not held against it; run again.")
        return True

    def _take_on(self, listed: GraphTasks, tasks: _OpenTasks, scratch: Path) -> bool:
        try:
            graph = load_graph(listed["file"])
        except MemoryError:
            self._fail_to_load(tasks)
            return True
        if self.share_kernels:
            _load_kernels(tasks, graph, scratch)
        if kernels_saved() and self.restarts:
            return False  # workers would inherit the compiler's memory
        gc.freeze()  # else a collection in a timed run would copy the pages of this process
        try:
            self._run(tasks, graph, scratch)
        except TouchedError:  # a new process will tell whether the code is still the same
            if not self.restarts:
                raise
            return False
        return True

    def _run(self, tasks: _OpenTasks, graph: Graph, scratch: Path) -> None:
        supervisors = {stored: Supervisor(t, graph, scratch / t.key) for t, stored in tasks}
        users_files = [path for path in self.pins if not path.startswith(PACKAGE)]
        saved = time.monotonic()
        try:
            for stored, seed in _in_turns(tasks):
                try:
                    result = supervisors[stored].run(seed)
                except MachineError as fault:
                    self.faults.append(f"{stored.solver_name} could not be run: {fault}")
                    stored.postpone()
                    continue
                refuse_touched(users_files)  # a command or a solver's data is read anew each time
                stored.add(result)
                if time.monotonic() - saved > _SAVE_SECONDS:
                    for unsaved in supervisors:
                        unsaved.save(self.made_with)
                    saved = time.monotonic()
        finally:
            for stored, supervisor in supervisors.items():
                supervisor.stop()
                stored.save(self.made_with)
            shutil.rmtree(scratch, ignore_errors=True)

    def _fail_to_load(self, tasks: _OpenTasks) -> None:
        failure = {"status": "out_of_memory", "message": "the graph did not fit"}
        for task, stored in tasks:
            for seed in stored.due(task)[:1]:
                stored.add({"seed": seed, **failure})
                stored.save(self.made_with)
