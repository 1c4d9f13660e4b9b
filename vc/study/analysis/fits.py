"""The power law that a solver's time follows along a parameter, if it follows one.

All curves of an experiment share the exponent, and each has a constant of its own.
"""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd

from vc.study.analysis.export import number, parameter_text
from vc.study.analysis.growth import before_first_failure
from vc.study.analysis.intervals import Estimate, exponent, student_factor

_CURVE = ["curve", "cpu"]
_FEWEST_VALUES, _LEAST_SPAN = 3, 2  # on some curve; the span is the largest over the least
_FEWEST_LEFT, _LEAST_SPAN_LEFT = 4, 4  # once small values are left out
_TOLERANCE = math.log(1.5)  # how far a point may lie from the law, beyond its own error
_MOST_BEND = 0.5  # by how much the exponent may differ between the two ends of the range


class Fit(NamedTuple):
    exponent: Estimate = Estimate()
    least: float = math.nan  # of the values that it was made over
    most: float = math.nan
    fitted: dict[str, float] = {}  # the law's seconds, by graph  # noqa: RUF012
    note: str = ""  # why there is none, or why its range is not the whole sweep


def _points(graphs: pd.DataFrame) -> pd.DataFrame:
    by_point = graphs.groupby([*_CURVE, "value"], as_index=False)
    points = by_point.agg(log=("log", "mean"), between=("log", "sem"), within=("error", "mean"))
    return points.assign(error=points["between"].fillna(points["within"]))


def _centred(table: pd.DataFrame, values: pd.Series) -> np.ndarray:
    """Take each curve's own constant out."""
    return (values - values.groupby([table[key] for key in _CURVE]).transform("mean")).to_numpy()


def _exponent(points: pd.DataFrame, graphs: pd.DataFrame) -> Estimate:
    """The graphs of one point share its departure from the law, so the points are the sample.

    Only where they are too few for an interval do the graphs count one by one.
    """
    for sample in (points, graphs):
        found = exponent([(own["value"], own["log"]) for _, own in sample.groupby(_CURVE)])
        if not math.isnan(found.low):
            break
    return found


def _bend(points: pd.DataFrame) -> tuple[float, float] | None:
    """Give the exponents at both ends of the range, if a parabola shows that they differ much."""
    freedom = len(points) - points.groupby(_CURVE).ngroups - 2
    if freedom < 1:
        return None
    x, y = np.log(points["value"]), _centred(points, points["log"])
    terms = np.column_stack([_centred(points, x), _centred(points, x**2)])
    fit = np.linalg.pinv(terms)
    slope, curvature = fit @ y
    scatter = math.sqrt(((y - terms @ fit @ y) ** 2).sum() / freedom)
    is_sure = abs(curvature) > student_factor(freedom) * scatter * np.linalg.norm(fit[1])
    first, last = (slope + 2 * curvature * end for end in (x.min(), x.max()))
    return (first, last) if is_sure and abs(last - first) > _MOST_BEND else None


def _why_no_law(points: pd.DataFrame, power: float) -> str:
    if ends := _bend(points):
        return f"no power law: the exponent goes from {ends[0]:z.1f} to {ends[1]:z.1f}"
    off = abs(_centred(points, points["log"] - power * np.log(points["value"])))
    if (off - 2 * points["error"] > _TOLERANCE).any():
        return f"no power law: a point is off by a factor of {math.exp(off.max()):.1f}"
    return ""


def _has_range(graphs: pd.DataFrame, fewest: int, span: float) -> bool:
    values = graphs.groupby(_CURVE)["value"]
    return bool(((values.nunique() >= fewest) & (values.max() >= span * values.min())).any())


def _by_law(graphs: pd.DataFrame, points: pd.DataFrame, power: float) -> pd.Series:
    """Give the law's time on some graphs, as far as their curves are among the fitted points."""
    constants = (points["log"] - power * np.log(points["value"])).groupby(points["curve"]).mean()
    by_curve = constants.to_dict()
    return power * np.log(graphs["value"]) + [by_curve.get(c, math.nan) for c in graphs["curve"]]


def _contradiction(later: pd.DataFrame) -> str:
    """Name a graph on which the solver worked in vain for longer than its `law` allows."""
    against = later[later["least"] - later["law"] > _TOLERANCE]
    if against.empty:
        return ""
    first = against.sort_values("value").iloc[0]
    spent, expected = (number(math.exp(first[column])) for column in ("least", "law"))
    return (
        f"no power law: no right answer after {spent} s at {parameter_text(first['value'])}, "
        f"where one would give {expected} s"
    )


def _without_lone_points(graphs: pd.DataFrame) -> pd.DataFrame:
    return graphs[graphs.groupby(_CURVE)["value"].transform("nunique") > 1]


def fit_of(graphs: pd.DataFrame) -> Fit:
    """Fit one solver's rows of `graph_times`.

    Small graphs often follow another law, as fixed costs count there. So the least values are left
    out, one by one and up to half of them, until the rest follow one.
    """
    usable = _without_lone_points(before_first_failure(graphs))
    problem = "too few points"
    if graphs["log"].isna().any():
        problem += " have a time for a right answer"
    values = sorted(set(usable["value"]))
    for dropped, least in enumerate(values[: len(values) // 2 + 1]):
        used = _without_lone_points(usable[usable["value"] >= least]) if dropped else usable
        needed = (_FEWEST_LEFT, _LEAST_SPAN_LEFT) if dropped else (_FEWEST_VALUES, _LEAST_SPAN)
        points = _points(used)
        found = _exponent(points, used)
        if math.isnan(found.low) or not _has_range(points, *needed):
            break
        if why := _why_no_law(points, found.value):
            problem = problem if dropped else why
            continue
        later = graphs[graphs["value"] >= least]
        later = later.assign(law=_by_law(later, points, found.value))
        if why := _contradiction(later):
            return Fit(note=why)
        notes = ["smaller values follow another law"] if dropped else []
        notes += ["larger values lack a time"] if graphs["value"].max() > values[-1] else []
        fitted = dict(zip(used["instance"], np.exp(later.loc[used.index, "law"]), strict=True))
        return Fit(found, used["value"].min(), used["value"].max(), fitted, "; ".join(notes))
    return Fit(note=problem)
