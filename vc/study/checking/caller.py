"""Calling a solver on graph after graph, in a process whose crash or hang is survived."""

import functools
import os
import time
from contextlib import suppress
from mmap import mmap
from multiprocessing.connection import Connection
from pathlib import Path
from select import select
from typing import Any

from vc.graph import Graph
from vc.study.measuring.adapters import Prepared, prepare_solver
from vc.study.measuring.faults import KILLED, MACHINE_FAULT, MachineError
from vc.study.measuring.replays import Run
from vc.study.measuring.solver import Setup
from vc.study.measuring.supervisor import death, kill_worker
from vc.study.measuring.worker import FORKING, become_worker, or_failure
from vc.support.jit import wall_clock

_POLL_SECONDS = 0.05


def _answer(
    by_k: dict[int | None, Prepared], scratch: Path, setup: Setup, graph: Graph, seed: int
) -> Run:
    if setup.k not in by_k:
        folder = scratch / str(setup.k)
        folder.mkdir(exist_ok=True)
        by_k[setup.k] = prepare_solver(setup, graph, folder)
    solver, start = by_k[setup.k], wall_clock()
    answer = solver.run(solver.set_up_for(graph), seed)
    seconds = wall_clock() - start
    return {"status": "ok", "cut_size": answer.size, "cut": answer.cut, "seconds": seconds}


def _serve(setup: Setup, scratch: Path, pipe: Connection, compiling: mmap, is_quiet: bool) -> None:
    become_worker(setup, compiling)
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1, 2) if is_quiet else (0, 1):
        os.dup2(nowhere, stream)
    by_k: dict[int | None, Prepared] = {}
    with suppress(EOFError):
        while True:
            graph, k, seed = pipe.recv()
            arguments = by_k, scratch, setup._replace(k=k), graph, seed
            pipe.send(or_failure(functools.partial(_answer, *arguments)))


class Caller:
    """Keeps one worker for as long as it lives. A study's new process for each run is too slow."""

    def __init__(self, setup: Setup, scratch: Path) -> None:
        self._setup, self._scratch = setup, scratch
        self._worker: Any = None

    @property
    def is_running(self) -> bool:
        return self._worker is not None

    def start(self, is_quiet: bool = True) -> None:
        """Start a new worker. Unless it is quiet, the solver's standard error shows."""
        self.stop()
        self._pipe, other_end = FORKING.Pipe()
        self._compiling = mmap(-1, 1)

        def serve() -> None:
            self._pipe.close()  # so that the worker sees the end of this process
            _serve(self._setup, self._scratch, other_end, self._compiling, is_quiet)

        self._worker = FORKING.Process(target=serve)
        self._worker.start()
        other_end.close()

    def stop(self) -> None:
        if self._worker:
            kill_worker(self._worker)
            self._pipe.close()
            self._worker = None

    def _receive(self, limit: float) -> Run:
        deadline = time.monotonic() + limit
        while not select([self._pipe], [], [], _POLL_SECONDS)[0]:
            if self._compiling[0]:
                deadline = time.monotonic() + limit
            if not self._worker.is_alive():  # what it has started can keep the pipe open
                raise EOFError
            if time.monotonic() > deadline:
                self.stop()
                return {"status": "timeout", "message": f"it gave no answer in {limit:.3g} s"}
        return self._pipe.recv()

    def call(self, graph: Graph, k: int | None, seed: int, limit: float) -> Run:
        """Give the result of one call, which may take `limit` seconds beside any compiling."""
        try:
            self._pipe.send((graph, k, seed))
            result = self._receive(limit)
        except (EOFError, OSError):
            self._worker.join()
            result = death(self._worker.exitcode)
            self.stop()
        if result["status"] == MACHINE_FAULT:
            raise MachineError(result["message"])
        if result["status"] == KILLED:
            return {"status": "crashed", "message": "SIGKILL ended it"}
        return result
