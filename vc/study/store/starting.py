"""What is done to the store once in each call of Snakemake, before it makes or collects runs.

Snakemake has no hook for that which a user's Snakefile cannot replace. So each job asks for these
steps, and only the first one carries them out.
"""

from collections.abc import Callable

from vc.study.config.plan import Plan
from vc.study.manifest import manifest_folder, started_plan
from vc.study.store.due import supersede
from vc.study.store.locking import alone_at
from vc.study.store.unfinished import note_start
from vc.study.store.usual_readings import fix_usual_readings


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
    """Mark a study as unfinished, and fix the usual readings that older records lack."""

    def start(plan: Plan) -> None:
        fix_usual_readings(plan.records_folder(counting=False))
        note_start(plan)

    _once(study, "started", start)


def supersede_once(study: str, counting: bool) -> None:
    """Have all of a study's timed runs made again, or all of its counted ones."""
    step = "counts-superseded" if counting else "runs-superseded"
    _once(study, step, lambda plan: supersede(plan, counting))
