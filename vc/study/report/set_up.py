"""A paragraph on how a study was run, for its author to adapt."""

from typing import Any

import pandas as pd

from vc.study.analysis.results import Results
from vc.study.analysis.summaries import distinct_runs
from vc.support.words import joined

_MOST_MACHINES = 4


def _span(values: pd.Series) -> str:
    least, most = values.min(), values.max()
    return f"{least:,.10g}" if least == most else f"{least:,.10g} to {most:,.10g}"


def _machine(made_with: dict[str, Any]) -> str:
    memory = f" with {made_with['memory_mb'] / 1024:.0f} GB" if "memory_mb" in made_with else ""
    return f"{made_with['cpu']}{memory} ({made_with['system']})"


def _where(results: Results) -> list[str]:
    made_with = results.inputs["made_with"]
    machines = list(dict.fromkeys(map(_machine, made_with)))
    if len(machines) > _MOST_MACHINES:
        machines[_MOST_MACHINES:] = [f"{len(machines) - _MOST_MACHINES} more kinds of machine"]
    jobs = "Jobs ran side by side, at most one on each core."
    if results.config.get("exclusive"):
        jobs = "Each timed job had its machine to itself."
    versions = "; and ".join(dict.fromkeys(made["versions"] for made in made_with))
    return [f"The runs were made on {joined(machines)}.", jobs, f"The software was {versions}."]


def _what(results: Results, runs: pd.DataFrame) -> list[str]:
    seeds = runs.groupby(["instance", "algorithm"]).size()
    limits = f"a time limit of {_span(runs['time_limit'])} s"
    if memory := results.config.get("memory_limit_mb"):
        limits += f" and a memory limit of {memory:,} MB"
    noun = "seed" if seeds.max() == 1 else "seeds"
    sentences = [
        f"Each solver ran with {_span(seeds)} {noun} on each of its graphs, under {limits}."
    ]
    if (runs["status"] == "given_up").any():
        sentences.append(
            "A solver that lacked time or memory on all graphs of a point was not run on the "
            "larger ones of that curve, where it counts as unfinished."
        )
    sentences.append(
        "Every cut was checked to separate its graph, and its size was compared with the graph's "
        "connectivity, which an exact algorithm had found."
    )
    for solver in results.config.get("solvers", []):
        if solver.get("threads", 1) > 1:
            sentences.append(
                f"{results.labels.solver(solver['name'])} had {solver['threads']} cores."
            )
    return sentences


def _how(runs: pd.DataFrame) -> list[str]:
    timed = runs[runs["seconds"].notna()]
    if timed["yardstick"].isna().any():
        return ["Where no yardstick was read, a run's time is the median of its wall times."]
    sentences = [
        "A time leaves out loading the graph, compiling, and any wait for a core. It is divided by "
        "the machine's slowness at that moment, as measured by a fixed search beside the run."
    ]
    if (timed["replays"] > 1).any():
        sentences.append(
            f"Short runs were timed up to {timed['replays'].max():.0f} times, with the solvers "
            "taking turns, and the geometric mean was taken."
        )
    return sentences


def set_up_paragraph(results: Results) -> str:
    runs = distinct_runs(results.runs)
    if runs.empty or not results.inputs["made_with"]:
        return "No run was made."
    return " ".join([*_where(results), *_what(results, runs), *_how(runs)])
