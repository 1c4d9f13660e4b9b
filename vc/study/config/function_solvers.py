"""The user's solvers that are Python functions."""

from typing import Any

from vc.study.config.schema import at_key
from vc.study.config.solvers import timing_digest
from vc.study.config.user_code import inspect_functions
from vc.study.config.variants import with_each_combination
from vc.study.measuring.solver import Solver
from vc.study.user_functions import Function, accepted, place_of, signature_of
from vc.support.digests import fingerprint
from vc.support.errors import InputError
from vc.support.words import joined

_ARGUMENTS = {"callable": ("graph", "seed"), "prepare": ("graph",)}


def _check_call(function: Function, arguments: tuple[str, ...], options: dict[str, Any]) -> None:
    try:
        signature_of(function).bind(*arguments, **options)
    except TypeError as error:
        call = ", ".join([*arguments, *(f"{option}=..." for option in options)])
        raise InputError(
            f"{place_of(function)}: it cannot be called with ({call}): {error}"
        ) from None


def function_solvers(entry: dict[str, Any], grid: dict[str, list[Any]], where: str) -> list[Solver]:
    keys = [key for key in _ARGUMENTS if key in entry]
    functions, code, packages = inspect_functions(entry, keys, where)
    keywords = [
        name
        for key, function in zip(keys, functions, strict=True)
        for name in list(signature_of(function).parameters)[len(_ARGUMENTS[key]) :]
    ]
    for option in grid:
        if not any(accepted(function, {option: None}) for function in functions):
            problem = f"the function has no parameter {option!r}"
            choice = f", only {joined([*map(repr, dict.fromkeys(keywords))])}" if keywords else ""
            with at_key(f"{where}.options.{option}"):
                raise InputError(f"{place_of(functions[0])}: {problem}{choice}")
    told = {"k": None} if entry.get("decides") else {}
    if told and not any(accepted(function, told) for function in functions):
        raise InputError(f"{place_of(functions[0])}: a function that decides needs a parameter k")
    for key, function in zip(keys, functions, strict=True):
        with at_key(f"{where}.{key}"):
            _check_call(function, _ARGUMENTS[key], accepted(function, grid | told))
    target, prepare = entry["callable"], entry.get("prepare", "")
    digest = fingerprint(code, packages, prepare, timing_digest())
    plain = Solver(entry["name"], "callable", target, digest, prepare=prepare)
    return with_each_combination(plain, grid)
