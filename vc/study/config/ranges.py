"""The values of a key that is swept: one value, a range, or a list of both."""

import itertools
import math
from collections.abc import Iterator
from typing import Any

from vc.study.config.schema import check_known
from vc.support.errors import InputError

_MOST_VALUES = 10_000
_LARGEST = 1e150


def _range(sweep: dict[str, Any]) -> list[Any]:
    check_known("key", sweep, ("from", "to", "step", "times"))
    numbers = all(isinstance(value, int | float) for value in sweep.values())
    if not numbers or not {"from", "to"} <= set(sweep) or {"step", "times"} <= set(sweep):
        raise InputError("a range is {from: A, to: B}, with one of 'step' and 'times' if you like")
    start, stop, step, times = sweep["from"], sweep["to"], sweep.get("step", 1), sweep.get("times")
    if not all(abs(value) < _LARGEST for value in sweep.values()):  # also refuses .nan
        raise InputError("a range needs finite numbers")
    if start > stop or step <= 0 or (times is not None and (times <= 1 or start <= 0)):
        raise InputError("this range goes nowhere; it needs from ≤ to, and step > 0 or times > 1")
    steps = math.log(stop / start, times) if times else (stop - start) / step
    if steps > _MOST_VALUES:
        raise InputError(f"this range has more than {_MOST_VALUES:,} values; widen its step")
    values = [start * times**i if times else start + step * i for i in range(int(steps + 1e-9) + 1)]
    is_whole = isinstance(start, int) and isinstance(step, int)
    return [round(value) if is_whole else round(value, 12) for value in values]


def expand(sweep: Any) -> list[Any]:
    """The distinct values of one value, one range, or a list of both."""
    values = []
    for item in sweep if isinstance(sweep, list) else [sweep]:
        if isinstance(item, bool) or not isinstance(item, dict | int | float | str):
            raise InputError(f"expected a number, a range or a list of them, not {item!r}")
        if isinstance(item, float) and math.isnan(item):
            raise InputError("expected a number, not .nan")
        if isinstance(item, float) and item.is_integer():
            item = int(item)
        values += _range(item) if isinstance(item, dict) else [item]
        if len(values) > 10 * _MOST_VALUES:
            raise InputError(f"the list has more than {10 * _MOST_VALUES:,} values; sweep fewer")
    if not values:
        raise InputError("the list is empty; give at least one value")
    return list(dict.fromkeys(values))


def any_values(sweep: Any) -> list[Any]:
    """Expand a sweep for a user's function, which may also take true, false and null."""
    items = sweep if isinstance(sweep, list) and sweep else [sweep]
    if sweep == [] or any(isinstance(item, list) for item in items):
        raise InputError(f"expected a value, a range or a list of them, not {sweep!r}")
    values: list[Any] = []
    for item in items:
        values += [item] if isinstance(item, bool | None) else expand(item)
    return list({repr(value): value for value in values}.values())  # to Python, true equals 1


def combinations(grid: dict[str, list[Any]]) -> Iterator[dict[str, Any]]:
    return (dict(zip(grid, values, strict=True)) for values in itertools.product(*grid.values()))
