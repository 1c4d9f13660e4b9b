"""The families of generated graphs that a config can name."""

import importlib
import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from vc.generators import sizes
from vc.support.errors import InputError, whole_number

if TYPE_CHECKING:
    from vc.graph import Graph

_STRUCTURED = "vc.generators.structured"
_RANDOM = "vc.generators.random_graphs"
_PLANTED = "vc.generators.planted"
_HYPERBOLIC = "vc.generators.hyperbolic"


class Family(NamedTuple):
    # Takes the family's parameters, checks them, and returns n and about how many edges there are.
    size: Callable[..., tuple[int, int]]
    function: str
    module: str  # that has `function`
    is_random: bool = True
    is_directed: bool = False
    unnamed: tuple[str, ...] = ()  # at its default, such a parameter is not in a graph's file name

    @property
    def defaults(self) -> dict[str, Any]:
        """Give each parameter with its default, or with None where the config must give it."""
        parameters = inspect.signature(self.size).parameters.values()
        return {p.name: None if p.default is p.empty else p.default for p in parameters}

    def build(self, parameters: dict[str, Any], seed: int) -> "Graph":
        extra = {"seed": seed} if self.is_random else {}
        extra |= {"directed": True} if self.is_directed else {}
        return getattr(importlib.import_module(self.module), self.function)(**parameters, **extra)


def _planted(n: int, kappa: int, side: int = 5, forests: int = sizes.FORESTS) -> tuple[int, int]:
    sizes.check_planted(n, kappa, side)
    return n, sizes.forest_count(kappa, forests) * n


def _planted_directed(
    n: int, kappa: int, side: int = 5, orientation: str = "out", forests: int = sizes.FORESTS
) -> tuple[int, int]:
    sizes.check_planted(n, kappa, side, orientation)
    return n, 2 * sizes.forest_count(kappa, forests) * n


def _sparse_directed(
    n: int, kappa: int, side: int = 5, reach: int = 0, degree: int = 0, orientation: str = "out"
) -> tuple[int, int]:
    _, degree = sizes.sparse_directed_shape(n, kappa, side, reach, degree, orientation)
    return n, n * degree


def _hyperbolic(
    n: int, degree: float = sizes.HYPERBOLIC_DEGREE, exponent: float = sizes.HYPERBOLIC_EXPONENT
) -> tuple[int, int]:
    sizes.check_hyperbolic(n, degree, exponent)
    return n, int(n * degree / 2)


def _circulant(n: int, kappa: int) -> tuple[int, int]:
    if whole_number("kappa", kappa, 2) % 2:
        raise InputError(f"kappa must be even, not {kappa}")
    return whole_number("n", n, kappa + 1), n * kappa // 2


def _band(n: int, kappa: int) -> tuple[int, int]:
    return whole_number("n", n, whole_number("kappa", kappa, 1) + 1), n * kappa


def _wheel(n: int, hubs: int = 1) -> tuple[int, int]:
    return whole_number("n", n, whole_number("hubs", hubs, 1) + 3), n * (hubs + 1)


def _prism(n: int) -> tuple[int, int]:
    if whole_number("n", n, 6) % 2:
        raise InputError(f"n must be even, not {n}")
    return n, 3 * n // 2


def _nearest(n: int, neighbours: int) -> tuple[int, int]:
    return whole_number("n", n, whole_number("neighbours", neighbours, 1) + 1), n * neighbours


def _torus(width: int) -> tuple[int, int]:
    return whole_number("width", width, 3) ** 2, 2 * width**2


def _hypercube(dimension: int) -> tuple[int, int]:
    n = 2 ** min(whole_number("dimension", dimension, 1), 64)
    return n, n * dimension // 2


def _complete_bipartite(left: int, right: int) -> tuple[int, int]:
    return whole_number("left", left, 1) + whole_number("right", right, 1), left * right


def _zipper(n: int) -> tuple[int, int]:
    return whole_number("n", n, 9), 2 * n


def _probability(p: float) -> float:
    if isinstance(p, str) or not 0 < p <= 1:
        raise InputError(f"p must be a number above 0 and at most 1, not {p!r}")
    return p


def _gnp(n: int, p: float, directed: bool = False) -> tuple[int, int]:
    if not isinstance(directed, bool):
        raise InputError(f"directed must be true or false, not {directed!r}")
    return whole_number("n", n, 2), int(_probability(p) * n * n / (1 if directed else 2))


def _random_bipartite(n: int, p: float) -> tuple[int, int]:
    return whole_number("n", n, 2), int(_probability(p) * n * n / 4)


def _grid(width: int, p: float) -> tuple[int, int]:
    return whole_number("width", width, 2) ** 2, int(2 * _probability(p) * width**2)


def _regular(n: int, degree: int) -> tuple[int, int]:
    # Near n = 2 × degree, each switch in the generator makes as many repeats as it removes.
    if whole_number("n", n, 4 * whole_number("degree", degree, 1)) * degree % 2:
        raise InputError(f"n times degree must be even, not {n} × {degree}")
    return n, n * degree // 2


def _subdivided(n: int, kappa: int, length: int) -> tuple[int, int]:
    apexes = whole_number("kappa", kappa, 2) - 2
    least = apexes + 5 * (1 + 2 * whole_number("length", length, 1))
    return whole_number("n", n, least), n * (apexes + 1)


def _lobe(n: int, kappa: int, side: int, degree: int) -> tuple[int, int]:
    whole_number("degree", degree, max(whole_number("kappa", kappa, 1) + 1, 3))
    whole_number("side", side, degree + 1 - kappa)
    whole_number("n", n, 2 * side + kappa)
    if degree % 2 and ((side + kappa) % 2 or (n - side) % 2):
        raise InputError(f"with degree={degree}, side + kappa and n - side must both be even")
    return n, (n + kappa) * degree // 2


FAMILIES = {
    "planted": Family(_planted, "planted_cut", _PLANTED, unnamed=("forests",)),
    "planted_directed": Family(
        _planted_directed, "planted_cut", _PLANTED, is_directed=True, unnamed=("forests",)
    ),
    "sparse_directed": Family(
        _sparse_directed,
        "sparse_directed",
        "vc.generators.sparse_directed",
        is_directed=True,
        unnamed=("reach", "degree"),
    ),
    "hyperbolic": Family(_hyperbolic, "hyperbolic", _HYPERBOLIC, unnamed=("degree", "exponent")),
    "circulant": Family(_circulant, "circulant", _STRUCTURED, is_random=False),
    "band": Family(_band, "band", _STRUCTURED, is_random=False),
    "wheel": Family(_wheel, "wheel", _STRUCTURED, is_random=False),
    "prism": Family(_prism, "prism", _STRUCTURED, is_random=False),
    "torus": Family(_torus, "torus", _STRUCTURED, is_random=False),
    "hypercube": Family(_hypercube, "hypercube", _STRUCTURED, is_random=False),
    "bipartite": Family(_complete_bipartite, "complete_bipartite", _STRUCTURED, is_random=False),
    "zipper": Family(_zipper, "zipper", _STRUCTURED, is_random=False),
    "gnp": Family(_gnp, "gnp", _RANDOM, unnamed=("directed",)),
    "random_bipartite": Family(_random_bipartite, "random_bipartite", _RANDOM),
    "grid": Family(_grid, "thinned_grid", _RANDOM),
    "nearest": Family(_nearest, "nearest_neighbours", _RANDOM),
    "regular": Family(_regular, "random_regular", _RANDOM),
    "subdivided": Family(_subdivided, "subdivided", _RANDOM),
    "lobe": Family(_lobe, "lobe", _RANDOM),
}
