"""Which code made a result."""

import importlib.metadata
import platform
import subprocess
from contextlib import suppress

from vc import __version__
from vc.study.locations import PACKAGE, installed_commit

_LIBRARIES = (
    "numba",
    "llvmlite",
    "numpy",
    "networkit",
    "igraph",
    "networkx",
    "snakemake",
    "pandas",
)


def _git(*words: str) -> str:
    command = ["git", "--no-optional-locks", "-C", str(PACKAGE.parent), *words]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()


def commit() -> str:
    if (PACKAGE.parent / ".git").exists():
        with suppress(OSError, subprocess.CalledProcessError):
            edited = _git("status", "--porcelain", "--", "vc", "workflow")
            return _git("rev-parse", "HEAD") + (" with uncommitted changes" if edited else "")
    return installed_commit() or "unknown (not installed from git)"


def software() -> dict[str, str]:
    versions = {"vc": __version__, "Python": platform.python_version()}
    for library in _LIBRARIES:
        with suppress(importlib.metadata.PackageNotFoundError):
            versions[library] = importlib.metadata.version(library)
    listed = ", ".join(f"{name} {version}" for name, version in versions.items())
    system = f"{platform.system()} {platform.machine()}"
    return {"commit": commit(), "system": system, "versions": listed}
