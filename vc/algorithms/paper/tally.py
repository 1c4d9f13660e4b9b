"""Counting what the local searches touch."""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.algorithms.paper.split import SplitGraph
from vc.support.jit import inline, int64

_TOTALS = np.dtype(
    [(name, "i8") for name in ("searches", "edges", "distinct_edges", "distinct_vertices")]
)


class Tally(NamedTuple):
    """Counts what searches touch. Given None in its place, the counting is compiled out."""

    totals: Array  # one row
    unscanned: Array  # per node, how many arcs at the end of its list this search has not scanned
    from_source: Array  # per node, the last search that scanned an arc from its source to there


def new_tally(split: SplitGraph) -> Tally:
    nodes = len(split.nodes)
    return Tally(np.zeros(1, _TOTALS), np.zeros(nodes, np.uint32), np.full(nodes, -1))


@inline
def count_search(tally: Tally | None) -> None:
    if tally is not None:
        tally.totals[0].searches += 1


@inline
def count_node(tally: Tally | None, node: int, degree: int) -> None:
    if tally is not None:
        tally.totals[0].distinct_vertices += 1
        tally.unscanned[node] = degree


@inline
def count_arcs(
    tally: Tally | None, split: SplitGraph, node: int, depth: int, start: int, stop: int
) -> None:
    """Count a scan of arcs[start:stop], which leave a node at this depth of the search."""
    if tally is not None:
        totals = tally.totals[0]
        totals.edges += stop - start
        if depth == 0:  # the source's arcs change places as it loses some
            for head in split.arcs[start:stop]:
                totals.distinct_edges += tally.from_source[head] != totals.searches
                tally.from_source[head] = totals.searches
        else:  # other lists are scanned from the front, which is also where reversed arcs go
            left = int64(split.nodes[node].end) - stop
            totals.distinct_edges += max(tally.unscanned[node] - left, 0)
            tally.unscanned[node] = min(left, tally.unscanned[node])
