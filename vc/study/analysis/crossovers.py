"""Where, along a parameter, one solver overtakes another."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from vc.study.analysis.growth import before_first_failure
from vc.study.analysis.intervals import FEWEST_LEVELS, Estimate, crossing
from vc.study.names import SolverName

_CLEAR = math.log(1.1)  # a solver is the slower or the faster at a point by more than this


class Crossover(NamedTuple):
    algorithm: str
    against: str  # which is the faster before it
    curve: tuple[str, ...]
    at: Estimate  # without a value if it is only known to lie between two points
    note: str


class _Times(NamedTuple):
    """One solver on the graphs of one curve."""

    log: np.ndarray
    least: np.ndarray  # of its time, which for an unfinished run is a bound
    is_fitted: np.ndarray  # whether the graph lies below its first failure
    cpu: np.ndarray


def _leads(ours: _Times, theirs: _Times) -> np.ndarray:
    """Give their time over ours on each graph. A bound counts only where it settles who leads."""
    lead = np.where(ours.cpu == theirs.cpu, theirs.log - ours.log, np.nan)
    at_least, at_most = theirs.least - ours.log, theirs.log - ours.least
    lead = np.where(np.isnan(lead) & (at_least > 0), at_least, lead)
    return np.where(np.isnan(lead) & (at_most < 0), at_most, lead)


def _between(values: np.ndarray, leads: np.ndarray) -> tuple[float, float] | None:
    """Find the last change from a point where we clearly trail to one where we clearly lead."""
    is_known, found, behind = ~np.isnan(leads), None, None
    for value in np.unique(values[is_known]):
        lead = np.median(leads[is_known & (values == value)])
        if lead < -_CLEAR:
            behind = float(value)
        elif lead > _CLEAR and behind is not None:
            found, behind = (behind, float(value)), None
    return found


def _place(values: np.ndarray, ours: _Times, theirs: _Times) -> tuple[Estimate, str] | None:
    leads = _leads(ours, theirs)
    if not (between := _between(values, leads)):
        return None
    behind, ahead = between
    is_fitted = ours.is_fitted & theirs.is_fitted & ~np.isnan(leads)
    found = crossing(values[is_fitted], leads[is_fitted])
    if behind <= found.value <= ahead:
        low, high = found.low or behind, ahead if math.isinf(found.high) else found.high
        return Estimate(found.value, float(low), float(high)), ""
    why = "too few points" if len(set(values[is_fitted])) < FEWEST_LEVELS else "no smooth curve"
    return Estimate(math.nan, behind, ahead), f"{why} to say where between these two"


def crossovers_in(graphs: pd.DataFrame) -> Iterator[Crossover]:
    """Find each pair of solvers that change places on a curve, from the rows of `graph_times`."""
    for curve, own in graphs.groupby("curve", sort=False):
        values = own.groupby("instance", sort=False)["value"].first()
        times = {}
        for solver, rows in own.groupby("algorithm", sort=False):
            is_fitted = values.index.isin(before_first_failure(rows)["instance"])
            rows = rows.set_index("instance").reindex(values.index)
            log, least = (rows[column].to_numpy(float) for column in ("log", "least"))
            times[solver] = _Times(log, least, is_fitted, rows["cpu"].to_numpy(object))
        for ours, theirs in itertools.permutations(times, 2):
            if SolverName.of(ours).study != SolverName.of(theirs).study:
                continue
            if found := _place(values.to_numpy(float), times[ours], times[theirs]):
                yield Crossover(ours, theirs, curve, *found)
