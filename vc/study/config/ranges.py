"""The values of a key that is swept: one value, a range, or a list of both."""

import itertools
import math
import re
from collections.abc import Iterator
from typing import Any

from vc.study.config.schema import check_known
from vc.support.errors import InputError

_MOST_VALUES = 10_000


def _range(sweep: dict[str, Any]) -> list[Any]:
    check_known("key", sweep, ("from", "to", "step", "times"))
    numbers = all(isinstance(value, int | float) for value in sweep.values())
    if not numbers or not {"from", "to"} <= set(sweep) or {"step", "times"} <= set(sweep):
        raise InputError("a range is {from: A, to: B}, with one of 'step' and 'times' if you like")
    start, stop, step, times = sweep["from"], sweep["to"], sweep.get("step", 1), sweep.get("times")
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
        if isinstance(item, str) and re.fullmatch(r"\d+(\.\d+)?e\+?\d{1,2}", item):
            item = float(item)  # YAML takes 1e5 for text
        if isinstance(item, float) and item.is_integer():
            item = int(item)
        values += _range(item) if isinstance(item, dict) else [item]
    if not values:
        raise InputError("the list is empty; give at least one value")
    return list(dict.fromkeys(values))


def any_values(sweep: Any) -> list[Any]:
    """As `expand`, for a user's function, which may also take true, false and null."""
    items = sweep if isinstance(sweep, list) and sweep else [sweep]
    if sweep == [] or any(isinstance(item, list) for item in items):
        raise InputError(f"expected a value, a range or a list of them, not {sweep!r}")
    values = (v for i in items for v in ([i] if isinstance(i, bool | None) else expand(i)))
    return list(dict.fromkeys(values))


def combinations(grid: dict[str, list[Any]]) -> Iterator[dict[str, Any]]:
    return (dict(zip(grid, values, strict=True)) for values in itertools.product(*grid.values()))
