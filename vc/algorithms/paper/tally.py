"""Counting what the local searches touch."""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.algorithms.paper.split import SplitGraph
from vc.support.jit import inline

_TOTALS = np.dtype(
    [(name, "i8") for name in ("searches", "edges", "distinct_edges", "distinct_vertices")]
)


class Tally(NamedTuple):
    """Counts what searches touch. Given None in its place, the counting is compiled out."""

    totals: Array  # one row
    unscanned: Array  # per node, the slot from which this search has not scanned its arcs


def new_tally(split: SplitGraph) -> Tally:
    return Tally(np.zeros(1, _TOTALS), np.zeros(len(split.nodes), np.uint32))


@inline
def count_search(tally: Tally | None) -> None:
    if tally is not None:
        tally.totals[0].searches += 1


@inline
def count_node(tally: Tally | None, node: int, first_slot: int) -> None:
    if tally is not None:
        tally.totals[0].distinct_vertices += 1
        tally.unscanned[node] = first_slot


@inline
def count_arcs(tally: Tally | None, node: int, start: int, stop: int) -> None:
    if tally is not None:
        tally.totals[0].edges += stop - start
        # Lists are scanned from the front, which is also where reversed arcs go.
        tally.totals[0].distinct_edges += max(stop - tally.unscanned[node], 0)
        tally.unscanned[node] = max(stop, tally.unscanned[node])
