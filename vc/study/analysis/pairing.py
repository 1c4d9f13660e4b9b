"""The runs that two result folders have in common: the same graph, solver and seed."""

from pathlib import Path
from typing import NamedTuple

import pandas as pd

from vc.study.analysis.run_table import load_table, results_folder
from vc.study.records import read_record
from vc.support.errors import InputError
from vc.support.files import PathLike

_MOST_NAMED = 4


class Pairs(NamedTuple):
    runs: pd.DataFrame  # a row of the new study, with the old one's columns ending in _old
    notes: list[str]


def _load(folder: Path) -> pd.DataFrame:
    folder = results_folder(folder)
    runs = load_table(folder / "runs.csv")
    runs["checksum"] = None
    if (folder / "inputs.json").is_file():
        inputs = read_record(folder / "inputs.json")
        checksums = {key: f"{g['sha256']} {g['directed']}" for key, g in inputs["graphs"].items()}
        runs["checksum"] = runs["instance"].map(checksums)
        if (runs["format"] == 1).all():  # which names the CPU only there
            runs["cpu"] = ", ".join(sorted({made["cpu"] for made in inputs["made_with"]}))
    return runs


def _some(names: pd.Series) -> str:
    distinct = list(map(str, names.unique()))
    return ", ".join(distinct[:_MOST_NAMED]) + (", ..." if len(distinct) > _MOST_NAMED else "")


def _none_shared(noun: str, old: pd.Series, new: pd.Series) -> str:
    return f"they share no {noun} (old: {_some(old)}; new: {_some(new)})"


def _why_nothing_is_shared(old: pd.DataFrame, new: pd.DataFrame) -> str:
    if old.empty or new.empty:
        return f"the {'old' if old.empty else 'new'} one has no runs"
    if set(old["identity"]) & set(new["identity"]):
        for column, noun in (("algorithm", "solver"), ("seed", "seed")):
            if not set(old[column]) & set(new[column]):
                return _none_shared(noun, old[column], new[column])
        return "no solver ran with the same seed on the same graph in both"
    if set(old["instance"]) & set(new["instance"]):
        return "their graphs have the same names, but other edges"
    return _none_shared("graph", old["graph"], new["graph"])


def pair_runs(old_folder: PathLike, new_folder: PathLike) -> Pairs:
    old, new = _load(Path(old_folder)), _load(Path(new_folder))
    by_checksum = old["checksum"].notna().all() and new["checksum"].notna().all()
    for runs in (old, new):
        by_name = runs["instance"] + " " + runs["m"].astype(str)
        runs["identity"] = runs["checksum"] if by_checksum else by_name
    keys = ["identity", "algorithm", "seed"]
    pairs = new[:0]
    if len(old) and len(new):
        # Two experiments may have timed the same run apart. Then each is paired with its namesake.
        pairs = new.reset_index().merge(old, on=keys, suffixes=("", "_old"))
        pairs["is_renamed"] = pairs["experiment"] != pairs["experiment_old"]
        pairs = pairs.sort_values(["index", "is_renamed"], kind="stable").drop_duplicates("index")
    if pairs.empty:
        reason = _why_nothing_is_shared(old, new)
        raise InputError(f"{old_folder} and {new_folder} have no runs in common: {reason}")

    shared = len(pairs.drop_duplicates(keys))
    only_old, only_new = (len(runs.drop_duplicates(keys)) - shared for runs in (old, new))
    notes = []
    if only_old or only_new:
        notes.append(
            f"left out, as the other lacks them: {only_old:,} old and {only_new:,} new runs"
        )
    return Pairs(pairs, notes)
