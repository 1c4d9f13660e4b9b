"""Failures and routes as the benchmark times them, and the nearest that igraph and networkx have.

None of them looks for a minimum cut, so none gives an answer. Converting a graph is not timed.
"""

import numpy as np

import vc
from vc.algorithms.network import numbered_edges
from vc.graph import Graph, network_of
from vc.study.measuring.answer import Answer, time_only
from vc.study.running.baselines.peers import as_igraph, as_networkx

_ROUTES = 2


def worst(graph: Graph, seed: int, size: int = 1) -> Answer:
    return time_only(lambda: vc.worst_failures(graph, size))


def igraph_cut_vertices(graph: Graph, seed: int) -> Answer:
    return time_only(as_igraph(graph).articulation_points)


def networkx_cut_vertices(graph: Graph, seed: int) -> Answer:
    import networkx

    converted = as_networkx(graph)
    return time_only(lambda: list(networkx.articulation_points(converted)))


def igraph_pairs(graph: Graph, seed: int) -> Answer:
    """List the separating pairs as igraph allows: the cut vertices left without each vertex."""
    converted = as_igraph(graph)

    def list_pairs() -> None:
        for vertex in range(graph.n):
            rest = converted.copy()
            rest.delete_vertices(vertex)
            rest.articulation_points()

    return time_only(list_pairs)


def networkx_pairs(graph: Graph, seed: int) -> Answer:
    """As `igraph_pairs`."""
    import networkx

    converted = as_networkx(graph)

    def list_pairs() -> None:
        for vertex in range(graph.n):
            edges = list(converted.edges(vertex))
            converted.remove_edges_from(edges)
            list(networkx.articulation_points(converted))
            converted.add_edges_from(edges)

    return time_only(list_pairs)


def _routing_task(graph: Graph, seed: int) -> tuple[list[list[int]], int, int]:
    """Draw a length from 1 to 100 for each edge, and two vertices that have enough paths."""
    random = np.random.default_rng(seed)
    edges = np.column_stack([numbered_edges(network_of(graph)), random.integers(1, 101, graph.m)])
    labels = graph.vertices()
    while True:
        s, t = random.choice(graph.n, 2, replace=False).tolist()
        if len(vc.disjoint_paths(graph, labels[s], labels[t])) >= _ROUTES:
            return edges.tolist(), s, t


def routes(graph: Graph, seed: int) -> Answer:
    """Time the first query of a converted graph, which also gives each arc its length."""
    import networkx

    edges, s, t = _routing_task(graph, seed)
    roads = networkx.empty_graph(graph.n)
    roads.add_weighted_edges_from(edges, "km")
    converted = vc.as_graph(roads, length="km")
    return time_only(lambda: vc.disjoint_paths(converted, s, t, length="km", count=_ROUTES))


def networkx_routes(graph: Graph, seed: int) -> Answer:
    """Find the same routes by a flow of minimum cost, with each vertex split in two."""
    import networkx

    edges, s, t = _routing_task(graph, seed)
    split = networkx.DiGraph()
    split.add_edges_from(((2 * v, 2 * v + 1) for v in range(graph.n)), capacity=1, weight=0)
    for u, v, km in edges:
        split.add_edges_from([(2 * u + 1, 2 * v), (2 * v + 1, 2 * u)], capacity=1, weight=km)
    networkx.set_node_attributes(split, {2 * s + 1: -_ROUTES, 2 * t: _ROUTES}, "demand")
    return time_only(lambda: networkx.min_cost_flow(split))
