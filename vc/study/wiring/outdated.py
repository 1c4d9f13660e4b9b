"""Telling Snakemake of outputs that are out of date in ways that it cannot see."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from vc.study.config.study import GRAPHS
from vc.study.records import read_record
from vc.study.running.stored_runs import file_names
from vc.study.wiring.jobs import Jobs
from vc.support.errors import InputError


def _lists_what_is_stored(done_file: Path) -> bool:
    """Tell whether no record was deleted, copied in or superseded since a batch finished."""
    try:
        folders = read_record(done_file).get("folders", {})  # earlier releases listed files
    except InputError:
        return False
    return bool(folders) and all(file_names(folder) == names for folder, names in folders.items())


def _by_other_code(jobs: Jobs) -> Iterator[Path]:
    """Yield the stored values of κ that other code has found.

    Snakemake notices that too, but not in a folder that was copied without its .snakemake/.
    """
    if jobs.study.reuses:
        return
    for path in [*Path(GRAPHS).glob("*.facts.json"), *Path(GRAPHS).glob("*.cores.json")]:
        if path.name.partition(".")[0] in jobs.plan.recipes:
            with suppress(InputError):  # the job that needs a damaged file will name it
                if read_record(path).get("code") != jobs.facts_code:
                    yield path


def mark_outdated_files(jobs: Jobs) -> None:
    """Have the jobs of such files run again. No result is deleted for that."""
    for done_file in Path(jobs.study.folder, "batches").glob("*.json"):
        if not _lists_what_is_stored(done_file):
            done_file.unlink()
    for path in _by_other_code(jobs):
        os.utime(path, (0, 0))  # older than its graph
