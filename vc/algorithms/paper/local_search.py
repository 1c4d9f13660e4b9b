"""The paper's four local searches for a small cut near one node (its Section 4).

All four are Algorithm 1, `local_cut`. They differ only in when its depth-first search stops and
which node y it picks.
"""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.algorithms.paper.split import (
    SplitGraph,
    record_visit,
    reserve_stamps,
    restore,
    reverse_path,
)
from vc.algorithms.random import random_below
from vc.support.jit import add_work, inline, int64, kernel, uint32, uint64

LOCAL1, LOCAL1_PLUS, LOCAL2, LOCAL2_PLUS = range(4)
ENDED_NORMALLY = -1

_TOTALS = np.dtype(
    [(name, "i8") for name in ("searches", "edges", "distinct_edges", "distinct_vertices")]
)


class Tally(NamedTuple):
    """Counts what searches touch. Given None in its place, the counting is compiled out."""

    totals: Array  # one row
    unscanned: Array  # per node, the slot from which this search has not scanned its arcs


def new_tally(split: SplitGraph) -> Tally:
    return Tally(np.zeros(1, _TOTALS), np.zeros(len(split.nodes), np.uint32))


class Round(NamedTuple):
    """One of the k rounds of a local search."""

    x: int
    stamp: int
    first_stamp: int  # a node with an older stamp is new to the whole search
    is_last: bool


@inline
def _count_node(tally: Tally | None, node: int, first_slot: int) -> None:
    if tally is not None:
        tally.totals[0].distinct_vertices += 1
        tally.unscanned[node] = first_slot


@inline
def _count_arcs(tally: Tally | None, node: int, start: int, stop: int) -> None:
    if tally is not None:
        tally.totals[0].edges += stop - start
        # Lists are scanned from the front, which is also where reversed arcs go.
        tally.totals[0].distinct_edges += max(stop - tally.unscanned[node], 0)
        tally.unscanned[node] = max(stop, tally.unscanned[node])


@inline
def _first_unvisited(split: SplitGraph, slot: int, end: int, stamp: int) -> int:
    """The first slot from `slot` on whose head is unvisited, or `end`."""
    nodes, arcs = split.nodes, split.arcs
    while slot < end and nodes[arcs[uint64(slot)]].stamp == stamp:
        slot += 1
    return slot


@inline
def _grow_tree(
    split: SplitGraph,
    turn: Round,
    tau: int,
    limit: int,
    count_degrees: bool,
    count_once: bool,
    tally: Tally | None,
) -> tuple[int, int]:
    """Search depth first from x until `limit` arcs are counted; y is the tail of the tau-th.

    With `count_degrees`, a node's arcs count as soon as the node is visited, not as they are
    scanned. With `count_once`, arcs counted in earlier rounds do not count again.
    Returns y's position in the tree, or ENDED_NORMALLY, and the size of the tree.
    """
    nodes, arcs, tree = split.nodes, split.arcs, split.tree
    counted, size, y = 0, 0, 0
    node, position, slot = uint32(turn.x), 0, 0
    while True:
        # Visit `node`, which the arc in `slot` reached from the tree's `position`.
        record_visit(split, size, node, position, slot)
        position = size
        size += 1
        row = nodes[node]
        slot, end = int64(row.first), int64(row.end)
        if row.stamp < turn.first_stamp:
            _count_node(tally, node, slot)
        if count_once:
            row.uncounted = end - slot if row.stamp < turn.first_stamp else row.uncounted
        row.stamp = turn.stamp
        if count_degrees:
            y = position if counted < tau else y
            counted += int64(row.uncounted) if count_once else end - slot
            if count_once:
                row.uncounted = max(counted - limit, 0)
            if counted >= limit:
                return (y if count_once else position), size

        # Scan on to the next unvisited node, backing up the tree where a list runs out.
        while True:
            found = _first_unvisited(split, slot, end, turn.stamp)
            scanned_to = min(found + 1, end)
            if not count_degrees:
                first_new = end - row.uncounted if count_once else slot
                new = min(max(scanned_to - first_new, 0), limit - counted)
                y = position if counted < tau else y
                counted += new
                if count_once:
                    row.uncounted -= new
                if counted == limit:
                    _count_arcs(tally, node, slot, first_new + new)
                    return (y if count_once else position), size
            _count_arcs(tally, node, slot, scanned_to)
            if found < end:
                node, slot = arcs[uint64(found)], found
                break
            if position == 0:
                return ENDED_NORMALLY, size
            visit = tree[uint64(position)]
            position, slot = int64(visit.parent), visit.slot + 1
            node = tree[visit.parent].node
            row = nodes[node]
            end = int64(row.end)


@inline
def _local1(
    split: SplitGraph, turn: Round, budget: int, random: Array, tally: Tally | None
) -> tuple[int, int]:
    """Stop at the τ-th scanned arc, for τ from [1, budget]. The last round uses all the budget."""
    tau = budget if turn.is_last else 1 + random_below(random, budget)
    return _grow_tree(split, turn, tau, tau, False, False, tally)


@inline
def _local1_plus(
    split: SplitGraph, turn: Round, budget: int, random: Array, tally: Tally | None
) -> tuple[int, int]:
    """As Local1, but stop once the visited nodes have volume τ."""
    tau = budget if turn.is_last else 1 + random_below(random, budget)
    return _grow_tree(split, turn, tau, tau, True, False, tally)


@inline
def _local2(
    split: SplitGraph, turn: Round, budget: int, random: Array, tally: Tally | None
) -> tuple[int, int]:
    """Scan `budget` new arcs, and pick the tail of a random one."""
    return _grow_tree(split, turn, 1 + random_below(random, budget), budget, False, True, tally)


@inline
def _local2_plus(
    split: SplitGraph, turn: Round, budget: int, random: Array, tally: Tally | None
) -> tuple[int, int]:
    """As Local2, but use up the remaining capacities c(v) of the visited nodes."""
    return _grow_tree(split, turn, 1 + random_below(random, budget), budget, True, True, tally)


@kernel
def local_cut(
    split: SplitGraph, variant: int, x: int, nu: int, k: int, random: Array, tally: Tally | None
) -> int:
    """Algorithm 1 from node x, with `nu` in the place of the paper's 8ν.

    Returns 0 for ⊥. Otherwise fewer than k arcs leave that many nodes at the start of the tree.
    """
    if tally is not None:
        tally.totals[0].searches += 1
    first_stamp = reserve_stamps(split, k)
    reached = 0
    for index in range(k):
        turn = Round(x, first_stamp + index, first_stamp, index == k - 1)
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
        if not turn.is_last:
            reverse_path(split, y)
        split.state[0].work = add_work(split.state[0].work, size)
    restore(split)
    return reached


@kernel
def sample_local_cuts(
    split: SplitGraph,
    tails: Array,
    samples: int,
    k: int,
    random: Array,
    variant: int,
    nu: int,
    tally: Tally | None,
) -> tuple[int, int]:
    """Search from the tails of random arcs, until a search ends normally.

    Returns how many samples that took, and the last result of `local_cut`.
    """
    for sample in range(samples):
        x = tails[random_below(random, len(tails))]
        reached = local_cut(split, variant, 2 * x + 1, nu, k, random, tally)
        if reached:
            return sample + 1, reached
    return samples, 0
