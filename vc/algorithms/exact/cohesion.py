"""Maximal k-connected subgraphs, and how they nest as k grows.

All pieces that wait are searched in one round. Each is found k-connected, or gives smaller parts
for the next round: its paths may have led through the sides that were carved off it.
"""

import math
from typing import NamedTuple, cast

import numpy as np

from vc.algorithms.exact.bit_fan import Bits, new_bits
from vc.algorithms.exact.carving import (
    Remains,
    add_remains,
    carve,
    follow_chain,
    new_remains,
    peel,
    start_remains,
)
from vc.algorithms.exact.dense import dense_founders_are_parted, finish_on_bit_sets
from vc.algorithms.exact.fan_test import (
    NOTHING,
    FanTest,
    least_cut_below,
    must_share,
    new_fan_test,
    note_cut,
    suits_bit_sets,
)
from vc.algorithms.exact.founders import (
    FORWARD,
    NEITHER,
    check_founders,
    choose_founders,
    hub_of,
    list_pairs,
)
from vc.algorithms.exact.pieces import Parts, Pieces, graph_of, new_parts, one_piece, pieces_from
from vc.algorithms.exact.sweep import grow_members, leave_out, start_sweep
from vc.algorithms.locality import with_locality
from vc.algorithms.network import (
    Array,
    Network,
    least_degree,
    minimum_degree,
    vertex_count,
)
from vc.algorithms.random import random_below
from vc.algorithms.traversal import cut_below_two
from vc.support import progress
from vc.support.jit import inline, kernel

_NONE = -1
_MOST_STALLS = 4
# To numba a plain False is a type of its own, for which it would compile each callee again.
_UNDIRECTED = cast(bool, np.False_)
_TASK = np.dtype(
    [
        ("k", "i8"),
        ("parent", "i8"),  # the block around it
        ("stalls", "i8"),  # rounds in a row at this k that left it most of its vertices
        ("connectivity", "i8"),  # the answer: at least k, or _NONE
    ]
)


# The same, for kernels.
_finish_on_bit_sets = inline(finish_on_bit_sets)
_dense_founders_are_parted = inline(dense_founders_are_parted)


class Nested(NamedTuple):
    parent: int | None  # position in the list, always an earlier one
    vertices: Array
    connectivity: int


@inline
def _founders_are_parted(piece: Network, test: FanTest, bits: Bits, k: int) -> bool:
    """Look for a cut below k between the founders, and note it."""
    if suits_bit_sets(piece, k):
        return _dense_founders_are_parted(piece, bits, test, k)
    list_pairs(piece, test.fan, test.founders, k)
    if check_founders(piece, test.fan, test.founders, k, k) == NEITHER:
        return False
    note_cut(test, FORWARD)
    return True


@inline
def _connectivity(piece: Network, test: FanTest, bits: Bits, least: int, k: int) -> int:
    """Give the connectivity of a k-connected piece whose least degree is `least`."""
    if least == k or must_share(vertex_count(piece.forward), least, least):
        return least
    smaller = least_cut_below(piece, test, least, k, False)
    if test.found[0].left == NOTHING:
        return smaller
    return _finish_on_bit_sets(piece, bits, test, least, smaller, k)


@inline
def _sweep_and_carve(
    piece: Network,
    k: int,
    is_chain: bool,
    test: FanTest,
    bits: Bits,
    remains: Remains,
    parts: Parts,
) -> None:
    graph, fan, sweep, found = piece.forward, test.fan, test.sweep, test.found[0]
    n, founders = vertex_count(graph), test.founders.vertices[:k]
    # The hub of a chain may well lie in the link that is about to go.
    choose_founders(
        piece, fan, random_below(sweep.random, n) if is_chain else hub_of(graph), founders
    )
    start_sweep(fan, sweep, n, founders)
    while not grow_members(graph, graph, fan, sweep, k):
        note_cut(test, FORWARD)
        carve(test, remains, parts, k)
        leave_out(graph, fan, sweep, test.listed[: found.side], test.listed[found.side : found.end])
    if remains.state[0].gone == 0:
        if _founders_are_parted(piece, test, bits, k):
            carve(test, remains, parts, k)
    elif is_chain:
        peel(graph, remains, k)
        follow_chain(graph, test, remains, parts, k)


@kernel
def _search_pieces(
    pieces: Pieces,
    tasks: Array,
    nest: bool,
    test: FanTest,
    bits: Bits,
    remains: Remains,
    parts: Parts,
) -> None:
    """Split each piece along its cuts below k, or find it to be a block.

    With `nest`, find each block's own connectivity, and give its next core as a part.
    """
    for index in range(len(tasks)):
        task, graph = tasks[index], graph_of(pieces.rows, pieces.starts, index)
        piece, k = Network(graph, graph, _UNDIRECTED), task.k
        n, least, parts.state[0].piece = vertex_count(graph), least_degree(graph), index
        start_remains(graph, remains, k)
        if least >= k and not must_share(n, least, k):
            _sweep_and_carve(piece, k, task.stalls >= _MOST_STALLS, test, bits, remains, parts)
        task.connectivity = _NONE if remains.state[0].gone else k
        if task.connectivity != _NONE:
            if not nest:
                continue
            task.connectivity = _connectivity(piece, test, bits, least, k)
            k = task.connectivity + 1
            start_remains(graph, remains, k)
        peel(graph, remains, k)
        add_remains(graph, remains, parts, k)


def _blocks(network: Network, k: int, nest: bool) -> list[tuple[int, Array, int]]:
    """List the blocks as they are found, each with its parent's position and its connectivity."""
    blocks: list[tuple[int, Array, int]] = []
    if network.n <= k:
        return blocks
    network, old_numbers = with_locality(network)
    # No subgraph has a least degree whose square exceeds the number of arcs.
    test = new_fan_test(network, math.isqrt(len(network.forward.targets)))
    bits = new_bits(network.n, len(network.forward.targets))
    remains, pieces = new_remains(network.n), one_piece(network)
    tasks = np.array([(k, _NONE, 0, _NONE)], _TASK)
    with progress.task(lambda: f"{len(blocks):,} groups found; {len(tasks):,} pieces to go"):
        while len(tasks):
            parts, sizes = new_parts(pieces), np.diff(pieces.starts)
            _search_pieces(pieces, tasks, nest, test, bits, remains, parts)
            done = np.flatnonzero(tasks["connectivity"] != _NONE)
            parents, levels = tasks["parent"][done].tolist(), tasks["connectivity"][done]
            tasks["k"][done], tasks["stalls"][done] = levels + 1, -1
            tasks["parent"][done] = len(blocks) + np.arange(len(done))
            blocks += zip(parents, _vertices_of(pieces, done), levels.tolist(), strict=True)
            pieces, sources = pieces_from(pieces, parts)
            tasks = tasks[sources]
            tasks["stalls"] = (tasks["stalls"] + 1) * (2 * np.diff(pieces.starts) > sizes[sources])
    if old_numbers is None:
        return blocks
    return [(parent, np.sort(old_numbers[inside]), level) for parent, inside, level in blocks]


def _vertices_of(pieces: Pieces, chosen: Array) -> list[Array]:
    bounds = zip(pieces.starts[chosen].tolist(), pieces.starts[chosen + 1].tolist(), strict=True)
    return [pieces.vertices[start:end].copy() for start, end in bounds]


def k_connected_pieces(network: Network, k: int) -> list[Array]:
    """List the maximal k-connected subgraphs of an undirected graph, for k ≥ 1, largest first."""
    found = [vertices for _, vertices, _ in _blocks(network, k, nest=False)]
    return sorted(found, key=len, reverse=True)


def nested_pieces(network: Network) -> list[Nested]:
    """List the blocks of all levels. Each level searches only inside those of the one before."""
    least = minimum_degree(network)
    weak_spot = cut_below_two(network) if network.n > 2 and least else None
    if least > 1 and weak_spot is None:  # then the whole graph is the first block
        blocks = _blocks(network, 2, nest=True)
        return [Nested(None if up == _NONE else up, inside, k) for up, inside, k in blocks]
    kappa = len(weak_spot.cut) if weak_spot else least
    inner = _blocks(network, kappa + 1, nest=True)
    root = Nested(None, np.arange(network.n), kappa)
    return [root, *(Nested(parent + 1, vertices, level) for parent, vertices, level in inner)]
