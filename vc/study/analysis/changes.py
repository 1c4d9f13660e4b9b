"""What got faster, slower or less often right between two studies."""

import math
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from vc.study.analysis.intervals import Estimate, difference, mean, pooled_ratio, proportion
from vc.study.analysis.pairing import Pairs
from vc.study.analysis.summaries import UNSTEADY, unsteadiness

ALL = "(all)"
SLOWER, FASTER = "slower", "faster"
LESS_RIGHT, MORE_RIGHT = "less often right", "more often right"
FAILS, FINISHES = "fails", "now finishes"
REGRESSIONS = {SLOWER, LESS_RIGHT, FAILS}

TOLERANCE = 1.1  # a smaller change of time is not called one
# Beyond this, what all solvers share is taken for a change in their code, not in the machine.
_MOST_DRIFT = 1.12
_FEWEST_FOR_DRIFT = 3  # algorithms
# The least margin of one graph's ratio, with replays on both sides and without.
_REPLAYED_MARGIN, _SINGLE_MARGIN = 0.06, 0.15


class Changes(NamedTuple):
    rows: list[dict[str, Any]]  # for each solver: all experiments, then each of them
    drift: float  # the factor taken out of all times
    points: int
    points_agreeing: int  # within TOLERANCE
    notes: list[str]


def _comparable(pairs: pd.DataFrame) -> tuple[pd.DataFrame, list[str], bool]:
    """The pairs whose times can be pooled, notes on them, and whether they all changed CPU."""
    timed = pairs[(pairs["status"] == "ok") & (pairs["status_old"] == "ok")]
    timed = timed[(timed["seconds"] > 0) & (timed["seconds_old"] > 0)]
    is_moved = (timed["cpu"] != timed["cpu_old"]) & (timed["cpu"] != "") & (timed["cpu_old"] != "")
    if not is_moved.any():
        return timed, [], False
    moves = timed.loc[is_moved, ["cpu_old", "cpu"]].drop_duplicates().to_numpy()
    listed = ", ".join(f"old: {old}; new: {new}" for old, new in moves)
    if is_moved.all() and len(moves) == 1:  # one factor can stand for that
        return timed, [f"timed on different CPUs ({listed})"], True
    note = (
        f"the times of {is_moved.sum():,} runs are left out, being from different CPUs ({listed})"
    )
    return timed[~is_moved], [note], False


def _points(timed: pd.DataFrame, noise: float) -> pd.DataFrame:
    """The logarithm of new over old time, for each solver on each graph."""
    replays = timed[["replays", "replays_old"]]
    timed = timed.assign(
        log=np.log(timed["seconds"] / timed["seconds_old"]),
        floor=np.where((replays > 2).all(axis=1), _REPLAYED_MARGIN, _SINGLE_MARGIN),
        kin=timed["variant_of"].fillna(timed["algorithm"]),
    )
    points = timed.groupby(["experiment", "instance", "algorithm"], sort=False).agg(
        log=("log", "mean"),
        seeds=("log", lambda logs: mean(logs).high - logs.mean() if len(logs) > 2 else 0.0),
        floor=("floor", "max"),
        kin=("kin", "first"),
    )
    return points.assign(margin=points[["seeds", "floor"]].max(axis=1).clip(noise)).reset_index()


def _drift(points: pd.DataFrame, is_moved: bool) -> tuple[float, list[str]]:
    """How much slower the machine was, by the middle one of the algorithms."""
    each = points.groupby("kin")["log"].median()
    if len(each) < _FEWEST_FOR_DRIFT:
        return 0.0, ["with under three algorithms, the machine's drift stays in the times"]
    drift = float(each.median())
    if abs(drift) > math.log(_MOST_DRIFT) and not is_moved:
        shared = f"most algorithms moved together, to {math.exp(drift):.2f} times their time"
        return 0.0, [f"{shared}. That is too much for drift, so it stays in the times"]
    return drift, []


def _spell(own: pd.DataFrame, points: pd.DataFrame, noise: float) -> float:
    """How much of a solver's change on some graphs may be the machine's at that time.

    The other solvers took turns with it there. What they show, beyond what all graphs show, counts
    as far as the machine's unsteadiness can explain it.
    """
    is_other = ~points["algorithm"].isin(own["algorithm"])
    beside = points[is_other & points["instance"].isin(own["instance"])]
    if beside.empty:
        return noise
    # A run that is timed once misses the later passes, and with them their spells.
    is_alike = beside["floor"].isin(own["floor"].mode())
    beside = beside[is_alike] if is_alike.any() else beside
    each = points.groupby("kin")["log"].median()
    shared = each.median() if len(each) >= _FEWEST_FOR_DRIFT else 0
    shift = beside.groupby("algorithm")["log"].mean().median() - shared
    return min(abs(shift), max(math.log(_MOST_DRIFT), 2 * noise))


def _unfinished(pairs: pd.DataFrame, side: str, other: str) -> int:
    """Runs that fail on one side only. A time-out counts if the other time is within its limit."""
    status = pairs[f"status{side}"]
    is_excused = (status == "timeout") & (pairs[f"seconds{other}"] >= pairs[f"time_limit{side}"])
    has_failed = ~status.isin(["ok", "skipped"]) & ~is_excused
    return int((has_failed & (pairs[f"status{other}"] == "ok")).sum())


def _row(pairs: pd.DataFrame, points: pd.DataFrame, spell: float) -> dict[str, Any]:
    value, low, high = pooled_ratio(points["log"], points["margin"], is_sample=True)
    ratio = Estimate(value, low / math.exp(spell), high * math.exp(spell))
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
    }


def find_changes(paired: Pairs) -> Changes:
    pairs = paired.runs
    noise = max(unsteadiness(pairs, suffix) for suffix in ("", "_old"))
    comparable, on_cpus, is_moved = _comparable(pairs)
    points = _points(comparable, noise)
    drift, on_drift = _drift(points, is_moved)
    notes = [*paired.notes, *on_cpus, *on_drift]
    points["log"] -= drift
    rows = []
    for solver, own in pairs.groupby("algorithm", sort=False):
        times = points[points["algorithm"] == solver]
        parts = {
            name: (group, times[times["experiment"] == name])
            for name, group in own.groupby("experiment", sort=False)
        }
        if len(parts) > 1:
            once = own.drop_duplicates(["instance", "seed"]), times.drop_duplicates("instance")
            parts = {ALL: once, **parts}
        for name, (runs, timed) in parts.items():
            found = _row(runs, timed, _spell(timed, points, noise))
            rows.append({"solver": solver, "experiment": name, **found})
    if noise > UNSTEADY:
        notes.append(f"the machine was unsteady: replays typically lay {noise:.0%} above the best")
    agreeing = int((points["log"].abs() <= math.log(TOLERANCE)).sum())
    return Changes(rows, math.exp(drift), len(points), agreeing, notes)
