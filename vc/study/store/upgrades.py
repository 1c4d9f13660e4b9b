"""All that vc knows of what earlier releases stored.

Each function gives a file's content as the present release would have it. No file is changed.
docs/results.md lists the versions.
"""

import csv
import html
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from vc.study.columns import GIVEN, OUR_PARAMETERS, RUN_COLUMNS
from vc.study.measuring.replays import Run
from vc.study.names import number_or_text
from vc.study.records import read_record
from vc.study.store.timings import is_disturbed

if TYPE_CHECKING:
    import pandas as pd

_TIMES_OF_VERSION_1 = ("seconds", "cpu_seconds", "flow_seconds", "local_seconds")
_LATER_SETTINGS: dict[str, Any] = {"options": {}, "prepare": "", "threads": 1, "decides": False}
_LATER_SETTINGS |= {"exit_statuses": [0], "time_unit": "s"}
_WITH_MOVING_TIMES = (3, 4)  # the versions that took the usual reading anew for each table


# The records of runs


def _runs_of_version_1(runs: list[Run]) -> list[Run]:
    """Version 1 has one timing, in the run itself, and lists the seeds that were skipped."""
    for run in runs:
        timing = {key: run.pop(key) for key in _TIMES_OF_VERSION_1 if key in run}
        if timing:
            run["timings"] = [timing | {"elapsed": timing["seconds"]}]
        run["is_of_version_1"] = True
    return [run for run in runs if run["status"] != "skipped"]


def _keep_second_try(run: Run) -> None:
    """Version 2 tried a disturbed run once more, even where it made no replays."""
    timings = run.get("timings")
    if timings and is_disturbed(timings[0]):
        again = [timing for timing in timings if timing.get("pass")]
        run["timings_without_replays"] = timings[:1] + again[:1]


def _generation(runs_folder: Path) -> int:
    """Before version 4, a forced run raised this number, and runs below it were void."""
    with suppress(FileNotFoundError):
        return int((runs_folder / "generation").read_text())
    return 0


def record(stored: dict[str, Any], path: Path) -> dict[str, Any]:
    """Upgrade a record of runs. What an earlier version cannot tell is None, or empty."""
    version = stored["format"]
    if version == 1:
        stored |= {"runs": _runs_of_version_1(stored["runs"]), "graph_sha256": None}
    if version == 2:
        for run in stored["runs"]:
            _keep_second_try(run)
    if version in (2, 3):  # in which several machines could share a record
        for run in stored["runs"]:
            run["made_with"] = stored["made_with"][run["made_with"]]
    if version < 4:
        generation = _generation(path.parent.parent)
        for run in stored["runs"]:
            run["made_at"] = ""  # which comes before every date
            run["is_superseded"] = run.get("generation", 0) < generation
    if version < 5:
        stored["usual_yardstick"] = None
    stored["task"]["solver"] = _LATER_SETTINGS | stored["task"]["solver"]
    return stored


def superseded(stored: dict[str, Any], path: Path) -> dict[str, Any]:
    """Upgrade a list of superseded runs. Before version 5, it named whole records."""
    if "records" not in stored:
        return stored
    runs = {}
    for name in stored["records"]:
        with suppress(FileNotFoundError):
            runs[name] = [run["seed"] for run in read_record(path.with_name(name), 4)["runs"]]
    return {"runs": runs}


def note_on_version_1(runs: list[Run]) -> str:
    """Say what a reader must know of these runs, if the first release made any of them."""
    count = sum("is_of_version_1" in run for run in runs)
    if not count:
        return ""
    return (
        f" Of them, {count:,} are in format 1: timed only once, and with the paper's algorithms "
        "in scan order, which changes their times and edge counts."
    )


# The usual reading of the yardstick


def lacks_usual_reading(record_file: Path) -> bool:
    """Tell by a record's first bytes whether it has readings of the yardstick, but no usual one."""
    with open(record_file, "rb") as stream:
        version = re.search(rb'"format": (\d+)', stream.read(40))
    return version is not None and int(version[1]) in _WITH_MOVING_TIMES


def usual_reading_of_table(runs_file: Path, cpu: str) -> float | None:
    """Recover the usual reading with which an earlier release made its runs.csv, if it did."""
    with suppress(OSError, ValueError, KeyError, csv.Error), open(runs_file, "rb") as stream:
        for row in csv.DictReader(line.decode() for line in stream):
            if int(row["format"]) not in _WITH_MOVING_TIMES:
                return None
            if row["cpu"] == cpu and row["yardstick"]:
                return float(row["yardstick"]) / float(row["slowness"])
    return None


# The tables, and what goes with them


def table(stored: "pd.DataFrame", columns: list[str], folder: Path) -> "pd.DataFrame":
    """Upgrade runs.csv or counters.csv. The columns that an earlier version lacks are empty."""
    whole = stored.assign(**{name: None for name in columns if name not in stored})
    inputs_file = folder / "inputs.json"
    if "cpu" in columns and (stored["format"] == 1).all() and inputs_file.is_file():
        cpus = {made["cpu"] for made in read_record(inputs_file)["made_with"]}
        whole["cpu"] = whole["cpu"].mask(whole["seconds"].notna(), ", ".join(sorted(cpus)))
    return whole


def config(folder: Path, runs: "pd.DataFrame") -> dict[str, Any]:
    """Give the config of a folder without config.yaml. It stood only at the end of the report."""
    import yaml

    if (folder / "report.html").is_file():
        page = (folder / "report.html").read_text(encoding="utf-8")
        if listed := re.search(r"<h3>Config</h3>\s*<pre>(.*?)</pre>", page, re.DOTALL):
            return yaml.safe_load(html.unescape(listed[1]))
    names = runs["experiment"].unique()
    return {"name": "study", "experiments": [{"name": name} for name in names]}


def _parameters(entry: dict[str, Any], runs: "pd.DataFrame") -> dict[str, dict[str, Any]]:
    """Tell the parameters of an experiment's graphs from its rows of runs.csv, read as text."""
    named = {key for case in [entry, *entry.get("cases", [])] for key in case}
    if "family" not in named and runs["family"].str.startswith("planted").all():
        named = {"n", "kappa"}
    columns = [key for key in ("n", "kappa") if key in named and GIVEN + key not in runs]
    for column in runs:
        if column in OUR_PARAMETERS or column not in RUN_COLUMNS:
            # A solver's counter is missing or differs in some of a graph's runs.
            is_of_graph = (runs.groupby("instance")[column].nunique() == 1).all()
            if is_of_graph and runs[column].notna().all():
                columns.append(column)
    graphs = runs.drop_duplicates("instance").set_index("instance")[columns].astype(str)
    return {
        instance.partition(".")[0]: {key: number_or_text(text) for key, text in given.items()}
        for instance, given in graphs.iterrows()
    }


def _contents(entry: dict[str, Any], runs: "pd.DataFrame") -> dict[str, Any]:
    runs = runs[runs["experiment"] == entry["name"]]
    solvers = runs.drop_duplicates("algorithm").set_index("algorithm")["variant_of"]
    return {
        "parameters": _parameters(entry, runs),
        "families": sorted(runs["family"].unique()),
        "has_variants": bool(runs["core"].notna().any() or runs["transform"].nunique() > 1),
        "solvers": dict.fromkeys(solvers.index) | solvers.dropna().to_dict(),
        "may_count": True,
    }


def inputs(
    stored: dict[str, Any], config: dict[str, Any], runs_as_text: "Callable[[], pd.DataFrame]"
) -> dict[str, Any]:
    """Upgrade inputs.json, which at first said nothing of the experiments or of any run."""
    if "experiments" not in stored:
        runs = runs_as_text()
        stored["experiments"] = {e["name"]: _contents(e, runs) for e in config["experiments"]}
    return {"reuse": [], "missing": [], "notes": []} | stored
