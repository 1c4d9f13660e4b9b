"""What got faster, slower or less often right between two studies."""

import math
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from vc.study import outcomes
from vc.study.analysis.intervals import (
    Estimate,
    difference,
    pooled_ratio,
    proportion,
    too_few,
    widening_for,
)
from vc.study.analysis.pairing import Pairs, some
from vc.study.analysis.steadiness import LEAST_MARGIN, misfit, unsteadiness
from vc.study.analysis.summary import summarise
from vc.study.store import upgrades
from vc.support.words import counted

ALL = "(all)"
SLOWER, FASTER = "slower", "faster"
LESS_RIGHT, MORE_RIGHT = "less often right", "more often right"
FAILS, FINISHES = "fails", "now finishes"
GONE = "is gone"
REGRESSIONS = {SLOWER, LESS_RIGHT, FAILS, GONE}

TOLERANCE = 1.1  # a smaller change of time is not called one
RULED_OUT = 1.25  # "no change" needs an interval within this factor
# What the yardstick cannot vouch for: the drift of a study without it, and another CPU's ways.
_UNKNOWN_DRIFT, _OTHER_CPU = math.log(1.12), math.log(1.5)
_POINT = ["experiment", "instance", "algorithm"]
_SIDES, _OUTCOMES = ("", "_old"), ["outcome", "outcome_old"]


class Changes(NamedTuple):
    rows: list[dict[str, Any]]  # for each solver: all experiments, then each of them
    drift: float  # the factor taken out of the times, as a median
    points: int
    points_agreeing: int  # within TOLERANCE
    notes: list[str]


def _summary(pairs: pd.DataFrame, side: str) -> pd.DataFrame:
    """Sum up the new runs, or with the side "_old" the old ones, by solver and graph."""
    others = {column: pairs[column + side] for column in pairs if column + "_old" in pairs}
    runs = pd.DataFrame(others).assign(**pairs[_POINT])
    return summarise(runs, _POINT[:-1]).set_index(_POINT)


def _with_their_graphs(pairs: pd.DataFrame, found: pd.Series) -> pd.Series:
    return found.groupby([pairs[key] for key in _POINT]).transform("any")


def _is_excused(pairs: pd.DataFrame, side: str, other: str) -> pd.Series:
    """Tell which runs lacked time under a limit that the other side would not have met either."""
    charged = pairs[f"steady_seconds{other}"] * pairs[f"slowness{other}"].fillna(1)
    lacked_time = pairs[f"outcome{side}"].isin([outcomes.TIMEOUT, outcomes.GIVEN_UP])
    is_excused = lacked_time & (charged >= pairs[f"time_limit{side}"])
    was_skipped = pairs[f"outcome{side}"] == outcomes.SKIPPED
    return is_excused | (was_skipped & _with_their_graphs(pairs, is_excused))


def _reasons_to_leave_out(pairs: pd.DataFrame) -> dict[str, pd.Series]:
    """Give each reason why times are not compared, with the pairs that it holds for."""
    points = pd.MultiIndex.from_frame(pairs[_POINT])
    new, old = (_summary(pairs, side).reindex(points).set_axis(pairs.index) for side in _SIDES)
    is_excused = _is_excused(pairs, "", "_old") | _is_excused(pairs, "_old", "")
    return {
        "one side timed out under a limit that the other would not have met either, which is "
        "no change": _with_their_graphs(pairs, is_excused),
        "a run on their graph gave no valid answer": new["problem"] + old["problem"] != "",
        "a run on their graph has no fair time": new["unfair"] + old["unfair"] > 0,
        "one side missed the minimum cut": pairs[_OUTCOMES].eq(outcomes.MISSED).any(axis=1),
        "one side reports no time": ~(new["median"] * old["median"] > 0),
        **upgrades.reasons_not_to_compare(pairs),
    }


def _comparable(pairs: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """Find the pairs whose times can be set against each other. The notes name all others."""
    has_cpus = (pairs["cpu"] != "") & (pairs["cpu_old"] != "")
    is_moved = has_cpus & (pairs["cpu"] != pairs["cpu_old"])
    pairs, notes = pairs.assign(is_moved=is_moved), []
    is_kept = pd.Series(True, pairs.index)
    for reason, holds in _reasons_to_leave_out(pairs).items():
        left_out = pairs[is_kept & holds].drop_duplicates(["instance", "algorithm", "seed"])
        is_kept &= ~holds
        if len(left_out):
            notes.append(
                f"the times of {counted(len(left_out), 'run')} are left out, as {reason}: "
                f"{some(left_out['algorithm'])}, on {some(left_out['instance'])}"
            )
    pairs = pairs[is_kept]
    if pairs["is_moved"].any():
        moves = pairs.loc[pairs["is_moved"], ["cpu_old", "cpu"]].drop_duplicates().to_numpy()
        listed = ", ".join(f"old: {old}; new: {new}" for old, new in moves)
        notes.append(f"timed on different CPUs ({listed}), so only a large change can show")
    if pairs[["yardstick", "yardstick_old"]].isna().any(axis=None):
        notes.append(
            "some runs have no yardstick, so the machine's drift stays in their times and widens "
            "the intervals"
        )
    return pairs, notes


def _points(pairs: pd.DataFrame) -> pd.DataFrame:
    """Give the logarithm of new over old time, and its errors, for each solver on each graph.

    The `margin` is of chance, so many graphs shrink it. The `bias` is shared by them.
    """
    moved_by = np.log(pairs["yardstick"] / pairs["yardstick_old"])
    drift = moved_by - np.log(pairs["slowness"] / pairs["slowness_old"])
    unknown = max(_UNKNOWN_DRIFT, *(math.log1p(unsteadiness(pairs, side)) for side in _SIDES))
    worse_fit = np.maximum(misfit(pairs["sensitivity"]), misfit(pairs["sensitivity_old"]))
    pairs = pairs.assign(
        drift=drift,
        margin=np.hypot(pairs["steady_margin"], pairs["steady_margin_old"]),
        bias=(worse_fit * moved_by).fillna(unknown).mask(pairs["is_moved"], _OTHER_CPU),
    )
    points = pairs.groupby(_POINT, sort=False).agg(
        **{name: (name, "mean") for name in ("drift", "bias")},
        margin=("margin", lambda each: math.hypot(math.hypot(*each) / len(each), LEAST_MARGIN)),
    )
    new, old = (_summary(pairs, side)["mean"].reindex(points.index) for side in _SIDES)
    return points.assign(log=np.log(new / old) - points["drift"].fillna(0)).reset_index()


def _unfinished(pairs: pd.DataFrame, side: str, other: str) -> int:
    """Count the runs that give no valid answer on one side only, and have no excuse."""
    has_failed = (pairs[f"status{side}"] != "ok") & ~_is_excused(pairs, side, other)
    return int((has_failed & (pairs[f"status{other}"] == "ok")).sum())


def _time_ratio(points: pd.DataFrame, widening: float) -> Estimate:
    margins = widening * points["margin"]
    value, low, high = pooled_ratio(points["log"], margins, is_sample=True)
    bias = math.exp(abs(points["bias"].mean()))
    return Estimate(value, low / bias, high * bias)


def _why_unsure(ratio: Estimate, graphs: int) -> str:
    """Say why a time that shows no change does not rule one out."""
    if graphs == 0:
        return "no times to compare"
    is_narrow = ratio.low > 1 / RULED_OUT and ratio.high < RULED_OUT
    return too_few(ratio, graphs) or ("" if is_narrow else "the interval is too wide")


def _row(pairs: pd.DataFrame, points: pd.DataFrame, widening: float) -> dict[str, Any]:
    ratio = _time_ratio(points, widening)
    answered = pairs[pairs[_OUTCOMES].isin([outcomes.RIGHT, outcomes.MISSED]).all(axis=1)]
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
    for (solver, name), _ in paired.gone.groupby(["algorithm", "experiment"], sort=False):
        row = _row(paired.runs[:0], points[:0], widening) | {"changes": [GONE], "unsure": ""}
        rows.append({"solver": solver, "experiment": name, **row})
    drifts = points["drift"].dropna()
    drift = math.exp(drifts.median()) if len(drifts) else 1.0
    agreeing = int((points["log"].abs() <= math.log(TOLERANCE)).sum())
    return Changes(rows, drift, len(points), agreeing, [*paired.notes, *notes])
