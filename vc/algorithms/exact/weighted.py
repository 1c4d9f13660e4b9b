"""The cheapest cut under vertex weights: between two sets, and of the whole graph.

The fan test carries over. With c the cost of the best cut so far, T starts as seeds that weigh at
least c, so one of them survives any cheaper cut. A vertex joins T if it can send c into it.
"""

import math
from collections.abc import Iterator

import numpy as np

from vc.algorithms.exact.weighted_flow import (
    blocking_vertices,
    clear_flow,
    new_flow,
    shortfall,
)
from vc.algorithms.exact.weighted_sweep import grow_members, new_sweep
from vc.algorithms.network import Adjacency, Array, Network, degrees, neighbours, row_of
from vc.algorithms.separation import Separation, View, views
from vc.algorithms.traversal import empty_cut, reachable
from vc.support import progress
from vc.support.jit import add_work, kernel

_NONE = -1
_ROUNDING = 1e-12  # of a sum of real weights


def _above_any_finite_cut(weights: Array) -> float:
    return 2 * float(weights[np.isfinite(weights)].sum()) + 1


def _without_spares(
    network: Network, separation: Separation, far: Array, weights: Array
) -> Separation:
    """A vertex of weight 0 may be in a cut that does not need it. `far` is to stay cut off."""
    cut = separation.cut
    if weights[cut].all():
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
    """None if no finite cut exists. The sets neither overlap nor touch."""
    weights = weights.copy()
    weights[targets] = math.inf
    flow = new_flow(network.forward, weights)
    flow.is_member[targets] = True
    too_much = _above_any_finite_cut(weights)
    if not shortfall(network.forward, flow, sources.astype(np.int64), too_much, False):
        return None
    return _without_spares(network, blocking_vertices(flow), targets, weights)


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
    def __init__(self, network: Network, weights: Array) -> None:
        self._network, self._weights = network, weights
        self._flow = new_flow(network.forward, weights)
        is_whole = bool((weights == np.floor(weights)).all())
        self._is_exact = is_whole and _above_any_finite_cut(weights) < 2**53
        self.best: Separation | None = None
        self.cost = _above_any_finite_cut(weights)  # what a flow must reach

    def _offer(self, view: View, separation: Separation) -> None:
        cost = math.fsum(self._weights[separation.cut])
        cost *= 1 if self._is_exact else 1 - _ROUNDING
        if cost < self.cost and separation.has_far_side(self._network.n):
            self.best, self.cost = view.restore(separation), cost

    def _choose_seeds(self) -> list[int]:
        """Heavy neighbours of a hub with many arcs among them, so that few pairs are left."""
        graph, weights = self._network.forward, self._weights
        if weights.max() >= self.cost:
            return [int(weights.argmax())]
        seeds = [int(degrees(graph).argmax())]
        candidates, total = neighbours(graph, seeds[0]), weights[seeds[0]]
        links = np.zeros(self._network.n)
        while total < self.cost and len(candidates):
            links[neighbours(graph, seeds[-1])] += 1
            best = (weights[candidates] * links[candidates] ** 2).argmax()
            seeds.append(int(candidates[best]))
            candidates, total = np.delete(candidates, best), total + weights[seeds[-1]]
        return seeds

    def _sweep(self, view: View, seeds: list[int], order: Array) -> None:
        n, flow = self._network.n, self._flow
        clear_flow(flow)
        sweep = new_sweep(view.forward, flow, seeds, order)
        state = sweep.state
        with progress.task(lambda: f"best cut {self.cost:g}; {state['joined'][0]:,} of {n:,} done"):
            while not grow_members(view.forward, view.backward, flow, sweep, self.cost):
                self._offer(view, blocking_vertices(flow))
        flow.is_member[:] = False

    def _checks_between(self, seeds: list[int]) -> Iterator[tuple[View, int, Array | list[int]]]:
        """Pair by pair while the earlier seeds weigh less than the best cut, then all at once."""
        for count, seed in enumerate(seeds):
            for view in views(self._network):
                if math.fsum(self._weights[seeds[:count]]) >= self.cost:
                    yield view, seed, seeds[:count]
                    continue
                is_next = np.isin(seeds[:count], neighbours(view.forward, seed))
                for sink in np.array(seeds[:count], int)[~is_next]:
                    yield view, seed, neighbours(view.backward, sink)

    def run(self, seed: int) -> None:
        for view in views(self._network):
            vertex = _cheapest_row(view.forward, self._weights, self.cost)
            if vertex != _NONE:
                self._offer(view, Separation(neighbours(view.forward, vertex), np.array([vertex])))
        seeds, flow = self._choose_seeds(), self._flow
        order = np.random.default_rng(seed).permutation(self._network.n)
        for view in views(self._network):
            self._sweep(view, seeds, order)
        for view, source, members in self._checks_between(seeds):
            flow.is_member[members] = True
            clear_flow(flow)
            if shortfall(view.forward, flow, np.array([source]), self.cost, True):
                self._offer(view, blocking_vertices(flow))
            flow.is_member[members] = False


def cheapest_cut(network: Network, weights: Array, seed: int = 0) -> Separation | None:
    """None if no finite cut exists. A complete graph keeps only its heaviest vertex."""
    if network.is_complete:
        kept = np.argsort(-weights, kind="stable")
        return None if np.isinf(weights[kept[1:]]).any() else Separation(kept[1:], kept[:1])
    search = _Search(network, weights)
    search.run(seed)
    if search.best is None or weights[search.best.cut].all():
        return search.best
    far = search.best.flipped(network.n).side[:1]
    return empty_cut(network) or _without_spares(network, search.best, far, weights)
