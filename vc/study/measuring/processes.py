"""What the system tells of a solver's processes: their memory, their CPU time and their waits.

Only Linux tells of single threads. Elsewhere the answers are empty, and callers go by the wall.
"""

import ctypes
import functools
import os
import resource
import signal
import sys
import time
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

import psutil

CAN_FOLLOW_THREADS = os.path.isdir("/proc/self/task")
_SET_CHILD_SUBREAPER = 36  # an option of Linux's prctl
_TICKS_PER_SECOND = os.sysconf("SC_CLK_TCK")
# Where /proc/PID/stat has these, counted from the field after the process's name.
_STATE, _OWN_TICKS, _REAPED_TICKS, _PAGES, _CORE = 0, slice(11, 13), slice(13, 15), 21, 36
_PAGE_BYTES = os.sysconf("SC_PAGE_SIZE")
_COARSE_SECONDS = 0.0005


class ThreadTime(NamedTuple):
    ran: float = 0.0
    queued: float = 0.0  # it could have run, but another had the core


@dataclass
class Usage:
    """What some processes have used so far, and what their threads are doing just now."""

    cpu_seconds: float = 0.0  # with that of the threads and children which have ended
    threads: dict[int, ThreadTime] = field(default_factory=dict)
    runnable: int = 0  # how many threads run, or wait for a core
    waits_for_disk: bool = False
    core: int | None = None  # of a thread that runs, or else of the first thread
    programs: set[str] = field(default_factory=set)
    resident: dict[int, int] = field(default_factory=dict)  # bytes by process, the eldest first


def _read(path: str) -> bytes:
    """Read a file of /proc. It is empty if the process has ended, or the kernel lacks the file."""
    try:
        with open(path, "rb", buffering=0) as file:
            return file.read()
    except OSError:
        return b""


def _thread_ids(process: int) -> list[str]:
    try:
        return os.listdir(f"/proc/{process}/task")
    except OSError:
        return []


def thread_time(folder: str = "/proc/thread-self") -> ThreadTime:
    return ThreadTime(*(int(count) / 1e9 for count in _read(f"{folder}/schedstat").split()[:2]))


def descendants(process: int) -> Iterator[int]:
    """Yield a process's children, theirs, and so on. On Linux that is quick enough for a timing."""
    for thread in _thread_ids(process):
        for child in map(int, _read(f"/proc/{process}/task/{thread}/children").split()):
            yield child
            yield from descendants(child)


def _cpu_seconds(process: int) -> float:
    """Give the CPU time of all threads of a process, and of the children that it has reaped."""
    fields = _read(f"/proc/{process}/stat").rpartition(b")")[2].split()
    try:
        own = time.clock_gettime(~process << 3 | 2)  # as clock_getcpuclockid names its clock
    except OSError:
        own = sum(map(int, fields[_OWN_TICKS])) / _TICKS_PER_SECOND
    return own + sum(map(int, fields[_REAPED_TICKS])) / _TICKS_PER_SECOND


def usage_of(root: int) -> Usage:
    """Look at a process and all its descendants."""
    usage = Usage()
    for process in (root, *descendants(root)):
        for thread in _thread_ids(process):
            folder = f"/proc/{process}/task/{thread}"
            start, _, rest = _read(f"{folder}/stat").rpartition(b")")
            if not (fields := rest.split()):
                continue
            usage.threads[int(thread)] = thread_time(folder)
            usage.programs.add(start.partition(b"(")[2].decode(errors="replace"))
            usage.resident[process] = int(fields[_PAGES]) * _PAGE_BYTES
            usage.waits_for_disk |= fields[_STATE] == b"D"
            is_runnable = fields[_STATE] == b"R"
            if usage.core is None or (is_runnable and not usage.runnable):
                usage.core = int(fields[_CORE])
            usage.runnable += is_runnable
        if CAN_FOLLOW_THREADS:
            usage.cpu_seconds += _cpu_seconds(process)
    return usage


def helpers_cpu_seconds() -> float:
    """Give the CPU time so far of this process's other threads, and of all its descendants."""
    reaped = resource.getrusage(resource.RUSAGE_CHILDREN)
    living = sum(map(_cpu_seconds, descendants(os.getpid())))
    return time.process_time() - time.thread_time() + reaped.ru_utime + reaped.ru_stime + living


def sleeps() -> int | None:
    """Count how often this thread has left its core of its own accord."""
    if not hasattr(resource, "RUSAGE_THREAD"):
        return None
    return resource.getrusage(resource.RUSAGE_THREAD).ru_nvcsw


@functools.cache
def cpu_clock_tick() -> float:
    """Measure the step of a coarse CPU clock, such as gVisor's. For a fine one, return 0."""
    steps = []
    for _ in range(3):
        start = time.thread_time()
        while (now := time.thread_time()) == start:
            pass
        steps.append(now - start)
    return min(steps) if min(steps) > _COARSE_SECONDS else 0.0


def megabytes(maxrss: int) -> float:
    return round(maxrss / (2**20 if sys.platform == "darwin" else 2**10), 1)


def peak_memory_mb() -> float:
    return megabytes(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)


def adopt_orphans() -> None:
    """Keep as our descendants the processes whose parents end, so that they can be followed."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def _started_by(leader: int) -> set[int]:
    """Find what the leader of a process group has started, even if it has left that group."""
    if os.path.exists(f"/proc/{leader}/task/{leader}/children"):
        return set(descendants(leader))
    found = set()
    for process in set(psutil.pids()) - {0}:  # macOS lists 0, which stands for the caller
        with suppress(OSError):
            if process != leader and os.getpgid(process) == leader:
                found.add(process)
    return found


def kill_all_started_by(leader: int, spared: Collection[int] = ()) -> None:
    """Kill what the leader of a process group has started. Reap those that are our children."""
    killed = set(spared)
    while found := _started_by(leader) - killed:  # one may start another meanwhile
        killed |= found
        for process in found:
            with suppress(OSError):
                os.kill(process, signal.SIGKILL)
    for process in sorted(killed - set(spared)):
        with suppress(ChildProcessError):
            os.waitpid(process, 0)
