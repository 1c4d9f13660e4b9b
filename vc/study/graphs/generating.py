"""Generating a study's graph, with one of our families or one of the user's."""

import functools
import sys
import time
from typing import Any

import numpy as np

from vc.graph import Graph, network_of
from vc.io.objects import graph_from
from vc.io.stored import save_graph
from vc.study.graphs.families import FAMILIES
from vc.study.names import option_text
from vc.study.reads import Reads, Watch
from vc.study.user_functions import accepted, blaming, follow_files, load_callable, place_of
from vc.support.digests import Loader, Pins, refuse_changes, refuse_touched
from vc.support.errors import InputError
from vc.support.files import PathLike


def _users_graph(target: str, parameters: dict[str, object], seed: int) -> Graph:
    make, _ = load_callable(target)
    arguments = parameters | accepted(make, {"seed": seed})
    with blaming(place_of(make), f" (with {option_text(arguments)})" if arguments else ""):
        if (made := make(**arguments)) is None:
            raise InputError("it returned None, and no graph")
        graph = graph_from(made)
        if graph.n < 2:
            raise InputError("its graph has fewer than two vertices")
    labels = graph.vertices()
    can_be_stored = labels.dtype != object or all(type(v) in (int, str) for v in labels)
    return graph if can_be_stored else Graph(network_of(graph), np.arange(graph.n))


def _forget_users_modules(users_files: Pins) -> None:
    """Have the user's files run afresh, so that no graph depends on those made before it."""
    for name, module in list(sys.modules.items()):
        if (
            isinstance(getattr(module, "__loader__", None), Loader)
            and module.__file__ in users_files
        ):
            del sys.modules[name]


@functools.cache
def _uses_so_far() -> list[tuple[str, str]]:
    """Give a list that grows by the files that this process uses. A module reads its own once."""
    uses: list[tuple[str, str]] = []
    follow_files(lambda *use: uses.append(use))
    return uses


def skip_networkits_extras(family: str) -> None:
    """In a job's process, hide the libraries that NetworKit imports only to draw, if it finds them.

    They take several times as long to load as a hyperbolic graph takes to make.
    """
    if family == "hyperbolic":
        modules: dict[str, Any] = sys.modules
        for name in ("matplotlib", "pandas", "seaborn", "networkx", "IPython"):
            modules.setdefault(name, None)  # importing it then fails


def generate(
    family: str, parameters: dict[str, object], seed: int, target: PathLike, users_files: Pins
) -> Reads:
    """Store a graph of a family of ours, or of a user's "file.py:function". List what it read."""
    if family in FAMILIES:
        save_graph(FAMILIES[family].build(parameters, seed), target)
        return {}
    refuse_changes(users_files)
    _forget_users_modules(users_files)
    uses, since_ns = _uses_so_far(), time.time_ns()
    graph = _users_graph(family, parameters, seed)
    refuse_touched(users_files)
    files = Watch((), users_files)
    files.note(list(uses), since_ns)
    save_graph(graph, target)
    return files.reads()
