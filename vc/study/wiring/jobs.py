"""What the rules ask about each job: its inputs, parameters, cores and place in the queue.

These are methods of one object, since a Snakefile shares its global names with the user's rules.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from snakemake.exceptions import IncompleteCheckpointException

from vc.generators.sizes import LARGEST_GENERATED
from vc.study import machine
from vc.study.config.batches import Batch
from vc.study.config.loading import load_study
from vc.study.config.plan import Plan, facts_file, graph_file, snap_file, survey_file
from vc.study.config.study import GRAPHS, GraphRecipe
from vc.study.config.tasks import GraphTasks
from vc.study.config.yaml_file import complete_config, located
from vc.study.graphs.families import FAMILIES
from vc.study.manifest import started_study
from vc.study.report.figures import OVERVIEW
from vc.study.wiring import cluster
from vc.support.digests import code_digest
from vc.support.errors import InputError

_USUAL_CONFIG = "config/config.yaml"
NAME, NAME_WITH_STEPS = r"[^./]+", r"[^/]+"  # patterns for wildcards


def _plan(workflow: Any, config: dict[str, Any], default: str | None) -> Plan:
    given = workflow.overwrite_configfiles
    if not config:  # a module sees the command line's config only if it is handed on
        config.update(workflow.config_settings.overwrite_config)
    default = default or (None if "experiments" in config else _USUAL_CONFIG)
    try:
        complete_config(config, given, default)
        if workflow.remote_exec:  # on a cluster, each job reads the Snakefile again
            return Plan(started_study(config["name"]))
        with located(given or [*filter(None, [default]), *workflow.configfiles]):
            return Plan(load_study(config))
    except InputError as error:
        raise SystemExit(f"vc: error: {error}") from None


class Jobs:
    download_priority = LARGEST_GENERATED  # its graph's runs wait for it

    def __init__(
        self, workflow: Any, checkpoints: Any, config: dict[str, Any], default_config: str | None
    ) -> None:
        self.workflow, self._checkpoints = workflow, checkpoints
        self.plan = _plan(workflow, config, default_config)
        self.study = self.plan.study
        # All digests are taken now, so that the manifest pins the files behind them.
        self.facts_code = code_digest("vc.study.graphs.facts")
        self._users_generators_code = code_digest("vc.study.graphs.generating")
        self._generator_codes = {
            name: code_digest(family.module, "vc.io.stored") for name, family in FAMILIES.items()
        }
        self.figures = [*self.plan.plots, OVERVIEW]
        self._kept = self.plan.kept_graph_files() if workflow.is_main_process else set()
        if workflow.is_main_process:
            self.plan.omit_unavailable(self._kept)

    def unless_kept(self, ending: str | tuple[str, ...], pattern: str = NAME) -> str:
        """Constrains a rule's first wildcard. No rule makes a kept file, so it counts as given."""
        kept = [path.removeprefix(f"{GRAPHS}/") for path in self._kept if path.endswith(ending)]
        return f"(?!(?:{'|'.join(map(re.escape, kept))})$){pattern}" if kept else pattern

    def figure_pattern(self) -> str:
        return "|".join(map(re.escape, self.figures))

    def _recipe(self, wildcards: Any) -> GraphRecipe:
        return self.plan.recipe_of(wildcards.get("instance") or wildcards.recipe)

    def _batch(self, wildcards: Any) -> Batch:
        return self.plan.batches()[wildcards.batch]

    @property
    def is_local(self) -> bool:
        return self.workflow.local_exec and not self.workflow.remote_exec

    def one_core(self, wildcards: Any) -> int:
        """Every job claims its share of --cores, so that untimed jobs do not crowd timed ones."""
        return machine.threads_per_job(self.workflow.cores) if self.is_local else 1

    def timed_cores(self, wildcards: Any) -> int:
        """A batch claims a core for each thread that one of its solvers has declared."""
        if self.study.exclusive and self.is_local:
            return self.workflow.cores
        tasks = (task for _, tasks in self._batch(wildcards).graphs for task in tasks)
        return self.one_core(wildcards) * max(task.solver.threads for task in tasks)

    def jobs_at_once(self) -> int:
        """Count the timed jobs that can run side by side."""
        if self.workflow.nodes:  # on a cluster, if it has room
            return self.workflow.nodes
        cores = self.workflow.resource_settings.cores or 1
        return 1 if self.study.exclusive else cores // machine.threads_per_job(cores)

    def cap_local_jobs(self) -> None:
        """Make --local-cores hold under a cluster's executor, where Snakemake ignores it."""
        if cores := self.workflow.resource_settings.local_cores:
            self.workflow.register_resource("local_jobs", cores)

    def _request(self, wildcards: Any) -> cluster.Request:
        if batch := wildcards.get("batch"):
            return cluster.batch_request(self.study, self.plan.batches()[batch])
        size = cluster.size_to_handle(self._recipe(wildcards), wildcards.get("instance"))
        return cluster.graph_request(self.study, size)

    # With `input` among the arguments, Snakemake asks again once a missing input exists.
    def memory(self, wildcards: Any, input: Any) -> int:
        return self._request(wildcards).memory_mb

    def runtime(self, wildcards: Any, input: Any) -> int:
        return self._request(wildcards).minutes

    def whole_node(self) -> dict[str, Callable[..., str]]:
        """The resource that adds --exclusive to the user's default, if the study wants that."""
        default = self.workflow.resource_settings._parsed_default_resources.get("slurm_extra")

        def extra(
            wildcards: Any, input: Any, attempt: int, threads: int, rulename: str, async_run: Any
        ) -> str:
            job = {"input": input, "attempt": attempt, "threads": threads, "rulename": rulename}
            given = default.evaluate(wildcards, async_run=async_run, **job).value or ""
            return given if "--exclusive" in given else f"{given} --exclusive".strip()

        return {"slurm_extra": extra} if self.study.exclusive else {}

    def graph_priority(self, wildcards: Any) -> int:
        """Large graphs go first, so that no core waits for one at the end."""
        return self._recipe(wildcards).n

    def batch_priority(self, wildcards: Any) -> int:
        return max(instance.recipe.n for instance, _ in self._batch(wildcards).graphs)

    def downloaded_file(self, wildcards: Any) -> list[str]:
        """A user's file is no input: Snakemake would expand its name. The key has its checksum."""
        recipe = self._recipe(wildcards)
        return [snap_file(recipe)] if recipe.family == "snap" else []

    def recipe(self, wildcards: Any) -> dict[str, Any]:
        recipe = self._recipe(wildcards)
        family = recipe.generator.target if recipe.generator else recipe.family
        return {"family": family, "parameters": recipe.parameters, "seed": recipe.seed}

    def generator_code(self, wildcards: Any) -> str:
        recipe = self._recipe(wildcards)
        if recipe.generator:
            return recipe.generator.digest + self._users_generators_code
        return self._generator_codes[recipe.family]

    def batch_graphs(self, wildcards: Any) -> list[str]:
        keys = [instance.key for instance, _ in self._batch(wildcards).graphs]
        return [*map(graph_file, keys), *map(facts_file, keys)]

    def batch_tasks(self, wildcards: Any) -> list[GraphTasks]:
        return self.plan.graph_tasks(self._batch(wildcards))

    # These are functions, as Snakemake would take a brace in a plain value for a wildcard.
    def omitted_sources(self, wildcards: Any) -> dict[str, str]:
        return self.plan.omitted

    def results_folder(self, wildcards: Any) -> str:
        return self.study.folder

    def _finished_survey(self, key: str) -> str:
        if survey_file(key) in self._kept:
            return survey_file(key)
        return self._checkpoints.survey_cores.get(recipe=key).output[0]

    def _survey_if_finished(self, key: str) -> str | None:
        with suppress(IncompleteCheckpointException):
            return self._finished_survey(key)
        return None

    def measurements(self, wildcards: Any) -> list[str]:
        return self.plan.measurements(self._finished_survey)

    def outputs(self, wildcards: Any) -> list[str]:
        """Snakemake makes no missing input of a report that exists, unless a target asks for it.

        These wait for no survey but their own, so they are made even if a download fails.
        """
        last = [
            f"{self.study.folder}/{name}" for name in ("report.html", "tables", "findings.json")
        ]
        return [*last, *self.plan.surveys(), *self.plan.measurements(self._survey_if_finished)]
