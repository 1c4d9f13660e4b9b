"""A paragraph on how a study was run, for its author to adapt."""

from typing import Any

import pandas as pd

from vc.algorithms import LOCAL_ALGORITHMS
from vc.study import outcomes
from vc.study.analysis.results import Results
from vc.study.names import TOLD_KAPPA, SolverName
from vc.support.words import counted, joined

_MOST_MACHINES = 4


def _span(values: pd.Series) -> str:
    least, most = values.min(), values.max()
    return f"{least:,.10g}" if least == most else f"{least:,.10g} to {most:,.10g}"


def _machine(made_with: dict[str, Any]) -> str:
    memory = f" with {made_with['memory_mb'] / 1024:.0f} GB" if made_with["memory_mb"] else ""
    return f"{made_with['cpu']}{memory} ({made_with['system']})"


def _where(results: Results) -> list[str]:
    made_with = results.inputs["made_with"]
    machines = list(dict.fromkeys(map(_machine, made_with)))
    if len(machines) > _MOST_MACHINES:
        machines[_MOST_MACHINES:] = [f"{len(machines) - _MOST_MACHINES} more kinds of machine"]
    versions = "; and ".join(dict.fromkeys(made["versions"] for made in made_with))
    return [f"The runs were made on {joined(machines)}.", f"The software was {versions}."]


def _beside_what(results: Results, runs: pd.DataFrame) -> list[str]:
    """Say what ran beside the timings. `exclusive` tells nothing of other processes."""
    sentences = ["Jobs of the study could run side by side, at most one on each core."]
    if results.config.get("exclusive"):
        sentences = ["No other job of the study ran on a machine while it timed a solver."]
    is_disturbed = runs["disturbed"].dropna()
    if count := int(is_disturbed.sum()):
        sentences.append(
            f"Of {counted(len(is_disturbed), 'timed run')}, {count:,} spent over a tenth of the "
            "best timing off the CPU, as on a busy machine."
        )
    return sentences


def _on_answers(runs: pd.DataFrame) -> list[str]:
    answers = runs[runs["cut_size"].notna() & (runs["status"] == "ok")]
    if answers.empty:
        return []
    compared = "compared with the graph's connectivity κ"
    is_checked = answers["cut_checked"].dropna()
    if len(is_checked) < len(answers):  # the table does not tell
        return [f"Each size was {compared}. Where a solver gave its cut, that was checked too."]
    if is_checked.all():
        return [f"Every cut was checked to separate its graph, and its size was {compared}."]
    sentences = [f"The size of every answer was {compared}."]
    only_sizes = f"{counted(int((~is_checked).sum()), 'run')} gave only a size"
    if is_checked.any():
        return [*sentences, f"{only_sizes}; the cuts of the others were checked to separate."]
    return [*sentences, "No run gave the cut itself, so none was checked to separate its graph."]


def _on_proofs(results: Results, runs: pd.DataFrame) -> list[str]:
    graphs = runs.drop_duplicates("instance")
    others = graphs[~graphs["kappa_proved"].fillna(False).astype(bool)]
    proved = len(graphs) - len(others)
    if not proved:
        sentences = ["No κ was proved."]
    else:
        share = "every graph" if len(graphs) == 1 else f"all {proved:,} graphs"
        share = share if others.empty else f"{proved:,} of the {len(graphs):,} graphs"
        sentences = [
            f"For {share}, κ was proved by a cut and by disjoint paths, "
            "which a separate program checked."
        ]
    by_reason: dict[str, dict[str, None]] = {}
    for instance, label in zip(others["instance"], others["graph"], strict=True):
        reason = results.inputs["graphs"].get(instance, {}).get("why_not_proved", "")
        by_reason.setdefault(reason, {})[label] = None
    for reason, labels in by_reason.items():
        named = joined(list(labels)) if proved or reason else "any graph"
        cause = f", as {reason}" if reason else ""
        sentences.append(f"The solver exact is the only source for the κ of {named}{cause}.")
    return sentences


def _on_own_solvers(results: Results, runs: pd.DataFrame) -> list[str]:
    ran, sentences = {name.stem for name in runs["algorithm"].unique()}, []
    for solver in results.config.get("solvers", []):
        if solver["name"] not in ran:
            continue
        name = results.labels.solver(SolverName(solver["name"]))
        if solver.get("decides"):
            plain = name.removesuffix(TOLD_KAPPA)
            sentences.append(f"{plain} was told k = κ + 1, and had to find a cut below k.")
        if "build" in solver:
            sentences.append(f"{name} was built by “{' '.join(map(str, solver['build']))}”.")
        if solver.get("threads", 1) > 1:
            sentences.append(f"{name} had {solver['threads']} cores.")
        if "(?P<seconds>" in solver.get("output", ""):
            sentences.append(
                f"The time of {name} is the one that it reported, where that was usable."
            )
        elif "command" in solver:
            sentences.append(f"The time of {name} includes its start and its reading of the graph.")
    return sentences


def _what(results: Results, runs: pd.DataFrame) -> list[str]:
    seeds = runs.groupby(["instance", "algorithm"]).size()
    limits = f"a time limit of {_span(runs['time_limit'])} s"
    if memory := results.config.get("memory_limit_mb"):
        limits += f" and a memory limit of {memory:,} MB"
    noun = "seed" if seeds.max() == 1 else "seeds"
    sentences = [
        f"Each solver was given {_span(seeds)} {noun} on each of its graphs, under {limits}."
    ]
    if (runs["outcome"] == outcomes.GIVEN_UP).any():
        sentences.append(
            "A solver that lacked time or memory on all graphs of a point was not run on the "
            "larger ones of that curve, where it counts as unfinished."
        )
    return sentences


def _how(results: Results, runs: pd.DataFrame) -> list[str]:
    timed = runs[runs["seconds"].notna()]
    if timed.empty:
        return []
    if timed["yardstick"].isna().any():
        return ["Where no yardstick was read, a run's time is the median of its wall times."]
    left_out = ["loading the graph", "compiling"]
    if all(made["system"].startswith("Linux") for made in results.inputs["made_with"]):
        left_out.append("any wait for a core")  # other systems do not tell it
    sentences = [
        f"Unless it is a command's, a time leaves out {joined(left_out)}. Every time is divided by "
        "the machine's slowness at that moment, as measured by a fixed search beside the run."
    ]
    if timed["variant_of"].isin([*LOCAL_ALGORITHMS, "hrg"]).any():
        sentences.append("The paper's algorithms leave out their one partition into forests.")
    if (timed["replays"] > 1).any():
        sentences.append(
            f"Short runs were timed up to {timed['replays'].max():.0f} times, and the geometric "
            "mean was taken. Solvers that were due on a graph together took turns."
        )
    return sentences


def set_up_paragraph(results: Results) -> str:
    runs = results.distinct_runs[results.distinct_runs["outcome"] != outcomes.MISSING]
    if runs.empty or not results.inputs["made_with"]:
        return "No run was made."
    conditions = [*_where(results), *_beside_what(results, runs), *_what(results, runs)]
    return " ".join(
        [
            *conditions,
            *_on_answers(runs),
            *_on_proofs(results, runs),
            *_how(results, runs),
            *_on_own_solvers(results, runs),
        ]
    )
