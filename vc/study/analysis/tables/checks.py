"""The tables that say how far to trust the others: the yardstick, the failures and the code."""

import pandas as pd

from vc.study.analysis import summaries
from vc.study.analysis.results import Results
from vc.study.analysis.steadiness import yardstick_check
from vc.study.analysis.tables.table import Table, stacked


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


def tables_of_checks(results: Results) -> list[Table]:
    runs, counters = results.runs, results.counters
    troubled = runs.assign(message=runs["message"].fillna(runs["unfair_time"]))
    troubled = troubled[(troubled["status"] != "ok") | troubled["message"].notna()]
    uncounted = counters[counters["status"] != "ok"].assign(message="while counting")
    trouble = ["experiment", "instance", "algorithm", "seed", "status", "message"]
    return [
        Table(
            "yardstick",
            "The check of the yardstick. Slowness is its reading beside a run over its usual one. "
            "Sensitivity is the exponent of the slowness in the replays' times: above 1 it "
            "corrects too little, and below 1 too much. It is blank where replays cannot tell, as "
            "on a steady machine. The intervals allow for both.",
            yardstick_check(summaries.distinct_runs(runs)),
            keys=2,
        ),
        Table(
            "problems",
            "Runs that did not finish, gave no valid cut or no fair time, or did not replay.",
            stacked([troubled, uncounted], trouble),
            keys=4,
        ),
        _code_table(runs, counters),
    ]
