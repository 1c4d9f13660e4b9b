"""Holding a worker to its limits and checking its cuts. Whatever a solver does becomes a status."""

import os
import signal
import statistics
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import psutil

from vc.algorithms.traversal import is_cut
from vc.graph import Graph, network_of
from vc.study.config.tasks import Task
from vc.study.running.replays import Run, is_fatal
from vc.study.running.worker import FORKING, Ended, Ready, Started, serve
from vc.study.running.yardstick import PAUSE_SECONDS, Watch
from vc.support.jit import kernels_saved

# For loading and compiling, which the time limit does not cover.
PATIENCE_SECONDS = 900
_MEMORY_POLL_SECONDS = 0.1


def _death(code: int) -> Run:
    if code == -signal.SIGKILL:
        return {"status": "out_of_memory", "message": "killed, most likely for lack of memory"}
    cause = signal.strsignal(-code) if code < 0 else f"exit status {code}"
    return {"status": "crashed", "message": cause}


def _memory_used(process: int) -> int:
    with suppress(psutil.Error):
        solver = psutil.Process(process)
        return sum(p.memory_info().rss for p in [solver, *solver.children(recursive=True)])
    return 0


class Supervisor:
    """Forks its worker when one is needed. A fork shares the graph and the loaded kernels."""

    def __init__(self, task: Task, graph: Graph, scratch: Path) -> None:
        self._task, self._graph, self._scratch = task, graph, scratch
        self._worker: Any = None
        self._checked: set[frozenset[int]] = set()

    def run(self, seed: int) -> Run:
        """Twice if the worker had to compile, as the compiler's memory would count as its own."""
        for _ in range(2):
            result = self._attempt(seed)
            if result.pop("kernels_saved", 0) <= kernels_saved():
                break
            self.stop()
        return result

    def _attempt(self, seed: int) -> Run:
        if self._worker and not self._worker.is_alive():  # no run is to blame for that
            self.stop()
        message = Ready(for_one_run=False) if self._worker else self._start()
        is_last = isinstance(message, Ready) and message.for_one_run
        if isinstance(message, Ready):
            with suppress(OSError):  # its death shows below
                self._pipe.send(seed)
            message = self._receive(PATIENCE_SECONDS, self._worker.pid)
        if isinstance(message, Started):
            message = self._watch(message.process)
        result = _death(message.code) if isinstance(message, Ended) else message
        if is_last or is_fatal(result) or self._receive(PATIENCE_SECONDS, None) != Ended(0):
            self.stop()
        if result.get("cut") is not None and not self._separates(result["cut"], result["cut_size"]):
            result |= {"status": "invalid", "message": "the cut does not separate the graph"}
        return {"seed": seed, **result}

    def stop(self) -> None:
        if self._worker:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._worker.pid, signal.SIGKILL)
            self._worker.kill()
            self._worker.join()
            self._pipe.close()
            self._worker = None

    def _start(self) -> Any:
        self._pipe, other_end = FORKING.Pipe()
        arguments = self._task, self._graph, self._scratch, other_end
        self._worker = FORKING.Process(target=serve, args=arguments)
        self._worker.start()
        other_end.close()
        return self._receive(PATIENCE_SECONDS, self._worker.pid)

    def _watch(self, process: int) -> Any:
        watch = Watch(process)
        try:
            message = self._receive(self._task.time_limit, process, watch)
        finally:
            watch.end()
        if isinstance(message, dict) and "span" in message:
            readings = [*message.pop("readings"), *watch.readings(*message.pop("span"))]
            # Work adds up by speed, which is the inverse of a reading.
            message["yardstick"] = statistics.harmonic_mean(readings)
        return message

    def _receive(self, seconds: float, process: int | None, watch: Watch | None = None) -> Any:
        """The next message, or a failure. The memory limit is for `process` and its children."""
        deadline, limit = time.monotonic() + seconds, self._task.memory_limit_mb
        memory_due = time.monotonic() + _MEMORY_POLL_SECONDS
        while (left := deadline - time.monotonic()) > 0:
            if self._pipe.poll(min(left, PAUSE_SECONDS if watch else _MEMORY_POLL_SECONDS)):
                try:
                    return self._pipe.recv()
                except (EOFError, OSError):
                    self._worker.join()
                    return Ended(self._worker.exitcode)
            if watch:
                watch.read()
            if limit and process and time.monotonic() >= memory_due:
                if _memory_used(process) > limit * 2**20:
                    return {"status": "out_of_memory", "message": f"over {limit} MB"}
                memory_due = time.monotonic() + _MEMORY_POLL_SECONDS
        return {"status": "timeout", "message": f"stopped after {seconds:g} s"}

    def _separates(self, cut: list[int], size: int) -> bool:
        graph, distinct = self._graph, frozenset(cut)
        if not (len(distinct) == len(cut) == size and all(0 <= v < graph.n for v in cut)):
            return False
        if distinct not in self._checked and is_cut(network_of(graph), np.array(cut, np.int64)):
            self._checked.add(distinct)
        return distinct in self._checked
