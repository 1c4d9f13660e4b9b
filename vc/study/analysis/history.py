"""The stored versions of an experiment's solvers, from its records. Nothing is timed for this."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from vc.study import outcomes
from vc.study.analysis.collect import run_table, timed_row
from vc.study.analysis.results import ExperimentResults, Results
from vc.study.analysis.run_table import ready_to_sum_up
from vc.study.analysis.summary import SUCCESS, summarise, time_or_bound
from vc.study.config.tasks import task_from
from vc.study.measuring.replays import is_fatal
from vc.study.store.run_records import read_runs
from vc.study.store.stored_runs import TOO_MUCH
from vc.study.store.usual_readings import UsualReadings

_COMMIT_LENGTH = 7
_Version = dict[tuple[str, int], dict[str, Any]]  # its newest run, by graph and seed
_OF_VERSION = ("algorithm", "variant_of", "time_limit", "commit", "made_at", "code")


def _commit_label(made_with: dict[str, Any], is_ours: bool) -> str:
    """Name the commit at which a solver ran. A plus stands for uncommitted changes."""
    commit = made_with.get("commit" if is_ours else "study_commit")
    if not commit or commit.startswith("unknown"):
        return ""
    return commit[:_COMMIT_LENGTH] + ("+" if " " in commit else "")


def _stored_runs(results: Results, experiment: ExperimentResults) -> Iterator[dict[str, Any]]:
    """Yield every run of the experiment's solvers on its graphs, whichever code made it."""
    usual, seeds = UsualReadings(results.folder / "runs"), set(experiment.runs["seed"])
    for instance in experiment.runs["instance"].unique():
        facts = results.inputs["graphs"].get(instance, {})
        for path in sorted((results.folder / "runs" / instance).glob("*@*.json")):
            record, runs = read_runs(path, facts.get("sha256", ""))
            task = task_from(record["task"] | {"seeds": []})
            if record["graph_sha256"] != facts.get("sha256"):
                continue
            if task.name not in experiment.contents.solvers:
                continue
            about = {"instance": instance, "n": facts["n"], "time_limit": task.time_limit}
            about |= {"algorithm": task.name, "variant_of": task.solver.variant_of}
            files = [record["reads"].get(path) for path in task.solver.reads]
            about["code"] = f"{task.solver.digest} {task.solver.options} {files}"
            for run in filter(lambda run: run["seed"] in seeds, runs):
                made = run["made_with"]
                commit = _commit_label(made, task.solver.variant_of is not None)
                row = timed_row(
                    usual.added_to(run),
                    facts["connectivity"],
                    always_right=task.solver.always_right,
                )
                yield about | row | {"cpu": made["cpu"], "commit": commit}


def _add_untried(version: _Version, edges: dict[str, int], seeds: set[int]) -> None:
    """Add the runs that a version skipped, and those on larger graphs than it had failed on.

    Otherwise a version would gain by being given up, and take those graphs away from the others.
    """
    tried = {instance for instance, _ in version}
    failed = {instance for (instance, _), run in version.items() if is_fatal(run)}
    too_much = [edges[graph] for (graph, _), run in version.items() if run["status"] in TOO_MUCH]
    untried = dict.fromkeys(failed, outcomes.SKIPPED)
    if too_much:
        larger = (graph for graph, m in edges.items() if m > min(too_much) and graph not in tried)
        untried |= dict.fromkeys(larger, outcomes.GIVEN_UP)
    first = next(iter(version.values()))
    for instance, status in untried.items():
        for seed in seeds:
            run = {key: first[key] for key in _OF_VERSION} | {"instance": instance, "seed": seed}
            version.setdefault((instance, seed), outcomes.judged(run | {"status": status}, None))


def _versions_of(runs: pd.DataFrame) -> Iterator[dict[str, Any]]:
    """Sum up each version of one solver, on the graphs that all of its versions ran on."""
    graphs = runs.groupby("code")["instance"].agg(set)
    # A version that was stopped early should not take the others' graphs away.
    graphs = graphs[graphs.map(len) > graphs.map(len).max() / 2]
    shared = set.intersection(*graphs)
    runs = runs[runs["instance"].isin(shared) & runs["code"].isin(graphs.index)]
    for _, own in runs.groupby("code", sort=False):
        times = time_or_bound(summarise(own, ["instance"], as_paper=True)).astype(float)
        whole = summarise(own, []).iloc[0]
        yield {
            **{key: own[key].iloc[0] for key in ("algorithm", "commit", "made_at")},
            "seconds": np.exp(np.log(times).mean(skipna=False)),
            "graphs": len(shared),
            **whole[[SUCCESS, "runs", "right", "wrong", "unfair", "problem", "marks"]],
            "cpu": " and ".join(filter(None, own["cpu"].unique())),
        }


def _history(results: Results, experiment: ExperimentResults) -> Iterator[dict[str, Any]]:
    versions: dict[object, _Version] = {}
    for run in sorted(_stored_runs(results, experiment), key=lambda run: run["made_at"]):
        versions.setdefault((run["algorithm"], run["code"]), {})[run["instance"], run["seed"]] = run
    edges = dict(zip(experiment.runs["instance"], experiment.runs["m"], strict=True))
    for version in versions.values():
        _add_untried(version, edges, set(experiment.runs["seed"]))
    rows = [run for version in versions.values() for run in version.values()]
    runs = ready_to_sum_up(run_table(rows, [{} for _ in rows]))
    for _, own in runs.groupby("algorithm", sort=False):
        yield from _versions_of(own)


def history(studies: list[Results], name: str) -> pd.DataFrame:
    """Give a row for each version of each solver of an experiment, the oldest first."""
    rows = []
    for study in studies:
        for experiment in filter(lambda experiment: experiment.name == name, study.experiments):
            for row in _history(study, experiment):
                solver = row["algorithm"].in_study(study.name if len(studies) > 1 else "")
                rows.append(row | {"algorithm": solver})
    return pd.DataFrame(rows) if rows else pd.DataFrame(columns=["algorithm"])
