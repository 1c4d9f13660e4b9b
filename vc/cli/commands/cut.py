"""`vc cut`: a minimum cut of the whole graph, or between two vertices or sets."""

import itertools
from argparse import Namespace
from typing import Any

import numpy as np

from vc.algorithms.exact.paths import are_adjacent
from vc.algorithms.network import Array
from vc.algorithms.traversal import part_sizes
from vc.between import cut_between, disjoint_paths, minimum_set_cut, shortest_routes
from vc.cli.commands import all_cuts
from vc.cli.hints import explain_weak_link
from vc.cli.inputs import find_vertices, load_weighted_input, table_entry
from vc.cli.output import aligned, amount, graph_rows, listing, names_entry, note, show_json
from vc.cli.terminal import show
from vc.connectivity import minimum_vertex_cut
from vc.cut import Cut
from vc.graph import Graph, labels_of, network_of, number_of, numbers_of
from vc.support.errors import InputError, whole_number

_MOST_PARTS = 8
_MOST_SIDE = 12


def _flags_for_shortest(arguments: Namespace) -> list[str]:
    """List the given flags that ask for the shortest paths."""
    given = {
        "--shortest": arguments.shortest,
        "--length": arguments.length is not None,
        "--count": arguments.count is not None,
    }
    return [flag for flag, is_given in given.items() if is_given]


def _check_flags(arguments: Namespace) -> None:
    has_sets = arguments.sources or arguments.targets
    questions = {"--between": arguments.between, "--from": has_sets, "--all": arguments.all}
    asked = [flag for flag, is_given in questions.items() if is_given]
    if len(asked) > 1 or (arguments.all and arguments.weights):
        raise InputError(f"{' and '.join([*asked, '--weights'][:2])} do not go together")
    if has_sets and not (arguments.sources and arguments.targets):
        raise InputError("--from and --to go together; give both")
    for flag in _flags_for_shortest(arguments) if not arguments.between else ():
        raise InputError(f"{flag} is about the paths of --between S T")
    if arguments.count is not None:
        whole_number("--count", arguments.count, 1)
    if arguments.limit is not None and not arguments.all:
        raise InputError("--limit goes with --all")
    for flag in [*asked, *["--weights"] * bool(arguments.weights)][:1]:
        if arguments.algorithm != "exact":
            raise InputError(f"{flag} is always exact; leave out --algorithm")


def _entries(cut: Cut, weight: Any) -> dict[str, Any]:
    """Give a cut's entries in the JSON object. Under weights, its size is no connectivity."""
    measure = {"connectivity": cut.size} if weight is None else {"weight": cut.weight}
    return {
        **measure,
        "cut": cut.vertices,
        "side": cut.side,
        "cut_off": cut.cut_off,
        "exact": cut.exact,
        "seconds": cut.seconds,
    }


def _whole_graph(graph: Graph, arguments: Namespace, weight: Any) -> dict[str, Any]:
    options = {"algorithm": arguments.algorithm, "seed": arguments.seed, "weight": weight}
    return _entries(minimum_vertex_cut(graph, **options), weight)


def _between_sets(graph: Graph, arguments: Namespace, weight: Any) -> dict[str, Any]:
    sources, targets = (
        labels_of(graph, find_vertices(graph, texts, arguments.core))
        for texts in (arguments.sources, arguments.targets)
    )
    cut = minimum_set_cut(graph, sources, targets, weight=weight)
    return {"from": sources, "to": targets, **_entries(cut, weight)}


def _routes(graph: Graph, arguments: Namespace, s: int, t: int) -> dict[str, Any]:
    paths, lengths = shortest_routes(graph, graph, s, t, arguments.length, arguments.count)
    if arguments.length is None:
        note("lengths count hops; --length names a column or attribute of the edges to use instead")
    if len(paths) < (arguments.count or 0):
        note(f"--count {arguments.count} asks for more disjoint paths than the {len(paths)} here")
    return {"paths": paths, "lengths": lengths, "length": arguments.length}


def _between(graph: Graph, arguments: Namespace, weight: Any) -> dict[str, Any]:
    s, t = find_vertices(graph, arguments.between, arguments.core)
    if s == t:
        raise InputError(
            f"--between needs two different vertices, not {arguments.between[0]} twice"
        )
    ends = labels_of(graph, [s, t])
    paths, cut = disjoint_paths(graph, *ends), cut_between(graph, s, t)
    is_adjacent = are_adjacent(network_of(graph), s, t)
    if weight is not None and not is_adjacent:
        cut = minimum_set_cut(graph, ends[:1], ends[1:], weight=weight)
    entries = _entries(cut, weight)
    if is_adjacent:
        note("the two vertices are adjacent: they have paths, but no cut separates them")
        entries |= dict.fromkeys(entries.keys() & {"cut", "side", "cut_off", "weight"})
    routes = _routes(graph, arguments, s, t) if _flags_for_shortest(arguments) else {}
    return {"between": ends, **entries, "connectivity": len(paths), "paths": paths} | routes


def _describe_parts(sizes: list[int]) -> str:
    runs = [(size, len(list(same))) for size, same in itertools.groupby(reversed(sizes))]
    texts = [f"{size}" if count == 1 else f"{size} ({count} times)" for size, count in runs]
    return listing(texts, _MOST_PARTS)


def _describe(graph: Graph, result: dict[str, Any]) -> str:
    certainty = "exact" if result["exact"] else f"upper bound from {result['algorithm']}, not exact"
    rows = graph_rows(graph)
    for key in ("connectivity", "weight"):
        if result.get(key) is not None:
            rows[key] = f"{amount(result[key])} ({certainty})"
    rows["cut"] = "none: the vertices are adjacent"
    names = graph.names()
    if result["cut"] is not None:
        rows["cut"] = listing(result["cut"], names=names) or "empty"
        rows["parts"] = _describe_parts(result["parts"])
        rows["cut off"] = listing(result["side"], _MOST_SIDE, names=names)
        if result["directed"]:
            far = np.delete(graph.vertices(), numbers_of(graph, result["cut"] + result["side"]))
            rows["cannot reach"] = listing(far.tolist(), _MOST_SIDE, names=names)
    for number, path in enumerate(result.get("paths", ()), 1):
        rows[f"path {number}"] = listing(path, separator=" > ", names=names)
    if lengths := result.get("lengths"):
        each = f"{' + '.join(map(amount, lengths))} = " if len(lengths) > 1 else ""
        rows["length"] = f"{each}{amount(sum(lengths))} ({result['length'] or 'hops'})"
    return aligned(rows)


def _described_routes(graph: Graph, result: dict[str, Any]) -> dict[str, Array]:
    lengths = result.get("lengths") or [len(path) - 1 for path in result["paths"]]
    unit = result.get("length") or "hops"
    return {
        f"path {at}: {length:,.6g} ({unit})": np.array([number_of(graph, label) for label in path])
        for at, (path, length) in enumerate(zip(result["paths"], lengths, strict=True), 1)
    }


def _draw(graph: Graph, result: dict[str, Any], path: str) -> None:
    from vc.cli.pictures.coordinates import find_spots
    from vc.cli.pictures.cut import draw_cut
    from vc.cli.pictures.network_map import draw_cut_map, draw_route_map
    from vc.cli.pictures.routes import draw_routes

    spots = find_spots(graph)
    cut, side = (numbers_of(graph, result[key] or []) for key in ("cut", "side"))
    if "between" in result:
        ends = np.array([number_of(graph, label) for label in result["between"]])
        routes = _described_routes(graph, result)
        if spots:
            draw_route_map(graph, spots, ends, routes, cut, path)
        else:
            draw_routes(graph, ends, routes, cut, path)
    elif spots:
        draw_cut_map(graph, spots, cut, side, path)
    else:
        draw_cut(graph, cut, side, path)


def run(arguments: Namespace) -> None:
    _check_flags(arguments)
    if arguments.all:
        return all_cuts.run(arguments)
    graph, weight = load_weighted_input(arguments)
    answer = _between if arguments.between else _between_sets if arguments.sources else _whole_graph
    is_plain = answer is _whole_graph and weight is None
    result = {
        "n": graph.n,
        "m": graph.m,
        "directed": graph.directed,
        "algorithm": arguments.algorithm,
        **answer(graph, arguments, weight),
    }
    cut = None if result["cut"] is None else numbers_of(graph, result["cut"])
    result["parts"] = None if cut is None else part_sizes(network_of(graph), cut)
    if arguments.json:
        mentioned = [result.get(key) or [] for key in ("cut", "side", "between", "from", "to")]
        labels = itertools.chain(*mentioned, *result.get("paths", []))
        show_json(result | names_entry(graph.names(), labels) | table_entry(graph))
    else:
        show(_describe(graph, result))
    if is_plain:
        explain_weak_link(graph, result["connectivity"], arguments)
    if answer is _whole_graph and graph.n > 1 and network_of(graph).is_complete:
        note("the graph is complete, so nothing separates it; its cut is all vertices but one")
    if arguments.plot:
        _draw(graph, result, arguments.plot)
