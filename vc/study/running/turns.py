"""The runs of a batch: on each graph, the solvers take turns at the seeds that are due."""

import gc
import itertools
import signal
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np

from vc.algorithms.traversal import is_cut
from vc.graph import Graph, network_of
from vc.io.stored import load_graph
from vc.study.config.edits import refuse_edits
from vc.study.config.study import Task
from vc.study.running.adapters import prepare_solver, warm_up_graph
from vc.study.running.ledger import Ledger, generation
from vc.study.running.supervisor import PATIENCE_SECONDS, Supervisor
from vc.study.running.work_order import Entry, Order, open_entries
from vc.study.running.yardstick import read_yardstick
from vc.support.jit import kernels_saved

_SAVE_SECONDS = 2.0


def _load_kernels(entries: list[Entry], directed: bool, scratch: Path) -> None:
    """Once for all workers. Outside code is never loaded here."""
    small = warm_up_graph(directed)
    signal.alarm(PATIENCE_SECONDS)
    read_yardstick()
    is_cut(network_of(small), np.zeros(1, np.int64))
    for task, _ in entries:
        if task.solver.kind == "algorithm":
            with suppress(Exception):  # the worker will meet it again, and report it
                prepare_solver(task, small, scratch)
    signal.alarm(0)


def _turns(entries: list[Entry]) -> Iterator[tuple[Task, Ledger, int]]:
    """Round after round, each with every seed that is due. A run can change what is due."""
    while any(due := [ledger.due(task) for task, ledger in entries]):
        for seeds in itertools.zip_longest(*due):
            for (task, ledger), seed in zip(entries, seeds, strict=True):
                if seed is not None and ledger.is_still_due(task, seed):
                    yield task, ledger, seed


def _run_all(order: Order, entries: list[Entry], graph: Graph, scratch: Path) -> None:
    supervisors = {ledger: Supervisor(task, graph, scratch / task.key) for task, ledger in entries}
    current, saved = generation(order["folder"]), time.monotonic()
    try:
        for task, ledger, seed in _turns(entries):
            result = supervisors[ledger].run(seed) | {"generation": current}
            refuse_edits(task.solver.files)
            ledger.add(task, result, order["made_with"])
            if time.monotonic() - saved > _SAVE_SECONDS:
                for unsaved in supervisors:
                    unsaved.save()
                saved = time.monotonic()
    finally:
        for ledger, supervisor in supervisors.items():
            supervisor.stop()
            ledger.save()


def _fail_to_load(order: Order, entries: list[Entry]) -> None:
    failure = {"status": "out_of_memory", "message": "the graph did not fit"}
    for task, ledger in entries:
        for seed in ledger.due(task)[:1]:
            result = {"seed": seed, "generation": generation(order["folder"]), **failure}
            ledger.add(task, result, order["made_with"])
            ledger.save()


def take_turns(order: Order) -> bool:
    """False if a new process should go on: workers would inherit the compiler's memory."""
    for index, listed in enumerate(order["graphs"]):
        entries = [entry for entry in open_entries(order, listed) if entry.ledger.due(entry.task)]
        if not entries:
            continue
        try:
            graph, scratch = load_graph(listed["file"]), Path(order["scratch"], str(index))
        except MemoryError:
            _fail_to_load(order, entries)
            continue
        if order["share_kernels"]:
            _load_kernels(entries, graph.directed, scratch)
        if kernels_saved() and order["restarts"]:
            return False
        gc.freeze()  # else a collection in a timed run would copy the pages of this process
        _run_all(order, entries, graph, scratch)
        del graph
    return True
