"""A study's results in a few sentences."""

import numpy as np
import pandas as pd

from vc.algorithms import ALGORITHMS
from vc.study.analysis import summaries
from vc.study.analysis.claims.judging import DIFFERS, HOLDS, NO_RUNS, UNDECIDED
from vc.study.analysis.export import number
from vc.support.words import counted, joined

_MOST_NAMED = 5
_VERBS = {
    HOLDS: ("holds", "hold"),
    DIFFERS: ("differs", "differ"),
    UNDECIDED: ("is open", "are open"),
}


def display_name(solver: str) -> str:
    return solver.upper() if solver in ALGORITHMS and solver != "exact" else solver


def _on_the_paper(claims: pd.DataFrame) -> list[str]:
    judged = claims[claims["ours"] != NO_RUNS]
    if judged.empty:
        return []
    counts = judged["verdict"].value_counts()
    tally = ", ".join(
        f"{counts.get(verdict, 0)} {one if counts.get(verdict) == 1 else several}"
        for verdict, (one, several) in _VERBS.items()
    )
    sentences = [f"These runs bear on {len(judged)} of the paper's {len(claims)} claims: {tally}."]
    topics = judged.loc[judged["verdict"] == DIFFERS, "topic"].value_counts(sort=False)
    if len(topics):
        listed = joined([f"“{topic}” ({count})" for topic, count in topics.items()])
        sentences.append(f"The differences are under {listed}.")
    return [" ".join(sentences)]


def _on_speed(runs: pd.DataFrame) -> list[str]:
    """Among the solvers that ran on most graphs, and on the graphs that all of them finished."""
    yardsticks = runs.loc[(runs["status"] == "ok") & runs["cut_size"].isna(), "algorithm"]
    runs = runs[~runs["algorithm"].isin(yardsticks)]  # they give no answer
    runs = runs[runs.groupby("instance")["cpu"].transform(summaries.cpu_count) == 1]
    table = summaries.times(runs, ["instance"]).astype({"median": float})
    grid = table.pivot(index="instance", columns="algorithm", values="median")
    ran = table["algorithm"].value_counts()
    grid = grid[ran.index[ran > len(grid) / 2]]
    finished = grid[(grid > 0).all(axis=1)]
    if finished.empty:
        return []
    seconds = np.exp(np.log(finished).mean()).sort_values()
    (fastest, least), *others = seconds.items()
    graphs = counted(len(finished), "graph")
    if not others:
        return [
            f"{display_name(fastest)} takes {number(least)} s, as a geometric mean over {graphs}."
        ]
    factors = [f"{display_name(name)} {number(time / least)}" for name, time in others]
    if len(factors) > _MOST_NAMED:
        factors[_MOST_NAMED:] = [counted(len(factors) - _MOST_NAMED, "slower one")]
    return [
        f"{display_name(fastest)} is the fastest: {number(least)} s as a geometric mean over the "
        f"{graphs} that it and the following all finished. They take this many times as long: "
        f"{joined(factors)}."
    ]


def _on_success(runs: pd.DataFrame) -> list[str]:
    rates = summaries.success_rates(runs, [])
    rates = rates[rates["answers"] > 0]
    erring = rates[rates["optimal"] < rates["answers"]].sort_values("percent")
    if erring.empty:
        return [f"All {rates['answers'].sum():,} answers were minimum cuts."] if len(rates) else []
    # Variants are there to err, and should not crowd out the algorithms themselves.
    plain = erring[erring["algorithm"].isin(runs.loc[runs["options"].isna(), "algorithm"])]
    named = (erring if plain.empty else plain)[:_MOST_NAMED]
    shares = [
        f"{display_name(row.algorithm)} in {row.answers - row.optimal:,} of {row.answers:,} runs"
        for row in named.itertuples()
    ]
    if len(named) < len(erring):
        shares.append(f"{counted(len(erring) - len(named), 'other solver')} in some")
    return [f"The minimum cut was missed by {joined(shares)}."]


def headlines(runs: pd.DataFrame, claims: pd.DataFrame) -> list[str]:
    runs = summaries.distinct_runs(runs)
    return [*_on_the_paper(claims), *_on_speed(runs), *_on_success(runs)] if len(runs) else []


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
