"""What an algorithm returns, and the stopwatch that times it."""

from dataclasses import dataclass, field

from vc.algorithms.separation import Separation
from vc.support.jit import clocks


@dataclass
class Stopwatch:
    """Adds up wall and CPU time, leaving out compilation."""

    seconds: float = 0.0
    cpu_seconds: float = 0.0

    def running(self) -> "_Lap":
        """Give a context that adds the time spent in it."""
        return _Lap(self)


class _Lap:
    """A class, as a generator's context would cost as much as the whole search of a small graph."""

    __slots__ = ("_since", "_stopwatch")

    def __init__(self, stopwatch: Stopwatch) -> None:
        self._stopwatch = stopwatch

    def __enter__(self) -> None:
        self._since = clocks()

    def __exit__(self, *error: object) -> None:
        wall, cpu = clocks()
        self._stopwatch.seconds += wall - self._since[0]
        self._stopwatch.cpu_seconds += cpu - self._since[1]


@dataclass
class Solution:
    separation: Separation
    time: Stopwatch
    details: dict[str, float] = field(default_factory=dict)  # what only this algorithm measures
