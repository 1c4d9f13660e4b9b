"""What a study does before and after its jobs.

Snakemake keeps only the last `onstart`, `onsuccess` and `onerror`, and none of a module. So those
are left to the user, and ours are put around them once all rules have been read.
"""

import functools
import os
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from snakemake.logging import logger

from vc.study.config.lots import GENERATED, IMPORTED
from vc.study.config.plan import graph_file
from vc.study.config.study import Study
from vc.study.config.user_solvers import doubts_on, lacks_program
from vc.study.console import narration
from vc.study.console.estimate import estimate
from vc.study.console.forecast import ClusterForecast, Forecast
from vc.study.manifest import Manifest, write_manifest
from vc.study.provenance import commits
from vc.study.store.builds import Build
from vc.study.store.due import DueRuns, due_by_batch, supersede
from vc.study.store.unfinished import note_start
from vc.study.store.usual_readings import fix_usual_readings
from vc.study.wiring import locks
from vc.study.wiring.jobs import Jobs
from vc.study.wiring.outdated import outdated_files
from vc.support import digests
from vc.support.errors import InputError

_RULES = ["download", "generate", "import_graph", "derive_graph", "survey_cores"]
_RULES += ["stored_graph_file", "compile_solver", "time_runs", "count_searches"]
_RULES += ["collect_runs", "tables", "figure", "html_report"]
_RULES_THAT_BRING_RUNS = ("time_runs", "count_searches", "collect_runs")
_Hook = Callable[[Any], None]


def _say(lines: list[str], log: Callable[..., None] = logger.info) -> None:
    if lines:
        log("\n".join(lines), extra={"narration": True})


def _both(first: _Hook, second: _Hook) -> _Hook:
    def hook(log: Any) -> None:
        first(log)
        second(log)

    return hook


def _spare_read_only_folder(persistence: Any) -> None:
    """Let a dry run or --dag go on where Snakemake cannot update its cache of the files' dates."""

    def if_possible(update: Callable[[], None]) -> None:
        with suppress(OSError):
            update()

    for name in ("save_iocache", "drop_iocache"):
        setattr(persistence, name, functools.partial(if_possible, getattr(persistence, name)))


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

    def _due_jobs(self) -> list[tuple[str, Any]]:
        """List the jobs of ours that Snakemake is going to run, each with our name for its rule."""
        names = self._names_of_own_rules()
        jobs = self._workflow.dag.needrun_jobs(exclude_finished=False)  # a dry run finishes them
        return [(names[job.name], job) for job in jobs if job.name in names]

    def _is_all_wanted(self) -> bool:
        """Tell whether the runs are to be collected. A survey may still hide the jobs for them."""
        return any(rule == "collect_runs" for rule, _ in self._due_jobs())

    def _forced_batches(self) -> set[str]:
        """Name the batches whose runs are all to be made again, as their rule is forced."""
        rules, due = self._own_rules(), self._due_jobs()
        in_dag = {job.wildcards.get("batch") for _, job in due}
        # The batches on cores join the DAG only once their survey has ended.
        surveys = [self._jobs.lot(job.wildcards) for rule, job in due if rule == "survey_cores"]
        surveyed = {instance.key for lot in surveys for instance in lot.instances}
        forced, is_all_wanted = set(), self._is_all_wanted()
        for name, batch in self._plan.as_it_stands().batches().items():
            rule = rules["count_searches" if batch.counting else "time_runs"]
            comes_late = any(instance.recipe.key in surveyed for instance, _ in batch.graphs)
            is_wanted = is_all_wanted or name in in_dag or comes_late
            if is_wanted and rule in self._workflow.dag.forcerules:
                forced.add(name)
        return forced

    def _remade_graphs(self) -> set[str]:
        """Find the stored graphs that are about to be generated or read again."""
        stored, rules, remade = self._jobs.stored, self._own_rules(), set[str]()
        if stored.reuses:
            return remade
        makers = {GENERATED: "generate", IMPORTED: "import_graph"}
        jobs = [job for rule, job in self._due_jobs() if rule in makers.values()]
        lots = [self._jobs.lot(job.wildcards) for job in jobs]
        if self._is_all_wanted():
            lots += [lot for lot in self._plan.as_it_stands().lots().values() if lot.step in makers]
        for lot in lots:
            is_forced = rules[makers[lot.step]] in self._workflow.dag.forcerules
            for instance in lot.instances:
                is_due = is_forced or not stored.has_graph(instance)
                if is_due and os.path.exists(graph_file(instance.key)):
                    remade.add(instance.key)
        return remade

    def _due_builds(self) -> list[Build]:
        is_forced = self._own_rules()["compile_solver"] in self._workflow.dag.forcerules
        jobs = [job for rule, job in self._due_jobs() if rule == "compile_solver"]
        builds = [self._jobs.build(job.wildcards) for job in jobs]
        return [build for build in builds if is_forced or not build.is_current()]

    def _announce(self, forced: set[str]) -> dict[str, list[DueRuns]]:
        """Say which runs are due, and what becomes of stored ones."""
        remade = self._remade_graphs()
        due = due_by_batch(self._plan, forced)
        due_runs = [item for items in due.values() for item in items]
        _say(narration.opening(self._plan, due_runs))
        _say([narration.on_building(build) for build in self._due_builds()])
        warnings = [*self._plan.omitted.values(), *narration.on_replacing(due_runs, remade)]
        _say(warnings, logger.warning)
        return due

    def start(self, _: Any) -> None:
        workflow, due, names = self._workflow, self._due_jobs(), self._names_of_own_rules()
        forced_rules = {rule.name for rule in workflow.dag.forcerules}
        write_manifest(Manifest(digests.pins, commits(), forced_rules), self._plan.study)
        if workflow.touch or not due:
            return
        self._has_started = True
        forced = self._forced_batches()
        try:
            fix_usual_readings(self._plan.records_folder(counting=False))
            supersede(self._plan, forced)
            if any(rule in _RULES_THAT_BRING_RUNS for rule, _ in due):
                note_start(self._plan)
        except (InputError, OSError) as error:
            raise SystemExit(f"vc: error: {error}") from None

        if "vc" not in workflow.output_settings.log_handler_settings:
            logger.warning(f"{narration.WITHOUT_PROFILE}\n{narration.how_to_look(self._plan)}")
        due_runs = self._announce(forced)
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
            _say(narration.how_to_go_on(self._plan, log), logger.warning)

    def install(self) -> None:
        workflow = self._workflow
        execute, build_dag = workflow.execute, workflow._build_dag

        def build_dag_from_what_is_stored() -> None:
            locks.overlook_incomplete_marks(workflow.persistence, self.is_own_file)
            workflow.dag.forcefiles.update(outdated_files(self._jobs))
            _spare_read_only_folder(workflow.persistence)
            build_dag()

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
            outcome = execute(*arguments, **options)
            due = self._announce(self._forced_batches())
            _say(estimate(self._plan, self._jobs.stored, due, self._jobs.jobs_at_once()))
            return outcome

        workflow.execute, workflow._build_dag = execute_with_hooks, build_dag_from_what_is_stored


def _share_folder(workflow: Any) -> None:
    """Have a Snakemake that runs jobs take over from killed ones, and spare all others."""
    locks.take_a_number(workflow)
    if workflow.output_settings.dryrun:
        return
    execute = workflow.execute

    def execute_in_own_folder(*arguments: Any, **options: Any) -> Any:
        build_dag = workflow._build_dag

        def build_dag_with_own_locks() -> None:
            locks.use_own_locks(workflow.persistence)  # which Snakemake has only just made
            build_dag()

        locks.clear_after_killed()
        workflow._build_dag = build_dag_with_own_locks
        # With --immediate-submit, the jobs are meant to outlive Snakemake.
        with locks.holding_folder(is_kept=workflow.remote_execution_settings.immediate_submit):
            return execute(*arguments, **options)

    workflow.execute = execute_in_own_folder


def _on_solvers(study: Study) -> list[str]:
    """Warn of doubtful commands, and say why a solver is not run.

    Under `only`, its experiment may just be left out.
    """
    warnings = []
    for solver in study.config.get("solvers", []):
        name = solver["name"]
        is_run = any(running.partition("(")[0] == name for running in study.solver_names)
        warnings += doubts_on(solver) if is_run else []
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
    logger.info("", extra={"plan": jobs.plan})
    _say(_on_solvers(study), logger.warning)
    jobs.cap_local_jobs()
    _Hooks(jobs, rules).install()
