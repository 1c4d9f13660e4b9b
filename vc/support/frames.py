"""The edges in a data frame of pandas, polars or Arrow, none of which is imported here."""

import sys
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from vc.support.errors import InputError
from vc.support.jit import kernel


class NumberedEdges(NamedTuple):
    labels: list[Any]
    ends: NDArray[Any]  # (m, 2) positions in `labels`


def is_instance(value: Any, module: str, name: str) -> bool:
    """Do what `isinstance` does, without importing the library that has the class."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _check_width(width: int, how_to_pick: str) -> None:
    if width != 2:
        problem = f"a data frame of edges needs two columns, not {width}"
        raise InputError(f"{problem}; pick them, as in {how_to_pick}")


@kernel
def _renumber_by_first_use(ends: NDArray[Any], number: NDArray[Any], old: NDArray[Any]) -> None:
    count = 0
    for index, end in enumerate(ends):
        if end >= 0:
            if number[end] < 0:
                number[end], old[count] = count, end
                count += 1
            ends[index] = number[end]


def _factorized(tails: Any, heads: Any) -> NumberedEdges:
    """Number the ends in the order in which the rows name them, as for pairs. -1 is missing."""
    codes, distinct = sys.modules["pandas"].concat([tails, heads], ignore_index=True).factorize()
    ends = np.empty((len(tails), 2), np.int32)
    ends[:, 0], ends[:, 1] = codes[: len(tails)], codes[len(tails) :]
    old = np.empty(len(distinct), np.int32)
    _renumber_by_first_use(ends.reshape(-1), np.full(len(distinct), -1, np.int32), old)
    return NumberedEdges(distinct[old].tolist(), ends)


def _of_pandas(frame: Any) -> Any:
    _check_width(frame.shape[1], "frame[['source', 'target']]")
    tails, heads = (frame.iloc[:, column] for column in (0, 1))
    kinds = [getattr(column.dtype, "pyarrow_dtype", None) for column in (tails, heads)]
    if any(is_instance(kind, "pyarrow", "DictionaryType") for kind in kinds):
        return _of_columns(list(map(sys.modules["pyarrow"].array, (tails, heads))), "to_pylist")
    if tails.dtype.kind == heads.dtype.kind == "O" and len(frame):
        with suppress(TypeError):  # an end that is not hashable, which the caller will name
            if (edges := _factorized(tails, heads)).ends.min() >= 0:
                return edges
    incomplete = frame.index[frame.isna().any(axis=1)]
    if len(incomplete):
        raise InputError(f"row {incomplete[0]} of the data frame has a missing end")
    # A common type for unlike columns could round large integers.
    return frame.to_numpy(None if tails.dtype == heads.dtype else object)


def _without_dictionary(column: Any) -> Any:
    """Spell out a column of Arrow's, as NumPy gives a null in an encoded one some other value."""
    kind: Any = getattr(column, "type", None)
    return (
        column.cast(kind.value_type) if is_instance(kind, "pyarrow", "DictionaryType") else column
    )


def _of_columns(columns: list[Any], to_list: str) -> Any:
    """Take the edges from two columns of polars or Arrow. `to_list` names their method."""
    _check_width(len(columns), "frame.select(['source', 'target'])")
    # A plain column with a missing value comes out as floats or objects.
    tails, heads = (np.asarray(_without_dictionary(column)) for column in columns)
    if tails.dtype == heads.dtype and tails.dtype.kind in "iu" and tails.ndim == heads.ndim == 1:
        return np.column_stack([tails, heads])
    return zip(*(getattr(column, to_list)() for column in columns), strict=True)


def edges_in(value: Any) -> Any:
    """Give a frame's rows as an array, as pairs or as `NumberedEdges`. Anything else stays."""
    if is_instance(value, "pandas", "DataFrame"):
        return _of_pandas(value)
    if is_instance(value, "polars", "DataFrame"):
        return _of_columns(value.get_columns(), "to_list")
    if is_instance(value, "pyarrow", "Table") or is_instance(value, "pyarrow", "RecordBatch"):
        return _of_columns(value.columns, "to_pylist")
    if is_instance(value, "numpy.ma", "MaskedArray") and np.any(value.mask):
        raise InputError(f"edge {np.argwhere(value.mask)[0, 0]} has a missing end")
    if is_instance(value, "polars", "LazyFrame"):
        raise InputError("expected edges, not a query for them; call its collect() first")
    return value


def column_names(value: Any) -> list[Any]:
    """List a frame's columns. Anything else has none."""
    if is_instance(value, "pandas", "DataFrame") or is_instance(value, "polars", "DataFrame"):
        return list(value.columns)
    if is_instance(value, "pyarrow", "Table") or is_instance(value, "pyarrow", "RecordBatch"):
        return list(value.column_names)
    return []


def only_columns(frame: Any, names: list[Any]) -> Any:
    return frame[names] if is_instance(frame, "pandas", "DataFrame") else frame.select(names)
