"""Reading runs.csv and counters.csv."""

import lzma
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pandas as pd

from vc.study.analysis.steadiness import FLOOR, timing_floor
from vc.study.columns import (
    COUNTER_COLUMNS,
    OUR_PARAMETERS,
    RUN_COLUMNS,
    STEADY_COLUMNS,
    TEXT_COLUMNS,
)
from vc.study.json_files import RUNS_FORMAT
from vc.study.names import number_or_text
from vc.study.store import upgrades
from vc.study.store.stored_plan import PLAN, SO_FAR, is_partial
from vc.support.errors import InputError
from vc.support.files import PathLike

TO_REPEAT = ". To repeat it: "  # in a failed run's message, before the command
_REAL = ["seconds", "cpu_seconds", "flow_seconds", "local_seconds", "spread", *STEADY_COLUMNS]
_REAL += ["replays", "untimed_share"]


def table_file(path: PathLike) -> Path:
    """Give the file of runs.csv or counters.csv. A published study has it packed with xz."""
    packed = Path(f"{path}.xz")
    return packed if packed.is_file() and not Path(path).is_file() else Path(path)


def results_folder(given: PathLike) -> Path:
    """Check that a folder, or the one that a runs.csv is in, holds the results of its last call."""
    folder = Path(given).parent if Path(given).name == "runs.csv" else Path(given)
    if is_partial(folder):
        raise InputError(
            f"{folder} is not finished, as its last call of snakemake is still running or was "
            f"stopped; run it to its end, or have “vc report {folder}” put its runs into {SO_FAR}/"
        )
    if not table_file(folder / "runs.csv").is_file():
        patterns = ["*/runs.csv*", "results/*/runs.csv", f"*/{PLAN}"]
        inside = [path.parent for pattern in patterns for path in sorted(folder.glob(pattern))]
        hint = f"did you mean {inside[0]}?" if inside else "name a folder results/NAME"
        problem = "has no runs.csv" if folder.is_dir() else "is not a folder"
        raise InputError(f"{folder} {problem}; {hint}")
    return folder


def _read(path: PathLike, columns: list[str], texts: Iterable[str]) -> pd.DataFrame:
    types: dict[str, Any] = dict.fromkeys([*TEXT_COLUMNS, *texts], str)
    types |= dict.fromkeys(
        ("optimal", "disturbed", "reused", "cut_checked", "kappa_proved"), "boolean"
    )
    try:
        table = pd.read_csv(
            table_file(path), dtype=types, keep_default_na=False, low_memory=False, na_values=[""]
        )
    except (ValueError, TypeError, EOFError, lzma.LZMAError) as error:
        raise InputError(f"{path} is not as a study wrote it: {error}".strip()) from None
    if "format" in table and not table["format"].dropna().isin(range(1, RUNS_FORMAT + 1)).all():
        version = table["format"].dropna().iloc[0]
        raise InputError(f"{path} is stored in format {version}, which needs a newer vc")
    for name in columns[: columns.index("format") + 1]:
        if name not in table:
            raise InputError(f"{path} is not as a study wrote it: it has no column {name!r}")
    return table


def ready_to_sum_up(runs: pd.DataFrame) -> pd.DataFrame:
    """Give a table of runs the types and the further column that `summarise` needs."""
    runs = runs.astype(dict.fromkeys(_REAL, float) | {"optimal": "boolean"})
    runs["cpu"] = runs["cpu"].fillna("")
    return runs.assign(**{FLOOR: timing_floor(runs)})


def load_table(
    path: PathLike, columns: list[str] = RUN_COLUMNS, texts: Iterable[str] = ()
) -> pd.DataFrame:
    """Read runs.csv or counters.csv. Names such as NA and 007 stay text, as do all of `texts`."""
    table = _read(path, columns, texts)
    try:
        table = upgrades.table(table, columns, Path(path).parent)
        table = ready_to_sum_up(table) if "cpu" in columns else table
    except (KeyError, ValueError) as error:
        raise InputError(f"{path} is not as a study wrote it: {error}") from None
    for column in table.columns.intersection(["graph", *texts]):  # as `csv_text` has guarded them
        table[column] = table[column].str.replace(r"^'(?=[=+\-@])", "", regex=True)
    return table


def load_with_parameters_as_text(path: PathLike) -> pd.DataFrame:
    header = pd.read_csv(table_file(path), nrows=0).columns
    further = [column for column in header if column not in RUN_COLUMNS]
    return load_table(path, texts=[*further, *OUR_PARAMETERS]).drop(columns=FLOOR)


def load_counters(path: PathLike) -> pd.DataFrame:
    return load_table(path, COUNTER_COLUMNS)


def option_values(runs: pd.DataFrame, option: str) -> pd.Series:
    """Give each run's value of a swept option, or None if its solver has no such option."""
    texts = (dict(name.options).get(option) for name in runs["algorithm"])
    values = [None if text is None else number_or_text(text) for text in texts]
    return pd.Series(values, runs.index, dtype=object)
