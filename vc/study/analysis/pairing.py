"""The runs that two result folders have in common: the same graph, solver and seed."""

from pathlib import Path
from typing import NamedTuple

import pandas as pd

from vc.study import outcomes
from vc.study.analysis.run_table import load_table, results_folder
from vc.study.json_files import read_json
from vc.study.store.stored_plan import stored_plan
from vc.support.errors import InputError
from vc.support.files import PathLike

_MOST_NAMED = 4
_KEYS = ["identity", "algorithm", "seed"]


class Pairs(NamedTuple):
    runs: pd.DataFrame  # a row of the new study, with the old one's columns ending in _old
    gone: pd.DataFrame  # the old runs of solvers that the new study no longer has
    notes: list[str]


def _load(folder: Path) -> pd.DataFrame:
    folder = results_folder(folder)
    runs = load_table(folder / "runs.csv")
    runs = runs[runs["outcome"] != outcomes.MISSING].copy()
    runs["checksum"] = None
    if (folder / "inputs.json").is_file():
        inputs = read_json(folder / "inputs.json")
        checksums = {
            graph_id: f"{g['sha256']} {g['directed']}" for graph_id, g in inputs["graphs"].items()
        }
        runs["checksum"] = runs["instance"].map(checksums)
    return runs


def some(names: pd.Series) -> str:
    """List the first few distinct names."""
    distinct = list(map(str, names.unique()))
    return ", ".join(distinct[:_MOST_NAMED]) + (", ..." if len(distinct) > _MOST_NAMED else "")


def _none_shared(noun: str, old: pd.Series, new: pd.Series) -> str:
    return f"they share no {noun} (old: {some(old)}; new: {some(new)})"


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


def _unpaired(runs: pd.DataFrame, others: pd.DataFrame) -> pd.DataFrame:
    """Find the runs that have no partner, and tell which are on a graph that has other edges."""
    runs = runs.drop_duplicates(_KEYS)
    alone = runs[~runs.set_index(_KEYS).index.isin(others.set_index(_KEYS).index)]
    has_namesake = alone["instance"].isin(others["instance"])
    return alone.assign(differs=has_namesake & ~alone["identity"].isin(others["identity"]))


def _on_unpaired(old: pd.DataFrame, new: pd.DataFrame) -> list[str]:
    only_old, only_new, notes = _unpaired(old, new), _unpaired(new, old), []
    for differs, reason in (
        (True, "their graphs have the same names but other edges"),
        (False, "the other lacks them"),
    ):
        of_old, of_new = (runs[runs["differs"] == differs] for runs in (only_old, only_new))
        both = pd.concat([of_old, of_new])
        if len(both):
            notes.append(
                f"left out, as {reason}: {len(of_old):,} old and {len(of_new):,} new runs of "
                f"{some(both['algorithm'])}, on {some(both['instance'])}"
            )
    return notes


def _gone(old: pd.DataFrame, new: pd.DataFrame, left_out: set[str]) -> pd.DataFrame:
    """Find the runs of solvers that the new study lacks, or that their experiment now lacks."""
    old = old[~old["experiment"].isin(left_out)]
    places = pd.MultiIndex.from_frame(old[["experiment", "algorithm"]])
    has_left = ~places.isin(pd.MultiIndex.from_frame(new[["experiment", "algorithm"]]))
    has_left &= old["experiment"].isin(new["experiment"])
    return old[has_left | ~old["algorithm"].isin(new["algorithm"])]


def _left_out(folder: Path, old: pd.DataFrame, new: pd.DataFrame) -> set[str]:
    """Name the experiments that `only` has left out. Without a plan, any absent one may be."""
    absent = set(old["experiment"]) - set(new["experiment"])
    if plan := stored_plan(results_folder(folder)):
        return absent & {entry["name"] for entry in plan["study"]["config"]["experiments"]}
    return absent


def pair_runs(old_folder: PathLike, new_folder: PathLike) -> Pairs:
    old, new = _load(Path(old_folder)), _load(Path(new_folder))
    by_checksum = old["checksum"].notna().all() and new["checksum"].notna().all()
    for runs in (old, new):
        by_name = runs["instance"] + " " + runs["m"].astype(str)
        runs["identity"] = runs["checksum"] if by_checksum else by_name
    pairs = new[:0]
    if len(old) and len(new):
        # Two experiments may have timed the same run apart. Then each is paired with its namesake.
        pairs = new.reset_index().merge(old, on=_KEYS, suffixes=("", "_old"))
        pairs["is_renamed"] = pairs["experiment"] != pairs["experiment_old"]
        pairs = pairs.sort_values(["index", "is_renamed"], kind="stable").drop_duplicates("index")
    if pairs.empty:
        reason = _why_nothing_is_shared(old, new)
        raise InputError(f"{old_folder} and {new_folder} have no runs in common: {reason}")
    gone = _gone(old, new, _left_out(Path(new_folder), old, new))
    return Pairs(pairs, gone, _on_unpaired(old, new))
