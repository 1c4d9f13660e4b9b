"""Turning weights or lengths into whole numbers of a unit, whose sums are exact."""

import math
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.network import Array

TOTAL_BITS = 61  # twice the total must fit in 63 bits
_MOST_DECIMALS = 9


class Units(NamedTuple):
    counts: Array | None  # None where each is 1
    unit: int | Fraction = 1
    is_rounded: bool = False

    def amounts(self, counts: Array) -> list[Any]:
        """Turn sums of counts back into amounts: integers if all values were whole."""
        if isinstance(self.unit, int):
            return counts.tolist()
        return [float(count * self.unit) for count in counts.tolist()]


def rounded_up(values: Array, exponent: int) -> Units:
    """Count floats in a unit of 2 to that power. Only 0 counts as 0."""
    counts = np.maximum(np.ceil(np.ldexp(values, -exponent)), values > 0)
    return Units(counts.astype(np.int64), Fraction(2) ** exponent, is_rounded=True)


def in_units(values: Array, total_bits: int = TOTAL_BITS) -> Units:
    """Choose a unit for finite floats that are not negative.

    Values with a few decimals count as written, so that 0.1 + 0.2 ties with 0.3. Others are
    rounded up to a unit of about 10⁻¹⁸ of their total.
    """
    total = float(values.sum())
    for decimals in range(_MOST_DECIMALS + 1):
        scale = 10**decimals
        if total * scale >= 2**total_bits:
            break
        counts = np.rint(values * scale)
        if np.array_equal(counts / scale, values):
            return Units(counts.astype(np.int64), Fraction(1, scale) if decimals else 1)
    return rounded_up(values, math.frexp(total)[1] - total_bits)


def weights_in_units(given: list[Any], values: Array, total_bits: int = TOTAL_BITS) -> Units:
    """Turn weights into whole units. Large integers keep the digits that their floats lack."""
    are_whole = all(issubclass(kind, int | np.integer) for kind in set(map(type, given)))
    if are_whole and values.sum() < 2**total_bits:
        return Units(np.array(given, np.int64))
    return in_units(values, total_bits)
