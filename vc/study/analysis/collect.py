"""Gathering a study's raw records into runs.csv, counters.csv and inputs.json."""

import dataclasses
import functools
import shlex
from pathlib import Path
from typing import Any

import pandas as pd

from vc.study.analysis.export import write_csv
from vc.study.analysis.graph_notes import notes_on_graphs
from vc.study.analysis.missing import COUNT
from vc.study.analysis.run_table import TO_REPEAT, with_option_columns
from vc.study.analysis.steadiness import steady_columns
from vc.study.columns import COUNTER_COLUMNS, RUN_COLUMNS, counter_column
from vc.study.config.plan import Assignment, Plan, origin_file, survey_if_made
from vc.study.config.study import Instance
from vc.study.config.variants import option_text
from vc.study.config.yaml_file import config_text
from vc.study.records import RUNS_FORMAT, write_record
from vc.study.store import upgrades
from vc.study.store.sources import sources_of
from vc.study.store.stored_graphs import record_if_readable
from vc.study.store.stored_runs import GIVEN_UP, MISSING, StoredRuns, Verdicts
from vc.study.store.timings import best_of, is_disturbed
from vc.study.store.unfinished import note_end
from vc.study.store.usual_readings import UsualReadings
from vc.support.digests import fingerprint
from vc.support.errors import InputError
from vc.support.files import write_text
from vc.support.words import counted

COLLECTED = ("runs.csv", "counters.csv", "inputs.json", "config.yaml")


def _graph_columns(assigned: Assignment, facts: dict[str, Any]) -> dict[str, Any]:
    instance, recipe, solver = assigned.instance, assigned.instance.recipe, assigned.task.solver
    return {
        **{key: facts[key] for key in ("n", "m", "min_degree", "directed")},
        "kappa": facts["connectivity"],
        "experiment": assigned.experiment.name,
        "instance": instance.key,
        "graph": instance.label,
        "family": recipe.family,
        "core": instance.core,
        "transform": instance.transform,
        "graph_seed": None if recipe.is_read else recipe.seed,
        "algorithm": solver.name,
        "time_limit": assigned.task.time_limit,
        "variant_of": solver.target if solver.kind == "algorithm" else None,
        "told_k": facts["connectivity"] + 1 if solver.decides else None,
        "options": option_text(solver.options) or None,
        "format": RUNS_FORMAT,
    }


def _origin_columns(run: dict[str, Any]) -> dict[str, Any]:
    columns = {key: run["made_with"].get(key) for key in ("cpu", "commit", "host", "study_commit")}
    return columns | {"code": fingerprint(run["digest"])}


def _reuse_notes(reused: list[dict[str, Any]]) -> list[str]:
    if not reused:
        return []
    note = (
        f"With reuse_runs, {counted(len(reused), 'run')} came from other code than the "
        "present; the table “code” says which. They took no turns with the newer runs."
    )
    return [note + upgrades.note_on_version_1(reused)]


def judged(run: dict[str, Any], kappa: int) -> dict[str, Any]:
    if run["status"] != "ok":
        return run
    size = run["cut_size"]
    if size is not None and size < kappa:
        return run | {"status": "invalid", "message": f"{size} is less than the true κ = {kappa}"}
    return run | {
        "optimal": size == kappa if size is not None or run.get("found_none") else None,
        "message": "; ".join(filter(None, [run.get("message"), run.get("note")])) or None,
        "disturbed": is_disturbed(run),
        "unfair_time": run.get("unfair"),
        "cut_checked": None if size is None else run.get("cut") is not None,
    }


def _with_rerun_line(run: dict[str, Any], plan: Plan, assigned: Assignment) -> dict[str, Any]:
    """End a failed run's message with the command that makes it again."""
    if run["status"] in ("ok", "skipped", GIVEN_UP):
        return run
    words = ["vc", "rerun", plan.study.folder, "--graph", assigned.instance.key]
    words += ["--solver", assigned.task.solver.name, "--seed", str(run["seed"])]
    return run | {"message": f"{run['message']}{TO_REPEAT}{shlex.join(words)}"}


def _table(
    rows: list[dict[str, Any]], fixed: list[str], further: list[dict[str, Any]]
) -> pd.DataFrame:
    """`further` has each row's parameters and counters, some of which have fixed columns."""
    names = [name for name in {key: None for row in further for key in row} if name not in fixed]
    table = pd.DataFrame(
        [more | row for row, more in zip(rows, further, strict=True)], columns=fixed, dtype=object
    )
    return pd.concat([table, pd.DataFrame(further, columns=names, dtype=object)], axis=1)


def _missing_row(assigned: Assignment, runs: int) -> dict[str, Any]:
    experiment, instance, task, _ = assigned
    graph = {"instance": instance.key, "graph": instance.label, "family": instance.recipe.family}
    work = {"algorithm": task.solver.name, "is counted": task.counting, COUNT: runs}
    return {"experiment": experiment.name, **graph, **work}


def _on_unknown_cores(plan: Plan) -> list[dict[str, Any]]:
    """List the runs on cores that are yet to be found. Their number is unknown, and given as 0."""
    unsurveyed, rows = {recipe.key for recipe in plan.unsurveyed()}, []
    for experiment in plan.study.experiments:
        for chosen in experiment.chosen_cores:
            if chosen.cores is None and chosen.recipe.key in unsurveyed:
                whole = Instance(chosen.recipe)
                for task in experiment.tasks:
                    files = plan.files_of(whole, task.counting)
                    rows.append(_missing_row(Assignment(experiment, whole, task, files), 0))
    return rows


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
        self._made_with: list[dict[str, str]] = []
        self._reused: dict[tuple[str, int], dict[str, Any]] = {}
        self.missing = _on_unknown_cores(plan)

    def add(self, assigned: Assignment, stored: StoredRuns) -> None:
        runs = []
        if stored.facts:  # else the graph is yet to be made
            self._facts[assigned.instance.key] = stored.facts
            runs = [run for run in stored.results(assigned.task) if run["status"] != MISSING]
        for run in runs:
            self._add_run(assigned, run)
        if lacking := len(assigned.task.seeds) - len(runs):
            self.missing.append(_missing_row(assigned, lacking))

    def _add_run(self, assigned: Assignment, run: dict[str, Any]) -> None:
        recipe = assigned.instance.recipe
        columns = _graph_columns(assigned, self._facts[assigned.instance.key])
        if made := run.get("made_with"):
            self._made_with += [made] if made not in self._made_with else []
            run = run | _origin_columns(run)
            if run["reused"]:
                self._reused[run["record"], run["seed"]] = run
        if assigned.task.counting:
            for counts in run.get("counters", [{}]):
                self._counters.append(columns | run | counts)
                own = {name: v for name, v in counts.items() if name not in COUNTER_COLUMNS}
                self._of_counters.append(recipe.columns | self._as_columns(own))
            return
        run = judged(best_of(self._usual.added_to(run), assigned.task.replays), columns["kappa"])
        self._runs.append(columns | _with_rerun_line(run, self._plan, assigned))
        self._of_runs.append(recipe.columns | self._as_columns(run.get("own_counters", {})))

    def _as_columns(self, counters: dict[str, float]) -> dict[str, float]:
        return {counter_column(name, self._parameters): value for name, value in counters.items()}

    def _files_read(self) -> list[dict[str, Any]]:
        keys = dict.fromkeys(key.partition(".")[0] for key in self._facts)
        read = [key for key in keys if self._plan.recipes[key].is_read]
        origins = filter(None, (record_if_readable(origin_file(key)) for key in read))
        return [{key: origin[key] for key in ("file", "sha256", "notes")} for origin in origins]

    def write(self, folder: Path, sources: str) -> None:
        study, table = self._plan.study, _table(self._runs, RUN_COLUMNS, self._of_runs)
        table = with_option_columns(table.assign(**steady_columns(self._runs)))
        write_csv(table, folder / "runs.csv")
        counters = _table(self._counters, COUNTER_COLUMNS, self._of_counters)
        write_csv(counters, folder / "counters.csv")
        inputs = {
            "graphs": self._facts,
            "files": self._files_read(),
            "made_with": self._made_with,
            "omitted": list(self._plan.omitted.values()),
            "reuse": _reuse_notes(list(self._reused.values())),
            "experiments": {e.name: dataclasses.asdict(e.contents) for e in study.experiments},
            "sources": sources,
            "missing": self.missing,
            "notes": notes_on_graphs(self._plan),
        }
        write_record(folder / "inputs.json", inputs)
        write_text(folder / "config.yaml", config_text(study.config))


def _gathered(plan: Plan) -> _Collection:
    collection = _Collection(plan)
    verdicts: Verdicts = {}
    stored_on = functools.lru_cache(2)(functools.partial(StoredRuns, verdicts=verdicts))
    for assigned in plan.assignments(survey_if_made):  # a graph's tasks come one after the other
        collection.add(assigned, stored_on(assigned.files))
    return collection


def collect(plan: Plan) -> None:
    """Write the `COLLECTED` files of a study whose jobs have all ended."""
    sources, collection = sources_of(plan), _gathered(plan)
    for row in collection.missing:
        lacking = f"{row['instance']} lacks runs of {row['algorithm']}"
        raise InputError(f"{lacking}; run the study again")
    collection.write(Path(plan.study.folder), sources)
    note_end(plan.study.folder)


def collect_so_far(plan: Plan, folder: Path) -> None:
    """Write those files for the runs that are there now, with a list of the missing ones."""
    _gathered(plan).write(folder, sources="")
