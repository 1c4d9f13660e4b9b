"""Trying one solver on a graph, and telling a fault from bad luck or a slow call."""

from pathlib import Path
from typing import NamedTuple

from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.network import degrees
from vc.graph import Graph, network_of
from vc.study import outcomes
from vc.study.checking.caller import Caller
from vc.study.checking.graphs import numbered_graph
from vc.study.measuring.replays import Run
from vc.study.measuring.solver import Setup, Solver
from vc.study.measuring.supervisor import with_cut_checked
from vc.support.errors import InputError

# A Monte Carlo solver that misses three times in four passes this once in a hundred million graphs.
MANY_SEEDS = 64
_LEAST_SLOW_SECONDS = 0.1
_LOADING_SECONDS = 30


class Fault(NamedTuple):
    graph: Graph
    run: Run  # judged, and with its seed

    @property
    def outcome(self) -> str:
        return self.run["outcome"]


class Trials:
    def __init__(self, solver: Solver, directed: bool, scratch: Path) -> None:
        self.solver, self._setup = solver, Setup(solver, 0, None, False)
        self._caller = Caller(self._setup, scratch)
        edges = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)]
        self._warm_up: Graph | None = numbered_graph(edges + [e[::-1] for e in edges], 4, directed)
        self._sees_lone_vertices = solver.kind != "command" or "{n}" in " ".join(solver.target)
        self.slow_seconds = _LEAST_SLOW_SECONDS  # from which on a call is slow
        self.longest_seconds = 0.0  # of the calls that have ended since this was set to 0
        self.keeps_state = False  # so that each call needs a new process, as in a study
        self.repeats = 1  # of each call, which are several if the seed does not fix the answer

    def close(self) -> None:
        self._caller.stop()

    def restart(self, is_quiet: bool = True) -> None:
        """Start a new worker, and have it load what the solver needs."""
        self._caller.start(is_quiet)
        if self._warm_up:
            k = 3 if self.solver.decides else None
            run = self._caller.call(self._warm_up, k, 0, _LOADING_SECONDS)
            if run["status"] != "ok":  # the search will meet that again
                self._warm_up = None
                self._caller.start(is_quiet)
            elif self.solver.kind == "command":  # whose every call pays for its start
                self.slow_seconds = max(self.slow_seconds, 3 * run["seconds"])

    def can_take(self, graph: Graph) -> bool:
        """Tell whether the solver would see this very graph. An edge list has no lone vertices."""
        forward, backward, _ = network_of(graph)
        return self._sees_lone_vertices or bool((degrees(forward) + degrees(backward)).all())

    def _judged_run(self, graph: Graph, kappa: int, seed: int, limit: float) -> Run:
        if self.keeps_state or not self._caller.is_running:
            self.restart()
        setup = self._setup._replace(k=kappa + 1) if self.solver.decides else self._setup
        result = self._caller.call(graph, setup.k, seed, limit)
        self.longest_seconds = max(self.longest_seconds, result.get("seconds", 0))
        run = outcomes.judged(
            with_cut_checked(result, setup, graph), kappa, self.solver.always_right
        )
        if run["outcome"] == outcomes.FINISHED:
            raise InputError(f"{self.solver.name} gives no cut or size, so it cannot be checked")
        return run | {"seed": seed}

    def fault_on(
        self, graph: Graph, seed: int, limit: float, seeds: int = MANY_SEEDS
    ) -> Fault | None:
        """Make a run of up to `limit` seconds. A miss counts if so many `seeds` all give one."""
        kappa = len(minimum_separation(network_of(graph))[0].cut)
        for _ in range(self.repeats):
            first = self._judged_run(graph, kappa, seed, limit)
            if first["outcome"] not in (outcomes.RIGHT, outcomes.MISSED):
                break
        run = first
        for other in range(seed + 1, seed + seeds):
            if run["outcome"] != outcomes.MISSED:
                break
            run = self._judged_run(graph, kappa, other, limit)
        if run["outcome"] == outcomes.RIGHT:
            return None
        return Fault(graph, first if run["outcome"] == outcomes.MISSED else run)
