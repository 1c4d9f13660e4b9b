"""k-cores and largest components, in linear time."""

from collections.abc import Iterator

import numpy as np

from vc.algorithms.subgraph import induced_subgraph
from vc.algorithms.traversal import component_numbers
from vc.graph import Adjacency, Array, Graph, degrees, minimum_degree, row_of
from vc.support.errors import InputError
from vc.support.jit import add_work, inline, kernel


@inline
def _drop_arcs(row: Array, degree: Array, k: int, alive: Array, queue: Array, tail: int) -> int:
    for neighbour in row:
        degree[neighbour] -= 1
        if degree[neighbour] < k and alive[neighbour]:
            alive[neighbour] = False
            queue[tail] = neighbour
            tail += 1
    return tail


@kernel
def _peel(
    forward: Adjacency,
    backward: Adjacency,
    directed: bool,
    out_degree: Array,
    in_degree: Array,
    k: int,
    alive: Array,
    queue: Array,
) -> None:
    tail = 0
    for vertex in range(len(alive)):
        if alive[vertex] and min(out_degree[vertex], in_degree[vertex]) < k:
            alive[vertex] = False
            queue[tail] = vertex
            tail += 1
    head, work = 0, 0
    while head < tail:
        gone = queue[head]
        head += 1
        row = row_of(forward, gone)
        tail = _drop_arcs(row, in_degree, k, alive, queue, tail)
        work = add_work(work, len(row))
        if directed:
            row = row_of(backward, gone)
            tail = _drop_arcs(row, out_degree, k, alive, queue, tail)


class _Peeling:
    """Removes vertices of low degree, and can go on to a larger k from where it stopped."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._out_degree = degrees(graph._forward)
        self._in_degree = degrees(graph._backward) if graph.directed else self._out_degree
        self._alive = np.ones(graph.n, bool)

    def core(self, k: int) -> Graph:
        graph = self._graph
        _peel(
            graph._forward,
            graph._backward,
            graph.directed,
            self._out_degree,
            self._in_degree,
            min(k, graph.n),
            self._alive,
            np.empty(graph.n, np.uint32),
        )
        return induced_subgraph(graph, np.flatnonzero(self._alive))


def k_core(graph: Graph, k: int) -> Graph:
    """The largest subgraph whose degrees (in- and out-, in a digraph) are all at least k."""
    return _Peeling(graph).core(k)


def largest_component(graph: Graph) -> Graph:
    """The largest (strong) component. A tie goes to the one with the earliest vertex."""
    if graph.n == 0:
        return graph
    component = component_numbers(graph)
    largest = component[np.bincount(component)[component].argmax()]
    return induced_subgraph(graph, np.flatnonzero(component == largest))


def nonempty_core(graph: Graph, k: int) -> Graph:
    """What the paper calls a k-core: the core's largest component."""
    core = largest_component(k_core(graph, k))
    if core.n == 0:
        highest = max((found for found, _ in distinct_cores(graph)), default=0)
        raise InputError(f"the {k}-core is empty; the highest core of this graph is {highest}")
    return core


def distinct_cores(graph: Graph) -> Iterator[tuple[int, Graph]]:
    """The largest component of each k-core, once, under the highest k that gives it."""
    peeling = _Peeling(graph)
    k, last = 0, None
    while (core := peeling.core(k + 1)).n:
        component = largest_component(core)
        if last is not None and not np.array_equal(component._labels, last._labels):
            yield k, last
        # A digraph's component can lose arcs to the rest of the core, and with them degree.
        k, last = max(minimum_degree(component), k + 1), component
    if last is not None:
        yield k, last
