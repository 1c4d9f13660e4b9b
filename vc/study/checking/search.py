"""The search for a fault of one solver, and its shrinking."""

import itertools
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from vc.algorithms.exact.solver import minimum_separation
from vc.graph import Graph, network_of
from vc.proofs import checked_proof
from vc.study import outcomes
from vc.study.checking.graphs import KINDS, random_graph, small_graphs
from vc.study.checking.shrinking import ever_smaller
from vc.study.checking.trials import MANY_SEEDS, Fault, Trials
from vc.support import progress
from vc.support.errors import InputError, ProofTooLargeError
from vc.support.jit import wall_clock

SMALL, GIVEN = "small", "given"

# The random graphs may be a little larger each time, and a third smaller after a slow call.
_FIRST_VERTICES, _MOST_VERTICES, _GROWTH, _RETREAT = 12, 300, 0.25, 2 / 3
_FEW_SEEDS, _REPEATS = 6, 20
_GIVEN_SECONDS = 120  # a study's usual time limit
# The limits on a call, as multiples of a slow one. A call hangs if it passes the last limit on a
# graph, though it is not even slow on any graph that is one vertex or edge smaller.
_WHILE_SHRINKING, _WHILE_SEARCHING, _TO_CONFIRM = 3, 20, 100


class Search:
    def __init__(self, trials: Trials, directed: bool, seconds: float, seed: int) -> None:
        self._trials, self._directed, self._seconds, self._seed = trials, directed, seconds, seed
        self._random, self._start = np.random.default_rng(seed), wall_clock()
        self.tried: Counter[str] = Counter()  # by kind
        self._most_vertices: float = _FIRST_VERTICES
        self.largest = 0  # of the graphs that were tried
        self.has_all_small = False
        self.found: Fault | None = None  # the first, before it was shrunk
        self.smallest: Fault | None = None  # so far

    def _elapsed(self) -> float:
        return wall_clock() - self._start

    def _describe(self) -> str:
        if self.smallest:
            graph = self.smallest.graph
            return f"shrinking a fault: {graph.n} vertices, {graph.m} edges"
        done = progress.bar(int(min(self._elapsed(), self._seconds)), round(self._seconds))
        return f"{done} s; no fault in {self.tried.total():,} graphs"

    def _graphs(self) -> Iterator[tuple[str, Graph]]:
        """Yield the small graphs, and then the others. After half the time, the two take turns."""
        small = small_graphs(self._directed, self._random)
        for kind in itertools.cycle(KINDS):
            for graph in small:
                yield SMALL, graph
                if self._elapsed() > self._seconds / 2:
                    break
            else:
                self.has_all_small = True
            self._most_vertices = min(self._most_vertices + _GROWTH, _MOST_VERTICES)
            yield kind, random_graph(kind, int(self._most_vertices), self._directed, self._random)

    def _shrink(self, fault: Fault, limit: float, seeds: int) -> Fault | None:
        """Give the smallest fault of its kind. None if a call that timed out was only slow."""
        trials, is_hang = self._trials, fault.outcome == outcomes.TIMEOUT
        self.smallest, trials.longest_seconds = fault, 0
        if is_hang:
            limit = _WHILE_SHRINKING * trials.slow_seconds

        def is_only_slow() -> bool:
            return is_hang and trials.longest_seconds > trials.slow_seconds

        def fails(graph: Graph) -> bool:
            if is_only_slow() or not trials.can_take(graph):
                return False
            other = trials.fault_on(graph, fault.run["seed"], limit, seeds)
            if other and other.outcome == fault.outcome:
                self.smallest = other
            return self.smallest is other

        for _ in ever_smaller(fault.graph, fails):
            if is_only_slow():
                break
        return None if is_only_slow() else self.smallest

    def _again(self, fault: Fault, limit: float, is_quiet: bool = True) -> Fault | None:
        """Try a fault in a new process, where no earlier call has left anything behind."""
        self._trials.restart(is_quiet)
        again = self._trials.fault_on(fault.graph, fault.run["seed"], limit)
        return again if again and again.outcome == fault.outcome else None

    def _is_solvers_own(self, fault: Fault, limit: float) -> bool:
        """Tell whether a fault could happen in a study, where each call has a new process."""
        trials = self._trials
        if self._again(fault, limit):
            return True
        if fault.outcome == outcomes.MISSED or (
            trials.solver.kind != "command" and not trials.keeps_state
        ):
            trials.keeps_state = trials.solver.kind != "command"
            return False
        trials.repeats = _REPEATS  # it had a new process, so the solver has randomness of its own
        return True

    def _settled(self, fault: Fault, limit: float) -> Fault | None:
        """Shrink a fault, and confirm it. None if it is none after all."""
        patience = _TO_CONFIRM * self._trials.slow_seconds
        if fault.outcome == outcomes.TIMEOUT:
            smallest = self._shrink(fault, limit, _FEW_SEEDS)
            return self._again(smallest, patience, is_quiet=False) if smallest else None
        if not self._is_solvers_own(fault, limit):
            return None
        # A few seeds are quicker than many, but may follow a run of bad luck.
        for seeds in (_FEW_SEEDS, MANY_SEEDS):
            smallest = self._shrink(fault, limit, seeds) or fault
            if confirmed := self._again(smallest, max(patience, limit), is_quiet=False):
                return confirmed
            if self._trials.repeats > 1:
                return smallest
        return fault

    def _try(self, kind: str, graph: Graph, seed: int, limit: float) -> Fault | None:
        trials = self._trials
        if not trials.can_take(graph):
            return None
        if trials.solver.variant_of == "exact":  # which cannot be its own judge
            with suppress(ProofTooLargeError):
                checked_proof(graph, minimum_separation(network_of(graph))[0])
        trials.longest_seconds = 0
        fault = trials.fault_on(graph, seed, limit)
        is_slow = trials.longest_seconds > trials.slow_seconds
        if fault:
            self.found, is_slow = fault, is_slow or fault.outcome == outcomes.TIMEOUT
            if settled := self._settled(fault, limit):
                return settled
            self.found = self.smallest = None
        else:
            self.tried[kind] += 1
            self.largest = max(self.largest, graph.n)
        if is_slow and kind not in (SMALL, GIVEN):
            self._most_vertices *= _RETREAT
        return None

    def _on_given(self, graph: Graph) -> Fault | None:
        limit = _WHILE_SEARCHING * self._trials.slow_seconds
        for seed in range(self._seed, self._seed + MANY_SEEDS):
            fault = self._try(GIVEN, graph, seed, limit)
            if not (fault or self.tried[GIVEN]):  # it is slow, and does not hang
                limit = _GIVEN_SECONDS
                fault = self._try(GIVEN, graph, seed, limit)
            if fault or self._elapsed() > self._seconds / 2:
                return fault
        return None

    def run(self, given: Graph | None) -> Fault | None:
        """Search until the time is up, beginning with a given graph. Shrinking may take longer."""
        with progress.task(self._describe):
            self._trials.restart()
            self._start = wall_clock()
            if given and not self._trials.can_take(given):
                raise InputError("the graph has a vertex with no edge, so the command needs '{n}'")
            if given and (fault := self._on_given(given)):
                return fault
            for seed, (kind, graph) in enumerate(self._graphs(), self._seed):
                limit = _WHILE_SEARCHING * self._trials.slow_seconds
                if fault := self._try(kind, graph, seed, limit):
                    return fault
                if self._elapsed() > self._seconds:
                    break
        if not self.tried:
            raise InputError(f"{self._trials.solver.name} answered on no graph in that time")
        return None
