"""What one run of any solver gives."""

import operator
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from vc.algorithms.solution import Stopwatch


@dataclass
class Answer:
    size: int | None
    cut: list[int] | None  # None if the solver only tells the size
    time: Stopwatch | None  # None for a run that only counts
    details: dict[str, Any] = field(default_factory=dict)
    queued: float = 0.0  # seconds for which a command waited for a core


def timed(solve: Callable[[], Any]) -> Answer:
    """Time a function that returns a size, a cut's vertices, a `Cut`, or its own `Answer`."""
    time = Stopwatch()
    with time.running():
        result = solve()
    if isinstance(result, Answer):
        return result
    result = getattr(result, "vertices", result)
    if hasattr(result, "__iter__"):
        cut = list(map(operator.index, result))
        return Answer(len(cut), cut, time)
    return Answer(None if result is None else operator.index(result), None, time)
