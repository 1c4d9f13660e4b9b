"""The runs that a study wants of a solver, and on which graphs."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from vc.study.measuring.solver import Setup, Solver
from vc.support.digests import fingerprint


@dataclass(frozen=True)
class Task:
    """The runs of one solver on any one graph."""

    solver: Solver
    seeds: tuple[int, ...]
    time_limit: float
    memory_limit_mb: int | None
    exclusive: bool
    counting: bool = False
    replays: bool = True
    reuses: bool = False  # the runs that other code has stored

    @property
    def setup(self) -> Setup:
        return Setup(self.solver, self.time_limit, self.memory_limit_mb, self.counting)

    @cached_property
    def key(self) -> str:
        """Changes with all that could change a seed's result, so stale runs are never reused."""
        solver = self.solver
        made_with = fingerprint(
            (solver.target, solver.digest, solver.output, solver.options, float(self.time_limit)),
            (self.memory_limit_mb, self.exclusive, self.counting, solver.threads),
        )
        return f"{solver.name.partition('(')[0]}@{made_with}"


def task_from(settings: dict[str, Any]) -> Task:
    """The reverse of `dataclasses.asdict`."""
    rebuilt: dict[str, Any] = {
        "solver": Solver(**settings["solver"]),
        "seeds": tuple(settings["seeds"]),
    }
    return Task(**settings | rebuilt)


class GraphFiles(NamedTuple):
    """Where a graph and its runs are stored."""

    graph: str
    facts: str  # the file with its checksum
    records: str  # the folder of its timed runs, or that of its counted ones


@dataclass(frozen=True)
class GraphTasks:
    """One graph of a batch, and all that is to run on it."""

    files: GraphFiles
    tasks: list[Task]
