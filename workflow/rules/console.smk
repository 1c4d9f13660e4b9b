# Under `--logger vc`, vc/study/console/handler.py shows what is logged here, and little else.

import os

from vc.study.console import narration
from vc.study.console.backlog import backlogs
from vc.study.console.forecast import Forecast


def say(lines, log=logger.info):
    if lines:
        log("\n".join(lines))


def announce(remade=()):
    due = backlogs(PLAN)
    backlog = [item for items in due.values() for item in items]
    say(narration.opening(PLAN, backlog))
    say([*PLAN.omitted.values(), *narration.on_replacing(backlog, remade)], logger.warning)
    return due


def start_console():
    if "vc" not in workflow.output_settings.log_handler_settings:
        logger.warning(narration.WITHOUT_PROFILE)
    making = (
        job for job in workflow.dag.needrun_jobs() if job.name in ("generate", "import_graph")
    )
    due = announce({job.wildcards.base for job in making if os.path.exists(job.output[0])})
    workers = workflow.cores // timed_cores(None) if is_local() else 1
    logger.info("", extra={"plan": PLAN, "forecast": Forecast(PLAN, due, workers)})


if workflow.is_main_process:
    logger.info("", extra={"plan": PLAN})
    for solver in STUDY.config.get("solvers", []):
        if not any(name.partition("(")[0] == solver["name"] for name in STUDY.solver_names):
            logger.warning(f"The solver {solver['name']} is not run: list it under 'algorithms'.")
    if workflow.output_settings.dryrun:
        announce()
