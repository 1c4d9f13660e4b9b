"""One pass over a batch: on each graph, the solvers take turns at the seeds that are due."""

import gc
import itertools
import signal
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from vc.algorithms.traversal import is_cut
from vc.graph import Graph, network_of
from vc.io.stored import load_graph
from vc.study.running.adapters import prepare_solver, warm_up_graph
from vc.study.running.ledger import generation
from vc.study.running.replays import MOST_ROUNDS, ROUND_SECONDS, can_replay, is_fatal
from vc.study.running.supervisor import PATIENCE_SECONDS, Supervisor
from vc.study.running.work_order import Entry, Order, open_entries

_SAVE_SECONDS = 2.0


def _load_kernels(entries: list[Entry], directed: bool, scratch: Path) -> None:
    """Once for all workers. Outside code is never loaded here."""
    small = warm_up_graph(directed)
    signal.alarm(PATIENCE_SECONDS)
    is_cut(network_of(small), np.zeros(1, np.int64))
    for task, _ in entries:
        if task.solver.kind == "algorithm":
            with suppress(Exception):  # the worker will meet it again, and report it
                prepare_solver(task, small, scratch)
    signal.alarm(0)


class _Turns:
    def __init__(self, order: Order, entries: list[Entry], graph: Graph, scratch: Path) -> None:
        self._entries, self._made_with = entries, order["made_with"]
        self._generation = generation(order["folder"])
        self._supervisors = {
            ledger: Supervisor(task, graph, scratch / task.key) for task, ledger in entries
        }
        self._due = [ledger.due(task) for task, ledger in entries]
        self._spent: Counter[Any] = Counter()
        self._saved = time.monotonic()

    def take_all(self) -> None:
        try:
            for round_ in range(MOST_ROUNDS):
                self._round(is_first=round_ == 0)
                self._due = list(map(self._worth_repeating, self._entries, self._due))
        finally:
            for ledger, supervisor in self._supervisors.items():
                supervisor.stop()
                ledger.save()

    def _worth_repeating(self, entry: Entry, seeds: list[int]) -> list[int]:
        task, ledger = entry
        if not task.replays or self._spent[ledger] >= ROUND_SECONDS:
            return []
        return [seed for seed in seeds if seed in ledger.runs and can_replay(ledger.runs[seed])]

    def _round(self, is_first: bool) -> None:
        done, failed = set(), set()
        for seeds in itertools.zip_longest(*self._due):
            for (task, ledger), seed in zip(self._entries, seeds, strict=True):
                if seed is None or (ledger, seed) in done or ledger in failed:
                    continue
                done.add((ledger, seed))
                result = self._supervisors[ledger].run(seed) | {"generation": self._generation}
                self._spent[ledger] += result.get("elapsed", ROUND_SECONDS)
                if is_fatal(result):
                    failed.add(ledger)
                ledger.add(task, result, self._made_with, is_new_pass=is_first)
                self._save_now_and_then()

    def _save_now_and_then(self) -> None:
        if time.monotonic() - self._saved > _SAVE_SECONDS:
            for ledger in self._supervisors:
                ledger.save()
            self._saved = time.monotonic()


def _fail_to_load(order: Order, entries: list[Entry]) -> None:
    failure = {"status": "out_of_memory", "message": "the graph did not fit"}
    for task, ledger in entries:
        for seed in ledger.due(task)[:1]:
            result = {"seed": seed, "generation": generation(order["folder"]), **failure}
            ledger.add(task, result, order["made_with"], is_new_pass=True)
            ledger.save()


def run_pass(order: Order) -> None:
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
        gc.freeze()  # else a collection in a timed run would copy the pages of this process
        first = order["pass"] % len(entries)  # no solver always opens
        _Turns(order, entries[first:] + entries[:first], graph, scratch).take_all()
        del graph
