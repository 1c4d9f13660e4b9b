"""Making a graph from another: a k-core, a shuffled copy, or each edge as two arcs."""

import re

import numpy as np

from vc.algorithms.network import numbered_edges
from vc.graph import graph_from_numbers, network_of
from vc.groups import nonempty_core
from vc.io.objects import graph_from
from vc.io.stored import load_graph, save_graph
from vc.support.files import PathLike


def derive(source: PathLike, steps: str, target: PathLike) -> None:
    """Apply steps such as "core9.shuffle"."""
    graph = load_graph(source)
    for step in steps.split("."):
        if core := re.fullmatch(r"core(\d+)", step):
            graph = nonempty_core(graph, int(core[1]))
        elif step == "arcs":
            graph = graph_from(graph, directed=True)
        else:
            position = np.random.default_rng(0).permutation(graph.n).astype(np.uint32)
            labels = graph.vertices()[np.argsort(position)]
            graph = graph_from_numbers(
                position[numbered_edges(network_of(graph))], labels, graph.directed
            )
    save_graph(graph, target)
