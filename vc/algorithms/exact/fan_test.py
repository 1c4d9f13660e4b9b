"""Even's fan test (SIAM J. Computing, 1975): find a cut smaller than k, or prove there is none.

Take at least k founders as the set T. Once the sweep has brought in every vertex, a small cut would
have to separate two founders. Those are checked last, when k has fallen furthest.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.exact.bit_fan import MOST_WORDS, WORDS_PER_ARC, words_per_set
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
    NO_LIMIT,
    Sweep,
    grow_members,
    is_sparse,
    lower_k,
    new_sweep,
    start_near_founders,
    start_sweep,
)
from vc.algorithms.network import Array, Network, arc_count, vertex_count
from vc.algorithms.separation import Separation
from vc.support.jit import inline, inline_source, kernel

# What a test on lists has left to the bit sets.
NOTHING, FOUNDERS, EVERYTHING = range(3)
_LEAST_DENSE_K = 25
_PATIENCE = 3  # times that a sweep on lists may read a dense graph's arcs
_FOUND = np.dtype([(name, "i8") for name in ("side", "end", "direction", "left")])


class FanTest(NamedTuple):
    fan: Fan
    sweep: Sweep
    founders: Founders
    listed: Array  # the side of the last cut found, and then the cut
    found: Array  # one row: where each of the two ends, which way the side is closed, what is left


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


@kernel
def suits_bit_sets(network: Network, k: int) -> bool:
    """Tell whether fans of k paths would cost far more on lists than filling bit sets does.

    Their cost grows with k³, and with the share of a mean row that k is.
    """
    n, arcs = vertex_count(network.forward), arc_count(network.forward)
    words = (1 + network.directed) * n * words_per_set(n)
    if k < _LEAST_DENSE_K or words > min(WORDS_PER_ARC * arcs, MOST_WORDS):
        return False
    return 4.0 * k * k * k * k * n > 1.0 * arcs * arcs


@inline
def note_cut(test: FanTest, direction: int) -> int:
    """Note the cut that blocked the last fan, and give its size."""
    found = test.found[0]
    found.side, found.end = list_side_and_cut(test.fan, test.listed)
    found.direction = direction
    return found.end - found.side


def last_cut(test: FanTest, n: int) -> Separation:
    side, end, direction, _ = test.found.item()
    separation = Separation(test.listed[side:end], test.listed[:side])
    return separation.flipped(n) if direction == BACKWARD else separation


@kernel
def least_cut_below(network: Network, test: FanTest, k: int, floor: int, is_patient: bool) -> int:
    """The size of a minimum cut, or k if that is less. All degrees are at least k.

    Any cut of at most `floor` vertices will do. While k makes the graph dense, the founders are
    `left` to the bit sets; and so is all of a costly sweep, unless the test `is_patient`.
    """
    fan, sweep, n = test.fan, test.sweep, vertex_count(network.forward)
    founders = test.founders.vertices[:k]
    choose_founders(network, fan, hub_of(network.forward), founders)
    test.found[0].left = NOTHING
    for direction in range(1 + network.directed):
        forward, backward = rows_for(network, direction)
        start_sweep(fan, sweep, n, founders)
        if not is_patient and suits_bit_sets(network, k):
            sweep.state[0].most_work = fan.state[0].work + _PATIENCE * arc_count(forward)
        if network.directed and is_sparse(forward, k):
            start_near_founders(sweep, k)
        while not grow_members(forward, backward, fan, sweep, k):
            k = note_cut(test, direction)
            if k <= floor:
                return k
            lower_k(fan, sweep, n, k)
            if not suits_bit_sets(network, k):
                sweep.state[0].most_work = NO_LIMIT
        if sweep.state[0].outside:
            test.found[0].left = EVERYTHING
            return k
    if suits_bit_sets(network, k):
        test.found[0].left = FOUNDERS
        return k
    list_pairs(network, fan, test.founders, k)
    while k > floor:
        direction = check_founders(network, fan, test.founders, len(founders), k)
        if direction == NEITHER:
            break
        k = note_cut(test, direction)
    return k
