"""Finding the graphs and runs that other code has stored, for `reuse_runs`."""

import dataclasses
import glob
from pathlib import Path
from typing import Any

from vc.study.config.plan import Plan, facts_file, graph_file, origin_file, survey_file
from vc.study.config.study import GRAPHS, Task
from vc.study.running.ledger import Ledger, generation
from vc.study.running.replays import Run
from vc.support.files import PathLike


def _without_code(task: dict[str, Any]) -> list[Any]:
    solver = task["solver"]
    # A ready-made solver is known by its name, wherever in vc its function lies.
    is_ready_made = solver["kind"] == "callable" and solver["target"].startswith("vc.")
    target = None if is_ready_made else solver["target"]
    limits = [task[key] for key in ("time_limit", "memory_limit_mb", "exclusive", "counting")]
    settings = [solver["output"], solver.get("options", {}), solver.get("prepare", "")]
    return [solver["kind"], target, *settings, *limits]


def runs_by_other_code(path: PathLike, graph_sha256: str, task: Task) -> dict[int, Run]:
    """By seed, from the records beside `path` that differ only in the code. The newest counts."""
    path, found = Path(path), {}
    siblings = set(path.parent.glob(f"{glob.escape(task.key.partition('@')[0])}@*.json")) - {path}
    for sibling in sorted(siblings, key=lambda file: (file.stat().st_mtime_ns, file)):
        other, wanted = Ledger(sibling, graph_sha256), dataclasses.asdict(task)
        if other.runs and _without_code(other.settings) == _without_code(wanted):
            origin = {
                "record": str(sibling),
                "record_format": other.settings["format"],
                "digest": other.settings["solver"]["digest"],
            }
            current = generation(path.parent.parent)
            for seed, run in other.runs.items():
                if run["generation"] >= current:
                    found[seed] = run | origin | {"made_with": other.made_with(run)}
    return found


def open_ledger(path: PathLike, graph_sha256: str, task: Task) -> Ledger:
    ledger = Ledger(path, graph_sha256)
    if task.reuses:
        ledger.inherited = runs_by_other_code(path, graph_sha256, task)
    return ledger


def kept_graph_files(plan: Plan) -> set[str]:
    """The files in the graphs' folder that this study uses as they are."""
    if not plan.study.reuses:
        return set()
    stored = {f"{GRAPHS}/{file.name}" for file in Path(GRAPHS).glob("*")}
    kept = set()
    for file in Path(GRAPHS).glob("*.npz"):
        key, recipe = file.stem, plan.recipes.get(file.name.partition(".")[0])
        if recipe and (not recipe.is_read or origin_file(recipe.key) in stored):
            kept |= {graph_file(key), facts_file(key), origin_file(key), survey_file(key)}
    return kept & stored
