"""The shortest disjoint paths by real lengths, to within the rounding of their own sum.

The flow needs whole numbers. A unit that fits the sum of all lengths can be far too coarse for the
paths, as when a closed road has the length 10³⁰. But no arc that is longer than the paths found
is of any use. So such arcs are capped, and the search is repeated with a unit that fits the paths.
"""

import itertools
import math
from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.exact.short_paths import Route, shortest_disjoint_paths
from vc.algorithms.network import Array, Network, neighbours
from vc.algorithms.units import Units, in_units, rounded_up

_FLOAT_BITS = 53
# For the paths' length. With their count known, the flow's sums stay below 32 times that.
_LENGTH_BITS = 57


class ArcLengths(NamedTuple):
    """The length of each forward arc."""

    values: Array
    units: Units


def _length_of(network: Network, values: Array, route: Route) -> float:
    graph = network.forward
    steps = itertools.pairwise(route.vertices)
    # A number of another type than the row's would have NumPy convert the whole row.
    arcs = [graph.offsets[u] + neighbours(graph, u).searchsorted(np.uint32(v)) for u, v in steps]
    own = in_units(values[arcs])
    assert own.counts is not None
    return float(int(own.counts.sum()) * own.unit)


def shortest_by_length(
    network: Network, s: int, t: int, lengths: ArcLengths, count: int | None
) -> list[tuple[Any, list[int]]]:
    """Find `count` paths, or as many as there are. Each comes after its length, shortest first."""
    units = lengths.units
    assert units.counts is not None
    routes = shortest_disjoint_paths(network, s, t, units.counts, count)
    if not units.is_rounded:
        totals = units.amounts(np.array([route.length for route in routes], np.int64))
        return [(total, route.vertices) for total, route in zip(totals, routes, strict=True)]

    while True:
        found = [(_length_of(network, lengths.values, route), route.vertices) for route in routes]
        total = math.fsum(length for length, _ in found)
        if total == 0 or units.unit * 2**_FLOAT_BITS <= total:
            return sorted(found, key=lambda route: (route[0], len(route[1])))
        capped = np.minimum(lengths.values, 2 * total)
        units = rounded_up(capped, math.frexp(total)[1] - _LENGTH_BITS)
        assert units.counts is not None
        routes = shortest_disjoint_paths(network, s, t, units.counts, len(routes))
