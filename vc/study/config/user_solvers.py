"""The user's own solvers: commands and functions."""

import dataclasses
import re
import shutil
import sys
from pathlib import Path
from typing import Any

from vc.study.config.ranges import any_values
from vc.study.config.schema import at_key
from vc.study.config.solvers import timing_digest
from vc.study.config.study import setting_text
from vc.study.config.user_code import command_digest, inspect_functions
from vc.study.config.variants import named_combinations
from vc.study.measuring.solver import Solver, fill
from vc.study.user_functions import Function, accepted, place_of, signature_of
from vc.support.digests import fingerprint
from vc.support.errors import InputError
from vc.support.words import joined

_SIZE_ALONE = r"^\s*(?P<size>\d+)\s*$"
_PLACEHOLDERS = ("graph", "n", "m", "seed", "folder", "python")
_ARGUMENTS = {"callable": ("graph", "seed"), "prepare": ("graph",)}


def _files_of(words: list[str]) -> list[str]:
    """The program, and the other files that a command names."""
    program = sys.executable if words[0] == "{python}" else shutil.which(words[0])
    if program is None:
        hint = "compile it first, or give its path"
        if Path(words[0]).is_file():
            hint = "make it executable" + ("" if "/" in words[0] else f", and write './{words[0]}'")
        raise InputError(f"no program {words[0]!r}; {hint}")
    scripts = [word for word in words[1:] if len(word) < 255 and Path(word).is_file()]
    if words[0] == "{python}" and words[1].endswith(".py") and words[1] not in scripts:
        raise InputError(
            f"no file {words[1]!r}; paths start from the folder that snakemake runs in"
        )
    return scripts if words[0] == "{python}" else [program, *scripts]


def _output(entry: dict[str, Any]) -> str:
    output = entry.get("output", _SIZE_ALONE)
    try:
        groups = re.compile(output).groupindex
    except re.error as error:
        raise InputError(f"output is not a regular expression: {error}") from None
    if not {"size", "cut"} & set(groups):
        raise InputError(r"output needs a group (?P<size>\d+) or (?P<cut>...)")
    return output


def _commands(
    entry: dict[str, Any], grid: dict[str, list[Any]], folder: str | None, where: str
) -> list[Solver]:
    template, output = list(map(str, entry["command"])), _output(entry)
    used = re.findall(r"\{(\w+)\}", " ".join(template))
    if "prepare" in entry:
        raise InputError("'prepare' goes with 'callable'; a command can print its own seconds")
    if "graph" not in used:
        raise InputError("the command must take the edge list; add the word '{graph}'")
    if folder is None and "folder" in used:
        raise InputError("the command uses {folder}; name it with --config solver_folder=PATH")
    for option in grid:
        with at_key(f"{where}.options.{option}"):
            if option in _PLACEHOLDERS:
                raise InputError(f"{{{option}}} has a meaning already; rename the option")
            if option not in used:
                raise InputError(f"the command never gets it; add the word '{{{option}}}'")
    solvers = []
    for name, options in named_combinations(entry["name"], grid):
        values: dict[str, object] = {key: setting_text(value) for key, value in options.items()}
        values["folder"] = Path(folder or "").expanduser().absolute()
        words = [fill(word, values) for word in template]
        digest = fingerprint(command_digest(entry, _files_of(words), words, where), timing_digest())
        solvers.append(Solver(name, "command", words, digest, output, options=options))
    return solvers


def _check_call(function: Function, arguments: tuple[str, ...], options: dict[str, Any]) -> None:
    try:
        signature_of(function).bind(*arguments, **options)
    except TypeError as error:
        call = ", ".join([*arguments, *(f"{option}=..." for option in options)])
        raise InputError(
            f"{place_of(function)}: it cannot be called with ({call}): {error}"
        ) from None


def _functions(entry: dict[str, Any], grid: dict[str, list[Any]], where: str) -> list[Solver]:
    keys = [key for key in _ARGUMENTS if key in entry]
    functions, code = inspect_functions(entry, keys, where)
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
    for key, function in zip(keys, functions, strict=True):
        with at_key(f"{where}.{key}"):
            _check_call(function, _ARGUMENTS[key], accepted(function, grid))
    target, prepare = entry["callable"], entry.get("prepare", "")
    digest = fingerprint(code, prepare, timing_digest())
    return [
        Solver(name, "callable", target, digest, options=options, prepare=prepare)
        for name, options in named_combinations(entry["name"], grid)
    ]


def lacks_program(entry: dict[str, Any]) -> bool:
    """Tell whether a solver is to be left out, as the program that it `requires` is missing."""
    return "requires" in entry and shutil.which(str(entry["requires"])) is None


def user_solvers(entry: dict[str, Any], folder: str | None = None) -> list[Solver]:
    """One for each combination of its options, or none if it lacks its program."""
    if lacks_program(entry):
        return []
    if "requires" in entry:  # another release of the program is another solver
        program = shutil.which(str(entry["requires"]))
        sources = entry.get("sources", [])
        entry = entry | {
            "sources": [program, *([sources] if isinstance(sources, str) else sources)]
        }
    where, grid = f"solvers[{entry['name']}]", {}
    for option, given in entry.get("options", {}).items():
        with at_key(f"{where}.options.{option}"):
            grid[option] = any_values(given)
    if "command" in entry:
        solvers = _commands(entry, grid, folder, where)
    else:
        solvers = _functions(entry, grid, where)
    return [dataclasses.replace(solver, threads=entry.get("threads", 1)) for solver in solvers]
