"""Each kind of solver as a function that gives an `Answer`, with its set-up apart."""

import functools
import gc
import importlib
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.network import Network, numbered_edges
from vc.graph import Graph, network_of
from vc.io.edge_lists import write_edge_list
from vc.study.measuring.answer import Answer, timed
from vc.study.measuring.commands import Command
from vc.study.measuring.faults import MachineError, about_temporary_folder
from vc.study.measuring.solver import Setup, Solver, fill
from vc.study.user_functions import accepted, blaming, load_callable, place_of
from vc.support.errors import InputError

# Users may tell the warm-up by its size, so only our own solvers get the small one.
_WARM_UP_VERTICES, _SMALL_WARM_UP_VERTICES = 43, 23
_MOST_SMALL = 40  # vertices, for which `exact` has kernels of its own


class Prepared(NamedTuple):
    set_up: Callable[[], Any]  # before each run, and not timed
    run: Callable[[Any, int], Answer]  # of what that gave, and a seed
    warm_up: Callable[[], object]  # the same code on a small graph


def warm_up_graph(solver: Solver, graph: Graph) -> Graph:
    """Make a small ring with a weak spot, which takes a solver through its code for a graph."""
    is_ours = solver.kind == "algorithm" or str(solver.target).startswith("vc.")
    n = _SMALL_WARM_UP_VERTICES if is_ours and graph.n <= _MOST_SMALL else _WARM_UP_VERTICES
    ring = n - 3
    edges = [(v, (v + step) % ring) for v in range(ring) for step in (1, 2, 3, -1, -2, -3)]
    clique = (0, 1, 2, *range(ring, n))
    edges += [(u, v) for u in clique for v in clique]
    return Graph.from_edges(edges, n=n, directed=graph.directed)


def _on_networks(run: Callable[[Network, int], Answer], solver: Solver, graph: Graph) -> Prepared:
    small = network_of(warm_up_graph(solver, graph))
    return Prepared(lambda: network_of(graph), run, lambda: run(small, 0))


def _our_function(solver: Solver, name: str) -> Callable[..., Any]:
    function = getattr(importlib.import_module(solver.module), name)
    return functools.partial(function, **solver.fixed, **solver.options)


def _algorithm(solver: Solver, graph: Graph) -> Prepared:
    solve = _our_function(solver, "solve")

    def run(network: Network, seed: int) -> Answer:
        solution = solve(network, seed)
        cut = solution.separation.cut.tolist()
        return Answer(len(cut), cut, solution.time, solution.details)

    return _on_networks(run, solver, graph)


def _counting(solver: Solver, graph: Graph) -> Prepared:
    count_searches = _our_function(solver, "count_searches")

    def count(network: Network, seed: int) -> Answer:
        return Answer(None, None, None, {"counters": count_searches(network, seed)})

    return _on_networks(count, solver, graph)


def _with_options(target: str, solver: Solver) -> tuple[Callable[..., Any], str]:
    function, _ = load_callable(target)
    return functools.partial(function, **accepted(function, solver.options)), place_of(function)


def _callable(solver: Solver, graph: Graph) -> Prepared:
    solve, place = _with_options(solver.target, solver)
    prepare = _with_options(solver.prepare, solver) if solver.prepare else None
    small, numbered = warm_up_graph(solver, graph), Graph(network_of(graph), np.arange(graph.n))
    on_small = f" (on the graph of {small.n} vertices that warms it up)"

    def set_up(given: Graph, circumstance: str = "") -> Any:
        if prepare is None:
            return given
        with blaming(prepare[1], circumstance):
            if (subject := prepare[0](given)) is None:
                raise InputError("it returned None, where its result takes the graph's place")
        gc.freeze()  # else the timed call would pay for collecting among what was made here
        return subject

    def run(subject: Any, seed: int) -> Answer:
        with blaming(place):
            return timed(lambda: solve(subject, seed))

    def warm_up() -> None:
        subject = set_up(small, on_small)
        with blaming(place, on_small):
            solve(subject, 0)

    return Prepared(lambda: set_up(numbered), run, warm_up)


def command_words(solver: Solver, graph: Graph, scratch: Path) -> Callable[[int], list[str]]:
    """Write the graph's edge list, and give a function from a seed to the command's words."""
    edge_list = scratch / "graph.txt"
    if not edge_list.exists():
        try:
            write_edge_list(edge_list, numbered_edges(network_of(graph)))
        except OSError as error:
            raise MachineError(about_temporary_folder(error)) from None
    known = {"graph": edge_list, "n": graph.n, "m": graph.m, "python": sys.executable}
    known["threads"] = solver.threads
    return lambda seed: [fill(word, known | {"seed": seed}) for word in solver.target]


def _command(solver: Solver, graph: Graph, scratch: Path) -> Prepared:
    words, command = command_words(solver, graph, scratch), Command(solver.output)
    return Prepared(lambda: None, lambda _, seed: command.run(words(seed)), lambda: None)


def prepare_solver(setup: Setup, graph: Graph, scratch: Path) -> Prepared:
    """Load a solver for a graph. `scratch` is a folder for this graph alone."""
    solver = setup.solver
    if graph.directed and not solver.takes_digraphs:  # the config cannot always tell
        raise InputError(f"{solver.name} is not right for digraphs")
    if solver.kind == "command":
        return _command(solver, graph, scratch)
    if setup.counting:
        return _counting(solver, graph)
    if solver.kind == "algorithm":
        return _algorithm(solver, graph)
    return _callable(solver, graph)
