"""Telling Snakemake of outputs that are out of date in ways that it cannot see."""

import os
from pathlib import Path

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


def age_outdated_files(jobs: Jobs) -> None:
    """Make each older than its inputs. Its job then runs again, and a dry run deletes nothing."""
    for done_file in Path(jobs.study.folder, "batches").glob("*.json"):
        if not _lists_what_is_stored(done_file):
            os.utime(done_file, (0, 0))
