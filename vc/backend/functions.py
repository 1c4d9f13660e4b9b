"""networkx's connectivity functions, with its arguments, return types and exceptions."""

import functools
import inspect
import math
import numbers
from collections.abc import Iterator
from typing import Any

import networkx as nx
from networkx.algorithms import flow

import vc
from vc.algorithms.exact.paths import are_adjacent, nearest_cut, path_count
from vc.graph import Graph, labels_of, network_of, number_of
from vc.io.objects import graph_from
from vc.support.errors import InputError

# The answer is the same whichever of these finds it.
_FLOWS = (
    flow.boykov_kolmogorov,
    flow.dinitz,
    flow.edmonds_karp,
    flow.preflow_push,
    flow.shortest_augmenting_path,
)


class Converted:
    """networkx keeps this on the graph, until the graph changes."""

    __networkx_backend__ = "vc"

    def __init__(self, graph: Any) -> None:
        # Nothing tells a view that the graph behind it has changed.
        is_view = hasattr(graph, "_graph")
        self._source: Any = graph if is_view else graph_from(graph)
        self._is_directed: bool = graph.is_directed() if is_view else self._source.directed

    def current(self) -> Graph:
        return graph_from(self._source)

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle has None in its place, which needs no vc. networkx takes that for a miss."""
        return type(None), ()

    def is_directed(self) -> bool:
        return self._is_directed

    def is_multigraph(self) -> bool:
        return False


def convert_from_nx(graph: Any, *arguments: Any, **options: Any) -> Converted:
    return graph if isinstance(graph, Converted) else Converted(graph)


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    if not isinstance(result, Converted):
        return result
    graph = result.current()
    plain = nx.empty_graph(graph.vertices().tolist(), nx.DiGraph if graph.directed else nx.Graph)
    plain.add_edges_from(graph.edges().tolist())
    return plain


@functools.cache
def _signature(name: str) -> inspect.Signature:
    return inspect.signature(globals()[name])


def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
    """Give True if vc can answer this call, and else the reason why not."""
    try:
        given = _signature(name).bind(*args, **kwargs).arguments
    except TypeError as error:
        return str(error)
    if given.get("auxiliary") is not None or given.get("residual") is not None:
        return "vc builds no auxiliary or residual network"
    if given.get("flow_func") not in (None, *_FLOWS):
        return "vc cannot call a flow function of your own"
    cutoff = given.get("cutoff")
    if cutoff is not None and not (isinstance(cutoff, numbers.Real) and cutoff > 0):  # type: ignore[operator]
        return "the cutoff is not a positive number"
    if given.get("s") is not None and given["s"] == given.get("t"):
        return "s and t are the same node"
    k = given.get("k")
    if k is not None and k != vc.vertex_connectivity(convert_from_nx(given["G"]).current()):
        return "k is not the graph's connectivity"
    return True


def _number(graph: Graph, node: Any, is_checked: bool = False) -> int:
    """Give a node's number, or raise what networkx's function would for an unknown one."""
    try:
        return number_of(graph, node)
    except InputError:
        raise (
            nx.NetworkXError(f"node {node} not in graph") if is_checked else KeyError(node)
        ) from None


def _has_ends(graph: Graph, s: Any, t: Any) -> bool:
    if (s is None) != (t is None):
        raise nx.NetworkXError("Both source and target must be specified.")
    for end in (s, t) if s is not None else ():
        _number(graph, end, is_checked=True)
    return s is not None


def _is_connected(graph: Graph) -> bool:
    if graph.n == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")
    return vc.largest_component(graph, directed=False).n == graph.n


def _at_most(count: int, cutoff: float | None, flow_func: Any) -> int:
    is_cut_off = cutoff is not None and cutoff < count and flow_func is not flow.preflow_push
    return math.ceil(cutoff or 0) if is_cut_off else count


def _path_count(graph: Graph, s: Any, t: Any) -> int:
    return path_count(network_of(graph), _number(graph, s), _number(graph, t))


def _cut_between(graph: Graph, s: Any, t: Any) -> set[Any]:
    network, source, target = network_of(graph), _number(graph, s), _number(graph, t)
    if are_adjacent(network, source, target):
        return set()
    # Of several minimum cuts, networkx gives the one nearest to t.
    return set(labels_of(graph, nearest_cut(network.reversed(), target, source)))


def local_node_connectivity(
    G: Converted,
    s: Any,
    t: Any,
    flow_func: Any = None,
    auxiliary: None = None,
    residual: None = None,
    cutoff: float | None = None,
) -> int:
    return _at_most(_path_count(G.current(), s, t), cutoff, flow_func)


def node_connectivity(G: Converted, s: Any = None, t: Any = None, flow_func: Any = None) -> int:
    if _has_ends(graph := G.current(), s, t):
        return _path_count(graph, s, t)
    return vc.vertex_connectivity(graph) if graph.n else int(_is_connected(graph))


def minimum_st_node_cut(
    G: Converted,
    s: Any,
    t: Any,
    flow_func: Any = None,
    auxiliary: None = None,
    residual: None = None,
) -> set[Any]:
    return _cut_between(G.current(), s, t)


def minimum_node_cut(G: Converted, s: Any = None, t: Any = None, flow_func: Any = None) -> set[Any]:
    if _has_ends(graph := G.current(), s, t):
        return _cut_between(graph, s, t)
    cut = vc.minimum_vertex_cut(graph).vertices
    if not cut and not _is_connected(graph):
        raise nx.NetworkXError("Input graph is not connected")
    return set(cut)


def node_disjoint_paths(
    G: Converted,
    s: Any,
    t: Any,
    flow_func: Any = None,
    cutoff: float | None = None,
    auxiliary: None = None,
    residual: None = None,
) -> Iterator[list[Any]]:
    graph = G.current()
    for end in (s, t):
        _number(graph, end, is_checked=True)
    paths = vc.disjoint_paths(graph, s, t)
    if not paths:
        raise nx.NetworkXNoPath
    yield from paths[: _at_most(len(paths), cutoff, None)]


def all_node_cuts(G: Converted, k: int | None = None, flow_func: Any = None) -> Iterator[set[Any]]:
    graph = G.current()
    if graph.directed:
        raise nx.NetworkXNotImplemented("not implemented for directed type")
    if not _is_connected(graph):
        raise nx.NetworkXError("Input graph is disconnected.")
    if graph.n == 1 or not network_of(graph).is_complete:
        yield from (set(cut.vertices) for cut in vc.all_minimum_cuts(graph))


def k_components(G: Converted, flow_func: Any = None) -> dict[int, list[set[Any]]]:
    levels: dict[int, list[set[Any]]] = {}
    pending = [(vc.cohesive_blocks(G.current()), 0)]
    for block, below in pending:
        for k in range(below + 1, block.connectivity + 1):
            levels.setdefault(k, []).append(set(block.vertices))
        pending += [(child, block.connectivity) for child in block.children]
    return dict(sorted(levels.items(), reverse=True))


def average_node_connectivity(G: Converted, flow_func: Any = None) -> float:
    graph = G.current()
    return vc.average_connectivity(graph) if graph.n > 1 else 0


def all_pairs_node_connectivity(
    G: Converted, nbunch: Any = None, flow_func: Any = None
) -> dict[Any, dict[Any, int]]:
    graph = G.current()
    nodes = graph.vertices().tolist() if nbunch is None else list(dict.fromkeys(nbunch))
    if len(nodes) < 2:
        return {node: {} for node in nodes}
    for node in nodes:
        _number(graph, node)
    rows = vc.pairwise_connectivity(graph, nodes)
    found = {
        node: dict(zip(nodes, row.tolist(), strict=True))
        for node, row in zip(nodes, rows, strict=True)
    }
    for node, others in found.items():
        del others[node]
    return found
