"""`vc pairs`: the number of disjoint paths between every two vertices."""

from argparse import Namespace
from collections.abc import Iterator
from typing import Any

import numpy as np

from vc.algorithms.network import Array
from vc.cli.inputs import find_vertices, load_input, table_entry
from vc.cli.output import (
    Names,
    aligned,
    check_csv,
    csv_line,
    graph_rows,
    listing,
    names_entry,
    show_json,
)
from vc.cli.terminal import show, show_csv
from vc.graph import labels_of
from vc.pairs import histogram_of, mean_of, pair_histogram, pairwise_connectivity
from vc.support.errors import InputError
from vc.support.files import replacing
from vc.support.words import in_columns

_MOST_SHOWN = 12
_MOST_IN_JSON = 5000
_MOST_LEVELS = 8


def _csv_lines(labels: list[Any], names: Names, counts: Array) -> Iterator[str]:
    yield csv_line(["vertex", *(["name"] if names else []), *labels])
    for label, row in zip(labels, counts, strict=True):
        name = [names.get(label, label)] if names else []
        yield f"{csv_line([label, *name])[:-1]},{','.join(map(str, row.tolist()))}\n"


def _table(labels: list[Any], names: Names, counts: Array) -> str:
    rows = [["", *(listing([label]) for label in labels)]]
    rows += [
        [listing([v], names=names), *map(str, row)] for v, row in zip(labels, counts, strict=True)
    ]
    return in_columns(rows)


def _summary(histogram: dict[int, int], average: float) -> dict[str, str]:
    rows = {"pairs": f"{sum(histogram.values())}", "average": f"{average:.6g}"}
    levels = [f"{count} with {level}" for level, count in histogram.items()]
    if levels:
        rows |= {
            "range": f"{min(histogram)} to {max(histogram)}",
            "paths": listing(levels, _MOST_LEVELS),
        }
    return rows


def run(arguments: Namespace) -> None:
    if arguments.average and (arguments.csv or arguments.plot):
        raise InputError("--average leaves out the table, which --csv and --plot need")
    check_csv(arguments)
    graph = load_input(arguments)
    chosen = find_vertices(graph, arguments.vertices or [], arguments.core) or list(range(graph.n))
    labels, names = labels_of(graph, chosen), graph.names()
    is_printed = not arguments.average and (arguments.json or len(labels) <= _MOST_SHOWN)
    if is_printed and len(labels) > _MOST_IN_JSON:
        problem = f"the table of {len(labels):,} vertices is too large for JSON"
        raise InputError(f"{problem}; add --average, or use --csv or --vertices")

    if is_printed or arguments.csv or arguments.plot:
        counts = pairwise_connectivity(graph, labels)
        ordered = histogram_of(map(np.bincount, counts))
    else:
        ordered = pair_histogram(graph, labels)
    histogram = {k: int(c) // (1 if graph.directed else 2) for k, c in enumerate(ordered) if c}
    if arguments.json:
        result = {
            "n": graph.n,
            "m": graph.m,
            "directed": graph.directed,
            "average": mean_of(ordered),
        }
        table = {"vertices": labels, "connectivity": counts.tolist()} if is_printed else {}
        named = names_entry(names, labels * is_printed)
        show_json(result | {"pairs": histogram} | table | named | table_entry(graph))
    elif arguments.csv == "-":
        show_csv(_csv_lines(labels, names, counts))
    else:
        show(aligned({**graph_rows(graph), **_summary(histogram, mean_of(ordered))}))
        if is_printed:
            show(_table(labels, names, counts))
    if arguments.csv and arguments.csv != "-":
        with (
            replacing(arguments.csv) as draft,
            open(draft, "w", encoding="utf-8", newline="") as file,
        ):
            file.writelines(_csv_lines(labels, names, counts))
    if arguments.plot:
        from vc.cli.pictures.pairs import draw_pairs

        draw_pairs(graph, labels, counts, arguments.plot)
