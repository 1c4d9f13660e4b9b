"""The user's own solvers: commands and functions."""

import dataclasses
import os
import re
import shutil
from pathlib import Path
from typing import Any

from vc.study.config.command_words import PLACEHOLDERS, check_words, doubts_on_words
from vc.study.config.ranges import any_values
from vc.study.config.schema import at_key
from vc.study.config.solvers import timing_digest
from vc.study.config.user_code import build_digest, command_digest, inspect_functions
from vc.study.config.variants import with_each_combination
from vc.study.locations import present_target
from vc.study.measuring.solver import Solver, fill
from vc.study.names import setting_text
from vc.study.reads import is_script, mentioned_files
from vc.study.user_functions import Function, accepted, place_of, signature_of
from vc.support.digests import fingerprint
from vc.support.errors import InputError
from vc.support.files import short_path
from vc.support.words import joined

_SIZE_ALONE = r"^\s*(?P<size>\d+)\s*$"
_WHERE_PATHS_START = "paths start from the folder that snakemake runs in"
_COMPILED = (".jar", ".class", ".so", ".dylib", ".dll", ".wasm")
_ARGUMENTS = {"callable": ("graph", "seed"), "prepare": ("graph",)}


def _program(words: list[str]) -> list[str]:
    """Find the program that a command starts. The study's own Python does not count."""
    if words[0] == "{python}":
        if words[1].endswith(".py") and not os.path.isfile(words[1]):
            raise InputError(f"no file {words[1]!r}; {_WHERE_PATHS_START}")
        return []
    if program := shutil.which(words[0]):
        return [program]
    hint = "give its path, or say under 'build' how to compile it"
    if " " in words[0]:
        hint = "give each word of the command as an item of the list"
    if Path(words[0]).is_file():
        hint = "make it executable" + ("" if "/" in words[0] else f", and write './{words[0]}'")
    raise InputError(f"no program {words[0]!r}; {hint}")


def _files_of(words: list[str], build: list[str]) -> tuple[list[str], list[str]]:
    """Give the code in a command's digest, and the other files that it is seen to name.

    What its build may make is left out. It is not there at first, and the sources stand for it.
    """
    files, program = mentioned_files(words), [] if build else _program(words)
    if build:
        of_build = {os.path.abspath(word) for word in build}
        is_built = {f for f in files if f.endswith(_COMPILED) or os.access(f, os.X_OK)}
        files = [f for f in files if f not in of_build and (f not in is_built or is_script(f))]
    code = [*program, *(file for file in files if file.endswith(".py"))]
    return code, [str(short_path(file)) for file in files if not file.endswith(".py")]


def _output(entry: dict[str, Any]) -> str:
    output = entry.get("output", _SIZE_ALONE)
    try:
        groups = re.compile(output).groupindex
    except re.error as error:
        raise InputError(f"output is not a regular expression: {error}") from None
    if not {"size", "cut"} & set(groups):
        raise InputError(r"output needs a group (?P<size>\d+) or (?P<cut>...)")
    return output


def _placeholders(entry: dict[str, Any]) -> list[str]:
    told = ["k"] if entry.get("decides") else []
    return [*PLACEHOLDERS, *told, *entry.get("options", {})]


def _templates(entry: dict[str, Any]) -> dict[str, list[str]]:
    return {key: list(map(str, entry[key])) for key in ("command", "build") if key in entry}


def _check_templates(entry: dict[str, Any], folder: str | None, where: str) -> None:
    templates, options = _templates(entry), entry.get("options", {})
    used = {key: re.findall(r"\{(\w+)\}", " ".join(words)) for key, words in templates.items()}
    anywhere = [name for names in used.values() for name in names]
    for key, words in templates.items():
        with at_key(f"{where}.{key}"):
            known = _placeholders(entry) if key == "command" else ["folder", "python", *options]
            check_words(words, known)
            if key == "build" and (late := set(used[key]) & set(PLACEHOLDERS) - set(known)):
                raise InputError(f"{{{min(late)}}} is not known yet when a solver is built")
    if folder is None and "folder" in anywhere:
        raise InputError("the command uses {folder}; name it with --config solver_folder=PATH")
    if "command" not in entry:
        return
    if "prepare" in entry:
        raise InputError("'prepare' goes with 'callable'; a command can print its own seconds")
    if "graph" not in used["command"]:
        raise InputError("the command must take the edge list; add the word '{graph}'")
    if entry.get("decides") and "k" not in used["command"]:
        raise InputError("a command that decides must take k; add the word '{k}'")
    for option in options:
        with at_key(f"{where}.options.{option}"):
            if option in PLACEHOLDERS and option != "threads":
                raise InputError(f"{{{option}}} has a meaning already; rename the option")
            if option not in anywhere:
                raise InputError(f"the command never gets it; add the word '{{{option}}}'")


def _filled(template: list[str], options: dict[str, Any], folder: str | None) -> list[str]:
    values: dict[str, object] = {key: setting_text(value) for key, value in options.items()}
    values["folder"] = Path(folder or "").expanduser().absolute()
    return [fill(word, values) for word in template]


def _commands(
    entry: dict[str, Any], grid: dict[str, list[Any]], folder: str | None, where: str
) -> list[Solver]:
    output, solvers = _output(entry), []
    if "time_unit" in entry and "seconds" not in re.compile(output).groupindex:
        raise InputError("'time_unit' is that of the group (?P<seconds>...), which 'output' lacks")
    settings = {key: entry[key] for key in ("exit_statuses", "time_unit") if key in entry}
    plain = Solver(entry["name"], "command", [], "", output, **settings)
    for solver in with_each_combination(plain, grid):
        options = solver.options
        words = _filled(_templates(entry)["command"], options, folder)
        code, reads = _files_of(words, _filled(_templates(entry).get("build", []), options, folder))
        digest = fingerprint(command_digest(entry, code, words, where), timing_digest())
        solvers.append(dataclasses.replace(solver, target=words, digest=digest, reads=reads))
    return solvers


def _with_build(solver: Solver, entry: dict[str, Any], folder: str | None, where: str) -> Solver:
    words = _filled(_templates(entry)["build"], solver.options, folder)
    with at_key(f"{where}.build"):
        if words[0] != "{python}" and shutil.which(words[0]) is None:
            hint = f"install it, or add 'requires: {words[0]}' to go on without this solver"
            raise InputError(f"no program {words[0]!r}; {hint}")
    built = build_digest(entry, words, where)
    digest = fingerprint(solver.digest, built)
    return dataclasses.replace(solver, digest=digest, build=words, build_digest=built)


def doubts_on(entry: dict[str, Any]) -> list[str]:
    """Warn of words that a solver's command may not be meant to get as they stand."""
    doubts = doubts_on_words(_templates(entry).get("command", []), _placeholders(entry))
    if not doubts:
        return []
    return [
        f"The solver {entry['name']} gets {joined(doubts)} as text, since no shell reads its "
        f"words, and the placeholders are only {', '.join(_placeholders(entry))}."
    ]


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


def lacks_program(entry: dict[str, Any]) -> bool:
    """Tell whether a solver is to be left out, as the program that it `requires` is missing."""
    return "requires" in entry and shutil.which(str(entry["requires"])) is None


def user_solvers(entry: dict[str, Any], folder: str | None = None) -> list[Solver]:
    """One for each combination of its options, or none if it lacks its program."""
    if lacks_program(entry):
        return []
    if "callable" in entry:
        entry = entry | {"callable": present_target(entry["callable"])}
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
    if entry.get("decides") and "k" in grid:
        raise InputError("a solver that decides is told k, so no option can have that name")
    _check_templates(entry, folder, where)
    if "command" in entry:
        solvers = _commands(entry, grid, folder, where)
    elif stray := [key for key in ("exit_statuses", "time_unit") if key in entry]:
        raise InputError(f"{stray[0]!r} goes with 'command'")
    else:
        solvers = _functions(entry, grid, where)
    if "build" in entry:
        solvers = [_with_build(solver, entry, folder, where) for solver in solvers]
    settings = {key: entry[key] for key in ("threads", "decides", "always_right") if key in entry}
    return [dataclasses.replace(solver, **settings) for solver in solvers]
