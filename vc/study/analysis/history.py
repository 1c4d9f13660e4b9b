"""The stored versions of an experiment's solvers, from its records. Nothing is timed for this."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from vc.study.analysis import steadiness, summaries
from vc.study.analysis.collect import judged
from vc.study.analysis.results import Outcome, Results
from vc.study.names import SolverName
from vc.study.store.run_records import read_runs
from vc.study.store.stored_runs import GIVEN_UP, TOO_MUCH
from vc.study.store.timings import best_of
from vc.study.store.usual_readings import UsualReadings

_COMMIT_LENGTH = 7


def _commit_label(made_with: dict[str, Any], is_ours: bool) -> str:
    """Name the commit at which a solver ran. A plus stands for uncommitted changes."""
    commit = made_with.get("commit" if is_ours else "study_commit")
    if not commit or commit.startswith("unknown"):
        return ""
    return commit[:_COMMIT_LENGTH] + ("+" if " " in commit else "")


def _stored_runs(results: Results, outcome: Outcome) -> Iterator[dict[str, Any]]:
    """Yield every run of the experiment's solvers on its graphs, whichever code made it."""
    usual = UsualReadings(results.folder / "runs")
    for instance, graph in outcome.runs.groupby("instance", sort=False):
        facts, seeds = results.inputs["graphs"][instance], set(graph["seed"])
        for path in sorted((results.folder / "runs" / instance).glob("*@*.json")):
            record, runs = read_runs(path)
            name = record["task"]["solver"]["name"]
            is_this_graph = record["graph_sha256"] in (facts["sha256"], None)
            if not is_this_graph or name not in outcome.contents.solvers:
                continue
            variant_of = outcome.contents.solvers[name]
            about = {"instance": instance, "algorithm": name, "variant_of": variant_of}
            for run in filter(lambda run: run["seed"] in seeds, runs):
                yield (
                    about
                    | judged(best_of(usual.added_to(run)), facts["connectivity"])
                    | {
                        "n": facts["n"],
                        "m": facts["m"],
                        "cpu": run["made_with"]["cpu"],
                        "commit": _commit_label(run["made_with"], variant_of is not None),
                        "time_limit": record["task"]["time_limit"],
                        "version": f"{run['digest']} {record['task']['solver']['options']}",
                    }
                )


def _with_given_up(runs: pd.DataFrame, graphs: pd.DataFrame) -> pd.DataFrame:
    """Add a run for each graph that a version did not try after it had failed on a smaller one.

    Otherwise a version would gain by being given up, and take those graphs away from the others.
    """
    added = []
    for _, own in runs.groupby("version", sort=False):
        failed = own[own["status"].isin(TOO_MUCH)].sort_values("m")
        if len(failed):
            untried = graphs[~graphs["instance"].isin(own["instance"])]
            for instance in untried.loc[untried["m"] > failed["m"].iloc[0], "instance"]:
                added.append(failed[:1].assign(instance=instance, status=GIVEN_UP))
    return pd.concat([runs, *added], ignore_index=True)


def _versions_of(runs: pd.DataFrame, seeds: int) -> pd.DataFrame:
    """Sum up each version of one solver, on the graphs that all of its versions ran on."""
    graphs = runs.groupby("version")["instance"].agg(set)
    # A version that was stopped early should not take the others' graphs away.
    graphs = graphs[graphs.map(len) > graphs.map(len).max() / 2]
    shared, rows = set.intersection(*graphs), []
    runs = runs[runs["instance"].isin(shared) & runs["version"].isin(graphs.index)]
    for _, own in runs.groupby("version", sort=False):
        first = own.iloc[0]
        own = own.drop_duplicates(["instance", "seed"], keep="last")
        times = summaries.times(own, ["instance"]).astype({"mean": float})
        seconds = times["mean"].mask(times["problem"] != "", times["time_limit"]).astype(float)
        failed = own.loc[~own["status"].isin(["ok", "invalid"]), "instance"]
        # After a failure the graph's other seeds were skipped, and they found no cut either.
        count = (~own["instance"].isin(failed)).sum() + seeds * failed.nunique()
        gives_cuts = times["right"].any() or times["missed"].any() or len(failed)
        row = {key: first[key] for key in ("algorithm", "commit", "made_at")}
        rows.append(
            row
            | {
                "seconds": np.exp(np.log(seconds).mean(skipna=False)),
                "percent": 100 * times["right"].sum() / count if gives_cuts else np.nan,
                "runs": count,
                "graphs": len(shared),
                **{column: times[column].sum() for column in ("right", "missed", "unfair")},
                "problem": next(iter(times.loc[times["problem"] != "", "problem"]), ""),
                "cpu": " and ".join(own["cpu"].unique()),
            }
        )
    return pd.DataFrame(rows)


def history(results: Results, outcome: Outcome) -> pd.DataFrame:
    """Give a row for each version of each solver, from the oldest to the newest."""
    stored = sorted(_stored_runs(results, outcome), key=lambda run: run["made_at"])
    if not stored:
        return pd.DataFrame(columns=["algorithm"])
    needed = ["seconds", "spread", "replays", "optimal", "disturbed", "unfair_time"]
    runs = pd.DataFrame([dict.fromkeys(needed) | run for run in stored])
    runs = runs.astype(dict.fromkeys(needed[:3], float)).assign(**steadiness.steady_columns(stored))
    by_solver = steadiness.with_stand_ins(runs).groupby("algorithm", sort=False)
    seeds = outcome.runs["seed"].nunique()
    graphs = outcome.runs.drop_duplicates("instance")
    versions = [_versions_of(_with_given_up(own, graphs), seeds) for _, own in by_solver]
    return pd.concat(versions, ignore_index=True)


def histories(studies: list[Results], experiment: str) -> pd.DataFrame:
    """As `history`, for an experiment of one study or of several side by side."""
    tables = []
    for study in studies:
        for outcome in filter(lambda outcome: outcome.name == experiment, study.outcomes):
            table = history(study, outcome)
            if len(studies) > 1:
                names = map(SolverName.of, table["algorithm"])
                table["algorithm"] = [str(name._replace(study=study.name)) for name in names]
            tables.append(table)
    return pd.concat(tables, ignore_index=True)
