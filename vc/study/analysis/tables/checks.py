"""The tables that say how far to trust the others: the yardstick, the failures and the code."""

import pandas as pd

from vc.study import outcomes
from vc.study.analysis.results import Results
from vc.study.analysis.steadiness import yardstick_check
from vc.study.analysis.tables.table import Table, plain_grid, stacked


def _code(runs: pd.DataFrame, counters: pd.DataFrame) -> pd.DataFrame:
    keys, identity = ["algorithm", "code", "commit", "reused"], ["instance", "algorithm", "seed"]
    rows = [
        (*key, kind, len(group.drop_duplicates(identity)), ", ".join(group["experiment"].unique()))
        for kind, table in (("timed", runs), ("counted", counters))
        for key, group in table.groupby(keys, sort=False)
    ]
    return pd.DataFrame(rows, columns=[*keys, "kind", "runs", "experiments"])


def _problems(runs: pd.DataFrame, counters: pd.DataFrame) -> pd.DataFrame:
    troubled = runs.assign(message=runs["message"].fillna(runs["unfair_time"]))
    troubled = troubled[(troubled["status"] != "ok") | troubled["message"].notna()]
    uncounted = counters[counters["status"] != "ok"].assign(message="while counting")
    columns = ["experiment", "instance", "algorithm", "seed", "status", "message"]
    rows = stacked([troubled, uncounted], columns)
    return rows[rows["status"] != outcomes.MISSING]


def tables_of_checks(results: Results) -> list[Table]:
    def table(name: str, caption: str, rows: pd.DataFrame, keys: int) -> Table:
        return Table(name, caption, rows, plain_grid(rows, results.labels, keys))

    return [
        table(
            "yardstick",
            "The check of the yardstick. Slowness is its reading beside a run over its usual one. "
            "Sensitivity is the exponent of the slowness in the replays' times: above 1 it "
            "corrects too little, and below 1 too much. It is blank where replays cannot tell, as "
            "on a steady machine. The intervals allow for both.",
            yardstick_check(results.distinct_runs),
            keys=2,
        ),
        table(
            "problems",
            "Runs that did not finish, gave no valid cut or no fair time, or did not replay.",
            _problems(results.runs, results.counters),
            keys=4,
        ),
        table(
            "code",
            "Which code made which runs. “code” is a digest of the solver and of what times it; "
            "“reused” runs come from other code than the present.",
            _code(results.runs, results.counters),
            keys=1,
        ),
    ]
