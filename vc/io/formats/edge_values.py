"""Collecting the values that a file gives its edges, where `length` asks for one of them."""

import ast
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from vc.algorithms.network import Array
from vc.io.decoding import Text
from vc.io.tables.values import is_infinite, is_number, number
from vc.support.errors import unknown


def _as_number(value: Any) -> float:
    text = str(value).strip().replace("−", "-")
    if is_number(text):
        return number(text)
    return np.inf if is_infinite(text) else np.nan


def as_numbers(values: Iterable[Any]) -> Array:
    """Read texts or numbers as lengths. NaN stands for whatever is no number."""
    return np.fromiter(map(_as_number, values), float)


def written_attributes(line: str) -> dict[Any, Any]:
    """Read the attributes that networkx writes at the end of a line, such as {'km': 3}."""
    text = line[line.find("{") :].replace("np.float64", "").replace("np.int64", "")
    with suppress(ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        if isinstance(found := ast.literal_eval(text), dict):
            return found
    return {}


class NamedValues:
    """One attribute of a file's edges, in their order."""

    def __init__(self, name: str | int) -> None:
        self._name = str(name)
        self._values: list[Any] = []
        self._known: dict[str, None] = {}

    def add(self, attributes: Mapping[Any, Any], count: int = 1) -> None:
        """Take the attributes of the next `count` edges. Case counts only where it has to."""
        self._known.update(dict.fromkeys(map(str, attributes)))
        value = attributes.get(self._name)
        if value is None:
            alike = (key for key in attributes if str(key).lower() == self._name.lower())
            value = attributes.get(next(alike, None))
        self._values += [value] * count

    def as_array(self, source: Text) -> Array:
        if self._values and self._name.lower() not in map(str.lower, self._known):
            problem = f"its edges have no attributes, so none called {self._name!r}"
            if self._known:
                problem = unknown("attribute of the edges", self._name, self._known)
            raise source.error(None, f"--length: {problem}")
        return as_numbers(self._values)


def named_values(source: Text, name: str | int, edges: Iterable[Mapping[Any, Any]]) -> Array:
    """Take one attribute of each of these edges."""
    values = NamedValues(name)
    for attributes in edges:
        values.add(attributes)
    return values.as_array(source)
