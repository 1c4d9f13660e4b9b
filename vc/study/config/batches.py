"""Grouping a study's graphs into the jobs that run solvers, and ranking those.

All solvers of a graph are in one job, so that they take turns on one machine. A job has several
small graphs, so that few processes are started. The start of each curve goes first, and then the
cheap work, so that a study which is stopped has something of everything.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from vc.study.config.costs import cost_of_runs, planned_size, typical_seconds
from vc.study.config.curves import Curve, curves_of
from vc.study.config.study import Experiment, GraphRecipe, Instance
from vc.study.config.tasks import Task
from vc.support.digests import fingerprint

_FEW_GRAPHS, _MOST_GRAPHS = 10, 100
_MOST_EFFORT = 250_000  # about a minute for the paper's algorithms
LONG_SECONDS = 600  # one would rather look at a longer study than wait for its end


class Rank(NamedTuple):
    """A graph's place in the queue. The least goes first."""

    comes_later: bool  # than the starts of the curves
    run_seconds: float  # by the model; it never falls along a curve
    point: int


@dataclass
class Batch:
    experiment: str  # the first that asks for its graphs
    counting: bool
    rank: Rank  # of its first graph
    room: int  # for so many graphs
    graphs: list[tuple[Instance, list[Task]]] = field(default_factory=list)
    effort: int = 0

    @property
    def step(self) -> str:
        return "counted" if self.counting else "timed"

    @cached_property
    def name(self) -> str:
        """Changes with the runs that the batch asks for."""
        asked = [
            (instance.id, sorted({(t.id, t.seeds, t.replays, t.reuses) for t in tasks}))
            for instance, tasks in self.graphs
        ]
        return f"{self.experiment}-{fingerprint(asked)}"


def _run_seconds(instance: Instance, task: Task) -> float:
    return typical_seconds(task, instance.recipe.family, planned_size(instance))


def _all_seconds(instance: Instance, tasks: list[Task]) -> float:
    size = planned_size(instance)
    return sum(
        cost_of_runs(t, size, len(t.seeds), _run_seconds(instance, t)).seconds for t in tasks
    )


def _ranks_on(curve: Curve, tasks: list[Task]) -> dict[str, Rank]:
    """Rank a curve's graphs, by their ids. A start that takes long waits for its turn."""
    ranks: dict[str, Rank] = {}
    seconds = 0.0
    for number, point in enumerate(curve.points):
        first = point.instances[0]
        seconds = max(seconds, sum(len(task.seeds) * _run_seconds(first, task) for task in tasks))
        ranks |= {instance.id: Rank(True, seconds, number) for instance in point.instances}
        if number == 0 and _all_seconds(first, tasks) <= LONG_SECONDS:
            ranks[first.id] = Rank(False, seconds, number)
    return ranks


def _ranks(
    asked: list[tuple[Experiment, Instance, Task]], counting: bool
) -> dict[str, tuple[Rank, str]]:
    """Give each graph its best rank in any experiment, and the first experiment that has it."""
    experiments = {experiment.name: experiment for experiment, _, _ in asked}
    instances: dict[str, dict[str, Instance]] = {name: {} for name in experiments}
    for experiment, instance, _ in asked:
        instances[experiment.name][instance.id] = instance
    found: dict[str, tuple[Rank, str]] = {}
    for name, experiment in experiments.items():
        tasks = [task for task in experiment.tasks if task.counting == counting]
        for curve in curves_of(experiment, instances[name].values()):
            for graph_id, rank in _ranks_on(curve, tasks).items():
                best, first = found.get(graph_id, (rank, name))
                found[graph_id] = min(best, rank), first
    return found


def _batches_of(asked: list[tuple[Experiment, Instance, Task]], counting: bool) -> list[Batch]:
    graphs: dict[str, tuple[Instance, list[Task]]] = {}
    for _, instance, task in asked:
        _, tasks = graphs.setdefault(instance.id, (instance, []))
        tasks += [task] if task not in tasks else []
    ranks = _ranks(asked, counting)
    series: dict[tuple[str, bool], list[Batch]] = {}
    for graph_id in sorted(graphs, key=lambda graph_id: ranks[graph_id][0]):
        (rank, experiment), (instance, tasks) = ranks[graph_id], graphs[graph_id]
        effort = instance.recipe.n * sum(len(task.seeds) for task in tasks)
        batches = series.setdefault((experiment, rank.comes_later), [])
        last = batches[-1] if batches else None
        if not last or len(last.graphs) == last.room or last.effort + effort > _MOST_EFFORT:
            # A short series is spread over the cores, and a long one starts few processes.
            room = min(_FEW_GRAPHS * (1 + len(batches) // 2), _MOST_GRAPHS)
            batches.append(Batch(experiment, counting, rank, room))
        batches[-1].graphs.append((instance, tasks))
        batches[-1].effort += effort
    return [batch for batches in series.values() for batch in batches]


def into_batches(
    wanted: Iterable[tuple[Experiment, Instance, Task]],
    group_of: Callable[[GraphRecipe], str | None],
) -> list[Batch]:
    """Put each graph into one batch that times and one that counts, as far as it needs them.

    `group_of` names the graphs that are left out together, or that come late together. No group
    has a say in the batches of another.
    """
    groups: dict[tuple[bool, str | None], list[tuple[Experiment, Instance, Task]]] = {}
    for experiment, instance, task in wanted:
        group = task.counting, group_of(instance.recipe)
        groups.setdefault(group, []).append((experiment, instance, task))
    return [batch for (counting, _), own in groups.items() for batch in _batches_of(own, counting)]
