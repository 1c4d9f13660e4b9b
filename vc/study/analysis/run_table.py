"""Reading runs.csv and counters.csv."""

import lzma
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pandas as pd

from vc.algorithms import ALGORITHMS
from vc.study.analysis import steadiness
from vc.study.columns import (
    COUNTER_COLUMNS,
    OUR_PARAMETERS,
    RUN_COLUMNS,
    STEADY_COLUMNS,
    TEXT_COLUMNS,
    option_column,
)
from vc.study.names import SolverName, number_or_text
from vc.study.records import RUNS_FORMAT
from vc.study.store import upgrades
from vc.study.store.unfinished import SO_FAR, unfinished_file
from vc.support.errors import InputError
from vc.support.files import PathLike

TO_REPEAT = ". To repeat it: "  # in a failed run's message, before the command
_REAL = ["seconds", "cpu_seconds", "flow_seconds", "local_seconds", "spread", *STEADY_COLUMNS]


def table_file(path: PathLike) -> Path:
    """Give the file of runs.csv or counters.csv. A published study has it packed with xz."""
    packed = Path(f"{path}.xz")
    return packed if packed.is_file() and not Path(path).is_file() else Path(path)


def results_folder(given: PathLike) -> Path:
    """Check that a folder, or the one that a runs.csv is in, holds a study's results."""
    folder = Path(given).parent if Path(given).name == "runs.csv" else Path(given)
    if not table_file(folder / "runs.csv").is_file():
        inside = sorted([*folder.glob("*/runs.csv*"), *folder.glob("results/*/runs.csv")])
        inside += sorted(map(unfinished_file, folder.glob("*/")))
        inside = [path for path in inside if path.exists() and path.parent.name != SO_FAR]
        hint = f"did you mean {inside[0].parent}?" if inside else "name a folder results/NAME"
        problem = "has no runs.csv" if folder.is_dir() else "is not a folder"
        if unfinished_file(folder).exists():
            hint = f"it is not finished, and “vc report {folder}” puts its runs into {SO_FAR}/"
        raise InputError(f"{folder} {problem}; {hint}")
    return folder


def _read(path: PathLike, columns: list[str], texts: Iterable[str]) -> pd.DataFrame:
    types: dict[str, Any] = dict.fromkeys([*TEXT_COLUMNS, *texts], str) | dict.fromkeys(
        _REAL, float
    )
    types |= dict.fromkeys(("optimal", "disturbed", "reused", "cut_checked"), "boolean")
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


def load_table(
    path: PathLike, columns: list[str] = RUN_COLUMNS, texts: Iterable[str] = ()
) -> pd.DataFrame:
    """Read runs.csv or counters.csv. Names such as NA and 007 stay text, as do all of `texts`."""
    table = upgrades.table(_read(path, columns, texts), columns, Path(path).parent)
    if "cpu" in columns:
        table["cpu"] = table["cpu"].fillna("")
        table = steadiness.with_stand_ins(table.astype(dict.fromkeys(["replays", *_REAL], float)))
        table[steadiness.CORRECTION] = steadiness.corrections(table)
    is_ours = table["algorithm"].isin(ALGORITHMS)
    table["variant_of"] = table["variant_of"].astype(object).mask(is_ours, table["algorithm"])
    for column in table.columns.intersection(["graph", *texts]):  # as `csv_text` has guarded them
        table[column] = table[column].str.replace(r"^'(?=[=+\-@])", "", regex=True)
    return table


def load_with_parameters_as_text(path: PathLike) -> pd.DataFrame:
    header = pd.read_csv(table_file(path), nrows=0).columns
    further = [column for column in header if column not in RUN_COLUMNS]
    runs = load_table(path, texts=[*further, *OUR_PARAMETERS])
    return runs.drop(columns=steadiness.CORRECTION)


def load_counters(path: PathLike) -> pd.DataFrame:
    return load_table(path, COUNTER_COLUMNS)


def option_values(runs: pd.DataFrame, option: str) -> pd.Series:
    """Give each run's value of a swept option, or None if its solver has no such option."""
    texts = {name: SolverName.of(name).options.get(option) for name in runs["algorithm"].unique()}
    values = [
        None if texts[n] is None else number_or_text(str(texts[n])) for n in runs["algorithm"]
    ]
    return pd.Series(values, runs.index, dtype=object)


def with_option_columns(runs: pd.DataFrame) -> pd.DataFrame:
    names = map(SolverName.of, runs["algorithm"].unique())
    options = dict.fromkeys(option for name in names for option in name.options)
    return runs.assign(**{option_column(o, runs.columns): option_values(runs, o) for o in options})
