"""What the due work will cost: by the stored runs on its curve, or else by the model."""

import math
import os
import statistics
from collections.abc import Iterable
from typing import NamedTuple

from vc.study.config.costs import (
    BATCH_START,
    LOT_START,
    Cost,
    Size,
    cost_of_graph,
    cost_of_runs,
    typical_seconds,
)
from vc.study.config.curves import Curve
from vc.study.config.lots import IMPORTED, SURVEYED, Lot
from vc.study.config.plan import Plan, graph_file, snap_file
from vc.study.config.study import Instance
from vc.study.config.tasks import Task
from vc.study.store.due import DueRuns
from vc.study.store.stored_graphs import expected_size
from vc.study.store.stored_runs import Seen

_DOWNLOAD_BYTES = 4  # for each edge
_FITTED_SPAN = 8  # a law is fitted to the values within this factor of the nearest, or to two
_LEAST_SPAN = 1.5  # over less than this factor, noise would decide the exponent
_MOST_EXPONENT = 4
_SHORTEST = 1e-6


class ExpectedRun(NamedTuple):
    """What to expect of one run."""

    seconds: float
    is_seen: bool
    is_given_up: bool  # by then
    size: Size  # of its graph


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


def _along(
    curve: Curve, task: Task, seen: list[list[Seen]], sizes: list[Size]
) -> list[ExpectedRun]:
    """Give what to expect at each point. `seen` and `sizes` have an entry for each."""
    family = curve.points[0].instances[0].recipe.family
    models = [typical_seconds(task, family, size) for size in sizes]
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
        expected.append(ExpectedRun(seconds, is_seen, is_given_up, sizes[place]))
        # The model says nothing of a solver that is not ours.
        if seconds > task.time_limit and (is_seen or task.solver.kind == "algorithm"):
            is_given_up = True
    return expected


class Expectations:
    def __init__(self, plan: Plan, all_runs: Iterable[DueRuns]) -> None:
        """`all_runs` has an item for each task on each graph, whether or not a run is due."""
        self._seen = {(item.instance.id, item.task.id): item.seen for item in all_runs}
        self._curves: dict[tuple[str, str], Curve] = {}  # by the ids of a graph and a task
        self._runs: dict[tuple[str, str], ExpectedRun] = {}
        for experiment in reversed(plan.study.experiments):  # so that the first has the last word
            for curve in plan.curves(experiment):
                for instance in (i for point in curve.points for i in point.instances):
                    self._curves |= {(instance.id, task.id): curve for task in experiment.tasks}

    def run_of(self, instance: Instance, task: Task) -> ExpectedRun:
        """Tell what to expect of one run. Its whole curve is worked out when it is first asked."""
        if (instance.id, task.id) not in self._runs:
            curve = self._curves[instance.id, task.id]
            points = [point.instances for point in curve.points]
            seen = [[self._seen.get((i.id, task.id), Seen()) for i in alike] for alike in points]
            sizes = [expected_size(alike[0]) for alike in points]
            for alike, run in zip(points, _along(curve, task, seen, sizes), strict=True):
                pairs = ((i.id, task.id) for i in alike)
                self._runs |= {ids: run for ids in pairs if self._curves[ids] is curve}
        return self._runs[instance.id, task.id]

    def cost_of(self, item: DueRuns) -> Cost:
        if not item.due:
            return Cost()
        run = self.run_of(item.instance, item.task)
        if run.is_given_up and item.task.smaller:
            return Cost(runs=item.due)
        return cost_of_runs(item.task, run.size, item.due, run.seconds, run.is_seen)

    def cost_of_batch(self, items: list[DueRuns]) -> Cost:
        """Give the cost of the job that makes these runs. Without due runs, there is no job."""
        if not any(item.due for item in items):
            return Cost()
        return sum(map(self.cost_of, items), BATCH_START)


def _size_to_handle(instance: Instance) -> Size:
    """Give the size of the graph that a lot's job makes, or starts from."""
    recipe = instance.recipe
    if recipe.download and os.path.exists(snap_file(recipe)):
        # A config does not tell how large its own downloads are.
        m = max(os.path.getsize(snap_file(recipe)) // 3, recipe.m)
        return Size(m // 8, m, 0)
    return expected_size(instance.whole)


def cost_of_lot(lot: Lot, instances: list[Instance]) -> Cost:
    """Give the cost of the job that makes these graphs of a lot."""
    cost = LOT_START if instances else Cost()
    for instance in instances:
        has_file = lot.step == SURVEYED or os.path.exists(graph_file(instance.id))
        cost += cost_of_graph(_size_to_handle(instance), has_file)
        is_download = lot.step == IMPORTED and instance.recipe.download
        if is_download and not os.path.exists(snap_file(instance.recipe)):
            cost += Cost(disk=_DOWNLOAD_BYTES * instance.recipe.m)
    return cost
