"""Reading the yardstick while another process is timed, on the core that it runs on."""

import os
import time
from contextlib import suppress

from vc.study.running.processes import core_at_work
from vc.study.running.yardstick import read_yardstick

PAUSE_SECONDS = 0.01


class Watch:
    """Cores slow down apart from each other, so a reading on another one would tell little."""

    def __init__(self, process: int) -> None:
        self._process = process
        self._core: int | None = None
        self._readings: list[tuple[float, float]] = []
        self._own_cores = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else None

    def read(self) -> None:
        if self._own_cores and (core := core_at_work(self._process)) not in (None, self._core):
            with suppress(OSError):
                os.sched_setaffinity(0, {core})
                self._core = core
        self._readings.append((time.monotonic(), read_yardstick()))

    def end(self) -> None:
        """Let go of the core, or the next worker would be bound to it too."""
        if self._own_cores and self._core is not None:
            os.sched_setaffinity(0, self._own_cores)

    def readings(self, start: float, end: float) -> list[float]:
        return [reading for taken, reading in self._readings if start < taken < end]
