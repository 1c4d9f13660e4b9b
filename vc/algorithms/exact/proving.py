"""Even's test written out: the order and the paths which show that no cut is smaller than k.

A vertex with k arcs to earlier ones, and in a digraph from them, comes next and needs no path.
When there is none, a random vertex comes next, with its fans. So the earlier vertices are spread
evenly, and the paths of the j-th such vertex meet one after about n / j steps. A *near* vertex,
which has most of its k arcs, is far cheaper on most graphs. But its paths may go all round a ring,
so long ones are paid from credit that the random vertices earn.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from vc.algorithms.exact.fan import Fan, clear_paths, grow_fan, is_free, new_fan, reset_fan
from vc.algorithms.exact.founders import choose_founders, hub_of
from vc.algorithms.exact.paths import most_paths
from vc.algorithms.exact.scattering import scattered
from vc.algorithms.exact.sweep import SETTLED
from vc.algorithms.network import Adjacency, Array, Network, neighbours, row_of, vertex_count
from vc.support import progress
from vc.support.errors import ProofTooLargeError, VcFaultError
from vc.support.jit import add_work, inline, int64, kernel

_BLOCK_VERTICES = 1 << 20
_SHORT_PATH = 4  # vertices
_NEAR_SHARE = 2  # long paths of near vertices may add one in so many to those of the random ones
_COUNTS = ("joined", "announced", "drawn", "near", "credit", "used", "paths")
_STATE = np.dtype([(name, "i8") for name in _COUNTS])
_DONE, _FULL, _STUCK = range(3)


class Evidence(NamedTuple):
    order: Array
    paths: Array  # one after the other
    lengths: Array  # of each path, in vertices
    work: int  # the arcs that were scanned


class _Listing(NamedTuple):
    fans: tuple[Fan, Fan]  # along the arcs and against them; one and the same in a graph
    order: Array
    shuffled: Array
    near: Array  # a stack of the vertices that lack few arcs
    paths: Array  # a block of them
    lengths: Array
    state: Array  # one row


@inline
def _join(listing: _Listing, vertex: int) -> None:
    for fan in listing.fans:
        fan.is_member[vertex], fan.vertices[vertex].links = True, SETTLED
    listing.order[listing.state[0].joined] = vertex
    listing.state[0].joined += 1


@kernel
def _start(network: Network, listing: _Listing, founders: Array) -> None:
    n = vertex_count(network.forward)
    reset_fan(listing.fans[0], n)
    choose_founders(network, listing.fans[0], hub_of(network.forward), founders)
    for fan in listing.fans:
        reset_fan(fan, n)
    for founder in founders:
        _join(listing, founder)


@inline
def _announce(against: Adjacency, listing: _Listing, way: int, member: int, k: int) -> None:
    """Count a member for the vertices that have an arc to it, and let in those that have enough."""
    fan, other = listing.fans[way], listing.fans[1 - way]
    row = row_of(against, member)
    for neighbour in row:
        vertex = fan.vertices[neighbour]
        if vertex.links >= 0:
            vertex.links, vertex.anchor = vertex.links + 1, member
            if vertex.links >= k and other.vertices[neighbour].links >= k:
                _join(listing, neighbour)
            elif way == 0 and vertex.links == k // 2 + 1:
                listing.near[listing.state[0].near] = neighbour
                listing.state[0].near += 1
    fan.state[0].work = add_work(fan.state[0].work, len(row))


@inline
def _list_path(listing: _Listing, way: int, x: int, end: int) -> None:
    """List the path of x's fan that ends in this member, in the direction of its arcs."""
    fan, state = listing.fans[way], listing.state[0]
    first = last = state.used
    vertex = end
    while vertex >= 0:
        listing.paths[last], last = vertex, last + 1
        vertex = int64(fan.vertices[vertex].predecessor)
    listing.paths[last] = x
    state.used, listing.lengths[state.paths] = last + 1, last + 1 - first
    state.paths += 1
    while way == 0 and first < last:
        listing.paths[first], listing.paths[last] = listing.paths[last], listing.paths[first]
        first, last = first + 1, last - 1


@inline
def _list_fan(graph: Adjacency, listing: _Listing, way: int, x: int, k: int) -> bool:
    """List k paths between x and the members, and tell whether there are so many."""
    fan = listing.fans[way]
    if grow_fan(graph, fan, x, k) < k:
        return False
    for vertex in fan.touched[: fan.state[0].touched]:
        if fan.is_member[vertex] and not is_free(fan.vertices[vertex].predecessor):
            _list_path(listing, way, x, int64(vertex))
    clear_paths(fan)
    return True


@kernel
def _list_block(network: Network, listing: _Listing, k: int) -> int:
    """Go on with the order, until it is _DONE, the block is _FULL, or a fan is _STUCK."""
    state, n = listing.state[0], vertex_count(network.forward)
    rows = network.forward, network.backward
    state.used = state.paths = 0
    while state.joined < n:
        if state.announced < state.joined:
            for way in range(1 + network.directed):
                _announce(rows[1 - way], listing, way, listing.order[state.announced], k)
            state.announced += 1
            continue
        if state.used >= _BLOCK_VERTICES:
            return _FULL
        is_near = state.near > 0 and state.credit >= 0
        if is_near:
            state.near -= 1
            x = int64(listing.near[state.near])
        else:
            x, state.drawn = int64(listing.shuffled[state.drawn]), state.drawn + 1
        if listing.fans[0].is_member[x]:
            continue
        before = state.used
        for way in range(1 + network.directed):
            if listing.fans[way].vertices[x].links < k and not _list_fan(
                rows[way], listing, way, x, k
            ):
                return _STUCK
        _join(listing, x)
        if is_near:
            state.credit -= _NEAR_SHARE * max(state.used - before - _SHORT_PATH * k, 0)
        else:
            state.credit += state.used - before
    return _DONE


def _marks(graph: Adjacency, founders: Array) -> Array:
    """Give a row for each founder, with 1 at its neighbours. All degrees are at least that many."""
    marks = np.zeros((len(founders), len(graph.offsets) - 1), np.float32)
    for row, founder in zip(marks, founders.tolist(), strict=True):
        row[neighbours(graph, founder)] = 1
    return marks


def _pairs_that_need_paths(network: Network, founders: Array) -> Array:
    """List the pairs of founders with no arc, and too few vertices in between."""
    leaving = _marks(network.forward, founders)
    is_needed = leaving[:, founders] == 0
    if not network.directed:
        is_needed = np.tril(is_needed)
    np.fill_diagonal(is_needed, False)
    if is_needed.any():
        arriving = _marks(network.backward, founders) if network.directed else leaving
        is_needed &= leaving @ arriving.T < len(founders)
    return founders[np.argwhere(is_needed)]


def _blocks(
    network: Network, listing: _Listing, pairs: Array, k: int
) -> Iterator[tuple[Array, Array]]:
    """Yield paths and their lengths: first those between founders, and then the fans."""
    for u, v in pairs.tolist():
        paths = most_paths(network, u, v, k)
        vertices = [vertex for path in paths for vertex in path]
        yield np.array(vertices, np.uint32), np.array(list(map(len, paths)), np.uint32)
    outcome = _FULL
    while outcome == _FULL:
        outcome, state = _list_block(network, listing, k), listing.state[0]
        yield listing.paths[: state["used"]].copy(), listing.lengths[: state["paths"]].copy()
    if outcome == _STUCK:
        raise VcFaultError(f"`exact` gave κ = {k}, but the search for a proof met a smaller cut")


def evidence_for(network: Network, k: int, most_vertices: int) -> Evidence:
    """List what shows that κ ≥ k. Its paths may have `most_vertices` vertices in all."""
    n, nothing = network.n, np.empty(0, np.uint32)
    if k == 0:
        return Evidence(np.arange(n, dtype=np.uint32), nothing, nothing, 0)
    along, room = new_fan(n), _BLOCK_VERTICES + 2 * (n + k)  # the last vertex adds two fans
    listing = _Listing(
        fans=(along, new_fan(n) if network.directed else along),
        order=np.empty(n, np.uint32),
        shuffled=scattered(np.arange(n)),
        near=np.empty(n, np.uint32),
        paths=np.empty(room, np.uint32),
        lengths=np.empty(room // 2, np.uint32),
        state=np.zeros(1, _STATE),
    )
    founders = np.empty(k, np.uint32)
    _start(network, listing, founders)
    pairs = _pairs_that_need_paths(network, founders)
    too_large = f"a proof of κ = {k} would have paths of over {most_vertices:,} vertices"
    if 3 * k * len(pairs) > most_vertices:
        raise ProofTooLargeError(too_large)
    blocks, size = [], 0
    with progress.task(lambda: f"proving: {listing.state['joined'][0]:,} of {n:,} vertices done"):
        for paths, lengths in _blocks(network, listing, pairs, k):
            blocks.append((paths, lengths))
            size += len(paths)
            if size > most_vertices:
                raise ProofTooLargeError(too_large)
    paths, lengths = map(np.concatenate, zip(*blocks, strict=True))
    work = sum(int(fan.state["work"][0]) for fan in listing.fans[: 1 + network.directed])
    return Evidence(listing.order, paths, lengths, work)
