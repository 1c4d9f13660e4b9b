"""Vertex weights: from a mapping, an attribute of a graph object or file, or a two-column file."""

import functools
import math
import numbers
from collections.abc import Collection
from contextlib import suppress
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.graph import Graph, details_of, vertex_called
from vc.io.decoding import excerpt, load_text
from vc.io.graph_text import Source
from vc.io.options import ReadOptions
from vc.io.tables.rows import Table
from vc.io.tables.values import INTEGER, UNCLEAR_MARK, doubtful_number, is_number, number
from vc.support.errors import InputError, unknown
from vc.support.files import PathLike
from vc.support.frames import is_instance

_PLAIN = {int, float}


class Weights(NamedTuple):
    given: list[Any]  # by vertex number, in the caller's own types
    values: Array

    def total(self, vertices: Array) -> Any:
        chosen = [self.given[vertex] for vertex in vertices.tolist()]
        chosen = [weight.item() if isinstance(weight, np.generic) else weight for weight in chosen]
        return math.fsum(chosen) if float in map(type, chosen) else sum(chosen)


def _from_text(text: str) -> Any:
    """Text that is no number stays, to be refused with its vertex."""
    if INTEGER.fullmatch(text := text.strip()):
        return int(text)
    with suppress(ValueError):
        return number(text) if is_number(text) else float(text.replace("∞", "inf"))
    return text or None


def _attribute(given: Any, graph: Graph, name: str) -> list[Any]:
    if is_instance(given, "networkx", "Graph"):
        return [value for _, value in given.nodes(data=name)]
    if is_instance(given, "igraph", "Graph"):
        known = given.vs.attributes()
        if name in known:
            return given.vs[name]
    elif name in (known := details_of(graph).attributes):
        if doubtful := doubtful_number(known[name].values()):
            raise InputError(f"the {name} {doubtful!r} {UNCLEAR_MARK}")
        texts = map(known[name].get, graph.vertices().tolist())
        return [None if text is None else _from_text(text) for text in texts]
    if not known:
        raise InputError(f"the graph's vertices have no attributes, so none called {name!r}")
    raise InputError(unknown("attribute of the vertices", name, known))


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
    """`graph` is made from `given`. The `ends` are in no cut, and so need no weight."""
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
        found[end] = 0 if found[end] is None else found[end]
    if set(map(type, found)) <= _PLAIN:
        with suppress(OverflowError):
            values = np.array(found, float)
            if ((values >= 0) & ((values <= 1e290) | np.isinf(values))).all():
                return Weights(found, values)
    for vertex, own in enumerate(found):
        if problem := _problem(own):
            raise InputError(f"vertex {vertex_called(graph, vertex)} {problem}")
    return Weights(found, np.array(found, float))


def read_weights(path: PathLike, graph: Graph) -> dict[Any, Any]:
    """Rows of a vertex, by its label or its name, and its weight."""
    source = Source(**vars(load_text(path)))
    names = graph.names()
    labels: dict[str, list[Any]] = {}
    for label, name in names.items():
        labels.setdefault(name, []).append(label)
    labels |= {str(label): [label] for label in graph.vertices().tolist()}
    weights: dict[Any, Any] = {}
    strangers = []
    for index, (line, cells) in enumerate(Table(source, ReadOptions()).rows()):
        weight = _from_text(cells[-1]) if len(cells) == 2 else None
        if index == 0 and cells[0] not in labels and not isinstance(weight, int | float):
            source.note(f"line {line} skipped as a header")
        elif len(cells) > 2:
            found = excerpt(" ".join(cells))
            raise source.error(line, f"expected a vertex and its weight, but found {found}")
        elif cells[0] not in labels:
            strangers.append(cells[0])
        for label in labels.get(cells[0], ()):
            if weights.setdefault(label, weight) != weight and weight == weight:
                raise source.error(line, f"vertex {cells[0]!r} is given a second weight")
    if strangers:
        source.note(
            f"rows for vertices that the graph lacks: {len(strangers):,}, such as {strangers[0]!r}"
        )
    return weights
