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

Run = Callable[[int], Answer]


def warm_up_graph(directed: bool) -> Graph:
    """A small ring with a weak spot, which takes our solvers through their kernels."""
    edges = [(v, (v + step) % 40) for v in range(40) for step in (1, 2, 3, -1, -2, -3)]
    edges += [(u, v) for u in (0, 1, 2, 40, 41, 42) for v in (0, 1, 2, 40, 41, 42)]
    return Graph.from_edges(edges, n=43, directed=directed)


def _algorithm(solver: Solver, graph: Graph) -> Run:
    solve = functools.partial(load_algorithm(solver.target), **solver.options)
    solve(network_of(warm_up_graph(graph.directed)), 0)

    def run(seed: int) -> Answer:
        solution = solve(network_of(graph), seed)
        cut = solution.separation.cut.tolist()
        return Answer(len(cut), cut, solution.time, solution.details)

    return run


def _counting(solver: Solver, graph: Graph) -> Run:
    def count(counted: Graph, seed: int) -> list[dict[str, int]]:
        return count_searches(network_of(counted), seed, search=solver.target, **solver.options)

    count(warm_up_graph(graph.directed), 0)
    return lambda seed: Answer(None, None, None, {"counters": count(graph, seed)})


def _callable(solver: Solver, graph: Graph) -> Run:
    function, _ = load_callable(solver.target)
    function(warm_up_graph(graph.directed), 0)  # imports and compiles what it needs
    numbered = Graph(network_of(graph), np.arange(graph.n))
    return lambda seed: timed(lambda: function(numbered, seed))


def _children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _command(solver: Solver, graph: Graph, scratch: Path) -> Run:
    edge_list = scratch / "graph.txt"
    if not edge_list.exists():
        write_edge_list(edge_list, numbered_edges(network_of(graph)))
    known = {"graph": edge_list, "n": graph.n, "m": graph.m, "python": sys.executable}

    def run(seed: int) -> Answer:
        words = [fill(word, known | {"seed": seed}) for word in solver.target]
        wall, cpu = time.perf_counter(), _children_cpu()
        ended = subprocess.run(words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE)
        wall, cpu = time.perf_counter() - wall, _children_cpu() - cpu
        printed = ended.stdout.decode(errors="replace").replace("\r\n", "\n")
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
        return Answer(size, cut, Stopwatch(seconds, seconds * cpu / wall))

    return run


def prepare_solver(task: Task, graph: Graph, scratch: Path) -> Run:
    """`scratch` is a folder for this graph alone."""
    solver = task.solver
    if task.counting:
        return _counting(solver, graph)
    if solver.kind == "command":
        return _command(solver, graph, scratch)
    return (_algorithm if solver.kind == "algorithm" else _callable)(solver, graph)
