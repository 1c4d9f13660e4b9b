"""igraph and networkx as solvers. Converting the graph is not timed."""

from typing import Any

from vc.algorithms.network import numbered_edges
from vc.graph import Graph, network_of
from vc.study.measuring.answer import Answer, timed


def as_igraph(graph: Graph) -> Any:
    import igraph

    return igraph.Graph(
        graph.n, numbered_edges(network_of(graph)).tolist(), directed=graph.directed
    )


def as_networkx(graph: Graph) -> Any:
    import networkx

    converted = networkx.empty_graph(
        graph.n, networkx.DiGraph if graph.directed else networkx.Graph
    )
    converted.add_edges_from(numbered_edges(network_of(graph)).tolist())
    return converted


def igraph_connectivity(graph: Graph, seed: int) -> Answer:
    return timed(as_igraph(graph).vertex_connectivity)


def igraph_blocks(graph: Graph, seed: int) -> Answer:
    converted = as_igraph(graph)
    return timed(lambda: converted.cohesive_blocks().cohesion(0))


def networkx_connectivity(graph: Graph, seed: int) -> Answer:
    import networkx

    converted = as_networkx(graph)
    return timed(lambda: networkx.node_connectivity(converted))
