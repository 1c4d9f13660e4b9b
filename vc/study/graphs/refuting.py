"""Stopping a study whose stored κ is wrong, before a solver is blamed for that."""

import os
from collections.abc import Iterable

from vc.study.config.tasks import GraphFiles
from vc.study.measuring.replays import Run
from vc.support.errors import InputError


def _found_anew(files: GraphFiles) -> int:
    # These load numba, and few studies get here.
    from vc.algorithms.exact.solver import minimum_separation
    from vc.graph import network_of
    from vc.io.stored import load_graph

    return len(minimum_separation(network_of(load_graph(files.graph)))[0].cut)


def refuse_refuted_kappa(files: GraphFiles, kappa: int, solver: str, runs: Iterable[Run]) -> None:
    """Raise if one of a solver's runs on a graph shows that its connectivity is below `kappa`."""
    answers = (run for run in runs if run["status"] == "ok" and run.get("cut_size") is not None)
    below = [run for run in answers if run["cut_size"] < kappa]
    # A cut was checked to separate. A size alone refutes nothing, but is a reason to look again.
    sizes = [run["cut_size"] for run in below if run.get("cut") is not None]
    if below and not sizes and os.path.exists(files.graph):
        sizes = [_found_anew(files)]
    if sizes and min(sizes) < kappa:
        raise InputError(
            f"the stored κ = {kappa} is wrong, as the graph has a cut of {min(sizes)}. {solver} "
            f"is not to blame. Delete {files.facts} to have κ proved again; if that file was "
            "not edited, this is a fault of vc, so please report it"
        )
