"""The public ranking of the vertices, or pairs, whose loss cuts off the most."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.failures import pairs
from vc.algorithms.failures.branches import depth_first_forest, single_failures
from vc.algorithms.failures.folding import weak_places
from vc.algorithms.failures.layout import Layout, lay_out
from vc.algorithms.failures.ranking import highest, pair_failures, worst_pairs
from vc.algorithms.network import Array
from vc.algorithms.units import Units, weights_in_units
from vc.graph import Graph, labels_of, network_of, vertex_called
from vc.io.objects import graph_from
from vc.io.weights import weights_for
from vc.support.errors import InputError, whole_number
from vc.support.memory import available_bytes

_FAILURE_BYTES = 1000


@dataclass(frozen=True)
class Failure:
    """One vertex or two, and what survives of their component outside its heaviest part."""

    vertices: list[Any]
    cut_off: Any
    """The count of those survivors, or the sum of their weights."""
    score: Any
    """What it is ranked by: `cut_off`, for a pair less what each of the two cuts off alone."""
    _find_lost: Callable[[], list[Any]] = field(repr=False, compare=False)

    @functools.cached_property
    def lost(self) -> list[Any]:
        """The vertices that it cuts off."""
        return self._find_lost()

    def __reduce__(self) -> tuple[Any, ...]:
        """Leave the graph behind."""
        return Failure, (self.vertices, self.cut_off, self.score, self.lost.copy)


class Ranking(NamedTuple):
    """The worst failures, with what the command says of the others. Not public."""

    failures: list[Failure]
    total: int  # all with a score, listed or not
    folded: list[int]  # how many are folded under each


def _units(given: Any, graph: Graph, weight: Any) -> Units:
    if weight is None:
        return Units(None)
    weights = weights_for(given, graph, weight)
    for vertex in np.flatnonzero(np.isinf(weights.values))[:1]:
        problem = "here a weight is what is lost with a vertex, so it must be finite"
        raise InputError(f"vertex {vertex_called(graph, vertex)} has an infinite weight; {problem}")
    return weights_in_units(*weights)


def _rank_singles(graph: Graph, units: Units, limit: int | None) -> Ranking:
    network = network_of(graph)
    singles = single_failures(depth_first_forest(network), units.counts)
    chosen = highest(singles.cut_off, limit, singles.vertices)

    @functools.cache  # one layout serves all, and none is made unless someone asks
    def places_and_positions() -> tuple[Array, Array]:
        places = lay_out(network, units.counts).places
        positions = np.empty(graph.n, np.int32)
        positions[places["vertex"]] = np.arange(graph.n)
        return places, positions

    def find_lost(vertex: int) -> list[Any]:
        places, positions = places_and_positions()
        position = positions[vertex]
        lost = places["vertex"][position + 1 : places["span_end"][position]]
        return labels_of(graph, np.sort(lost))

    vertices, amounts = singles.vertices[chosen], units.amounts(singles.cut_off[chosen])
    failures = [
        Failure([label], amount, amount, functools.partial(find_lost, vertex))
        for vertex, label, amount in zip(
            vertices.tolist(), labels_of(graph, vertices), amounts, strict=True
        )
    ]
    return Ranking(failures, int(np.count_nonzero(singles.cut_off)), [0] * len(failures))


def _labelled_pairs(graph: Graph, units: Units, layout: Layout, chosen: Array) -> list[Failure]:
    def find_lost(index: int) -> list[Any]:
        return labels_of(graph, np.sort(pairs.lost_vertices(layout, chosen[index : index + 1])))

    ends = layout.places["vertex"][np.column_stack([chosen["first"], chosen["second"]])]
    rows = zip(
        labels_of(graph, np.sort(ends)),
        units.amounts(pairs.cut_off(layout, chosen)),
        units.amounts(pairs.scores(layout, chosen)),
        strict=True,
    )
    return [Failure(*row, functools.partial(find_lost, index)) for index, row in enumerate(rows)]


def _rank_pairs(graph: Graph, units: Units, limit: int | None, fold: bool) -> Ranking:
    found = pair_failures(network_of(graph), units.counts)
    total = found.total
    count = total if limit is None else min(limit, total)
    if fold:
        chosen, folded = weak_places(found, count)
    elif count * _FAILURE_BYTES > available_bytes():
        raise InputError(f"a list of {count:,} pairs would not fit in memory; give a lower limit")
    else:
        chosen, folded = worst_pairs(found, count), np.zeros(count, int)
    return Ranking(_labelled_pairs(graph, units, found.layout, chosen), total, folded.tolist())


def rank_failures(
    given: Any, graph: Graph, size: int, weight: Any, limit: int | None, fold: bool = False
) -> Ranking:
    """Rank the failures of `graph`, which is undirected and made from `given`. Not public."""
    units = _units(given, graph, weight)
    if size == 1:
        return _rank_singles(graph, units, limit)
    return _rank_pairs(graph, units, limit, fold)


def worst_failures(
    graph: Any,
    size: int = 1,
    weight: Any = None,
    limit: int | None = 20,
    *,
    directed: bool | None = None,
) -> list[Failure]:
    """Rank the single vertices, or with `size=2` the pairs, whose loss cuts off the most.

    The graph is undirected, and need not be connected. The ranking is exact, worst first, and holds
    only scores above 0. `limit=None` gives them all. `weight` maps each vertex to what is lost with
    it, or names an attribute. The time is that of a few traversals, and of the list's length.

    >>> worst = worst_failures([(1, 2), (2, 3), (3, 4), (4, 5)])[0]
    >>> worst.vertices, worst.cut_off
    ([3], 2)
    """
    if whole_number("size", size, 1) > 2:
        raise InputError(f"size must be 1 or 2, not {size}")
    limit = None if limit is None else whole_number("limit", limit)
    given, graph = graph, graph_from(graph, directed)
    if graph.directed:
        raise InputError("failures are ranked in undirected graphs; directed=False makes one")
    return rank_failures(given, graph, size, weight, limit).failures
