"""What got faster, slower or less often right between two studies."""

import math
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from vc.study.analysis.intervals import (
    Estimate,
    difference,
    pooled_ratio,
    proportion,
    too_few,
    widening_for,
)
from vc.study.analysis.pairing import Pairs
from vc.study.analysis.steadiness import LEAST_MARGIN, misfit, unsteadiness
from vc.support.words import counted

ALL = "(all)"
SLOWER, FASTER = "slower", "faster"
LESS_RIGHT, MORE_RIGHT = "less often right", "more often right"
FAILS, FINISHES = "fails", "now finishes"
REGRESSIONS = {SLOWER, LESS_RIGHT, FAILS}

TOLERANCE = 1.1  # a smaller change of time is not called one
RULED_OUT = 1.25  # "no change" needs an interval within this factor
# What the yardstick cannot vouch for: the drift of a study without it, and another CPU's ways.
_UNKNOWN_DRIFT, _OTHER_CPU = math.log(1.12), math.log(1.5)
_WARM_SECONDS = 0.01  # the replays of earlier releases made shorter runs look faster


class Changes(NamedTuple):
    rows: list[dict[str, Any]]  # for each solver: all experiments, then each of them
    drift: float  # the factor taken out of the times, as a median
    points: int
    points_agreeing: int  # within TOLERANCE
    notes: list[str]


def _comparable(pairs: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """The pairs whose times can be set against each other, and notes on them."""
    for column in ("optimal", "optimal_old"):  # where a solver is never right, its time is void
        is_right = pairs[column].astype("boolean").fillna(True)
        pairs = pairs[is_right.groupby([pairs["instance"], pairs["algorithm"]]).transform("any")]
    pairs = pairs[(pairs["status"] == "ok") & (pairs["status_old"] == "ok")]
    pairs = pairs[(pairs["steady_seconds"] > 0) & (pairs["steady_seconds_old"] > 0)]
    yardsticks = pairs[["yardstick", "yardstick_old"]].notna().sum(axis=1)
    is_moved = (pairs["cpu"] != pairs["cpu_old"]) & (pairs["cpu"] != "") & (pairs["cpu_old"] != "")
    is_short = pairs[["steady_seconds", "steady_seconds_old"]].min(axis=1) < _WARM_SECONDS
    is_unlike = (yardsticks < 2) & is_moved | (yardsticks == 1) & is_short
    notes = []
    if is_moved.any():
        moves = pairs.loc[is_moved, ["cpu_old", "cpu"]].drop_duplicates().to_numpy()
        listed = ", ".join(f"old: {old}; new: {new}" for old, new in moves)
        notes.append(f"timed on different CPUs ({listed}), so only a large change can show")
    if (yardsticks < 2).any():
        notes.append(
            "runs by an earlier vc have no yardstick, so the machine's drift stays in their times "
            "and widens the intervals"
        )
    if is_unlike.any():
        notes.append(
            f"the times of {counted(is_unlike.sum(), 'run')} are left out: without a yardstick, "
            "those from another CPU cannot be compared, nor those under 10 ms with newer ones"
        )
    return pairs.assign(is_moved=is_moved)[~is_unlike], notes


def _points(pairs: pd.DataFrame) -> pd.DataFrame:
    """For each solver on each graph: the logarithm of new over old time, and its errors.

    The `margin` is of chance, so many graphs shrink it. The `bias` is shared by them.
    """
    moved_by = np.log(pairs["yardstick"] / pairs["yardstick_old"])
    drift = moved_by - np.log(pairs["slowness"] / pairs["slowness_old"])
    unknown = max(_UNKNOWN_DRIFT, *(math.log1p(unsteadiness(pairs, side)) for side in ("", "_old")))
    worse_fit = np.maximum(misfit(pairs["sensitivity"]), misfit(pairs["sensitivity_old"]))
    pairs = pairs.assign(
        log=np.log(pairs["steady_seconds"] / pairs["steady_seconds_old"]) - drift.fillna(0),
        drift=drift,
        margin=np.hypot(pairs["steady_margin"], pairs["steady_margin_old"]),
        bias=(worse_fit * moved_by).fillna(unknown).mask(pairs["is_moved"], _OTHER_CPU),
    )
    points = pairs.groupby(["experiment", "instance", "algorithm"], sort=False).agg(
        **{name: (name, "mean") for name in ("log", "drift", "bias")},
        margin=("margin", lambda each: math.hypot(math.hypot(*each) / len(each), LEAST_MARGIN)),
    )
    return points.reset_index()


def _unfinished(pairs: pd.DataFrame, side: str, other: str) -> int:
    """Runs that fail on one side only. A time-out counts if the other time is within its limit."""
    status = pairs[f"status{side}"]
    is_excused = (status == "timeout") & (pairs[f"seconds{other}"] >= pairs[f"time_limit{side}"])
    has_failed = ~status.isin(["ok", "skipped"]) & ~is_excused
    return int((has_failed & (pairs[f"status{other}"] == "ok")).sum())


def _time_ratio(points: pd.DataFrame, widening: float) -> Estimate:
    margins = widening * points["margin"]
    value, low, high = pooled_ratio(points["log"], margins, is_sample=True)
    bias = math.exp(abs(points["bias"].mean()))
    return Estimate(value, low / bias, high * bias)


def _why_unsure(ratio: Estimate, graphs: int) -> str:
    """Why a time that shows no change does not rule one out."""
    if graphs == 0:
        return "no times to compare"
    is_narrow = ratio.low > 1 / RULED_OUT and ratio.high < RULED_OUT
    return too_few(ratio, graphs) or ("" if is_narrow else "the interval is too wide")


def _row(pairs: pd.DataFrame, points: pd.DataFrame, widening: float) -> dict[str, Any]:
    ratio = _time_ratio(points, widening)
    answered = pairs.dropna(subset=["optimal", "optimal_old"])
    old, new = (int(answered[column].sum()) for column in ("optimal_old", "optimal"))
    gain = difference(proportion(new, len(answered)), proportion(old, len(answered)))
    is_certain = (pairs["variant_of"] == "exact").all()  # one wrong answer is no bad luck
    failures, recoveries = _unfinished(pairs, "", "_old"), _unfinished(pairs, "_old", "")
    found = {
        SLOWER: ratio.low > 1 and ratio.value > TOLERANCE,
        FASTER: ratio.high < 1 and ratio.value < 1 / TOLERANCE,
        LESS_RIGHT: gain.high < 0 or (is_certain and new < old),
        MORE_RIGHT: gain.low > 0,
        FAILS: failures,
        FINISHES: recoveries,
    }
    return {
        "graphs": len(points),
        "time_ratio": ratio,
        "answers": len(answered),
        "optimal_old": old,
        "optimal_new": new,
        "success_change": Estimate(*(100 * share for share in gain)),
        "new_failures": failures,
        "changes": [name for name, is_found in found.items() if is_found],
        "unsure": "" if found[SLOWER] or found[FASTER] else _why_unsure(ratio, len(points)),
    }


def find_changes(paired: Pairs) -> Changes:
    comparable, notes = _comparable(paired.runs)
    points, parts = _points(comparable), {}
    for solver, own in paired.runs.groupby("algorithm", sort=False):
        times = points[points["algorithm"] == solver]
        if own["experiment"].nunique() > 1:
            once = own.drop_duplicates(["instance", "seed"]), times.drop_duplicates("instance")
            parts[solver, ALL] = once
        for name, group in own.groupby("experiment", sort=False):
            parts[solver, name] = group, times[times["experiment"] == name]
    widening = widening_for(len(parts))  # else each further row would be a chance of a false alarm
    rows = [
        {"solver": solver, "experiment": name, **_row(*part, widening)}
        for (solver, name), part in parts.items()
    ]
    drifts = points["drift"].dropna()
    drift = math.exp(drifts.median()) if len(drifts) else 1.0
    agreeing = int((points["log"].abs() <= math.log(TOLERANCE)).sum())
    return Changes(rows, drift, len(points), agreeing, [*paired.notes, *notes])
