"""Estimates with 95% confidence intervals."""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy import special

_Z = 1.959964


class Estimate(NamedTuple):
    """The ends are NaN where there is too little data for them."""

    value: float = math.nan
    low: float = math.nan
    high: float = math.nan


def _student(value: float, error: float, freedom: int) -> Estimate:
    margin = float(special.stdtrit(freedom, 0.975)) * error
    return Estimate(value, value - margin, value + margin)


def mean(values: Any) -> Estimate:
    values = np.asarray(values, float)
    if len(values) < 2:
        return Estimate(*values.tolist())
    return _student(values.mean(), values.std(ddof=1) / math.sqrt(len(values)), len(values) - 1)


def geometric_mean(ratios: Any) -> Estimate:
    return Estimate(*map(math.exp, mean(np.log(np.asarray(ratios, float)))))


def proportion(successes: int, trials: int) -> Estimate:
    """Wilson's score interval."""
    if trials == 0:
        return Estimate()
    centre = (successes + _Z**2 / 2) / (trials + _Z**2)
    margin = (
        _Z * math.sqrt(successes * (trials - successes) / trials + _Z**2 / 4) / (trials + _Z**2)
    )
    share = successes / trials
    return Estimate(share, min(max(centre - margin, 0), share), max(min(centre + margin, 1), share))


def common_slope(series: list[tuple[Any, Any]]) -> Estimate:
    """The least-squares slope of several series of (x, y), each with an intercept of its own."""
    freedom = sum(len(x) - 1 for x, _ in series) - 1
    if freedom < 1:
        return Estimate()
    x, y = (
        np.concatenate([part - part.mean() for part in axis]) for axis in zip(*series, strict=True)
    )
    slope = float(x @ y / (x @ x))
    return _student(slope, math.sqrt(((y - slope * x) ** 2).sum() / freedom / (x @ x)), freedom)
