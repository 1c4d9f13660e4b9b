"""Holding a worker to its limits and checking its cuts. Whatever a solver does becomes a status."""

import os
import signal
import statistics
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from mmap import mmap
from pathlib import Path
from typing import Any

import numpy as np
import psutil

from vc.algorithms.traversal import is_cut
from vc.graph import Graph, network_of
from vc.study.measuring.fair_time import TOO_FEW_CORES, Follower
from vc.study.measuring.faults import (
    MACHINE_FAULT,
    WAITING,
    MachineError,
    fault_behind_exit,
    full_temporary_folder,
)
from vc.study.measuring.processes import Usage, kill_all_started_by, thread_time, usage_of
from vc.study.measuring.replays import Run, is_fatal
from vc.study.measuring.shared_peak import SharedPeak
from vc.study.measuring.solver import Setup
from vc.study.measuring.worker import FORKING, Ended, Ready, Started, serve
from vc.study.measuring.yardstick import PAUSE_SECONDS, Readings
from vc.support.jit import kernels_saved

# Limits on loading and warming up a solver, in its own time. The config's limit is for the run.
PATIENCE_SECONDS = 900  # with compiling
_LEAST_WARM_UP_SECONDS = 30  # without; a longer time limit holds for the warm-up too
_STUCK_SECONDS = 20  # in which it computes nothing at all
_QUIET_SECONDS = 5  # after which the log says what is being waited for
_POLL_SECONDS = 0.1
_COMPILERS = {"cc1", "cc1plus", "lto1", "clang", "clang++", "rustc", "nvcc", "f951", "ld", "javac"}

_Check = Callable[[Usage], Run | None]  # gives a failure if the solver is to be stopped


def _death(code: int) -> Run:
    if code == -signal.SIGKILL:
        return {"status": "out_of_memory", "message": "killed, most likely for lack of memory"}
    if fault := fault_behind_exit(code):
        return {"status": MACHINE_FAULT, "message": fault}
    cause = signal.strsignal(-code) if code < 0 else f"exit status {code}"
    return {"status": "crashed", "message": cause}


def _memory_used(process: int) -> int:
    with suppress(psutil.Error):
        solver = psutil.Process(process)
        return sum(p.memory_info().rss for p in [solver, *solver.children(recursive=True)])
    return 0


def separates(graph: Graph, cut: list[int], size: int) -> bool:
    """Tell whether a solver's cut has the size that it claims, and separates the graph."""
    if not (len(set(cut)) == len(cut) == size and all(0 <= v < graph.n for v in cut)):
        return False
    return is_cut(network_of(graph), np.array(cut, np.int64))


def says_none(setup: Setup, size: int | None) -> bool:
    """Tell whether a solver that decides has found no cut. Only for k = 1 is 0 a cut's size."""
    return setup.solver.decides and (size is None or (size == 0 and setup.k != 1))


class Supervisor:
    """Forks its worker when one is needed. A fork shares the graph and the loaded kernels."""

    def __init__(self, setup: Setup, graph: Graph, scratch: Path) -> None:
        self._setup, self._graph, self._scratch = setup, graph, scratch
        self._worker: Any = None
        self._checked: set[tuple[int, ...]] = set()

    def run(self, seed: int) -> Run:
        """Make one run. Raise a `MachineError` if the machine, and not the solver, failed it."""
        for _ in range(2):
            result = self._attempt(seed)
            if result.pop("kernels_saved", 0) <= kernels_saved():
                break
            self.stop()  # and once more, as the compiler's memory would count as the solver's
        if result["status"] == MACHINE_FAULT:
            raise MachineError(result["message"])
        if result["status"] == "crashed" and (fault := full_temporary_folder()):
            raise MachineError(fault)
        return result

    def _attempt(self, seed: int) -> Run:
        if self._worker and not self._worker.is_alive():  # no run is to blame for that
            self.stop()
        message = Ready(for_one_run=False) if self._worker else self._start()
        is_last = isinstance(message, Ready) and message.for_one_run
        if isinstance(message, Ready):
            with suppress(OSError):  # its death shows below
                self._pipe.send(seed)
            message = self._wait_for_warm_up()
        if isinstance(message, Started):
            message = self._watch_run(message.process)
        result = _death(message.code) if isinstance(message, Ended) else message
        has_failed = is_fatal(result) or result["status"] == MACHINE_FAULT
        if is_last or has_failed or self._wait_for_warm_up() != Ended(0):
            self.stop()
        if says_none(self._setup, result.get("cut_size", -1)):
            result |= {"cut_size": None, "cut": None, "found_none": True}
        if result.get("cut") is not None and not self._separates(result["cut"], result["cut_size"]):
            result |= {"status": "invalid", "message": "the cut does not separate the graph"}
        return {"seed": seed, **result}

    def stop(self) -> None:
        if self._worker:
            if self._worker.is_alive():
                os.kill(self._worker.pid, signal.SIGSTOP)  # so that it starts no more
                kill_all_started_by(self._worker.pid)
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._worker.pid, signal.SIGKILL)
            self._worker.kill()
            self._worker.join()
            self._pipe.close()
            self._worker = None

    def _start(self) -> Any:
        self._pipe, other_end = FORKING.Pipe()
        self._compiling = mmap(-1, 1)
        arguments = self._setup, self._graph, self._scratch, other_end, self._compiling
        self._worker = FORKING.Process(target=serve, args=arguments)
        self._worker.start()
        other_end.close()
        return self._wait_for_warm_up()

    def _wait_for_warm_up(self) -> Any:
        """Give the worker's next message outside a run, or a failure if the solver hangs."""
        name, follower = self._setup.solver.name, Follower(self._setup.solver.threads)
        limit = min(max(self._setup.time_limit, _LEAST_WARM_UP_SECONDS), PATIENCE_SECONDS)
        compiling_seconds, said = 0.0, ""

        def check(usage: Usage) -> Run | None:
            nonlocal compiling_seconds, said
            before, doing = follower.own_seconds, "warm up"
            follower.look(usage, time.monotonic(), thread_time().queued)
            if self._compiling[0] or usage.programs & _COMPILERS:
                compiling_seconds += follower.own_seconds - before
                doing = "compile"
            if follower.own_seconds > _QUIET_SECONDS and doing != said:
                print(f"{WAITING}{name} to {doing}", file=sys.stderr, flush=True)
                said = doing
            if follower.stuck_seconds > _STUCK_SECONDS and doing != "compile":
                problem = f"it did nothing for {_STUCK_SECONDS} s"
            elif follower.own_seconds > min(limit + compiling_seconds, PATIENCE_SECONDS):
                problem = f"it was stopped after {follower.own_seconds:.0f} s"
            else:
                return None
            return {"status": "crashed", "message": f"it hung as it was warmed up: {problem}"}

        message = self._receive(self._worker.pid, _POLL_SECONDS, check)
        if said:
            print(f"The wait for {name} is over.", file=sys.stderr, flush=True)
        return message

    def _watch_run(self, process: int) -> Any:
        """Give a run's result with its fair time, or a failure once it has had its time limit."""
        follower = Follower(self._setup.solver.threads)
        readings, memory = Readings(), SharedPeak(self._setup.solver.kind == "command")
        limit = self._setup.time_limit

        def check(usage: Usage) -> Run | None:
            follower.look(usage, time.monotonic(), thread_time().queued)
            readings.take(usage.core)
            memory.look(usage)
            if follower.own_seconds > limit:
                return {"status": "timeout", "message": f"stopped after {limit:g} s"}
            return None

        try:
            result = self._receive(process, PAUSE_SECONDS, check)
        finally:
            readings.end()
        if isinstance(result, dict) and (call := result.pop("call", None)):
            follower.note_suspension(time.monotonic(), thread_time().queued)
            net, doubt = follower.net_seconds(call, result["seconds"], result["cpu_seconds"])
            taken = [*result.pop("readings"), *readings.between(call.start, call.end)]
            # Work adds up by speed, which is the inverse of a reading.
            result |= {"net_seconds": net, "yardstick": statistics.harmonic_mean(taken)}
            cores, threads = self._setup.cores, self._setup.solver.threads
            if cores and threads > cores and call.has_helpers:  # two threads may share a core
                doubt = TOO_FEW_CORES
            if doubt:
                result.setdefault("unfair", doubt)
            memory.add_to(result)
        return result

    def _receive(self, process: int, pause: float, check: _Check) -> Any:
        """Give the next message, or a failure. After each pause, look at the solver's process."""
        limit, memory_due = self._setup.memory_limit_mb, time.monotonic() + _POLL_SECONDS
        while not self._pipe.poll(pause):
            if failure := check(usage_of(process)):
                return failure
            if time.monotonic() >= memory_due:
                if limit and _memory_used(process) > limit * 2**20:
                    return {"status": "out_of_memory", "message": f"over {limit} MB"}
                # What the solver has started can keep the pipe open after the worker's death.
                if not self._worker.is_alive() and not self._pipe.poll():
                    return Ended(self._worker.exitcode)
                memory_due = time.monotonic() + _POLL_SECONDS
        try:
            return self._pipe.recv()
        except (EOFError, OSError):
            self._worker.join()
            return Ended(self._worker.exitcode)

    def _separates(self, cut: list[int], size: int) -> bool:
        """As `separates`, but the replays of a run do not pay for the search again."""
        if (key := (size, *sorted(cut))) not in self._checked and separates(self._graph, cut, size):
            self._checked.add(key)
        return key in self._checked
