"""Estimates with 95% confidence intervals."""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy import special

_Z = 1.959964
FEWEST_GRAPHS = 3  # with two, a 95% interval reaches out 13 standard errors
_WIDEST = 100  # an interval whose ends lie further apart than this factor tells nothing
FEWEST_LEVELS = 5  # distinct sizes for a crossing
_WINDOW = 2.5  # a crossing is fitted to the sizes within this factor of it


class Estimate(NamedTuple):
    """The ends are NaN where there is too little data for them."""

    value: float = math.nan
    low: float = math.nan
    high: float = math.nan


def student_factor(freedom: int) -> float:
    """Standard errors from the middle of an interval to its end."""
    return float(special.stdtrit(freedom, 0.975))


def widening_for(intervals: int) -> float:
    """The factor on 95% margins that makes so many intervals all hold at once (Bonferroni)."""
    return float(special.ndtri(1 - 0.025 / max(intervals, 1))) / _Z


def too_few(ratio: Estimate, graphs: int) -> str:
    """Say why the interval of a ratio over graphs is not worth giving, or nothing if it is."""
    if graphs < FEWEST_GRAPHS:
        return ("no graph has times", "one graph is too few", "two graphs are too few")[graphs]
    return f"{graphs} graphs that differ so much are too few" * (ratio.high > _WIDEST * ratio.low)


def _student(value: float, error: float, freedom: int) -> Estimate:
    margin = student_factor(freedom) * error
    return Estimate(value, value - margin, value + margin)


def mean(values: Any) -> Estimate:
    values = np.asarray(values, float)
    if len(values) < FEWEST_GRAPHS:
        return Estimate(float(values.mean())) if len(values) else Estimate()
    return _student(values.mean(), values.std(ddof=1) / math.sqrt(len(values)), len(values) - 1)


def geometric_mean(ratios: Any) -> Estimate:
    return Estimate(*map(math.exp, mean(np.log(np.asarray(ratios, float)))))


def median(values: Any) -> Estimate:
    """The ends are order statistics, so six values are needed."""
    values = np.sort(np.asarray(values, float))
    if len(values) == 0:
        return Estimate()
    beyond = int((special.bdtr(np.arange(len(values)), len(values), 0.5) <= 0.025).sum())
    ends = (values[beyond - 1], values[-beyond]) if beyond else ()
    return Estimate(*map(float, (np.median(values), *ends)))


def pooled_ratio(logs: Any, margins: Any, *, is_sample: bool) -> Estimate:
    """The geometric mean of ratios, given as logarithms with the margins of their intervals.

    If they are a sample that stands for others too, their scatter also counts as error.
    """
    if len(logs) == 0:
        return Estimate()
    centre, margin = np.mean(logs), math.hypot(*margins) / len(logs)
    if is_sample and len(logs) >= FEWEST_GRAPHS:
        margin = max(margin, mean(logs).high - centre)
    return Estimate(*np.exp([centre, centre - margin, centre + margin]).tolist())


def wilson(successes: Any, trials: Any) -> tuple[Any, Any]:
    """Give the ends of Wilson's score interval, for two numbers or two columns."""
    centre = (successes + _Z**2 / 2) / (trials + _Z**2)
    margin = _Z * np.sqrt(successes * (trials - successes) / trials + _Z**2 / 4) / (trials + _Z**2)
    share = successes / trials
    return np.clip(centre - margin, 0, share), np.clip(centre + margin, share, 1)


def proportion(successes: float, trials: float) -> Estimate:
    """Give a share with Wilson's score interval."""
    if trials == 0:
        return Estimate()
    return Estimate(successes / trials, *map(float, wilson(successes, trials)))


def difference(first: Estimate, second: Estimate) -> Estimate:
    """Subtract two independent estimates. For proportions this gives Newcombe's interval."""
    value = first.value - second.value
    below = math.hypot(first.value - first.low, second.high - second.value)
    above = math.hypot(first.high - first.value, second.value - second.low)
    return Estimate(value, value - below, value + above)


def common_slope(series: list[tuple[Any, Any]]) -> Estimate:
    """The least-squares slope of several series of (x, y), each with an intercept of its own."""
    freedom = sum(len(x) - 1 for x, _ in series) - 1
    if freedom < FEWEST_GRAPHS - 1:
        return Estimate()
    x, y = (
        np.concatenate([part - part.mean() for part in axis]) for axis in zip(*series, strict=True)
    )
    if not x.any():
        return Estimate()
    slope = float(x @ y / (x @ x))
    return _student(slope, math.sqrt(((y - slope * x) ** 2).sum() / freedom / (x @ x)), freedom)


def exponent(curves: list[tuple[Any, Any]]) -> Estimate:
    """Fit one power law to several curves. Each is its sizes and the logarithms of its times."""
    return common_slope([(np.log(np.asarray(x, float)), np.asarray(y, float)) for x, y in curves])


def _around_sign_change(levels: Any, y: Any) -> Any:
    """Tell which points lie near the place that best parts negative y from positive y."""
    is_past = y > 0
    wrong = np.array([is_past[:i].sum() + (~is_past[i:]).sum() for i in range(len(levels) + 1)])
    splits = np.concatenate([levels[:1], (levels[:-1] + levels[1:]) / 2, levels[-1:]])
    centre = splits[wrong == wrong.min()].mean()
    reach = max(math.log(_WINDOW), np.sort(abs(levels - centre))[FEWEST_LEVELS - 1])
    return abs(levels - centre) <= reach


def crossing(sizes: Any, log_ratios: Any) -> Estimate:
    """The size at which a ratio rises through 1, by a parabola through the points near it.

    A line would be too sure of itself where the curve bends. The interval is where the confidence
    band holds 1, so scatter widens it. The curve is not extended beyond the points: there the ends
    are 0 or infinite, and the value is NaN.

    The graphs of one size share its departure from the curve, so each size is one sample.
    """
    x, point = np.unique(np.log(np.asarray(sizes, float)), return_inverse=True)
    if len(x) < FEWEST_LEVELS:
        return Estimate()
    y = np.bincount(point, np.asarray(log_ratios, float)) / np.bincount(point)
    near = _around_sign_change(x, y)
    x, y = x[near], y[near]
    grid = np.linspace(x.min(), x.max(), 1000)
    at_points, on_grid = (np.vander(places - x.mean(), 3) for places in (x, grid))
    fit, freedom = np.linalg.pinv(at_points), len(x) - 3
    scatter = math.sqrt(((y - at_points @ fit @ y) ** 2).sum() / freedom)
    curve = on_grid @ fit @ y
    margin = student_factor(freedom) * scatter * np.linalg.norm(on_grid @ fit, axis=1)
    before, after = np.exp(grid[curve + margin < 0]), np.exp(grid[curve - margin > 0])
    low, high = before.max(initial=0), after.min(initial=math.inf)
    if low > high:  # it falls through 1
        return Estimate(math.nan, 0, math.inf)
    is_rising = (curve[:-1] < 0) & (curve[1:] >= 0)
    return Estimate(math.exp(grid[is_rising.argmax()]) if is_rising.any() else math.nan, low, high)
