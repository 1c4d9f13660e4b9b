"""Collecting the values that a file gives its edges, where `length` asks for one of them."""

import ast
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from vc.algorithms.network import Array
from vc.io.decoding import Text
from vc.io.tables.values import amount_in, refuse_doubtful_number
from vc.support.errors import unknown_attribute


def as_numbers(values: Iterable[Any]) -> Array:
    """Read texts or numbers as floats. NaN stands for whatever is no number."""
    return np.array([amount_in(str(value)) for value in values], float)


def as_lengths(values: Iterable[Any]) -> Array:
    """Read lengths, and refuse a text that could be meant a thousand times as large."""
    listed = list(values)
    refuse_doubtful_number([value for value in listed if isinstance(value, str)], "length")
    return as_numbers(listed)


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
            problem = unknown_attribute("edges", self._name, self._known)
            raise source.error(None, f"--length: {problem}")
        return as_lengths(self._values)


def named_values(source: Text, name: str | int, edges: Iterable[Mapping[Any, Any]]) -> Array:
    """Take one attribute of each of these edges."""
    values = NamedValues(name)
    for attributes in edges:
        values.add(attributes)
    return values.as_array(source)
