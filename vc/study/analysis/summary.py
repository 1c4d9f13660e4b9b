"""Summing runs up. Every time, success rate and mark that a study shows comes from `summarise`.

A group of runs has a time only if all of them gave a valid answer, since leaving the others out
would flatter it. A time means nothing without its answer, so each comes with its marks.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from vc.study import outcomes
from vc.study.analysis.intervals import wilson
from vc.study.analysis.steadiness import FLOOR

SOME_WRONG, ALL_WRONG, UNFAIR, MIXED, LEFT_OUT, PARTIAL = "†", "‡", "§", "*", "¶", "?"
MARKS = {
    SOME_WRONG: "Some runs missed the minimum cut.",
    ALL_WRONG: "All runs missed it.",
    UNFAIR: "The time is not fair.",
    MIXED: "The runs come from different CPUs.",
    LEFT_OUT: "Some graphs are left out, as a solver has no time for a right answer on them.",
    PARTIAL: "Runs are still missing.",
}
SUCCESS, LOW, HIGH = "success (%)", "95% low", "95% high"
MEAN_BOUND, MEDIAN_BOUND = "mean at least", "median at least"
NEVER_RIGHT, NO_RUNS = "was never right", "has no run yet"
_TIMES = ["mean", "median", "min", "max"]
_OF_TIMES = ["runs", "right", "wrong", "unfair", *_TIMES, "disturbed", "problem", "time_limit"]
_OF_TIMES += ["cpus", MEAN_BOUND, "marks"]
_OF_SUCCESS = ["answers", "right", SUCCESS, LOW, HIGH, "unfinished", "runs", "marks"]


def distinct_runs(runs: pd.DataFrame) -> pd.DataFrame:
    """Keep one row for a run that several experiments have. One that finished comes first."""
    order = pd.DataFrame(
        {
            "is_missing": runs["outcome"] == outcomes.MISSING,
            "has_failed": runs["status"] != "ok",
            "replays": -runs["replays"],
        }
    )
    best_first = runs.loc[order.sort_values(list(order)).index]
    return best_first.drop_duplicates(["instance", "algorithm", "seed"]).sort_index()


def is_variant(runs: pd.DataFrame) -> pd.Series:
    """Tell which runs are of one of our algorithms under another name."""
    stems = runs["algorithm"].map(lambda name: name.stem).astype(object)
    return runs["variant_of"].notna() & (stems != runs["variant_of"])


def _counts(runs: pd.DataFrame, group: np.ndarray) -> pd.DataFrame:
    """Count each group's runs by their outcome, and by what else a reader must know."""
    tests = {name: runs["outcome"] == name for name in outcomes.OUTCOMES}
    tests["wrong"] = runs["outcome"].isin(outcomes.WRONG)
    tests["answers"] = tests["right"] | tests["wrong"]
    tests["unfinished"] = runs["outcome"].isin(outcomes.UNFINISHED)
    tests["runs"] = ~tests[outcomes.MISSING]
    tests["unfair"] = runs["unfair_time"].notna()
    tests["disturbed"] = runs["disturbed"].astype("boolean").fillna(False)
    return pd.DataFrame(tests).astype(int).groupby(group).sum()


def _problems(counts: pd.DataFrame) -> pd.Series:
    """Name the failures that leave each group without a time."""
    problem = pd.Series("", counts.index, dtype=object)
    for outcome, text in outcomes.FAILURES.items():
        problem = problem.mask(counts[outcome] > 0, problem + f", {text}")
    # Where experiments are pooled, the failure that a run was skipped for may be another's.
    problem = problem.mask((problem == "") & (counts[outcomes.SKIPPED] > 0), outcomes.SKIPPED)
    return problem.str.removeprefix(", ").astype(object)


def _times(
    runs: pd.DataFrame, group: np.ndarray, summary: pd.DataFrame, column: str, as_paper: bool
) -> pd.DataFrame:
    """Give each group's times, or else what they are known to be at least."""
    outcome = runs["outcome"]
    is_counted = outcome != outcomes.MISSING
    if not as_paper:
        is_counted &= ~outcome.isin(outcomes.WRONG) | (summary["right"].to_numpy()[group] == 0)
    seconds = runs[column].astype(float).where(is_counted)
    times = seconds.groupby(group).agg([*_TIMES, "std"]).mask(summary["problem"] != "")

    # A run that was cut off needs more than the limit. Of one that was not tried, nothing is known.
    is_cut_off = (outcome == outcomes.TIMEOUT) & runs["time_limit"].notna()
    least = seconds.mask(is_cut_off, runs["time_limit"].astype(float)).fillna(0).where(is_counted)
    bounds = least.groupby(group).agg(["mean", "median"])
    worked_in_vain = (summary["wrong"] > 0) & (summary["right"] == 0) & (not as_paper)
    bounds = bounds.where(is_cut_off.groupby(group).any() | worked_in_vain).where(bounds > 0)
    return times.assign(**{MEAN_BOUND: bounds["mean"], MEDIAN_BOUND: bounds["median"]})


def _success(
    runs: pd.DataFrame, group: np.ndarray, summary: pd.DataFrame, as_paper: bool
) -> pd.DataFrame:
    """Give each group's success rate. Only the runs that were made narrow its interval.

    One that was not tried found no cut. The upper end allows that it would have, as often as the
    runs that were made on its graph allow. A graph that was given up counts as one failure.
    """
    right, total = summary["right"], summary["answers"]
    made, possible = total, 0.0
    if not as_paper:
        total = total + summary["unfinished"]
        made = total - summary[list(outcomes.UNTRIED)].sum(axis=1)
        is_untried = runs["outcome"].isin(outcomes.UNTRIED)
        if is_untried.any():
            was_made = ~is_untried & (runs["outcome"] != outcomes.MISSING)
            tests = pd.DataFrame({"right": runs["outcome"] == outcomes.RIGHT, "made": was_made})
            on_graph = tests.groupby([group, runs["instance"].to_numpy()]).transform("sum")
            _, most = wilson(on_graph["right"], on_graph["made"].clip(lower=1))
            possible = (most * is_untried).groupby(group).sum()
    total = total.where(total > 0)
    weight = made / total
    low, high = wilson(right * weight, made.where(made > 0))
    _, if_made = wilson(right, made.where(made > 0))
    high = np.fmax(high, if_made.fillna(0) * weight + possible / total)
    return 100 * pd.DataFrame({SUCCESS: right / total, LOW: low.fillna(0 * total), HIGH: high})


def _marks(summary: pd.DataFrame) -> pd.Series:
    tests = {
        SOME_WRONG: (summary["wrong"] > 0) & (summary["right"] > 0),
        ALL_WRONG: (summary["wrong"] > 0) & (summary["right"] == 0),
        UNFAIR: summary["unfair"] > 0,
        MIXED: summary["cpus"] > 1,
        PARTIAL: summary[outcomes.MISSING] > 0,
    }
    marks = pd.Series("", summary.index, dtype=object)
    for mark, applies in tests.items():
        marks = marks.mask(applies, marks + mark)
    return marks


def _objections(summary: pd.DataFrame, as_paper: bool) -> pd.Series:
    """Say why each group's time may not enter a ratio or a fit. The first reason is given."""
    tests = {
        NO_RUNS: summary["runs"] == 0,
        NEVER_RIGHT: (summary["wrong"] > 0) & (summary["right"] == 0) & (not as_paper),
        "has no fair time": summary["unfair"] > 0,
        "ran on different CPUs": summary["cpus"] > 1,
        "reports no time": ~(summary["median"] > 0),
    }
    objection = summary["problem"]
    for text, applies in tests.items():
        objection = objection.mask(applies & (objection == ""), text)
    return objection


def summarise(
    runs: pd.DataFrame,
    by: Sequence[str] = ("instance", "graph"),
    *,
    as_paper: bool = False,
    column: str = "steady_seconds",
) -> pd.DataFrame:
    """Give a row for each solver on each graph, or on each group of graphs that agree in `by`.

    A time is that of the right runs, or of the wrong ones if none is right. A success rate is the
    share of all runs. The paper counts otherwise: its times include the runs that missed, and its
    rates leave out the runs that did not finish. `as_paper` chooses that.

    A row has a count for each outcome, and these columns:

    - `runs`, `answers`, `wrong`, `unfinished`, `unfair`, `disturbed`: further counts
    - `mean`, `median`, `min`, `max`, `std`: of `column`, unless `problem` names a failure
    - MEAN_BOUND, MEDIAN_BOUND: what those two are at least, where a run was cut off or in vain
    - `objection`: why the time may not enter a ratio or a fit, or nothing if it may
    - SUCCESS, LOW, HIGH: the success rate, with its interval
    - `marks`: the signs of MARKS that go with its time
    - `cpu`, `cpus`, `time_limit`, FLOOR: the conditions
    """
    keys, runs = [*dict.fromkeys(by), "algorithm"], runs.reset_index(drop=True)
    group = pd.factorize(runs.groupby(keys, sort=False, dropna=False, observed=True).ngroup())[0]
    summary = runs.loc[~pd.Index(group).duplicated(), keys].reset_index(drop=True)
    summary = summary.join(_counts(runs, group))
    cpus = runs["cpu"].where(runs["cpu"] != "").groupby(group)
    summary = summary.assign(
        problem=_problems(summary),
        cpu=cpus.first().fillna(""),
        cpus=cpus.nunique().clip(lower=1),
        time_limit=runs["time_limit"].groupby(group).min(),
        **{FLOOR: runs[FLOOR].groupby(group).mean()},
    )
    summary = summary.join(_times(runs, group, summary, column, as_paper))
    summary = summary.join(_success(runs, group, summary, as_paper))
    return summary.assign(marks=_marks(summary), objection=_objections(summary, as_paper))


def marks_over(summary: pd.DataFrame) -> str:
    """Give the marks of a number that is made of all these rows, such as an exponent."""
    tests = {
        SOME_WRONG: summary["wrong"] > 0,
        LEFT_OUT: ~summary["objection"].isin(["", NO_RUNS]),
        PARTIAL: summary[outcomes.MISSING] > 0,
    }
    return "".join(mark for mark, applies in tests.items() if applies.any())


def time_or_bound(summary: pd.DataFrame) -> pd.Series:
    """Give a time even where there is none: its bound after a time-out, and else the limit."""
    bound = summary[MEAN_BOUND].where(summary[outcomes.TIMEOUT] > 0)
    return summary["mean"].mask(
        summary["problem"] != "", bound.fillna(summary["time_limit"].astype(float))
    )


def times(runs: pd.DataFrame, by: Sequence[str]) -> pd.DataFrame:
    """Give the columns of a summary that a table or a plot of times has, as the paper counts."""
    return summarise(runs, by, as_paper=True)[[*dict.fromkeys(by), "algorithm", *_OF_TIMES]]


def success_rates(runs: pd.DataFrame, by: Sequence[str] = ()) -> pd.DataFrame:
    """Give the columns of a summary that a table or a plot of success has, where it has a rate."""
    summary = summarise(runs, by).dropna(subset=SUCCESS)
    summary["marks"] = np.where(summary[outcomes.MISSING] > 0, PARTIAL, "")
    return summary[[*dict.fromkeys(by), "algorithm", *_OF_SUCCESS]].reset_index(drop=True)
