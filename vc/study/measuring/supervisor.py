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

from vc.algorithms.traversal import is_cut
from vc.graph import Graph, network_of
from vc.study.measuring.adapters import warm_up_sizes
from vc.study.measuring.fair_time import TOO_FEW_CORES, Follower
from vc.study.measuring.faults import (
    KILLED,
    MACHINE_FAULT,
    WAITING,
    MachineError,
    fault_behind_exit,
    full_temporary_folder,
    kills_for_memory,
)
from vc.study.measuring.processes import Usage, kill_all_started_by, thread_time, usage_of
from vc.study.measuring.replays import Run, is_fatal
from vc.study.measuring.shared_peak import SharedPeak
from vc.study.measuring.solver import Setup
from vc.study.measuring.worker import FORKING, Ended, Loaded, Ready, Started, serve
from vc.study.measuring.yardstick import PAUSE_SECONDS, Readings
from vc.support.jit import kernels_saved

# Limits on loading and warming up a solver, in its own time. The config's limit is for the run.
PATIENCE_SECONDS = 900  # with compiling
_LEAST_WARM_UP_SECONDS = 30  # without; a longer time limit holds for the warm-up too
_LARGER_WARM_UP_SECONDS = 3  # on a graph that is larger than the real one
_STUCK_SECONDS = 20  # in which it computes nothing at all
_QUIET_SECONDS = 5  # after which the log says what is being waited for
_POLL_SECONDS = 0.1
_NOT_WARMED_UP = "it failed on the graphs that warm a solver up, so its time includes what it loads"
_COMPILERS = {"cc1", "cc1plus", "lto1", "clang", "clang++", "rustc", "nvcc", "f951", "ld", "javac"}

_Check = Callable[[Usage], Run | None]  # gives a failure if the solver is to be stopped
# The warm-ups that were too much for a solver, so that it is spared them on a batch's next graphs.
_failed_warm_ups: set[tuple[str, int]] = set()


def death(code: int) -> Run:
    """Give the failure of a worker that has ended with this exit code."""
    if code == -signal.SIGKILL:
        return {"status": KILLED}
    if fault := fault_behind_exit(code):
        return {"status": MACHINE_FAULT, "message": fault}
    cause = signal.strsignal(-code) if code < 0 else f"exit status {code}"
    return {"status": "crashed", "message": cause}


def kill_worker(worker: Any) -> None:
    """End a worker, and all that it has started."""
    if worker.is_alive():
        os.kill(worker.pid, signal.SIGSTOP)  # so that it starts no more
        kill_all_started_by(worker.pid)
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(worker.pid, signal.SIGKILL)
    worker.kill()
    worker.join()


def _separates(graph: Graph, cut: list[int], size: int) -> bool:
    """Tell whether a solver's cut has the size that it claims, and separates the graph."""
    if not (len(set(cut)) == len(cut) == size and all(0 <= v < graph.n for v in cut)):
        return False
    return is_cut(network_of(graph), np.array(cut, np.int64))


def with_cut_checked(
    result: Run, setup: Setup, graph: Graph, checked: set[tuple[int, ...]] | None = None
) -> Run:
    """Mark a result whose cut does not separate, and one that says that it has found no cut.

    `checked` collects the valid cuts of a graph, so that replays do not pay for the search again.
    """
    size, checked = result.get("cut_size", -1), set() if checked is None else checked
    # Only for k = 1 is 0 the size of a cut that a solver which decides has found.
    if setup.solver.decides and (size is None or (size == 0 and setup.k != 1)):
        return result | {"cut_size": None, "cut": None, "found_none": True}
    if result.get("cut") is not None and (key := (size, *sorted(result["cut"]))) not in checked:
        if not _separates(graph, result["cut"], size):
            return result | {"status": "invalid", "message": "the cut does not separate the graph"}
        checked.add(key)
    return result


class Supervisor:
    """Forks its worker when one is needed. A fork shares the graph and the loaded kernels."""

    def __init__(self, setup: Setup, graph: Graph, scratch: Path) -> None:
        self._setup, self._graph, self._scratch = setup, graph, scratch
        self._worker: Any = None
        self._checked: set[tuple[int, ...]] = set()

    def run(self, seed: int) -> Run:
        """Make one run. Raise a `MachineError` if the machine, and not the solver, failed it."""
        for _ in range(2):
            result = self._unless_killed(seed)
            if result.pop("kernels_saved", 0) <= kernels_saved():
                break
            self.stop()  # and once more, as the compiler's memory would count as the solver's
        if over_limit := self._over_memory_limit(result.get("peak_memory_mb", 0)):
            return {"seed": seed, **over_limit}
        if result["status"] == MACHINE_FAULT:
            raise MachineError(result["message"])
        if result["status"] == "crashed" and (fault := full_temporary_folder()):
            raise MachineError(fault)
        return result

    def _unless_killed(self, seed: int) -> Run:
        """Make a run. If it is killed, and not for lack of memory, make it once more."""
        for _ in range(2):
            kills, result = kills_for_memory(), self._attempt(seed)
            if result["status"] != KILLED:
                return result
            if kills_for_memory() > kills:
                return result | {"status": "out_of_memory", "message": "the system killed it"}
        return result | {"status": "crashed", "message": "SIGKILL ended it in both of two tries"}

    def _over_memory_limit(self, megabytes: float) -> Run | None:
        limit = self._setup.memory_limit_mb
        if limit and megabytes > limit:
            return {"status": "out_of_memory", "message": f"over {limit} MB"}
        return None

    def _begin(self, seed: int) -> tuple[Any, bool]:
        """Have a run started, and give `Started` or a failure. Tell whether it is the last one.

        A solver that fails in its warm-up gets a smaller one, and then none.
        """
        if self._worker and not self._worker.is_alive():  # no run is to blame for that
            self.stop()
        message: Any = Ready(for_one_run=False)
        if not self._worker:
            if not isinstance(message := self._start(), Loaded):
                return message, True
            message = self._wait_for_warm_up(self._setup.warm_up > self._graph.n)
        is_last = isinstance(message, Ready) and message.for_one_run
        if isinstance(message, Ready):
            with suppress(OSError):  # its death shows below
                self._pipe.send(seed)
            message = self._wait_for_warm_up()
        failure = death(message.code) if isinstance(message, Ended) else message
        if isinstance(failure, Started) or failure["status"] in (MACHINE_FAULT, KILLED):
            return message, is_last
        if not self._setup.warm_up:
            return message, is_last
        self.stop()
        _failed_warm_ups.add((repr(self._setup.solver), self._setup.warm_up))
        return self._begin(seed)

    def _attempt(self, seed: int) -> Run:
        message, is_last = self._begin(seed)
        if isinstance(message, Started):
            message = self._watch_run(message.process)
        result = death(message.code) if isinstance(message, Ended) else message
        has_failed = is_fatal(result) or result["status"] in (MACHINE_FAULT, KILLED)
        if is_last or has_failed or self._wait_for_warm_up() != Ended(0):
            self.stop()
        if (
            result["status"] == "ok"
            and self._setup.solver.kind != "command"
            and not self._setup.warm_up
        ):
            result.setdefault("note", _NOT_WARMED_UP)
        return {"seed": seed, **with_cut_checked(result, self._setup, self._graph, self._checked)}

    def stop(self) -> None:
        if self._worker:
            kill_worker(self._worker)
            self._pipe.close()
            self._worker = None

    def _start(self) -> Any:
        solver = self._setup.solver
        sizes = warm_up_sizes(solver, self._graph)
        size = next(size for size in sizes if (repr(solver), size) not in _failed_warm_ups)
        self._setup = self._setup._replace(warm_up=size)
        self._pipe, other_end = FORKING.Pipe()
        self._compiling = mmap(-1, 1)
        arguments = self._setup, self._graph, self._scratch, other_end, self._compiling
        self._worker = FORKING.Process(target=serve, args=arguments)
        self._worker.start()
        other_end.close()
        return self._wait_for_warm_up()

    def _wait_for_warm_up(self, is_on_larger_graph: bool = False) -> Any:
        """Give the worker's next message outside a run, or a failure if the solver hangs."""
        name, follower = self._setup.solver.name, Follower(self._setup.solver.threads)
        limit = min(max(self._setup.time_limit, _LEAST_WARM_UP_SECONDS), PATIENCE_SECONDS)
        if is_on_larger_graph and self._setup.solver.is_users:
            limit = _LARGER_WARM_UP_SECONDS
        memory = SharedPeak(self._worker.pid, self._setup.solver.kind == "command")
        compiling_seconds, said = 0.0, ""

        def check(usage: Usage) -> Run | None:
            nonlocal compiling_seconds, said
            before, doing = follower.own_seconds, "warm up"
            follower.look(usage, time.monotonic(), thread_time().queued)
            if self._compiling[0] or usage.programs & _COMPILERS:
                compiling_seconds += follower.own_seconds - before
                doing = "compile"
            elif not compiling_seconds:  # else the compiler's memory is still there
                memory.look(usage)
            if follower.own_seconds > _QUIET_SECONDS and doing != said:
                print(f"{WAITING}{name} to {doing}", file=sys.stderr, flush=True)
                said = doing
            if follower.stuck_seconds > _STUCK_SECONDS and doing != "compile":
                problem = f"it did nothing for {_STUCK_SECONDS} s"
            elif follower.own_seconds > min(limit + compiling_seconds, PATIENCE_SECONDS):
                problem = f"it was stopped after {follower.own_seconds:.0f} s"
            else:
                return self._over_memory_limit(memory.megabytes)
            return {"status": "crashed", "message": f"it hung as it was loaded: {problem}"}

        message = self._receive(self._worker.pid, _POLL_SECONDS, check)
        if said:
            print(f"The wait for {name} is over.", file=sys.stderr, flush=True)
        return message

    def _watch_run(self, process: int) -> Any:
        """Give a run's result with its fair time, or a failure once it has had its time limit."""
        follower = Follower(self._setup.solver.threads)
        readings, memory = Readings(), SharedPeak(process, self._setup.solver.kind == "command")
        limit = self._setup.time_limit

        def check(usage: Usage) -> Run | None:
            follower.look(usage, time.monotonic(), thread_time().queued)
            readings.take(usage.core)
            memory.look(usage)
            if follower.own_seconds > limit:
                return {"status": "timeout", "message": f"stopped after {limit:g} s"}
            return self._over_memory_limit(memory.megabytes)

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
        while not self._pipe.poll(pause):
            if failure := check(usage_of(process)):
                return failure
            # What the solver has started can keep the pipe open after the worker's death.
            if not self._worker.is_alive() and not self._pipe.poll():
                return Ended(self._worker.exitcode)
        try:
            return self._pipe.recv()
        except (EOFError, OSError):
            self._worker.join()
            return Ended(self._worker.exitcode)
