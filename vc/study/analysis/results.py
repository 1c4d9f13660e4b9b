"""A study's results folder, from which alone its tables, figures and report are made."""

import dataclasses
import functools
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from vc.study.analysis.run_table import (
    load_counters,
    load_table,
    load_with_parameters_as_text,
    results_folder,
)
from vc.study.analysis.summary import distinct_runs, summarise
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
from vc.study.config.study import Comparison, Contents, Page, Plot
from vc.study.config.yaml_file import located, read_config
from vc.study.json_files import read_json
from vc.study.names import Labels, SolverName, setting_text
from vc.study.store import upgrades
from vc.study.store.stored_plan import PLAN, plan_from, stored_plan
from vc.support.errors import InputError
from vc.support.files import PathLike

_LOOK_OF_STUDY = ("labels", "page", "compare", "only")
_LOOK_OF_EXPERIMENT = ("title", "plot", "table")
_SIZES = ["n", "m", "kappa"]


@dataclass(frozen=True)
class ExperimentResults:
    """One experiment's runs, and how they are to be shown."""

    name: str
    title: str
    contents: Contents
    plots: list[Plot]
    table: bool | str  # per vertex; or the experiment to show beside this one
    runs: pd.DataFrame  # its parameters have the types that the config gave them
    counters: pd.DataFrame

    @cached_property
    def graphs(self) -> pd.DataFrame:
        """The summary of each solver on each graph."""
        return summarise(self.runs)


@dataclass(frozen=True)
class Results:
    """A study's runs. In its tables, the column `algorithm` holds a `SolverName`."""

    name: str
    folder: Path
    config: dict[str, Any]  # that the study ran with
    inputs: dict[str, Any]
    runs: pd.DataFrame
    counters: pd.DataFrame
    experiments: list[ExperimentResults]
    comparisons: list[Comparison]
    labels: Labels
    page: Page

    @property
    def solvers(self) -> list[SolverName]:
        return list({name: None for e in self.experiments for name in e.contents.solvers})

    @cached_property
    def distinct_runs(self) -> pd.DataFrame:
        return distinct_runs(self.runs)

    @property
    def left_out(self) -> list[str]:
        """The experiments that `only` has left out."""
        shown = {experiment.name for experiment in self.experiments}
        return [entry["name"] for entry in self.config["experiments"] if entry["name"] not in shown]

    @property
    def has_total(self) -> bool:
        """Whether a number over all of these experiments is one on the whole study."""
        return len(self.experiments) > 1 and not self.left_out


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


def _with_parameters(runs: pd.DataFrame, contents: Contents) -> pd.DataFrame:
    """Put the parameters back as the config gave them. A CSV file does not keep their types."""
    given = [contents.parameters.get(one.partition(".")[0], {}) for one in runs["instance"]]
    names = {name for graph in contents.parameters.values() for name in graph} - set(_SIZES)
    columns = {}
    for name in names:
        known = {
            row: graph[name] for row, graph in zip(runs.index, given, strict=True) if name in graph
        }
        columns[name] = typed(pd.Series(known, dtype=object)).reindex(runs.index)
    return runs.assign(**columns)


def _as_analysed(
    table: pd.DataFrame, solvers: list[SolverName], missing: list[dict[str, Any]]
) -> pd.DataFrame:
    """Give each row its `SolverName`. A graph that is yet to be made takes a sibling's size."""
    if missing:
        table = pd.concat([table, pd.DataFrame(missing)], ignore_index=True)
    by_text = {str(name): name for name in solvers}
    for text in sorted(set(table["algorithm"]) - by_text.keys()):
        raise InputError(f"the runs of {text} are not in the study's plan; run the study again")
    names = pd.Series([by_text[text] for text in table["algorithm"]], table.index, dtype=object)
    if table["m"].isna().any():
        siblings = table.groupby("graph")[_SIZES].transform("first")
        table = table.assign(**table[_SIZES].fillna(siblings))
    return table.assign(algorithm=names)


def _experiment(
    entry: dict[str, Any], contents: Contents, runs: pd.DataFrame, counters: pd.DataFrame
) -> ExperimentResults:
    name, table = entry["name"], entry.get("table", False)
    with at_key(f"experiments[{name}].plot"):
        plots = plots_of(entry, contents) if contents.solvers else []
    return ExperimentResults(
        name,
        str(entry.get("title", name)),
        contents,
        plots,
        table["beside"] if isinstance(table, dict) else table,
        _with_parameters(runs[runs["experiment"] == name], contents),
        counters[counters["experiment"] == name],
    )


def _opened(folder: Path, config: dict[str, Any], look: dict[str, Any] | None) -> Results:
    inputs = upgrades.inputs(read_json(folder / "inputs.json"))
    if plan := stored_plan(folder):
        contents = {e.name: e.contents for e in plan_from(plan).study.experiments}
    else:
        as_text = functools.partial(load_with_parameters_as_text, folder / "runs.csv")
        contents = upgrades.contents(inputs, config, as_text)
    shown = config if look is None else _with_look(config, look)
    check_tables(shown)
    entries = [entry for entry in chosen_experiments(shown) if entry["name"] in contents]
    names = [entry["name"] for entry in entries]
    solvers = {s: ours for name in names for s, ours in contents[name].solvers.items()}
    tables = load_table(folder / "runs.csv"), load_counters(folder / "counters.csv")
    runs, counters = (
        _as_analysed(
            table[table["experiment"].isin(names)],
            list(solvers),
            [row for row in upgrades.missing_rows(inputs, counting) if row["experiment"] in names],
        )
        for table, counting in zip(tables, (False, True), strict=True)
    )
    deciders = [solver["name"] for solver in config.get("solvers", []) if solver.get("decides")]
    return Results(
        config["name"],
        folder,
        config,
        inputs,
        runs,
        counters,
        [_experiment(entry, contents[entry["name"]], runs, counters) for entry in entries],
        comparisons_of(shown, solvers),
        Labels(shown.get("labels"), deciders),
        Page(**shown.get("page", {})),
    )


def open_results(given: PathLike, look_file: PathLike | None = None) -> Results:
    """Read a results folder of any release. `look_file` is a config with other plots or labels."""
    folder = results_folder(given)
    with located([folder / "config.yaml"]):
        if (folder / PLAN).is_file():
            config = checked_config(read_config(folder / "config.yaml"))
        else:
            runs = functools.partial(load_table, folder / "runs.csv")
            config = checked_config(upgrades.stored_config(folder, runs))
        if look_file is None:
            return _opened(folder, config, None)
    with located([look_file]):
        look = read_config(look_file)
        results = _opened(folder, config, look)
        check_comparisons(look, results.solvers)
        return results


def _in_study(experiment: ExperimentResults, study: str) -> ExperimentResults:
    """Put a study's name after those of its solvers, so that no two studies' runs are pooled."""

    def marked(table: pd.DataFrame) -> pd.DataFrame:
        return table.assign(algorithm=table["algorithm"].map(lambda name: name.in_study(study)))

    solvers = {name.in_study(study): ours for name, ours in experiment.contents.solvers.items()}
    return dataclasses.replace(
        experiment,
        contents=dataclasses.replace(experiment.contents, solvers=solvers),
        runs=marked(experiment.runs),
        counters=marked(experiment.counters),
    )


def _joined(parts: list[ExperimentResults]) -> ExperimentResults:
    """Join one experiment of several studies. The first decides the plots."""
    contents = dataclasses.replace(
        parts[0].contents,
        parameters={k: v for part in parts for k, v in part.contents.parameters.items()},
        solvers={k: v for part in parts for k, v in part.contents.solvers.items()},
    )
    runs = _with_parameters(pd.concat([part.runs for part in parts], ignore_index=True), contents)
    counters = pd.concat([part.counters for part in parts], ignore_index=True)
    return dataclasses.replace(parts[0], contents=contents, runs=runs, counters=counters)


def side_by_side(studies: list[Results]) -> Results:
    """Join studies for the figures and tables, in which each has solvers of its own."""
    if len(studies) == 1:
        return studies[0]
    by_name: dict[str, list[ExperimentResults]] = {}
    comparisons = []
    for study in studies:
        for experiment in study.experiments:
            by_name.setdefault(experiment.name, []).append(_in_study(experiment, study.name))
        for comparison in study.comparisons:
            against = tuple(rival.in_study(study.name) for rival in comparison.against)
            comparisons.append(Comparison(comparison.algorithm.in_study(study.name), against))
    experiments = list(map(_joined, by_name.values()))
    return dataclasses.replace(
        studies[0],
        name=", ".join(study.name for study in studies),
        runs=pd.concat([experiment.runs for experiment in experiments], ignore_index=True),
        counters=pd.concat([experiment.counters for experiment in experiments], ignore_index=True),
        experiments=experiments,
        comparisons=comparisons,
    )
