"""The forked process in which one solver runs on one graph, a seed at a time.

It sends `Loaded` and `Ready`, and answers each seed with `Started`, a result and `Ended`. A
function may keep data, so each of its runs is made by a copy of the worker, which ends with it.
"""

import functools
import gc
import multiprocessing
import operator
import os
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from mmap import mmap
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

import psutil

from vc.graph import Graph
from vc.study.measuring.adapters import Prepared, prepare_solver
from vc.study.measuring.answer import Answer
from vc.study.measuring.fair_time import Call
from vc.study.measuring.faults import KILLED, MACHINE_FAULT, KilledError, fault_behind
from vc.study.measuring.memory_state import can_own_pages, own_pages, sweep_caches
from vc.study.measuring.processes import (
    adopt_orphans,
    cpu_clock_tick,
    helpers_cpu_seconds,
    kill_all_started_by,
    peak_memory_mb,
    sleeps,
    thread_time,
    usage_of,
)
from vc.study.measuring.solver import Setup, thread_limits
from vc.study.measuring.yardstick import read_yardstick
from vc.study.user_functions import follow_files
from vc.support.errors import InputError
from vc.support.jit import (
    clocks,
    kernels_saved,
    read_thread_limit_again,
    stop_clocks_for_all_compiling,
)

FORKING = multiprocessing.get_context("fork")
_REHEARSALS, _REHEARSAL_SECONDS = 20, 0.02


class Loaded:
    """The solver's code is loaded, and its warm-up begins."""


class Ready(NamedTuple):
    for_one_run: bool


class Started(NamedTuple):
    process: int


class Ended(NamedTuple):
    code: int


def _timed_call(solver: Prepared, subject: Any, seed: int) -> tuple[Answer, Call, list[float]]:
    """Call a solver once. Also give what it used, and the yardstick's readings on either side."""
    own, caller = os.getpid(), threading.get_native_id()
    threads, helpers = usage_of(own).threads, helpers_cpu_seconds()
    readings = [read_yardstick()]
    threads[caller] = thread_time()
    start, slept, clock = time.monotonic(), sleeps(), clocks()[0]
    answer = solver.run(subject, seed)
    seconds, only_computed = clocks()[0] - clock, slept is not None and slept == sleeps()
    end, callers_time = time.monotonic(), thread_time()
    readings.append(read_yardstick())
    helpers, after = max(helpers_cpu_seconds() - helpers, 0), usage_of(own).threads
    if process := answer.process:  # a command, for which this thread has only waited
        del after[caller]
        caller, callers_time, only_computed = process.id, process.first_thread, False
        seconds, end = process.time.seconds, start + process.time.seconds
        helpers = max(process.time.cpu_seconds - callers_time.ran, 0)
    after[caller] = callers_time
    call = Call(start, end, seconds, helpers, only_computed, threads, after, caller)
    return answer, call, readings


def _measured(solver: Prepared, seed: int, idle_memory_mb: float) -> dict[str, Any]:
    clock = clocks()[0]
    answer, call, readings = _timed_call(solver, solver.set_up(), seed)
    elapsed = clocks()[0] - clock
    if answer.time is None:
        return {"status": "ok", **answer.details}
    seconds, cpu_seconds = answer.time.seconds, answer.time.cpu_seconds
    if not answer.process and call.has_helpers:  # a function's clock is that of one thread
        cpu_seconds += call.helpers_cpu * min(seconds / call.seconds, 1)
    if abs(seconds - cpu_seconds) <= cpu_clock_tick():  # the wall is then the better guess
        cpu_seconds = seconds
    return {
        "status": "ok",
        "peak_memory_mb": peak_memory_mb(),
        "added_memory_mb": round(peak_memory_mb() - idle_memory_mb, 1),
        "kernels_saved": kernels_saved(),
        **answer.details,
        **({"own_counters": answer.counters} if answer.counters else {}),
        **({"note": answer.note} if answer.note else {}),
        **({"unfair": answer.doubt} if answer.doubt else {}),
        **({"call_seconds": call.seconds} if answer.is_self_timed else {}),
        "seconds": seconds,
        "cpu_seconds": cpu_seconds,
        "elapsed": elapsed,
        "call": call,
        "readings": readings,
        "cut_size": answer.size,
        "cut": answer.cut,
    }


def or_failure(attempt: Callable[[], Any]) -> Any:
    """Give what a call returns, or else the failure that its exception stands for."""
    try:
        return attempt()
    except Exception as error:  # an outside solver can raise anything
        with suppress(OSError):  # the log may be on a full disk
            traceback.print_exc()
        if fault := fault_behind(error):
            return {"status": MACHINE_FAULT, "message": fault}
        if isinstance(error, KilledError):
            return {"status": KILLED}
        status = "out_of_memory" if isinstance(error, MemoryError) else "crashed"
        kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
        return {"status": status, "message": f"{kind}{error}"}
    finally:
        with suppress(OSError):
            sys.stdout.flush()
            sys.stderr.flush()


@functools.cache
def _idle_memory_mb(process: int) -> float:
    """Give the peak memory that a process had before its first run."""
    return peak_memory_mb()


def _run(solver: Prepared, seed: int, supervisor: Connection) -> None:
    def attempt() -> dict[str, Any]:
        sweep_caches()
        solver.warm_up()
        idle_memory_mb = _idle_memory_mb(os.getpid())
        supervisor.send(Started(os.getpid()))
        return _measured(solver, seed, idle_memory_mb)

    supervisor.send(or_failure(attempt))


def _run_and_exit(solver: Prepared, seed: int, supervisor: Connection) -> None:
    adopt_orphans()
    own_pages()
    _run(solver, seed, supervisor)
    os._exit(0)  # without waiting for what the solver has left running


def _rehearsed(solver: Prepared) -> Prepared:
    """Python tunes code over its first calls, which would make the first timing the slowest."""
    solver.warm_up()  # imports and compiles what it needs
    sweep_caches()
    deadline = time.monotonic() + _REHEARSAL_SECONDS
    for _ in range(_REHEARSALS):
        if time.monotonic() < deadline:
            solver.warm_up()
    gc.freeze()  # else each copy could pay, at the same place, for collecting what was loaded
    return solver


def _can_be_copied() -> bool:
    """A copy would lack the threads that a function has started, and share its processes."""
    return psutil.Process().num_threads() == 1 and not psutil.Process().children()


def _runs_in_copies(setup: Setup) -> bool:
    """Tell whether each call gets a copy of the worker.

    Where a function's copy pays for its pages within the timed call, ours must pay that too.
    """
    if setup.solver.kind == "algorithm":
        return not (can_own_pages() or setup.counting)
    return setup.solver.kind == "callable"


def become_worker(setup: Setup, compiling: mmap) -> None:
    """Set up a new process. `compiling` is a shared flag, which is set while numba is at work."""
    os.setpgid(0, 0)  # so that what the solver starts is killed with it
    adopt_orphans()
    os.environ.update(thread_limits(setup.solver.threads))
    read_thread_limit_again()
    # Each copy compiles again what the warm-up does not reach.
    stop_clocks_for_all_compiling(functools.partial(operator.setitem, compiling, 0))


def serve(
    setup: Setup, graph: Graph, scratch: Path, supervisor: Connection, compiling: mmap
) -> None:
    """Be a worker, and answer the supervisor's seeds."""
    become_worker(setup, compiling)
    if setup.uses_file and setup.solver.kind == "callable" and setup.solver.is_users:
        uses = os.open(setup.uses_file, os.O_WRONLY | os.O_APPEND)
        follow_files(lambda use, text: os.write(uses, os.fsencode(f"{use}{text}\0")))
    solver = or_failure(lambda: prepare_solver(setup, graph, scratch))
    if isinstance(solver, Prepared):
        supervisor.send(Loaded())
        solver = or_failure(functools.partial(_rehearsed, solver))
    if not isinstance(solver, Prepared):
        supervisor.send(solver)
    elif not _runs_in_copies(setup):
        own_pages()
        supervisor.send(Ready(for_one_run=False))
        while True:
            _run(solver, supervisor.recv(), supervisor)
            supervisor.send(Ended(0))
    elif _can_be_copied():
        supervisor.send(Ready(for_one_run=False))
        while True:
            arguments = solver, supervisor.recv(), supervisor
            copy = FORKING.Process(target=_run_and_exit, args=arguments)
            copy.start()
            copy.join()
            kill_all_started_by(os.getpid())
            supervisor.send(Ended(copy.exitcode or 0))
    else:
        supervisor.send(Ready(for_one_run=True))
        _run_and_exit(solver, supervisor.recv(), supervisor)
