"""The public functions for subgraphs and cohesive groups. They take what `vc.connectivity` does."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from vc.algorithms import cores
from vc.algorithms.exact.cohesion import k_connected_pieces, nested_pieces
from vc.algorithms.network import Array
from vc.algorithms.subgraph import induced_subgraph, whole
from vc.graph import Graph, labelled_subgraph, labels_of, network_of, number_of
from vc.io.objects import graph_from, undirected_graph_from
from vc.support.errors import InputError, whole_number


def k_core(graph: Any, k: int, *, directed: bool | None = None) -> Graph:
    """The largest subgraph with all degrees at least k, in and out for a digraph. Linear time.

    >>> k_core([(0, 1), (1, 2), (2, 0), (2, 3)], 2).vertices().tolist()
    [0, 1, 2]
    """
    graph = graph_from(graph, directed)
    return labelled_subgraph(graph, cores.k_core(whole(network_of(graph)), whole_number("k", k)))


def largest_component(graph: Any, *, directed: bool | None = None) -> Graph:
    """The connected component with the most vertices, or such a strong component. Linear time.

    >>> largest_component([(0, 1), (2, 3), (3, 4)]).n
    3
    """
    graph = graph_from(graph, directed)
    return labelled_subgraph(graph, cores.largest_component(whole(network_of(graph))))


def without(graph: Any, vertices: Iterable[Hashable], *, directed: bool | None = None) -> Graph:
    """Give what is left when these vertices fail, in linear time. The others all stay.

    >>> without([(0, 1), (1, 2), (2, 3), (3, 0)], [0]).edges().tolist()
    [[1, 2], [2, 3]]
    """
    graph = graph_from(graph, directed)
    if isinstance(vertices, str | bytes) or not isinstance(vertices, Iterable):
        raise InputError(f"vertices must be a collection, such as [{vertices!r}]")
    left = np.delete(np.arange(graph.n), [number_of(graph, label) for label in vertices])
    return labelled_subgraph(graph, induced_subgraph(whole(network_of(graph)), left))


def nonempty_core(graph: Graph, k: int) -> Graph:
    """The largest component of the k-core, for the command and for studies. Not public."""
    return labelled_subgraph(graph, cores.nonempty_core(network_of(graph), k))


def k_components(graph: Any, k: int, *, directed: bool | None = None) -> list[set[Any]]:
    """The vertex sets of all maximal k-connected subgraphs, largest first. Exact.

    Two of them share fewer than k vertices. Takes a few sweeps of the graph.

    >>> bowtie = [(1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 3)]
    >>> sorted(map(sorted, k_components(bowtie, 2)))
    [[1, 2, 3], [3, 4, 5]]
    """
    k = whole_number("k", k, 1)
    graph = undirected_graph_from(graph, directed, "cohesive groups")
    return [set(labels_of(graph, piece)) for piece in k_connected_pieces(network_of(graph), k)]


@dataclass(frozen=True, eq=False)
class Block:
    """A cohesive block, and through its children the tree of the blocks inside it."""

    _labels: Array
    connectivity: int
    children: list["Block"] = field(default_factory=list)
    """Its maximal subgraphs of higher connectivity, largest first."""

    @cached_property
    def vertices(self) -> frozenset[Any]:
        return frozenset(self._labels.tolist())

    @property
    def size(self) -> int:
        return len(self._labels)

    def walk(self) -> Iterator["Block"]:
        """Yield this block and all inside it, each before its children."""
        pending = [self]
        while pending:
            block = pending.pop()
            yield block
            pending += reversed(block.children)

    def levels(self) -> dict[Any, int]:
        """Give for each vertex the highest connectivity of a block that holds it."""
        levels: dict[Any, int] = {}
        for block in sorted(self.walk(), key=lambda block: block.connectivity):
            levels.update(dict.fromkeys(block._labels.tolist(), block.connectivity))
        return levels

    def __repr__(self) -> str:
        return (
            f"Block(size={self.size}, connectivity={self.connectivity}, "
            f"children=<{len(self.children)} blocks>)"
        )


def members_in_order(block: Block) -> list[Any]:
    """The block's vertices in the order of its graph. Not public."""
    return block._labels.tolist()


def cohesive_blocks(graph: Any, *, directed: bool | None = None) -> Block:
    """Find how the k-components nest over all k. The root is the whole graph.

    This is Moody and White's structural cohesion.

    >>> root = cohesive_blocks([(1, 2), (2, 3), (3, 1), (3, 4)])
    >>> [(block.connectivity, sorted(block.vertices)) for block in root.walk()]
    [(1, [1, 2, 3, 4]), (2, [1, 2, 3])]
    >>> root.levels()
    {1: 2, 2: 2, 3: 2, 4: 1}
    """
    graph = undirected_graph_from(graph, directed, "cohesive groups")
    blocks: list[Block] = []
    for parent, vertices, connectivity in nested_pieces(network_of(graph)):
        blocks.append(Block(graph.vertices()[vertices], connectivity))
        if parent is not None:
            blocks[parent].children.append(blocks[-1])
    for block in blocks:
        if len(block.children) > 1:
            block.children.sort(key=lambda child: -child.size)
    return blocks[0]
