"""Grouping a study's graphs into jobs.

All solvers of a graph are in one job, so that they take turns on one machine. A job has several
small graphs, so that few processes are started.
"""

from collections.abc import Container, Iterable
from dataclasses import dataclass, field
from functools import cached_property

from vc.study.config.study import Instance
from vc.study.config.tasks import Task
from vc.support.digests import fingerprint

_MOST_GRAPHS = 10
_MOST_EFFORT = 250_000  # about a minute for the paper's algorithms


def _effort(instance: Instance, tasks: list[Task]) -> int:
    return instance.recipe.n * sum(len(task.seeds) for task in tasks)


@dataclass
class Batch:
    experiment: str  # the first that asks for its graphs
    counting: bool
    graphs: list[tuple[Instance, list[Task]]] = field(default_factory=list)

    def has_room_for(self, instance: Instance, tasks: list[Task]) -> bool:
        effort = sum(_effort(*graph) for graph in [*self.graphs, (instance, tasks)])
        return len(self.graphs) < _MOST_GRAPHS and effort <= _MOST_EFFORT

    @cached_property
    def name(self) -> str:
        """Changes with the runs that the batch asks for."""
        asked = [
            (instance.key, sorted({(t.key, t.seeds, t.replays, t.reuses) for t in tasks}))
            for instance, tasks in self.graphs
        ]
        return f"{self.experiment}-{fingerprint(asked)}"


def into_batches(
    wanted: Iterable[tuple[str, Instance, Task]], surveyed: Container[str]
) -> list[Batch]:
    """A graph is timed in one batch and counted in one, so no two jobs write the same record.

    `surveyed` has the recipes whose cores are found only as the study runs.
    """
    graphs: dict[tuple[bool, str], tuple[str, Instance, list[Task]]] = {}
    for experiment, instance, task in wanted:
        _, _, tasks = graphs.setdefault((task.counting, instance.key), (experiment, instance, []))
        tasks += [task] if task not in tasks else []
    series: dict[tuple[object, ...], list[Batch]] = {}
    for (counting, _), (experiment, instance, tasks) in graphs.items():
        # What may be left out or come late has batches of its own, so that this changes no other.
        recipe = instance.recipe
        kind = experiment, counting, recipe.key if recipe.key in surveyed else recipe.source
        batches = series.setdefault(kind, [])
        if not (batches and batches[-1].has_room_for(instance, tasks)):
            batches.append(Batch(experiment, counting))
        batches[-1].graphs.append((instance, tasks))
    return [batch for batches in series.values() for batch in batches]
