"""The runs that a study wants of a solver, and on which graphs."""

import dataclasses
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from vc.study.measuring.solver import Setup, Solver
from vc.study.names import SolverName
from vc.support.digests import fingerprint
from vc.support.privacy import public


class GraphFiles(NamedTuple):
    """Where a graph and its runs are stored."""

    graph: str
    facts: str  # the file with its checksum
    records: str  # the folder of its timed runs, or that of its counted ones


@dataclass(frozen=True, eq=False)
class SmallerPoints:
    """The points that come before a graph on its curve."""

    curve: list[tuple[str, list[GraphFiles]]]  # all points, each with a name such as "n = 500"
    count: int


@dataclass(frozen=True)
class Task:
    """The runs of one solver on a graph."""

    solver: Solver
    seeds: tuple[int, ...]
    time_limit: float
    memory_limit_mb: int | None
    exclusive: bool
    counting: bool = False
    replays: bool = True
    reuses: bool = False  # the runs that other code has stored
    # Under `give_up`, a solver that has failed on one of these is not run.
    smaller: SmallerPoints | None = field(default=None, repr=False)

    @property
    def name(self) -> SolverName:
        return SolverName.of(self.solver)

    def setup(self, kappa: int) -> Setup:
        """Give the conditions on a graph of this connectivity."""
        k = kappa + 1 if self.solver.decides else None
        return Setup(self.solver, self.time_limit, self.memory_limit_mb, self.counting, k)

    @property
    def private_digest(self) -> str:
        """A hash of those settings of the solver that may hold a private path or URL."""
        return self.solver.private_digest or fingerprint(self.solver.target, self.solver.options)

    @cached_property
    def id(self) -> str:
        """Changes with all that could change a seed's result, so stale runs are never reused."""
        solver = self.solver
        made_with = fingerprint(
            (self.private_digest, solver.digest, solver.output, float(self.time_limit)),
            (self.memory_limit_mb, self.exclusive, self.counting, solver.threads),
            (solver.decides, solver.exit_statuses, solver.time_unit),
        )
        return f"{solver.name}@{made_with}"


def settings_of(task: Task) -> dict[str, Any]:
    """Give a task as plain data, without its place on a curve."""
    settings = dataclasses.asdict(dataclasses.replace(task, smaller=None))
    del settings["smaller"]
    return settings


def public_settings(task: Task) -> dict[str, Any]:
    """Give a task's settings without private parts. They still lead to the same id."""
    settings = public(settings_of(task))
    settings["solver"] |= {"private_digest": task.private_digest, "output": task.solver.output}
    return settings


def task_from(settings: dict[str, Any]) -> Task:
    """The reverse of `settings_of`."""
    rebuilt: dict[str, Any] = {
        "solver": Solver(**settings["solver"]),
        "seeds": tuple(settings["seeds"]),
    }
    return Task(**settings | rebuilt)


@dataclass(frozen=True)
class GraphTasks:
    """One graph of a batch, and all that is to run on it."""

    files: GraphFiles
    tasks: list[Task]
