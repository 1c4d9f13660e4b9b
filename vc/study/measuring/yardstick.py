"""A fixed piece of work, whose time tells how fast the machine is just now.

Readings are stored and compared between studies, so a change here changes the stored format.
"""

import itertools
import os
import time
from contextlib import suppress

import numpy as np

from vc.algorithms.network import Array
from vc.study.measuring.processes import cpu_clock_tick
from vc.support.jit import kernel

PAUSE_SECONDS = 0.01  # between two readings during a timing

_N, _DEGREE, _SEARCHES = 1024, 8, 4
# It fits the innermost cache, so what a solver leaves in the others does not change a reading.
# The legacy generator's numbers are the same in every NumPy.
_GRAPH = np.random.RandomState(0).randint(_N, size=(_N, _DEGREE)).astype(np.uint16)
_SEEN, _QUEUE = np.empty(_N, np.uint8), np.empty(_N, np.uint16)
# From one root again and again, the processor would learn the branches.
_roots = itertools.count(step=_SEARCHES + 1)


@kernel
def _search(graph: Array, seen: Array, queue: Array, first_root: int, searches: int) -> None:
    for root in range(first_root, first_root + searches):
        for vertex in range(len(seen)):
            seen[vertex] = 0
        seen[root % len(seen)], queue[0] = 1, root % len(seen)
        position, size = 0, 1
        while position < size:
            tail = queue[position]
            for slot in range(graph.shape[1]):
                head = graph[tail, slot]
                if not seen[head]:
                    seen[head], queue[size] = 1, head
                    size += 1
            position += 1


def read_yardstick() -> float:
    """Time a few breadth-first searches, after one that fills the cache."""
    # The CPU clock leaves out any wait for the core, but a coarse one would read 0.
    clock = time.perf_counter if cpu_clock_tick() else time.thread_time
    root = next(_roots)
    _search(_GRAPH, _SEEN, _QUEUE, root, 1)
    start = clock()
    _search(_GRAPH, _SEEN, _QUEUE, root + 1, _SEARCHES)
    return clock() - start


class Readings:
    """Reads the yardstick while another process is timed, on the core that it runs on.

    Cores slow down apart from each other, so a reading on another one would tell little.
    """

    def __init__(self) -> None:
        self._core: int | None = None
        self._readings: list[tuple[float, float]] = []
        self._own_cores = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else None

    def take(self, core: int | None) -> None:
        if self._own_cores and core is not None and core != self._core:
            with suppress(OSError):
                os.sched_setaffinity(0, {core})
                self._core = core
        self._readings.append((time.monotonic(), read_yardstick()))

    def end(self) -> None:
        """Let go of the core, or the next worker would be bound to it too."""
        if self._own_cores and self._core is not None:
            os.sched_setaffinity(0, self._own_cores)

    def between(self, start: float, end: float) -> list[float]:
        return [reading for taken, reading in self._readings if start < taken < end]
