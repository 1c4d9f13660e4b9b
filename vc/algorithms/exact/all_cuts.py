"""All minimum cuts, and the vertices that lie in one, from the fan test with k = κ + 1.

A minimum cut either separates two of the κ + 1 seeds, or blocks the fan of the first vertex that
joins T from beyond it. That vertex joins all the same.
"""

from collections.abc import Iterator

import numpy as np

from vc.algorithms.exact.dominators import strong_cut_vertices
from vc.algorithms.exact.fan import Fan, clear_paths, grow_fan
from vc.algorithms.exact.fan_test import FanTest, new_fan_test
from vc.algorithms.exact.lattice import (
    Lattice,
    blocking_cuts,
    new_lattice,
    steps_room,
    trace_chains,
)
from vc.algorithms.exact.seeds import NEITHER, check_seeds, choose_seeds, hub_of, list_pairs
from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.exact.sweep import Sweep, grow_members, join, start_sweep
from vc.algorithms.network import Adjacency, Array, Network, degrees, neighbours
from vc.algorithms.separation import views
from vc.algorithms.traversal import cut_vertices
from vc.support import progress
from vc.support.jit import kernel


@kernel
def _let_in(fan: Fan, sweep: Sweep) -> None:
    """The source of a fan that fell short. The next is drawn at random, as no paths are left."""
    join(fan, sweep, fan.state[0].source)
    sweep.state[0].credit = 0


def _seeded_test(network: Network, k: int) -> FanTest:
    test = new_fan_test(network, k)
    choose_seeds(network.forward, test.fan, hub_of(network.forward), test.seeds.vertices)
    return test


def _short_fans_of_sweeps(network: Network, test: FanTest) -> Iterator[Adjacency]:
    fan, sweep, seeds = test.fan, test.sweep, test.seeds.vertices
    for view in views(network):
        start_sweep(fan, sweep, network.n, seeds)
        while not grow_members(view.forward, view.backward, fan, sweep, len(seeds)):
            yield view.forward
            _let_in(fan, sweep)


def _short_fans_of_seeds(network: Network, test: FanTest) -> Iterator[Adjacency]:
    fan, seeds = test.fan, test.seeds.vertices
    list_pairs(network, fan, test.seeds, len(seeds))
    if check_seeds(network, fan, test.seeds, len(seeds), len(seeds)) == NEITHER:
        return
    for index, sink in enumerate(seeds):
        around = neighbours(network.backward, sink)
        fan.is_member[around] = True
        for source in (seeds if network.directed else seeds[:index]).tolist():
            if source != sink and not fan.is_member[source]:
                clear_paths(fan)
                if grow_fan(network.forward, fan, source, len(seeds)) < len(seeds):
                    yield network.forward
        fan.is_member[around] = False


def _single_cuts(network: Network) -> Array:
    return np.flatnonzero((strong_cut_vertices if network.directed else cut_vertices)(network))


def _connectivity(network: Network) -> int:
    return len(minimum_separation(network)[0].cut)


def minimum_cuts(network: Network) -> Iterator[tuple[int, ...]]:
    """Each once, with its vertices in order."""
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
        for short_fans in (_short_fans_of_sweeps, _short_fans_of_seeds):
            for graph in short_fans(network, test):
                for vertices in blocking_cuts(graph, test.fan, lattice):
                    if (cut := tuple(sorted(vertices))) not in seen:
                        seen.add(cut)
                        yield cut


@kernel
def _mark_in_sweep(
    forward: Adjacency,
    backward: Adjacency,
    fan: Fan,
    sweep: Sweep,
    lattice: Lattice,
    no_steps: Array,
) -> None:
    while not grow_members(forward, backward, fan, sweep, len(lattice.front) + 1):
        trace_chains(forward, fan, lattice, no_steps)
        _let_in(fan, sweep)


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
        fan, sweep = test.fan, test.sweep
        with progress.task(lambda: f"{lattice.is_critical.sum():,} critical vertices so far"):
            for view in views(network):
                start_sweep(fan, sweep, n, test.seeds.vertices)
                _mark_in_sweep(view.forward, view.backward, fan, sweep, lattice, no_steps)
            for graph in _short_fans_of_seeds(network, test):
                trace_chains(graph, fan, lattice, no_steps)
    return np.flatnonzero(lattice.is_critical)
