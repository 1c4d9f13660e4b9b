"""`vc cut --all`: the minimum cuts, those that cut off most first, and all their vertices."""

import functools
import itertools
from argparse import Namespace
from typing import Any

import numpy as np

from vc.algorithms.exact.all_cuts import in_minimum_cuts, minimum_cuts
from vc.algorithms.failures.branches import depth_first_forest, single_failures
from vc.algorithms.failures.ranking import highest
from vc.algorithms.network import Array, Network
from vc.algorithms.traversal import outside_largest_part
from vc.cli.hints import explain_weak_link
from vc.cli.inputs import load_input, table_entry
from vc.cli.output import aligned, graph_rows, listing, names_entry, note, show_json
from vc.cli.terminal import show
from vc.graph import Graph, labels_of, network_of
from vc.support import progress
from vc.support.errors import whole_number
from vc.support.words import counted

_LIMIT = 100
_MOST_NAMED = 12

Ranked = list[tuple[int, Array]]  # each cut, after the count of what it cuts off


def _ranked(network: Network, cuts: list[tuple[int, ...]]) -> Ranked:
    ranked: Ranked = []
    with progress.task(lambda: f"{progress.bar(len(ranked), len(cuts))} cuts measured"):
        for cut in cuts:
            vertices = np.array(cut, np.int64)
            ranked.append((len(outside_largest_part(network, vertices)), vertices))
    return sorted(ranked, key=lambda entry: (-entry[0], entry[1].tolist()))


def _ranked_cut_vertices(network: Network) -> tuple[Array, Array]:
    """Give all cut vertices of an undirected graph, worst first, and what each cuts off."""
    singles = single_failures(depth_first_forest(network), None)
    order = highest(singles.cut_off, None, singles.vertices)
    return singles.vertices[order], singles.cut_off[order]


def _some(graph: Graph, labels: list[Any]) -> str:
    named = listing(labels, _MOST_NAMED, names=graph.names())
    return f"{len(labels)} of them" + (f": {named}" if named else "")


def _describe(graph: Graph, result: dict[str, Any]) -> str:
    rows = {**graph_rows(graph), "connectivity": f"{result['connectivity']} (exact)"}
    if "cut_vertices" in result:
        rows["cut vertices"] = _some(graph, result["cut_vertices"])
    else:
        rows["critical"] = _some(graph, result["critical"])
    rows["cuts"] = f"{'' if result['complete'] else 'more than '}{len(result['cuts'])}"
    lines, names = [aligned(rows)], graph.names()
    for count, cut in zip(result["cut_off"], result["cuts"], strict=True):
        lines.append(f"{f'cuts off {count}:':<13} {listing(cut, names=names) or 'empty'}")
    return "\n".join(lines)


def _draw(graph: Graph, ranked: Ranked, critical: Array, scope: str, path: str) -> None:
    from vc.cli.pictures.weak_points import WeakPoint, draw_weak_points

    find_lost = functools.partial(outside_largest_part, network_of(graph))
    worst = [WeakPoint(cut, n, n, functools.partial(find_lost, cut)) for n, cut in ranked]
    draw_weak_points(graph, worst, path, scope=scope, critical=critical)


def run(arguments: Namespace) -> None:
    limit = whole_number("--limit", _LIMIT if arguments.limit is None else arguments.limit)
    graph = load_input(arguments)
    network = network_of(graph)
    listed, critical = minimum_cuts(network), in_minimum_cuts(network)
    first = next(listed)
    ranks_all = len(first) == 1 and graph.n > 2 and not graph.directed
    if ranks_all:
        vertices, counts = _ranked_cut_vertices(network)
        ranked = list(zip(counts[:limit].tolist(), vertices[:limit, None], strict=True))
        found = len(vertices)
    else:
        cuts = [first, *itertools.islice(listed, min(limit, 2**62))]
        ranked, found = _ranked(network, cuts[:limit]), len(cuts)
    result: dict[str, Any] = {
        "n": graph.n,
        "m": graph.m,
        "directed": graph.directed,
        "connectivity": len(first),
        "cuts": [labels_of(graph, cut) for _, cut in ranked],
        "cut_off": [count for count, _ in ranked],
        "complete": found <= limit,
        "critical": labels_of(graph, critical),
    }
    if not first and not graph.directed:
        result["cut_vertices"] = labels_of(graph, _ranked_cut_vertices(network)[0])
    if arguments.json:
        labels = result["critical"] + result.get("cut_vertices", [])
        show_json(result | names_entry(graph.names(), labels) | table_entry(graph))
    else:
        show(_describe(graph, result))
    if not result["complete"]:
        others = "the others cut off no more" if ranks_all else "others may cut off more"
        note(f"stopped at the limit of {counted(limit, 'cut')}; {others} (--limit N)")
    explain_weak_link(graph, len(first), arguments)
    if arguments.plot:
        scope = f"The graph has {counted(found, 'minimum cut')}. The worst:"
        if found > limit and not ranks_all:
            scope = f"The worst of the first {counted(limit, 'minimum cut')}:"
        _draw(graph, ranked, critical, scope, arguments.plot)
