"""What every format's reader returns."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.network import Array
from vc.graph import label_array

# Only what prints back unchanged is a number, so 007 and +7 stay names.
INTEGER = re.compile(r"0|-?[1-9][0-9]{0,38}")


class Parsed(NamedTuple):
    ends: Array  # (m, 2) positions in `labels`
    labels: Array
    # Whether the file declares its edges one-way: for all, edge by edge, or None if it is silent.
    one_way: bool | Array | None = None


def pairs(ends: Sequence[int]) -> Array:
    return np.asarray(ends, np.uint32).reshape(-1, 2)


def labels_from_text(names: Sequence[str]) -> Array:
    """Numbers if every name is one, else the names as they are."""
    if all(map(INTEGER.fullmatch, names)):
        return label_array(map(int, names))
    return label_array(names)


def usable_names(names: Sequence[Any]) -> bool:
    """Whether optional names can stand in for the vertices' ids."""
    return None not in names and len(set(names)) == len(names)
