"""What is done to the store once in each call of Snakemake, before it makes or collects runs.

Snakemake has no hook for that which a user's Snakefile cannot replace. So each job asks for these
steps, and only the first one carries them out.
"""

from collections.abc import Callable
from pathlib import Path

from vc.study.config.plan import Plan
from vc.study.config.tasks import settings_of
from vc.study.json_files import read_json, write_json
from vc.study.manifest import ORPHANED, manifest_folder
from vc.study.store.due import supersede
from vc.study.store.locking import alone_at
from vc.study.store.stored_plan import PLAN, content_of, plan_from, write_plan
from vc.study.store.usual_readings import fix_usual_readings
from vc.support.errors import InputError


def _draft(study: str) -> Path:
    return manifest_folder() / f"{study}.{PLAN}"


def draft_plan(plan: Plan) -> None:
    """Write the plan for this call's jobs. Once the runs start, the results get its public part."""
    write_json(_draft(plan.study.name), content_of(plan, settings_of))


def started_plan(study: str) -> Plan:
    """Give a study as it was planned, whatever has happened to its config and files since."""
    try:
        return plan_from(read_json(_draft(study)))
    except FileNotFoundError:
        raise InputError(ORPHANED) from None


def _once(study: str, step: str, action: Callable[[Plan], None]) -> None:
    mark = manifest_folder() / f"{study}.{step}"
    if mark.exists():
        return
    plan = started_plan(study)
    with alone_at(mark.name, f"{plan.study.folder}/batches/records.lock"):
        if not mark.exists():
            action(plan)
            mark.touch()


def start_once(study: str) -> None:
    """Store the plan of a study that is now partial, and fix its usual readings."""

    def start(plan: Plan) -> None:
        fix_usual_readings(plan.records_folder(counting=False))
        write_plan(plan, plan.study.folder, is_collected=False)

    _once(study, "started", start)


def supersede_once(study: str, counting: bool) -> None:
    """Have all of a study's timed runs made again, or all of its counted ones."""
    step = "counts-superseded" if counting else "runs-superseded"
    _once(study, step, lambda plan: supersede(plan, counting))
