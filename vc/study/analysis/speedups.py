"""A solver's speed-up over its rivals, from the summaries of its graphs."""

import math
from collections import defaultdict
from typing import Any

import pandas as pd

from vc.study import outcomes
from vc.study.analysis.intervals import pooled_ratio, too_few
from vc.study.analysis.steadiness import FLOOR
from vc.study.analysis.summary import (
    HIGH,
    LEFT_OUT,
    LOW,
    MEAN_BOUND,
    MEDIAN_BOUND,
    NO_RUNS,
    PARTIAL,
    SOME_WRONG,
    SUCCESS,
)
from vc.study.config.study import Comparison

OUR_SUCCESS, THEIR_SUCCESS = f"our {SUCCESS}", f"their {SUCCESS}"
_Row = dict[str, Any]  # of a summary
_TALLIES = ["our runs", "our right", "their runs", "their right"]
_COLUMNS = ["instance", "graph", "ours", "theirs", "speedup", "at least", "margin", "note"]
_COLUMNS += ["marks", OUR_SUCCESS, THEIR_SUCCESS, *_TALLIES]


def _bound(ours: _Row, rivals: list[_Row]) -> tuple[float, str]:
    """Give what the speed-up is at least if all rivals timed out, and how that was found.

    A time-out skips the later seeds, so it seldom bounds a median. If no run of a rival finished,
    the bound on its mean is all that is known.
    """
    if all(rival["problem"] == outcomes.FAILURES[outcomes.TIMEOUT] for rival in rivals):
        if all(rival[MEDIAN_BOUND] > 0 for rival in rivals):
            return min(rival[MEDIAN_BOUND] for rival in rivals) / ours["median"], ""
        if all(rival["unfinished"] == rival["runs"] for rival in rivals):
            return min(rival[MEAN_BOUND] for rival in rivals) / ours["mean"], " by the means"
    return math.nan, ""


def _on_one_graph(ours: _Row, rivals: list[_Row]) -> _Row:
    """Set a solver against the fastest rival whose time counts."""
    made = [rival for rival in rivals if rival["runs"]]
    usable = [rival for rival in made if not rival["objection"]]
    theirs = min(usable, key=lambda rival: rival["median"], default=made[0])
    row = {"ours": ours["median"], "theirs": theirs["median"], "note": ""}
    if len({side["cpu"] for side in (ours, *made)} - {""}) > 1:
        row["note"] = "timed on different CPUs"
    elif ours["objection"]:
        row["note"] = f"{ours['algorithm']} {ours['objection']}"
    elif theirs["objection"]:
        row["at least"], how = _bound(ours, made)
        over = f": over {row['at least']:,.1f}×{how}" if row["at least"] > 1 else ""
        row["note"] = f"{theirs['algorithm']} {theirs['objection']}{over}"
    else:
        row["speedup"] = theirs["median"] / ours["median"]
    floors = [(side["runs"], side[FLOOR]) for side in (ours, *made) if side[FLOOR] > 0]
    floor = sum(runs * each for runs, each in floors) / max(sum(runs for runs, _ in floors), 1)
    for whose, side in (("our", ours), ("their", theirs)):
        row[f"{whose} runs"] = side["answers"] + side["unfinished"]
        row[f"{whose} right"], row[f"{whose} {SUCCESS}"] = side["right"], side[SUCCESS]
    marks = SOME_WRONG if ours["wrong"] or theirs["wrong"] else ""
    marks += PARTIAL if any(side[outcomes.MISSING] for side in (ours, *rivals)) else ""
    return row | {"margin": math.sqrt(2) * floor, "marks": marks}


def speedups(graphs: pd.DataFrame, comparison: Comparison) -> pd.DataFrame:
    """Give the ratio of the median times on each graph of a summary, or a `note` on why not."""
    rows, by_graph = [], defaultdict(list)
    chosen = graphs[graphs["algorithm"].isin([comparison.algorithm, *comparison.against])]
    for row in chosen.to_dict("records"):
        by_graph[row["instance"], row["graph"]].append(row)
    for (instance, graph), solvers in by_graph.items():
        ours = [row for row in solvers if row["algorithm"] == comparison.algorithm]
        rivals = [row for row in solvers if row["algorithm"] in comparison.against]
        if ours and ours[0]["objection"] != NO_RUNS and any(rival["runs"] for rival in rivals):
            rows.append({"instance": instance, "graph": graph, **_on_one_graph(ours[0], rivals)})
    return pd.DataFrame(rows, columns=_COLUMNS).astype({"speedup": float, "at least": float})


def mean_speedup(ratios: pd.DataFrame, is_partial: bool = False) -> dict[str, Any]:
    """Give the geometric mean of some rows of `speedups`. `is_partial` if runs are missing."""
    known = ratios[ratios["speedup"] > 0]
    ratio = pooled_ratio(list(map(math.log, known["speedup"])), known["margin"], is_sample=True)
    lack, total = too_few(ratio, len(known)), ratios[_TALLIES].sum()

    def success(whose: str) -> float:
        runs = total[f"{whose} runs"]
        return 100 * total[f"{whose} right"] / runs if runs else math.nan

    marks = SOME_WRONG if SOME_WRONG in "".join(ratios["marks"]) else ""
    marks += LEFT_OUT if len(known) < len(ratios) else ""
    return {
        "speedup": ratio.value,
        OUR_SUCCESS: success("our"),
        THEIR_SUCCESS: success("their"),
        "graphs": len(known),
        "graphs left out": len(ratios) - len(known),
        LOW: math.nan if lack else ratio.low,
        HIGH: math.nan if lack else ratio.high,
        "worst": known["speedup"].min(),
        "no interval": lack,
        "marks": marks + (PARTIAL if is_partial else ""),
    }
