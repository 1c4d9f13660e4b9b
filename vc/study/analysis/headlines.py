"""A study's results in a few sentences."""

import math
from typing import Any

import numpy as np
import pandas as pd

from vc.algorithms.paper.options import AS_PUBLISHED
from vc.study.analysis import summaries
from vc.study.analysis.claims.evidence import ALL_FOUR
from vc.study.analysis.claims.judging import DIFFERS, HOLDS, SHORT, UNDECIDED
from vc.study.analysis.claims.key_findings import Key
from vc.study.analysis.run_table import TO_REPEAT
from vc.study.config.variants import option_text
from vc.study.measuring.replays import LEFT_OUT_COUNTERS
from vc.study.names import Labels, SolverName
from vc.support.words import counted, joined, short_time

_MOST_NAMED = 6
_MOST_CAUSE = 400
_SAME_READING = 0.01
_UNFINISHED = {
    "timeout": "timed out",
    "out_of_memory": "ran out of memory",
    "crashed": "crashed",
    "skipped": "skipped after one of those",
    "given_up": "given up",
}
_FAILURES = {status: _UNFINISHED[status] for status in ("timeout", "out_of_memory", "crashed")}
_FAILURES["invalid"] = "gave an invalid cut"
_VERBS = {
    HOLDS: ("holds", "hold"),
    DIFFERS: ("differs", "differ"),
    SHORT[UNDECIDED]: ("needs more runs", "need more runs"),
}


def _papers_first(solvers: Any) -> list[str]:
    return list(dict.fromkeys([*(name for name in ALL_FOUR if name in list(solvers)), *solvers]))


def on_the_paper(findings: list[dict[str, Any]]) -> list[str]:
    if not findings:
        return []
    verdicts = [finding["verdict"] for finding in findings]
    tally = [
        f"{count} {one if count == 1 else several}"
        for verdict, (one, several) in _VERBS.items()
        if (count := verdicts.count(verdict))
    ]
    tested = "" if len(findings) == len(Key) else f", this study tests {len(findings)}"
    return [
        f"Of the paper's {len(Key)} key findings{tested}{':' if tested else ','} {joined(tally)}."
    ]


def _caveat(cells: pd.DataFrame) -> str:
    """Say what a reader must know beside a solver's time, from its rows of `times`."""
    parts = []
    if cells["missed"].any():
        parts.append(f"right in {cells['right'].sum():,} of {counted(cells['runs'].sum(), 'run')}")
    if unfinished := int((cells["problem"] != "").sum()):
        parts.append(f"did not finish on {counted(unfinished, 'other graph')}")
    if cells["unfair"].any():
        parts.append("not timed fairly")
    return f" ({'; '.join(parts)})" if parts else ""


def _which_graphs(finished: pd.Index, all_runs: pd.DataFrame) -> str:
    """Say which of a study's graphs a mean is over."""
    total = all_runs["instance"].nunique()
    start = f"In the geometric mean over the {len(finished):,} graphs"
    if len(finished) == 1:
        start = "On the one graph"
    if len(finished) == total:
        return start
    chosen = set(finished)
    # A graph that two experiments share is told as the first one's.
    firsts = all_runs.drop_duplicates("instance")
    experiments = list(firsts.loc[firsts["instance"].isin(chosen), "experiment"].unique())
    where = ""
    if len(experiments) < firsts["experiment"].nunique():
        named = joined(experiments) if len(experiments) <= _MOST_NAMED else ""
        where = f", from {named or counted(len(experiments), 'experiment')}"
    return f"{start} that these solvers all finished (of {total:,}{where})"


def _on_speed(runs: pd.DataFrame, labels: Labels) -> list[str]:
    """Compare the solvers that ran on most graphs, on the graphs that all of them finished."""
    all_runs = runs
    units = runs.loc[(runs["status"] == "ok") & runs["optimal"].isna(), "algorithm"]
    runs = runs[~runs["algorithm"].isin(units)]  # they give no answer
    runs = runs[runs.groupby("instance")["cpu"].transform(summaries.cpu_count) == 1]
    table = summaries.times_when_right(runs, ["instance"]).astype({"median": float})
    grid = table.pivot(index="instance", columns="algorithm", values="median")
    ran = table["algorithm"].value_counts()
    # One that was never right has no time to boast of, and one that never finished has none at all.
    rivals = table.loc[(table["right"] > 0) & (table["median"] > 0), "algorithm"]
    grid = grid[ran.index[ran > len(grid) / 2].intersection(rivals)]
    finished = grid[(grid > 0).all(axis=1)]
    if finished.empty:
        return []
    seconds, parts = np.exp(np.log(finished).mean()).sort_values(), list[str]()
    for name in _papers_first(seconds.index):
        time = short_time(seconds[name]) + _caveat(table[table["algorithm"] == name])
        parts.append(f"{labels.solver(name)} {'' if parts else 'takes '}{time}")
    named = parts if len(parts) <= _MOST_NAMED + 1 else parts[:_MOST_NAMED]
    more = table["algorithm"].nunique() - len(named)
    rest = f" The tables have {counted(more, 'more solver')}." if more else ""
    return [f"{_which_graphs(finished.index, all_runs)}, {joined(named)}.{rest}"]


def _on_misses(runs: pd.DataFrame, rates: pd.DataFrame, labels: Labels) -> list[str]:
    # Variants are there to err, and should not crowd out the algorithms themselves.
    plain = rates[~rates.index.isin(runs.loc[summaries.is_variant(runs), "algorithm"])]
    shown = plain if plain["missed"].any() else rates
    erring = shown[shown["missed"] > 0].sort_values("missed", ascending=False, kind="stable")
    named, parts = _papers_first(erring.index)[:_MOST_NAMED], list[str]()
    for name in named:
        missed, verb = rates.at[name, "missed"], "" if parts else " missed the minimum cut"
        share = f"{labels.solver(name)}{verb} in {missed:.{1 + (missed < 0.1)}f}%"
        parts.append(share if parts else f"{share} of its answers")
    sentences = [f"{joined(parts)}."]
    if sure := _papers_first(rates.index[rates["missed"] == 0]):
        names = [labels.solver(name) for name in sure]
        if len(names) > _MOST_NAMED + 1:
            names[_MOST_NAMED:] = [f"{len(names) - _MOST_NAMED} more"]
        but = ", in the runs that finished" if rates.loc[sure, "unfinished"].any() else ""
        sentences.append(f"{joined(names)} never did{but}.")
    if more := int((rates["missed"] > 0).drop(named).sum()):
        sentences.append(f"The tables have {counted(more, 'more solver')} that missed it.")
    return sentences


def _on_success(runs: pd.DataFrame, labels: Labels) -> list[str]:
    rates = summaries.success_rates(runs, []).set_index("algorithm")
    answers, unfinished = rates["answers"].sum(), rates["unfinished"].sum()
    rates = rates[rates["answers"] > 0]
    rates = rates.assign(missed=100 * (1 - rates["optimal"] / rates["answers"]))
    sentences = []
    if unfinished:
        counts = runs["status"].value_counts()
        causes = joined([f"{counts[s]:,} {text}" for s, text in _UNFINISHED.items() if s in counts])
        sentences.append(
            f"Of {counted(len(runs), 'run')}, {unfinished:,} gave no answer: {causes}."
        )
    if rates["missed"].any():
        sentences += _on_misses(runs, rates, labels)
    elif answers and unfinished:
        sentences.append(f"The {answers:,} that gave one found a minimum cut.")
    elif answers:
        sentences.append(f"All {answers:,} answers were minimum cuts.")
    return [" ".join(sentences)] if sentences else []


def headlines(runs: pd.DataFrame, labels: Labels) -> list[str]:
    """Sum up how fast and how often right the solvers were."""
    runs = summaries.distinct_runs(runs)
    return [*_on_speed(runs, labels), *_on_success(runs, labels)] if len(runs) else []


def is_as_published(runs: pd.DataFrame) -> bool:
    published = {name: option_text(options) for name, options in AS_PUBLISHED.items()}
    papers = runs[runs["algorithm"].isin(published)]
    return bool((papers["options"] == papers["algorithm"].map(published)).all())


def publication_warning(runs: pd.DataFrame) -> str:
    if is_as_published(runs):
        return ""
    return (
        "These runs are not what the paper measured: its programs make four choices otherwise, "
        "which about halves the gain from degree counting. To judge the paper, set as_published: "
        "true."
    )


def yardstick_warning(runs: pd.DataFrame) -> str:
    runs = summaries.distinct_runs(runs)
    lacking = int(((runs["seconds"] > 0) & runs["yardstick"].isna()).sum())
    if not lacking:
        return ""
    return (
        f"For {counted(lacking, 'run')} that an earlier vc stored there is no yardstick, and so no "
        "steady_seconds. The median timing stands in: the machine's changing speed is still in it, "
        "and warm replays may have made short runs look faster."
    )


def failure_warnings(runs: pd.DataFrame, labels: Labels) -> list[str]:
    """For each solver that failed in some way, say how often, and the first cause."""
    runs = summaries.distinct_runs(runs)
    stems = runs["algorithm"].map(lambda name: SolverName.of(name).stem)
    warnings = []
    for (stem, status), own in runs.groupby([stems, "status"], sort=False):
        if status in _FAILURES:
            cause, to_repeat, command = own["message"].fillna("").iloc[0].partition(TO_REPEAT)
            cause = " ".join(cause.split())[:_MOST_CAUSE]
            graph = labels.graph(own["graph"].iloc[0])
            what = f"{labels.solver(stem)} {_FAILURES[status]} in {counted(len(own), 'run')}"
            warnings.append(f"{what}, first on {graph}: {cause}{to_repeat}{command}")
    if len(warnings) > _MOST_NAMED:
        warnings[_MOST_NAMED:] = ["The table “problems” has further failures."]
    return warnings


def counter_warning(runs: pd.DataFrame, labels: Labels) -> str:
    runs = summaries.distinct_runs(runs)
    noted = runs[runs["message"].fillna("").str.contains(LEFT_OUT_COUNTERS, regex=False)]
    if noted.empty:
        return ""
    solvers = joined(list(map(labels.solver, noted["algorithm"].unique()[:_MOST_NAMED])))
    return f"In {counted(len(noted), 'run')} of {solvers}, {noted['message'].iloc[0]}."


def fairness_warning(runs: pd.DataFrame, labels: Labels) -> str:
    unfair = summaries.distinct_runs(runs).dropna(subset="unfair_time")
    if unfair.empty:
        return ""
    solvers = joined(list(map(labels.solver, unfair["algorithm"].unique()[:_MOST_NAMED])))
    return (
        f"There is no fair time for {counted(len(unfair), 'run')} of {solvers}; for the first, "
        f"{unfair['unfair_time'].iloc[0]}. They are marked, and no speed-up uses their graphs."
    )


def merge_warning(runs: pd.DataFrame) -> str:
    """Say if the runs of one CPU model are scaled to different usual readings of the yardstick."""
    usual = (runs["yardstick"] / runs["slowness"]).groupby(runs["cpu"])
    apart = (usual.max() / usual.min()).max() - 1
    if math.isnan(apart) or apart < _SAME_READING:
        return ""
    return (
        f"The runs come from folders whose usual readings of the yardstick differ by {apart:.0%}. "
        "Each run keeps its time, so a ratio of times from two folders can be off by as much. Pass "
        "--forcerun time_runs to time everything anew."
    )


def cpu_warning(runs: pd.DataFrame) -> str:
    models = sorted(set(runs["cpu"]) - {""})
    if len(models) < 2:
        return ""
    mixed = int((runs.groupby("instance")["cpu"].agg(summaries.cpu_count) > 1).sum())
    warning = f"The runs come from different CPUs: {joined(models)}. Figures show them together."
    if mixed:
        warning += (
            f" On {counted(mixed, 'graph')} the solvers ran on different ones, so no speed-up or "
            "claim uses those times. Pass --forcerun time_runs to time everything on one."
        )
    return warning
