"""Compiling a solver, and holding a batch to the programs that were compiled."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterable

from vc.study.config.study import BUILDS
from vc.study.json_files import json_if_readable, write_json
from vc.study.measuring.solver import fill
from vc.study.store.builds import Build
from vc.study.store.locking import alone_at
from vc.support.digests import Pins, changed_files
from vc.support.errors import InputError
from vc.support.files import PathLike

_MOST_LINES = 4


def _cause(said: str) -> str:
    """Choose the lines that tell most: from the first error on, or else the last ones."""
    lines = [line for line in said.splitlines() if line.strip()]
    errors = [at for at, line in enumerate(lines) if re.search(r"error|undefined", line, re.I)]
    return " ".join(lines[errors[0] :][:_MOST_LINES] if errors else lines[-_MOST_LINES:])


def _compile(build: Build) -> None:
    words = [fill(word, {"python": sys.executable}) for word in build.words]
    ended = subprocess.run(
        words,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        check=False,
    )
    print(shlex.join(words), ended.stdout, sep="\n", file=sys.stderr, flush=True)
    if ended.returncode:
        raise InputError(f"{shlex.join(build.words)} failed: {_cause(ended.stdout)}")
    for program in build.programs:
        if shutil.which(program) is None:
            hint = (
                f"; write './{program}'" if os.path.isfile(program) and "/" not in program else ""
            )
            raise InputError(f"{shlex.join(build.words)} made no program {program!r}{hint}")


def build_solver(build: Build, users_files: Pins, is_forced: bool, done_file: PathLike) -> None:
    """Run a build unless it is up to date, and then write `done_file`."""
    with alone_at(BUILDS, f"{BUILDS}/builds.lock"):  # builds may share their object files
        if is_forced or not build.is_current():
            if os.path.exists(build.receipt_file):
                os.unlink(build.receipt_file)
            _compile(build)
            for path in changed_files(users_files):
                raise InputError(
                    f"{os.path.relpath(path)} changed while {build.solver} was built. If the build "
                    "writes it, take it out of 'sources'; otherwise run the study again"
                )
            write_json(build.receipt_file, build.receipt() | {"products": build.products()})
    write_json(done_file, {"receipt": build.receipt_file})


def pinned_programs(builds: Iterable[Build]) -> Pins:
    """Pin what the builds left, so that no run is stored from a program that was changed since."""
    pins = {}
    for build in builds:
        receipt = json_if_readable(build.receipt_file)
        if receipt.get("digest") != build.digest:
            raise InputError(f"{build.solver} was built anew while the study ran; run it again")
        for path, checksum in receipt["products"].items():
            if checksum and not path.endswith(".py"):
                pins[os.path.abspath(path)] = [checksum, checksum]
    return pins
