"""All pairs as a heat map, in which each cohesive block is a square."""

from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import PowerNorm
from matplotlib.ticker import MaxNLocator

from vc.algorithms.network import Array
from vc.graph import Graph
from vc.groups import cohesive_blocks, members_in_order
from vc.support.canvas import canvas
from vc.support.files import PathLike

_MOST_PIXELS = 1000
_MOST_NAMED = 60


def block_order(graph: Graph, labels: list[Any]) -> Array:
    """Positions in `labels`. A block's own vertices follow those of the blocks inside it."""
    ranks: dict[Any, int] = {}
    pending = [(cohesive_blocks(graph, directed=False), False)]
    while pending:
        block, is_open = pending.pop()
        if is_open:
            for vertex in members_in_order(block):
                ranks.setdefault(vertex, len(ranks))
        else:
            pending += [(block, True), *((child, False) for child in reversed(block.children))]
    return np.argsort([ranks[label] for label in labels])


def draw_pairs(graph: Graph, labels: list[Any], counts: Array, path: PathLike) -> None:
    stride = max(-(-len(labels) // _MOST_PIXELS), 1)
    order = block_order(graph, labels)[::stride]
    shown = np.ma.masked_array(counts[np.ix_(order, order)], np.eye(len(order), dtype=bool))
    most = max(int(counts.max(initial=0)), 1)
    with canvas(path, size=(8, 7)) as figure:
        axes = figure.subplots()
        image = axes.imshow(
            shown,
            colormaps["viridis"].with_extremes(bad="white"),
            PowerNorm(0.5 if most > 10 else 1, 0, most),
            interpolation="nearest",
            extent=(0, len(labels), len(labels), 0),
        )
        figure.colorbar(image, label="disjoint paths", ticks=MaxNLocator(integer=True), shrink=0.8)
        if len(labels) <= _MOST_NAMED:
            names = graph.names()
            texts = [labels[at] for at in order]
            texts = [(f"{names[v]} ({v})" if v in names else str(v))[:24] for v in texts]
            axes.set_xticks(np.arange(len(texts)) + 0.5, texts, rotation=90, fontsize=7)
            axes.set_yticks(np.arange(len(texts)) + 0.5, texts, fontsize=7)
        sample = f"; one vertex in {stride} is drawn" if stride > 1 else ""
        axes.set_title(f"{len(labels):,} vertices, in the order of their cohesive blocks{sample}")
        if graph.directed:
            axes.set(ylabel="from", xlabel="to")
