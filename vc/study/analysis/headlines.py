"""A study's results in a few sentences."""

from typing import Any

import numpy as np
import pandas as pd

from vc.algorithms import ALGORITHMS
from vc.algorithms.paper.options import AS_PUBLISHED
from vc.study.analysis import summaries
from vc.study.analysis.claims.evidence import ALL_FOUR
from vc.study.analysis.claims.judging import DIFFERS, HOLDS, SHORT, UNDECIDED
from vc.study.analysis.claims.key_findings import Key
from vc.study.config.variants import option_text
from vc.support.words import counted, joined, short_time

_MOST_NAMED = 6
_MOST_CAUSE = 400
_VERBS = {
    HOLDS: ("holds", "hold"),
    DIFFERS: ("differs", "differ"),
    SHORT[UNDECIDED]: ("needs more runs", "need more runs"),
}


def display_name(solver: str) -> str:
    return solver.upper() if solver in ALGORITHMS and solver != "exact" else solver


def _papers_first(solvers: Any) -> list[str]:
    return list(dict.fromkeys([*(name for name in ALL_FOUR if name in list(solvers)), *solvers]))


def _on_the_paper(findings: list[dict[str, Any]]) -> list[str]:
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


def _on_speed(runs: pd.DataFrame) -> list[str]:
    """Among the solvers that ran on most graphs, and on the graphs that all of them finished."""
    units = runs.loc[(runs["status"] == "ok") & runs["cut_size"].isna(), "algorithm"]
    runs = runs[~runs["algorithm"].isin(units)]  # they give no answer
    runs = runs[runs.groupby("instance")["cpu"].transform(summaries.cpu_count) == 1]
    table = summaries.times(runs, ["instance"]).astype({"median": float})
    grid = table.pivot(index="instance", columns="algorithm", values="median")
    ran = table["algorithm"].value_counts()
    grid = grid[ran.index[ran > len(grid) / 2]]
    finished = grid[(grid > 0).all(axis=1)]
    if finished.empty:
        return []
    seconds = np.exp(np.log(finished).mean()).sort_values()
    first, *others = _papers_first(seconds.index)
    parts = [f"{display_name(first)} takes {short_time(seconds[first])}"]
    parts += [f"{display_name(name)} {short_time(seconds[name])}" for name in others]
    more = len(parts) - _MOST_NAMED
    named = joined(parts[:_MOST_NAMED] if more > 1 else parts)
    rest = f" The tables have {more} more solvers." if more > 1 else ""
    if len(finished) == 1:
        return [f"On the one graph that all finished, {named}.{rest}"]
    return [f"On a typical graph, {named} (geometric means over {len(finished):,} graphs).{rest}"]


def _on_success(runs: pd.DataFrame) -> list[str]:
    rates = summaries.success_rates(runs, []).set_index("algorithm")
    rates = rates[rates["answers"] > 0]
    if (rates["optimal"] == rates["answers"]).all():
        return [f"All {rates['answers'].sum():,} answers were minimum cuts."] if len(rates) else []
    # Variants are there to err, and should not crowd out the algorithms themselves.
    plain = rates[~rates.index.isin(runs.loc[summaries.is_variant(runs), "algorithm"])]
    shown = plain if (plain["optimal"] < plain["answers"]).any() else rates
    named = _papers_first(shown.sort_values("percent").index)[:_MOST_NAMED]
    erring, sure = list[str](), list[str]()
    for name in named:
        if missed := 100 - rates.at[name, "percent"]:
            verb = "" if erring else " missed the minimum cut"
            erring.append(f"{display_name(name)}{verb} in {missed:.{1 + (missed < 0.1)}f}%")
        else:
            sure.append(display_name(name))
    erring[0] += " of its runs"
    sentences = [f"{joined(erring)}.", *([f"{joined(sure)} never did."] if sure else [])]
    if more := int((rates["optimal"] < rates["answers"]).drop(named).sum()):
        sentences.append(f"The tables have {counted(more, 'more solver')} that missed it.")
    return [" ".join(sentences)]


def headlines(runs: pd.DataFrame, findings: list[dict[str, Any]]) -> list[str]:
    runs = summaries.distinct_runs(runs)
    return [*_on_the_paper(findings), *_on_speed(runs), *_on_success(runs)] if len(runs) else []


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
        f"For {counted(lacking, 'run')} by an earlier vc there is no yardstick, and so no "
        "steady_seconds. The median timing stands in: the machine's changing speed is still in it, "
        "and warm replays made short runs look faster. Without reuse_runs they are timed again."
    )


def failure_warnings(runs: pd.DataFrame) -> list[str]:
    """For each solver that crashed or gave an invalid cut, how often and the first cause."""
    runs = summaries.distinct_runs(runs)
    failed = runs[runs["status"].isin(["crashed", "invalid"])]
    solvers = failed["algorithm"].str.replace(r"\(.*", "", regex=True)
    warnings = [
        f"{name} {'crashed' if status == 'crashed' else 'gave an invalid cut'} in "
        f"{counted(len(own), 'run')}, first on {own['graph'].iloc[0]}: {own['message'].iloc[0]}"
        for (name, status), own in failed.groupby([solvers, "status"], sort=False)
    ]
    return [" ".join(warning.split())[:_MOST_CAUSE] for warning in warnings[:_MOST_NAMED]]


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
