"""The public functions for cuts and paths between given vertices. They take any kind of graph."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from vc.algorithms.exact.paths import are_adjacent, most_paths, nearest_cut
from vc.algorithms.exact.real_lengths import shortest_by_length
from vc.algorithms.exact.short_paths import HOPS, shortest_disjoint_paths
from vc.algorithms.exact.weighted import cheapest_set_cut
from vc.algorithms.network import Array, neighbours
from vc.algorithms.solution import Stopwatch
from vc.algorithms.traversal import reachable
from vc.cut import Cut, labelled_cut
from vc.graph import Graph, labels_of, network_of, number_of, vertex_set
from vc.io.lengths import arc_lengths, graph_beside_length
from vc.io.objects import graph_from
from vc.io.weights import weights_for
from vc.support.errors import InputError, whole_number


def _terminals(graph: Graph, s: Any, t: Any) -> tuple[int, int]:
    source, target = number_of(graph, s), number_of(graph, t)
    if source == target:
        raise InputError(f"the two vertices must differ, but both are {s!r}")
    return source, target


def cut_between(graph: Graph, source: int, target: int) -> Cut:
    """Time `nearest_cut` between two vertex numbers, and give it in labels. Not public."""
    time, network = Stopwatch(), network_of(graph)
    with time.running():
        vertices = nearest_cut(network, source, target)

    def find_side() -> Array:
        return reachable(network.forward, source, np.append(vertices, target))

    return labelled_cut(graph, vertices, time.seconds, find_side=find_side)


def _check_apart(graph: Graph, sources: Array, targets: Array) -> None:
    is_target = np.zeros(graph.n, bool)
    is_target[targets] = True
    for label in labels_of(graph, sources[is_target[sources]][:1]):
        raise InputError(f"the two sets overlap: {label!r} is in both")
    for source in sources.tolist():
        row = neighbours(network_of(graph).forward, source)
        if is_target[row].any():
            tail, head = labels_of(graph, [source, row[is_target[row]][0]])
            problem = f"{tail!r} and {head!r} are adjacent"
            raise InputError(f"the two sets touch: {problem}, so no other vertices separate them")


def minimum_set_cut(
    graph: Any, sources: Any, targets: Any, *, weight: Any = None, directed: bool | None = None
) -> Cut:
    """The fewest or cheapest other vertices that leave no path from a source to a target.

    `side` holds the sources. Sets that overlap or touch have no cut and raise `InputError`. Takes
    one maximum flow, by Dinic's method.

    >>> minimum_set_cut([(1, 3), (2, 3), (3, 4), (4, 5), (4, 6)], [1, 2], [5, 6]).vertices
    [3]
    """
    given, graph = graph, graph_from(graph, directed)
    sources = vertex_set(graph, "sources", sources)
    targets = vertex_set(graph, "targets", targets)
    _check_apart(graph, sources, targets)
    ends = [*sources.tolist(), *targets.tolist()]
    weights = None if weight is None else weights_for(given, graph, weight, ends)
    time, values = Stopwatch(), weights.values if weights else np.ones(graph.n)
    with time.running():
        separation = cheapest_set_cut(network_of(graph), values, sources, targets)
    if separation is None:
        raise InputError("no finite cut exists: vertices of infinite weight join the two sides")
    vertices, side = separation
    return labelled_cut(graph, vertices, time.seconds, weights=weights, find_side=lambda: side)


def minimum_st_cut(
    graph: Any, s: Any, t: Any, *, directed: bool | None = None, weight: Any = None
) -> Cut:
    """The fewest or cheapest other vertices that leave no path from s to t. `side` holds s.

    Of several minimum cuts it is the one nearest to s. It costs what searches from both ends
    explore, and O(κ(s, t) · m) at worst. Adjacent vertices have no cut and raise `InputError`.

    >>> minimum_st_cut([(0, 1), (1, 2), (2, 3), (3, 0)], 0, 2).vertices
    [1, 3]
    """
    given, graph = graph, graph_from(graph, directed)
    source, target = _terminals(graph, s, t)
    if are_adjacent(network_of(graph), source, target):
        raise InputError(
            f"{s!r} and {t!r} are adjacent, so no set of other vertices separates them; "
            "disjoint_paths still tells how they are joined"
        )
    if weight is not None:
        return minimum_set_cut(
            given if isinstance(weight, str) else graph, [s], [t], weight=weight, directed=directed
        )
    return cut_between(graph, source, target)


def shortest_routes(
    given: Any, graph: Graph, source: int, target: int, length: Any, count: int | None
) -> tuple[list[list[Any]], list[Any]]:
    """Give the shortest disjoint paths between vertex numbers, and their lengths. Not public."""
    network = network_of(graph)
    if length is None:
        routes: Sequence[Any] = shortest_disjoint_paths(network, source, target, HOPS, count)
    else:
        lengths = arc_lengths(given, graph, length)
        routes = shortest_by_length(network, source, target, lengths, count)
    return [labels_of(graph, path) for _, path in routes], [total for total, _ in routes]


def disjoint_paths(
    graph: Any,
    s: Any,
    t: Any,
    *,
    directed: bool | None = None,
    shortest: bool = False,
    length: Any = None,
    count: int | None = None,
) -> list[list[Any]]:
    """Find as many paths from s to t as can share no other vertex, shortest first.

    There are as many as `minimum_st_cut` has vertices, which proves that cut minimum (Menger). An
    edge from s to t counts as one path.

    >>> disjoint_paths([(0, 1), (1, 2), (2, 0)], 0, 2)
    [[0, 2], [0, 1, 2]]

    With `shortest`, they have the least total length. That counts hops, unless `length` names a
    column or an attribute of the edges, or maps each (u, v) to a number. `count` asks for only so
    many paths, the shortest such set. Either of the two implies `shortest`.

    >>> km = {(0, 1): 2, (1, 2): 3, (2, 0): 9}
    >>> disjoint_paths(list(km), 0, 2, length=km, count=1)
    [[0, 1, 2]]
    """
    count = None if count is None else whole_number("count", count, 1)
    given, graph = graph, graph_beside_length(graph, directed, length)
    ends = _terminals(graph, s, t)
    if shortest or length is not None or count is not None:
        return shortest_routes(given, graph, *ends, length, count)[0]
    return [labels_of(graph, path) for path in most_paths(network_of(graph), *ends)]
