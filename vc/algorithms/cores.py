"""k-cores and largest components, in linear time."""

from collections.abc import Iterator

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network, degrees, minimum_degree, row_of
from vc.algorithms.subgraph import Subgraph, induced_subgraph, whole
from vc.algorithms.traversal import component_numbers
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

    def __init__(self, outer: Subgraph) -> None:
        self._outer, network = outer, outer.network
        self._out_degree = degrees(network.forward)
        self._in_degree = degrees(network.backward) if network.directed else self._out_degree
        self._alive = np.ones(network.n, bool)

    def core(self, k: int) -> Subgraph:
        network = self._outer.network
        _peel(
            network.forward,
            network.backward,
            network.directed,
            self._out_degree,
            self._in_degree,
            min(k, network.n),
            self._alive,
            np.empty(network.n, np.uint32),
        )
        return induced_subgraph(self._outer, np.flatnonzero(self._alive))


def k_core(outer: Subgraph, k: int) -> Subgraph:
    """The largest subgraph whose degrees (in- and out-, in a digraph) are all at least k."""
    return _Peeling(outer).core(k)


def largest_component(outer: Subgraph) -> Subgraph:
    """The largest (strong) component. A tie goes to the one with the earliest vertex."""
    if outer.n == 0:
        return outer
    component = component_numbers(outer.network)
    largest = component[np.bincount(component)[component].argmax()]
    return induced_subgraph(outer, np.flatnonzero(component == largest))


def nonempty_core(network: Network, k: int) -> Subgraph:
    """Give the largest component of the k-core, which the paper calls the k-core. Refuse none."""
    core = largest_component(k_core(whole(network), k))
    if core.n == 0:
        highest = max((found for found, _ in distinct_cores(network)), default=0)
        raise InputError(f"the {k}-core is empty; the highest core of this graph is {highest}")
    return core


def distinct_cores(network: Network) -> Iterator[tuple[int, Subgraph]]:
    """The largest component of each k-core, once, under the highest k that gives it."""
    peeling = _Peeling(whole(network))
    k, last = 0, None
    while (core := peeling.core(k + 1)).n:
        component = largest_component(core)
        if last is not None and not np.array_equal(component.vertices, last.vertices):
            yield k, last
        # A digraph's component can lose arcs to the rest of the core, and with them degree.
        k, last = max(minimum_degree(component.network), k + 1), component
    if last is not None:
        yield k, last
