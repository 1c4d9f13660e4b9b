"""A cluster on this machine: an executor that starts each job as a process of its own.

Tests copy it under the name that Snakemake looks for. A job waits in the queue while the file
"queue-closed" exists.
"""

import subprocess

from snakemake_interface_executor_plugins.executors.base import SubmittedJobInfo
from snakemake_interface_executor_plugins.executors.remote import RemoteExecutor
from snakemake_interface_executor_plugins.settings import CommonSettings

common_settings = CommonSettings(
    non_local_exec=True,
    implies_no_shared_fs=False,
    job_deploy_sources=False,
    pass_envvar_declarations_to_cmd=True,
    auto_deploy_default_storage_provider=False,
)
QUEUE = "while test -e queue-closed; do sleep 0.05; done; "


class Executor(RemoteExecutor):
    def run_job(self, job):
        with open("cluster.log", "a") as log:
            script = f"{QUEUE}({self.format_job_exec(job)}); s=$?; touch job-ended; exit $s"
            process = subprocess.Popen(script, shell=True, stdout=log, stderr=log)
        self.report_job_submission(SubmittedJobInfo(job, str(process.pid), {"process": process}))

    async def check_active_jobs(self, active_jobs):
        self.next_seconds_between_status_checks = 1
        for active in active_jobs:
            status = active.aux["process"].poll()
            if status is None:
                yield active
            elif status == 0:
                self.report_job_success(active)
            else:
                self.report_job_error(active)

    def cancel_jobs(self, active_jobs):
        for active in active_jobs:
            active.aux["process"].kill()
