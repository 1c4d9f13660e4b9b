"""Each kind of solver as a function that gives an `Answer`, with its set-up apart."""

import functools
import gc
import importlib
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.network import numbered_edges
from vc.algorithms.solution import Solution
from vc.graph import Graph, network_of
from vc.io.edge_lists import write_edge_list
from vc.study.measuring.answer import Answer, timed, with_counters
from vc.study.measuring.commands import Command
from vc.study.measuring.faults import MachineError, about_temporary_folder
from vc.study.measuring.solver import Setup, Solver, fill
from vc.study.user_functions import accepted, blaming, load_callable, place_of
from vc.support.errors import InputError

# Users may tell the warm-up by its size, so a solver of theirs gets the last only if it must.
_WARM_UP_VERTICES, _SMALL_WARM_UP_VERTICES, _TINY_WARM_UP_VERTICES = 43, 23, 7
_MOST_SMALL = 40  # vertices, for which `exact` has kernels of its own
_WARM_UP_K = 4  # just above the connectivity of each of those graphs
# What an algorithm of ours measures that has a fixed column. All else is a counter of its own.
_DETAILS = ("flow_seconds", "local_seconds", "arcs_scanned")


class Prepared(NamedTuple):
    graph: Graph
    set_up_for: Callable[[Graph], Any]  # before each run, and not timed
    run: Callable[[Any, int], Answer]  # of what that gave, and a seed
    warm_up: Callable[[], object]  # the same code on a small graph

    def set_up(self) -> Any:
        return self.set_up_for(self.graph)


def warm_up_sizes(solver: Solver, graph: Graph) -> list[int]:
    """List the sizes of the graphs to warm a solver up on, until it copes with one. 0 is none."""
    if solver.kind == "command":
        return [0]
    if solver.is_users:
        return [_WARM_UP_VERTICES, _TINY_WARM_UP_VERTICES, 0]
    return [_SMALL_WARM_UP_VERTICES if graph.n <= _MOST_SMALL else _WARM_UP_VERTICES, 0]


def _warm_up_graph(setup: Setup, graph: Graph) -> Graph:
    """Make a small ring with a weak spot, which takes a solver through its code for a graph."""
    n = setup.warm_up or _TINY_WARM_UP_VERTICES
    ring = n - 3
    edges = [(v, (v + step) % ring) for v in range(ring) for step in (1, 2, 3, -1, -2, -3)]
    clique = (0, 1, 2, *range(ring, n))
    edges += [(u, v) for u in clique for v in clique]
    return Graph.from_edges(edges, n=n, directed=graph.directed)


def _told(setup: Setup, k: int | None) -> dict[str, Any]:
    """Give the keyword that a solver which decides gets."""
    return {"k": k} if setup.solver.decides else {}


def _on_networks(
    name: str, answer_from: Callable[[Any], Answer], setup: Setup, graph: Graph
) -> Prepared:
    """Prepare the function of this name in the module of one of our algorithms."""
    solver, small = setup.solver, network_of(_warm_up_graph(setup, graph))
    function = getattr(importlib.import_module(solver.module), name)
    function = functools.partial(function, **solver.fixed, **solver.options)
    solve = functools.partial(function, **_told(setup, setup.k))
    return Prepared(
        graph,
        network_of,
        lambda network, seed: answer_from(solve(network, seed)),
        lambda: answer_from(function(small, 0, **_told(setup, _WARM_UP_K))),
    )


def _solved(solution: Solution) -> Answer:
    cut, measured = solution.separation.cut.tolist(), solution.details
    details = {name: value for name, value in measured.items() if name in _DETAILS}
    counters = {name: value for name, value in measured.items() if name not in _DETAILS}
    return with_counters(Answer(len(cut), cut, solution.time, details), counters)


def _counted(counters: list[dict[str, int]]) -> Answer:
    return Answer(None, None, None, {"counters": counters})


def _with_options(target: str, setup: Setup) -> tuple[Callable[..., Any], Callable[..., Any], str]:
    """Load a function. Give it as it is called on the graph and in the warm-up, and its place."""
    function, _ = load_callable(target)
    on_graph, on_small = (
        functools.partial(function, **accepted(function, setup.solver.options | _told(setup, k)))
        for k in (setup.k, _WARM_UP_K)
    )
    return on_graph, on_small, place_of(function)


def _callable(setup: Setup, graph: Graph) -> Prepared:
    solver = setup.solver
    solve, solve_small, place = _with_options(solver.target, setup)
    prepare, prepare_small, its_place = None, None, ""
    if solver.prepare:
        prepare, prepare_small, its_place = _with_options(solver.prepare, setup)
    small, numbered = _warm_up_graph(setup, graph), Graph(network_of(graph), np.arange(graph.n))

    def set_up(function: Callable[..., Any] | None, given: Graph) -> Any:
        if function is None:
            return given
        with blaming(its_place):
            if (subject := function(given)) is None:
                raise InputError("it returned None, where its result takes the graph's place")
        gc.freeze()  # else the timed call would pay for collecting among what was made here
        return subject

    def run(subject: Any, seed: int) -> Answer:
        with blaming(place):
            return timed(lambda: solve(subject, seed), may_find_none=solver.decides)

    def warm_up() -> None:
        subject = set_up(prepare_small, small)
        with blaming(place):
            solve_small(subject, 0)

    return Prepared(numbered, functools.partial(set_up, prepare), run, warm_up)


def command_words(setup: Setup, graph: Graph, scratch: Path) -> Callable[[int], list[str]]:
    """Write the graph's edge list, and give a function from a seed to the command's words."""
    solver, edge_list = setup.solver, scratch / "graph.txt"
    try:
        write_edge_list(edge_list, numbered_edges(network_of(graph)))
    except OSError as error:
        raise MachineError(about_temporary_folder(error)) from None
    known = {"graph": edge_list, "n": graph.n, "m": graph.m, "python": sys.executable}
    known |= {"threads": solver.threads, **_told(setup, setup.k)}
    return lambda seed: [fill(word, known | {"seed": seed}) for word in solver.target]


def _command(setup: Setup, graph: Graph, scratch: Path) -> Prepared:
    command, written = Command(setup.solver), {graph: command_words(setup, graph, scratch)}

    def words_for(given: Graph) -> Callable[[int], list[str]]:
        if given not in written:
            written.clear()
            written[given] = command_words(setup, given, scratch)
        return written[given]

    return Prepared(graph, words_for, lambda words, seed: command.run(words(seed)), lambda: None)


def prepare_solver(setup: Setup, graph: Graph, scratch: Path) -> Prepared:
    """Load a solver for a graph. `scratch` is a folder for this graph alone."""
    solver = setup.solver
    if graph.directed and not solver.takes_digraphs:  # the config cannot always tell
        advice = "for the graph of a file, directed: false ignores the directions"
        raise InputError(f"{solver.name} is not right for digraphs; {advice}")
    if solver.kind == "command":
        return _command(setup, graph, scratch)
    if setup.counting:
        prepared = _on_networks("count_searches", _counted, setup, graph)
    elif solver.kind == "algorithm":
        prepared = _on_networks("solve", _solved, setup, graph)
    else:
        prepared = _callable(setup, graph)
    return prepared if setup.warm_up else prepared._replace(warm_up=lambda: None)
