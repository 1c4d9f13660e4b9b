"""Which sizes each generator can make. Light enough to check a config with."""

import math
import numbers

from vc.support.errors import InputError, whole_number

ORIENTATIONS = ("out", "in")
FORESTS = 60
HYPERBOLIC_DEGREE = 32
HYPERBOLIC_EXPONENT = 10
LARGEST_GENERATED = 15_000_000


def _check_n(n: int, minimum: int) -> None:
    if whole_number("n", n, minimum) > LARGEST_GENERATED:
        raise InputError(f"n must be at most {LARGEST_GENERATED:,}, not {n:,}")


def forest_count(kappa: int, forests: int = FORESTS) -> int:
    """A planted graph needs more than κ for its cut to be unique, so the default grows with κ."""
    if forests == FORESTS:
        return max(FORESTS, kappa + 1)
    if whole_number("forests", forests, 1) <= kappa:
        raise InputError(f"forests must be more than kappa={kappa}, not {forests}")
    return int(forests)


def check_planted(n: int, kappa: int, side: int, orientation: str = "out") -> None:
    _check_n(n, 2)
    least = whole_number("kappa", kappa) + whole_number("side", side, 1) + 1
    if n < least:
        raise InputError(
            f"n={n} leaves no vertex beyond a cut of kappa={kappa} and a side of {side}; "
            f"raise n to at least {least}, or lower kappa or side"
        )
    if orientation not in ORIENTATIONS:
        raise InputError(f"orientation must be 'out' or 'in', not {orientation!r}")


def sparse_directed_shape(
    n: int, kappa: int, side: int, reach: int, degree: int, orientation: str
) -> tuple[int, int]:
    """Check the sizes, and give `reach` and `degree`. Where they are 0, they are κ + 1 and 2κ."""
    check_planted(n, whole_number("kappa", kappa, 1), side, orientation)
    reach = whole_number("reach", reach) or kappa + 1
    degree = whole_number("degree", degree) or max(2 * kappa, reach)
    if not kappa <= reach <= degree:
        raise InputError(f"reach={reach} must lie between kappa={kappa} and degree={degree}")
    # In a denser graph, random arcs would hardly find a free place.
    least = max(2 * degree + 1, side + kappa + reach + 1)
    if n < least:
        raise InputError(f"n={n} is too small for this side, reach and degree; raise it to {least}")
    return reach, degree


def check_hyperbolic(n: int, degree: float, exponent: float) -> None:
    for name, value, least in (("degree", degree, 0), ("exponent", exponent, 2)):
        if not (isinstance(value, numbers.Real) and least < float(value) < math.inf):
            raise InputError(f"{name} must be a number above {least}, not {value!r}")
    _check_n(n, int(2 * degree) + 1)  # below that, NetworKit's generator can hang
