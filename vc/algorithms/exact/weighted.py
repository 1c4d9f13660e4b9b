"""The cheapest cut under vertex weights: between two sets, and of the whole graph.

The fan test carries over. With c the cost of the best cut so far, T starts as founders that weigh
at least c, so one of them survives any cheaper cut. A vertex joins T if it can send c into it.
"""

import math
from collections.abc import Callable, Iterator

import numpy as np

from vc.algorithms.exact.sweep import new_sweep
from vc.algorithms.exact.weighted_flow import (
    blocking_vertices,
    clear_flow,
    new_flow,
    shortfall,
)
from vc.algorithms.exact.weighted_sweep import grow_members, start_sweep
from vc.algorithms.network import Adjacency, Array, Network, degrees, neighbours, row_of
from vc.algorithms.separation import Separation, View, separation_around, views
from vc.algorithms.traversal import empty_cut, reachable
from vc.support import progress
from vc.support.jit import add_work, kernel

_NONE = -1
_BITS = 60  # of the cost to beat
_ROUNDING = 1e-13
_Solver = Callable[[Array, int], Separation | None]


def _in_whole_units(weights: Array, known: Separation | None, search: _Solver) -> Separation | None:
    """Improve on a known cut by a search that gets whole weights, and a cost to beat.

    The unit follows from the best cut so far, and weights are rounded down to it. So the search
    gives a lower bound, and is repeated with a finer unit if its cut is not close to that.
    """
    while True:
        finite = weights[np.isfinite(weights) if known is None else known.cut]
        if not (bound := math.fsum(finite) if known else 2 * float(finite.sum()) + 1):
            return known
        shift = _BITS - math.frexp(bound)[1]
        units = np.ldexp(np.minimum(weights, bound), shift).astype(np.int64)
        to_beat = int(math.ldexp(bound, shift))
        found = search(units, min(to_beat, int(units[known.cut].sum())) if known else to_beat)
        if found is None:
            return known
        known, cost = found, math.fsum(weights[found.cut])
        gap = cost - math.ldexp(int(units[found.cut].sum()), -shift)
        if bound <= 2 * cost or (gap <= _ROUNDING * cost and shift >= 0):
            return known


def _may_have_spares(weights: Array, cut: Array) -> bool:
    """A vertex that weighs less than a unit may be in a cut that does not need it."""
    return bool((weights[cut] <= _ROUNDING * weights[cut].sum()).any())


def _without_spares(
    network: Network, separation: Separation, far: Array, weights: Array
) -> Separation:
    """Drop the vertices from a cut that are not needed to keep `far` cut off."""
    cut = separation.cut
    if not _may_have_spares(weights, cut):
        return separation
    is_behind = np.zeros(network.n, bool)
    for vertex in far.tolist():
        if not is_behind[vertex]:
            is_behind[reachable(network.backward, vertex, cut)] = True
    is_needed = np.array([is_behind[neighbours(network.forward, v)].any() for v in cut], bool)
    is_behind[cut[is_needed]] = True
    return Separation(cut[is_needed], np.flatnonzero(~is_behind))


def cheapest_set_cut(
    network: Network, weights: Array, sources: Array, targets: Array
) -> Separation | None:
    """Find the cheapest cut between two sets that neither overlap nor touch, if one is finite."""
    weights = weights.copy()
    weights[targets] = math.inf

    def search(units: Array, cost: int) -> Separation | None:
        flow = new_flow(network.forward, units)
        flow.is_member[targets] = True
        is_short = shortfall(network.forward, flow, sources.astype(np.int64), cost, False)
        return blocking_vertices(flow) if is_short else None

    around = separation_around(network.forward, sources)
    best = _in_whole_units(
        weights, around if np.isfinite(weights[around.cut]).all() else None, search
    )
    return best and _without_spares(network, best, targets, weights)


@kernel
def _cheapest_row(graph: Adjacency, weights: Array, best: float) -> int:
    """The vertex whose neighbours are a cut below `best` and weigh least, or _NONE."""
    found, work = _NONE, 0
    for vertex in range(len(weights)):
        row, total = row_of(graph, vertex), 0.0
        for neighbour in row:
            total += weights[neighbour]
            if total >= best:
                break
        if total < best and len(row) < len(weights) - 1:
            found, best = vertex, total
        work = add_work(work, len(row))
    return found


class _Search:
    def __init__(self, network: Network, weights: Array, cost: int) -> None:
        self._network, self._weights = network, weights
        self._flow = new_flow(network.forward, weights)
        self.best: Separation | None = None
        self.cost = cost  # what a flow must reach

    def _weight_of(self, vertices: Array | list[int]) -> int:
        return sum(self._weights[vertices].tolist())

    def _offer(self, view: View, separation: Separation) -> None:
        cost = self._weight_of(separation.cut)
        if cost < self.cost and separation.has_far_side(self._network.n):
            self.best, self.cost = view.restore(separation), cost

    def _choose_founders(self) -> list[int]:
        """Choose heavy neighbours of a hub with many arcs among them, which leaves few pairs."""
        graph, weights = self._network.forward, self._weights
        if weights.max() >= self.cost:
            return [int(weights.argmax())]
        founders = [int(degrees(graph).argmax())]
        candidates, total = neighbours(graph, founders[0]), weights[founders[0]]
        links = np.zeros(self._network.n)
        while total < self.cost and len(candidates):
            links[neighbours(graph, founders[-1])] += 1
            best = (weights[candidates] * links[candidates] ** 2).argmax()
            founders.append(int(candidates[best]))
            candidates, total = np.delete(candidates, best), total + weights[founders[-1]]
        return founders

    def _sweep(self, view: View, founders: list[int], seed: int) -> None:
        n, flow = self._network.n, self._flow
        sweep, source = new_sweep(n, seed), np.empty(1, np.int64)
        start_sweep(flow, sweep, np.array(founders))
        with progress.task(lambda: f"{sweep.state['joined'][0]:,} of {n:,} vertices done"):
            while not grow_members(view.forward, view.backward, flow, sweep, self.cost, source):
                self._offer(view, blocking_vertices(flow))
        flow.is_member[:] = False

    def _checks_between(self, founders: list[int]) -> Iterator[tuple[View, int, Array | list[int]]]:
        """Pair by pair while earlier founders weigh less than the best cut, then all at once."""
        for count, founder in enumerate(founders):
            for view in views(self._network):
                if self._weight_of(founders[:count]) >= self.cost:
                    yield view, founder, founders[:count]
                    continue
                is_next = np.isin(founders[:count], neighbours(view.forward, founder))
                for sink in np.array(founders[:count], int)[~is_next]:
                    yield view, founder, neighbours(view.backward, sink)

    def run(self, seed: int) -> Separation | None:
        founders, flow = self._choose_founders(), self._flow
        for view in views(self._network):
            self._sweep(view, founders, seed)
        for view, source, members in self._checks_between(founders):
            flow.is_member[members] = True
            clear_flow(flow)
            if shortfall(view.forward, flow, np.array([source]), self.cost, True):
                self._offer(view, blocking_vertices(flow))
            flow.is_member[members] = False
        return self.best


def cheapest_cut(network: Network, weights: Array, seed: int = 0) -> Separation | None:
    """Find the cheapest cut, if one is finite. A complete graph keeps only its heaviest vertex."""
    if network.is_complete:
        kept = np.argsort(-weights, kind="stable")
        return None if np.isinf(weights[kept[1:]]).any() else Separation(kept[1:], kept[:1])
    best, cost = None, math.inf
    for view in views(network):
        if (vertex := _cheapest_row(view.forward, weights, cost)) != _NONE:
            row = neighbours(view.forward, vertex)
            best, cost = view.restore(Separation(row, np.array([vertex]))), weights[row].sum()
    best = _in_whole_units(
        weights, best, lambda units, cost: _Search(network, units, cost).run(seed)
    )
    if best is None or not _may_have_spares(weights, best.cut):
        return best
    far = best.flipped(network.n).side[:1]
    return empty_cut(network) or _without_spares(network, best, far, weights)
