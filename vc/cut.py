"""A cut in the caller's labels."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any

import numpy as np

from vc.algorithms.network import Array
from vc.algorithms.separation import Separation
from vc.graph import Graph, labels_of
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

    if not TYPE_CHECKING:  # a checker would then allow any attribute

        def __getattr__(self, name: str) -> Any:
            find_side = vars(self).get("_find_side")
            if name == "side" and find_side:
                vars(self)["side"] = find_side()
                vars(self).pop("_find_side", None)
            return object.__getattribute__(self, name)

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @property
    def size(self) -> int:
        return len(self.vertices)

    def __repr__(self) -> str:
        weight = "" if self.weight == self.size else f"weight={self.weight}, "
        return (
            f"Cut(size={self.size}, {weight}vertices={self.vertices}, "
            f"side=<{len(self.side)} vertices>, exact={self.exact})"
        )


def cut_with_side_on_demand(
    graph: Graph, cut: Array | list[int], find_side: Callable[[], Array], seconds: float
) -> Cut:
    """An exact cut whose side, which takes a traversal, is found only if someone asks for it."""
    made = Cut(labels_of(graph, cut), [], True, seconds)
    del vars(made)["side"]
    vars(made)["_find_side"] = lambda: labels_of(graph, np.sort(find_side()))
    return made


def labelled_cut(
    graph: Graph,
    separation: Separation,
    exact: bool,
    seconds: float,
    weights: Weights | None = None,
) -> Cut:
    vertices, side = (labels_of(graph, np.sort(part)) for part in separation)
    return Cut(vertices, side, exact, seconds, weights.total(separation.cut) if weights else None)
