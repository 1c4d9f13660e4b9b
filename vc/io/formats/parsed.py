"""What every format's reader returns."""

import itertools
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.graph import label_array
from vc.io.decoding import Text
from vc.io.tables.values import INTEGER


class Parsed(NamedTuple):
    ends: Array  # (m, 2) positions in `labels`
    labels: Array
    # Whether the file declares its edges one-way: for all, edge by edge, or None if it is silent.
    one_way: bool | Array | None = None
    names: Sequence[str | None] = ()  # what people call the vertices, in the order of `labels`
    attributes: dict[str, dict[Any, str]] | None = None  # of the vertices, by label
    table: dict[str, Any] | None = None  # which of more than two columns were taken
    lengths: Array | None = None  # of the edges, if they were asked for; NaN where one has none


def pairs(ends: Sequence[int]) -> Array:
    return np.asarray(ends, np.uint32).reshape(-1, 2)


def names_of(parsed: Parsed) -> dict[Any, str]:
    """Give the vertices' names by label, where they say something else."""
    named = zip(parsed.labels.tolist() if parsed.names else (), parsed.names, strict=True)
    return {label: name for label, name in named if name and name != str(label)}


def first_edges(parsed: Parsed, count: int) -> list[list[Any]]:
    return parsed.labels[parsed.ends[:count]].tolist()


def labels_from_text(names: Sequence[str]) -> Array:
    """Numbers if every name is one, else the names as they are."""
    if all(map(INTEGER.fullmatch, names)):
        return label_array(map(int, names))
    return label_array(names)


def usable_names(names: Sequence[Any]) -> bool:
    """Whether optional names can stand in for the vertices' ids."""
    return None not in names and len(set(names)) == len(names)


def numbered(ends: Sequence[str], vertices: Iterable[str] = ()) -> Parsed:
    """Number the names of the edges' ends, which come in pairs, and of any further vertices."""
    numbers = {name: at for at, name in enumerate(dict.fromkeys(itertools.chain(vertices, ends)))}
    return Parsed(pairs(list(map(numbers.__getitem__, ends))), labels_from_text(list(numbers)))


def without(parsed: Parsed, is_dropped: Array) -> Parsed:
    """Leave out some vertices that have no edge."""
    number = np.cumsum(~is_dropped, dtype=np.uint32) - np.uint32(1)
    names = list(itertools.compress(parsed.names, ~is_dropped))
    return parsed._replace(ends=number[parsed.ends], labels=parsed.labels[~is_dropped], names=names)


def only_edges(parsed: Parsed, kept: Array) -> Parsed:
    """Keep the edges that a mask or their positions pick."""
    lengths = None if parsed.lengths is None else parsed.lengths[kept]
    one_way = parsed.one_way[kept] if isinstance(parsed.one_way, np.ndarray) else parsed.one_way
    return parsed._replace(ends=parsed.ends[kept], lengths=lengths, one_way=one_way)


def is_used(ends: Array, n: int) -> Array:
    used = np.zeros(n, bool)
    used[ends] = True
    return used


def labels_by_side(source: Text, left: Sequence[str], right: Sequence[str]) -> Array:
    """Give the names of two kinds of vertices, with L and R in front."""
    if left and right:
        source.note(f"two kinds of vertices: they are named L{left[0]}, ... and R{right[0]}, ...")
    return label_array([*(f"L{name}" for name in left), *(f"R{name}" for name in right)])


def two_mode_labels(source: Text, left: Sequence[str], right: Sequence[str]) -> Array:
    """Give the names of two kinds of vertices, with L and R in front only if they share one."""
    if set(left).isdisjoint(right):
        return labels_from_text([*left, *right])
    return labels_by_side(source, left, right)


def counted_from_one(count: int) -> list[str]:
    return list(map(str, range(1, count + 1)))


def is_half_matrix(entries: Array) -> bool:
    """Tell whether one side of the diagonal is empty, as where each edge is written once."""
    return bool((entries[:, 0] <= entries[:, 1]).all() or (entries[:, 0] >= entries[:, 1]).all())


def from_matrix_entries(ends: Array, labels: Array, lengths: Array | None = None) -> Parsed:
    """A matrix holds arcs. One that is half empty does not say what it holds."""
    return Parsed(ends, labels, None if is_half_matrix(ends) else True, lengths=lengths)
