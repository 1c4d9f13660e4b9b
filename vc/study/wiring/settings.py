"""How Snakemake was called, from the settings of its public API and its interface for executors."""

import ast
from contextlib import suppress
from typing import Any

from snakemake_interface_executor_plugins.settings import ExecMode


def is_main_process(workflow: Any) -> bool:
    """Tell whether this process plans the jobs. Others read the Snakefile again to run one."""
    return workflow.workflow_settings.exec_mode == ExecMode.DEFAULT


def is_on_node(workflow: Any) -> bool:
    """Tell whether this process is a job on a cluster."""
    return workflow.workflow_settings.exec_mode == ExecMode.REMOTE


def runs_jobs(workflow: Any) -> bool:
    """Tell whether this call is no dry run, --dag or the like. Ask once the Snakefile is read."""
    executor = workflow.executor_plugin
    return executor is not None and not executor.common_settings.dryrun_exec


def is_local(workflow: Any) -> bool:
    """Tell whether all jobs run on this machine. That is known only once the Snakefile is read."""
    if is_on_node(workflow):
        return False
    return workflow.executor_plugin is None or workflow.executor_plugin.common_settings.local_exec


def default_slurm_extra(workflow: Any) -> str | None:
    """Give the text that --default-resources has for `slurm_extra`. None if that is a formula."""
    defaults = workflow.resource_settings.default_resources
    given = dict(argument.split("=", 1) for argument in getattr(defaults, "args", ()))
    text = given.get("slurm_extra", "")
    if not text or text.startswith("-"):
        return text
    with suppress(SyntaxError, ValueError):
        return str(ast.literal_eval(text))
    return None


def is_for_cluster(workflow: Any) -> bool:
    """Tell whether the jobs go to a cluster, or would if this were no dry run.

    A dry run has an executor of its own. All that is left of a cluster's is that it needs threads.
    """
    if workflow.output_settings.dryrun:
        return workflow.execution_settings.use_threads
    return not is_local(workflow)
