"""Storing the graph of a file: one of the user's, or one from SNAP."""

import logging
import logging.handlers
from typing import Any

from vc.io import snap
from vc.io.reading import read_graph
from vc.io.stored import save_graph
from vc.support.digests import PinnedPath
from vc.support.errors import InputError, UnavailableError
from vc.support.files import PathLike, sha256

_MOST_NOTES = 10_000


def import_file(
    source: str, checksum: str | None, parameters: dict[str, Any], target: PathLike
) -> dict[str, Any]:
    """Store a file's graph. Return the file's name and checksum, and what the reader assumed."""
    options = {k: v for k, v in parameters.items() if k not in ("path", "dataset", "sha256")}
    if "dataset" in parameters:
        try:
            snap.verify(source, checksum, source)  # the user may have put the file there
        except UnavailableError as error:
            raise UnavailableError(f"{error}; delete it to have it downloaded again") from None
    pinned = PinnedPath(source)
    pinned.sha256 = checksum or sha256(source)
    notes = logging.handlers.BufferingHandler(_MOST_NOTES)
    notes.setLevel(logging.WARNING)
    logging.getLogger("vc").addHandler(notes)
    try:
        graph = read_graph(pinned, **options)
    except InputError as error:
        hint = "; delete it to have it downloaded again" if "dataset" in parameters else ""
        raise InputError(f"{error}{hint}") from None
    finally:
        logging.getLogger("vc").removeHandler(notes)
    assumed = [note.getMessage().removeprefix(f"{source}: ") for note in notes.buffer]
    save_graph(graph, target)
    return {"file": source, "sha256": pinned.sha256, "notes": assumed}
