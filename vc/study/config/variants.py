"""A solver's swept options: one solver for each combination."""

import dataclasses
import math
from typing import Any

from vc.algorithms import ALGORITHMS
from vc.algorithms.paper.options import FLAGS, WORDS
from vc.study.config.ranges import combinations, expand
from vc.study.config.schema import at_key, check_known
from vc.study.measuring.solver import Solver
from vc.study.names import SolverName
from vc.support.errors import InputError

_LARGEST = 1000
_MOST_VARIANTS = 200


def _values(option: str, given: Any) -> list[Any]:
    if option in FLAGS:
        flags = given if isinstance(given, list) else [given]
        if not flags or not all(isinstance(flag, bool) for flag in flags):
            raise InputError(f"expected true, false or a list of both, not {given!r}")
        return list(dict.fromkeys(flags))
    values = expand(given)
    if option in WORDS:
        check_known(option, values, WORDS[option])
        return values
    kind, wanted = (int, "a whole number") if option == "flows" else (int | float, "a number")
    for value in values:
        if not isinstance(value, kind) or not 0 < value <= _LARGEST:
            raise InputError(f"expected {wanted} above 0 and at most {_LARGEST}, not {value!r}")
    return values


def with_each_combination(solver: Solver, grid: dict[str, list[Any]]) -> list[Solver]:
    """Give a copy of a solver for each combination of the options' values."""
    if math.prod(map(len, grid.values())) > _MOST_VARIANTS:
        raise InputError(f"its options make over {_MOST_VARIANTS} solvers; sweep fewer values")
    swept = [option for option, values in grid.items() if len(values) > 1]
    solvers = [
        dataclasses.replace(solver, options=solver.options | options, swept=swept)
        for options in combinations(grid)
    ]
    if len(set(map(SolverName.of, solvers))) < len(solvers):
        raise InputError("two values of an option print alike, as 1 and '1' do; keep one")
    return solvers


def variants(entry: dict[str, Any], ours: dict[str, Solver], where: str) -> list[Solver]:
    """Give the variants of one of our algorithms that a config's entry asks for."""
    with at_key(f"{where}.algorithm"):
        check_known("algorithm", [entry["algorithm"]], ALGORITHMS)
    given, allowed = entry.get("options", {}), ALGORITHMS[entry["algorithm"]].variable
    with at_key(f"{where}.options"):
        if given and not allowed:
            raise InputError(f"{entry['algorithm']} has no options")
        check_known(f"option of {entry['algorithm']}", given, allowed)
    grid = {}
    for option in filter(given.__contains__, allowed):
        with at_key(f"{where}.options.{option}"):
            grid[option] = _values(option, given[option])
    plain = dataclasses.replace(ours[entry["algorithm"]], decides=entry.get("decides", False))
    plain = dataclasses.replace(plain, always_right=entry.get("always_right", plain.always_right))
    if plain.decides and not ALGORITHMS[entry["algorithm"]].can_decide:
        raise InputError(f"{entry['algorithm']} cannot be told k; leave out 'decides'")
    return with_each_combination(dataclasses.replace(plain, name=entry["name"]), grid)
