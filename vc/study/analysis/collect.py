"""Gathering a study's raw records into runs.csv, counters.csv and inputs.json."""

import contextlib
import functools
import os
import shlex
from pathlib import Path
from typing import Any

import pandas as pd

from vc.study import outcomes
from vc.study.analysis.export import write_csv
from vc.study.analysis.graph_notes import notes_on_graphs
from vc.study.analysis.run_table import TO_REPEAT, option_values
from vc.study.analysis.steadiness import steady_columns
from vc.study.columns import COUNTER_COLUMNS, RUN_COLUMNS, counter_column, option_column
from vc.study.config.plan import Assignment, Plan, origin_file, survey_if_made
from vc.study.config.study import Instance
from vc.study.config.yaml_file import config_text
from vc.study.graphs.refuting import refuse_refuted_kappa
from vc.study.json_files import RUNS_FORMAT, json_if_readable, write_json
from vc.study.measuring.replays import Run
from vc.study.names import option_text
from vc.study.store import upgrades
from vc.study.store.sources import sources_of
from vc.study.store.stored_plan import PLAN, note_end, write_plan
from vc.study.store.stored_runs import StoredRuns, Verdicts
from vc.study.store.timings import best_of, is_disturbed
from vc.study.store.usual_readings import UsualReadings
from vc.support.digests import fingerprint
from vc.support.errors import InputError
from vc.support.files import write_text
from vc.support.privacy import public
from vc.support.words import counted

COLLECTED = ("runs.csv", "counters.csv", "inputs.json", "config.yaml", PLAN)
UNKNOWN_CORES = ".cores"  # ends the `instance` of rows that stand for cores yet to be found


def _graph_columns(assigned: Assignment, facts: dict[str, Any] | None) -> dict[str, Any]:
    """Give the columns that all runs of an assignment share. An unmade graph has no facts."""
    instance, recipe, solver = assigned.instance, assigned.instance.recipe, assigned.task.solver
    columns = {
        "experiment": assigned.experiment.name,
        "instance": instance.id,
        "graph": public(instance.label),
        "family": recipe.family,
        "core": instance.core,
        "transform": instance.transform,
        "graph_seed": None if recipe.is_read else recipe.seed,
        "algorithm": assigned.task.name,
        "time_limit": assigned.task.time_limit,
        "variant_of": solver.variant_of,
        "options": option_text(public(solver.options)) or None,
        "format": RUNS_FORMAT,
    }
    if facts:
        columns |= {key: facts[key] for key in ("n", "m", "min_degree", "directed")}
        columns["kappa"] = facts["connectivity"]
        columns["kappa_proved"] = facts.get("proved", False)
        columns["told_k"] = facts["connectivity"] + 1 if solver.decides else None
    return columns


def _origin_columns(run: dict[str, Any]) -> dict[str, Any]:
    columns = {key: run["made_with"].get(key) for key in ("cpu", "commit", "host", "study_commit")}
    options = option_text(public(run["made_with_options"])) or None
    return columns | {"code": fingerprint(run["digest"]), "options": options}


def _reuse_notes(reused: list[dict[str, Any]]) -> list[str]:
    if not reused:
        return []
    note = (
        f"With reuse_runs, {counted(len(reused), 'run')} came from other code than the "
        "present; the table “code” says which. They took no turns with the newer runs."
    )
    return [note + upgrades.note_on_version_1(reused)]


def timed_row(
    run: Run, kappa: int | None, replays: bool = True, always_right: bool = False
) -> dict[str, Any]:
    """Judge a timed run, and give the columns that follow from it alone."""
    row = outcomes.judged(best_of(run, replays), kappa, always_right)
    if row["status"] != "ok":
        return row
    if row.get("call_seconds"):
        row["untimed_share"] = max(1 - row["seconds"] / row["call_seconds"], 0.0)
    return row | {
        "message": "; ".join(filter(None, [row.get("message"), row.get("note")])) or None,
        "disturbed": is_disturbed(row),
        "unfair_time": row.get("unfair"),
        "cut_checked": None if row["cut_size"] is None else row.get("cut") is not None,
    }


def _with_rerun_line(run: dict[str, Any], plan: Plan, assigned: Assignment) -> dict[str, Any]:
    """End a failed run's message with the command that makes it again, or that shrinks it."""
    if run["status"] in ("ok", outcomes.MISSING, *outcomes.UNTRIED):
        return run
    name, seed, folder = str(assigned.task.name), str(run["seed"]), plan.study.folder
    words = ["vc", "rerun", folder, "--graph", assigned.instance.id, "--solver", name]
    if run["outcome"] == outcomes.TOO_LARGE:
        words = ["vc", "check", name, "--graph", assigned.files.graph]
        words += ["--config", f"{folder}/config.yaml"]
    command = shlex.join([*words, "--seed", seed])
    return run | {"message": f"{run['message']}{TO_REPEAT}{command}"}


def _table(
    rows: list[dict[str, Any]], fixed: list[str], further: list[dict[str, Any]]
) -> pd.DataFrame:
    """Make a table of the rows, with the parameters and counters that `further` has for each."""
    names = [name for name in {key: None for row in further for key in row} if name not in fixed]
    table = pd.DataFrame(
        [more | row for row, more in zip(rows, further, strict=True)], columns=fixed, dtype=object
    )
    return pd.concat([table, pd.DataFrame(further, columns=names, dtype=object)], axis=1)


def run_table(rows: list[dict[str, Any]], further: list[dict[str, Any]]) -> pd.DataFrame:
    """Make runs.csv of its rows. `further` is as for `_table`."""
    table = upgrades.completed(_table(rows, RUN_COLUMNS, further).assign(**steady_columns(rows)))
    swept = {option: None for name in table["algorithm"].unique() for option, _ in name.options}
    return table.assign(**{option_column(o, table.columns): option_values(table, o) for o in swept})


def _on_unknown_cores(plan: Plan) -> list[Assignment]:
    """Let the whole graph stand for its cores, where those are yet to be found."""
    unsurveyed = {recipe.id for recipe in plan.unsurveyed()}
    return [
        Assignment(experiment, whole, task, plan.files_of(whole, task.counting))
        for experiment in plan.study.experiments
        for chosen in experiment.chosen_cores
        if chosen.cores is None and (whole := Instance(chosen.recipe)).id in unsurveyed
        for task in experiment.tasks
    ]


class _Collection:
    """The rows of both tables, and what goes into inputs.json beside them."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._usual = plan, UsualReadings(plan.records_folder(counting=False))
        recipes = (recipe for e in plan.study.experiments for recipe in e.recipes)
        self._parameters = {name for recipe in recipes for name in recipe.columns}
        self._runs: list[dict[str, Any]] = []
        self._counters: list[dict[str, Any]] = []
        self._of_runs: list[dict[str, Any]] = []
        self._of_counters: list[dict[str, Any]] = []
        self._facts: dict[str, Any] = {}
        self._hosts: dict[str, str] = {}
        self._made_with: list[dict[str, str]] = []
        self._reused: dict[tuple[str, int], dict[str, Any]] = {}

    def add(self, assigned: Assignment, stored: StoredRuns) -> None:
        columns = _graph_columns(assigned, stored.facts)
        runs = list(stored.results(assigned.task))
        if stored.facts:
            self._facts[assigned.instance.id] = stored.facts
            refuse_refuted_kappa(assigned.files, columns["kappa"], assigned.task, runs)
        for run in runs:
            self._add_run(assigned, columns, run)

    def add_unknown_cores(self, assigned: Assignment) -> None:
        whole = assigned.instance
        graph = {"instance": whole.id + UNKNOWN_CORES, "graph": public(f"cores of {whole.label}")}
        columns = _graph_columns(assigned, None) | graph
        for seed in assigned.task.seeds:
            self._add_run(assigned, columns, {"seed": seed, "status": outcomes.MISSING})

    def first_missing(self) -> dict[str, Any] | None:
        rows = (*self._runs, *self._counters)
        return next((row for row in rows if row["outcome"] == outcomes.MISSING), None)

    def _add_run(self, assigned: Assignment, columns: dict[str, Any], run: Run) -> None:
        parameters, kappa = public(assigned.instance.recipe.columns), columns.get("kappa")
        run = upgrades.without_private_parts(run, self._hosts)
        if made := run.get("made_with"):
            self._made_with += [made] if made not in self._made_with else []
            run = run | _origin_columns(run)
            if run["reused"]:
                self._reused[run["record"], run["seed"]] = run
        if assigned.task.counting:
            for counts in run.get("counters", [{}]):
                self._counters.append(columns | outcomes.judged(run, kappa) | counts)
                own = {name: v for name, v in counts.items() if name not in COUNTER_COLUMNS}
                self._of_counters.append(parameters | self._as_columns(own))
            return
        task = assigned.task
        run = timed_row(self._usual.added_to(run), kappa, task.replays, task.solver.always_right)
        self._runs.append(columns | _with_rerun_line(run, self._plan, assigned))
        self._of_runs.append(parameters | self._as_columns(run.get("own_counters", {})))

    def _as_columns(self, counters: dict[str, float]) -> dict[str, float]:
        return {counter_column(name, self._parameters): value for name, value in counters.items()}

    def _files_read(self) -> list[dict[str, Any]]:
        ids = dict.fromkeys(key.partition(".")[0] for key in self._facts)
        read = [one for one in ids if self._plan.recipes[one].is_read]
        origins = filter(None, (json_if_readable(origin_file(one)) for one in read))
        return [{key: origin[key] for key in ("file", "sha256", "notes")} for origin in origins]

    def write(self, folder: Path, sources: str) -> None:
        write_csv(run_table(self._runs, self._of_runs), folder / "runs.csv")
        counters = _table(self._counters, COUNTER_COLUMNS, self._of_counters)
        write_csv(counters, folder / "counters.csv")
        inputs = {
            "graphs": self._facts,
            "files": self._files_read(),
            "made_with": self._made_with,
            "omitted": list(self._plan.omitted.values()),
            "notes": [*_reuse_notes(list(self._reused.values())), *notes_on_graphs(self._plan)],
            "sources": sources,
        }
        write_json(folder / "inputs.json", public(inputs))
        write_text(folder / "config.yaml", config_text(public(self._plan.study.config)))


def _gathered(plan: Plan) -> _Collection:
    collection = _Collection(plan)
    verdicts: Verdicts = {}
    stored_on = functools.lru_cache(2)(functools.partial(StoredRuns, verdicts=verdicts))
    for assigned in plan.assignments(survey_if_made):  # a graph's tasks come one after the other
        collection.add(assigned, stored_on(assigned.files))
    for assigned in _on_unknown_cores(plan):
        collection.add_unknown_cores(assigned)
    return collection


def collect(plan: Plan) -> None:
    """Write the `COLLECTED` files of a study whose jobs have all ended."""
    sources, collection = sources_of(plan), _gathered(plan)
    if row := collection.first_missing():
        raise InputError(f"{row['instance']} lacks runs of {row['algorithm']}; run the study again")
    collection.write(Path(plan.study.folder), sources)
    note_end(plan)


def collect_so_far(plan: Plan, folder: Path, target: Path) -> None:
    """Write those files to `target`, for the runs that `folder` has now. It takes no lock."""
    full = Path(os.path.abspath(folder))
    home = full.parent.parent  # where Snakemake ran
    if home / plan.study.folder != full:
        raise InputError(
            f"{folder} holds a study that is not finished, which can only be read where it was "
            f"run: as {plan.study.folder}, beside data/graphs"
        )
    with contextlib.chdir(home):
        _gathered(plan).write(target, sources="")
        write_plan(plan, target, is_collected=True)
