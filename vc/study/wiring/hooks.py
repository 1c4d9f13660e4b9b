"""What a study does before and after its jobs.

Snakemake keeps only the last `onstart`, `onsuccess` and `onerror`, and none of a module. So those
are left to the user, and ours are put around them once all rules have been read.
"""

import os
from collections import Counter
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any

from snakemake.logging import logger

from vc.study.config.plan import survey_if_made
from vc.study.config.study import Study
from vc.study.config.user_solvers import lacks_program
from vc.study.console import narration
from vc.study.console.due_runs import DueRuns, due_by_batch
from vc.study.console.estimate import estimate
from vc.study.console.forecast import ClusterForecast, Forecast
from vc.study.manifest import Manifest, write_manifest
from vc.study.provenance import commits
from vc.study.running.stored_runs import supersede
from vc.study.wiring import locks
from vc.study.wiring.jobs import Jobs
from vc.study.wiring.outdated import mark_outdated_files
from vc.support import digests

_RULES = ["download", "generate", "import_graph", "derive_graph", "survey_cores"]
_RULES += ["true_connectivity", "time_runs", "count_searches"]
_RULES += ["collect_runs", "tables", "figure", "html_report"]
_Hook = Callable[[Any], None]


def _say(lines: list[str], log: Callable[..., None] = logger.info) -> None:
    if lines:
        log("\n".join(lines), extra={"narration": True})


def _both(first: _Hook, second: _Hook) -> _Hook:
    def hook(log: Any) -> None:
        first(log)
        second(log)

    return hook


class _Hooks:
    def __init__(self, jobs: Jobs, rules: Any) -> None:
        self._jobs, self._plan, self._workflow = jobs, jobs.plan, jobs.workflow
        self._rules = rules
        self._has_started = False

    def _own_rules(self) -> dict[str, Any]:
        """By our name for each. In a module, a rule can get another."""
        return {name: getattr(self._rules, name).rule for name in _RULES}

    def _names_of_own_rules(self) -> dict[str, str]:
        """Map Snakemake's name for each of our rules to ours."""
        return {rule.name: name for name, rule in self._own_rules().items()}

    def is_own_file(self, path: str) -> bool:
        return any(rule.is_producer(path) for rule in self._own_rules().values())

    def announce(self, remade: Collection[str] = ()) -> dict[str, list[DueRuns]]:
        due = due_by_batch(self._plan)
        due_runs = [item for items in due.values() for item in items]
        _say(narration.opening(self._plan, due_runs))
        warnings = [*self._plan.omitted.values(), *narration.on_replacing(due_runs, remade)]
        _say(warnings, logger.warning)
        return due

    def _supersede(self, counting: bool) -> None:
        """Have the study's runs made again, but none of an experiment that `only` leaves out."""
        for experiment in self._plan.study.experiments:
            solvers = {task.key.partition("@")[0] for task in experiment.tasks}
            for instance in self._plan.instances(experiment, survey_if_made):
                supersede(Path(self._plan.records_folder(counting), instance.key), solvers)

    def start(self, _: Any) -> None:
        write_manifest(Manifest(digests.pins, commits()), self._plan.study)
        workflow, rules = self._workflow, self._own_rules()
        names = self._names_of_own_rules()
        due = [(names[job.name], job) for job in workflow.dag.needrun_jobs() if job.name in names]
        if workflow.touch or not due:
            return
        self._has_started = True
        for name, counting in (("time_runs", False), ("count_searches", True)):
            # A forced batch would find its records complete, and do nothing.
            is_wanted = {name, "survey_cores"} & {rule for rule, _ in due}
            if is_wanted and rules[name] in workflow.dag.forcerules:
                self._supersede(counting)

        if "vc" not in workflow.output_settings.log_handler_settings:
            logger.warning(narration.WITHOUT_PROFILE)
        making = [job for rule, job in due if rule in ("generate", "import_graph")]
        due_runs = self.announce(
            {j.wildcards.recipe for j in making if os.path.exists(j.output[0])}
        )
        if self._jobs.is_local:
            forecast = Forecast(self._plan, due_runs, self._jobs.jobs_at_once())
        else:
            jobs = Counter(rule for rule, _ in due)
            forecast = ClusterForecast(self._plan, due_runs, workflow.nodes or 1, jobs)
        logger.info("", extra={"plan": self._plan, "forecast": forecast, "own_rules": names})
        if self._jobs.is_local:
            # With its limit on the rate of jobs, Snakemake starts one more endless chain of timers
            # for each job that ends. After some hundred jobs they take half a core.
            workflow.scheduler.job_rate_limiter = None

    def succeed(self, _: Any) -> None:
        if self._has_started:
            _say(narration.closing(self._plan))

    def fail(self, log: Any) -> None:
        if self._has_started:
            _say(narration.how_to_go_on(log), logger.warning)

    def install(self) -> None:
        workflow, execute = self._workflow, self._workflow.execute

        def execute_with_hooks(*arguments: Any, **options: Any) -> Any:
            ours = {"_onstart": self.start, "_onsuccess": self.succeed, "_onerror": self.fail}
            settings = workflow.execution_settings
            for name, hook in ours.items():
                theirs = getattr(workflow, name)
                setattr(workflow, name, hook if settings.no_hooks else _both(theirs, hook))
            settings.no_hooks = False
            if not workflow.output_settings.dryrun:
                return execute(*arguments, **options)
            logger.info("", extra={"own_rules": self._names_of_own_rules()})
            due = self.announce()
            outcome = execute(*arguments, **options)
            _say(estimate(self._plan, due, self._jobs.jobs_at_once()))
            return outcome

        workflow.execute = execute_with_hooks


def _share_folder(workflow: Any) -> None:
    """Have a Snakemake that runs jobs take over from killed ones, and spare all others."""
    locks.take_a_number(workflow)
    if workflow.output_settings.dryrun:
        return
    execute, build_dag = workflow.execute, workflow._build_dag

    def build_dag_with_own_locks() -> None:
        locks.use_own_locks(workflow.persistence)  # which Snakemake has only just made
        build_dag()

    def execute_in_own_folder(*arguments: Any, **options: Any) -> Any:
        locks.clear_after_killed()
        workflow._build_dag = build_dag_with_own_locks
        # With --immediate-submit, the jobs are meant to outlive Snakemake.
        with locks.holding_folder(is_kept=workflow.remote_execution_settings.immediate_submit):
            return execute(*arguments, **options)

    workflow.execute = execute_in_own_folder


def _on_unused_solvers(study: Study) -> list[str]:
    """Say why a solver is not run. Under `only`, its experiment may just be left out."""
    warnings = []
    for solver in study.config.get("solvers", []):
        name = solver["name"]
        is_run = any(running.partition("(")[0] == name for running in study.solver_names)
        if lacks_program(solver):
            warnings.append(
                f"The solver {name} is skipped, as {solver['requires']} is not installed."
            )
        elif not is_run and not study.config.get("only"):
            warnings.append(f"The solver {name} is not run: list it under 'algorithms'.")
    return warnings


def join_workflow(jobs: Jobs, rules: Any) -> None:
    """For the main process, once our rules are defined. A module may be read several times."""
    workflow, study = jobs.workflow, jobs.plan.study
    joined = vars(workflow).setdefault("_vc_studies", set())
    if not workflow.is_main_process or study.name in joined:
        return
    if not joined:
        _share_folder(workflow)
    joined.add(study.name)
    hooks = _Hooks(jobs, rules)
    locks.clear_incomplete_marks(hooks.is_own_file)
    mark_outdated_files(jobs)
    logger.info("", extra={"plan": jobs.plan})
    _say(_on_unused_solvers(study), logger.warning)
    jobs.cap_local_jobs()
    hooks.install()
