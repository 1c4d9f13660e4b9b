"""Each kind of solver as a function from a seed to an `Answer`, with all set-up done beforehand."""

import functools
import re
import resource
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from vc.algorithms import load_algorithm
from vc.algorithms.network import numbered_edges
from vc.algorithms.paper.local_framework import count_searches
from vc.algorithms.solution import Stopwatch
from vc.graph import Graph, network_of
from vc.io.tables.integer_pairs import write_edge_list
from vc.study.config.solvers import fill, load_callable
from vc.study.config.study import Solver, Task
from vc.study.running.answer import Answer, timed
from vc.study.running.processes import queued_until_exit


class Prepared(NamedTuple):
    run: Callable[[int], Answer]  # of a seed
    warm_up: Callable[[], object]  # the same code on a small graph


def warm_up_graph(directed: bool) -> Graph:
    """A small ring with a weak spot, which takes our solvers through their kernels."""
    edges = [(v, (v + step) % 40) for v in range(40) for step in (1, 2, 3, -1, -2, -3)]
    edges += [(u, v) for u in (0, 1, 2, 40, 41, 42) for v in (0, 1, 2, 40, 41, 42)]
    return Graph.from_edges(edges, n=43, directed=directed)


def _algorithm(solver: Solver, graph: Graph) -> Prepared:
    solve = functools.partial(load_algorithm(solver.target), **solver.options)
    small = network_of(warm_up_graph(graph.directed))

    def run(seed: int) -> Answer:
        solution = solve(network_of(graph), seed)
        cut = solution.separation.cut.tolist()
        return Answer(len(cut), cut, solution.time, solution.details)

    return Prepared(run, lambda: solve(small, 0))


def _counting(solver: Solver, graph: Graph) -> Prepared:
    def count(counted: Graph, seed: int) -> Answer:
        counters = count_searches(network_of(counted), seed, search=solver.target, **solver.options)
        return Answer(None, None, None, {"counters": counters})

    small = warm_up_graph(graph.directed)
    return Prepared(lambda seed: count(graph, seed), lambda: count(small, 0))


def _callable(solver: Solver, graph: Graph) -> Prepared:
    function, _ = load_callable(solver.target)
    small, numbered = warm_up_graph(graph.directed), Graph(network_of(graph), np.arange(graph.n))
    return Prepared(
        lambda seed: timed(lambda: function(numbered, seed)), lambda: function(small, 0)
    )


def _children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _command(solver: Solver, graph: Graph, scratch: Path) -> Prepared:
    edge_list = scratch / "graph.txt"
    if not edge_list.exists():
        write_edge_list(edge_list, numbered_edges(network_of(graph)))
    known = {"graph": edge_list, "n": graph.n, "m": graph.m, "python": sys.executable}

    def run(seed: int) -> Answer:
        words = [fill(word, known | {"seed": seed}) for word in solver.target]
        wall, cpu = time.perf_counter(), _children_cpu()
        with subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as ended:
            assert ended.stdout
            output, queued = ended.stdout.read(), queued_until_exit(ended.pid)
        wall, cpu = time.perf_counter() - wall, _children_cpu() - cpu
        printed = output.decode(errors="replace").replace("\r\n", "\n")
        if ended.returncode == -signal.SIGKILL:
            raise MemoryError("the command was killed")
        if ended.returncode:
            raise RuntimeError(f"the command ended with status {ended.returncode}")
        matches = list(re.finditer(solver.output, printed, re.MULTILINE))
        if not matches:
            raise RuntimeError(f"'output' matches nothing in {printed[-200:]!r}")
        found = matches[-1].groupdict()
        cut = (
            None if found.get("cut") is None else list(map(int, re.findall(r"-?\d+", found["cut"])))
        )
        size = int(found["size"]) if found.get("size") else len(cut or ())
        seconds = float(found.get("seconds") or wall)
        # Of a time that the program reports, only the whole process tells how much was on the CPU.
        return Answer(size, cut, Stopwatch(seconds, seconds * cpu / wall), queued=queued)

    return Prepared(run, lambda: None)


def prepare_solver(task: Task, graph: Graph, scratch: Path) -> Prepared:
    """`scratch` is a folder for this graph alone."""
    solver = task.solver
    if solver.kind == "command":
        return _command(solver, graph, scratch)
    adapt = _counting if task.counting else _algorithm if solver.kind == "algorithm" else _callable
    prepared = adapt(solver, graph)
    prepared.warm_up()  # imports and compiles what it needs
    return prepared
