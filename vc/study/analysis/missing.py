"""The runs that an unfinished study still lacks, and which of its results they bear on."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from vc.support.words import counted, joined

LACKS_RUNS = "lacks runs"  # a column that only the tables of an unfinished study have
COUNT = "missing runs"  # these names have spaces, so that no parameter can have them
_COLUMNS = ["experiment", "instance", "graph", "family", "algorithm", "is counted", COUNT]
_MOST_NAMED = 12


def missing_table(rows: Sequence[dict[str, Any]] = ()) -> pd.DataFrame:
    """Make a row for each solver and graph with missing runs. On unknown cores, COUNT is 0."""
    return pd.DataFrame(list(rows), columns=_COLUMNS).astype({"is counted": bool, COUNT: int})


def counted_only(missing: pd.DataFrame) -> pd.DataFrame:
    return missing[missing["is counted"]]


def timed_only(missing: pd.DataFrame) -> pd.DataFrame:
    return missing[~missing["is counted"]]


def lacks_runs(table: pd.DataFrame, missing: pd.DataFrame, by: Sequence[str]) -> pd.Series:
    """Tell which rows agree with a missing run in all of these columns."""
    lacking = set(missing[list(by)].astype(object).itertuples(index=False, name=None))
    rows = table[list(by)].astype(object).itertuples(index=False, name=None)
    return pd.Series([row in lacking for row in rows], table.index, dtype=bool)


def with_lacks(table: pd.DataFrame, missing: pd.DataFrame, *by: str) -> pd.DataFrame:
    """Add the column LACKS_RUNS, for each row's solver, if any run is missing."""
    if missing.empty:
        return table
    return table.assign(**{LACKS_RUNS: lacks_runs(table, missing, [*by, "algorithm"])})


def share_text(missing: pd.DataFrame, made: int) -> str:
    """Say how many runs are missing, of how many."""
    count = int(missing[COUNT].sum())
    if not count:
        return "the runs on the cores that are yet to be found are missing"
    text = f"{count:,} of {counted(count + made, 'run')} {'is' if count == 1 else 'are'} missing"
    has_unknown_cores = (missing[COUNT] == 0).any()
    return f"{text}, and those on the cores yet to be found" if has_unknown_cores else text


def unfinished_notice(missing: pd.DataFrame, runs: pd.DataFrame, counters: pd.DataFrame) -> str:
    """Say how much of a study is missing, in all and by experiment."""
    if missing.empty:
        return ""
    counts = counters.drop_duplicates(["experiment", "instance", "algorithm", "seed"])
    made = pd.concat([runs["experiment"], counts["experiment"]]).value_counts()
    parts: list[str] = []
    for name, own in missing.groupby("experiment", sort=False):
        lacking = own[COUNT].sum()
        share = f"{lacking:,} of {lacking + made.get(name, 0):,}" if lacking else "its cores"
        parts.append(f"{name} {'' if parts else 'lacks '}{share}")
    if len(parts) > _MOST_NAMED + 1:
        parts[_MOST_NAMED:] = [f"{len(parts) - _MOST_NAMED} more experiments lack some"]
    return (
        f"This study is not finished: {share_text(missing, int(made.sum()))}. By experiment, "
        f"{joined(parts)}. What lacks runs is marked, and no claim is judged before all the runs "
        "that bear on it are there."
    )
