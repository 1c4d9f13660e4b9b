"""Sharing a machine fairly between jobs, and taking over from a run that was killed."""

import fcntl
import functools
import math
import os
import platform
import re
import shutil
from contextlib import suppress
from pathlib import Path
from typing import IO

import psutil

_held: list[IO[str]] = []


@functools.cache
def usable_cores() -> int:
    """Physical cores that this process may use in full. Two threads of a core slow each other."""
    limits = [psutil.cpu_count(logical=False) or os.cpu_count() or 1]
    if hasattr(os, "sched_getaffinity"):
        limits.append(len(os.sched_getaffinity(0)))
    cgroup = Path("/sys/fs/cgroup")
    for files in (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]):
        with suppress(OSError, ValueError):  # no quota
            quota, period = map(int, " ".join((cgroup / f).read_text() for f in files).split())
            limits += [quota // period] if quota > 0 else []
    return max(1, min(limits))


def threads_per_job(requested_cores: int) -> int:
    """What a job must claim of `--cores`, so that no more run at once than there are real cores."""
    return math.ceil(requested_cores / usable_cores())


@functools.cache
def cpu_model() -> str:
    with suppress(OSError):
        if found := re.search(r"model name\s*:\s*(.*)", Path("/proc/cpuinfo").read_text()):
            return found[1]
    return platform.processor() or platform.machine()


def recover_from_kill(folder: Path = Path()) -> None:
    """Clear what a killed Snakemake left behind, unless another one is at work in this folder.

    Its lock would stop the next run, and its marks would make that run refuse files as incomplete.
    They cannot be: every output is moved into place whole.
    """
    state = folder / ".snakemake"
    state.mkdir(exist_ok=True)
    guard = open(state / "vc-running", "a")  # noqa: SIM115 - the system unlocks it on any exit
    _held.append(guard)
    with suppress(OSError):  # another run holds it, or the file system has no locks
        fcntl.flock(guard, fcntl.LOCK_EX | fcntl.LOCK_NB)
        for leftovers in ("locks", "incomplete"):
            shutil.rmtree(state / leftovers, ignore_errors=True)
            (state / leftovers).mkdir()  # else Snakemake takes its state for an old format
    with suppress(OSError):
        fcntl.flock(guard, fcntl.LOCK_SH)
