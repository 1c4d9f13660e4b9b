"""Gathering a study's raw records into runs.csv, counters.csv and inputs.json."""

from pathlib import Path
from typing import Any

import pandas as pd

from vc.study.analysis.export import write_csv
from vc.study.config.plan import Job, Plan, facts_file, origin_file
from vc.study.graphs.families import FAMILIES
from vc.study.records import RECORD_FORMAT, read_record, write_record
from vc.support.files import PathLike

# A run is disturbed if it was off the CPU for longer than both of these.
DISTURBED_SHARE = 0.1
DISTURBED_SECONDS = 0.002

_GRAPH = ["experiment", "instance", "graph", "family", "n", "m", "kappa", "min_degree", "directed"]
_PARAMETERS = list({name: None for family in FAMILIES.values() for name in family.defaults})
_VARIANT = [
    "core",
    "transform",
    "graph_seed",
    *(name for name in _PARAMETERS if name not in _GRAPH),
]
_RUN = ["algorithm", "seed", "status", "cut_size", "optimal", "seconds", "cpu_seconds", "disturbed"]
_DETAIL = [
    "flow_seconds",
    "local_seconds",
    "arcs_scanned",
    "peak_memory_mb",
    "time_limit",
    "message",
]
_COUNT = ["k", "nu", "scaled_nu", "searches", "edges", "distinct_edges", "distinct_vertices"]
RUN_COLUMNS = [*_GRAPH, *_RUN, *_DETAIL, *_VARIANT, "format"]
COUNTER_COLUMNS = [*_GRAPH, "algorithm", "seed", "status", *_COUNT, *_VARIANT, "format"]

_TEXT = ["experiment", "instance", "graph", "family", "algorithm", "status", "message", "transform"]


def _graph_columns(job: Job, facts: dict[str, Any]) -> dict[str, Any]:
    instance, base = job.instance, job.instance.base
    is_generated = base.family in FAMILIES
    return {
        **(base.parameters if is_generated else {}),
        **{key: facts[key] for key in ("n", "m", "min_degree", "directed")},
        "kappa": facts["connectivity"],
        "experiment": job.experiment.name,
        "instance": instance.key,
        "graph": instance.label,
        "family": base.family,
        "core": instance.core,
        "transform": instance.transform,
        "graph_seed": base.seed if is_generated else None,
        "algorithm": job.task.solver.name,
        "time_limit": job.task.time_limit,
        "format": RECORD_FORMAT,
    }


def _judged(run: dict[str, Any], kappa: int) -> dict[str, Any]:
    if run["status"] != "ok":
        return run
    size = run["cut_size"]
    if size is not None and size < kappa:
        return run | {"status": "invalid", "message": f"{size} is less than the true κ = {kappa}"}
    waited = run["seconds"] - run["cpu_seconds"]
    disturbed = waited > max(DISTURBED_SECONDS, DISTURBED_SHARE * run["seconds"])
    return run | {"optimal": None if size is None else size == kappa, "disturbed": disturbed}


def collect(
    plan: Plan, runs_file: PathLike, counters_file: PathLike, inputs_file: PathLike
) -> None:
    runs, counters = [], []
    facts: dict[str, Any] = {}
    origins: dict[str, Any] = {}
    made_with: list[dict[str, str]] = []
    for job in plan.jobs():
        key, base = job.instance.key, job.instance.base
        if key not in facts:
            facts[key] = read_record(facts_file(key))
        if base.family not in FAMILIES and base.key not in origins:
            origins[base.key] = read_record(origin_file(base.key))
        columns, record = _graph_columns(job, facts[key]), read_record(job.path)
        made_with += [record["made_with"]] if record["made_with"] not in made_with else []
        for run in record["runs"]:
            if job.task.counting:
                counters += [columns | run | counted for counted in run.get("counters", [{}])]
            else:
                runs.append(columns | _judged(run, columns["kappa"]))
    write_csv(pd.DataFrame(runs, columns=RUN_COLUMNS, dtype=object), runs_file)
    write_csv(pd.DataFrame(counters, columns=COUNTER_COLUMNS, dtype=object), counters_file)
    inputs = {"graphs": facts, "files": list(origins.values()), "made_with": made_with}
    write_record(inputs_file, inputs | {"omitted": list(plan.omitted.values())})


def load_table(path: PathLike) -> pd.DataFrame:
    """Read runs.csv or counters.csv so that names such as NA and 007 stay text."""
    types: dict[str, Any] = dict.fromkeys(_TEXT, str) | dict.fromkeys(
        ("optimal", "disturbed"), "boolean"
    )
    types |= dict.fromkeys(("seconds", "cpu_seconds", "flow_seconds", "local_seconds"), float)
    table = pd.read_csv(Path(path), dtype=types, keep_default_na=False, na_values=[""])
    table["graph"] = table["graph"].str.replace(r"^'(?=[=+\-@])", "", regex=True)
    return table
