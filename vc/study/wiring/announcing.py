"""What a study says before and after its jobs. Nothing here changes its results."""

import os
from collections import Counter
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from snakemake.logging import logger

from vc.study.config.lots import GENERATED, IMPORTED
from vc.study.config.plan import graph_file
from vc.study.console import narration
from vc.study.console.estimate import estimate
from vc.study.console.forecast import ClusterForecast, Forecast
from vc.study.console.rereading import Rereading
from vc.study.store.builds import Build
from vc.study.store.due import DueRuns, due_by_batch
from vc.study.store.starting import start_once, supersede_once
from vc.study.wiring.jobs import Jobs
from vc.support.errors import InputError

_BATCH_RULES = {"time_runs": False, "count_searches": True}  # whether its batches are counting
_MAKING_RULES = {GENERATED: "generate", IMPORTED: "import_graph"}


def say(lines: list[str], log: Callable[..., None] = logger.info) -> None:
    if lines:
        log("\n".join(lines), extra={"narration": True})


class DueJobs(NamedTuple):
    """The jobs of ours that Snakemake is going to run. Rules go by our names for them."""

    wildcards: list[tuple[str, Any]]  # of each job, after its rule
    forced_rules: Collection[str]

    def of(self, *rules: str) -> list[Any]:
        return [wildcards for rule, wildcards in self.wildcards if rule in rules]

    @property
    def is_all_wanted(self) -> bool:
        """Tell whether the runs are to be collected. A survey may still hide the jobs for them."""
        return bool(self.of("collect_runs"))

    def forced_runs(self) -> list[bool]:
        """Tell which runs are all to be made again: the timed ones (False), or the counted ones."""
        return [
            counting
            for rule, counting in _BATCH_RULES.items()
            if rule in self.forced_rules and (self.is_all_wanted or self.of(rule))
        ]


class Announcer:
    def __init__(self, jobs: Jobs) -> None:
        self._jobs, self._plan = jobs, jobs.plan
        self._has_started = False
        self._rereading = Rereading()

    def _remade_graphs(self, due: DueJobs) -> set[str]:
        """Find the stored graphs that are about to be generated or read again."""
        stored, remade = self._jobs.stored, set[str]()
        if stored.reuses:
            return remade
        lots = list(map(self._jobs.lot, due.of(*_MAKING_RULES.values())))
        if due.is_all_wanted:
            all_lots = self._plan.as_it_stands().lots().values()
            lots += [lot for lot in all_lots if lot.step in _MAKING_RULES]
        for lot in lots:
            is_forced = _MAKING_RULES[lot.step] in due.forced_rules
            for instance in lot.instances:
                is_due = is_forced or not stored.has_graph(instance)
                if is_due and os.path.exists(graph_file(instance.id)):
                    remade.add(instance.id)
        return remade

    def _due_builds(self, due: DueJobs) -> list[Build]:
        is_forced = "compile_solver" in due.forced_rules
        builds = map(self._jobs.build, due.of("compile_solver"))
        return [build for build in builds if is_forced or not build.is_current()]

    def _announce(self, due: DueJobs) -> dict[str, list[DueRuns]]:
        """Say which runs are due, and what becomes of stored ones."""
        by_batch = due_by_batch(self._plan, due.forced_runs())
        due_runs = [item for items in by_batch.values() for item in items]
        say(narration.opening(self._plan, due_runs))
        say([narration.on_building(build) for build in self._due_builds(due)])
        remade, recipes = self._remade_graphs(due), self._plan.recipes
        self._rereading = Rereading(
            recipes[graph_id] for graph_id in sorted(remade & recipes.keys())
        )
        replacing = narration.on_replacing(due_runs, remade)
        say([*self._plan.omitted.values(), *replacing], logger.warning)
        return by_batch

    def _start_store_early(self, due: DueJobs) -> None:
        """Do now what the first batch would, so that `vc report` and the time left can go by it."""
        try:
            if due.of("collect_runs", *_BATCH_RULES):
                start_once(self._plan.study.name)
            for counting in due.forced_runs():
                supersede_once(self._plan.study.name, counting)
        except (InputError, OSError) as error:
            raise SystemExit(f"vc: error: {error}") from None

    def start(self, due: DueJobs, own_rules: dict[str, str]) -> None:
        """Say what is due, and start the console. `own_rules` maps Snakemake's names to ours."""
        if not due.wildcards:
            return
        self._has_started = True
        self._start_store_early(due)
        if "vc" not in self._jobs.workflow.output_settings.log_handler_settings:
            logger.warning(f"{narration.WITHOUT_PROFILE}\n{narration.how_to_look(self._plan)}")
        due_runs, at_once = self._announce(due), self._jobs.jobs_at_once()
        if self._jobs.is_local:
            forecast = Forecast(self._plan, due_runs, at_once)
        else:
            counts = Counter(rule for rule, _ in due.wildcards)
            forecast = ClusterForecast(self._plan, due_runs, at_once, counts)
        logger.info("", extra={"plan": self._plan, "forecast": forecast, "own_rules": own_rules})

    def succeed(self) -> None:
        if self._has_started:
            say(self._rereading.lines(), logger.warning)
            say(narration.closing(self._plan))

    def fail(self, logs: Collection[str]) -> None:
        if self._has_started:
            say(self._rereading.lines(), logger.warning)
            say(narration.how_to_go_on(self._plan, logs), logger.warning)

    def end_dry_run(self, due: DueJobs) -> None:
        due_runs = self._announce(due)
        say(estimate(self._plan, self._jobs.stored, due_runs, self._jobs.jobs_at_once()))
