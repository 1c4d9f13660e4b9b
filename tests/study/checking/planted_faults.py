"""Sound solvers, each with one fault planted in it, and a few that only look faulty."""

import ctypes
import faulthandler
import itertools
import random
import time

import igraph
import networkx as nx

import vc


def as_igraph(graph):
    return igraph.Graph(graph.n, graph.edges().tolist(), directed=graph.directed)


def least_between(graph, pairs):
    converted = as_igraph(graph)
    apart = (pair for pair in pairs if not converted.are_adjacent(*pair))
    return min((converted.vertex_connectivity(*pair) for pair in apart), default=graph.n - 1)


def no_pairs_of_neighbours(graph, seed):
    """Esfahanian and Hakimi's algorithm, without its second half."""
    degrees = as_igraph(graph).degree()
    v = degrees.index(min(degrees))
    return least_between(graph, ((v, w) for w in range(graph.n) if w != v))


def networkx_on_digraphs(graph, seed):
    digraph = nx.empty_graph(graph.n, nx.DiGraph)
    digraph.add_edges_from(graph.edges().tolist())
    return nx.node_connectivity(digraph)


def three_sources(graph, seed):
    """Even's algorithm needs κ + 1 sources."""
    sources = range(min(3, graph.n))
    return least_between(graph, ((v, w) for v in sources for w in range(v + 1, graph.n)))


def one_direction(graph, seed):
    return least_between(graph, itertools.combinations(range(graph.n), 2))


def cuts_edges(graph, seed):
    return as_igraph(graph).edge_connectivity()


def counts_from_one(graph, seed):
    return [v + 1 for v in vc.minimum_vertex_cut(graph).vertices]


def stops_at_eight(graph, seed):
    return min(vc.vertex_connectivity(graph), 8)


def forgets_complete_graphs(graph, seed):
    adjacent = set(map(tuple, graph.edges().tolist()))
    apart = set(itertools.combinations(range(graph.n), 2)) - adjacent
    return min((vc.minimum_st_cut(graph, *pair) for pair in apart), key=lambda cut: cut.size)


def overflows(graph, seed):
    if max(as_igraph(graph).degree()) >= 16:
        faulthandler.disable()  # which pytest has turned on
        ctypes.string_at(0)
    return vc.minimum_vertex_cut(graph)


def hangs_on_a_hub(graph, seed):
    while max(as_igraph(graph).degree()) >= 4:
        time.sleep(1)
    return vc.minimum_vertex_cut(graph)


def rarely_loses_a_vertex(graph, seed):
    cut = vc.minimum_vertex_cut(graph).vertices
    return cut[1:] if len(cut) > 2 and random.Random(seed).random() < 0.01 else cut


def misses_half(graph, seed):
    return vc.vertex_connectivity(graph) + random.Random(seed).randrange(2)


def decides(graph, seed, k):
    cut = vc.minimum_vertex_cut(graph)
    return cut if cut.size < k else None


_by_size = {}


def caches(graph, seed):
    """Right in a study, which gives each run a process of its own."""
    return _by_size.setdefault((graph.n, graph.m), vc.vertex_connectivity(graph))


def fails_every_third_call(graph, seed):
    """Stands for a solver that ignores its seed."""
    with open("calls", "a") as calls:
        calls.write(".")
        if graph.n != 4 and calls.tell() % 3 == 0:
            raise RuntimeError("bad luck")
    return vc.vertex_connectivity(graph)
