"""`vc cut`: a minimum cut of the whole graph, or between two vertices."""

import itertools
from argparse import Namespace
from typing import Any

import numpy as np

from vc.algorithms.exact.paths import are_adjacent
from vc.algorithms.network import Array, degrees, minimum_degree
from vc.algorithms.traversal import part_sizes
from vc.cli.inputs import find_vertex, load_input
from vc.cli.output import listing, names_entry, note, show_json
from vc.cli.terminal import show
from vc.connectivity import minimum_vertex_cut, paths_and_cut
from vc.graph import Graph, labels_of, network_of, number_of
from vc.support.errors import InputError

_MOST_PARTS = 8
_MOST_SIDE = 12


def _positions(graph: Graph, labels: list[Any]) -> Array:
    if graph.vertices().dtype == object:
        return np.array([number_of(graph, label) for label in labels], np.int64)
    return np.flatnonzero(np.isin(graph.vertices(), labels))


def _whole_graph(graph: Graph, arguments: Namespace) -> dict[str, Any]:
    cut = minimum_vertex_cut(graph, algorithm=arguments.algorithm, seed=arguments.seed)
    return {
        "connectivity": cut.size,
        "cut": cut.vertices,
        "side": cut.side,
        "exact": cut.exact,
        "seconds": cut.seconds,
    }


def _between(graph: Graph, arguments: Namespace) -> dict[str, Any]:
    if arguments.algorithm != "exact":
        raise InputError("--between is always exact; leave out --algorithm")
    s, t = (find_vertex(graph, name, arguments.core) for name in arguments.between)
    if s == t:
        raise InputError(
            f"--between needs two different vertices, not {arguments.between[0]} twice"
        )
    paths, cut = paths_and_cut(graph, s, t)
    if adjacent := are_adjacent(network_of(graph), s, t):
        note("the two vertices are adjacent: they have paths, but no cut separates them")
    return {
        "between": labels_of(graph, [s, t]),
        "connectivity": len(paths),
        "cut": None if adjacent else cut.vertices,
        "side": None if adjacent else cut.side,
        "paths": paths,
        "exact": True,
        "seconds": cut.seconds,
    }


def _describe_parts(sizes: list[int]) -> str:
    runs = [(size, len(list(same))) for size, same in itertools.groupby(reversed(sizes))]
    texts = [f"{size}" if count == 1 else f"{size} ({count} times)" for size, count in runs]
    return listing(texts, _MOST_PARTS)


def _describe(graph: Graph, result: dict[str, Any]) -> str:
    certainty = "exact" if result["exact"] else f"upper bound from {result['algorithm']}, not exact"
    rows = {
        "graph": f"{graph.n} vertices, {graph.m} {'arcs' if graph.directed else 'edges'}",
        "connectivity": f"{result['connectivity']} ({certainty})",
        "cut": "none: the vertices are adjacent",
    }
    names = graph.names()
    if result["cut"] is not None:
        rows["cut"] = listing(result["cut"], names=names) or "empty"
        rows["parts"] = _describe_parts(result["parts"])
        rows["cut off"] = listing(result["side"], _MOST_SIDE, names=names)
        if result["directed"]:
            far = np.delete(graph.vertices(), _positions(graph, result["cut"] + result["side"]))
            rows["cannot reach"] = listing(far.tolist(), _MOST_SIDE, names=names)
    for number, path in enumerate(result.get("paths", ()), 1):
        rows[f"path {number}"] = listing(path, separator=" > ", names=names)
    return "\n".join(f"{name + ':':<14}{text}" for name, text in rows.items())


def _explain_weak_link(graph: Graph, result: dict[str, Any]) -> None:
    network = network_of(graph)
    least = np.minimum(degrees(network.forward), degrees(network.backward))
    if result["connectivity"] == 0:
        kind = "strong components" if graph.directed else "components"
        reason = f"the graph already has {len(result['parts']):,} {kind}"
    elif pendant := np.count_nonzero(least == 1):
        link = "arc in or out" if graph.directed else "neighbour"
        reason = f"{pendant:,} {'vertex has' if pendant == 1 else 'vertices have'} a single {link}"
    else:
        reason = "one vertex holds two parts together"
    note(
        f"connectivity is {result['connectivity']} because {reason}. That is usual for a raw "
        "network: --core K looks at its denser part, and `vc cores` lists every K"
    )


def run(arguments: Namespace) -> None:
    graph = load_input(arguments)
    result = {
        "n": graph.n,
        "m": graph.m,
        "directed": graph.directed,
        "algorithm": arguments.algorithm,
        **(_between if arguments.between else _whole_graph)(graph, arguments),
    }
    cut = None if result["cut"] is None else _positions(graph, result["cut"])
    result["parts"] = None if cut is None else part_sizes(network_of(graph), cut)
    if arguments.json:
        mentioned = [result["cut"] or [], result["side"] or [], result.get("between", [])]
        labels = itertools.chain(*mentioned, *result.get("paths", []))
        show_json(result | names_entry(graph.names(), labels))
    else:
        show(_describe(graph, result))
    if not arguments.between and result["connectivity"] < 2 < graph.n:
        _explain_weak_link(graph, result)
    if not arguments.between and minimum_degree(network_of(graph)) == graph.n - 1 > 0:
        note("the graph is complete, so nothing separates it; its cut is all vertices but one")
    if arguments.plot:
        if cut is None:
            raise InputError("--plot has no cut to draw, as the two vertices are adjacent")
        from vc.cli.pictures.cut import draw_cut

        draw_cut(graph, cut, _positions(graph, result["side"]), arguments.plot)
