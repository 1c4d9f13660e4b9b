"""Many subgraphs held side by side, so that one call of a kernel deals with them all."""

from typing import NamedTuple

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network, degrees, frozen_adjacency
from vc.algorithms.subgraph import copy_rows
from vc.support.jit import inline, kernel

_STATE = np.dtype([("parts", "i8"), ("members", "i8"), ("piece", "i8")])


class Pieces(NamedTuple):
    """Piece i has the rows starts[i] to starts[i + 1], and numbers its own vertices from 0."""

    rows: Adjacency
    starts: Array
    vertices: Array  # by row, in the whole network; ascending within a piece


class Parts(NamedTuple):
    """Sets of vertices, each within one piece, that will be the next pieces."""

    members: Array  # its part in the high 32 bits, and the vertex in the low ones
    sources: Array  # by part: its piece
    state: Array  # one row, which also has the piece now at work


def one_piece(network: Network) -> Pieces:
    return Pieces(network.forward, np.array([0, network.n]), np.arange(network.n))


@inline
def graph_of(rows: Adjacency, starts: Array, piece: int) -> Adjacency:
    return Adjacency(rows.offsets[starts[piece] : starts[piece + 1] + 1], rows.targets)


def new_parts(pieces: Pieces) -> Parts:
    """Parts overlap only in cuts, whose vertices each have an arc from a side that is cut off."""
    n, arcs = len(pieces.vertices), len(pieces.rows.targets)
    return Parts(np.empty(n + arcs, np.int64), np.empty(n, np.int64), np.zeros(1, _STATE))


@inline
def add_part(parts: Parts, vertices: Array, k: int) -> None:
    """Add a part, unless it is too small to hold a k-connected subgraph."""
    state = parts.state[0]
    if len(vertices) > k:
        for vertex in vertices:
            parts.members[state.members] = state.parts << 32 | vertex
            state.members += 1
        parts.sources[state.parts] = state.piece
        state.parts += 1


@kernel
def _copy_parts(
    pieces: Pieces,
    sources: Array,
    members: Array,
    starts: Array,
    position: Array,
    offsets: Array,
    targets: Array,
) -> None:
    for part, piece in enumerate(sources):
        vertices = members[starts[part] : starts[part + 1]]
        graph = graph_of(pieces.rows, pieces.starts, piece)
        copy_rows(graph, vertices, position, offsets[starts[part] :], targets)


def pieces_from(pieces: Pieces, parts: Parts) -> tuple[Pieces, Array]:
    """The subgraphs that the parts induce, and for each the piece that it came from."""
    count, size, _ = parts.state.item()
    keys, sources = np.sort(parts.members[:size], kind="stable"), parts.sources[:count]
    starts = np.searchsorted(keys, np.arange(count + 1) << 32)
    members, sizes = keys & 0xFFFFFFFF, np.diff(starts)
    rows = members + np.repeat(pieces.starts[sources], sizes)
    most_arcs = np.minimum(degrees(pieces.rows)[rows], np.repeat(sizes, sizes)).sum()
    offsets, targets = np.zeros(size + 1, np.int64), np.empty(most_arcs + 1, np.uint32)
    position = np.full(np.diff(pieces.starts).max(), -1, np.int32)
    _copy_parts(pieces, sources, members, starts, position, offsets, targets)
    return Pieces(frozen_adjacency(offsets, targets), starts, pieces.vertices[rows]), sources
