"""Which sizes each generator can make. Light enough to check a config with."""

from vc.support.errors import InputError, whole_number

ORIENTATIONS = ("out", "in")
FORESTS = 60
HYPERBOLIC_DEGREE = 32
HYPERBOLIC_EXPONENT = 10
# NetworKit's generator can hang below twice the average degree.
SMALLEST_HYPERBOLIC = 2 * HYPERBOLIC_DEGREE + 1
LARGEST_GENERATED = 15_000_000


def _check_n(n: int, minimum: int) -> None:
    if whole_number("n", n, minimum) > LARGEST_GENERATED:
        raise InputError(f"n must be at most {LARGEST_GENERATED:,}, not {n:,}")


def forest_count(kappa: int) -> int:
    """The random forests in a planted graph: more than κ, so that its cut is unique."""
    return max(FORESTS, kappa + 1)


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


def check_hyperbolic(n: int) -> None:
    _check_n(n, SMALLEST_HYPERBOLIC)
