"""All that needs a private part of Snakemake. A study gives the same results without any of it.

Each convenience lists the parts that it needs. If this Snakemake lacks one, the convenience is left
off, and one line says what to do instead. VC_CONVENIENCES=off leaves them all off.
"""

import functools
import operator
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from snakemake.exceptions import LockException
from snakemake.logging import logger

from vc.study.wiring import locks, settings
from vc.study.wiring.announcing import Announcer, DueJobs, say
from vc.study.wiring.call_folder import open_folder
from vc.study.wiring.jobs import HAS_PRIORITY_FUNCTIONS, Jobs

_SWITCH = "VC_CONVENIENCES"
_QUEUED_RULES = ["download", "generate", "import_graph", "derive_graph", "survey_cores"]
_QUEUED_RULES += ["compile_solver", "time_runs", "count_searches"]
_RULES = [*_QUEUED_RULES, "stored_graph_file", "collect_runs", "tables", "figure", "html_report"]
_DEFAULT_RATE = (100, 1)  # Snakemake's limit: so many jobs in so many seconds


class _Parts:
    """What the conveniences work on. The paths in their `needs` start here."""

    def __init__(self, jobs: Jobs, rules: Any) -> None:
        self.jobs, self.workflow, self.rules = jobs, jobs.workflow, rules
        self.after_dry_run: Callable[[], None] = lambda: None

    def own_rules(self) -> dict[str, Any]:
        """Give our rules by our name for each. In a module, a rule can get another."""
        return {name: getattr(self.rules, name).rule for name in _RULES}

    def own_names(self) -> dict[str, str]:
        """Map Snakemake's name for each of our rules to ours."""
        return {rule.name: name for name, rule in self.own_rules().items()}

    def has(self, path: str) -> bool:
        try:
            operator.attrgetter(path)(self)
        except AttributeError:
            return False
        return True


def _is_dry_run(parts: _Parts) -> bool:
    return parts.workflow.output_settings.dryrun


def _runs_jobs(parts: _Parts) -> bool:
    return settings.runs_jobs(parts.workflow)


def _due_jobs(parts: _Parts) -> DueJobs:
    dag, names = parts.workflow.dag, parts.own_names()
    jobs = dag.needrun_jobs(exclude_finished=False)  # a dry run finishes them
    due = [(names[job.name], job.wildcards) for job in jobs if job.name in names]
    return DueJobs(due, {names[rule.name] for rule in dag.forcerules if rule.name in names})


def _announce(parts: _Parts) -> None:
    """Put our hooks after the user's. Snakemake keeps the last of each, and none of a module."""
    workflow, announcer = parts.workflow, Announcer(parts.jobs)
    if _is_dry_run(parts):
        logger.info("", extra={"own_rules": parts.own_names()})
        parts.after_dry_run = lambda: announcer.end_dry_run(_due_jobs(parts))
        return
    if workflow.executor_plugin.common_settings.touch_exec:
        return

    def add(name: str, ours: Callable[[Any], None]) -> None:
        theirs = getattr(workflow, name)

        def both(logs: Any) -> None:
            theirs(logs)
            ours(logs)

        setattr(workflow, name, both)

    add("_onstart", lambda _: announcer.start(_due_jobs(parts), parts.own_names()))
    add("_onsuccess", lambda _: announcer.succeed())
    add("_onerror", announcer.fail)


def _take_over_from_killed(parts: _Parts) -> None:
    """Clear the locks of killed Snakemakes, and write ours so that the next one can do the same."""
    persistence = parts.workflow.persistence

    @contextmanager
    def lock() -> Iterator[None]:
        if persistence.locked:
            raise LockException
        with locks.own_locks(persistence.all_inputfiles(), persistence.all_outputfiles()):
            yield

    locks.clear_after_killed()
    open_folder(parts.workflow)
    has_usual_locks = persistence._lockdir == str(locks.LOCKS.absolute())
    if has_usual_locks and parts.workflow.execution_settings.lock:
        persistence.lock = lock


def _overlook_incomplete_marks(parts: _Parts) -> None:
    """Keep Snakemake from refusing our files as incomplete after a kill.

    Ours cannot be, as each is moved into place whole. Those of other rules can.
    """
    persistence, rules = parts.workflow.persistence, parts.own_rules().values()
    marked, locked = persistence.incomplete, locks.locked_outputs()

    def is_whole(file: str | None) -> bool:
        return file is None or (file not in locked and any(r.is_producer(file) for r in rules))

    async def incomplete(job: Any) -> list[Any]:
        return [file for file in await marked(job) if not is_whole(file)]

    persistence.incomplete = incomplete


def _spare_read_only_folder(parts: _Parts) -> None:
    """Let a dry run or --dag go on where Snakemake cannot update its cache of the files' dates."""
    persistence = parts.workflow.persistence

    def if_possible(update: Callable[[], None]) -> None:
        with suppress(OSError):
            update()

    for name in ("save_iocache", "drop_iocache"):
        setattr(persistence, name, functools.partial(if_possible, getattr(persistence, name)))


def _drop_default_rate_limit(parts: _Parts) -> None:
    """Drop the limit on the rate of jobs, unless the user has chosen another than the default.

    With a limit, Snakemake starts one more endless chain of timers for each job that ends. After
    some hundred jobs they take half a core.
    """
    scheduling = parts.workflow.scheduling_settings
    limit = scheduling.max_jobs_per_timespan
    if limit and (limit.max_jobs, limit.timespan) == _DEFAULT_RATE:
        scheduling.max_jobs_per_timespan = None


def _cap_local_jobs(parts: _Parts) -> None:
    """Make --local-cores hold under a cluster's executor, where Snakemake ignores it."""
    given = parts.workflow.resource_settings
    if given.local_cores and "local_jobs" not in given.resources:
        parts.workflow.register_resource("local_jobs", given.local_cores)


def _order_jobs(parts: _Parts) -> None:
    """Give each job its place in the queue, on a Snakemake that has one priority for a rule."""
    dag, names = parts.workflow.dag, parts.own_names()
    theirs = dag.priority

    def priority(job: Any) -> float:
        if names.get(job.name) in _QUEUED_RULES:
            return max(theirs(job), parts.jobs.priority_of(job.wildcards))  # --prioritize wins
        return theirs(job)

    dag.priority = priority


class _Convenience(NamedTuple):
    turn_on: Callable[[_Parts], None]
    is_wanted: Callable[[_Parts], bool]
    needs: str  # paths of attributes, with spaces between them
    instead: str
    is_for_each_study: bool = False  # of several in one workflow


_CONVENIENCES = [
    _Convenience(
        _announce,
        lambda parts: _runs_jobs(parts) or _is_dry_run(parts),
        "workflow.execute workflow._onstart workflow._onsuccess workflow._onerror "
        "workflow.dag.needrun_jobs workflow.dag.forcerules rules.tables.rule.name",
        "vc cannot say what is due or how long it takes. To see how far a study is, use vc report.",
        is_for_each_study=True,
    ),
    _Convenience(
        _take_over_from_killed,
        _runs_jobs,
        "workflow.persistence._lockdir workflow.persistence.lock workflow.persistence.locked "
        "workflow.persistence.all_inputfiles workflow.persistence.all_outputfiles",
        "vc cannot clear the locks of a killed Snakemake. After a kill, pass --unlock once.",
    ),
    _Convenience(
        _overlook_incomplete_marks,
        lambda parts: True,
        "workflow.persistence.incomplete rules.tables.rule.is_producer",
        "If Snakemake calls a file of the study incomplete after a kill, pass --rerun-incomplete.",
        is_for_each_study=True,
    ),
    _Convenience(
        _spare_read_only_folder,
        lambda parts: not _runs_jobs(parts),
        "workflow.persistence.save_iocache workflow.persistence.drop_iocache",
        "Snakemake has to write to .snakemake/. If this folder is read-only, work on a copy.",
    ),
    _Convenience(
        _drop_default_rate_limit,
        lambda parts: _runs_jobs(parts) and parts.jobs.is_local,
        "workflow.scheduling_settings.max_jobs_per_timespan",
        "Snakemake's timers get busier with each job. Leave a core free with a smaller --cores.",
    ),
    _Convenience(
        _cap_local_jobs,
        lambda parts: not parts.jobs.is_local,
        "workflow.register_resource",
        "--local-cores does not cap the jobs on this host. Pass --resources local_jobs=N.",
    ),
]
if not HAS_PRIORITY_FUNCTIONS:
    _CONVENIENCES.append(
        _Convenience(
            _order_jobs,
            _runs_jobs,
            "workflow.dag.priority rules.tables.rule.name",
            "vc cannot have cheap work go first. For that, install Snakemake 9.17 or later.",
            is_for_each_study=True,
        )
    )


def offer_conveniences(jobs: Jobs, rules: Any, is_first_study: bool) -> None:
    """Have each convenience turned on, or named as off, just before Snakemake plans its jobs."""
    parts, workflow = _Parts(jobs, rules), jobs.workflow
    offered = [c for c in _CONVENIENCES if is_first_study or c.is_for_each_study]
    if os.environ.get(_SWITCH) == "off" or not parts.has("workflow._build_dag"):
        # It is not yet known what this call is for, so all lines are said that may bear on it.
        say([convenience.instead for convenience in offered], logger.warning)
        return
    build_dag, execute = workflow._build_dag, getattr(workflow, "execute", None)

    def build_dag_with_conveniences() -> None:
        for convenience in offered:
            if not convenience.is_wanted(parts):
                continue
            if all(map(parts.has, convenience.needs.split())):
                convenience.turn_on(parts)
            else:
                say([convenience.instead], logger.warning)
        build_dag()

    def execute_and_estimate(*arguments: Any, **options: Any) -> Any:
        assert execute
        outcome = execute(*arguments, **options)
        parts.after_dry_run()
        return outcome

    workflow._build_dag = build_dag_with_conveniences
    if execute:
        workflow.execute = execute_and_estimate
