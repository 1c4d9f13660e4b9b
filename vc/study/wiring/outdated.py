"""Finding the outputs that are out of date in ways that Snakemake cannot see.

This changes no file. Snakemake is told of them as if `--forcerun` had named them.
"""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from vc.study.config.plan import Plan
from vc.study.config.study import GRAPHS
from vc.study.records import read_record
from vc.study.store.due import due_by_batch
from vc.study.store.sources import sources_of
from vc.study.wiring.jobs import Jobs
from vc.support.errors import InputError


def _by_other_code(jobs: Jobs) -> Iterator[str]:
    """Yield the stored values of κ that other code has found.

    Snakemake notices that too, but not in a folder that was copied without its .snakemake/.
    """
    if jobs.study.reuses:
        return
    for path in [*Path(GRAPHS).glob("*.facts.json"), *Path(GRAPHS).glob("*.cores.json")]:
        if path.name.partition(".")[0] in jobs.plan.recipes:
            with suppress(InputError):  # the job that needs a damaged file will name it
                if read_record(path).get("code") != jobs.facts_code:
                    yield str(path)


def _are_tables_current(plan: Plan) -> bool:
    """Tell whether no record was deleted, copied in or superseded since runs.csv was made."""
    with suppress(OSError, InputError):
        inputs = read_record(Path(plan.study.folder, "inputs.json"))
        return inputs.get("sources") == sources_of(plan)
    return False


def outdated_files(jobs: Jobs) -> list[str]:
    plan, files = jobs.plan, list(_by_other_code(jobs))
    batches = plan.known_batches()
    for name, due_runs in due_by_batch(plan).items():
        if any(item.due for item in due_runs):
            files.append(plan.done_file(batches[name]))
    if not _are_tables_current(plan):
        files.append(f"{plan.study.folder}/runs.csv")
    return files
