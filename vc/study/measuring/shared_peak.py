"""The peak memory of a solver whose processes run at the same time.

The system tells the peak of each process, but not of their sum. So that is looked at as they run.
"""

from contextlib import suppress

import psutil

from vc.study.measuring.processes import Usage
from vc.study.measuring.replays import Run

_MB = 2**20
_GROWTH = 1.02  # what processes share is slow to read, so it is read again only after this much


def _unshared_bytes(process: int) -> int:
    with suppress(psutil.Error):
        return psutil.Process(process).memory_full_info().uss
    return 0


class SharedPeak:
    """Adds to the largest process's memory what each of the others has for itself alone."""

    def __init__(self, is_command: bool) -> None:
        self._ours = 2 if is_command else 0  # the worker and its launcher are the eldest
        self._seen: set[int] = set()
        self._looked_at_bytes = self._peak_bytes = 0

    def look(self, usage: Usage) -> None:
        own = list(usage.resident)[self._ours :]
        # A child that is only starting a program still shows all of its parent's memory.
        settled = {process: usage.resident[process] for process in own if process in self._seen}
        self._seen = set(own)
        if len(settled) > 1 and sum(settled.values()) > _GROWTH * self._looked_at_bytes:
            self._looked_at_bytes = sum(settled.values())
            largest = max(settled, key=settled.__getitem__)
            total = settled.pop(largest) + sum(map(_unshared_bytes, settled))
            self._peak_bytes = max(self._peak_bytes, total)

    def add_to(self, result: Run) -> None:
        """Raise a result's memory to the greatest sum that was seen."""
        more = max(self._peak_bytes / _MB - result["peak_memory_mb"], 0)
        for key in ("peak_memory_mb", "added_memory_mb"):
            result[key] = round(result[key] + more, 1)
