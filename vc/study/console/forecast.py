"""The time left: a model of each job's cost, corrected by the jobs that have finished."""

from typing import NamedTuple

from vc.study.config.plan import LAST_VISIT, Plan
from vc.study.console.backlog import Backlog, backlog_of
from vc.study.running import replays
from vc.study.running.costs import Size, is_measured, measured_size, planned_size, typical_seconds

_JOB_SECONDS = 1.2  # to start any job
_PASS_SECONDS = 0.8
_TASK_SECONDS = 0.02  # to fork and warm up a solver
_PRIOR_SECONDS = 60  # so that the first few jobs correct the model only a little
_EASE = {("hyperbolic", "hrg"): 0.1}  # against a planted cut of that size


def _size(item: Backlog) -> Size:
    instance = item.instance
    if is_measured(instance):
        return measured_size(instance)
    n, m, kappa = planned_size(instance.base)
    if instance.core:
        return Size(min(n, m // (5 * instance.core), 10_000), m // 2, min(instance.core, 10))
    return Size(n, m, kappa)


def pass_seconds(backlog: list[Backlog]) -> list[float]:
    """What each pass over a batch may take."""
    passes = [0.0] * replays.MOST_PASSES
    for item in filter(lambda item: item.due, backlog):
        task = item.task
        ease = _EASE.get((item.instance.base.family, str(task.solver.target)), 1)
        once = ease * typical_seconds(task, _size(item))
        seconds, count = task.time_limit if once > task.time_limit else item.due * once, 1
        if task.replays and once < replays.LONG_SECONDS:
            seconds = max(seconds, min(replays.MOST_ROUNDS * seconds, replays.ROUND_SECONDS))
            count = replays.MOST_PASSES if once < replays.CHEAP_SECONDS else replays.FEWEST_PASSES
        for index in range(count):
            passes[index] += seconds + _TASK_SECONDS
    return [seconds and seconds + _PASS_SECONDS for seconds in passes]


class _Running(NamedTuple):
    since: float
    expected: float
    rule: str
    wildcards: dict[str, str]


class Forecast:
    def __init__(self, plan: Plan, backlogs: dict[str, list[Backlog]], workers: int) -> None:
        self._plan, self._backlogs, self._workers = plan, dict(backlogs), workers
        self._waiting = {name: pass_seconds(backlog) for name, backlog in backlogs.items()}
        self._running: dict[int, _Running] = {}
        self._expected = self._taken = float(_PRIOR_SECONDS)

    def start(self, job: int, rule: str, wildcards: dict[str, str], now: float) -> None:
        work = 0.0
        if passes := self._waiting.get(wildcards.get("batch", "")):
            visit = wildcards.get("visit", LAST_VISIT)
            through = len(passes) if visit == LAST_VISIT else int(visit)
            work = sum(passes) if visit == LAST_VISIT else passes[through - 1]
            passes[:through] = [0.0] * through
        self._running[job] = _Running(now, _JOB_SECONDS + work, rule, wildcards)

    def finish(self, job: int, now: float, has_failed: bool = False) -> None:
        if not (ended := self._running.pop(job, None)) or has_failed:
            return
        self._expected += ended.expected
        self._taken += now - ended.since
        if ended.rule == "survey_cores":
            batches = self._plan.known_batches()
            for name in batches.keys() - self._backlogs.keys():
                self._backlogs[name] = backlog_of(self._plan, batches[name])
                self._waiting[name] = pass_seconds(self._backlogs[name])
        elif ended.rule == "true_connectivity":
            for name, backlog in self._backlogs.items():
                if any(item.instance.key == ended.wildcards["instance"] for item in backlog):
                    self._waiting[name] = pass_seconds(backlog)

    def seconds_left(self, jobs_left: int, now: float) -> float:
        """`jobs_left` includes those under way. One that overruns is given a fifth more."""
        pace = self._taken / self._expected
        running = [
            max(pace * job.expected - (now - job.since), (now - job.since) / 5)
            for job in self._running.values()
        ]
        waiting = [pace * sum(passes) for passes in self._waiting.values()]
        starts = pace * _JOB_SECONDS * max(jobs_left - len(running), 0)
        workers = max(self._workers, len(running))
        return max([(sum(running) + sum(waiting) + starts) / workers, *running, *waiting])
