"""The time left: a model of each job's cost, corrected by the jobs that have finished."""

import math
import statistics
from collections import Counter, deque
from typing import NamedTuple

from vc.study.config.costs import expected_size, typical_seconds
from vc.study.config.plan import Plan
from vc.study.measuring.replays import ENOUGH_SECONDS, MOST_TIMINGS
from vc.study.store.due import DueRuns, due_in_batch

JOB_SECONDS = 1.2  # to start any job
_BATCH_SECONDS = 0.8
_TIMING_SECONDS = 0.01  # to warm up a solver, and to check its cut
_PRIOR_SECONDS = 60  # so that the first few jobs correct the model only a little
_CLUSTER_WAIT_SECONDS = 45.0  # the Slurm plugin first asks after 40 s
_RECENT_JOBS = 10
_CLUSTER_STAGES = [
    ("generate", "import_graph"),
    ("survey_cores",),
    ("derive_graph",),
    ("true_connectivity",),
    ("time_runs", "count_searches"),
]
_ANALYSIS_RULES = ("collect_runs", "tables", "figure", "html_report")
_ANALYSIS_SECONDS = 2.0
# A run's time over that on a planted cut of the same size.
_FACTORS = {("hyperbolic", "hrg"): 0.12, ("planted_directed", "local1"): 15}
_FACTORS_BY_FAMILY = {"hyperbolic": 1.5, "planted_directed": 6}


def batch_seconds(due_runs: list[DueRuns]) -> float:
    seconds = 0.0
    for item in filter(lambda item: item.due, due_runs):
        task = item.task
        family = item.instance.recipe.family
        factor = _FACTORS.get((family, str(task.solver.target)), _FACTORS_BY_FAMILY.get(family, 1))
        once = max(factor * typical_seconds(task, expected_size(item.instance)), 1e-6)
        timings = min(math.ceil(ENOUGH_SECONDS / once), MOST_TIMINGS) if task.replays else 1
        all_runs = item.due * timings * (once + _TIMING_SECONDS)
        seconds += task.time_limit if once > task.time_limit else all_runs
    return seconds and seconds + _BATCH_SECONDS


class _Running(NamedTuple):
    since: float
    expected: float
    rule: str
    wildcards: dict[str, str]


class Forecast:
    def __init__(self, plan: Plan, due_by_batch: dict[str, list[DueRuns]], workers: int) -> None:
        self._plan, self._due, self._workers = plan, dict(due_by_batch), workers
        self._waiting = {name: batch_seconds(due_runs) for name, due_runs in due_by_batch.items()}
        self._running: dict[int, _Running] = {}
        self._expected = self._taken = float(_PRIOR_SECONDS)

    def start(self, job: int, rule: str, wildcards: dict[str, str], now: float) -> None:
        work = self._waiting.pop(wildcards.get("batch", ""), 0.0)
        self._running[job] = _Running(now, JOB_SECONDS + work, rule, wildcards)

    def finish(self, job: int, now: float, has_failed: bool = False) -> None:
        if not (ended := self._running.pop(job, None)) or has_failed:
            return
        self._expected += ended.expected
        self._taken += now - ended.since
        if ended.rule == "survey_cores":
            batches = self._plan.known_batches()
            for name in batches.keys() - self._due.keys():
                self._due[name] = due_in_batch(self._plan, batches[name])
                self._waiting[name] = batch_seconds(self._due[name])
        elif ended.rule == "true_connectivity":
            for name, due_runs in self._due.items():
                if any(item.instance.key == ended.wildcards["instance"] for item in due_runs):
                    self._waiting[name] = batch_seconds(due_runs)

    def seconds_left(self, jobs_left: int, now: float) -> float:
        """`jobs_left` includes those under way. One that overruns is given a fifth more."""
        pace = self._taken / self._expected
        running = [
            max(pace * job.expected - (now - job.since), (now - job.since) / 5)
            for job in self._running.values()
        ]
        waiting = [pace * seconds for seconds in self._waiting.values()]
        starts = pace * JOB_SECONDS * max(jobs_left - len(running), 0)
        workers = max(self._workers, len(running))
        return max([(sum(running) + sum(waiting) + starts) / workers, *running, *waiting])


class ClusterForecast(Forecast):
    """On a cluster a job mostly waits: in the queue, and for Snakemake to notice that it has ended.

    A rule's jobs wait side by side, but each rule waits for the one before it.
    """

    def __init__(
        self, plan: Plan, due: dict[str, list[DueRuns]], slots: int, jobs: Counter[str]
    ) -> None:
        super().__init__(plan, due, slots)
        self._unstarted = jobs.copy()
        self._waits = deque([_CLUSTER_WAIT_SECONDS], maxlen=_RECENT_JOBS)

    def start(self, job: int, rule: str, wildcards: dict[str, str], now: float) -> None:
        super().start(job, rule, wildcards, now)
        self._unstarted[rule] -= 1

    def finish(self, job: int, now: float, has_failed: bool = False) -> None:
        ended = self._running.get(job)
        if ended and any(ended.rule in stage for stage in _CLUSTER_STAGES):
            self._waits.append(max(now - ended.since - ended.expected, 0))
        super().finish(job, now, has_failed)

    def seconds_left(self, jobs_left: int, now: float) -> float:
        wait, rounds = statistics.median_high(self._waits), 0
        for stage in _CLUSTER_STAGES:
            unstarted = sum(max(self._unstarted[rule], 0) for rule in stage)
            rounds += math.ceil(unstarted / self._workers)
        running = [
            max(wait + job.expected - (now - job.since), (now - job.since) / 5)
            for job in self._running.values()
            if job.rule not in _ANALYSIS_RULES
        ]
        waiting = list(self._waiting.values())
        work = max([sum(waiting) / self._workers, *waiting])
        analysis = sum(max(self._unstarted[rule], 0) for rule in _ANALYSIS_RULES)
        return max(running, default=0) + rounds * wait + work + (1 + analysis) * _ANALYSIS_SECONDS
