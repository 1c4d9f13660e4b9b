"""A solver, and the runs that a study wants of it. This is all that timing knows of a config."""

import re
from dataclasses import dataclass, field
from typing import Any, TypedDict

from vc.support.digests import fingerprint

_THREAD_VARIABLES = ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"]
_THREAD_VARIABLES += ["VECLIB_MAXIMUM_THREADS", "NUMBA_NUM_THREADS", "RAYON_NUM_THREADS"]
_THREAD_VARIABLES += ["JULIA_NUM_THREADS"]


def thread_limits(threads: int) -> dict[str, str]:
    """Give the variables of the environment that hold the usual libraries to so many threads."""
    return dict.fromkeys(_THREAD_VARIABLES, str(threads))


def fill(word: str, values: dict[str, object]) -> str:
    """Replace the placeholders of a command's word that `values` names. Other braces are text."""
    return re.sub(r"\{(\w+)\}", lambda match: str(values.get(match[1], match[0])), word)


@dataclass(frozen=True)
class Solver:
    name: str
    kind: str  # algorithm, callable or command
    target: Any  # the algorithm's name, "module:function", or the command's words
    digest: str  # of its code
    output: str = ""  # how to read what a command prints
    takes_digraphs: bool = True
    options: dict[str, Any] = field(default_factory=dict)
    prepare: str = ""  # "module:function", for a callable
    threads: int = 1  # the cores that it may use
    # Of one of our algorithms, its entry in the registry. Timing does not look there itself, or a
    # new entry would count as a change to the code that times every solver.
    module: str = ""
    fixed: dict[str, Any] = field(default_factory=dict)
    is_local: bool = False

    @property
    def may_count(self) -> bool:
        """Whether it may report counters of its own."""
        return self.kind == "command" or (self.kind == "callable" and self.target[:3] != "vc.")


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


class GraphTasks(TypedDict):
    """One graph of a batch, in a form that passes from process to process."""

    file: str
    facts: str  # the file with its checksum
    folder: str  # of its records
    tasks: list[dict[str, Any]]  # each as `task_from` takes it
