"""What the system tells of a process: its memory, where it runs, and its waits for a core.

Only Linux tells the last two, and elsewhere the answers say so.
"""

import resource
import sys
from contextlib import suppress
from pathlib import Path


def queued_seconds() -> float:
    """For how long this thread could have run, but another had the core. 0 if that is not known."""
    with suppress(OSError):
        return int(Path("/proc/thread-self/schedstat").read_bytes().split()[1]) / 1e9
    return 0.0


def megabytes(maxrss: int) -> float:
    return round(maxrss / (2**20 if sys.platform == "darwin" else 2**10), 1)


def peak_memory_mb() -> float:
    return megabytes(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)


def sleeps() -> int | None:
    """How often this thread has left its core of its own accord."""
    if not hasattr(resource, "RUSAGE_THREAD"):
        return None
    return resource.getrusage(resource.RUSAGE_THREAD).ru_nvcsw


def _read(process: int, name: str) -> bytes:
    with open(f"/proc/{process}/task/{process}/{name}", "rb", buffering=0) as file:
        return file.read()


def core_at_work(process: int) -> int | None:
    """Where the process last ran or, if it is waiting for a child, where that one did."""
    with suppress(OSError):
        state, *fields = _read(process, "stat").rpartition(b")")[2].split()
        with suppress(OSError):  # not every kernel lists children
            if state != b"R" and (children := _read(process, "children").split()):
                return core_at_work(int(children[-1]))
        return int(fields[35])
    return None
