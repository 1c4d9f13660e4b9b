"""A solver's swept options: one solver for each combination."""

import dataclasses
import math
from collections.abc import Iterator
from typing import Any

from vc.algorithms import ALGORITHMS
from vc.algorithms.paper.options import FLAGS, WORDS
from vc.study.config.ranges import combinations, expand
from vc.study.config.schema import at_key, check_known
from vc.study.config.study import setting_text
from vc.study.measuring.solver import Solver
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


def option_text(options: dict[str, Any]) -> str:
    return ",".join(f"{name}={setting_text(value)}" for name, value in options.items())


def named_combinations(
    name: str, grid: dict[str, list[Any]]
) -> Iterator[tuple[str, dict[str, Any]]]:
    """The options with several values become part of each name, as in lean(budget=2)."""
    if math.prod(map(len, grid.values())) > _MOST_VARIANTS:
        raise InputError(f"its options make over {_MOST_VARIANTS} solvers; sweep fewer values")
    for options in combinations(grid):
        swept = option_text({key: options[key] for key in grid if len(grid[key]) > 1})
        yield f"{name}({swept})" if swept else name, options


def variants(entry: dict[str, Any], ours: dict[str, Solver], where: str) -> list[Solver]:
    """Of one of our algorithms."""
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
    if plain.decides and not ALGORITHMS[entry["algorithm"]].can_decide:
        raise InputError(f"{entry['algorithm']} cannot be told k; leave out 'decides'")
    return [
        dataclasses.replace(plain, name=name, options=plain.options | options)
        for name, options in named_combinations(entry["name"], grid)
    ]
