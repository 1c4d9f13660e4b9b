"""Making a study's graphs: generated, read from a file, or derived from another."""

import logging
import logging.handlers
import re

import numpy as np

from vc.algorithms.network import numbered_edges
from vc.graph import Graph, graph_from_numbers, network_of
from vc.groups import nonempty_core
from vc.io import snap
from vc.io.objects import as_graph
from vc.io.reading import read_graph
from vc.io.stored import load_graph, save_graph
from vc.study.config.edits import refuse_edits
from vc.study.config.user_code import accepted, blaming, load_callable, place_of
from vc.study.config.variants import option_text
from vc.study.graphs.families import FAMILIES
from vc.study.records import write_record
from vc.support.errors import InputError
from vc.support.files import PathLike, sha256

_MOST_NOTES = 10_000


def _users_graph(target: str, parameters: dict[str, object], seed: int) -> Graph:
    make, _ = load_callable(target)
    arguments = parameters | accepted(make, {"seed": seed})
    with blaming(place_of(make), f" (with {option_text(arguments)})" if arguments else ""):
        if (made := make(**arguments)) is None:
            raise InputError("it returned None, and no graph")
        graph = as_graph(made)
        if graph.n < 2:
            raise InputError("its graph has fewer than two vertices")
    labels = graph.vertices()
    can_be_stored = labels.dtype != object or all(type(v) in (int, str) for v in labels)
    return graph if can_be_stored else Graph(network_of(graph), np.arange(graph.n))


def generate(
    family: str,
    parameters: dict[str, object],
    seed: int,
    target: PathLike,
    files: dict[str, str] | None = None,
) -> None:
    """`family` is the name of one of ours, or a user's "file.py:function" with its `files`."""
    if family in FAMILIES:
        save_graph(FAMILIES[family].build(parameters, seed), target)
    else:
        graph = _users_graph(family, parameters, seed)
        refuse_edits(files or {})
        save_graph(graph, target)


def import_file(
    source: str, parameters: dict[str, object], target: PathLike, origin: PathLike
) -> None:
    """Store a file's graph, with its checksum and what the reader assumed."""
    options = {key: value for key, value in parameters.items() if key not in ("path", "dataset")}
    if "dataset" in parameters:  # the user may have put the file there
        snap.verify(source, snap.CATALOG[str(parameters["dataset"])].sha256, source)
    notes = logging.handlers.BufferingHandler(_MOST_NOTES)
    notes.setLevel(logging.WARNING)
    logging.getLogger("vc").addHandler(notes)
    try:
        graph = read_graph(source, **options)  # type: ignore[arg-type]
    finally:
        logging.getLogger("vc").removeHandler(notes)
    assumed = [note.getMessage().removeprefix(f"{source}: ") for note in notes.buffer]
    save_graph(graph, target)
    write_record(origin, {"file": source, "sha256": sha256(source), "notes": assumed})


def derive(source: PathLike, steps: str, target: PathLike) -> None:
    """Apply steps such as "core9.shuffle"."""
    graph = load_graph(source)
    for step in steps.split("."):
        if core := re.fullmatch(r"core(\d+)", step):
            graph = nonempty_core(graph, int(core[1]))
        elif step == "arcs":
            graph = as_graph(graph, directed=True)
        else:
            position = np.random.default_rng(0).permutation(graph.n).astype(np.uint32)
            labels = graph.vertices()[np.argsort(position)]
            graph = graph_from_numbers(
                position[numbered_edges(network_of(graph))], labels, graph.directed
            )
    save_graph(graph, target)
