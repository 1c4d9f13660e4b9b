"""What `vc check` prints, and the file in which it leaves a graph."""

import itertools
import re
import shlex
from argparse import Namespace
from pathlib import Path

from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.network import numbered_edges
from vc.cli.output import aligned, listing, note
from vc.cli.terminal import show
from vc.graph import Graph, network_of
from vc.io.edge_lists import write_edge_list
from vc.io.formats.edge_list_header import snap_preamble
from vc.io.objects import graph_from
from vc.proofs import checked_proof
from vc.study import outcomes
from vc.study.checking.search import GIVEN, SMALL, Search
from vc.study.checking.trials import MANY_SEEDS, Fault
from vc.support.words import counted

_MOST_LISTED = 30
_FAULTS = outcomes.FAILURES | {outcomes.TIMEOUT: "hang", outcomes.CRASHED: "crash"}


def write_graph(graph: Graph, path: str | Path) -> None:
    """Write an edge list. Its header keeps the vertices that have no edge, and so the numbering."""
    preamble = snap_preamble("found by vc check", graph.n, graph.m, graph.directed)
    write_edge_list(path, numbered_edges(network_of(graph)), preamble)


def _free_name(solver: str, graph: Graph, scratch: Path) -> str:
    """Name a file that is not there yet, or that holds this graph already."""
    own = scratch / "found.txt"
    write_graph(graph, own)
    stem = re.sub(r"[^\w+=-]+", "-", solver.rpartition(":")[2]).strip("-")
    path, numbers = Path(f"{stem}-fails.txt"), itertools.count(2)
    while path.is_dir() or (path.exists() and path.read_bytes() != own.read_bytes()):
        path = Path(f"{stem}-fails-{next(numbers)}.txt")
    return str(path)


def _what_happened(fault: Fault) -> str:
    if fault.outcome == outcomes.MISSED:
        return f"it missed the minimum cut with each of {MANY_SEEDS} seeds"
    return f"{_FAULTS[fault.outcome]}: {fault.run['message']}"


def _with_cut(size: str, cut: list[int]) -> str:
    return (
        f"{size}, with the cut {listing(cut, _MOST_LISTED)}"
        if cut
        else f"{size}, with an empty cut"
    )


def _answer(fault: Fault) -> str:
    size, cut = fault.run.get("cut_size"), fault.run.get("cut")
    if cut is None:
        return "none" if size is None else f"{size}, as a size alone"
    return _with_cut(str(size), cut)


def _size(graph: Graph) -> str:
    return f"{graph.n} vertices and {counted(graph.m, 'arc' if graph.directed else 'edge')}"


def _repeating_command(name: str, path: str, fault: Fault, arguments: Namespace) -> str:
    words = ["vc", "check", name, "--graph", path, "--seed", str(fault.run["seed"])]
    if fault.graph.directed:
        words.append("--directed")
    if arguments.always_right:
        words.append("--always-right")
    if arguments.config:
        words += ["--config", arguments.config]
    return shlex.join(words)


def report_fault(
    name: str, fault: Fault, first: Graph, arguments: Namespace, scratch: Path
) -> None:
    """Write a fault's graph, prove its κ, and say what went wrong. It was shrunk from `first`."""
    graph = fault.graph
    path = arguments.output or _free_name(name, graph, scratch)
    write_graph(graph, path)
    separation = minimum_separation(network_of(graph))[0]
    checked_proof(graph, separation)
    size = _size(graph)
    if size != _size(first):
        size += f", shrunk from {_size(first)}"
    edges = [f"{u}{'→' if graph.directed else '-'}{v}" for u, v in graph.edges().tolist()]
    rows = {
        "solver": name,
        "fault": _what_happened(fault),
        "graph": size,
        "arcs" if graph.directed else "edges": listing(edges, _MOST_LISTED, " ") or "none",
        "its answer": _answer(fault),
        "connectivity": _with_cut(
            f"{len(separation.cut)} (proved)", sorted(separation.cut.tolist())
        ),
        "file": path,
        "repeat": _repeating_command(name, path, fault, arguments),
    }
    show(aligned(rows))
    if graph.directed and graph.m == 2 * graph_from(graph, directed=False).m:
        note("each arc has its reverse, so only --directed or directed: true reads it as a digraph")


def report_no_fault(name: str, search: Search, directed: bool) -> None:
    """Say how many graphs of which kinds were tried."""
    tried = search.tried.copy()
    seeds, small = tried.pop(GIVEN, 0), tried.pop(SMALL, 0)
    rows = [(1, f"the given one, with {counted(seeds, 'seed')}")] if seeds else []
    share = "all" if search.has_all_small else "some of those"
    rows.append((small, f"small: {share} of up to {4 if directed else 7} vertices"))
    rows += [(count, kind) for kind, count in tried.items()]
    total = counted(sum(count for count, _ in rows), "digraph" if directed else "graph")
    show(f"No fault of {name} in {total} of up to {search.largest} vertices:")
    show("\n".join(f"{count:>9,}  {kind}" for count, kind in rows))
