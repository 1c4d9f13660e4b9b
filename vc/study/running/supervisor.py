"""Running a task in a child process, which a time limit can really stop."""

import dataclasses
import json
import os
import queue
import signal
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from typing import Any

import psutil

from vc.study.config.study import Task
from vc.study.records import write_record
from vc.study.running.machine import cpu_model
from vc.study.running.provenance import software
from vc.support.files import PathLike

Event = dict[str, Any]

# For loading, compiling and checking, which the time limit does not cover.
_PATIENCE_SECONDS = 900
_POLL_SECONDS = 0.1
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class _Worker:
    def __init__(self, order: dict[str, Any], memory_limit_mb: int | None) -> None:
        self._memory_limit_mb = memory_limit_mb
        self._lines: queue.Queue[bytes] = queue.Queue()
        self._process = subprocess.Popen(
            [sys.executable, "-m", "vc.study.running.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | _ONE_THREAD,
            start_new_session=True,
        )
        assert self._process.stdin
        self._process.stdin.write(json.dumps(order).encode() + b"\n")
        self._process.stdin.flush()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process.stdout as lines:
            for line in lines:
                self._lines.put(line)
        self._lines.put(b"")

    def _is_over_memory(self) -> bool:
        if self._memory_limit_mb is not None:
            with suppress(psutil.Error):
                worker = psutil.Process(self._process.pid)
                used = sum(p.memory_info().rss for p in [worker, *worker.children(recursive=True)])
                return used > self._memory_limit_mb * 2**20
        return False

    def _death(self) -> Event:
        code = self._process.wait()
        if code == -signal.SIGKILL:
            return {"status": "out_of_memory", "message": "killed, most likely for lack of memory"}
        cause = signal.strsignal(-code) if code < 0 else f"exit status {code}"
        return {"status": "crashed", "message": cause}

    def next_event(self, seconds: float) -> Event:
        deadline = time.monotonic() + seconds
        while (left := deadline - time.monotonic()) > 0:
            with suppress(queue.Empty):
                wait = min(left, _POLL_SECONDS) if self._memory_limit_mb else left
                line = self._lines.get(timeout=wait)
                return json.loads(line) if line.endswith(b"\n") else self._death()
            if self._is_over_memory():
                return {"status": "out_of_memory", "message": f"over {self._memory_limit_mb} MB"}
        return {"status": "timeout", "message": f"stopped after {seconds:g} s"}

    def stop(self) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, signal.SIGKILL)
        assert self._process.stdin
        self._process.stdin.close()
        self._process.wait()


def run_task(task: Task, graph: PathLike) -> list[Event]:
    """One result per seed. After a time-out, a crash or lack of memory, the rest are skipped."""
    runs: list[Event] = []
    with tempfile.TemporaryDirectory(prefix="vc-") as scratch:
        order = dataclasses.asdict(task) | {"graph": str(graph), "scratch": scratch}
        worker = _Worker(order, task.memory_limit_mb)
        try:
            for seed in task.seeds:
                result = worker.next_event(_PATIENCE_SECONDS)
                while "status" not in result:
                    is_running = result["event"] == "start"
                    result = worker.next_event(task.time_limit if is_running else _PATIENCE_SECONDS)
                runs.append({"seed": seed, **result})
                if result["status"] not in ("ok", "invalid"):
                    break
        finally:
            worker.stop()
    skipped = {"status": "skipped", "message": f"after {runs[-1]['status']}"}
    return runs + [{"seed": seed, **skipped} for seed in task.seeds[len(runs) :]]


def measure(task: Task, graph: PathLike, target: PathLike) -> None:
    runs = run_task(task, graph)
    made_with = {"cpu": cpu_model(), **software()}
    write_record(target, {"task": dataclasses.asdict(task), "made_with": made_with, "runs": runs})
