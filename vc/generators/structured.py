"""Regular and dense graphs, which test a solver where the paper's families do not."""

import numpy as np

from vc.algorithms.network import Array
from vc.graph import Graph, graph_from_numbers


def _graph(n: int, *edge_lists: tuple[Array, Array]) -> Graph:
    ends = np.concatenate([np.column_stack(edges) for edges in edge_lists])
    return graph_from_numbers(ends, np.arange(n), False)


def circulant(n: int, kappa: int) -> Graph:
    """A ring in which each vertex is joined to the kappa / 2 next ones on both sides."""
    ring = np.arange(n)
    return _graph(n, *((ring, np.roll(ring, step)) for step in range(1, kappa // 2 + 1)))


def band(n: int, kappa: int) -> Graph:
    """Such a ring cut open, with kappa neighbours on each side."""
    line = np.arange(n)
    return _graph(n, *((line[:-step], line[step:]) for step in range(1, kappa + 1)))


def wheel(n: int, hubs: int = 1) -> Graph:
    """A cycle, all of whose vertices are joined to each hub."""
    rim = np.arange(hubs, n)
    return _graph(
        n, (rim, np.roll(rim, 1)), *((rim, np.full_like(rim, hub)) for hub in range(hubs))
    )


def prism(n: int) -> Graph:
    """Two cycles, joined by rungs."""
    ring = np.arange(n)
    return _graph(n, (ring, np.roll(ring, 2)), (ring[::2], ring[1::2]))


def torus(width: int) -> Graph:
    grid = np.arange(width * width).reshape(width, width)
    return _graph(grid.size, *((grid.ravel(), np.roll(grid, 1, axis).ravel()) for axis in (0, 1)))


def thinned_grid(width: int, p: float, seed: int) -> Graph:
    """A square grid that keeps each edge with probability p, which is much like a map of roads."""
    grid = np.arange(width * width).reshape(width, width)
    tails = np.concatenate([grid[:, :-1].ravel(), grid[:-1].ravel()])
    heads = np.concatenate([grid[:, 1:].ravel(), grid[1:].ravel()])
    is_kept = np.random.default_rng(seed).random(len(tails)) < p
    return _graph(grid.size, (tails[is_kept], heads[is_kept]))


def hypercube(dimension: int) -> Graph:
    corners = np.arange(1 << dimension)
    return _graph(len(corners), *((corners, corners ^ 1 << bit) for bit in range(dimension)))


def complete_bipartite(left: int, right: int) -> Graph:
    hubs, leaves = np.divmod(np.arange(left * right), right)
    return _graph(left + right, (hubs, left + leaves))


def zipper(n: int) -> Graph:
    """A chain of 4-cliques, each with an edge to a clique of 5 to 8, and the last with three.

    Two vertices cut off the first. Each other link has such a cut only once the one before is gone.
    """
    links, size = (n - 5) // 4, 5 + (n - 5) % 4
    first, core = size + 4 * np.arange(links), np.arange(size)
    inside = [(first + one, first + other) for other in range(4) for one in range(other)]
    chain, spokes = (first[:-1] + 1, first[1:] + 2), (first, np.arange(links) % 2)
    last = (first[-1] + np.array([1, 3]), core[3:5])
    return _graph(n, (core.repeat(size), np.tile(core, size)), *inside, chain, spokes, last)


def gnp(n: int, p: float, seed: int) -> Graph:
    """Erdős and Rényi's graph, in which each pair is an edge with probability p."""
    random = np.random.default_rng(seed)
    earlier = [random.choice(v, random.binomial(v, p), replace=False) for v in range(n)]
    return _graph(n, (np.repeat(np.arange(n), list(map(len, earlier))), np.concatenate(earlier)))


def nearest_neighbours(n: int, neighbours: int, seed: int) -> Graph:
    """Random points of a square, each joined to those nearest to it."""
    from scipy.spatial import KDTree

    points = np.random.default_rng(seed).random((n, 2))
    nearest = KDTree(points).query(points, neighbours + 1)[1]  # the first is the point itself
    return _graph(n, (np.arange(n).repeat(neighbours + 1), nearest.ravel()))


def random_regular(n: int, degree: int, seed: int) -> Graph:
    """Pair the edge ends at random, and switch loops and repeats with random other edges."""
    random = np.random.default_rng(seed)
    ends = random.permutation(np.repeat(np.arange(n), degree)).reshape(-1, 2)
    while True:
        keys = ends.min(axis=1) * n + ends.max(axis=1)
        is_good = np.zeros(len(ends), bool)
        is_good[np.unique(keys, return_index=True)[1]] = True
        bad = np.flatnonzero(~is_good | (ends[:, 0] == ends[:, 1]))
        if len(bad) == 0:
            return _graph(n, (ends[:, 0], ends[:, 1]))
        for edge, other in zip(bad, random.integers(len(ends), size=len(bad)), strict=True):
            ends[edge, 0], ends[other, 1] = ends[other, 1], ends[edge, 0]
