"""A solver, and the conditions that it runs under."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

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
    name: str  # in the config
    kind: str  # algorithm, callable or command
    target: Any  # the algorithm's name, "module:function", or the command's words
    digest: str  # of its code
    output: str = ""  # how to read what a command prints
    takes_digraphs: bool = True
    options: dict[str, Any] = field(default_factory=dict)
    swept: list[str] = field(default_factory=list)  # the options that have other values too
    prepare: str = ""  # "module:function", for a callable
    threads: int = 1  # the cores that it may use
    decides: bool = False  # it is told a k, and has to find a cut below it
    always_right: bool = False  # so that too large a cut is a fault, and not a miss
    exit_statuses: list[int] = field(default_factory=lambda: [0])  # with which a command succeeds
    time_unit: str = "s"  # of the time that a command prints
    reads: list[str] = field(default_factory=list)  # the files that a command is seen to name
    build: list[str] = field(default_factory=list)  # the command that compiles it
    build_digest: str = ""  # of that command and its sources
    private_digest: str = ""  # of `target` and `options`, once their private parts are taken out
    # Of one of our algorithms, its entry in the registry. Timing does not look there itself, or a
    # new entry would count as a change to the code that times every solver.
    module: str = ""
    fixed: dict[str, Any] = field(default_factory=dict)
    is_local: bool = False

    @property
    def variant_of(self) -> str | None:
        """The algorithm of ours that it is, if any."""
        return self.target if self.kind == "algorithm" else None

    @property
    def is_users(self) -> bool:
        return self.kind == "command" or (self.kind == "callable" and self.target[:3] != "vc.")


class Setup(NamedTuple):
    """A solver with its limits."""

    solver: Solver
    time_limit: float
    memory_limit_mb: int | None
    counting: bool  # whether its searches are counted, in place of timed
    k: int | None = None  # what a solver that decides is told on this graph
    cores: int | None = None  # the physical ones that its job has, if that is known
    uses_file: str = ""  # in which a function's worker lists the files that it uses
    warm_up: int = 0  # the vertices of the graph that warms it up; 0 for none
