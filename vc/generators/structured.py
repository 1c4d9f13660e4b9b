"""Graphs of a fixed shape, which test a solver where the paper's families do not."""

import numpy as np

from vc.algorithms.network import Array
from vc.graph import Graph, graph_from_numbers


def graph_of_edges(n: int, *edge_lists: tuple[Array, Array], directed: bool = False) -> Graph:
    """Make a graph of n vertices from lists of edges, each as its tails and its heads."""
    ends = np.concatenate([np.column_stack(edges) for edges in edge_lists])
    return graph_from_numbers(ends, np.arange(n), directed)


def circulant(n: int, kappa: int) -> Graph:
    """A ring in which each vertex is joined to the kappa / 2 next ones on both sides."""
    ring = np.arange(n)
    return graph_of_edges(n, *((ring, np.roll(ring, step)) for step in range(1, kappa // 2 + 1)))


def band(n: int, kappa: int) -> Graph:
    """Make a path in which each vertex has kappa neighbours on each side."""
    line = np.arange(n)
    return graph_of_edges(n, *((line[:-step], line[step:]) for step in range(1, kappa + 1)))


def wheel(n: int, hubs: int = 1) -> Graph:
    """A cycle, all of whose vertices are joined to each hub."""
    rim = np.arange(hubs, n)
    return graph_of_edges(
        n, (rim, np.roll(rim, 1)), *((rim, np.full_like(rim, hub)) for hub in range(hubs))
    )


def prism(n: int) -> Graph:
    """Make two cycles that are joined by rungs."""
    ring = np.arange(n)
    return graph_of_edges(n, (ring, np.roll(ring, 2)), (ring[::2], ring[1::2]))


def torus(width: int) -> Graph:
    grid = np.arange(width * width).reshape(width, width)
    return graph_of_edges(
        grid.size, *((grid.ravel(), np.roll(grid, 1, axis).ravel()) for axis in (0, 1))
    )


def hypercube(dimension: int) -> Graph:
    corners = np.arange(1 << dimension)
    return graph_of_edges(
        len(corners), *((corners, corners ^ 1 << bit) for bit in range(dimension))
    )


def complete_bipartite(left: int, right: int) -> Graph:
    hubs, leaves = np.divmod(np.arange(left * right), right)
    return graph_of_edges(left + right, (hubs, left + leaves))


def zipper(n: int) -> Graph:
    """A chain of 4-cliques, each with an edge to a clique of 5 to 8, and the last with three.

    Two vertices cut off the first. Each other link has such a cut only once the one before is gone.
    """
    links, size = (n - 5) // 4, 5 + (n - 5) % 4
    first, core = size + 4 * np.arange(links), np.arange(size)
    inside = [(first + one, first + other) for other in range(4) for one in range(other)]
    chain, spokes = (first[:-1] + 1, first[1:] + 2), (first, np.arange(links) % 2)
    last = (first[-1] + np.array([1, 3]), core[3:5])
    return graph_of_edges(n, (core.repeat(size), np.tile(core, size)), *inside, chain, spokes, last)
