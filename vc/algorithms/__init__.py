"""The algorithms for a minimum vertex cut, by name. Each module is imported when it is used."""

import functools
import importlib
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from vc.algorithms.paper.options import OPTIONS
from vc.support.errors import InputError, unknown

if TYPE_CHECKING:
    from vc.algorithms.solution import Solution


class Algorithm(NamedTuple):
    module: str  # has solve(network, seed, **options)
    exact: bool = False
    fixed: tuple[tuple[str, Any], ...] = ()  # the options that make it this algorithm
    variable: tuple[str, ...] = ()  # the options that a study may set
    can_decide: bool = False  # `solve` takes k, and then looks for any cut below it


_LOCAL = "vc.algorithms.paper.local_framework"
LOCAL_ALGORITHMS = ("local1", "local1+", "local2", "local2+")
ALGORITHMS = {
    **{
        name: Algorithm(_LOCAL, fixed=(("search", name),), variable=OPTIONS[name], can_decide=True)
        for name in LOCAL_ALGORITHMS
    },
    "hrg": Algorithm("vc.algorithms.paper.hrg", variable=OPTIONS["hrg"], can_decide=True),
    "exact": Algorithm("vc.algorithms.exact.solver", exact=True, can_decide=True),
}


@functools.cache
def load_algorithm(name: str) -> Callable[..., "Solution"]:
    """The function of a network and a seed that goes by this name."""
    if name not in ALGORITHMS:
        raise InputError(unknown("algorithm", name, ALGORITHMS))
    algorithm = ALGORITHMS[name]
    solve = importlib.import_module(algorithm.module).solve
    return functools.partial(solve, **dict(algorithm.fixed))
