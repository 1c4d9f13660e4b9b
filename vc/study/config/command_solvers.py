"""The user's solvers that are programs."""

import dataclasses
import os
import re
import shutil
from pathlib import Path
from typing import Any

from vc.study.config.command_templates import filled, templates_of
from vc.study.config.solvers import timing_digest
from vc.study.config.user_code import command_digest
from vc.study.config.variants import with_each_combination
from vc.study.measuring.solver import Solver
from vc.study.reads import is_script, mentioned_files
from vc.support.digests import fingerprint
from vc.support.errors import InputError
from vc.support.files import short_path

_SIZE_ALONE = r"^\s*(?P<size>\d+)\s*$"
_WHERE_PATHS_START = "paths start from the folder that snakemake runs in"
_COMPILED = (".jar", ".class", ".so", ".dylib", ".dll", ".wasm")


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


def command_solvers(
    entry: dict[str, Any], grid: dict[str, list[Any]], folder: str | None, where: str
) -> list[Solver]:
    output, solvers = _output(entry), []
    if "time_unit" in entry and "seconds" not in re.compile(output).groupindex:
        raise InputError("'time_unit' is that of the group (?P<seconds>...), which 'output' lacks")
    settings = {key: entry[key] for key in ("exit_statuses", "time_unit") if key in entry}
    plain = Solver(entry["name"], "command", [], "", output, **settings)
    for solver in with_each_combination(plain, grid):
        options = solver.options
        words = filled(templates_of(entry)["command"], options, folder)
        code, reads = _files_of(
            words, filled(templates_of(entry).get("build", []), options, folder)
        )
        digest = fingerprint(command_digest(entry, code, words, where), timing_digest())
        solvers.append(dataclasses.replace(solver, target=words, digest=digest, reads=reads))
    return solvers
