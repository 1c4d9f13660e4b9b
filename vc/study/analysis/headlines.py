"""One sentence on each experiment: who is the fastest, by how much, and who failed."""

import math

import numpy as np
import pandas as pd

from vc.study import outcomes
from vc.study.analysis.results import ExperimentResults
from vc.study.analysis.summary import SUCCESS, summarise
from vc.study.names import Labels, SolverName
from vc.support.words import counted, joined, short_time

_MOST_NAMED = 3
_LEVEL = 1.1  # solvers whose times differ by less are called about as fast
_MOSTLY_RIGHT = 90  # percent; below it, the misses are named right beside the time
VERBS = {
    outcomes.CRASHED: "crashed",
    outcomes.INVALID: "gave an invalid cut",
    outcomes.TOO_LARGE: "gave too large a cut",
    outcomes.TIMEOUT: "timed out",
    outcomes.OUT_OF_MEMORY: "ran out of memory",
}


def some_solvers(names: pd.Series, labels: Labels, most: int = _MOST_NAMED) -> str:
    """List solvers whatever their options, and count those beyond the first few."""
    spelt = list(dict.fromkeys(labels.solver(SolverName(name.stem)) for name in names.unique()))
    if len(spelt) > most + 1:
        spelt[most:] = [f"{len(spelt) - most} more"]
    return joined(spelt)


def on_smallest_graph(runs: pd.DataFrame) -> pd.Series:
    """Give the first of these runs that is on a graph with the fewest edges."""
    return runs.sort_values("m", kind="stable").iloc[0]


def _log_times(graphs: pd.DataFrame) -> pd.DataFrame:
    """Give a column of times for each solver that competes, and a row for each graph."""
    timed = graphs[graphs["objection"] == ""]
    if graphs["answers"].any():  # work that is only timed does not compete with solvers
        timed = timed[timed["right"] > 0]
    timed = timed[timed.groupby("instance")["cpu"].transform("nunique") == 1]
    times = timed.pivot(index="instance", columns="algorithm", values="median")
    return np.log(times[timed["algorithm"].unique()])


def _caveats(experiment: ExperimentResults, solver: SolverName) -> str:
    own = experiment.runs[experiment.runs["algorithm"] == solver]
    caveats = " by its own clock" if own["untimed_share"].notna().any() else ""
    answers = summarise(own, [], as_paper=True).iloc[0]
    if answers[SUCCESS] < _MOSTLY_RIGHT:
        caveats += f", but {answers['wrong']:,} of its {answers['answers']:,} answers were wrong"
    return caveats


def _on_speed(experiment: ExperimentResults, labels: Labels) -> str:
    """Name the solver with the greatest lead over its closest rival, on the graphs of both."""
    logs = _log_times(experiment.graphs)
    if logs.empty:
        return "no solver has a time for a right answer"
    # One that solved few graphs has most likely solved the easy ones.
    contenders = logs.columns[logs.count() > logs.count().max() / 2]
    leads = {name: logs.drop(columns=name).sub(logs[name], axis=0) for name in contenders}
    least = {name: np.nan_to_num(lead.mean().min(), nan=-np.inf) for name, lead in leads.items()}
    first = max(least, key=least.__getitem__)
    name, caveats = labels.solver(first), _caveats(experiment, first)
    total = experiment.graphs["instance"].nunique()
    if not leads[first].count().any():
        times = np.exp(logs[first].dropna())
        span = " to ".join(dict.fromkeys(map(short_time, (times.min(), times.max()))))
        where = f" on the {len(times):,} of {total:,} graphs that it solved" * (len(times) < total)
        return f"{name} takes {span}{where}{caveats}"
    second = leads[first].mean().idxmin()
    ratio, shared = math.exp(leads[first][second].mean()), leads[first][second].count()
    rival = labels.solver(second)
    where = f" on the {shared:,} of {total:,} graphs that both solved" if shared < total else ""
    if ratio < 1 / _LEVEL:
        return f"{rival} is {_times(1 / ratio)} as fast as {name}{where}"
    if ratio < _LEVEL:
        return f"{name} is the fastest, within 10% of {rival}{where}{caveats}"
    return f"{name} is the fastest, {_times(ratio)} as fast as {rival}{where}{caveats}"


def _times(ratio: float) -> str:
    return f"{ratio:.1f} times" if ratio < 10 else f"{float(f'{ratio:.2g}'):,.0f} times"


def _on_failures(runs: pd.DataFrame, labels: Labels) -> list[str]:
    clauses, graphs = [], labels.graphs_apart(runs["graph"])
    for outcome, verb in (VERBS | {outcomes.MISSED: "missed the minimum cut"}).items():
        if len(failed := runs[runs["outcome"] == outcome]):
            what = f"{some_solvers(failed['algorithm'], labels)} {verb}"
            graph = graphs[on_smallest_graph(failed)["graph"]]
            clauses.append(f"{what} in {counted(len(failed), 'run')}, first on {graph}")
    return clauses


def headline(experiment: ExperimentResults, labels: Labels) -> str:
    """Sum up an experiment in one sentence, which does not name it."""
    runs = experiment.runs
    missing = int((runs["outcome"] == outcomes.MISSING).sum())
    if missing == len(runs):
        return "no run is made yet." if missing else "it has no graphs."
    clauses = [_on_speed(experiment, labels), *_on_failures(runs, labels)]
    if missing:
        clauses.append(f"{counted(missing, 'run')} {'is' if missing == 1 else 'are'} missing")
    return "; ".join(clauses) + "."
