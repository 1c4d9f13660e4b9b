"""Graphs as a study stores them in data/: an uncompressed NumPy archive, quick to load."""

import io
import json
import zipfile
from contextlib import suppress
from typing import BinaryIO

import numpy as np

from vc.algorithms.network import Array, Network, frozen_adjacency
from vc.graph import Graph, label_array, network_of
from vc.support.errors import InputError
from vc.support.files import PathLike, replacing

GRAPH_FORMAT = 1


def label_arrays(labels: Array) -> dict[str, Array]:
    """Give labels as an archive has them. One that JSON lacks is written as Python prints it."""
    if labels.dtype != object:
        return {"labels": labels}
    return {"names": np.frombuffer(json.dumps(labels.tolist(), default=repr).encode(), np.uint8)}


def save_graph(graph: Graph, path: PathLike) -> None:
    network = network_of(graph)
    arrays = {"format": np.array(GRAPH_FORMAT), **network.forward._asdict()}
    if graph.directed:
        arrays["reverse_offsets"], arrays["reverse_targets"] = network.backward
    arrays |= label_arrays(graph.vertices())
    with replacing(path) as draft, open(draft, "wb") as stream:
        np.savez(stream, allow_pickle=False, **arrays)


def is_stored_graph(content: bytes | bytearray) -> bool:
    """Tell by the name of an archive's first member, which is always its format."""
    return content.startswith(b"PK\3\4") and content[30:40] == b"format.npy"


def is_stored_digraph(path: PathLike) -> bool:
    """Tell without loading it. False if there is no such file."""
    with suppress(OSError, zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
        return "reverse_offsets.npy" in archive.namelist()
    return False


def _arrays(stream: BinaryIO, name: PathLike, advice: str = "") -> dict[str, Array]:
    try:
        with np.load(stream) as archive:
            arrays = dict(archive)
        version = int(arrays["format"])
    except (OSError, ValueError, TypeError, KeyError, EOFError, zipfile.BadZipFile) as error:
        raise InputError(f"{name}: not a whole stored graph ({error}){advice}") from None
    if version != GRAPH_FORMAT:
        raise InputError(f"{name}: stored in format {version}, which needs a newer vc")
    return arrays


def _labels(arrays: dict[str, Array]) -> Array:
    names = arrays.get("names")
    return arrays["labels"] if names is None else label_array(json.loads(names.tobytes()))


def load_graph(path: PathLike) -> Graph:
    """Load a graph that a study has stored. Its rows are trusted, and used as they are."""
    advice = "; delete it to have it made again"
    try:
        with open(path, "rb") as stream:
            arrays = _arrays(stream, path, advice)
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror}") from None
    forward = backward = frozen_adjacency(arrays["offsets"], arrays["targets"])
    if directed := "reverse_offsets" in arrays:
        backward = frozen_adjacency(arrays["reverse_offsets"], arrays["reverse_targets"])
    return Graph(Network(forward, backward, directed), _labels(arrays))


def stored_edges(name: str, content: bytes | bytearray) -> tuple[Array, Array, bool]:
    """Give the edges' ends, the labels, and whether they are arcs. This trusts nothing."""
    arrays = _arrays(io.BytesIO(content), name)
    if "order" in arrays:
        raise InputError(f"{name}: this is a proof, which `vc verify` checks")
    try:
        labels, heads, lengths = _labels(arrays), arrays["targets"], np.diff(arrays["offsets"])
        if heads.dtype != np.uint32 or lengths.sum() != len(heads) or (heads >= len(labels)).any():
            raise ValueError("its rows do not fit together")
        ends = np.column_stack([np.repeat(np.arange(len(labels), dtype=np.uint32), lengths), heads])
    except (ValueError, TypeError, KeyError) as error:
        raise InputError(f"{name}: not a whole stored graph ({error})") from None
    directed = "reverse_offsets" in arrays
    return ends if directed else ends[ends[:, 0] < ends[:, 1]], labels, directed
