"""What one run of any solver gives."""

import math
import numbers
import operator
import reprlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from vc.algorithms.solution import Stopwatch
from vc.study.measuring.processes import ThreadTime
from vc.study.measuring.replays import LEFT_OUT_COUNTERS
from vc.support.errors import InputError, unknown

_KEYS = ("cut", "size", "counters", "seconds")
_SHORTEST_SECONDS = 1e-8  # no call is quicker
_MOST_ROUNDING = 0.1  # of a time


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
    counters: dict[str, float] = field(default_factory=dict)  # the solver's own
    process: Process | None = None  # of a command
    note: str = ""  # on what was left out of it
    doubt: str = ""  # why the time that it reported was replaced by ours
    is_self_timed: bool = False  # `time` is what the solver reported


def with_reported_time(answer: Answer, seconds: float, step: float = 0.0) -> Answer:
    """Put a solver's own time in place of ours, if it can be true and is fine enough to use.

    `step` is what its last digit stands for. Otherwise ours stays, and the answer says why.
    """
    whole = answer.time
    assert whole
    if step / 2 > _MOST_ROUNDING * seconds >= 0:
        problem = "which is rounded too coarsely"
    elif seconds - step / 2 > whole.seconds:
        problem = f"though it ran for {whole.seconds:.3g} s"
        problem += "; if that is another unit, set time_unit" if answer.process else ""
    elif math.isnan(seconds) or seconds < _SHORTEST_SECONDS:
        problem = "which cannot be true"
    else:
        seconds = min(seconds, whole.seconds)
        # Only the whole tells how much of the time was on the CPU.
        own = Stopwatch(seconds, seconds * whole.cpu_seconds / whole.seconds)
        return replace(answer, time=own, is_self_timed=True)
    return replace(answer, doubt=f"it reported {seconds:g} s, {problem}; all of its time counts")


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
    """Give a plain number. None stands for one that is not known, as NaN does."""
    value = value.item() if getattr(value, "shape", None) == () else value
    if value is None:
        return math.nan
    if not isinstance(value, numbers.Real):
        raise InputError(f"expected a number for {name!r} in its result, not {reprlib.repr(value)}")
    return int(value) if isinstance(value, numbers.Integral) else float(value)


def _from_mapping(result: Mapping[str, Any], time: Stopwatch, may_find_none: bool) -> Answer:
    for key in result:
        if key not in _KEYS:
            raise InputError(f"its result has the {unknown('key', key, _KEYS)}")
    if result.get("cut") is None and result.get("size") is None and not may_find_none:
        raise InputError("its result has neither 'cut' nor 'size'")
    size, cut = _size_and_cut(result.get("cut"))
    if result.get("size") is not None:  # if the cut has another, the run is invalid
        size, _ = _size_and_cut(result["size"])
    given = result.get("counters", {})
    if not (isinstance(given, Mapping) and all(str(name).isidentifier() for name in given)):
        raise InputError(f"expected counters such as {{'probes': 7}}, not {reprlib.repr(given)}")
    answer = with_counters(Answer(size, cut, time), given)
    if "seconds" in result:
        return with_reported_time(answer, _number("seconds", result["seconds"]))
    return answer


def with_counters(answer: Answer, given: Mapping[str, Any]) -> Answer:
    counters = {name: _number(name, value) for name, value in given.items()}
    left_out = {name: given[name] for name, value in counters.items() if not math.isfinite(value)}
    kept = {name: value for name, value in counters.items() if name not in left_out}
    listed = ", ".join(f"{name} is {reprlib.repr(value)}" for name, value in left_out.items())
    return replace(answer, counters=kept, note=f"{LEFT_OUT_COUNTERS}: {listed}" if listed else "")


def timed(solve: Callable[[], Any], may_find_none: bool = False) -> Answer:
    """Time a function that returns a size, a cut, a mapping with either, or its own `Answer`."""
    time = Stopwatch()
    with time.running():
        result = solve()
        if isinstance(result, Iterator):  # a generator does its work only when asked
            result = list(result)
    if isinstance(result, Answer):
        return replace(result, is_self_timed=True)
    if result is None and not may_find_none:
        raise InputError("it returned None, and no cut or size")
    if isinstance(result, Mapping) and any(isinstance(key, str) for key in result):
        return _from_mapping(result, time, may_find_none)
    return Answer(*_size_and_cut(result), time)


def time_only(work: Callable[[], object]) -> Answer:
    """Time work that looks for no minimum cut, such as a traversal."""
    time = Stopwatch()
    with time.running():
        work()
    return Answer(None, None, time)
