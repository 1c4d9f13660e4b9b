"""The further families of config/hard.yaml, on which `exact` leads the other solvers least."""

import numpy as np

import vc
from vc.generators.random_graphs import random_regular


def cubic_line_graph(n: int, seed: int) -> vc.Graph:
    """Make a vertex of each of a random cubic graph's n edges, and join those that meet."""
    ends = random_regular(2 * n // 3, 3, seed).edges().ravel()
    triangles = (np.argsort(ends, kind="stable") // 2).reshape(-1, 3)
    edges = np.concatenate([triangles[:, pair] for pair in ([0, 1], [1, 2], [2, 0])])
    return vc.Graph.from_edges(np.random.default_rng(seed).permutation(n)[edges])


def odd_circulant(n: int, seed: int) -> vc.Graph:
    """Make a ring of an even n, with n / 8 random odd steps. It is regular and bipartite."""
    steps = 2 * np.random.default_rng(seed).choice(n // 4, n // 8, replace=False) + 1
    tails = np.repeat(np.arange(n), len(steps))
    return vc.Graph.from_edges(np.column_stack([tails, (tails + np.tile(steps, n)) % n]))


def layers(n: int, count: int, p: float, directed: bool, seed: int) -> vc.Graph:
    """Make a ring of layers, with each edge from one layer to the next at the chance p."""
    random, width = np.random.default_rng(seed), n // count
    layer, tail, head = np.nonzero(random.random((count, width, width)) < p)
    edges = np.column_stack([layer * width + tail, (layer + 1) % count * width + head])
    return vc.Graph.from_edges(random.permutation(count * width)[edges], directed=directed)


def de_bruijn(n: int, degree: int, seed: int) -> vc.Graph:
    """Make the digraph in which v has arcs to degree × v and the vertices that follow, modulo n."""
    arcs = np.arange(n * degree)
    shuffled = np.random.default_rng(seed).permutation(n)
    return vc.Graph.from_edges(shuffled[np.column_stack([arcs // degree, arcs % n])], directed=True)
