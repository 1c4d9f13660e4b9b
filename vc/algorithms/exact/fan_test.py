"""Even's fan test (SIAM J. Computing, 1975): find a cut smaller than k, or prove there is none.

Take at least k founders as the set T. Once the sweep has brought in every vertex, a small cut would
have to separate two founders. Those are checked last, when k has fallen furthest.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.exact.fan import Fan, list_side_and_cut, new_fan
from vc.algorithms.exact.founders import (
    BACKWARD,
    NEITHER,
    Founders,
    check_founders,
    choose_founders,
    hub_of,
    list_pairs,
    new_founders,
    rows_for,
)
from vc.algorithms.exact.sweep import (
    Sweep,
    grow_members,
    is_sparse,
    lower_k,
    new_sweep,
    start_near_founders,
    start_sweep,
)
from vc.algorithms.network import Array, Network, vertex_count
from vc.algorithms.separation import Separation
from vc.support.jit import inline, inline_source, kernel

_FOUND = np.dtype([(name, "i8") for name in ("side", "end", "direction")])


class FanTest(NamedTuple):
    fan: Fan
    sweep: Sweep
    founders: Founders
    listed: Array  # the side of the last cut found, and then the cut
    found: Array  # one row: where each of the two ends, and which way the side is closed


def new_fan_test(network: Network, most_founders: int, seed: int = 0) -> FanTest:
    """Room for this network, or any part of it."""
    n = network.n
    founders = new_founders(n, most_founders)
    listed, found = np.empty(n + 1, np.int64), np.zeros(1, _FOUND)
    sweep = new_sweep(n, seed)
    sweep.state["is_symmetric"] = not network.directed
    return FanTest(new_fan(n), sweep, founders, listed, found)


def share_neighbours(n: int, least_degree: int, k: int) -> bool:
    """Whether any two vertices that are not adjacent must have k common neighbours."""
    return 2 * least_degree >= n + k - 2


must_share = inline_source(share_neighbours)  # the same, for kernels


@inline
def note_cut(test: FanTest, direction: int) -> int:
    """After a fan fell short. Gives the size of the cut that blocked it."""
    found = test.found[0]
    found.side, found.end = list_side_and_cut(test.fan, test.listed)
    found.direction = direction
    return found.end - found.side


def last_cut(test: FanTest, n: int) -> Separation:
    side, end, direction = test.found.item()
    separation = Separation(test.listed[side:end], test.listed[:side])
    return separation.flipped(n) if direction == BACKWARD else separation


@kernel
def least_cut_below(network: Network, test: FanTest, k: int, floor: int, only_sweep: bool) -> int:
    """The size of a minimum cut, or k if that is less. All degrees are at least k.

    Any cut of at most `floor` vertices will do. `only_sweep` leaves out the cuts between founders.
    """
    fan, sweep, n = test.fan, test.sweep, vertex_count(network.forward)
    founders = test.founders.vertices[:k]
    choose_founders(network, fan, hub_of(network.forward), founders)
    for direction in range(1 + network.directed):
        forward, backward = rows_for(network, direction)
        start_sweep(fan, sweep, n, founders)
        if network.directed and is_sparse(forward, k):
            start_near_founders(sweep, k)
        while not grow_members(forward, backward, fan, sweep, k):
            k = note_cut(test, direction)
            if k <= floor:
                return k
            lower_k(fan, sweep, n, k)
    if only_sweep:
        return k
    list_pairs(network, fan, test.founders, k)
    while k > floor:
        direction = check_founders(network, fan, test.founders, len(founders), k)
        if direction == NEITHER:
            break
        k = note_cut(test, direction)
    return k
