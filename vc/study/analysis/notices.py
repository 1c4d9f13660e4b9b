"""What a reader must know before trusting a study's numbers, in a sentence or two each."""

import math

import pandas as pd

from vc.study import outcomes
from vc.study.analysis.collect import UNKNOWN_CORES
from vc.study.analysis.export import percent_text
from vc.study.analysis.headlines import VERBS, on_smallest_graph, some_solvers
from vc.study.analysis.results import Results
from vc.study.analysis.run_table import TO_REPEAT
from vc.study.measuring.replays import LEFT_OUT_COUNTERS
from vc.study.names import Labels, SolverName
from vc.study.store import upgrades
from vc.support.words import counted, joined

_MOST_NAMED = 6
_MOST_CAUSE = 400
_SAME_READING = 0.01


def on_missing_runs(*tables: pd.DataFrame) -> str:
    """Say how many of the runs in these tables are missing, if any are."""
    rows = [
        table.drop_duplicates(["experiment", "instance", "algorithm", "seed"]) for table in tables
    ]
    missing = sum(int((table["outcome"] == outcomes.MISSING).sum()) for table in rows)
    if not missing:
        return ""
    is_least = any(table["instance"].str.endswith(UNKNOWN_CORES).any() for table in rows)
    share = f"{missing:,} of {counted(sum(map(len, rows)), 'run')}"
    more = ", and more once all cores are found" if is_least else ""
    return f"{share} {'is' if missing == 1 else 'are'} missing{more}"


def on_part(results: Results) -> str:
    """Say that the results are of some experiments only, if they are."""
    if not results.left_out:
        return ""
    shown, total = [e.name for e in results.experiments], len(results.config["experiments"])
    return f"This has only {len(shown)} of the study's {total} experiments: {joined(shown)}."


def _by_stem(runs: pd.DataFrame) -> pd.Series:
    return runs["algorithm"].map(lambda name: SolverName(name.stem, study=name.study))


def _on_failures(runs: pd.DataFrame, labels: Labels) -> list[str]:
    """Say how often each solver failed in each way, and the first cause."""
    failed, notices = runs[runs["outcome"].isin(VERBS)], []
    for (solver, outcome), own in failed.groupby([_by_stem(failed), "outcome"], sort=False):
        first = on_smallest_graph(own).fillna("")
        cause, to_repeat, command = first["message"].partition(TO_REPEAT)
        cause = " ".join(cause.split())[:_MOST_CAUSE]
        what = f"{labels.solver(solver)} {VERBS[outcome]} in {counted(len(own), 'run')}"
        graph = labels.graph(first["graph"])
        notices.append(f"{what}, first on {graph}: {cause}{to_repeat}{command}")
    if len(notices) > _MOST_NAMED:
        notices[_MOST_NAMED:] = ["The table “problems” has further failures."]
    return notices


def on_unchecked(runs: pd.DataFrame, labels: Labels) -> list[str]:
    """Name each solver that timed itself, and each that gave a size without the cut."""
    notices, timed = [], runs.dropna(subset="untimed_share")
    for solver, shares in timed.groupby(_by_stem(timed), sort=False)["untimed_share"]:
        percent = 100 * shares.median()
        share = "over 99.9%" if percent > 99.9 else f"{percent_text(percent)}%"
        name = labels.solver(solver)
        notices.append(f"{name} timed itself, and left out {share} of a typical call.")
    if len(sizes := runs[runs["cut_checked"].astype("boolean").eq(False).fillna(False)]):
        names = joined(list(map(labels.solver, _by_stem(sizes).unique())))
        notices.append(f"{names} gave only sizes, and no cuts that could be checked.")
    return notices


def _on_counters(runs: pd.DataFrame, labels: Labels) -> str:
    noted = runs[runs["message"].fillna("").astype(str).str.contains(LEFT_OUT_COUNTERS)]
    if noted.empty:
        return ""
    solvers = some_solvers(noted["algorithm"], labels, _MOST_NAMED)
    return f"In {counted(len(noted), 'run')} of {solvers}, {noted['message'].iloc[0]}."


def _on_fairness(runs: pd.DataFrame, labels: Labels) -> str:
    unfair = runs.dropna(subset="unfair_time")
    if unfair.empty:
        return ""
    solvers = some_solvers(unfair["algorithm"], labels, _MOST_NAMED)
    return (
        f"There is no fair time for {counted(len(unfair), 'run')} of {solvers}; for the first, "
        f"{unfair['unfair_time'].iloc[0]}. They are marked, and no speed-up uses their graphs."
    )


def _on_merging(runs: pd.DataFrame) -> str:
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


def _on_cpus(runs: pd.DataFrame) -> str:
    made = runs[runs["cpu"] != ""]
    models = sorted(set(made["cpu"]))
    if len(models) < 2:
        return ""
    notice = f"The runs come from different CPUs: {joined(models)}. Figures show them together."
    if mixed := int((made.groupby("instance")["cpu"].nunique() > 1).sum()):
        notice += (
            f" On {counted(mixed, 'graph')} the solvers ran on different ones, so no speed-up or "
            "claim uses those times. Pass --forcerun time_runs to time everything on one."
        )
    return notice


def notices_on(results: Results, labels: Labels) -> list[str]:
    runs = results.distinct_runs
    notices = [*_on_failures(runs, labels), *on_unchecked(runs, labels)]
    notices += [_on_fairness(runs, labels), _on_cpus(runs), _on_merging(runs)]
    notices += [upgrades.note_on_times(runs), _on_counters(runs, labels)]
    return [*filter(None, notices), *results.inputs["omitted"], *results.inputs["notes"]]
