"""All minimum cuts, and the vertices that lie in one, from the fan test with k = κ + 1.

A minimum cut either separates two of the κ + 1 founders, or blocks the fan of the first vertex that
joins T from beyond it. That vertex joins all the same.
"""

from collections.abc import Iterator

import numpy as np

from vc.algorithms.exact.bit_fan import new_bits
from vc.algorithms.exact.dense import dense_founders_are_parted
from vc.algorithms.exact.dominators import strong_cut_vertices
from vc.algorithms.exact.fan import Fan, clear_paths, grow_fan, reset_fan
from vc.algorithms.exact.fan_test import FanTest, new_fan_test, suits_bit_sets
from vc.algorithms.exact.founders import (
    NEITHER,
    Founders,
    check_founders,
    choose_founders,
    hub_of,
    list_pairs,
)
from vc.algorithms.exact.lattice import (
    Lattice,
    blocking_cuts,
    new_lattice,
    steps_room,
    trace_chains,
)
from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.exact.sweep import Sweep, grow_members, join, start_sweep
from vc.algorithms.network import Adjacency, Array, Network, degrees, neighbours
from vc.algorithms.separation import View, views
from vc.algorithms.traversal import cut_vertices
from vc.support import progress
from vc.support.jit import kernel


@kernel
def _let_in(fan: Fan, sweep: Sweep) -> None:
    """The source of a fan that fell short. The next is drawn at random, as no paths are left."""
    join(fan, sweep, fan.state[0].source)
    sweep.state[0].credit = 0


@kernel
def _choose_founders(network: Network, fan: Fan, founders: Array) -> None:
    choose_founders(network, fan, hub_of(network.forward), founders)


def _seeded_test(network: Network, k: int) -> FanTest:
    test = new_fan_test(network, k)
    _choose_founders(network, test.fan, test.founders.vertices)
    return test


@kernel
def _sweep(
    view: View, fan: Fan, sweep: Sweep, lattice: Lattice, no_steps: Array, stop: bool
) -> bool:
    """Mark the vertices of the cuts that block each short fan, or `stop` at one and say so."""
    while not grow_members(view.forward, view.backward, fan, sweep, len(lattice.front) + 1):
        if stop:
            return True
        trace_chains(view.forward, fan, lattice, no_steps)
        _let_in(fan, sweep)
    return False


def _short_fans_of_sweeps(
    network: Network, test: FanTest, lattice: Lattice, stop: bool
) -> Iterator[Adjacency]:
    fan, sweep, no_steps = test.fan, test.sweep, steps_room(lattice, 0)
    for view in views(network):
        start_sweep(fan, sweep, network.n, test.founders.vertices)
        while _sweep(view, fan, sweep, lattice, no_steps, stop):
            yield view.forward
            _let_in(fan, sweep)


@kernel
def _reset(fan: Fan, n: int) -> None:
    reset_fan(fan, n)


@kernel
def _have_fans(network: Network, fan: Fan, founders: Founders) -> bool:
    k = len(founders.vertices)
    list_pairs(network, fan, founders, k)
    return check_founders(network, fan, founders, k, k) == NEITHER


def _founders_are_linked(network: Network, test: FanTest) -> bool:
    n, arcs, k = network.n, len(network.forward.targets), len(test.founders.vertices)
    if suits_bit_sets(network, k):
        _reset(test.fan, n)  # as `list_pairs` does, for the fans that may follow
        return not dense_founders_are_parted(network, new_bits(n, arcs), test, k)
    return _have_fans(network, test.fan, test.founders)


def _short_fans(
    network: Network, test: FanTest, lattice: Lattice, stop: bool
) -> Iterator[Adjacency]:
    """The graph in which each fell short. Those of the sweeps come only with `stop`."""
    yield from _short_fans_of_sweeps(network, test, lattice, stop)
    fan, founders = test.fan, test.founders.vertices
    if _founders_are_linked(network, test):
        return
    for index, sink in enumerate(founders):
        around = neighbours(network.backward, sink)
        fan.is_member[around] = True
        for source in (founders if network.directed else founders[:index]).tolist():
            if source != sink and not fan.is_member[source]:
                clear_paths(fan)
                if grow_fan(network.forward, fan, source, len(founders)) < len(founders):
                    yield network.forward
        fan.is_member[around] = False


def _single_cuts(network: Network) -> Array:
    return np.flatnonzero((strong_cut_vertices if network.directed else cut_vertices)(network))


def _connectivity(network: Network) -> int:
    return len(minimum_separation(network)[0].cut)


def minimum_cuts(network: Network) -> Iterator[tuple[int, ...]]:
    """Yield each minimum cut once, with its vertices in order."""
    n, kappa = network.n, _connectivity(network)
    if kappa == 0:
        yield ()
    elif kappa == n - 1:
        yield from ((*range(left), *range(left + 1, n)) for left in range(n))
    elif kappa == 1:
        yield from zip(_single_cuts(network).tolist())
    else:
        test, lattice = _seeded_test(network, kappa + 1), new_lattice(n, kappa)
        seen = set()  # a cut with several parts blocks several fans
        for graph in _short_fans(network, test, lattice, stop=True):
            for vertices in blocking_cuts(graph, test.fan, lattice):
                if (cut := tuple(sorted(vertices))) not in seen:
                    seen.add(cut)
                    yield cut


def in_minimum_cuts(network: Network) -> Array:
    """The vertices that lie in some minimum cut."""
    n, kappa = network.n, _connectivity(network)
    if kappa in (0, n - 1):
        return np.arange(n if kappa else 0)
    if kappa == 1:
        return _single_cuts(network)
    lattice = new_lattice(n, kappa)
    for view in views(network):  # the neighbours of a vertex of degree κ are a cut
        lengths = degrees(view.forward)
        lattice.is_critical[view.forward.targets[np.repeat(lengths == kappa, lengths)]] = True
    if not lattice.is_critical.all():
        test, no_steps = _seeded_test(network, kappa + 1), steps_room(lattice, 0)
        with progress.task(lambda: f"{lattice.is_critical.sum():,} critical vertices so far"):
            for graph in _short_fans(network, test, lattice, stop=False):
                trace_chains(graph, test.fan, lattice, no_steps)
    return np.flatnonzero(lattice.is_critical)
