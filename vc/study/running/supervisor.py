"""Holding a worker to its limits. Whatever a solver does becomes a status."""

import multiprocessing
import os
import signal
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from vc.graph import Graph
from vc.study.config.study import Task
from vc.study.running.replays import Run, is_fatal
from vc.study.running.worker import READY, STOPPED, serve

# For loading, compiling and checking, which the time limit does not cover.
PATIENCE_SECONDS = 900
_POLL_SECONDS = 0.1


class Supervisor:
    """Forks its worker when one is needed. A fork shares the graph and the loaded kernels."""

    def __init__(self, task: Task, graph: Graph, scratch: Path) -> None:
        self._task, self._graph, self._scratch = task, graph, scratch
        self._worker: Any = None

    def run(self, seed: int) -> Run:
        if self._worker and not self._worker.is_alive():  # no run is to blame for that
            self.stop()
        message = READY if self._worker else self._start()
        if message == READY:
            with suppress(OSError):  # its death shows below
                self._pipe.send(seed)
            message = self._receive(self._task.time_limit)
        if message == STOPPED:
            message = self._receive(PATIENCE_SECONDS)
        assert isinstance(message, dict)
        if is_fatal(message):
            self.stop()
        return {"seed": seed, **message}

    def stop(self) -> None:
        if self._worker:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._worker.pid, signal.SIGKILL)
            self._worker.kill()
            self._worker.join()
            self._pipe.close()
            self._worker = None

    def _start(self) -> Run | str:
        forking = multiprocessing.get_context("fork")
        self._pipe, other_end = forking.Pipe()
        arguments = self._task, self._graph, self._scratch, other_end
        self._worker = forking.Process(target=serve, args=arguments)
        self._worker.start()
        other_end.close()
        return self._receive(PATIENCE_SECONDS)

    def _receive(self, seconds: float) -> Run | str:
        deadline, limit = time.monotonic() + seconds, self._task.memory_limit_mb
        while (left := deadline - time.monotonic()) > 0:
            if self._pipe.poll(min(left, _POLL_SECONDS if limit else PATIENCE_SECONDS)):
                try:
                    return self._pipe.recv()
                except (EOFError, OSError):
                    return self._death()
            if limit and self._memory_used() > limit * 2**20:
                return {"status": "out_of_memory", "message": f"over {limit} MB"}
        return {"status": "timeout", "message": f"stopped after {seconds:g} s"}

    def _memory_used(self) -> int:
        with suppress(psutil.Error):
            worker = psutil.Process(self._worker.pid)
            return sum(p.memory_info().rss for p in [worker, *worker.children(recursive=True)])
        return 0

    def _death(self) -> Run:
        self._worker.join()
        code = self._worker.exitcode
        if code == -signal.SIGKILL:
            return {"status": "out_of_memory", "message": "killed, most likely for lack of memory"}
        cause = signal.strsignal(-code) if code < 0 else f"exit status {code}"
        return {"status": "crashed", "message": cause}
