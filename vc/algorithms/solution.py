"""What an algorithm returns, and the stopwatch that times it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from vc.algorithms.separation import Separation
from vc.support.jit import clocks


@dataclass
class Stopwatch:
    """Adds up wall and CPU time, leaving out compilation."""

    seconds: float = 0.0
    cpu_seconds: float = 0.0

    @contextmanager
    def running(self) -> Iterator[None]:
        wall, cpu = clocks()
        yield
        wall_now, cpu_now = clocks()
        self.seconds += wall_now - wall
        self.cpu_seconds += cpu_now - cpu


@dataclass
class Solution:
    separation: Separation
    time: Stopwatch
    details: dict[str, float] = field(default_factory=dict)  # what only this algorithm measures
