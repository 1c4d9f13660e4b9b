"""A study's tables."""

from typing import NamedTuple

import pandas as pd

from vc.study.analysis import summaries
from vc.study.analysis.export import number
from vc.study.analysis.steadiness import yardstick_check
from vc.study.config.study import Experiment, Study


class Table(NamedTuple):
    name: str
    caption: str
    rows: pd.DataFrame


def _joined(parts: list[pd.DataFrame], columns: list[str]) -> pd.DataFrame:
    parts = [part for part in parts if not part.empty]
    return pd.concat(parts, ignore_index=True)[columns] if parts else pd.DataFrame(columns=columns)


def _speedup_tables(study: Study, runs: pd.DataFrame) -> list[Table]:
    means, singles = [], []
    groups = list(runs.groupby("experiment", sort=False))
    if len(groups) > 1:
        groups.insert(0, ("(all)", summaries.distinct_runs(runs)))
    for comparison in study.comparisons:
        for experiment, group in groups:
            ratios = summaries.speedups(group, comparison)
            if ratios.empty:
                continue
            rivals = [name for name in comparison.against if (group["algorithm"] == name).any()]
            against = ("fastest of " if len(rivals) > 1 else "") + ", ".join(rivals)
            names = {
                "experiment": experiment,
                "algorithm": comparison.algorithm,
                "against": against,
            }
            means.append(pd.DataFrame([names | summaries.mean_speedup(ratios)]))
            singles += [ratios.assign(**names)] if experiment != "(all)" else []
    keys = ["algorithm", "against", "experiment"]
    statistics = ["geometric mean", "95% low", "95% high", "worst", "graphs", "graphs left out"]
    return [
        Table(
            "speedups",
            "Speed-ups: geometric means over graphs of the ratio of median times. A graph on which "
            "either side did not finish, or that was timed on different CPUs, is left out and "
            "counted. A command that does not report its own seconds is timed with its start-up.",
            _joined(means, [*keys, *statistics, "no interval"]),
        ),
        Table(
            "speedups_by_graph",
            "The speed-up on each graph, with both median times in steady seconds.",
            _joined(singles, [*keys, "instance", "ours", "theirs", "speedup", "note"]),
        ),
    ]


def _per_vertex(runs: pd.DataFrame, experiment: str) -> pd.DataFrame:
    keys = ["graph", "n", "kappa"]
    table = summaries.times(runs[runs["experiment"] == experiment], keys)
    rows: dict[tuple[object, ...], dict[str, object]] = {}
    for cell in table.to_dict("records"):
        row = rows.setdefault(tuple(cell[key] for key in keys), {key: cell[key] for key in keys})
        row[cell["algorithm"]] = cell["problem"] or number(1000 * cell["mean"] / cell["n"])
    return pd.DataFrame(list(rows.values()), columns=[*keys, *table["algorithm"].unique()])


def _per_vertex_table(experiment: Experiment, runs: pd.DataFrame) -> Table:
    rows = _per_vertex(runs, experiment.name)
    caption = f"{experiment.title}: mean milliseconds per vertex."
    if isinstance(experiment.table, str):
        other = _per_vertex(runs, experiment.table).drop(columns="graph").set_index(["n", "kappa"])
        other = other.add_suffix(f" ({experiment.table})").reset_index()
        keys = {"n": int, "kappa": int}
        rows = rows.astype(keys).merge(other.astype(keys), "left", list(keys))
        caption += f" Beside them, the graphs of '{experiment.table}' with the same n and κ."
    return Table(f"{experiment.name}.per_vertex", caption, rows)


def _code_table(runs: pd.DataFrame, counters: pd.DataFrame) -> Table:
    keys, identity = ["algorithm", "code", "commit", "reused"], ["instance", "algorithm", "seed"]
    rows = [
        (*key, kind, len(group.drop_duplicates(identity)), ", ".join(group["experiment"].unique()))
        for kind, table in (("timed", runs), ("counted", counters))
        for key, group in table.groupby(keys, sort=False)
    ]
    return Table(
        "code",
        "Which code made which runs. “code” is a digest of the solver and of what times it; "
        "“reused” runs come from other code than the present.",
        pd.DataFrame(rows, columns=[*keys, "kind", "runs", "experiments"]),
    )


def build_tables(study: Study, runs: pd.DataFrame, counters: pd.DataFrame) -> list[Table]:
    costs = summaries.search_costs(summaries.distinct_counts(counters))
    troubled = runs[(runs["status"] != "ok") | runs["message"].notna()]
    uncounted = counters[counters["status"] != "ok"].assign(message="while counting")
    trouble = ["experiment", "instance", "algorithm", "seed", "status", "message"]
    return [
        *(_per_vertex_table(e, runs) for e in study.experiments if e.table),
        Table(
            "success",
            "How often the cut was a minimum one, with Wilson intervals.",
            summaries.success_rates(runs, ["family"]),
        ),
        *_speedup_tables(study, runs),
        Table(
            "time",
            "Steady seconds per run, and the number of CPU models behind them. A group with an "
            "unfinished run has no times.",
            summaries.times(runs, ["experiment", "graph", "kappa"]),
        ),
        Table(
            "edges_per_call",
            "What one local search touches, divided by scaled_nu × k.",
            costs.loc[:, :"distinct_vertices"],
        ),
        Table(
            "time_share",
            "Percent of the time in each part of the local algorithms.",
            summaries.time_shares(runs, ["experiment", "graph"]),
        ),
        Table(
            "yardstick",
            "The check of the yardstick. Slowness is its reading beside a run over its usual one. "
            "Sensitivity is the exponent of the slowness in the replays' times: above 1 it "
            "corrects too little, and below 1 too much. It is blank where replays cannot tell, as "
            "on a steady machine. The intervals allow for both.",
            yardstick_check(summaries.distinct_runs(runs)),
        ),
        Table(
            "problems",
            "Runs that did not finish, gave no valid cut, or did not replay.",
            _joined([troubled, uncounted], trouble),
        ),
        _code_table(runs, counters),
    ]
