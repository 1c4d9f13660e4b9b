"""Vertex weights: from a mapping, or from an attribute of a graph object or of a file."""

import functools
import math
import numbers
from collections.abc import Collection, Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.graph import Graph, details_of, vertex_called
from vc.io.tables.values import amount_in, is_missing, refuse_doubtful_number
from vc.support.errors import InputError, LackingWeightError, unknown_attribute
from vc.support.frames import is_instance

_PLAIN = {int, float}


def is_lacking(weight: Any) -> bool:
    """Tell whether a weight is missing, or is NaN or negative, as files also mark that."""
    if isinstance(weight, int | float):
        return weight < 0 or weight != weight
    return weight is None


class Weights(NamedTuple):
    given: list[Any]  # by vertex number, in the caller's own types
    values: Array

    def total(self, vertices: Array) -> Any:
        chosen = [self.given[vertex] for vertex in vertices.tolist()]
        chosen = [weight.item() if isinstance(weight, np.generic) else weight for weight in chosen]
        return math.fsum(chosen) if float in map(type, chosen) else sum(chosen)


def written_weights(texts: Mapping[Any, str], name: str = "weight") -> dict[Any, Any]:
    """Read the weights that a file gives. Text that is no number stays, to be refused later."""
    refuse_doubtful_number(texts.values(), name)
    weights: dict[Any, Any] = {}
    for label, text in texts.items():
        if (amount := amount_in(text)) is not None:
            weights[label] = amount
        elif not is_missing(text.strip()):
            weights[label] = text.strip()
    return weights


def _attribute(given: Any, graph: Graph, name: str) -> list[Any]:
    if is_instance(given, "networkx", "Graph"):
        return [value for _, value in given.nodes(data=name)]
    if is_instance(given, "igraph", "Graph"):
        known = given.vs.attributes()
        if name in known:
            return given.vs[name]
    elif name in (known := details_of(graph).attributes):
        return list(map(written_weights(known[name], name).get, graph.vertices().tolist()))
    raise InputError(unknown_attribute("vertices", name, known))


def _looked_up(mapping: Any, label: Any) -> Any:
    try:
        return mapping[label]
    except KeyError:
        return None


def _problem(weight: Any) -> str | None:
    if weight is None:
        return "has no weight"
    is_real = isinstance(weight, numbers.Real | Decimal | np.bool_)
    if not is_real or weight != weight:
        return f"has the weight {weight!r}, which is not a number"
    if weight < 0:
        return f"has the negative weight {weight}"
    return f"has the weight {weight}, which is too large" if 1e290 < weight < math.inf else None


def weights_for(given: Any, graph: Graph, weight: Any, ends: Collection[int] = ()) -> Weights:
    """Find the weights for `graph`, which is made from `given`. The `ends` need none."""
    labels = graph.vertices().tolist()
    if isinstance(weight, str):
        found = _attribute(given, graph, weight)
    elif hasattr(weight, "keys"):
        look_up = weight.get if type(weight) is dict else functools.partial(_looked_up, weight)
        found = list(map(look_up, labels))
    else:
        kind = type(weight).__name__
        raise InputError(
            f"weight must map each vertex to its cost, or name an attribute; not {kind}"
        )
    for end in ends:
        if is_lacking(found[end]):  # a source of power may be listed with a negative load
            found[end] = 0
    if set(map(type, found)) <= _PLAIN:
        with suppress(OverflowError):
            values = np.array(found, float)
            if ((values >= 0) & ((values <= 1e290) | np.isinf(values))).all():
                return Weights(found, values)
    for vertex, own in enumerate(found):
        if problem := _problem(own):
            error = LackingWeightError if is_lacking(own) else InputError
            raise error(f"vertex {vertex_called(graph, vertex)} {problem}")
    return Weights(found, np.array(found, float))
