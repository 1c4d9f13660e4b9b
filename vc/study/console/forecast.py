"""The time left: what each job is expected to take, corrected by the jobs that have finished."""

import itertools
import math
import statistics
import time
from collections import Counter, deque
from typing import NamedTuple

from vc.study.config.costs import JOB_SECONDS, Cost
from vc.study.config.plan import Plan
from vc.study.store.due import DueRuns, due_by_batch, due_in_batch
from vc.study.store.expectations import Expectations

_PRIOR_SECONDS = 20.0  # so that the first few jobs correct the model only a little
_ANY_JOB = Cost(overhead=JOB_SECONDS)
_MOST_BUSY_SHARE = 0.01  # of one core, for keeping the forecast up to date
_CLUSTER_WAIT_SECONDS = 45.0  # the Slurm plugin first asks after 40 s
_RECENT_JOBS = 10
_CLUSTER_STAGES = [
    ("generate", "import_graph"),
    ("survey_cores",),
    ("derive_graph",),
    ("time_runs", "count_searches"),
]
_ANALYSIS_RULES = ("collect_runs", "tables", "figure", "html_report")
_ANALYSIS_SECONDS = 2.0


class _Running(NamedTuple):
    since: float
    cost: Cost
    rule: str
    batch: str | None


class Forecast:
    def __init__(self, plan: Plan, due: dict[str, list[DueRuns]], workers: int) -> None:
        self._plan, self._due, self._workers = plan.as_it_stands(), dict(due), workers
        self._running: dict[int, _Running] = {}
        self._started: set[str | None] = set()  # batches
        self._ended: list[_Running] = []  # the jobs whose results have not been looked at
        # For each part of a cost: what the finished jobs were expected to take, and what they took.
        self._expected = [_PRIOR_SECONDS for _ in _ANY_JOB.parts]
        self._taken = self._expected.copy()
        self._next_update = -math.inf
        self._waiting = self._cost_of_waiting_batches()

    def _cost_of_waiting_batches(self) -> dict[str, Cost]:
        expectations = Expectations(self._plan, itertools.chain(*self._due.values()))
        waiting = {name: items for name, items in self._due.items() if name not in self._started}
        costs = {name: expectations.cost_of_batch(items) for name, items in waiting.items()}
        return {name: cost for name, cost in costs.items() if cost.runs}

    def _update(self, now: float) -> None:
        """Take in the runs and the cores that the jobs have stored since last time."""
        if not self._ended or now < self._next_update:
            return
        started = time.thread_time()
        if any(job.rule == "survey_cores" for job in self._ended):
            self._plan = self._plan.as_it_stands()
            self._due = due_by_batch(self._plan)
        batches = self._plan.batches()
        for name in {job.batch for job in self._ended} & batches.keys():
            self._due[str(name)] = due_in_batch(self._plan, batches[str(name)], {})
        self._waiting, self._ended = self._cost_of_waiting_batches(), []
        self._next_update = now + (time.thread_time() - started) / _MOST_BUSY_SHARE

    def _corrected(self, cost: Cost) -> list[float]:
        """Give the seconds of each part, at the pace that such parts have had so far."""
        paces = zip(cost.parts, self._taken, self._expected, strict=True)
        return [seconds * taken / expected for seconds, taken, expected in paces]

    def _seconds(self, cost: Cost) -> float:
        return sum(self._corrected(cost))

    def start(self, job: int, rule: str, wildcards: dict[str, str], now: float) -> None:
        batch = wildcards.get("batch")
        self._started.add(batch)
        self._running[job] = _Running(now, self._waiting.pop(batch or "", _ANY_JOB), rule, batch)

    def finish(self, job: int, now: float, has_failed: bool = False) -> None:
        if not (ended := self._running.pop(job, None)) or has_failed:
            return
        self._ended.append(ended)
        if ended.batch:  # a download or a large graph says nothing of the pace of runs
            corrected = self._corrected(ended.cost)
            for part, seconds in enumerate(ended.cost.parts):
                self._expected[part] += seconds
                self._taken[part] += (now - ended.since) * corrected[part] / sum(corrected)

    def seconds_left(self, jobs_left: int, now: float) -> float:
        """Estimate the time for `jobs_left`, which include those under way.

        A job that overruns is given a fifth more.
        """
        self._update(now)
        running = [
            max(self._seconds(job.cost) - (now - job.since), (now - job.since) / 5)
            for job in self._running.values()
        ]
        waiting = list(map(self._seconds, self._waiting.values()))
        starts = self._seconds(_ANY_JOB) * max(jobs_left - len(running) - len(waiting), 0)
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
            self._waits.append(max(now - ended.since - ended.cost.seconds, 0))
        super().finish(job, now, has_failed)

    def seconds_left(self, jobs_left: int, now: float) -> float:
        self._update(now)
        wait, rounds = statistics.median_high(self._waits), 0
        for stage in _CLUSTER_STAGES:
            unstarted = sum(max(self._unstarted[rule], 0) for rule in stage)
            rounds += math.ceil(unstarted / self._workers)
        running = [
            max(wait + job.cost.seconds - (now - job.since), (now - job.since) / 5)
            for job in self._running.values()
            if job.rule not in _ANALYSIS_RULES
        ]
        waiting = [cost.seconds for cost in self._waiting.values()]
        work = max([sum(waiting) / self._workers, *waiting])
        analysis = sum(max(self._unstarted[rule], 0) for rule in _ANALYSIS_RULES)
        return max(running, default=0) + rounds * wait + work + (1 + analysis) * _ANALYSIS_SECONDS
