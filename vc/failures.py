"""The public ranking of the vertices, or pairs, whose loss cuts off the most."""

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.failures import pairs
from vc.algorithms.failures.branches import depth_first_forest, single_failures
from vc.algorithms.failures.folding import weak_places
from vc.algorithms.failures.layout import Layout, lay_out
from vc.algorithms.failures.ranking import highest, pair_failures, worst_pairs
from vc.algorithms.failures.supply import SPARE_BITS, supplied
from vc.algorithms.network import Array, Network
from vc.algorithms.units import TOTAL_BITS, Units, weights_in_units
from vc.graph import Graph, labels_of, network_of, vertex_called, vertex_set
from vc.io.objects import undirected_graph_from
from vc.io.weights import Weights, weights_for
from vc.support.errors import InputError, whole_number
from vc.support.memory import available_bytes

_FAILURE_BYTES = 1000
_FINE_UNIT = 1e-9  # rounding below this does not show
_LEAST_UNITS = 2**20  # of a score, for it to have six digits


@dataclass(frozen=True)
class Failure:
    """One vertex or two, and the survivors that they part from the heaviest part or the supply."""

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
    unsupplied: int = 0  # the vertices that no source reaches, even with no failure


def _cap_dominant(weights: Weights) -> None:
    """Lower a weight that exceeds all others together, which would leave no digits for those.

    Its part is the heaviest either way, and so is never cut off.
    """
    heaviest = int(weights.values.argmax())
    others = float(np.delete(weights.values, heaviest).sum())
    cap = 2 ** (math.frexp(others)[1] + 1)
    if weights.values[heaviest] > cap:
        weights.values[heaviest] = weights.given[heaviest] = cap


def _units(given: Any, graph: Graph, weight: Any, sources: Array | None) -> Units:
    if weight is None:
        return Units(None)
    never_lost = [] if sources is None else sources.tolist()
    weights = weights_for(given, graph, weight, never_lost)
    for source in never_lost:
        weights.values[source] = weights.given[source] = 0
    for vertex in np.flatnonzero(np.isinf(weights.values))[:1]:
        problem = "here a weight is what is lost with a vertex, so it must be finite"
        raise InputError(f"vertex {vertex_called(graph, vertex)} has an infinite weight; {problem}")
    if sources is not None:
        return weights_in_units(*weights, TOTAL_BITS - SPARE_BITS)
    units = weights_in_units(*weights)
    if units.is_rounded:
        _cap_dominant(weights)
        units = weights_in_units(*weights)
    return units


def _check_precise(failures: list[Failure], units: Units) -> None:
    """Refuse a list whose last scores are mostly rounding, because of some huge weights."""
    is_coarse = units.is_rounded and units.unit > _FINE_UNIT
    if is_coarse and failures and failures[-1].score < _LEAST_UNITS * units.unit:
        raise InputError(
            "the largest weights are too far above the others to be added to them; make them "
            "smaller, or if they mark where the network is fed, name those vertices as its supply"
        )


def _rank_singles(graph: Graph, network: Network, units: Units, limit: int | None) -> Ranking:
    singles = single_failures(depth_first_forest(network), units.counts)
    chosen = highest(singles.cut_off, limit, singles.vertices)

    @functools.cache  # one layout serves all, and none is made unless someone asks
    def places_and_positions() -> tuple[Array, Array]:
        places = lay_out(network, units.counts).places
        positions = np.empty(network.n, np.int32)
        positions[places["vertex"]] = np.arange(network.n)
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


def _rank_pairs(
    graph: Graph, network: Network, units: Units, limit: int | None, fold: bool
) -> Ranking:
    found = pair_failures(network, units.counts)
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
    given: Any,
    graph: Graph,
    size: int,
    weight: Any,
    limit: int | None,
    fold: bool = False,
    sources: Array | None = None,
) -> Ranking:
    """Rank the failures of `graph`, which is undirected and made from `given`. Not public."""
    network, units, unsupplied = network_of(graph), _units(given, graph, weight, sources), 0
    if sources is not None:
        network, counts, unsupplied = supplied(network, units.counts, sources)
        units = units._replace(counts=counts)
    if size == 1:
        ranking = _rank_singles(graph, network, units, limit)
    else:
        ranking = _rank_pairs(graph, network, units, limit, fold)
    _check_precise(ranking.failures, units)
    return ranking._replace(unsupplied=unsupplied)


def worst_failures(
    graph: Any,
    size: int = 1,
    weight: Any = None,
    limit: int | None = 20,
    *,
    directed: bool | None = None,
    supply: Any = None,
) -> list[Failure]:
    """Rank the single vertices, or with `size=2` the pairs, whose loss cuts off the most.

    The graph is undirected, and need not be connected. The ranking is exact, worst first, and holds
    only scores above 0. `limit=None` gives them all. `weight` maps each vertex to what is lost with
    it, or names an attribute. The time is that of a few traversals, and of the list's length.

    >>> worst = worst_failures([(1, 2), (2, 3), (3, 4), (4, 5)])[0]
    >>> worst.vertices, worst.cut_off
    ([3], 2)

    A failure cuts off all but the heaviest part that it leaves. If `supply` lists the vertices that
    feed the network, it cuts off those that lose their last path to one of these.

    >>> worst = worst_failures([(1, 2), (2, 3), (3, 4), (4, 5)], supply=[1])[0]
    >>> worst.vertices, worst.cut_off
    ([1], 4)
    """
    if whole_number("size", size, 1) > 2:
        raise InputError(f"size must be 1 or 2, not {size}")
    limit = None if limit is None else whole_number("limit", limit)
    given, graph = graph, undirected_graph_from(graph, directed, "rankings of failures")
    sources = None if supply is None else vertex_set(graph, "sources in supply", supply)
    return rank_failures(given, graph, size, weight, limit, sources=sources).failures
