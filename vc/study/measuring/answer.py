"""What one run of any solver gives."""

import math
import numbers
import operator
import reprlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from vc.algorithms.solution import Stopwatch
from vc.study.measuring.processes import ThreadTime
from vc.support.errors import InputError, unknown

_KEYS = ("cut", "size", "counters", "seconds")


class Process(NamedTuple):
    """What a command's process used, from its start to its end."""

    id: int
    time: Stopwatch  # with the children that it waited for
    first_thread: ThreadTime


@dataclass
class Answer:
    size: int | None
    cut: list[int] | None  # None if the solver only tells the size
    time: Stopwatch | None  # None for a run that only counts
    details: dict[str, Any] = field(default_factory=dict)
    counters: dict[str, float] = field(default_factory=dict)  # an outside solver's own
    process: Process | None = None  # of a command


def _size_and_cut(result: Any) -> tuple[int | None, list[int] | None]:
    result = getattr(result, "vertices", result)
    try:
        if hasattr(result, "__iter__"):
            cut = list(map(operator.index, result))
            return len(cut), cut
        return None if result is None else operator.index(result), None
    except TypeError:
        problem = f"expected a cut's vertex numbers or its size, not {reprlib.repr(result)}"
        raise InputError(f"{problem}, as its result") from None


def _number(name: str, value: Any) -> float:
    if not isinstance(value, numbers.Real) or not math.isfinite(value):
        raise InputError(f"expected a number for {name!r} in its result, not {reprlib.repr(value)}")
    return int(value) if isinstance(value, numbers.Integral) else float(value)


def _from_mapping(result: Mapping[str, Any], time: Stopwatch) -> Answer:
    for key in result:
        if key not in _KEYS:
            raise InputError(f"its result has the {unknown('key', key, _KEYS)}")
    if result.get("cut") is None and result.get("size") is None:
        raise InputError("its result has neither 'cut' nor 'size'")
    size, cut = _size_and_cut(result.get("cut"))
    if result.get("size") is not None:  # if the cut has another, the run is invalid
        size, _ = _size_and_cut(result["size"])
    given = result.get("counters", {})
    if not (isinstance(given, Mapping) and all(str(name).isidentifier() for name in given)):
        raise InputError(f"expected counters such as {{'probes': 7}}, not {reprlib.repr(given)}")
    if "seconds" in result:
        if not 0 < (seconds := _number("seconds", result["seconds"])) <= time.seconds:
            raise InputError(f"it reports {seconds:g} seconds of a call that took {time.seconds:g}")
        time = Stopwatch(seconds, seconds * time.cpu_seconds / time.seconds)
    return Answer(size, cut, time, counters={k: _number(k, v) for k, v in given.items()})


def timed(solve: Callable[[], Any]) -> Answer:
    """Time a function that returns a size, a cut, a mapping with either, or its own `Answer`."""
    time = Stopwatch()
    with time.running():
        result = solve()
        if isinstance(result, Iterator):  # a generator does its work only when asked
            result = list(result)
    if isinstance(result, Answer):
        return result
    if isinstance(result, Mapping) and any(isinstance(key, str) for key in result):
        return _from_mapping(result, time)
    return Answer(*_size_and_cut(result), time)
