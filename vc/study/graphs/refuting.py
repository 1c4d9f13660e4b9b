"""Stopping a study whose stored κ is wrong, before a solver is blamed for that."""

import os
from collections.abc import Iterable

from vc.study.config.tasks import GraphFiles, Task
from vc.study.measuring.replays import Run
from vc.support.errors import InputError


def _found_anew(files: GraphFiles) -> int:
    # These load numba, and few studies get here.
    from vc.algorithms.exact.solver import minimum_separation
    from vc.graph import network_of
    from vc.io.stored import load_graph

    return len(minimum_separation(network_of(load_graph(files.graph)))[0].cut)


def refuse_refuted_kappa(files: GraphFiles, kappa: int, task: Task, runs: Iterable[Run]) -> None:
    """Raise if a solver's runs on a graph disagree with `kappa`, and are right in that."""
    answers = [run for run in runs if run["status"] == "ok" and run.get("cut_size") is not None]
    sizes = {run["cut_size"] for run in answers}
    # A cut was checked to separate. Other answers refute nothing, but are a reason to look again.
    found = min([kappa, *(run["cut_size"] for run in answers if run.get("cut") is not None)])
    is_doubted = min([kappa, *sizes]) < kappa or (task.solver.always_right and sizes - {kappa})
    if found == kappa and is_doubted and os.path.exists(files.graph):
        found = _found_anew(files)
    if found != kappa:
        truth = f"has a cut of {found}" if found < kappa else f"has no cut below {found}"
        raise InputError(
            f"the stored κ = {kappa} is wrong, as the graph {truth}. {task.name} is not to blame. "
            f"Delete {files.facts} to have κ proved again; if that file was not edited, this is a "
            "fault of vc, so please report it"
        )
