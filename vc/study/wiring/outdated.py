"""Telling Snakemake of the outputs that are out of date in ways that it cannot see.

Such a rule has one more input, the *trigger*, which every call of Snakemake dates to now. A job
whose output is up to date gets it marked as `ancient`, so that its date does not count. No file of
the study is changed for this.
"""

import os
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from snakemake.io import ancient

from vc.study.config.batches import Batch
from vc.study.config.lots import Lot
from vc.study.config.plan import Plan
from vc.study.json_files import read_json
from vc.study.manifest import FOLDERS
from vc.study.store.builds import Build
from vc.study.store.due import DueRuns, due_in_batch
from vc.study.store.sources import sources_of
from vc.study.store.stored_graphs import StoredGraphs, is_of_other_url
from vc.study.store.stored_plan import PLAN
from vc.study.store.stored_runs import Verdicts
from vc.support.errors import InputError

# A folder, as Snakemake goes by the checksum of a small file, and not by its date.
_TRIGGER = FOLDERS / "outdated"
_MOST_SKEW_SECONDS = 60


def renew_trigger() -> None:
    with suppress(OSError):  # a folder that is read-only, in which no job can run
        _TRIGGER.mkdir(parents=True, exist_ok=True)
        os.utime(_TRIGGER)


def on_future_dates(folder: str) -> list[str]:
    """Warn of outputs that the trigger cannot outdate, as after unpacking in another time zone."""
    for path in [Path(folder, "runs.csv"), *Path(folder, "batches").glob("*.json")]:
        with suppress(OSError):
            if path.stat().st_mtime > time.time() + _MOST_SKEW_SECONDS:
                return [
                    f"{path} is dated in the future, so Snakemake may leave out work that is due. "
                    f"To mend that, run: find {folder} -exec touch {{}} +"
                ]
    return []


def _are_tables_current(plan: Plan) -> bool:
    """Tell whether no record was deleted, copied in or superseded since runs.csv was made."""
    with suppress(OSError, InputError):
        is_collected = read_json(Path(plan.study.folder, PLAN))["is_collected"]
        inputs = read_json(Path(plan.study.folder, "inputs.json"))
        return is_collected and inputs["sources"] == sources_of(plan)
    return False


class Triggers:
    """Gives the trigger for each job. Only the process that plans the jobs looks at the store."""

    def __init__(self, plan: Plan, stored: StoredGraphs, is_planning: bool) -> None:
        self._plan, self._stored, self._is_planning = plan, stored, is_planning
        self._verdicts: Verdicts = {}
        self._due: dict[str, list[DueRuns]] = {}
        self._is_outdated: dict[str, bool] = {}  # by job, as Snakemake asks again after a survey

    def _trigger(self, job: str, is_outdated: Callable[[], bool]) -> list[str]:
        if not _TRIGGER.exists():
            return []
        if job not in self._is_outdated:
            self._is_outdated[job] = self._is_planning and is_outdated()
        return [str(_TRIGGER) if self._is_outdated[job] else ancient(str(_TRIGGER))]

    def of_download(self, file: str) -> list[str]:
        def is_another_file() -> bool:
            datasets = filter(None, (recipe.download for recipe in self._plan.recipes.values()))
            return any(d.file_name == file and is_of_other_url(d) for d in datasets)

        return self._trigger(file, is_another_file)

    def of_lot(self, lot: Lot) -> list[str]:
        def lacks_graphs() -> bool:
            return not all(self._stored.is_done(lot, instance) for instance in lot.instances)

        return self._trigger(self._plan.done_file(lot), lacks_graphs)

    def of_build(self, build: Build) -> list[str]:
        return self._trigger(build.name, lambda: not build.is_current())

    def due_in(self, batch: Batch) -> list[DueRuns]:
        """Tell what was due in a batch when it was first asked for."""
        if self._is_planning and batch.name not in self._due:
            self._due[batch.name] = due_in_batch(self._plan, batch, self._verdicts)
        return self._due.get(batch.name, [])

    def of_batch(self, batch: Batch) -> list[str]:
        def has_due_runs() -> bool:
            return any(item.due for item in self.due_in(batch))

        return self._trigger(self._plan.done_file(batch), has_due_runs)

    def of_tables(self) -> list[str]:
        return self._trigger("runs.csv", lambda: not _are_tables_current(self._plan))
