"""The graphs to try: all small ones, and then random ones of the kinds that break solvers."""

import itertools
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from vc.algorithms.network import Array, numbered_edges
from vc.graph import Graph, graph_from_numbers, network_of
from vc.study.graphs.families import FAMILIES
from vc.support.errors import InputError

Random = np.random.Generator
LEAST_RANDOM_VERTICES = 5


def numbered_graph(ends: Any, n: int, directed: bool) -> Graph:
    return graph_from_numbers(np.asarray(ends, np.uint32).reshape(-1, 2), np.arange(n), directed)


def _in_every_numbering(n: int, directed: bool) -> Iterator[Graph]:
    pairs = list((itertools.permutations if directed else itertools.combinations)(range(n), 2))
    for m in range(len(pairs) + 1):
        for edges in itertools.combinations(pairs, m):
            yield numbered_graph(edges, n, directed)


def small_graphs(directed: bool, random: Random) -> Iterator[Graph]:
    """Yield every graph of 2 to 4 vertices, and every undirected one of up to 7.

    Solvers break ties by number. So the larger ones come again, until each vertex has been first.
    """
    for n in (2, 3, 4):
        yield from _in_every_numbering(n, directed)
    if directed:
        return
    import networkx

    atlas = [graph for graph in networkx.graph_atlas_g() if len(graph) > 4]
    shuffled = [random.permutation(len(g))[np.array(g.edges, int)] for g in atlas]
    for turn in range(7):
        for ends, n in zip(shuffled, map(len, atlas), strict=True):
            if turn < n:
                yield numbered_graph((ends + turn) % n, n, directed)


# Each kind gives the matrix of a digraph. An undirected graph takes what is above its diagonal.


def _uniform(random: Random, n: int) -> Array:
    return random.random((n, n)) < min(random.uniform(1, 8) * np.log(n) / n, random.uniform(0.3, 1))


def _parted(random: Random, n: int, size: int, side: int) -> Array:
    """Make a dense graph, in which `size` vertices come after a `side` and cut that off."""
    arcs = random.random((n, n)) < random.uniform(0.6, 1.3)
    arcs[:side, side + size :] = False
    return arcs


def _planted(random: Random, n: int) -> Array:
    size = int(random.integers(1, max(2, min(n // 3, 20))))
    return _parted(random, n, size, int(random.integers(2, max(3, (n - size) // 2 + 1))))


def _through_least_degree(random: Random, n: int) -> Array:
    size = int(random.integers(1, max(2, min(n // 4, 6))))
    side = (n - size) // 2
    arcs, is_near = _parted(random, n, size, side), np.zeros(n, bool)
    for part in (range(side), range(side + size, n)):
        is_near[random.choice(part, int(random.integers(2, 5)))] = True
    arcs[side], arcs[:, side] = is_near, is_near
    return arcs


def _disconnected(random: Random, n: int) -> Array:
    return _parted(random, n, 0, int(random.integers(1, n)))


def _complete(random: Random, n: int) -> Array:
    return random.random((n, n)) >= random.choice([0, 2 / n**2, 1 / n])


def _bipartite(random: Random, n: int) -> Array:
    is_left = np.arange(n) < random.integers(1, n // 2 + 1)
    return (is_left[:, None] != is_left) & (random.random((n, n)) < random.uniform(0.4, 1.3))


def _ring(random: Random, n: int) -> Array:
    gap = np.abs(np.arange(n)[:, None] - np.arange(n))
    is_near = np.minimum(gap, n - gap) <= random.integers(1, 7)
    return is_near & (random.random((n, n)) < random.uniform(0.8, 1.2))


def _ring_of_cliques(random: Random, n: int) -> Array:
    arcs, start = np.zeros((n, n), bool), 0
    while start < n:
        size = int(random.integers(3, 4 + min(n // 3, 12)))
        members = np.arange(start, start + size) % n
        arcs[np.ix_(members, members)] = True
        start += size - int(random.integers(1, 1 + size // 2))
    return arcs


def _family_parameters(random: Random, n: int) -> dict[str, Any]:
    few, width = int(random.integers(2, 7)), max(int(n**0.5), 3)
    sizes = {"n": n, "width": width, "dimension": int(np.log2(n)), "left": few, "right": n - few}
    counts = dict.fromkeys(("kappa", "neighbours"), few)
    counts |= {"degree": few + int(random.integers(3)), "side": n // 3, "length": 1 + few % 3}
    return sizes | counts | {"p": random.uniform(0.5, 1)}


def _of_our_families(random: Random, n: int) -> Array:
    # NetworKit, which makes the hyperbolic graphs, starts threads that a forked worker would lack.
    families = [family for name, family in FAMILIES.items() if name != "hyperbolic"]
    while True:
        family, values = families[random.integers(len(families))], _family_parameters(random, n)
        needed = {key: values[key] for key, usual in family.defaults.items() if usual is None}
        try:
            family.size(**needed)
            graph = family.build(needed, int(random.integers(2**31)))
        except InputError:  # it has no graph of this size
            continue
        arcs = np.zeros((graph.n, graph.n), bool)
        arcs[tuple(numbered_edges(network_of(graph)).T)] = True
        return arcs if graph.directed else arcs | arcs.T


KINDS: dict[str, Callable[[Random, int], Array]] = {
    "with a planted cut": _planted,
    "with a cut through a vertex of low degree": _through_least_degree,
    "uniformly random": _uniform,
    "complete or nearly so": _complete,
    "disconnected": _disconnected,
    "bipartite": _bipartite,
    "rings": _ring,
    "rings of cliques": _ring_of_cliques,
    "of a study's families": _of_our_families,
}


def random_graph(kind: str, most_vertices: int, directed: bool, random: Random) -> Graph:
    """Make a graph of one of the KINDS, in a shuffled numbering. Smaller ones are likelier."""
    sizes = np.log([LEAST_RANDOM_VERTICES, max(most_vertices, LEAST_RANDOM_VERTICES) + 1])
    arcs = KINDS[kind](random, int(np.exp(random.uniform(*sizes))))
    if not directed:
        arcs = np.triu(arcs)
    elif random.random() < 0.5:
        arcs = arcs.T
    return numbered_graph(random.permutation(len(arcs))[np.argwhere(arcs)], len(arcs), directed)
