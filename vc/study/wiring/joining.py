"""What the main process does once a study's rules are defined."""

import signal
import threading
from typing import Any

from snakemake.logging import logger

from vc.study.config.command_templates import doubts_on
from vc.study.config.study import Study
from vc.study.config.user_solvers import lacks_program
from vc.study.wiring import settings
from vc.study.wiring.announcing import say
from vc.study.wiring.call_folder import name_folder
from vc.study.wiring.conveniences import offer_conveniences
from vc.study.wiring.jobs import Jobs
from vc.study.wiring.outdated import on_future_dates

_FORMULA_IN_SLURM_EXTRA = (
    "The default slurm_extra is a formula, to which vc cannot add --exclusive. Add it there."
)


def _on_solvers(study: Study) -> list[str]:
    """Warn of doubtful commands, and say why a solver is not run.

    Under `only`, its experiment may just be left out.
    """
    warnings, running = [], {t.solver.name for e in study.experiments for t in e.tasks}
    for solver in study.config.get("solvers", []):
        name = solver["name"]
        if name in running:
            warnings += doubts_on(solver)
        if lacks_program(solver):
            warnings.append(
                f"The solver {name} is skipped, as {solver['requires']} is not installed."
            )
        elif name not in running and not study.config.get("only"):
            warnings.append(f"The solver {name} is not run: list it under 'algorithms'.")
    return warnings


def _calm_ctrl_c() -> None:
    """Let a second Ctrl-C pass, as it would break into Snakemake's cleaning up. A third kills."""

    def second(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    def first(*_: object) -> None:
        signal.signal(signal.SIGINT, second)
        raise KeyboardInterrupt

    is_main_thread = threading.current_thread() is threading.main_thread()
    if is_main_thread and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, first)


def join_workflow(jobs: Jobs, rules: Any) -> None:
    """Prepare the main process for a study. A module may be read several times, or hold several."""
    workflow, study = jobs.workflow, jobs.study
    joined = vars(workflow).setdefault("vc_studies", set())
    if not settings.is_main_process(workflow) or study.name in joined:
        return
    is_first = not joined
    joined.add(study.name)
    if is_first:
        name_folder(workflow)
        _calm_ctrl_c()
    logger.info("", extra={"plan": jobs.plan})
    say([*_on_solvers(study), *on_future_dates(study.folder)], logger.warning)
    if study.exclusive and settings.default_slurm_extra(workflow) is None:
        say([_FORMULA_IN_SLURM_EXTRA], logger.warning)
    offer_conveniences(jobs, rules, is_first)
