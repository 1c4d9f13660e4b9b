"""The folder in .snakemake/vc/ that one call of Snakemake holds, and its manifest there."""

import atexit
import os
import secrets
from contextlib import ExitStack
from typing import Any

from vc.study.config.plan import Plan
from vc.study.manifest import (
    FOLDER_VARIABLE,
    FOLDERS,
    Manifest,
    holding_folder,
    manifest_folder,
    write_manifest,
)
from vc.study.provenance import commits
from vc.study.store.starting import draft_plan
from vc.support import digests


def name_folder(workflow: Any) -> None:
    """Name the folder, in a variable that reaches the jobs on any node."""
    os.environ[FOLDER_VARIABLE] = str(FOLDERS.absolute() / str(secrets.randbits(60)))
    workflow.register_envvars(FOLDER_VARIABLE)  # which is what `envvars:` does


def open_folder(workflow: Any) -> None:
    """Make the folder unless it is there, and hold it until the process ends."""
    if manifest_folder().exists():
        return
    if workflow.remote_execution_settings.immediate_submit:  # the jobs are to outlive Snakemake
        manifest_folder().mkdir(parents=True)
        return
    held = ExitStack()
    held.enter_context(holding_folder())
    atexit.register(held.close)


def hand_to_jobs(workflow: Any, plan: Plan) -> None:
    """Write the manifest and the plan. What is forced is known only once jobs are planned."""
    open_folder(workflow)
    forced = frozenset(map(str, workflow.dag_settings.forcerun))
    write_manifest(Manifest(digests.pins, commits(), forced, workflow.dag_settings.forceall))
    draft_plan(plan)
