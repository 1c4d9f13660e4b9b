"""`vc check`: the smallest graph on which a solver fails."""

import dataclasses
import itertools
import math
import re
import shlex
import tempfile
from argparse import Namespace
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.network import numbered_edges
from vc.cli.output import aligned, check_output, listing, note
from vc.cli.terminal import show
from vc.graph import Graph, network_of
from vc.io.edge_lists import write_edge_list
from vc.io.formats.edge_list_header import snap_preamble
from vc.io.objects import graph_from
from vc.io.reading import read_graph
from vc.io.stored import is_stored_digraph
from vc.proofs import checked_proof
from vc.study import outcomes
from vc.support.errors import InputError, optional_import, whole_number
from vc.support.words import counted

if TYPE_CHECKING:
    from vc.study.checking.search import Search
    from vc.study.checking.trials import Fault

FAULT_FOUND = 3  # the status
_MOST_LISTED = 30


def _write(graph: Graph, path: str | Path) -> None:
    """The header keeps the vertices that have no edge, and so the numbering."""
    preamble = snap_preamble("found by vc check", graph.n, graph.m, graph.directed)
    write_edge_list(path, numbered_edges(network_of(graph)), preamble)


def _check_output(arguments: Namespace, scratch: Path) -> None:
    """Refuse a name under which an edge list would be read as another format."""
    check_output("--output", arguments.output, Namespace(file=arguments.graph))
    trial = scratch / Path(arguments.output).name
    _write(Graph.from_edges([(0, 1), (1, 2)]), trial)
    try:
        read_graph(trial)
    except InputError:
        raise InputError(
            f"--output {arguments.output} is for an edge list; end it in .txt"
        ) from None


def _free_name(solver: str, graph: Graph, scratch: Path) -> str:
    """Name a file that is not there yet, or that holds this graph already."""
    _write(graph, own := scratch / "found.txt")
    stem = re.sub(r"[^\w+=-]+", "-", solver).strip("-")
    names = (f"{stem}-fails{f'-{at}' * (at > 1)}.txt" for at in itertools.count(1))
    return next(
        n for n in names if not Path(n).exists() or Path(n).read_bytes() == own.read_bytes()
    )


def _given_graph(arguments: Namespace) -> Graph | None:
    if arguments.graph is None:
        return None
    if arguments.graph.endswith(".npz"):  # a study's digraph is one even if its arcs are in pairs
        arguments.directed |= is_stored_digraph(arguments.graph)
    graph = read_graph(arguments.graph, directed=arguments.directed or None)
    if graph.n < 2:
        raise InputError(f"--graph {arguments.graph} has fewer than two vertices")
    arguments.directed = graph.directed
    return Graph(network_of(graph), np.arange(graph.n))


def _what_happened(fault: "Fault") -> str:
    from vc.study.checking.trials import MANY_SEEDS

    if fault.outcome == outcomes.MISSED:
        return f"it missed the minimum cut with each of {MANY_SEEDS} seeds"
    kind = {outcomes.TIMEOUT: "hang", outcomes.CRASHED: "crash"}.get(fault.outcome)
    cause = fault.run["message"].replace("the job's log has what it said", "what it said is above")
    return f"{kind or outcomes.FAILURES[fault.outcome]}: {cause}"


def _answer(fault: "Fault") -> str:
    size, cut = fault.run.get("cut_size"), fault.run.get("cut")
    if cut is None:
        return "none" if size is None else f"{size}, with no cut"
    return f"{size}, with the cut {listing(cut, _MOST_LISTED) or 'of no vertex'}"


def _size(graph: Graph) -> str:
    return f"{graph.n} vertices and {counted(graph.m, 'arc' if graph.directed else 'edge')}"


def _report(name: str, fault: "Fault", first: Graph, arguments: Namespace, scratch: Path) -> None:
    graph = fault.graph
    path = arguments.output or _free_name(name.rpartition(":")[2], graph, scratch)
    _write(graph, path)
    separation = minimum_separation(network_of(graph))[0]
    checked_proof(graph, separation)
    cut = listing(sorted(separation.cut.tolist()), _MOST_LISTED) or "of no vertex"
    words = ["vc", "check", name, "--graph", path, "--seed", str(fault.run["seed"])]
    words += ["--directed"] * graph.directed + ["--always-right"] * arguments.always_right
    words += ["--config", arguments.config] if arguments.config else []
    edges = [f"{u}{'>' if graph.directed else '-'}{v}" for u, v in graph.edges().tolist()]
    more = f" and {len(edges) - _MOST_LISTED:,} more" * (len(edges) > _MOST_LISTED)
    shrunk = f", shrunk from {_size(first)}" * ((first.n, first.m) != (graph.n, graph.m))
    rows = {
        "solver": name,
        "fault": _what_happened(fault),
        "graph": _size(graph) + shrunk,
        "arcs" if graph.directed else "edges": " ".join(edges[:_MOST_LISTED]) + more or "none",
        "its answer": _answer(fault),
        "connectivity": f"{len(separation.cut)} (proved), with the cut {cut}",
        "file": path,
        "repeat": shlex.join(words),
    }
    show(aligned(rows))
    if graph.directed and graph.m == 2 * graph_from(graph, directed=False).m:
        note("each arc has its reverse, so only --directed or directed: true reads it as a digraph")


def _report_none(name: str, search: "Search", directed: bool) -> None:
    from vc.study.checking.search import GIVEN, SMALL

    tried = search.tried.copy()
    given, small = tried.pop(GIVEN, 0), tried.pop(SMALL, 0)
    noun = "digraph" if directed else "graph"
    count = counted(small + tried.total() + bool(given), noun)
    lines = [f"No fault of {name} in {count} of up to {search.largest} vertices:"]
    rows = [["1", f"the given one, with {counted(given, 'seed')}"]] if given else []
    share = "all" if search.has_all_small else "some of those"
    rows.append([f"{small:,}", f"small: {share} of up to {4 if directed else 7} vertices"])
    rows += [[f"{count:,}", kind] for kind, count in tried.items()]
    show("\n".join(lines + [f"{count:>9}  {kind}" for count, kind in rows]))


def run(arguments: Namespace) -> int:
    for module, package in (
        ("psutil", ""),
        ("jsonschema", ""),
        ("ruamel.yaml", "ruamel.yaml"),
        ("yaml", "pyyaml"),
    ):
        optional_import(module, "vc check", package)
    from vc.study.checking.loading import build, solvers_called
    from vc.study.checking.search import Search
    from vc.study.checking.trials import Trials
    from vc.study.names import SolverName

    if not 0 < arguments.seconds < math.inf:
        raise InputError(f"--seconds must be above 0, not {arguments.seconds:g}")
    seed, given = whole_number("--seed", arguments.seed), _given_graph(arguments)
    solvers = solvers_called(arguments.solver, arguments.config, arguments.always_right)
    with tempfile.TemporaryDirectory(prefix="vc-check-") as folder:
        scratch = Path(folder)
        if arguments.output:
            _check_output(arguments, scratch)
        build(solvers, scratch)
        for solver in solvers:
            name = str(SolverName.of(solver)) if solver.swept else arguments.solver
            # That a study keeps digraphs from a solver is no reason not to see why.
            willing = dataclasses.replace(solver, takes_digraphs=True)
            with closing(Trials(willing, arguments.directed, scratch)) as trials:
                search = Search(trials, arguments.directed, arguments.seconds / len(solvers), seed)
                try:
                    fault = search.run(given)
                except KeyboardInterrupt:
                    if not (fault := search.smallest):
                        raise
                    note("interrupted, so the graph may shrink further")
            if trials.keeps_state:
                note(f"a call of {name} depends on earlier ones, so each got a new process")
            if fault and search.found:
                _report(name, fault, search.found.graph, arguments, scratch)
                return FAULT_FOUND
            _report_none(name, search, arguments.directed)
    return 0
