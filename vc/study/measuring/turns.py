"""Timing solvers on one graph. They take turns, seed by seed and round by round."""

import gc
import itertools
import shutil
import signal
from collections.abc import Generator, Iterator
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from vc.algorithms.traversal import is_cut
from vc.graph import Graph, network_of
from vc.study.measuring.adapters import prepare_solver, warm_up_sizes
from vc.study.measuring.faults import MachineError
from vc.study.measuring.replays import Run, add_replay, first_timed, is_fatal, needs_replay
from vc.study.measuring.solver import Setup
from vc.study.measuring.supervisor import PATIENCE_SECONDS, Supervisor
from vc.study.measuring.yardstick import read_yardstick
from vc.support.digests import refuse_touched

# So many seeds get all their replays before the next ones start, which bounds what a stop loses.
_BLOCK_SEEDS = 10


@dataclass(eq=False)
class Entrant:
    """A solver that is to run on the graph, and what has come of that so far."""

    setup: Setup
    seeds: dict[int, bool]  # each with whether its run is to be replayed
    runs: dict[int, Run] = field(default_factory=dict)
    has_failed: bool = False  # so that it starts no more seeds
    fault: str = ""  # of the machine, after which it takes no more turns

    def is_due(self, seed: int) -> bool:
        if self.fault:
            return False
        if seed in self.runs:
            return needs_replay(self.runs[seed], self.seeds[seed])
        return not self.has_failed

    def enter(self, result: Run, block: list[int]) -> list[Run]:
        """Take in a seed's first result, or a replay. Give the runs that this may have changed."""
        seed = result["seed"]
        if seed in self.runs:
            siblings = [self.runs[other] for other in block if other in self.runs]
            add_replay(self.runs[seed], result, siblings)
            return siblings
        made_at = datetime.now(UTC).isoformat(timespec="milliseconds")
        self.runs[seed] = first_timed(result) | {"made_at": made_at}
        self.has_failed = is_fatal(result)
        return [self.runs[seed]]


def load_kernels(setups: list[Setup], graph: Graph, scratch: Path) -> None:
    """Load our kernels once, for all workers. Outside code is never loaded here."""
    signal.setitimer(signal.ITIMER_PROF, PATIENCE_SECONDS)  # of CPU time; it then ends the process
    read_yardstick()
    is_cut(network_of(Graph.from_edges([(0, 1), (1, 2)])), np.zeros(1, np.int64))
    for setup in setups:
        if setup.solver.kind == "algorithm":
            with suppress(Exception):  # the worker will meet it again, and report it
                first = setup._replace(warm_up=warm_up_sizes(setup.solver, graph)[0])
                prepare_solver(first, graph, scratch).warm_up()
    signal.setitimer(signal.ITIMER_PROF, 0)


def _rounds(blocks: dict[Entrant, list[int]]) -> Iterator[tuple[Entrant, int]]:
    """Go through one block of each entrant's seeds, again and again until none is due."""
    while any(entrant.is_due(seed) for entrant, block in blocks.items() for seed in block):
        for seeds in itertools.zip_longest(*blocks.values()):
            for entrant, seed in zip(blocks, seeds, strict=True):
                if seed is not None and entrant.is_due(seed):
                    yield entrant, seed


def _turns(entrants: list[Entrant]) -> Iterator[tuple[Entrant, int, list[int]]]:
    """Yield whose turn it is, with which seed, and the block of seeds that it belongs to."""
    seeds = {entrant: list(entrant.seeds) for entrant in entrants}
    for start in range(0, max(map(len, seeds.values())), _BLOCK_SEEDS):
        blocks = {entrant: own[start : start + _BLOCK_SEEDS] for entrant, own in seeds.items()}
        for entrant, seed in _rounds(blocks):
            yield entrant, seed, blocks[entrant]


def take_turns(
    graph: Graph, entrants: list[Entrant], scratch: Path, users_files: list[str]
) -> Generator[tuple[Entrant, list[Run]], None, None]:
    """Make the entrants' runs. After each timing, yield the runs that it has added or changed.

    `scratch` is a folder to use and delete. None of `users_files` may be written to meanwhile.
    Close the iterator to stop the workers early.
    """
    gc.freeze()  # else a collection in a timed run would copy the pages of this process
    with ExitStack() as at_end:
        at_end.callback(shutil.rmtree, scratch, ignore_errors=True)
        supervisors = {}
        for number, entrant in enumerate(entrants):
            supervisors[entrant] = Supervisor(entrant.setup, graph, scratch / str(number))
            at_end.callback(supervisors[entrant].stop)
        for entrant, seed, block in _turns(entrants):
            try:
                result = supervisors[entrant].run(seed)
            except MachineError as fault:
                entrant.fault = f"{entrant.setup.solver.name} could not be run: {fault}"
                continue
            refuse_touched(users_files)  # a command or a solver's data is read anew each time
            yield entrant, entrant.enter(result, block)
