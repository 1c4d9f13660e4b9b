"""`vc failures`: the vertices, or the pairs, whose loss cuts off the most."""

import functools
import itertools
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from vc.cli.inputs import find_vertices, load_weighted_input, table_entry
from vc.cli.output import (
    Names,
    aligned,
    amount,
    check_csv,
    csv_line,
    graph_rows,
    listing,
    names_entry,
    note,
    show_json,
)
from vc.cli.terminal import show, show_csv
from vc.failures import Failure, Ranking, rank_failures
from vc.graph import Graph, labels_of, numbers_of
from vc.support.errors import whole_number
from vc.support.files import write_text
from vc.support.words import counted

_MOST_LOST = 5
_MOST_LOST_IN_CELL = 500  # a spreadsheet's cell holds 32,767 characters


def _lines(failure: Failure, folded: int, names: Names) -> list[str]:
    remarks = []
    if failure.score != failure.cut_off:
        remarks.append(f"score {amount(failure.score)}")
    if folded:
        remarks.append(f"{counted(folded, 'similar pair')} folded")
    failed = listing(failure.vertices, separator=" and ", names=names)
    heading = f"cuts off {amount(failure.cut_off)}:"
    return [
        f"{heading:<13} {failed}" + (f" [{'; '.join(remarks)}]" if remarks else ""),
        f"{'  lost:':<13} {listing(failure.lost, _MOST_LOST, names=names)}",
    ]


def _what_is_counted(ranking: Ranking, size: int) -> str:
    if size == 1:
        return f"{ranking.total:,} of the vertices cut something off"
    return f"{ranking.total:,} of the pairs cut off more than their two vertices do alone"


def _as_text(graph: Graph, ranking: Ranking, arguments: Namespace, supply: list[Any]) -> str:
    rows = {**graph_rows(graph), "failures": _what_is_counted(ranking, arguments.size)}
    if arguments.weights:
        rows["weights"] = arguments.weights
    names = graph.names()
    if supply:
        rows["supply"] = listing(supply, _MOST_LOST, names=names)
    lines = [aligned(rows)]
    for failure, folded in zip(ranking.failures, ranking.folded, strict=True):
        lines += _lines(failure, folded, names)
    return "\n".join(lines)


def _csv_lines(ranking: Ranking, size: int, names: Names) -> Iterator[str]:
    ends = ["vertex", "partner"][:size]
    named = [f"{end}_name" for end in ends] if names else []
    yield csv_line(["rank", *ends, *named, "cut_off", "score", "folded", "lost"])
    for rank, (failure, folded) in enumerate(zip(ranking.failures, ranking.folded, strict=True), 1):
        own_names = [names.get(vertex, vertex) for vertex in failure.vertices] if names else []
        lost = listing(failure.lost, _MOST_LOST_IN_CELL, names=names)
        cells = [rank, *failure.vertices, *own_names, failure.cut_off, failure.score, folded, lost]
        yield csv_line(cells)


def _show_json(graph: Graph, ranking: Ranking, size: int, supply: list[Any]) -> None:
    entries = [
        {
            "vertices": failure.vertices,
            "cut_off": failure.cut_off,
            "score": failure.score,
            "folded": folded,
            "lost": failure.lost,
        }
        for failure, folded in zip(ranking.failures, ranking.folded, strict=True)
    ]
    result = {"n": graph.n, "m": graph.m, "size": size, "total": ranking.total, "failures": entries}
    if supply:
        result |= {"supply": supply, "unsupplied": ranking.unsupplied}
    labels = itertools.chain(supply, *(f.vertices + f.lost for f in ranking.failures))
    show_json(result | names_entry(graph.names(), labels) | table_entry(graph))


def _draw(graph: Graph, ranking: Ranking, arguments: Namespace, supply: list[Any]) -> None:
    from vc.cli.pictures.weak_points import MOST_BARS, WeakPoint, draw_weak_points

    worst = [
        WeakPoint(
            numbers_of(graph, failure.vertices),
            failure.cut_off,
            failure.score,
            functools.partial(numbers_of, graph, failure.lost),
        )
        for failure in ranking.failures[:MOST_BARS]
    ]
    scope = _what_is_counted(ranking, arguments.size)
    scope += ". The worst, with similar ones left out:" if any(ranking.folded) else ". The worst:"
    weights = arguments.weights and Path(arguments.weights).name
    sources = numbers_of(graph, supply)
    draw_weak_points(graph, worst, arguments.plot, scope=scope, weights=weights, sources=sources)


def run(arguments: Namespace) -> None:
    limit, size = whole_number("--limit", arguments.limit), arguments.size
    check_csv(arguments)
    graph, weight = load_weighted_input(arguments)
    sources = None
    if arguments.supply:
        sources = np.unique(find_vertices(graph, arguments.supply, arguments.core))
    supply = [] if sources is None else labels_of(graph, sources)
    ranking = rank_failures(graph, graph, size, weight, limit, not arguments.no_fold, sources)
    if arguments.json:
        _show_json(graph, ranking, size, supply)
    elif arguments.csv == "-":
        show_csv(_csv_lines(ranking, size, graph.names()))
    else:
        show(_as_text(graph, ranking, arguments, supply))
    if ranking.unsupplied:
        note(f"vertices that no source reaches even now are not counted: {ranking.unsupplied:,}")
    if unlisted := ranking.total - len(ranking.failures) - sum(ranking.folded):
        note(f"{unlisted:,} more rank below these; --limit N lists them")
    if size == 1 and not ranking.total:
        note("no single vertex cuts anything off; --size 2 ranks the pairs")
    if arguments.csv and arguments.csv != "-":
        write_text(arguments.csv, "".join(_csv_lines(ranking, size, graph.names())))
    if arguments.plot:
        _draw(graph, ranking, arguments, supply)
