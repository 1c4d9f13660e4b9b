"""A cut in the caller's labels."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.algorithms.traversal import count_cut_off, side_of
from vc.graph import Graph, labels_of, network_of
from vc.io.weights import Weights


class _Origin(NamedTuple):
    """What a cut keeps, to take a traversal only if someone asks for what needs one."""

    graph: Graph
    vertices: Array
    find_side: Callable[[], Array] | None

    def side(self) -> list[Any]:
        if self.find_side is None:
            return labels_of(self.graph, side_of(network_of(self.graph), self.vertices))
        return labels_of(self.graph, np.sort(self.find_side()))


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

    if not TYPE_CHECKING:  # a checker would then allow any attribute

        def __getattr__(self, name: str) -> Any:
            if name == "side" and "_origin" in vars(self):
                vars(self)["side"] = vars(self)["_origin"].side()
            return object.__getattribute__(self, name)

    def __getstate__(self) -> dict[str, Any]:
        names = [*(field.name for field in fields(self)), "cut_off"]
        return {name: getattr(self, name) for name in names}

    @cached_property
    def cut_off(self) -> int:
        """How many vertices of its component it leaves outside the largest part."""
        origin: _Origin | None = vars(self).get("_origin")
        if origin is None:  # made by hand, with no graph
            return len(self.side)
        return count_cut_off(network_of(origin.graph), origin.vertices)

    @property
    def size(self) -> int:
        return len(self.vertices)

    def __repr__(self) -> str:
        weight = "" if self.weight == self.size else f"weight={self.weight}, "
        return (
            f"Cut(size={self.size}, {weight}vertices={self.vertices}, "
            f"side=<{len(self.side)} vertices>, exact={self.exact})"
        )


def labelled_cut(
    graph: Graph,
    vertices: Array,
    seconds: float,
    *,
    exact: bool = True,
    weights: Weights | None = None,
    find_side: Callable[[], Array] | None = None,
) -> Cut:
    """Make a `Cut` of vertex numbers. Without `find_side`, it is a cut of the whole graph."""
    labels = list(map(graph.vertices().item, sorted(vertices.tolist())))
    weight = weights.total(vertices) if weights else len(labels)
    origin = _Origin(graph, vertices, find_side)
    made = object.__new__(Cut)  # as the constructor would want the side
    vars(made).update(vertices=labels, exact=exact, seconds=seconds, weight=weight, _origin=origin)
    return made
