"""The paper's four local searches for a small cut near one node (its Section 4).

All four are Algorithm 1, `local_cut`. They differ only in when its depth-first search stops and
which node y it picks.
"""

import numpy as np

from vc.algorithms.network import Array
from vc.algorithms.paper.depth_first import (
    ENDED_NORMALLY,
    Round,
    Stop,
    search_counting_degrees,
    search_counting_edges,
)
from vc.algorithms.paper.draws import Draws, draw_tail
from vc.algorithms.paper.split import (
    SplitGraph,
    next_path,
    next_stamp,
    reserve_stamps,
    restore,
    reverse_path,
)
from vc.algorithms.paper.tally import Tally, count_search
from vc.algorithms.random import random_below
from vc.support.jit import add_work, inline, int64, kernel

LOCAL1, LOCAL1_PLUS, LOCAL2, LOCAL2_PLUS = range(4)
LEVEL = np.dtype([("nu", "i8"), ("samples", "i8")])


@inline
def _local1(
    split: SplitGraph, turn: Round, budget: int, random: Array, tally: Tally | None
) -> tuple[int, int]:
    """Stop at the τ-th scanned arc, for τ from [1, budget]. The last round uses it all."""
    tau = budget if turn.is_whole else 1 + random_below(random, budget)
    return search_counting_edges(split, turn, Stop(tau, limit=tau, only_new=False), tally)


@inline
def _local1_plus(
    split: SplitGraph, turn: Round, budget: int, random: Array, tally: Tally | None
) -> tuple[int, int]:
    """Search as Local1 does, but stop once the visited nodes have volume τ."""
    tau = budget if turn.is_whole else 1 + random_below(random, budget)
    return search_counting_degrees(split, turn, Stop(tau, limit=tau, only_new=False), tally)


@inline
def _local2(
    split: SplitGraph, turn: Round, budget: int, random: Array, tally: Tally | None
) -> tuple[int, int]:
    """Scan `budget` new arcs, and pick the tail of a random one."""
    tau = 1 + random_below(random, budget)
    return search_counting_edges(split, turn, Stop(tau, limit=budget, only_new=True), tally)


@inline
def _local2_plus(
    split: SplitGraph, turn: Round, budget: int, random: Array, tally: Tally | None
) -> tuple[int, int]:
    """Search as Local2 does, but use up the remaining capacities c(v) of the visited nodes."""
    tau = 1 + random_below(random, budget)
    return search_counting_degrees(split, turn, Stop(tau, limit=budget, only_new=True), tally)


@kernel
def local_cut(
    split: SplitGraph,
    variant: int,
    x: int,
    nu: int,
    k: int,
    random: Array,
    charge_source: bool,
    draw_last: bool,
    tally: Tally | None,
) -> int:
    """Algorithm 1 from node x, with `nu` in the place of the paper's 8ν.

    Returns 0 for ⊥. Otherwise fewer than k arcs leave the nodes of the last round, which it counts.
    With `draw_last`, that round draws τ like the others. With `charge_source`, the degree of x is
    taken off `nu` in place of counting its arcs, and a search with nothing left is ⊥.
    """
    if charge_source:
        nu -= split.nodes[x].end - int64(split.nodes[x].first)
        if nu <= 0:
            return 0
    first_stamp = reserve_stamps(split, k)
    reached = 0
    for index in range(k):
        is_whole = index == k - 1 and not draw_last
        stack = next_path(split) if variant <= LOCAL1_PLUS else split.stack
        turn = Round(x, stack, next_stamp(split), first_stamp, is_whole, charge_source)
        if variant == LOCAL1:
            y, size = _local1(split, turn, nu * k, random, tally)
        elif variant == LOCAL1_PLUS:
            y, size = _local1_plus(split, turn, nu * k, random, tally)
        elif variant == LOCAL2:
            y, size = _local2(split, turn, nu, random, tally)
        else:
            y, size = _local2_plus(split, turn, nu, random, tally)
        if y == ENDED_NORMALLY:
            reached = size
            break
        if index < k - 1:
            reverse_path(split, y)
        split.state[0].work = add_work(split.state[0].work, size)
    restore(split)
    return reached


@kernel
def sample_local_cuts(
    split: SplitGraph,
    draws: Draws,
    k: int,
    levels: Array,
    variant: int,
    charge_source: bool,
    draw_last: bool,
    tally: Tally | None,
) -> int:
    """Search from the tails of random arcs, until a search ends normally.

    Each level has a `nu`, and counts down its `samples`. Returns the last result of `local_cut`.
    """
    for level in levels:
        while level.samples:
            level.samples -= 1
            x = 2 * draw_tail(draws) + 1
            count_search(tally)
            reached = local_cut(
                split, variant, x, level.nu, k, draws.random, charge_source, draw_last, tally
            )
            if reached:
                return reached
    return 0
