"""A cut in the caller's labels."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from vc.algorithms.separation import Separation
from vc.algorithms.traversal import side_of
from vc.graph import Graph, labels_of, network_of
from vc.io.weights import Weights


@dataclass(frozen=True)
class Cut:
    """Vertices whose removal splits a graph, or leaves a single vertex."""

    vertices: list[Any]
    side: list[Any]
    """A part that the cut splits off: no edge or arc leaves it except into the cut."""
    exact: bool
    """False for a Monte Carlo algorithm, whose cut always separates but may be too large."""
    seconds: float
    """As the paper times it. For an exact answer, everything but compiling."""
    weight: Any = None
    """Its cost; its size where no weights were given."""

    def __post_init__(self) -> None:
        if self.weight is None:
            object.__setattr__(self, "weight", self.size)

    @property
    def size(self) -> int:
        return len(self.vertices)

    def __repr__(self) -> str:
        weight = "" if self.weight == self.size else f"weight={self.weight}, "
        return (
            f"Cut(size={self.size}, {weight}vertices={self.vertices}, "
            f"side=<{len(self.side)} vertices>, exact={self.exact})"
        )


class ListedCut(Cut):
    """Finds its side only when asked, as that takes a traversal."""

    def __init__(self, graph: Graph, cut: tuple[int, ...], seconds: float) -> None:
        fields = {"exact": True, "seconds": seconds, "weight": len(cut), "_cut": cut}
        vars(self).update(fields, vertices=labels_of(graph, list(cut)), _graph=graph)

    @cached_property
    def side(self) -> list[Any]:
        graph, cut = vars(self)["_graph"], np.array(vars(self)["_cut"], np.int64)
        return labels_of(graph, side_of(network_of(graph), cut))


def labelled_cut(
    graph: Graph,
    separation: Separation,
    exact: bool,
    seconds: float,
    weights: Weights | None = None,
) -> Cut:
    vertices, side = (labels_of(graph, np.sort(part)) for part in separation)
    return Cut(vertices, side, exact, seconds, weights.total(separation.cut) if weights else None)
