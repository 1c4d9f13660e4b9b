"""`vc cut --all`: the minimum cuts, those that cut off most first, and all their vertices."""

import itertools
from argparse import Namespace
from typing import Any

import numpy as np

from vc.algorithms.exact.all_cuts import in_minimum_cuts, minimum_cuts
from vc.algorithms.network import Array, Network
from vc.algorithms.traversal import part_sizes
from vc.cli.inputs import load_input, table_entry
from vc.cli.output import aligned, describe_graph, listing, names_entry, note, show_json
from vc.cli.terminal import show
from vc.graph import labels_of, network_of
from vc.support import progress
from vc.support.errors import whole_number
from vc.support.words import counted

_LIMIT = 100
_MOST_CRITICAL = 12


def _ranked(network: Network, cuts: list[tuple[int, ...]]) -> list[tuple[int, Array]]:
    """Each with the number of vertices that it leaves outside the largest part."""
    ranked: list[tuple[int, Array]] = []
    with progress.task(lambda: f"{progress.bar(len(ranked), len(cuts))} cuts measured"):
        for cut in cuts:
            vertices = np.array(cut, np.int64)
            ranked.append((sum(part_sizes(network, vertices)[:-1]), vertices))
    return sorted(ranked, key=lambda entry: (-entry[0], entry[1].tolist()))


def run(arguments: Namespace) -> None:
    limit = whole_number("--limit", _LIMIT if arguments.limit is None else arguments.limit)
    graph = load_input(arguments)
    network, names = network_of(graph), graph.names()
    cuts = list(itertools.islice(minimum_cuts(network), min(limit, 2**62) + 1))
    ranked, critical = _ranked(network, cuts[:limit]), in_minimum_cuts(network)
    result: dict[str, Any] = {
        "n": graph.n,
        "m": graph.m,
        "directed": graph.directed,
        "connectivity": len(cuts[0]),
        "cuts": [labels_of(graph, cut) for _, cut in ranked],
        "cut_off": [count for count, _ in ranked],
        "complete": len(cuts) <= limit,
        "critical": labels_of(graph, critical),
    }
    if arguments.json:
        show_json(result | names_entry(names, result["critical"]) | table_entry(graph))
    else:
        some = listing(result["critical"], _MOST_CRITICAL, names=names)
        rows = {
            "graph": describe_graph(graph),
            "connectivity": f"{result['connectivity']} (exact)",
            "critical": f"{len(critical)} of them" + (f": {some}" if some else ""),
            "cuts": f"{len(ranked)}" if result["complete"] else f"more than {limit}",
        }
        show(aligned(rows))
        for count, cut in zip(result["cut_off"], result["cuts"], strict=True):
            show(f"{f'cuts off {count}:':<13} {listing(cut, names=names) or 'empty'}")
    if not result["complete"]:
        more = "there are more, which may cut off more (--limit N)"
        note(f"stopped at the limit of {counted(limit, 'cut')}; {more}")
    if arguments.plot:
        from vc.cli.pictures.weak_points import draw_weak_points

        draw_weak_points(graph, ranked, critical, result["complete"], arguments.plot)
