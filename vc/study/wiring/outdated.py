"""Finding the outputs that are out of date in ways that Snakemake cannot see.

This changes no file. Snakemake is told of them as if `--forcerun` had named them.
"""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from vc.study.config.lots import key_if_alone
from vc.study.config.plan import Plan, snap_file
from vc.study.records import read_record
from vc.study.store.due import due_by_batch
from vc.study.store.sources import sources_of
from vc.study.store.stored_graphs import is_of_other_url
from vc.study.store.unfinished import unfinished_file
from vc.study.wiring.jobs import Jobs
from vc.support.errors import InputError


def _outdated_lots(jobs: Jobs, plan: Plan) -> Iterator[str]:
    """Yield the done file of each lot with a graph that is missing, or that other code has made."""
    lots = list(plan.lots().values())
    for path in Path(plan.study.folder, "batches").glob("*.json"):
        name, _, step = path.stem.rpartition(".")
        if (key := key_if_alone(name)) and key.partition(".")[0] in plan.recipes:
            lots.append(plan.lot(step, name))
    for lot in lots:
        if not all(jobs.stored.is_done(lot, instance) for instance in lot.instances):
            yield plan.done_file(lot)


def _are_tables_current(plan: Plan) -> bool:
    """Tell whether no record was deleted, copied in or superseded since runs.csv was made."""
    if unfinished_file(plan.study.folder).exists():
        return False
    with suppress(OSError, InputError):
        inputs = read_record(Path(plan.study.folder, "inputs.json"))
        return inputs.get("sources") == sources_of(plan)
    return False


def outdated_files(jobs: Jobs) -> list[str]:
    plan = jobs.plan.as_it_stands()
    files, batches = list(_outdated_lots(jobs, plan)), plan.batches()
    files += [jobs.done_file_of(build) for build in jobs.builds.values() if not build.is_current()]
    files += [snap_file(r) for r in plan.recipes.values() if r.download and is_of_other_url(r)]
    for name, due_runs in due_by_batch(plan).items():
        if any(item.due for item in due_runs):
            files.append(plan.done_file(batches[name]))
    if not _are_tables_current(plan):
        files.append(f"{plan.study.folder}/runs.csv")
    return files
