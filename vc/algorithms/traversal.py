"""What one traversal can tell: reachability, components and cut vertices."""

import numpy as np

from vc.algorithms.network import Adjacency, Array, Network
from vc.algorithms.separation import NO_VERTICES, Separation, views
from vc.support.jit import add_work, kernel, uint64

_FRAME = np.dtype([("arc", "i8"), ("vertex", "u4"), ("low", "u4")])
_FINISHED = 0xFFFFFFFF


@kernel
def _breadth_first(graph: Adjacency, source: int, seen: Array, queue: Array) -> int:
    seen[source] = True
    queue[0] = source
    head, tail, work = 0, 1, 0
    while head < tail:
        vertex = queue[head]
        head += 1
        first, end = graph.offsets[vertex], graph.offsets[vertex + 1]
        for neighbour in graph.targets[first:end]:
            if not seen[neighbour]:
                seen[neighbour] = True
                queue[tail] = neighbour
                tail += 1
        work = add_work(work, end - first)
    return tail


def reachable(graph: Adjacency, source: int, without: Array = NO_VERTICES) -> Array:
    """The vertices that `source` reaches, in breadth-first order."""
    n = len(graph.offsets) - 1
    seen, queue = np.zeros(n, bool), np.empty(n, np.uint32)
    seen[without] = True
    return queue[: _breadth_first(graph, source, seen, queue)]


def empty_cut(network: Network) -> Separation | None:
    """A separation by no vertex at all, unless the graph is (strongly) connected."""
    for view in views(network):
        side = reachable(view.forward, 0)
        if len(side) < network.n:
            return view.restore(Separation(NO_VERTICES, side))
    return None


@kernel
def _find_cut_vertex(
    graph: Adjacency, number: Array, order: Array, stack: Array, is_cut_vertex: Array
) -> tuple[int, int, int, int]:
    """Search depth first from vertex 0, tracking low points, and mark every cut vertex.

    Returns how many vertices were reached, a cut vertex or -1, and the range of `order` that it
    splits off.
    """
    cut_vertex, side_start, side_end = -1, 0, 0
    number[0], order[0] = 1, 0
    count, depth, work = 1, 0, 0
    vertex, arc, low = 0, graph.offsets[0], 1
    while True:
        start, end = arc, graph.offsets[vertex + 1]
        child = -1
        while arc < end:
            neighbour = graph.targets[uint64(arc)]
            arc += 1
            if number[neighbour] == 0:
                child = neighbour
                break
            low = min(low, number[neighbour])
        work = add_work(work, arc - start)
        if child >= 0:
            frame = stack[depth]
            frame.vertex, frame.arc, frame.low = vertex, arc, low
            depth += 1
            order[count] = child
            count += 1
            number[child] = count
            vertex, arc, low = child, graph.offsets[child], count
        elif depth == 0:
            return count, cut_vertex, side_start, side_end
        else:
            depth -= 1
            frame = stack[depth]
            subtree = number[vertex] - 1
            if low >= number[frame.vertex] and count - subtree < len(order) - 1:
                is_cut_vertex[frame.vertex] = True
                if cut_vertex < 0:
                    cut_vertex, side_start, side_end = frame.vertex, subtree, count
            vertex, arc, low = frame.vertex, frame.arc, min(low, frame.low)


def cut_below_two(network: Network) -> Separation | None:
    """A minimum cut of an undirected graph, if it has no vertex or one."""
    n = network.n
    order = np.empty(n, np.uint32)
    reached, vertex, start, end = _find_cut_vertex(
        network.forward, np.zeros(n, np.uint32), order, np.empty(n, _FRAME), np.zeros(n, bool)
    )
    if reached < n:
        return Separation(NO_VERTICES, order[:reached])
    return Separation(np.array([vertex]), order[start:end]) if vertex >= 0 else None


def cut_vertices(network: Network) -> Array:
    """Mark the cut vertices of a connected undirected graph."""
    n = network.n
    marks, number = np.zeros(n, bool), np.zeros(n, np.uint32)
    _find_cut_vertex(network.forward, number, np.empty(n, np.uint32), np.empty(n, _FRAME), marks)
    return marks


@kernel
def _label_components(
    graph: Adjacency, number: Array, component: Array, open_vertices: Array, stack: Array
) -> None:
    """Find strong components by Tarjan's method, without the vertices numbered _FINISHED."""
    count, components, top, work = 0, 0, 0, 0
    for root in range(len(number)):
        depth = 0
        entering = root if number[root] == 0 else -1
        while entering >= 0 or depth:
            if entering >= 0:
                count += 1
                number[entering] = count
                open_vertices[top] = entering
                top += 1
                frame = stack[depth]
                frame.vertex, frame.arc, frame.low = entering, graph.offsets[entering], count
                depth += 1
                entering = -1
            frame = stack[depth - 1]
            arc, end, low = frame.arc, graph.offsets[frame.vertex + 1], frame.low
            while arc < end and number[graph.targets[arc]] != 0:
                low = min(low, number[graph.targets[arc]])
                arc += 1
            work = add_work(work, arc - frame.arc)
            frame.arc, frame.low = arc + 1, low
            if arc < end:
                entering = graph.targets[arc]
                continue
            depth -= 1
            if low < number[frame.vertex]:
                stack[depth - 1].low = min(stack[depth - 1].low, low)
                continue
            while number[frame.vertex] != _FINISHED:
                top -= 1
                number[open_vertices[top]] = _FINISHED
                component[open_vertices[top]] = components
            components += 1


def component_numbers(network: Network, without: Array = NO_VERTICES) -> Array:
    """The (strong) component of each vertex, or -1 for the vertices taken out."""
    number, component = np.zeros(network.n, np.uint32), np.full(network.n, -1, np.int32)
    number[without] = _FINISHED
    _label_components(
        network.forward,
        number,
        component,
        np.empty(network.n, np.uint32),
        np.empty(network.n, _FRAME),
    )
    return component


def part_sizes(network: Network, cut: Array) -> list[int]:
    """The sizes of the (strong) components that removing `cut` leaves, smallest first."""
    component = component_numbers(network, cut)
    return sorted(np.bincount(component[component >= 0]).tolist())


def is_cut(network: Network, cut: Array) -> bool:
    """Whether removing these distinct vertices leaves several parts, or at most one vertex."""
    if len(np.unique(cut)) < len(cut) or len(cut) >= max(network.n, 1):
        return False
    return network.n - len(cut) <= 1 or len(part_sizes(network, cut)) > 1


def side_of(network: Network, cut: Array) -> Array:
    """Give the side that a cut of the whole graph splits off, which no arc leaves but into the cut.

    An undirected graph's sides are its largest part and all the others, and this is the smaller.
    """
    component = component_numbers(network, cut)
    sizes = np.bincount(component[component >= 0], minlength=1)
    if network.directed or len(sizes) == 1:
        return np.flatnonzero(component == 0)  # Tarjan's search finishes such a part first
    largest = sizes.argmax()
    if 2 * sizes[largest] < sizes.sum():
        return np.flatnonzero(component == largest)
    return np.flatnonzero((component >= 0) & (component != largest))


def outside_largest_part(network: Network, cut: Array) -> Array:
    """Give the vertices that a cut of the whole graph leaves outside the largest part."""
    component = component_numbers(network, cut)
    largest = np.bincount(component[component >= 0], minlength=1).argmax()
    return np.flatnonzero((component >= 0) & (component != largest))


def count_cut_off(network: Network, cut: Array) -> int:
    """Count what survives of the cut's (strong) components outside the largest part of each.

    The empty cut has no component of its own, and stands for the whole graph.
    """
    if not len(cut):
        return len(outside_largest_part(network, cut))
    before, after = component_numbers(network), component_numbers(network, cut)
    survivors = np.flatnonzero(np.isin(before, before[cut]) & (after >= 0))
    largest = np.zeros(network.n, np.int64)
    np.maximum.at(largest, before[survivors], np.bincount(after[survivors])[after[survivors]])
    return len(survivors) - int(largest.sum())
