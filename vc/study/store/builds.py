"""Which solvers are built from their present sources.

A *receipt* in data/builds/ says what a build was made from, and which programs it left.
"""

import os
import platform
import shutil
from collections.abc import Iterable
from typing import NamedTuple

from vc.study.config.study import BUILDS
from vc.study.json_files import json_if_readable
from vc.study.measuring.solver import Solver
from vc.support.digests import fingerprint
from vc.support.files import sha256


class Build(NamedTuple):
    solver: str  # the first that it is for
    words: list[str]
    digest: str
    programs: list[str]  # that the solvers' commands start
    arguments: list[str]  # the other words of those commands, some of which it may make too

    @property
    def name(self) -> str:
        return f"{self.solver}-{fingerprint(self.words, self.programs)}"

    @property
    def receipt_file(self) -> str:
        return f"{BUILDS}/{self.name}.json"

    def products(self) -> dict[str, str | None]:
        """Find the files that the commands name. Of the executable ones, give the checksums."""
        files = [*filter(None, map(shutil.which, self.programs)), *self.arguments]
        return {
            file: sha256(file) if os.access(file, os.X_OK) else None
            for file in files
            if len(file) < 255 and os.path.isfile(file)
        }

    def receipt(self) -> dict[str, object]:
        machine = f"{platform.system()} {platform.machine()}"
        return {"words": self.words, "digest": self.digest, "machine": machine}

    def is_current(self) -> bool:
        stored = json_if_readable(self.receipt_file)
        if not self.receipt().items() <= stored.items():
            return False
        return stored["products"].items() <= self.products().items()


def builds_of(solvers: Iterable[Solver]) -> dict[str, Build]:
    """Give the builds by digest. Solvers with the same command and sources share one."""
    builds: dict[str, Build] = {}
    for solver in solvers:
        if solver.build:
            new = Build(solver.name, solver.build, solver.build_digest, [], [])
            build = builds.setdefault(solver.build_digest, new)
            program, *arguments = solver.target if solver.kind == "command" else ["{python}"]
            if program not in [*build.programs, "{python}"]:
                build.programs.append(program)
            build.arguments.extend(sorted(set(arguments) - set(build.arguments)))
    return builds
