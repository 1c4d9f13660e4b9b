"""Which commit and which libraries are installed. This needs nothing beyond Python."""

import functools
import importlib.metadata
import re
import subprocess
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from vc.study.locations import PACKAGE, WORKFLOW, installed_commit


def git(folder: Path, *words: str) -> str:
    command = ["git", "--no-optional-locks", "-C", str(folder), *words]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()


def checked_out(folder: Path, *paths: str) -> str | None:
    """Name a folder's commit, and say if these paths differ from it. None if it has no commit."""
    with suppress(OSError, subprocess.CalledProcessError):
        head = git(folder, "rev-parse", "HEAD")
        if git(folder, "status", "--porcelain", "--untracked-files=all", "--", *paths):
            return f"{head} with uncommitted changes"
        return head
    return None


def commit() -> str:
    """Name the commit of vc itself."""
    is_checkout = (PACKAGE.parent / ".git").exists()
    found = checked_out(PACKAGE.parent, "vc", "workflow") if is_checkout else installed_commit()
    return found or "unknown (not installed from git)"


def _canonical(requirement: str) -> str:
    return re.sub(r"[-_.]+", "-", re.split(r"[^\w.-]", requirement)[0]).lower()


_distributions_by_package = functools.cache(importlib.metadata.packages_distributions)


def distributions_of(packages: Iterable[str]) -> list[str]:
    """Name the distributions that provide these packages. numba does the work of vc."""
    found = {**_distributions_by_package(), "vc": ["numba"]}
    return [name for package in packages for name in found.get(package, ())]


def versions_behind(distributions: Iterable[str]) -> dict[str, str]:
    """Give the installed versions of these distributions, and of all that they require."""
    versions, pending = {}, list(map(_canonical, distributions))
    while pending:
        if (name := pending.pop()) not in versions and name != "vc":
            with suppress(importlib.metadata.PackageNotFoundError):
                installed = importlib.metadata.distribution(name)
                versions[name] = installed.version
                needs = installed.requires or ()
                pending += [_canonical(need) for need in needs if "extra ==" not in need]
    return versions


def installed_pins() -> list[str]:
    """List the versions that vc was tested with, but for each installed library its own."""
    tested = (WORKFLOW.parent / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pins = []
    for line in filter(lambda line: "==" in line and not line.startswith("#"), tested):
        try:
            # A build's own suffix, such as +cpu, is in no index.
            version = importlib.metadata.version(_canonical(line)).partition("+")[0]
            pins.append(f"{_canonical(line)}=={version}")
        except importlib.metadata.PackageNotFoundError:
            pins.append(line)
    return list(dict.fromkeys(pins))
