"""Gathering a study's raw records into runs.csv, counters.csv and inputs.json."""

import dataclasses
import functools
import shlex
from typing import Any

import pandas as pd

from vc.study.analysis.export import write_csv
from vc.study.analysis.run_table import TO_REPEAT, with_option_columns
from vc.study.analysis.steadiness import steady_columns
from vc.study.columns import COUNTER_COLUMNS, RUN_COLUMNS, counter_column
from vc.study.config.plan import Assignment, Plan, facts_file, origin_file
from vc.study.config.variants import option_text
from vc.study.config.yaml_file import config_text
from vc.study.records import RUNS_FORMAT, read_record, write_record
from vc.study.store import upgrades
from vc.study.store.sources import sources_of
from vc.study.store.stored_runs import MISSING, StoredRuns
from vc.study.store.timings import best_of, is_disturbed
from vc.study.store.usual_readings import UsualReadings
from vc.support.digests import fingerprint
from vc.support.errors import InputError
from vc.support.files import PathLike, write_text
from vc.support.words import counted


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
        "optimal": None if size is None else size == kappa,
        "disturbed": is_disturbed(run),
        "unfair_time": run.get("unfair"),
    }


def _with_rerun_line(run: dict[str, Any], plan: Plan, assigned: Assignment) -> dict[str, Any]:
    """End a failed run's message with the command that makes it again."""
    if run["status"] in ("ok", "skipped"):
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


def collect(
    plan: Plan,
    runs_file: PathLike,
    counters_file: PathLike,
    inputs_file: PathLike,
    config_file: PathLike,
) -> None:
    runs, counters = [], []
    of_runs, of_counters = [], []
    parameters = {name for e in plan.study.experiments for r in e.recipes for name in r.columns}
    facts: dict[str, Any] = {}
    origins: dict[str, Any] = {}
    made_with: list[dict[str, str]] = []
    reused: dict[tuple[str, int], dict[str, Any]] = {}
    sources, usual = sources_of(plan), UsualReadings(plan.records_folder(counting=False))
    stored_on = functools.lru_cache(2)(StoredRuns)  # a graph's tasks come one after the other
    for assigned in plan.assignments():
        key, recipe = assigned.instance.key, assigned.instance.recipe
        if key not in facts:
            facts[key] = read_record(facts_file(key))
        if recipe.is_read and recipe.key not in origins:
            origins[recipe.key] = read_record(origin_file(recipe.key))
        columns = _graph_columns(assigned, facts[key])
        for run in stored_on(assigned.files).results(assigned.task):
            if run["status"] == MISSING:
                lacking = f"no run of {assigned.task.solver.name} with seed {run['seed']}"
                raise InputError(f"{assigned.files.records} has {lacking}; run the study again")
            if made := run.get("made_with"):
                made_with += [made] if made not in made_with else []
                run = run | _origin_columns(run)
                if run["reused"]:
                    reused[run["record"], run["seed"]] = run
            if assigned.task.counting:
                for counts in run.get("counters", [{}]):
                    counters.append(columns | run | counts)
                    of_counters.append(recipe.columns)
            else:
                run = judged(best_of(usual.added_to(run), assigned.task.replays), columns["kappa"])
                runs.append(columns | _with_rerun_line(run, plan, assigned))
                own = run.get("own_counters", {}).items()
                of_runs.append(recipe.columns | {counter_column(k, parameters): v for k, v in own})
    table = _table(runs, RUN_COLUMNS, of_runs)
    write_csv(with_option_columns(table.assign(**steady_columns(runs))), runs_file)
    write_csv(_table(counters, COUNTER_COLUMNS, of_counters), counters_file)
    inputs = {"graphs": facts, "files": list(origins.values()), "made_with": made_with}
    notes = {"omitted": list(plan.omitted.values()), "reuse": _reuse_notes(list(reused.values()))}
    contents = {e.name: dataclasses.asdict(e.contents) for e in plan.study.experiments}
    write_record(inputs_file, inputs | notes | {"experiments": contents, "sources": sources})
    write_text(config_file, config_text(plan.study.config))
