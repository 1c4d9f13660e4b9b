"""Opening the results of a study that is running, was stopped, or has a failed job."""

import contextlib
import dataclasses
import os
from pathlib import Path

from vc.study.analysis.collect import collect_so_far
from vc.study.analysis.results import Results, open_results
from vc.study.config.plan import Plan
from vc.support.errors import InputError
from vc.support.files import PathLike


def open_so_far(plan: Plan, folder: Path, scratch: Path, look_file: PathLike | None) -> Results:
    """Collect the runs that `folder` has now into `scratch`, and open them. It takes no lock."""
    full = Path(os.path.abspath(folder))
    home = full.parent.parent  # where Snakemake ran
    if home / plan.study.folder != full:
        raise InputError(
            f"{folder} holds a study that is not finished, which can only be read where it was "
            f"run: as {plan.study.folder}, beside data/graphs"
        )
    with contextlib.chdir(home):
        collect_so_far(plan, scratch)
    return dataclasses.replace(open_results(scratch, look_file), folder=folder)
