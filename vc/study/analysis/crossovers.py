"""Where, along a parameter, one solver overtakes another."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import special

from vc.study.analysis.growth import before_first_failure
from vc.study.analysis.intervals import FEWEST_LEVELS, Estimate, crossing
from vc.study.names import SolverName

_LEAST_LEAD = math.log(1.1)
# Few points cannot tell their own scatter, so this much is taken to be known from so many more.
_ASSUMED_SCATTER, _ASSUMED_POINTS = 0.1, 2
# Of a sweep's points, so many are expected to show a clear lead on one side by chance alone. A
# false crossover needs one on each side.
_CHANCE_LEADS = 0.1
_ASSUMED_FREEDOM = 6  # of the scatter, beside that of the points


class Crossover(NamedTuple):
    algorithm: SolverName
    against: SolverName  # which is the faster before it
    curve: tuple[str, ...]
    after: float  # the last value at which `against` is clearly the faster
    before: float  # the first one at which `algorithm` is
    at: Estimate  # empty if no more is known than those two
    note: str


class _Times(NamedTuple):
    """One solver on the graphs of one curve. Its time on each lies between `least` and `most`."""

    least: np.ndarray
    most: np.ndarray
    is_fitted: np.ndarray  # whether the graph lies below its first failure
    cpu: np.ndarray


def _clear_lead(values: np.ndarray, leads: np.ndarray) -> float:
    """Give the lead that is more than noise, by how far the points stray from their neighbours."""
    x, y = np.log(values), leads
    weight = (x[2:] - x[1:-1]) / (x[2:] - x[:-2])
    off = weight * y[:-2] + (1 - weight) * y[2:] - y[1:-1]
    squares = off**2 / (weight**2 + (1 - weight) ** 2 + 1)
    total = squares.sum() + _ASSUMED_POINTS * _ASSUMED_SCATTER**2
    scatter = math.sqrt(total / (len(squares) + _ASSUMED_POINTS))
    factor = special.stdtrit(len(squares) + _ASSUMED_FREEDOM, 1 - _CHANCE_LEADS / max(len(x), 2))
    return max(_LEAST_LEAD, factor * scatter)


def _between(values: np.ndarray, ours: _Times, theirs: _Times) -> tuple[float, float] | None:
    """Find the last change from a point where we clearly trail to one where we clearly lead."""
    is_known = (ours.cpu == theirs.cpu) | (ours.cpu == "") | (theirs.cpu == "")
    is_known &= ~np.isnan(ours.least + theirs.least)
    points = np.unique(values[is_known])
    least, most = (
        np.array([np.median(leads[is_known & (values == value)]) for value in points])
        for leads in (theirs.least - ours.most, theirs.most - ours.least)
    )
    clear = _clear_lead(points[least == most], least[least == most])
    found, behind = None, None
    for value, at_least, at_most in zip(points, least, most, strict=True):
        if at_most < -clear:
            behind = float(value)
        elif at_least > clear and behind is not None:
            found, behind = (behind, float(value)), None
    return found


def _place(values: np.ndarray, ours: _Times, theirs: _Times) -> tuple[Estimate, str]:
    """Estimate where the two are equally fast, or say why that cannot be done."""
    is_fitted = ours.is_fitted & theirs.is_fitted & (ours.cpu == theirs.cpu)
    if len(set(values[is_fitted])) < FEWEST_LEVELS:
        return Estimate(), "too few points"
    found = crossing(values[is_fitted], theirs.least[is_fitted] - ours.least[is_fitted])
    if 0 < found.low <= found.value <= found.high < math.inf:
        return found, ""
    return Estimate(), "no smooth curve"


def _times_of(rows: pd.DataFrame, graphs: pd.Index) -> _Times:
    is_fitted = graphs.isin(before_first_failure(rows)["instance"])
    least = rows["log"].fillna(rows["least"]).fillna(-math.inf)
    rows = rows.assign(least=least, most=rows["log"].fillna(math.inf))
    rows = rows.set_index("instance").reindex(graphs)
    least, most = rows[["least", "most"]].to_numpy(float).T
    return _Times(least, most, is_fitted, rows["cpu"].to_numpy(object))


def crossovers_in(graphs: pd.DataFrame) -> Iterator[Crossover]:
    """Find each pair of solvers that change places on a curve, from the rows of `graph_times`."""
    for curve, own in graphs.groupby("curve", sort=False):
        by_graph = own.groupby("instance", sort=False)["value"].first()
        values, solvers = by_graph.to_numpy(float), own.groupby("algorithm", sort=False)
        times = {solver: _times_of(rows, by_graph.index) for solver, rows in solvers}
        for ours, theirs in itertools.permutations(times, 2):
            pair = values, times[ours], times[theirs]
            if ours.study == theirs.study and (between := _between(*pair)):
                at, why = _place(*pair)
                if not between[0] <= at.value <= between[1]:
                    at, why = Estimate(), why or "no smooth curve"
                note = f"{why} to say where between these two" if why else ""
                yield Crossover(ours, theirs, curve, *between, at, note)
