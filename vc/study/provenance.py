"""Where a result was made, and from which commits."""

import importlib.metadata
import logging
import platform
import secrets
import subprocess
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from vc import __version__
from vc.study.config.study import BUILDS, GRAPHS, SNAP_FILES
from vc.study.machine import cpu_model
from vc.study.store.locking import alone_at
from vc.study.versions import checked_out, commit, git
from vc.support.digests import fingerprint
from vc.support.files import write_text

_SECRET = Path("data/logs/host-secret")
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


# These appear in a user's folder through running a study, and are no change to it.
_WRITTEN_BY_STUDIES = ["results", GRAPHS, SNAP_FILES, BUILDS, "data/logs", ".snakemake"]
_WRITTEN_BY_STUDIES += ["*__pycache__/*"]


def study_commit() -> str | None:
    """Name the commit of the folder that the study runs in, if git keeps track of that folder."""
    folder = Path.cwd()
    with suppress(OSError, subprocess.CalledProcessError):
        if git(folder, "ls-files"):  # else it merely lies within a repository
            return checked_out(folder, ".", *(f":!{path}" for path in _WRITTEN_BY_STUDIES))
    return None


def commits() -> dict[str, str | None]:
    return {"commit": commit(), "study_commit": study_commit()}


def host_label() -> str:
    """Label this host, so that runs can be told apart by it, and note its name in the job's log.

    A secret of the study's folder goes into the label, or anyone could check a guess at the name.
    """
    with alone_at("secret", f"{_SECRET}.lock"):
        if not _SECRET.exists():
            write_text(_SECRET, secrets.token_hex())
    label = f"host-{fingerprint(_SECRET.read_text(), platform.node())[:6]}"
    logging.getLogger("vc").info("This host, %s, has the label %s.", platform.node(), label)
    return label


def machine_and_software() -> dict[str, Any]:
    """Describe the machine that this process runs on, and the libraries that it has."""
    versions = {"vc": __version__, "Python": platform.python_version()}
    for library in _LIBRARIES:
        with suppress(importlib.metadata.PackageNotFoundError):
            versions[library] = importlib.metadata.version(library)
    return {
        "host": host_label(),
        "cpu": cpu_model(),
        "memory_mb": psutil.virtual_memory().total // 2**20,
        "system": f"{platform.system()} {platform.machine()}",
        "versions": ", ".join(f"{name} {version}" for name, version in versions.items()),
    }
