"""The forked process in which one solver runs on one graph, a seed at a time.

It sends `Ready`, and answers each seed with `Started`, a result and `Ended`. A function may keep
data, so each of its runs is made by a copy of the worker, and what it kept ends with that copy.
"""

import multiprocessing
import os
import sys
import time
import traceback
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

import psutil

from vc.graph import Graph
from vc.study.config.tasks import Task
from vc.study.running.adapters import Prepared, prepare_solver
from vc.study.running.memory_state import own_pages, sweep_caches
from vc.study.running.processes import peak_memory_mb, queued_seconds, sleeps
from vc.study.running.yardstick import read_yardstick
from vc.support.errors import InputError
from vc.support.jit import clocks, kernels_saved, stop_clocks_for_all_compiling

FORKING = multiprocessing.get_context("fork")
_REHEARSALS, _REHEARSAL_SECONDS = 20, 0.02


class Ready(NamedTuple):
    for_one_run: bool


class Started(NamedTuple):
    process: int


class Ended(NamedTuple):
    code: int


def _measured(solver: Prepared, seed: int) -> dict[str, Any]:
    clock = clocks()[0]
    subject, before = solver.set_up(), read_yardstick()
    start, queued, slept = time.monotonic(), queued_seconds(), sleeps()
    answer = solver.run(subject, seed)
    elapsed, only_computed = clocks()[0] - clock, slept is not None and slept == sleeps()
    queued, end = queued_seconds() - queued, time.monotonic()
    after = read_yardstick()
    if answer.time is None:
        return {"status": "ok", **answer.details}
    net = min(answer.time.cpu_seconds, answer.time.seconds)
    if not only_computed:  # what it waits for is its own time, unless that is a free core
        net = max(net, answer.time.seconds * (1 - (queued + answer.queued) / (end - start)))
    return {
        "status": "ok",
        "peak_memory_mb": peak_memory_mb(),
        "kernels_saved": kernels_saved(),
        **answer.details,
        **({"own_counters": answer.counters} if answer.counters else {}),
        **vars(answer.time),
        "net_seconds": net,
        "elapsed": elapsed,
        "span": (start, end),
        "readings": [before, after],
        "cut_size": answer.size,
        "cut": answer.cut,
    }


def _or_failure(attempt: Callable[[], Any]) -> Any:
    try:
        return attempt()
    except Exception as error:  # an outside solver can raise anything
        traceback.print_exc()
        status = "out_of_memory" if isinstance(error, MemoryError) else "crashed"
        kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
        return {"status": status, "message": f"{kind}{error}"}
    finally:
        sys.stdout.flush()
        sys.stderr.flush()


def _run(solver: Prepared, seed: int, supervisor: Connection) -> None:
    def attempt() -> dict[str, Any]:
        sweep_caches()
        solver.warm_up()
        supervisor.send(Started(os.getpid()))
        return _measured(solver, seed)

    supervisor.send(_or_failure(attempt))


def _run_and_exit(solver: Prepared, seed: int, supervisor: Connection) -> None:
    own_pages()
    _run(solver, seed, supervisor)
    os._exit(0)  # without waiting for what the solver has left running


def _rehearsed(solver: Prepared) -> Prepared:
    """Python tunes code over its first calls, which would make the first timing the slowest."""
    sweep_caches()
    deadline = time.monotonic() + _REHEARSAL_SECONDS
    for _ in range(_REHEARSALS):
        if time.monotonic() < deadline:
            solver.warm_up()
    return solver


def _can_be_copied() -> bool:
    """A copy would lack the threads that a function has started, and share its processes."""
    return psutil.Process().num_threads() == 1 and not psutil.Process().children()


def serve(task: Task, graph: Graph, scratch: Path, supervisor: Connection) -> None:
    os.setpgid(0, 0)  # so that what the solver starts is killed with it
    stop_clocks_for_all_compiling()  # each copy compiles again what the warm-up does not reach
    solver = _or_failure(lambda: _rehearsed(prepare_solver(task, graph, scratch)))
    if not isinstance(solver, Prepared):
        supervisor.send(solver)
    elif task.solver.kind != "callable":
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
            supervisor.send(Ended(copy.exitcode or 0))
    else:
        supervisor.send(Ready(for_one_run=True))
        _run_and_exit(solver, supervisor.recv(), supervisor)
