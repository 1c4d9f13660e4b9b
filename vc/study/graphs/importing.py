"""Storing the graph of a file: one of the user's, or one from SNAP."""

import logging
import logging.handlers
from typing import Any

from vc.io import snap
from vc.io.reading import read_graph
from vc.io.stored import save_graph
from vc.support.digests import PinnedPath
from vc.support.files import PathLike

_MOST_NOTES = 10_000


def import_file(source: str, parameters: dict[str, Any], target: PathLike) -> dict[str, Any]:
    """Store a file's graph. Return the file's name and checksum, and what the reader assumed."""
    options = {k: v for k, v in parameters.items() if k not in ("path", "dataset", "sha256")}
    pinned = PinnedPath(source)
    if "dataset" in parameters:
        pinned.sha256 = snap.CATALOG[parameters["dataset"]].sha256
        snap.verify(source, pinned.sha256, source)  # the user may have put the file there
    else:
        pinned.sha256 = parameters["sha256"]  # as when the study started, and named the graph
    notes = logging.handlers.BufferingHandler(_MOST_NOTES)
    notes.setLevel(logging.WARNING)
    logging.getLogger("vc").addHandler(notes)
    try:
        graph = read_graph(pinned, **options)
    finally:
        logging.getLogger("vc").removeHandler(notes)
    assumed = [note.getMessage().removeprefix(f"{source}: ") for note in notes.buffer]
    save_graph(graph, target)
    return {"file": source, "sha256": pinned.sha256, "notes": assumed}
