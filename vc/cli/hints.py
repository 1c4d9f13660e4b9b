"""What to try next, where a minimum cut says little about a network."""

from argparse import Namespace

import numpy as np

from vc.algorithms.network import degrees
from vc.algorithms.separation import NO_VERTICES
from vc.algorithms.traversal import part_sizes
from vc.cli.output import note
from vc.graph import Graph, network_of


def _reason(graph: Graph, connectivity: int) -> str:
    network = network_of(graph)
    if connectivity == 0:
        kind = "strong components" if graph.directed else "components"
        return f"the graph already has {len(part_sizes(network, NO_VERTICES)):,} {kind}"
    least = np.minimum(degrees(network.forward), degrees(network.backward))
    if pendant := np.count_nonzero(least == 1):
        link = "arc in or out" if graph.directed else "neighbour"
        return f"{pendant:,} {'vertex has' if pendant == 1 else 'vertices have'} a single {link}"
    return "one vertex holds two parts together"


def explain_weak_link(graph: Graph, connectivity: int, arguments: Namespace) -> None:
    """Say why connectivity is 0 or 1. After --without, the split is what was asked for."""
    if connectivity > 1 or graph.n <= 2 or arguments.without:
        return
    scope = ", with directions ignored" if graph.directed else ""
    note(
        f"connectivity is {connectivity} because {_reason(graph, connectivity)}. That is usual for "
        f"a raw network: `vc failures` ranks the vertices and pairs that cut off the most{scope}, "
        "--core K looks at its denser part, and `vc cores` lists every K"
    )
