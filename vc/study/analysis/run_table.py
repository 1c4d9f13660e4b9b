"""Reading any version of runs.csv and counters.csv."""

from pathlib import Path
from typing import Any

import pandas as pd

from vc.algorithms import ALGORITHMS
from vc.study.analysis import steadiness
from vc.study.columns import COUNTER_COLUMNS, RUN_COLUMNS, STEADY_COLUMNS, TEXT_COLUMNS
from vc.study.records import RUNS_FORMAT
from vc.support.errors import InputError
from vc.support.files import PathLike

_REAL = ["seconds", "cpu_seconds", "flow_seconds", "local_seconds", "spread", *STEADY_COLUMNS]


def _read(path: PathLike, columns: list[str]) -> pd.DataFrame:
    types: dict[str, Any] = dict.fromkeys(TEXT_COLUMNS, str) | dict.fromkeys(_REAL, float)
    types |= dict.fromkeys(("optimal", "disturbed", "reused"), "boolean")
    try:
        table = pd.read_csv(
            Path(path), dtype=types, keep_default_na=False, low_memory=False, na_values=[""]
        )
    except (ValueError, TypeError) as error:
        raise InputError(f"{path} is not as a study wrote it: {error}".strip()) from None
    if "format" in table and not table["format"].dropna().isin(range(1, RUNS_FORMAT + 1)).all():
        version = table["format"].dropna().iloc[0]
        raise InputError(f"{path} is stored in format {version}, which needs a newer vc")
    for name in columns[: columns.index("format") + 1]:
        if name not in table:
            raise InputError(f"{path} is not as a study wrote it: it has no column {name!r}")
    return table


def load_table(path: PathLike, columns: list[str] = RUN_COLUMNS) -> pd.DataFrame:
    """Names such as NA and 007 stay text. The columns that an earlier version lacks are empty."""
    table = _read(path, columns)
    table = table.assign(**{name: None for name in columns if name not in table})
    if "cpu" in columns:
        table["cpu"] = table["cpu"].fillna("")
        table = steadiness.with_stand_ins(table.astype(dict.fromkeys(["replays", *_REAL], float)))
    is_ours = table["algorithm"].isin(ALGORITHMS)
    table["variant_of"] = table["variant_of"].astype(object).mask(is_ours, table["algorithm"])
    table["graph"] = table["graph"].str.replace(r"^'(?=[=+\-@])", "", regex=True)
    return table


def load_counters(path: PathLike) -> pd.DataFrame:
    return load_table(path, COUNTER_COLUMNS)
