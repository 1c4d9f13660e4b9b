"""`vc check`: the smallest graph on which a solver fails."""

import dataclasses
import math
import tempfile
from argparse import Namespace
from contextlib import closing
from pathlib import Path

import numpy as np

from vc.cli.output import check_output, note
from vc.graph import Graph, network_of
from vc.io.reading import read_graph
from vc.io.stored import is_stored_digraph
from vc.support.errors import InputError, optional_import, whole_number

optional_import("psutil", "vc check")
optional_import("jsonschema", "vc check")
optional_import("ruamel.yaml", "vc check", "ruamel.yaml")
optional_import("yaml", "vc check", "pyyaml")

from vc.cli.check_report import report_fault, report_no_fault, write_graph  # noqa: E402
from vc.study.checking.loading import build, solvers_called  # noqa: E402
from vc.study.checking.search import Search  # noqa: E402
from vc.study.checking.trials import Trials  # noqa: E402
from vc.study.measuring.solver import Solver  # noqa: E402
from vc.study.names import SolverName  # noqa: E402

_FAULT_FOUND = 3  # the status


def _check_output(arguments: Namespace, scratch: Path) -> None:
    """Refuse the input's name, and one under which an edge list is read as another format."""
    check_output("--output", arguments.output, Namespace(file=arguments.graph))
    trial = scratch / Path(arguments.output).name
    write_graph(Graph.from_edges([(0, 1), (1, 2)]), trial)
    try:
        read_graph(trial)
    except InputError:
        problem = f"--output {arguments.output} is for an edge list"
        raise InputError(f"{problem}; end it in .txt") from None


def _given_graph(arguments: Namespace) -> Graph | None:
    if arguments.graph is None:
        return None
    # A study's digraph is one even if its arcs come in pairs.
    is_directed = arguments.directed or is_stored_digraph(arguments.graph)
    graph = read_graph(arguments.graph, directed=is_directed or None)
    if graph.n < 2:
        raise InputError(f"--graph {arguments.graph} has fewer than two vertices")
    return Graph(network_of(graph), np.arange(graph.n))


def _has_fault(
    solver: Solver, seconds: float, given: Graph | None, arguments: Namespace, scratch: Path
) -> bool:
    """Search for a fault of one solver, and print what comes of that."""
    name = str(SolverName.of(solver)) if solver.swept else arguments.solver
    directed = given.directed if given else arguments.directed
    # That a study keeps digraphs from a solver is no reason not to see why.
    solver = dataclasses.replace(solver, takes_digraphs=True)
    with closing(Trials(solver, directed, scratch)) as trials:
        search = Search(trials, directed, seconds, arguments.seed)
        try:
            fault = search.run(given)
        except KeyboardInterrupt:
            fault = search.smallest
            if fault is None:
                raise
            note("interrupted, so this is not confirmed, and the graph may shrink further")
    if trials.keeps_state:
        note(f"an answer of {name} did not come again, so each later call got a new process")
    if fault and search.found:
        report_fault(name, fault, search.found.graph, arguments, scratch)
    else:
        report_no_fault(name, search, directed)
    return fault is not None


def run(arguments: Namespace) -> int:
    if not 0 < arguments.seconds < math.inf:
        raise InputError(f"--seconds must be above 0, not {arguments.seconds:g}")
    whole_number("--seed", arguments.seed)
    given = _given_graph(arguments)
    solvers = solvers_called(arguments.solver, arguments.config, arguments.always_right)
    with tempfile.TemporaryDirectory(prefix="vc-check-") as folder:
        scratch, seconds = Path(folder), arguments.seconds / len(solvers)
        if arguments.output:
            _check_output(arguments, scratch)
        build(solvers, scratch)
        for solver in solvers:
            if _has_fault(solver, seconds, given, arguments, scratch):
                return _FAULT_FOUND
    return 0
