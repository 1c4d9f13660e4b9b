"""From the name that a user types to solvers that are ready to run."""

import dataclasses
import os
import re
from pathlib import Path
from typing import Any

from vc.study.config.loading import solvers_of
from vc.study.config.schema import checked_config
from vc.study.config.solvers import builtin_solvers
from vc.study.config.yaml_file import read_config
from vc.study.measuring.solver import Solver
from vc.study.names import SolverName
from vc.study.running.building import build_solver
from vc.study.store.builds import builds_of
from vc.support.errors import InputError, unknown

USUAL_CONFIG = "config/config.yaml"


def _config(path: str | None) -> dict[str, Any]:
    if path is None and not os.path.isfile(USUAL_CONFIG):
        return {}
    return checked_config(read_config(path or USUAL_CONFIG))


def solvers_called(name: str, config_path: str | None, always_right: bool) -> list[Solver]:
    """Find a solver of the config or of vc, or a "file.py:function". A sweep gives several."""
    stem, config = name.partition("(")[0], dict[str, Any]()
    if ":" in stem:
        stem = re.sub(r"\W", "_", name.rpartition(":")[2])
        stem += "_" * (stem.lower() in builtin_solvers())
        entries, name = [{"name": stem, "callable": name}], stem
    else:
        config = _config(config_path)
        # The other solvers are not loaded, as they may not work yet.
        entries = [entry for entry in config.get("solvers", []) if entry["name"] == stem]
    solvers = solvers_of(config | {"solvers": entries})
    if stem not in solvers:
        known = [*(entry["name"] for entry in config.get("solvers", [])), *solvers]
        raise InputError(f"{unknown('solver', stem, known)}, or FILE.py:FUNCTION")
    if not solvers[stem]:
        raise InputError(f"{stem} requires {entries[0]['requires']}, which is not installed")
    variants = {str(SolverName.of(solver)): solver for solver in solvers[stem]}
    if name != stem and name not in variants:
        raise InputError(unknown("solver", name, variants))
    chosen = solvers[stem] if name == stem else [variants[name]]
    return [dataclasses.replace(s, always_right=s.always_right or always_right) for s in chosen]


def build(solvers: list[Solver], scratch: Path) -> None:
    """Compile those that need it, as a study would."""
    for own in builds_of(solvers).values():
        build_solver(own, {}, False, scratch / "built.json")
