"""All that vc knows of what earlier releases stored.

Each function gives a file's content as the present release would have it. No file is changed.
docs/development.md lists the present versions.
"""

import csv
import dataclasses
import html
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from vc.algorithms import ALGORITHMS
from vc.study import outcomes
from vc.study.columns import COUNTED, GIVEN, OUR_PARAMETERS, RUN_COLUMNS, parameter_column
from vc.study.config.study import Contents
from vc.study.json_files import RUNS_FORMAT, read_json
from vc.study.measuring.replays import Run
from vc.study.measuring.solver import Solver
from vc.study.names import SolverName, number_or_text
from vc.study.report.figures import FIGURES, OPTIONAL_KEYS, USUAL
from vc.study.store.timings import UNCHECKED_MARGIN, is_disturbed, usual_reading_in
from vc.support.files import PathLike
from vc.support.privacy import public, public_message
from vc.support.words import counted

if TYPE_CHECKING:
    import pandas as pd

_TIMES_OF_VERSION_1 = ("seconds", "cpu_seconds", "flow_seconds", "local_seconds")
_LATER_SETTINGS: dict[str, Any] = {"options": {}, "prepare": "", "threads": 1, "decides": False}
_LATER_SETTINGS |= {"exit_statuses": [0], "time_unit": "s"}
_WITH_MOVING_TIMES = (3, 4)  # the versions that took the usual reading anew for each table
_COLUMNS_OF_VERSION_6 = ("outcome", "untimed_share", "kappa_proved")
_MOVED_TO_BENCHMARKS = re.compile(
    r"^vc\.study\.running\.baselines\.(questions|failures|small_graphs):"
)
_EARLIER_PLAN = "unfinished.json"  # had the plan until version 6, and only while a study ran
_WARM_SECONDS = 0.01  # the replays of versions 1 and 2 made shorter runs look faster


def _solver_name(printed: str) -> SolverName:
    """Take a name such as probe(tries=4) apart. Before version 6, only that was stored."""
    stem, _, options = printed.removesuffix(")").partition("(")
    settings = re.split(r",(?=\w+=)", options) if options else []  # a value may have commas
    pairs = (setting.partition("=") for setting in settings)
    return SolverName(stem, tuple((option, value) for option, _, value in pairs))


def _solver(stored: dict[str, Any]) -> dict[str, Any]:
    name = _solver_name(stored["name"])
    if stored.get("kind") == "callable":
        stored["target"] = _MOVED_TO_BENCHMARKS.sub(r"benchmarks/\1.py:", stored["target"])
    return _LATER_SETTINGS | stored | {"name": name.stem, "swept": list(dict(name.options))}


# The records of runs


def _runs_of_version_1(runs: list[Run]) -> list[Run]:
    """Version 1 has one timing, in the run itself, and lists the seeds that were skipped."""
    for run in runs:
        timing = {key: run.pop(key) for key in _TIMES_OF_VERSION_1 if key in run}
        if timing:
            run["timings"] = [timing | {"elapsed": timing["seconds"]}]
        run["version"] = 1
    return [run for run in runs if run["status"] != "skipped"]


def _keep_second_try(run: Run) -> None:
    """Version 2 tried a disturbed run once more, even where it made no replays."""
    timings = run.get("timings")
    if timings and is_disturbed(timings[0]):
        again = [timing for timing in timings if timing.get("pass")]
        run["timings_without_replays"] = timings[:1] + again[:1]


def _generation(runs_folder: Path) -> int:
    """Read the number that a forced run raised before version 4. Runs below it were void."""
    with suppress(FileNotFoundError):
        return int((runs_folder / "generation").read_text())
    return 0


def record(stored: dict[str, Any], path: Path, checksum: str = "") -> dict[str, Any]:
    """Upgrade a record of runs. What an earlier version cannot tell is None, or empty.

    Version 1 does not name its graph's checksum, so the one that is given has to do.
    """
    version = stored["format"]
    if version == 1:
        stored |= {"runs": _runs_of_version_1(stored["runs"]), "graph_sha256": checksum}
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
    if version < 6:
        stored["task"]["solver"], stored["reads"] = _solver(stored["task"]["solver"]), {}
    return stored


def options_in_its_release(stored: dict[str, Any], solver: Solver) -> dict[str, Any]:
    """Give the options that a solver's config stood for in the release that made a record.

    Before version 6, `as_published` made fewer of the authors' choices.
    """
    if stored["format"] >= 6 or solver.kind != "algorithm":
        return solver.options
    later = [("order", "published"), ("shuffled_draws", True)]
    if solver.is_local:
        later.append(("past_delta", True))
    return {name: value for name, value in solver.options.items() if (name, value) not in later}


def _labelled(made_with: dict[str, Any], labels: dict[str, str]) -> dict[str, Any]:
    """Number a host, if it has the name that was stored before version 6. `labels` grows."""
    host = made_with.get("host")
    if not host or re.fullmatch(r"host-[0-9a-f]+|reference", host):
        return made_with
    return made_with | {"host": labels.setdefault(host, f"host-{len(labels) + 1}")}


def without_private_parts(run: Run, labels: dict[str, str]) -> Run:
    """Take its host's name and any private path out of a run. `labels` is as for `_labelled`."""
    if "made_with" not in run:
        return run
    texts = {key: public_message(run[key]) for key in ("message", "note") if key in run}
    return run | texts | {"made_with": _labelled(run["made_with"], labels)}


def superseded(stored: dict[str, Any], path: Path) -> dict[str, Any]:
    """Upgrade a list of superseded runs. Before version 5, it named whole records."""
    if "records" not in stored:
        return stored
    runs = {}
    for name in stored["records"]:
        with suppress(FileNotFoundError):
            runs[name] = [run["seed"] for run in read_json(path.with_name(name), 4)["runs"]]
    return {"runs": runs}


def note_on_version_1(runs: list[Run]) -> str:
    """Say what a reader must know of these runs, if the first release made any of them."""
    count = sum(run.get("version") == 1 for run in runs)
    if not count:
        return ""
    return (
        f" Of them, {count:,} are in format 1: timed only once, and with the paper's algorithms "
        "in scan order, which changes their times and edge counts."
    )


# The usual reading of the yardstick


def _lacks_usual_reading(record_file: Path) -> bool:
    """Tell by a record's first bytes whether it has readings of the yardstick, but no usual one."""
    with open(record_file, "rb") as stream:
        version = re.search(rb'"format": (\d+)', stream.read(40))
    return version is not None and int(version[1]) in _WITH_MOVING_TIMES


def _usual_reading_of_table(runs_file: Path, cpu: str) -> float | None:
    """Recover the usual reading with which an earlier release made its runs.csv, if it did."""
    with suppress(OSError, ValueError, KeyError, csv.Error), open(runs_file, "rb") as stream:
        for row in csv.DictReader(line.decode() for line in stream):
            if int(row["format"]) not in _WITH_MOVING_TIMES:
                return None
            if row["cpu"] == cpu and row["yardstick"]:
                return float(row["yardstick"]) / float(row["slowness"])
    return None


def listed_name(record_file: PathLike) -> str:
    """Give the name by which a usual reading lists a record that has none of its own."""
    return "/".join(Path(record_file).parts[-2:])


def usual_readings(runs_folder: Path, stored: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Find the usual readings for the records that have none, and that no stored one lists."""
    listed = {name for reading in stored for name in reading["records"]}
    by_cpu: dict[str, list[tuple[str, Run]]] = {}
    for path in sorted(runs_folder.glob("*/*@*.json")):
        if listed_name(path) not in listed and _lacks_usual_reading(path):
            content = record(read_json(path, RUNS_FORMAT), path)
            for run in content["runs"]:
                cpu = run.get("made_with", content["made_with"])["cpu"]
                by_cpu.setdefault(cpu, []).append((listed_name(path), run))
    found: list[dict[str, Any]] = []
    for cpu, runs in by_cpu.items():
        fixed = (r["seconds"] for r in stored if (r["cpu"], r["compiler"]) == (cpu, {}))
        usual = _usual_reading_of_table(runs_folder.parent / "runs.csv", cpu) or next(fixed, None)
        if usual := usual or usual_reading_in(run for _, run in runs):
            records = sorted({name for name, _ in runs})
            found.append({"cpu": cpu, "compiler": {}, "seconds": usual, "records": records})
    return found


# The tables


def completed(runs: "pd.DataFrame") -> "pd.DataFrame":
    """Fill in what a table lacks if earlier releases made some of its runs.

    Before version 3 there was no yardstick, and the median timing is the least biased time. Before
    version 6, a function that returned None passed for one that is only timed.
    """
    numbers = runs[["seconds", "spread", "replays", "steady_seconds", "steady_margin"]]
    seconds, spread, replays, steady, margin = (numbers[name].astype(float) for name in numbers)
    runs = runs.assign(
        steady_seconds=steady.fillna(seconds * (1 + spread.fillna(0))),
        steady_margin=margin.fillna(UNCHECKED_MARGIN / replays.fillna(1) ** 0.5).where(
            seconds.notna()
        ),
    )
    answering = runs.loc[runs["outcome"].isin([outcomes.RIGHT, *outcomes.WRONG]), "algorithm"]
    gave_none = (runs["outcome"] == outcomes.FINISHED) & runs["algorithm"].isin(answering)
    crash = {"status": outcomes.CRASHED, "outcome": outcomes.CRASHED, "optimal": False}
    for column, value in (crash | {"message": "it returned None, and no cut or size"}).items():
        runs[column] = runs[column].astype(object).mask(gave_none, value)
    return runs


def _judged(stored: "pd.DataFrame") -> "pd.DataFrame":
    """Give each run its outcome. Before version 6, `optimal` was empty unless it had an answer."""
    outcome = stored["status"].astype(object).replace("ok", outcomes.FINISHED)
    if "optimal" not in stored:
        return stored.assign(outcome=outcome)
    answers = stored["optimal"].astype(object).map({True: outcomes.RIGHT, False: outcomes.MISSED})
    outcome = answers.astype(object).fillna(outcome)
    return stored.assign(outcome=outcome, optimal=outcome.map(outcomes.is_optimal))


def table(stored: "pd.DataFrame", columns: list[str], folder: Path) -> "pd.DataFrame":
    """Upgrade runs.csv or counters.csv. The columns that an earlier version lacks are empty."""
    is_of_runs, inputs_file = "cpu" in columns, folder / "inputs.json"
    if "outcome" in stored and (stored["format"] >= 6).all():
        return completed(stored) if is_of_runs else stored
    for name in stored.columns.intersection(_COLUMNS_OF_VERSION_6):  # a column of the user's
        is_of_graph = (stored.groupby("instance")[name].nunique() == 1).all()
        stored = stored.rename(columns={name: (GIVEN if is_of_graph else COUNTED) + name})
    whole = _judged(stored).assign(kappa_proved=False) if is_of_runs else _judged(stored)
    whole = whole.assign(**{name: None for name in columns if name not in whole})
    is_ours = whole["algorithm"].isin(ALGORITHMS)
    whole["variant_of"] = whole["variant_of"].astype(object).mask(is_ours, whole["algorithm"])
    if is_of_runs and (stored["format"] == 1).all() and inputs_file.is_file():
        cpus = {made["cpu"] for made in read_json(inputs_file)["made_with"]}
        whole["cpu"] = whole["cpu"].mask(whole["seconds"].notna(), ", ".join(sorted(cpus)))
    return completed(whole) if is_of_runs else whole


def note_on_times(runs: "pd.DataFrame") -> str:
    """Say what a reader must know of the times, if some are from before the yardstick."""
    lacking = int(((runs["seconds"] > 0) & runs["yardstick"].isna()).sum())
    if not lacking:
        return ""
    return (
        f"For {counted(lacking, 'run')} that an earlier vc stored there is no yardstick. The "
        "median timing stands in: the machine's changing speed is still in it, and warm replays "
        "may have made short runs look faster."
    )


def reasons_not_to_compare(pairs: "pd.DataFrame") -> dict[str, "pd.Series"]:
    """Give each reason why times without a yardstick are not compared, with its pairs of runs."""
    lacking = pairs[["yardstick", "yardstick_old"]].isna().sum(axis=1)
    is_short = pairs[["steady_seconds", "steady_seconds_old"]].min(axis=1) < _WARM_SECONDS
    return {
        "they come from different CPUs, and lack a yardstick": (lacking > 0) & pairs["is_moved"],
        "they take under 10 ms, and one side replayed them warm, without a yardstick": (
            (lacking == 1) & is_short
        ),
    }


# The plan, the config and inputs.json


def plan(folder: Path) -> dict[str, Any] | None:
    """Give the plan of a study that an earlier release did not collect."""
    if not (folder / _EARLIER_PLAN).is_file():
        return None
    stored = read_json(folder / _EARLIER_PLAN)
    _drop_ignored_keys(_without_replay_gap(stored["study"]["config"]))
    for experiment in stored["study"]["experiments"]:
        del experiment["contents"]
        for chosen in experiment["chosen_cores"]:
            chosen["recipe"]["id"] = chosen["recipe"].pop("key")
        for task in experiment["tasks"]:
            task["solver"] = _solver(task["solver"])
    return stored | {"is_collected": False}


def delete_replaced_files(folder: Path) -> None:
    (folder / _EARLIER_PLAN).unlink(missing_ok=True)


def _without_replay_gap(config: Any) -> Any:
    """Take a key out of a config, in place, that only version 2 had a use for."""
    if isinstance(config, dict):
        config.pop("replay_gap", None)
    return config


def _drop_ignored_keys(config: dict[str, Any]) -> None:
    """Take out of a config's plots the keys that their kinds ignored before version 6."""
    for entry in config["experiments"]:
        listed = entry.get("plot", [])
        for plot in listed if isinstance(listed, list) else [listed]:
            if isinstance(plot, dict) and (kind := FIGURES.get(plot.get("kind", USUAL))):
                for key in set(OPTIONAL_KEYS) - set(kind.keys):
                    plot.pop(key, None)
                if not (kind.usual_x or "x" in plot):
                    plot.pop("log", None)


def stored_config(folder: Path, runs: "Callable[[], pd.DataFrame]") -> dict[str, Any]:
    """Give the config of a folder without a plan, which was written as YAML 1.1.

    Before version 4 there was no config.yaml, and it stood only at the end of the report.
    """
    import yaml

    from vc.study.config.yaml_file import read_config

    if (folder / "config.yaml").is_file():
        read_config(folder / "config.yaml")  # which names any mistake in it
        return _without_replay_gap(yaml.safe_load((folder / "config.yaml").read_bytes()))
    if (folder / "report.html").is_file():
        page = (folder / "report.html").read_text(encoding="utf-8")
        if listed := re.search(r"<h3>Config</h3>\s*<pre>(.*?)</pre>", page, re.DOTALL):
            return _without_replay_gap(yaml.safe_load(html.unescape(listed[1])))
    names = runs()["experiment"].unique()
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


def _listed_from_runs(entry: dict[str, Any], runs: "pd.DataFrame") -> dict[str, Any]:
    runs = runs[runs["experiment"] == entry["name"]]
    solvers = runs.drop_duplicates("algorithm").set_index("algorithm")["variant_of"]
    return {
        "parameters": _parameters(entry, runs),
        "families": sorted(runs["family"].unique()),
        "has_variants": bool(runs["core"].notna().any() or runs["transform"].nunique() > 1),
        "solvers": dict.fromkeys(solvers.index) | solvers.dropna().to_dict(),
        "may_count": True,
    }


def _contents(listed: dict[str, Any]) -> Contents:
    def renamed(name: str) -> str:
        return parameter_column(name) if name in _COLUMNS_OF_VERSION_6 else name

    solvers = {_solver_name(name): ours for name, ours in listed["solvers"].items()}
    parameters = {
        key: {renamed(name): value for name, value in graph.items()}
        for key, graph in listed["parameters"].items()
    }
    return dataclasses.replace(Contents(**listed), solvers=solvers, parameters=parameters)


def contents(
    inputs: dict[str, Any], config: dict[str, Any], runs_as_text: "Callable[[], pd.DataFrame]"
) -> dict[str, Contents]:
    """Tell what each experiment of a folder without a plan has, and upgrade its config in place.

    From version 4 on, inputs.json said so. Before that, only the runs can tell.
    """
    _drop_ignored_keys(config)
    listed = inputs.get("experiments")
    if listed is None:
        runs = runs_as_text()
        listed = {entry["name"]: _listed_from_runs(entry, runs) for entry in config["experiments"]}
    return {name: _contents(of_one) for name, of_one in listed.items()}


def inputs(stored: dict[str, Any]) -> dict[str, Any]:
    """Upgrade inputs.json. What an earlier version cannot tell of a machine is None."""
    unknown = dict.fromkeys(["host", "memory_mb", "study_commit"])
    labels: dict[str, str] = {}
    made_with = [unknown | _labelled(made, labels) for made in stored["made_with"]]
    notes = [*stored.get("reuse", []), *stored.get("notes", [])]
    texts = public({"notes": notes, "omitted": stored["omitted"], "files": stored["files"]})
    return stored | texts | {"made_with": made_with}


def missing_rows(inputs: dict[str, Any], counting: bool) -> list[dict[str, Any]]:
    """Make rows of the missing runs that the inputs.json of a report so far listed in version 5."""
    rows = []
    for listed in inputs.get("missing", []):
        if listed["is counted"] == counting:
            row = {key: value for key, value in listed.items() if key in RUN_COLUMNS}
            row |= dict.fromkeys(["status", "outcome"], outcomes.MISSING) | {"cpu": ""}
            rows += [row | {"seed": -1 - at} for at in range(listed["missing runs"] or 1)]
    return rows
