"""Gathering a study's raw records into runs.csv, counters.csv and inputs.json."""

from typing import Any

import pandas as pd

from vc.study.analysis.export import write_csv
from vc.study.analysis.run_table import COUNTER_COLUMNS, RUN_COLUMNS
from vc.study.analysis.steadiness import steady_columns
from vc.study.config.plan import Assignment, Plan, facts_file, origin_file
from vc.study.config.study import fingerprint
from vc.study.config.variants import option_text
from vc.study.graphs.families import FAMILIES
from vc.study.records import RUNS_FORMAT, read_record, write_record
from vc.study.running.replays import best_of, is_disturbed
from vc.study.running.reuse import open_ledger
from vc.support.files import PathLike
from vc.support.words import counted


def _graph_columns(assigned: Assignment, facts: dict[str, Any]) -> dict[str, Any]:
    instance, base, solver = assigned.instance, assigned.instance.base, assigned.task.solver
    is_generated = base.family in FAMILIES
    return {
        **(base.parameters if is_generated else {}),
        **{key: facts[key] for key in ("n", "m", "min_degree", "directed")},
        "kappa": facts["connectivity"],
        "experiment": assigned.experiment.name,
        "instance": instance.key,
        "graph": instance.label,
        "family": base.family,
        "core": instance.core,
        "transform": instance.transform,
        "graph_seed": base.seed if is_generated else None,
        "algorithm": solver.name,
        "time_limit": assigned.task.time_limit,
        "variant_of": solver.target if solver.kind == "algorithm" else None,
        "options": option_text(solver.options) or None,
        "format": RUNS_FORMAT,
    }


def _origin_columns(assigned: Assignment, run: dict[str, Any]) -> dict[str, Any]:
    return {
        "cpu": run["made_with"]["cpu"],
        "commit": run["made_with"]["commit"],
        "code": fingerprint(run.get("digest", assigned.task.solver.digest)),
        "reused": "record" in run,
    }


def _reuse_notes(record_formats: list[int]) -> list[str]:
    if not record_formats:
        return []
    note = (
        f"With reuse_runs, {counted(len(record_formats), 'run')} came from other code than the "
        "present; the table “code” says which. They took no turns with the newer runs."
    )
    if old := record_formats.count(1):
        note += (
            f" Of them, {old:,} are in format 1: timed only once, and with the paper's algorithms "
            "in scan order, which changes their times and edge counts."
        )
    return [note]


def _judged(run: dict[str, Any], kappa: int) -> dict[str, Any]:
    if run["status"] != "ok":
        return run
    size = run["cut_size"]
    if size is not None and size < kappa:
        return run | {"status": "invalid", "message": f"{size} is less than the true κ = {kappa}"}
    return run | {
        "optimal": None if size is None else size == kappa,
        "disturbed": is_disturbed(run),
    }


def collect(
    plan: Plan, runs_file: PathLike, counters_file: PathLike, inputs_file: PathLike
) -> None:
    runs, counters = [], []
    facts: dict[str, Any] = {}
    origins: dict[str, Any] = {}
    made_with: list[dict[str, str]] = []
    reused: dict[tuple[str, int], int] = {}
    for assigned in plan.assignments():
        key, base = assigned.instance.key, assigned.instance.base
        if key not in facts:
            facts[key] = read_record(facts_file(key))
        if base.family not in FAMILIES and base.key not in origins:
            origins[base.key] = read_record(origin_file(base.key))
        columns = _graph_columns(assigned, facts[key])
        ledger = open_ledger(assigned.path, facts[key]["sha256"], assigned.task)
        for run in ledger.results(assigned.task):
            if made := run.get("made_with"):
                made_with += [made] if made not in made_with else []
                run = run | _origin_columns(assigned, run)
                if run["reused"]:
                    reused[run["record"], run["seed"]] = run["record_format"]
            if assigned.task.counting:
                counters += [columns | run | counts for counts in run.get("counters", [{}])]
            else:
                runs.append(
                    columns | _judged(best_of(run, assigned.task.replays), columns["kappa"])
                )
    table = pd.DataFrame(runs, columns=RUN_COLUMNS, dtype=object)
    write_csv(table.assign(**steady_columns(runs)), runs_file)
    write_csv(pd.DataFrame(counters, columns=COUNTER_COLUMNS, dtype=object), counters_file)
    inputs = {"graphs": facts, "files": list(origins.values()), "made_with": made_with}
    notes = {"omitted": list(plan.omitted.values()), "reuse": _reuse_notes(list(reused.values()))}
    write_record(inputs_file, inputs | notes)
