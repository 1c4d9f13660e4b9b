"""Our algorithms with other constants than the paper's: one solver for each combination."""

import dataclasses
import itertools
from typing import Any

from vc.algorithms import ALGORITHMS
from vc.algorithms.paper.options import FLAGS, WORDS
from vc.study.config.schema import at_key, check_known
from vc.study.config.study import Solver
from vc.study.config.sweeps import expand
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
    return ",".join(f"{name}={str(value).lower()}" for name, value in options.items())


def variants(entry: dict[str, Any], ours: dict[str, Solver], where: str) -> list[Solver]:
    """The options with several values become part of each name, as in lean(budget=2)."""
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

    solvers = []
    for values in itertools.product(*grid.values()):
        options = dict(zip(grid, values, strict=True))
        swept = option_text({name: options[name] for name in grid if len(grid[name]) > 1})
        name = f"{entry['name']}({swept})" if swept else entry["name"]
        plain = ours[entry["algorithm"]]
        solvers.append(dataclasses.replace(plain, name=name, options=plain.options | options))
        if len(solvers) > _MOST_VARIANTS:
            raise InputError(f"its options make over {_MOST_VARIANTS} solvers; sweep fewer values")
    return solvers
