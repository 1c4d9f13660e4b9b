"""A study's results folder, from which alone its tables, figures and report are made."""

import dataclasses
import functools
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from vc.study.analysis.missing import missing_table
from vc.study.analysis.run_table import (
    load_counters,
    load_table,
    load_with_parameters_as_text,
    results_folder,
)
from vc.study.config.comparisons import check_comparisons, comparisons_of
from vc.study.config.plots import plots_of
from vc.study.config.schema import (
    at_key,
    check_known,
    check_tables,
    checked_config,
    chosen_experiments,
    load_schema,
)
from vc.study.config.study import Comparison, Contents, Page, Plot, setting_text
from vc.study.config.yaml_file import located, read_config
from vc.study.names import Labels
from vc.study.records import read_record
from vc.study.store import upgrades
from vc.support.files import PathLike

_LOOK_OF_STUDY = ("labels", "page", "compare", "only")
_LOOK_OF_EXPERIMENT = ("title", "plot", "table")


@dataclass(frozen=True)
class Outcome:
    """One experiment's runs, and how they are to be shown."""

    name: str
    title: str
    contents: Contents
    plots: list[Plot]
    table: bool | str  # per vertex; or the experiment to show beside this one
    runs: pd.DataFrame  # its parameters have the types that the config gave them
    counters: pd.DataFrame
    missing: pd.DataFrame = field(default_factory=missing_table)  # with parameters, as `runs`


@dataclass(frozen=True)
class Results:
    name: str
    folder: Path
    config: dict[str, Any]  # that the study ran with
    inputs: dict[str, Any]
    runs: pd.DataFrame
    counters: pd.DataFrame
    outcomes: list[Outcome]
    comparisons: list[Comparison]
    labels: Labels
    page: Page

    @property
    def solvers(self) -> list[str]:
        return list({name: None for outcome in self.outcomes for name in outcome.contents.solvers})

    @property
    def missing(self) -> pd.DataFrame:
        """The runs that the study still lacks."""
        lacking = [outcome.missing for outcome in self.outcomes if len(outcome.missing)]
        return pd.concat(lacking, ignore_index=True) if lacking else missing_table()


def _stored_config(folder: Path) -> dict[str, Any]:
    if (folder / "config.yaml").is_file():
        return read_config(folder / "config.yaml")
    return upgrades.config(folder, load_table(folder / "runs.csv"))


def _with_look(config: dict[str, Any], look: dict[str, Any]) -> dict[str, Any]:
    """Take from another config what it says on showing results. It may be a whole one."""
    look = checked_config({key: config[key] for key in ("name", "experiments")} | look)
    entries = {entry["name"]: dict(entry) for entry in config["experiments"]}
    for entry in look["experiments"]:
        with at_key(f"experiments[{entry['name']}]"):
            check_known("experiment", [entry["name"]], entries)
            usual = load_schema()["$defs"]["experiment"]["properties"]
            check_known("key", entry, dict.fromkeys([*usual, *entries[entry["name"]]]))
        entries[entry["name"]] |= {key: entry[key] for key in _LOOK_OF_EXPERIMENT if key in entry}
    changed = {key: look[key] for key in _LOOK_OF_STUDY if key in look}
    return config | changed | {"experiments": list(entries.values())}


def typed(values: pd.Series) -> pd.Series:
    """Make a column of numbers if all values are, and otherwise one of text in the first order."""
    if all(type(value) in (int, float) for value in values):
        return pd.to_numeric(values)
    texts = {repr(value): setting_text(value) for value in values}
    if len(set(texts.values())) < len(texts):  # such as 1 and "1"
        texts = {key: key for key in texts}
    shown = [texts[repr(value)] for value in values]
    return pd.Series(pd.Categorical(shown, list(texts.values())), values.index)


def _with_parameters(
    runs: pd.DataFrame, contents: Contents, measured: tuple[str, ...] = ("n", "kappa")
) -> pd.DataFrame:
    """Put the parameters back as the config gave them. A CSV file does not keep their types."""
    given = [contents.parameters.get(key.partition(".")[0], {}) for key in runs["instance"]]
    names = {name for graph in contents.parameters.values() for name in graph} - set(measured)
    columns = {}
    for name in names:
        known = {
            row: graph[name] for row, graph in zip(runs.index, given, strict=True) if name in graph
        }
        columns[name] = typed(pd.Series(known, dtype=object)).reindex(runs.index)
    return runs.assign(**columns)


def _outcome(
    entry: dict[str, Any], inputs: dict[str, Any], runs: pd.DataFrame, counters: pd.DataFrame
) -> Outcome:
    name, table = entry["name"], entry.get("table", False)
    contents = Contents(**inputs["experiments"][name])
    missing = missing_table([row for row in inputs["missing"] if row["experiment"] == name])
    with at_key(f"experiments[{name}].plot"):
        plots = plots_of(entry, contents) if contents.solvers else []
    return Outcome(
        name,
        str(entry.get("title", name)),
        contents,
        plots,
        table["beside"] if isinstance(table, dict) else table,
        _with_parameters(runs[runs["experiment"] == name], contents),
        counters[counters["experiment"] == name],
        _with_parameters(missing, contents, measured=()),
    )


def _opened(folder: Path, config: dict[str, Any], shown: dict[str, Any]) -> Results:
    """`shown` is the config with any changes to its look."""
    runs = load_table(folder / "runs.csv")
    counters = load_counters(folder / "counters.csv")
    as_text = functools.partial(load_with_parameters_as_text, folder / "runs.csv")
    inputs = upgrades.inputs(read_record(folder / "inputs.json"), config, as_text)
    outcomes = []
    for entry in chosen_experiments(shown):
        if entry["name"] in inputs["experiments"]:  # else `only` had left it out
            outcomes.append(_outcome(entry, inputs, runs, counters))
    names = [outcome.name for outcome in outcomes]
    runs, counters = (table[table["experiment"].isin(names)] for table in (runs, counters))
    solvers = {name: ours for o in outcomes for name, ours in o.contents.solvers.items()}
    deciders = [solver["name"] for solver in config.get("solvers", []) if solver.get("decides")]
    look = (
        comparisons_of(shown, solvers),
        Labels(shown.get("labels"), deciders),
        Page(**shown.get("page", {})),
    )
    return Results(config["name"], folder, config, inputs, runs, counters, outcomes, *look)


def open_results(given: PathLike, look_file: PathLike | None = None) -> Results:
    """Read a results folder of any release. `look_file` is a config with other plots or labels."""
    folder = results_folder(given)
    with located([folder / "config.yaml"]):
        config = checked_config(_stored_config(folder))
        if look_file is None:
            return _opened(folder, config, config)
    with located([look_file]):
        look = read_config(look_file)
        shown = _with_look(config, look)
        check_tables(shown)
        results = _opened(folder, config, shown)
        check_comparisons(look, results.solvers)
        return results


def _marked(outcome: Outcome, study: str) -> Outcome:
    """Put a study's name after those of its solvers, so that no two studies' runs are pooled."""

    def mark(table: pd.DataFrame) -> pd.DataFrame:
        return table.assign(algorithm=table["algorithm"] + f" [{study}]")

    solvers = {f"{name} [{study}]": ours for name, ours in outcome.contents.solvers.items()}
    contents = dataclasses.replace(outcome.contents, solvers=solvers)
    tables = {name: mark(getattr(outcome, name)) for name in ("runs", "counters", "missing")}
    return dataclasses.replace(outcome, contents=contents, **tables)


def _joined(parts: list[Outcome]) -> Outcome:
    """Join the outcomes of one experiment in several studies. The first decides the plots."""
    contents = dataclasses.replace(
        parts[0].contents,
        parameters={k: v for part in parts for k, v in part.contents.parameters.items()},
        solvers={k: v for part in parts for k, v in part.contents.solvers.items()},
    )
    runs = _with_parameters(pd.concat([part.runs for part in parts], ignore_index=True), contents)
    counters = pd.concat([part.counters for part in parts], ignore_index=True)
    missing = pd.concat([part.missing for part in parts], ignore_index=True)
    tables = {"runs": runs, "counters": counters, "missing": missing}
    return dataclasses.replace(parts[0], contents=contents, **tables)


def side_by_side(studies: list[Results]) -> Results:
    """Join studies for the figures and results tables, in which each has solvers of its own."""
    if len(studies) == 1:
        return studies[0]
    by_name: dict[str, list[Outcome]] = {}
    for study in studies:
        for outcome in study.outcomes:
            by_name.setdefault(outcome.name, []).append(_marked(outcome, study.name))
    outcomes = list(map(_joined, by_name.values()))
    return dataclasses.replace(
        studies[0],
        name=", ".join(study.name for study in studies),
        runs=pd.concat([outcome.runs for outcome in outcomes], ignore_index=True),
        counters=pd.concat([outcome.counters for outcome in outcomes], ignore_index=True),
        outcomes=outcomes,
    )
