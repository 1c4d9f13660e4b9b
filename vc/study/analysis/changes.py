"""What got faster, slower or less often right between two studies."""

import math
from collections.abc import Callable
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
from vc.study.analysis.pairing import Pairs, some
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
_POINT = ["experiment", "instance", "algorithm"]


class Changes(NamedTuple):
    rows: list[dict[str, Any]]  # for each solver: all experiments, then each of them
    drift: float  # the factor taken out of the times, as a median
    points: int
    points_agreeing: int  # within TOLERANCE
    notes: list[str]


def _is_within_limit(pairs: pd.DataFrame, side: str, other: str) -> pd.Series:
    """Tell which runs of the other side were charged less time than this side's limit."""
    charged = pairs[f"steady_seconds{other}"] * pairs[f"slowness{other}"].fillna(1)
    return charged < pairs[f"time_limit{side}"]


def _is_excused(pairs: pd.DataFrame, side: str, other: str) -> pd.Series:
    """Tell which runs lacked time under a limit that the other side's run would not have met."""
    has_timed_out = pairs[f"status{side}"].isin(["timeout", "given_up"])
    return has_timed_out & (pairs[f"status{other}"] == "ok") & ~_is_within_limit(pairs, side, other)


def _reasons_to_leave_out(pairs: pd.DataFrame) -> dict[str, pd.Series]:
    """Give each reason why times are not compared, with the pairs that it holds for.

    As in a speed-up, one run that is unfinished or unfair costs a solver its time on that graph.
    """

    def on_either_side(test: Callable[[str], pd.Series]) -> pd.Series:
        return test("") | test("_old")

    def with_their_graphs(found: pd.Series) -> pd.Series:
        return found.groupby([pairs[key] for key in _POINT]).transform("any")

    def has_missed(side: str) -> pd.Series:
        return ~pairs[f"optimal{side}"].astype("boolean").fillna(True).astype(bool)

    is_excused = _is_excused(pairs, "", "_old") | _is_excused(pairs, "_old", "")
    is_unfinished = on_either_side(lambda side: pairs[f"status{side}"] != "ok")
    is_unfair = on_either_side(lambda side: pairs[f"unfair_time{side}"].notna())
    has_no_time = on_either_side(lambda side: ~(pairs[f"steady_seconds{side}"] > 0))
    without_yardstick = pairs[["yardstick", "yardstick_old"]].isna().sum(axis=1)
    is_short = pairs[["steady_seconds", "steady_seconds_old"]].min(axis=1) < _WARM_SECONDS
    return {
        "one side timed out under a limit that the other would not have met either, which is "
        "no change": with_their_graphs(is_excused),
        "a run on their graph gave no valid answer": with_their_graphs(is_unfinished),
        "a run on their graph has no fair time": with_their_graphs(is_unfair),
        "one side missed the minimum cut": on_either_side(has_missed),
        "one side reports no time": has_no_time,
        "they come from different CPUs, and lack a yardstick": (
            (without_yardstick > 0) & pairs["is_moved"]
        ),
        "they take under 10 ms, and one side replayed them warm, without a yardstick": (
            (without_yardstick == 1) & is_short
        ),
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
            "runs by an earlier vc have no yardstick, so the machine's drift stays in their times "
            "and widens the intervals"
        )
    return pairs, notes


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
    points = pairs.groupby(_POINT, sort=False).agg(
        **{name: (name, "mean") for name in ("log", "drift", "bias")},
        margin=("margin", lambda each: math.hypot(math.hypot(*each) / len(each), LEAST_MARGIN)),
    )
    return points.reset_index()


def _unfinished(pairs: pd.DataFrame, side: str, other: str) -> int:
    """Count the runs that fail on one side only, and have no excuse."""
    has_failed = ~pairs[f"status{side}"].isin(["ok", "skipped"]) & ~_is_excused(pairs, side, other)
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
