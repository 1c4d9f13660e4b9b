"""The plan of a study that has started and not ended, for `vc report` to find its runs by.

The config would not do, as it may have been edited since, and loading it runs the user's code.
"""

import dataclasses
import shutil
from pathlib import Path
from typing import Any

from vc.io.snap import Dataset
from vc.study.config.plan import Plan
from vc.study.config.study import (
    ChosenCores,
    Contents,
    Experiment,
    GraphRecipe,
    Study,
    UserGenerator,
)
from vc.study.config.tasks import settings_of, task_from
from vc.study.records import read_record, write_record
from vc.support.files import PathLike

SO_FAR = "so-far"  # the folder, within that of the results, for a report on an unfinished study


def unfinished_file(folder: PathLike) -> Path:
    return Path(folder, "unfinished.json")


def note_start(plan: Plan) -> None:
    """Write the plan. Plots are left out, as a report takes them from the config."""
    experiments = []
    for experiment in plan.study.experiments:
        stored = dataclasses.asdict(dataclasses.replace(experiment, tasks=[], plots=[]))
        experiments.append(stored | {"tasks": list(map(settings_of, experiment.tasks))})
    study = vars(plan.study) | {"experiments": experiments}
    write_record(unfinished_file(plan.study.folder), {"study": study, "omitted": plan.omitted})


def note_end(folder: PathLike) -> None:
    """Delete the plan, and any report that lacked runs."""
    unfinished_file(folder).unlink(missing_ok=True)
    shutil.rmtree(Path(folder, SO_FAR), ignore_errors=True)


def _chosen_cores(stored: dict[str, Any]) -> ChosenCores:
    recipe = stored["recipe"]
    if recipe["generator"]:
        recipe["generator"] = UserGenerator(**recipe["generator"])
    if recipe["download"]:
        recipe["download"] = Dataset(*recipe["download"])
    return ChosenCores(GraphRecipe(**recipe), stored["cores"])


def _experiment(stored: dict[str, Any]) -> Experiment:
    rebuilt: dict[str, Any] = {
        "chosen_cores": list(map(_chosen_cores, stored["chosen_cores"])),
        "tasks": list(map(task_from, stored["tasks"])),
        "contents": Contents(**stored["contents"]),
    }
    return Experiment(**stored | rebuilt)


def unfinished_plan(folder: PathLike) -> Plan | None:
    """Give the plan of the study in a results folder, unless it has ended."""
    try:
        stored = read_record(unfinished_file(folder))
    except (FileNotFoundError, NotADirectoryError):
        return None
    study = stored["study"]
    study["experiments"] = list(map(_experiment, study["experiments"]))
    return Plan(Study(**study), stored["omitted"])
