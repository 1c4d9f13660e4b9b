"""How long the due runs will take, by the stored runs on their curve, or else by the model."""

import math
import statistics
from collections.abc import Iterable
from typing import NamedTuple

from vc.study.config.costs import seconds_for_runs, typical_seconds
from vc.study.config.curves import Curve
from vc.study.config.plan import Plan
from vc.study.config.tasks import Task
from vc.study.store.due import DueRuns
from vc.study.store.stored_graphs import expected_size
from vc.study.store.stored_runs import Seen

_FITTED_SPAN = 8  # a law is fitted to the values within this factor of the nearest, or to two
_LEAST_SPAN = 1.5  # over less than this factor, noise would decide the exponent
_MOST_EXPONENT = 4
_SHORTEST = 1e-6


class Work(NamedTuple):
    """Seconds of one core, parted by what the expectation rests on."""

    seen: float = 0.0  # stored runs
    modelled: float = 0.0


class _Run(NamedTuple):
    """What to expect of one run."""

    seconds: float
    is_seen: bool
    is_given_up: bool  # by then


def _by_power_law(value: float | None, known: dict[float, float]) -> float | None:
    """Carry the times at the known values over to another, if they span enough."""
    if not value or value < 0 or len(known) < 2:
        return None
    nearest, *others = sorted(known, key=lambda other: abs(math.log(other / value)))
    close = [other for other in others if abs(math.log(other / nearest)) <= math.log(_FITTED_SPAN)]
    fitted = [nearest, *(close or others[:1])]
    if max(fitted) < _LEAST_SPAN * min(fitted):
        return None
    logs = [math.log(other) for other in fitted], [math.log(known[other]) for other in fitted]
    exponent = min(max(statistics.linear_regression(*logs).slope, 0), _MOST_EXPONENT)
    return known[nearest] * (value / nearest) ** exponent


def _along(curve: Curve, task: Task, seen: list[list[Seen]], models: list[float]) -> list[_Run]:
    """Give what to expect at each point. `seen` and `models` have an entry for each."""
    means = {}
    for place, graphs in enumerate(seen):
        if times := [graph.seconds for graph in graphs if graph.seconds is not None]:
            means[place] = max(statistics.fmean(times), _SHORTEST)
    values = [point.value for point in curve.points]
    known = {value: means[at] for at, value in enumerate(values) if at in means and value}
    known = {value: seconds for value, seconds in known.items() if value > 0}
    expected, exceeded, is_given_up = [], 0.0, False
    for place, model in enumerate(models):
        seconds = means.get(place) or _by_power_law(values[place], known)
        if seconds is None and means:
            nearest = min(means, key=lambda other: abs(other - place))
            seconds = means[nearest] * model / models[nearest]
        # A time-out holds for the larger points too, until one of them has finished.
        if place in means or not curve.parameter:
            exceeded = 0.0
        if place not in means:
            exceeded = max(exceeded, *(graph.exceeded for graph in seen[place]))
        is_seen = seconds is not None or exceeded >= task.time_limit
        seconds = max(seconds or model, math.nextafter(exceeded, math.inf))
        expected.append(_Run(seconds, is_seen, is_given_up))
        # The model says nothing of a solver that is not ours.
        if seconds > task.time_limit and (is_seen or task.solver.kind == "algorithm"):
            is_given_up = True
    return expected


class Expectations:
    def __init__(self, plan: Plan, all_runs: Iterable[DueRuns]) -> None:
        """`all_runs` has an item for each task on each graph, whether or not a run is due."""
        seen = {(item.instance.key, item.task.key): item.seen for item in all_runs}
        self._runs: dict[tuple[str, str], _Run] = {}
        for experiment in reversed(plan.study.experiments):  # so that the first has the last word
            for curve in plan.curves(experiment):
                self._add(curve, experiment.tasks, seen)

    def _add(self, curve: Curve, tasks: list[Task], seen: dict[tuple[str, str], Seen]) -> None:
        points = [point.instances for point in curve.points]
        family, sizes = points[0][0].recipe.family, [expected_size(alike[0]) for alike in points]
        for task in tasks:
            own = [[seen.get((i.key, task.key), Seen()) for i in alike] for alike in points]
            models = [typical_seconds(task, family, size) for size in sizes]
            for alike, run in zip(points, _along(curve, task, own, models), strict=True):
                self._runs |= {(instance.key, task.key): run for instance in alike}

    def work_for(self, item: DueRuns) -> Work:
        run = self._runs.get((item.instance.key, item.task.key))
        if run is None or (run.is_given_up and item.task.smaller):
            return Work()
        seconds = seconds_for_runs(item.task, item.due, run.seconds)
        return Work(seen=seconds) if run.is_seen else Work(modelled=seconds)
