"""Random graphs, which test a solver where the paper's families do not."""

import numpy as np

from vc.algorithms.network import Array
from vc.generators.structured import graph_of_edges
from vc.graph import Graph

Random = np.random.Generator


def _random_rows(random: Random, lengths: list[int], p: float) -> tuple[Array, Array]:
    """Keep each cell of rows of these lengths with probability p. Give their rows and columns."""
    rows = [random.choice(length, random.binomial(length, p), replace=False) for length in lengths]
    return np.repeat(np.arange(len(rows)), list(map(len, rows))), np.concatenate(rows)


def gnp(n: int, p: float, seed: int, directed: bool = False) -> Graph:
    """Make Erdős and Rényi's graph, which has each possible edge or arc with probability p."""
    random = np.random.default_rng(seed)
    later, earlier = _random_rows(random, list(range(n)), p)
    if not directed:
        return graph_of_edges(n, (later, earlier))
    heads, tails = _random_rows(random, list(range(n)), p)
    return graph_of_edges(n, (later, earlier), (tails, heads), directed=True)


def random_bipartite(n: int, p: float, seed: int) -> Graph:
    """Make a graph of two halves, which has each edge between them with probability p."""
    half = n // 2
    left, right = _random_rows(np.random.default_rng(seed), [n - half] * half, p)
    return graph_of_edges(n, (left, half + right))


def thinned_grid(width: int, p: float, seed: int) -> Graph:
    """A square grid that keeps each edge with probability p, which is much like a map of roads."""
    grid = np.arange(width * width).reshape(width, width)
    tails = np.concatenate([grid[:, :-1].ravel(), grid[:-1].ravel()])
    heads = np.concatenate([grid[:, 1:].ravel(), grid[1:].ravel()])
    is_kept = np.random.default_rng(seed).random(len(tails)) < p
    return graph_of_edges(grid.size, (tails[is_kept], heads[is_kept]))


def nearest_neighbours(n: int, neighbours: int, seed: int) -> Graph:
    """Random points of a square, each joined to those nearest to it."""
    from scipy.spatial import KDTree

    points = np.random.default_rng(seed).random((n, 2))
    nearest = KDTree(points).query(points, neighbours + 1)[1]  # the first is the point itself
    return graph_of_edges(n, (np.arange(n).repeat(neighbours + 1), nearest.ravel()))


def _regular_edges(random: Random, n: int, degree: int) -> tuple[Array, Array]:
    """Pair the edge ends at random, and switch loops and repeats with random other edges."""
    if 2 * degree >= n:  # switching would make more repeats than it removes
        tails, heads = _regular_edges(random, n, n - 1 - degree)
        is_edge = np.ones((n, n), bool)
        is_edge[tails, heads] = is_edge[heads, tails] = False
        tails, heads = np.nonzero(np.triu(is_edge, 1))
        return tails, heads
    ends = random.permutation(np.repeat(np.arange(n), degree)).reshape(-1, 2)
    while True:
        keys = ends.min(axis=1) * n + ends.max(axis=1)
        is_good = np.zeros(len(ends), bool)
        is_good[np.unique(keys, return_index=True)[1]] = True
        bad = np.flatnonzero(~is_good | (ends[:, 0] == ends[:, 1]))
        if len(bad) == 0:
            return ends[:, 0], ends[:, 1]
        for edge, other in zip(bad, random.integers(len(ends), size=len(bad)), strict=True):
            ends[edge, 0], ends[other, 1] = ends[other, 1], ends[edge, 0]


def random_regular(n: int, degree: int, seed: int) -> Graph:
    return graph_of_edges(n, _regular_edges(np.random.default_rng(seed), n, degree))


def subdivided(n: int, kappa: int, length: int, seed: int) -> Graph:
    """Make a random 4-regular graph whose edges are paths of `length` inner vertices.

    Its last kappa - 2 vertices are apexes, which are joined to all others. A few paths are
    longer, so that there are exactly n vertices.
    """
    below = n - (kappa - 2)
    junctions = below // (1 + 2 * length)
    starts, ends = _regular_edges(np.random.default_rng(seed), junctions, 4)
    bounds = junctions + (below - junctions) * np.arange(len(starts) + 1) // len(starts)
    firsts, lasts = bounds[:-1], bounds[1:] - 1
    inner = np.setdiff1d(np.arange(junctions, below), lasts, assume_unique=True)
    spokes = ((np.arange(apex), np.full(apex, apex)) for apex in range(below, n))
    return graph_of_edges(n, (starts, firsts), (inner, inner + 1), (lasts, ends), *spokes)


def lobe(n: int, kappa: int, side: int, degree: int, seed: int) -> Graph:
    """Make two random regular graphs that share kappa vertices. The smaller has `side` more."""
    random = np.random.default_rng(seed)
    vertices = random.permutation(n)
    parts = []
    for members in (vertices[: side + kappa], vertices[side:]):
        tails, heads = _regular_edges(random, len(members), degree)
        parts.append((members[tails], members[heads]))
    return graph_of_edges(n, *parts)
