"""From an entry under `solvers` to the user's solvers, whether programs or functions."""

import dataclasses
import shutil
from typing import Any

from vc.study.config.command_solvers import command_solvers
from vc.study.config.command_templates import check_templates, filled, templates_of
from vc.study.config.function_solvers import function_solvers
from vc.study.config.ranges import any_values
from vc.study.config.schema import at_key
from vc.study.config.user_code import build_digest
from vc.study.measuring.solver import Solver
from vc.support.digests import fingerprint
from vc.support.errors import InputError


def _with_build(solver: Solver, entry: dict[str, Any], folder: str | None, where: str) -> Solver:
    words = filled(templates_of(entry)["build"], solver.options, folder)
    with at_key(f"{where}.build"):
        if words[0] != "{python}" and shutil.which(words[0]) is None:
            hint = f"install it, or add 'requires: {words[0]}' to go on without this solver"
            raise InputError(f"no program {words[0]!r}; {hint}")
    built = build_digest(entry, words, where)
    digest = fingerprint(solver.digest, built)
    return dataclasses.replace(solver, digest=digest, build=words, build_digest=built)


def lacks_program(entry: dict[str, Any]) -> bool:
    """Tell whether a solver is to be left out, as the program that it `requires` is missing."""
    return "requires" in entry and shutil.which(str(entry["requires"])) is None


def user_solvers(entry: dict[str, Any], folder: str | None = None) -> list[Solver]:
    """Make a solver for each combination of an entry's options, or none without its program."""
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
    if entry.get("decides") and "k" in grid:
        raise InputError("a solver that decides is told k, so no option can have that name")
    check_templates(entry, folder, where)
    if "command" in entry:
        solvers = command_solvers(entry, grid, folder, where)
    elif stray := [key for key in ("exit_statuses", "time_unit") if key in entry]:
        raise InputError(f"{stray[0]!r} goes with 'command'")
    else:
        solvers = function_solvers(entry, grid, where)
    if "build" in entry:
        solvers = [_with_build(solver, entry, folder, where) for solver in solvers]
    settings = {key: entry[key] for key in ("threads", "decides", "always_right") if key in entry}
    return [dataclasses.replace(solver, **settings) for solver in solvers]
