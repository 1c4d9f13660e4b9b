"""What Linux tells of a process: where it runs, and how long it had to wait for a core.

Other systems tell neither, and the answers here then say so.
"""

import os
import resource
from contextlib import suppress
from pathlib import Path


def queued_seconds(process: int | str = "thread-self") -> float:
    """For how long it could have run, but another had the core. 0 if that is not known."""
    with suppress(OSError):
        return int(Path(f"/proc/{process}/schedstat").read_bytes().split()[1]) / 1e9
    return 0.0


def queued_until_exit(child: int) -> float:
    """Wait for a child to end, but leave it to be reaped, as its account goes with it."""
    if hasattr(os, "waitid"):
        os.waitid(os.P_PID, child, os.WEXITED | os.WNOWAIT)
    return queued_seconds(child)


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
