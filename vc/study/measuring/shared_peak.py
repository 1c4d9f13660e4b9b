"""The memory of a solver whose processes run at the same time, for its peak and for its limit.

The system tells the peak of each process, but not of their sum. So that is looked at as they run.
"""

import time
from contextlib import suppress

import psutil

from vc.study.measuring.processes import CAN_FOLLOW_THREADS, Usage
from vc.study.measuring.replays import Run

_MB = 2**20
# What processes share is slow to read, so it is read again only after this growth, or this long.
_GROWTH, _STALE_SECONDS = 1.02, 0.5


def _unshared_bytes(process: int) -> int:
    with suppress(psutil.Error):
        return psutil.Process(process).memory_full_info().uss
    return 0


def _resident_without_proc(root: int) -> dict[int, int]:
    with suppress(psutil.Error):
        solver = psutil.Process(root)
        return {p.pid: p.memory_info().rss for p in [solver, *solver.children(recursive=True)]}
    return {}


class SharedPeak:
    """Adds to the largest process's memory what each of the others has for itself alone."""

    def __init__(self, root: int, is_command: bool) -> None:
        self._root = root
        self._ours = 2 if is_command else 0  # the worker and its launcher are the eldest
        self._seen: set[int] = set()
        self._looked_at, self._looked_at_bytes = time.monotonic(), 0
        self._peak_bytes = 0

    @property
    def megabytes(self) -> float:
        return self._peak_bytes / _MB

    def look(self, usage: Usage) -> None:
        is_stale, resident = time.monotonic() > self._looked_at + _STALE_SECONDS, usage.resident
        if is_stale and not CAN_FOLLOW_THREADS:
            resident = _resident_without_proc(self._root)
        if not (own := list(resident)[self._ours :]):
            return
        # A child that is only starting a program still shows all of its parent's memory.
        settled = {process: resident[process] for process in own if process in self._seen}
        self._seen = set(own)
        if settled and (is_stale or sum(settled.values()) > _GROWTH * self._looked_at_bytes):
            self._looked_at, self._looked_at_bytes = time.monotonic(), sum(settled.values())
            largest = max(settled, key=settled.__getitem__)
            total = settled.pop(largest) + sum(map(_unshared_bytes, settled))
            self._peak_bytes = max(self._peak_bytes, total)

    def add_to(self, result: Run) -> None:
        """Raise a result's memory to the greatest sum that was seen."""
        more = max(self.megabytes - result["peak_memory_mb"], 0)
        for key in ("peak_memory_mb", "added_memory_mb"):
            result[key] = round(result[key] + more, 1)
