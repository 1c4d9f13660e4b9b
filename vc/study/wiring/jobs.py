"""What the rules ask about each job: its inputs, parameters, cores and place in the queue.

These are methods of one object, since a Snakefile shares its global names with the user's rules.
"""

import os
import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import snakemake
from snakemake.exceptions import IncompleteCheckpointException

from vc.study import machine
from vc.study.config.batches import Batch
from vc.study.config.loading import load_study
from vc.study.config.lots import STEPS, SURVEYED, Lot, lot_of_one, making_step
from vc.study.config.plan import Plan, Survey, snap_file, survey_file
from vc.study.config.study import Instance
from vc.study.config.tasks import GraphTasks
from vc.study.config.yaml_file import complete_config, located
from vc.study.report.figures import OVERVIEW
from vc.study.store.builds import Build, builds_of
from vc.study.store.starting import started_plan
from vc.study.store.stored_graphs import StoredGraphs
from vc.study.wiring import cluster, settings
from vc.study.wiring.call_folder import hand_to_jobs
from vc.study.wiring.outdated import Triggers, renew_trigger
from vc.study.wiring.queue import Queue
from vc.support.errors import InputError

_USUAL_CONFIG = "config/config.yaml"
NAME = r"[^./]+"  # a pattern for wildcards
# Before 9.17, a rule has one priority for all of its jobs.
HAS_PRIORITY_FUNCTIONS = tuple(map(int, re.findall(r"\d+", snakemake.__version__)[:2])) >= (9, 17)


def _plan(workflow: Any, config: dict[str, Any], default: str | None) -> Plan:
    given = workflow.config_settings.configfiles
    if not config:  # a module sees the command line's config only if it is handed on
        config.update(workflow.config_settings.overwrite_config)
    default = default or (None if "experiments" in config else _USUAL_CONFIG)
    files = [*given, *(file for file in workflow.configfiles if file not in given)]
    try:
        # Files that are given inherit nothing from the default one.
        complete_config(config, files, None if given else default)
        if settings.is_on_node(workflow):
            return started_plan(config["name"])
        with located(given or [*filter(None, [default]), *files]):
            return Plan(load_study(config))
    except InputError as error:
        raise SystemExit(f"vc: error: {error}") from None


class Jobs:
    def __init__(
        self, workflow: Any, checkpoints: Any, config: dict[str, Any], default_config: str | None
    ) -> None:
        self.workflow, self._checkpoints = workflow, checkpoints
        self.plan = _plan(workflow, config, default_config)
        self.study = self.plan.study
        # All digests are taken now, so that the manifest pins the files behind them.
        self.stored = StoredGraphs.for_present_code(self.study.reuses)
        self.figures = [*self.plan.plots, OVERVIEW]
        self.builds = builds_of(task.solver for e in self.study.experiments for task in e.tasks)
        self._queue: Queue | None = None
        self._is_prepared = False
        self._triggers = Triggers(self.plan, self.stored, settings.is_main_process(workflow))
        self.priority = self.priority_of if HAS_PRIORITY_FUNCTIONS else 1
        if settings.is_main_process(workflow):
            self.plan.omit_unavailable(self.stored.has_graph)

    def figure_pattern(self) -> str:
        return "|".join(map(re.escape, self.figures))

    def lot(self, wildcards: Any) -> Lot:
        """A lot's rule has one wildcard, which is named after its step."""
        (step,) = (step for step in STEPS if wildcards.get(step))
        return self.plan.lot(step, wildcards.get(step))

    def _batch(self, wildcards: Any) -> Batch:
        return self.plan.batches()[wildcards.batch]

    @property
    def is_local(self) -> bool:
        return settings.is_local(self.workflow)

    def one_core(self, wildcards: Any) -> int:
        """Give a share of --cores. All jobs claim one, so untimed ones crowd no timed ones."""
        return machine.threads_per_job(self.workflow.cores) if self.is_local else 1

    def timed_cores(self, wildcards: Any) -> int:
        """A batch claims a core for each thread that one of its solvers has declared."""
        if self.study.exclusive and self.is_local:
            return self.workflow.cores
        tasks = (task for _, tasks in self._batch(wildcards).graphs for task in tasks)
        return self.one_core(wildcards) * max(task.solver.threads for task in tasks)

    def jobs_at_once(self) -> int:
        """Count the timed jobs that can run side by side."""
        jobs, cores = self.workflow.resource_settings.nodes, self.workflow.resource_settings.cores
        if jobs and settings.is_for_cluster(self.workflow):  # if that has room
            return jobs
        here = 1 if self.study.exclusive else (cores or 1) // machine.threads_per_job(cores or 1)
        return min(here, jobs or here)

    def _request(self, wildcards: Any) -> cluster.Request:
        if wildcards.get("batch"):
            expectations = self._current_queue().expectations
            return cluster.batch_request(self.study, self._batch(wildcards), expectations)
        return cluster.lot_request(self.study, self.lot(wildcards))

    # With `input` among the arguments, Snakemake asks once the job is about to start.
    def memory(self, wildcards: Any, input: Any) -> int:
        return self._request(wildcards).memory_mb

    def runtime(self, wildcards: Any, input: Any) -> int:
        return self._request(wildcards).minutes

    def whole_node(self) -> dict[str, str]:
        """The resource that adds --exclusive to the user's default, if the study wants that."""
        default = settings.default_slurm_extra(self.workflow)
        if not self.study.exclusive or default is None or "--exclusive" in default:
            return {}
        return {"slurm_extra": f"{default} --exclusive".strip()}

    def _current_queue(self) -> Queue:
        if self._queue is None:
            due = {name: self._triggers.due_in(b) for name, b in self.plan.batches().items()}
            self._queue = Queue(self.plan, due, self.jobs_at_once())
        return self._queue

    def priority_of(self, wildcards: Any) -> int:
        """Place a batch or a lot in the queue. Downloads and builds go first."""
        if wildcards.get("batch"):
            return self._current_queue().priority_of(self._batch(wildcards))
        if any(map(wildcards.get, STEPS)):
            return self._current_queue().priority_of(self.lot(wildcards))
        return self._current_queue().highest

    def _prepare_once(self) -> None:
        if self._is_prepared or not settings.is_main_process(self.workflow):
            return
        self._is_prepared = True
        renew_trigger()
        if settings.runs_jobs(self.workflow):
            hand_to_jobs(self.workflow, self.plan)

    def trigger(self, wildcards: Any) -> list[str]:
        """Give the input that has Snakemake run a job whose output is out of date.

        Every rule with a script has it. So this is also where a call's manifest is written, as
        nothing else of ours is sure to be called between the Snakefile and the first job.
        """
        self._prepare_once()
        if wildcards.get("batch"):
            return self._triggers.of_batch(self._batch(wildcards))
        if any(map(wildcards.get, STEPS)):
            return self._triggers.of_lot(self.lot(wildcards))
        if wildcards.get("build"):
            return self._triggers.of_build(self.build(wildcards))
        if file := wildcards.get("file"):
            return self._triggers.of_download(file)
        return self._triggers.of_tables()

    def downloaded_files(self, wildcards: Any) -> list[str]:
        """A user's file is no input: Snakemake would expand its name. The id has its checksum.

        A download that was deleted is not fetched again for a graph that is up to date.
        """
        return [
            snap_file(instance.recipe)
            for instance in self.lot(wildcards).instances
            if instance.recipe.family == "snap"
            and (os.path.exists(snap_file(instance.recipe)) or not self.stored.has_graph(instance))
        ]

    def _done_files_for(self, instances: Iterable[Instance]) -> list[str]:
        lots = map(self._current_queue().lot_that_makes, instances)
        return list(dict.fromkeys(map(self.plan.done_file, lots)))

    def source_lots(self, wildcards: Any) -> list[str]:
        return self._done_files_for(instance.whole for instance in self.lot(wildcards).instances)

    def build(self, wildcards: Any) -> Build:
        (build,) = (build for build in self.builds.values() if build.name == wildcards.build)
        return build

    def done_file_of(self, build: Build) -> str:
        return f"{self.study.folder}/batches/{build.name}.built.json"

    def batch_builds(self, wildcards: Any) -> list[Build]:
        tasks = (task for _, tasks in self._batch(wildcards).graphs for task in tasks)
        digests = {task.solver.build_digest for task in tasks}
        return [build for digest, build in self.builds.items() if digest in digests]

    def batch_inputs(self, wildcards: Any) -> list[str]:
        lots = self._done_files_for(instance for instance, _ in self._batch(wildcards).graphs)
        return [*lots, *map(self.done_file_of, self.batch_builds(wildcards))]

    def lot_behind_file(self, wildcards: Any) -> str:
        instance = self.plan.instance_of(wildcards.instance)
        lot = self._current_queue().lot_that_makes(instance)
        if wildcards.ending == "cores.json":
            lot = self.plan.survey_lots.get(instance.id) or lot_of_one(SURVEYED, instance)
        elif wildcards.ending == "facts.json" and instance.id not in lot.with_facts:
            lot = lot_of_one(making_step(instance), instance)
        return self.plan.done_file(lot)

    def stored_graphs(self, wildcards: Any) -> StoredGraphs:
        return self.stored

    def batch_tasks(self, wildcards: Any) -> list[GraphTasks]:
        return self.plan.graph_tasks(self._batch(wildcards))

    # These are functions, as Snakemake would take a brace in a plain value for a wildcard.
    def omitted_sources(self, wildcards: Any) -> dict[str, str]:
        return self.plan.omitted

    def results_folder(self, wildcards: Any) -> str:
        return self.study.folder

    def _finished_survey(self, graph_id: str) -> str:
        """Give the file that lists a recipe's cores. Until it is final, this raises."""
        self._checkpoints.survey_cores.get(**{SURVEYED: self.plan.survey_lots[graph_id].name})
        return survey_file(graph_id)

    def _survey_if_finished(self, graph_id: str) -> str | None:
        with suppress(IncompleteCheckpointException):
            return self._finished_survey(graph_id)
        return None

    def _done_files(self, survey: Survey) -> list[str]:
        self._queue = None  # a survey may have brought more work
        return self.plan.done_files(survey)

    def measurements(self, wildcards: Any) -> list[str]:
        for lot in self.plan.surveys():  # this raises before the plan forgets its batches
            self._finished_survey(lot.instances[0].id)
        return self._done_files(self._finished_survey)

    def outputs(self, wildcards: Any) -> list[str]:
        """Snakemake makes no missing input of a report that exists, unless a target asks for it.

        These wait for no survey but their own, so they are made even if a download fails.
        """
        last = [
            f"{self.study.folder}/{name}" for name in ("report.html", "tables", "findings.json")
        ]
        return [*last, *self._done_files(self._survey_if_finished)]
