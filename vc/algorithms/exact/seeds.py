"""The seeds of Even's test: choosing them, and looking for a small cut between two of them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from vc.algorithms.exact.fan import (
    STEP,
    Fan,
    cheap_fan_work,
    clear_paths,
    grow_fan,
    reverse_paths,
    take_cut,
)
from vc.algorithms.network import Adjacency, Array, Network, degrees, neighbours, row_holds, row_of
from vc.algorithms.separation import Separation, View, views
from vc.support.jit import add_work, int64, kernel

_CHOSEN = -(2**31)  # counting on from here stays negative


@kernel
def _choose_greedily(graph: Adjacency, hub: int, links: Array, seeds: Array) -> None:
    chosen, work = hub, 0
    for index in range(len(seeds)):
        seeds[index] = chosen
        links[chosen] = _CHOSEN
        for neighbour in row_of(graph, chosen):
            links[neighbour] += 1
        best = -1
        for candidate in row_of(graph, hub):
            score = (int64(links[candidate]) << 32) + len(row_of(graph, candidate))
            if score > best:
                best, chosen = score, candidate
        work = add_work(work, len(row_of(graph, hub)))


def choose_seeds(network: Network, k: int) -> Array:
    """A hub and neighbours of it with many arcs among them, so that few pairs are left to check."""
    seeds, hub = np.empty(k, np.uint32), int(degrees(network.forward).argmax())
    _choose_greedily(network.forward, hub, np.zeros(network.n, np.int32), seeds)
    seeds.flags.writeable = False
    return seeds


@kernel
def _all_have_fans(graph: Adjacency, fan: Fan, members: Array, sources: Array, k: int) -> bool:
    """Whether each source has a fan of k paths to T, which starts as `members` and ends empty.

    Paths that were hard to find are kept for the next source. A source whose paths were easy joins
    T instead.
    """
    for member in members:
        fan.is_member[member] = True
    linked = True
    for x in sources:
        before = fan.state[0].work
        adopting = fan.state[0].touched > 0
        linked = grow_fan(graph, fan, int64(x), k) == k
        if not linked:
            break
        if not adopting and fan.state[0].work - before < cheap_fan_work(graph, x, k):
            clear_paths(fan)
            fan.is_member[x] = True
    for vertices in (members, sources):
        for vertex in vertices:
            fan.is_member[vertex] = False
    return linked


def _cut_below(k: int, view: View, fan: Fan, members: Array, sources: Array) -> Separation | None:
    """What blocks the first source that has no fan of k paths to `members`."""
    sources.flags.writeable = False  # like `members`, so that one compiled version serves
    return None if _all_have_fans(view.forward, fan, members, sources, k) else take_cut(fan, view)


@kernel
def _mark_missing_arcs(backward: Adjacency, seeds: Array, missing: Array) -> None:
    work = 0
    for sink in range(len(seeds)):
        row = row_of(backward, seeds[sink])
        for source in range(len(seeds)):
            missing[sink, source] = source != sink and not row_holds(row, seeds[source])
        work = add_work(work, len(seeds))


class _Direction(NamedTuple):
    """The pairs of seeds that are still to check, as one view has them."""

    view: View
    sources_of: Array  # row i marks the seeds whose paths to seed i are unchecked


def _direction(view: View, seeds: Array) -> _Direction:
    missing = np.empty((len(seeds), len(seeds)), bool)
    _mark_missing_arcs(view.backward, seeds, missing)
    return _Direction(view, missing)


def _cuts_between_pairs(network: Network, fan: Fan, seeds: Array) -> Iterator[Separation]:
    """Check the pairs among the first k seeds. k starts as their number, and falls to each cut.

    One sink is checked at a time. Its last source is the next sink, in the opposite direction, so
    that the paths between the two can be turned round and adopted.
    """
    directions = [_direction(view, seeds) for view in views(network)]
    ahead, opposite = directions[0], directions[-1]  # the same, unless directed
    steps, k = np.empty(network.n, STEP), len(seeds)
    sink: int | None = None
    while (unchecked := ahead.sources_of[:k, :k].sum(axis=1)).any():
        if sink is None or sink >= k or not unchecked[sink]:
            sink = int(unchecked.argmax())
            clear_paths(fan)
        # The source with the most pairs left goes last, as it makes the best next sink.
        sources = np.flatnonzero(ahead.sources_of[sink, :k])
        sources = sources[np.argsort(opposite.sources_of[sources].sum(axis=1), kind="stable")]
        around_sink = neighbours(ahead.view.backward, seeds[sink])
        while found := _cut_below(k, ahead.view, fan, around_sink, seeds[sources]):
            yield found
            k = len(found.cut)
        ahead.sources_of[sink] = opposite.sources_of[:, sink] = False
        reverse_paths(ahead.view.forward, fan, steps)
        ahead, opposite, sink = opposite, ahead, int(sources[-1])


def cuts_between_seeds(network: Network, fan: Fan, seeds: Array, k: int) -> Iterator[Separation]:
    """Ever smaller cuts below k: pair by pair among the first k seeds, then by fans to those."""
    fan.is_member[:], fan.links[:] = False, 0
    for between_pair in _cuts_between_pairs(network, fan, seeds[:k]):
        yield between_pair
        k = len(between_pair.cut)
    for view in views(network) if k < len(seeds) else ():
        clear_paths(fan)
        while found := _cut_below(k, view, fan, seeds[:k], seeds[k:]):
            yield found
            k = len(found.cut)
