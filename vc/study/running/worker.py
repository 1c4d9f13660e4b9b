"""The forked process in which one solver runs on one graph, a seed at a time.

It says READY, and then answers each seed that it is sent with STOPPED and a result.
"""

import os
import resource
import sys
import traceback
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

import numpy as np

from vc.algorithms.traversal import is_cut
from vc.graph import Graph, network_of
from vc.study.config.study import Task
from vc.study.running.adapters import prepare_solver
from vc.study.running.answer import Answer
from vc.support.jit import clocks

READY, STOPPED = "ready", "stopped"


def peak_memory_mb(is_command: bool = False) -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN if is_command else resource.RUSAGE_SELF)
    return round(usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), 1)


def _separates(graph: Graph, cut: list[int], checked: set[frozenset[int]]) -> bool:
    distinct = frozenset(cut)
    if len(distinct) < len(cut) or not all(0 <= vertex < graph.n for vertex in cut):
        return False
    if distinct not in checked and is_cut(network_of(graph), np.array(cut, np.int64)):
        checked.add(distinct)
    return distinct in checked


def _result(task: Task, graph: Graph, answer: Answer, checked: set[frozenset[int]]) -> Any:
    result = {"status": "ok", **answer.details}
    if answer.time is None:
        return result
    cut = answer.cut
    if cut is not None and not (len(cut) == answer.size and _separates(graph, cut, checked)):
        result |= {"status": "invalid", "message": "the cut does not separate the graph"}
    peak = peak_memory_mb(task.solver.kind == "command")
    return (
        result | vars(answer.time) | {"cut_size": answer.size, "cut": cut, "peak_memory_mb": peak}
    )


def serve(task: Task, graph: Graph, scratch: Path, supervisor: Connection) -> None:
    os.setpgid(0, 0)  # so that what the solver starts is killed with it
    checked: set[frozenset[int]] = set()
    try:
        run = prepare_solver(task, graph, scratch)
        supervisor.send(READY)
        while True:
            seed = supervisor.recv()
            start = clocks()[0]
            answer = run(seed)
            elapsed = clocks()[0] - start
            sys.stdout.flush()
            supervisor.send(STOPPED)
            supervisor.send(_result(task, graph, answer, checked) | {"elapsed": elapsed})
    except Exception as error:  # an outside solver can raise anything
        traceback.print_exc()
        status = "out_of_memory" if isinstance(error, MemoryError) else "crashed"
        supervisor.send({"status": status, "message": f"{type(error).__name__}: {error}"})
