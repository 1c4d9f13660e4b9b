"""Sharing a machine fairly between jobs, and taking over from a run that was killed."""

import dataclasses
import fcntl
import functools
import math
import os
import platform
import re
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import IO

import psutil

from vc.study.config.batches import Batch
from vc.study.config.study import Base, Task
from vc.study.running.replays import LONG_SECONDS, MOST_PASSES

_WAITING_MB = 100
_DAY_MINUTES = 24 * 60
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


def cpu_model() -> str:
    with suppress(OSError):
        if found := re.search(r"model name\s*:\s*(.*)", Path("/proc/cpuinfo").read_text()):
            return found[1]
    return platform.processor() or platform.machine()


def memory_mb(base: Base, task: Task | None = None) -> int:
    if task and task.memory_limit_mb:
        return task.memory_limit_mb + 200
    is_ours = task is None or task.solver.kind == "algorithm"
    return 800 + (base.m * (64 if is_ours else 600) + base.n * 600) // 10**6


def batch_memory_mb(batch: Batch) -> int:
    """One solver runs at a time, but the others wait beside it."""
    return max(
        max(memory_mb(instance.base, task) for task in tasks) + _WAITING_MB * len(tasks)
        for instance, tasks in batch.graphs
    )


def _run_seconds(base: Base, task: Task) -> float:
    """With all replays of a short run, or the second try of a disturbed one."""
    slowest = 60 + base.n * base.m * 2e-6 if task.solver.kind == "algorithm" else math.inf
    once = min(task.time_limit, slowest)
    return max(2 * once, MOST_PASSES * min(once, LONG_SECONDS))


def runtime_minutes(base: Base, tasks: Iterable[Task] = ()) -> int:
    """Generous, because a cluster kills a job that overruns."""
    runs = sum(len(task.seeds) * _run_seconds(base, task) for task in tasks)
    return math.ceil((300 + base.m * 2e-5 + runs) / 60)


def batch_runtime_minutes(batch: Batch, gap: float) -> int:
    """Few partitions grant more than a day, and a batch that overruns goes on in the next call."""
    graphs = sum(runtime_minutes(instance.base, tasks) for instance, tasks in batch.graphs)
    one_run_each = max(
        runtime_minutes(instance.base, [dataclasses.replace(task, seeds=(0,)) for task in tasks])
        for instance, tasks in batch.graphs
    )
    return min(graphs + math.ceil(MOST_PASSES * gap / 60), max(_DAY_MINUTES, one_run_each))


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
    with suppress(OSError):
        fcntl.flock(guard, fcntl.LOCK_SH)
