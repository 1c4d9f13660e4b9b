"""Making a graph smaller for as long as a solver still fails on it."""

from collections.abc import Callable, Iterator

import numpy as np

from vc.algorithms.network import numbered_edges
from vc.graph import Graph, network_of
from vc.study.checking.graphs import numbered_graph


def _without_vertices(graph: Graph, start: int, stop: int) -> Graph:
    """Remove a run of vertices. The others keep their order, by which solvers break ties."""
    ends = numbered_edges(network_of(graph))
    ends = ends[((ends < start) | (ends >= stop)).all(axis=1)]
    count = stop - start
    return numbered_graph(ends - count * (ends >= stop), graph.n - count, graph.directed)


def _without_edges(graph: Graph, start: int, stop: int) -> Graph:
    ends = np.delete(numbered_edges(network_of(graph)), slice(start, stop), axis=0)
    return numbered_graph(ends, graph.n, graph.directed)


def _pass(graph: Graph, fails: Callable[[Graph], bool], of_vertices: bool) -> Iterator[Graph]:
    """Try to remove halves, then quarters and so on, and last each one alone."""
    without = _without_vertices if of_vertices else _without_edges
    width = graph.n if of_vertices else 2 * graph.m
    while width > 1:
        width, start = width // 2, 0
        while start < (count := graph.n if of_vertices else graph.m):
            smaller = without(graph, start, min(start + width, count))
            if smaller.n > 1 and fails(smaller):
                graph = smaller
                yield graph
            else:
                start += width


def ever_smaller(graph: Graph, fails: Callable[[Graph], bool]) -> Iterator[Graph]:
    """Yield smaller and smaller graphs that fail. From the last, no vertex or edge can go."""
    while True:
        before = graph
        for smaller in _pass(before, fails, of_vertices=True):
            graph = smaller
            yield graph
        if graph is before:  # an edge is tried only once no vertex can go, as they are many more
            for smaller in _pass(before, fails, of_vertices=False):
                graph = smaller
                yield graph
        if graph is before:
            return
