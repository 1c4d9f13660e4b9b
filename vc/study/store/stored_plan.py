"""A study's plan as a file, plan.json, from which its jobs and its report work.

The config would not do, as it may have been edited since, and loading it runs the user's code.
"""

import dataclasses
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

from vc.io.snap import Dataset
from vc.study.config.plan import Plan
from vc.study.config.study import ChosenCores, Experiment, GraphRecipe, Plot, Study, UserGenerator
from vc.study.config.tasks import Task, public_settings, task_from
from vc.study.json_files import read_json, write_json
from vc.study.store import upgrades
from vc.support.files import PathLike
from vc.support.privacy import public

PLAN = "plan.json"
SO_FAR = "so-far"  # the folder, within that of the results, for a report on a partial study


def content_of(plan: Plan, settings: Callable[[Task], dict[str, Any]]) -> dict[str, Any]:
    """Give a plan as plain data. `settings` does that for a task."""
    experiments = []
    for experiment in plan.study.experiments:
        stored = dataclasses.asdict(dataclasses.replace(experiment, tasks=[]))
        experiments.append(stored | {"tasks": list(map(settings, experiment.tasks))})
    return {"study": vars(plan.study) | {"experiments": experiments}, "omitted": plan.omitted}


def write_plan(plan: Plan, folder: PathLike, is_collected: bool) -> None:
    """Write a plan to be published. `is_collected` if the runs.csv beside it was made for it."""
    content = public(content_of(plan, public_settings))
    write_json(Path(folder, PLAN), {"is_collected": is_collected, **content})


def _chosen_cores(stored: dict[str, Any]) -> ChosenCores:
    recipe = stored["recipe"]
    if recipe["generator"]:
        recipe["generator"] = UserGenerator(**recipe["generator"])
    if recipe["download"]:
        recipe["download"] = Dataset(*recipe["download"])
    return ChosenCores(GraphRecipe(**recipe), stored["cores"])


def _plot(stored: dict[str, Any]) -> Plot:
    tuples: dict[str, Any] = {k: tuple(v) for k, v in stored.items() if isinstance(v, list)}
    return Plot(**stored | tuples)


def _experiment(stored: dict[str, Any]) -> Experiment:
    rebuilt: dict[str, Any] = {
        "chosen_cores": list(map(_chosen_cores, stored["chosen_cores"])),
        "tasks": list(map(task_from, stored["tasks"])),
        "plots": list(map(_plot, stored["plots"])),
    }
    return Experiment(**stored | rebuilt)


def plan_from(stored: dict[str, Any]) -> Plan:
    """Rebuild a plan from the content of its file."""
    study = stored["study"]
    study["experiments"] = list(map(_experiment, study["experiments"]))
    return Plan(Study(**study), stored["omitted"])


def stored_plan(folder: PathLike) -> dict[str, Any] | None:
    """Give the content of a results folder's plan, if it has one."""
    if Path(folder, PLAN).is_file():
        return read_json(Path(folder, PLAN))
    return upgrades.plan(Path(folder))


def is_partial(folder: PathLike) -> bool:
    """Tell whether a study has started since its runs were last collected."""
    stored = stored_plan(folder)
    return stored is not None and not stored["is_collected"]


def note_end(plan: Plan) -> None:
    """Mark the plan as collected, and delete any report that lacked runs."""
    folder = Path(plan.study.folder)
    write_plan(plan, folder, is_collected=True)
    shutil.rmtree(folder / SO_FAR, ignore_errors=True)
    upgrades.delete_replaced_files(folder)
