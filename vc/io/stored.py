"""Graphs as a study stores them in data/: an uncompressed NumPy archive, quick to load."""

import json
import zipfile

import numpy as np

from vc.algorithms.network import Network, frozen_adjacency
from vc.graph import Graph, label_array, network_of
from vc.support.errors import InputError
from vc.support.files import PathLike, replacing

GRAPH_FORMAT = 1


def save_graph(graph: Graph, path: PathLike) -> None:
    network, labels = network_of(graph), graph.vertices()
    arrays = {"format": np.array(GRAPH_FORMAT), **network.forward._asdict()}
    if graph.directed:
        arrays["reverse_offsets"], arrays["reverse_targets"] = network.backward
    if labels.dtype == object:
        arrays["names"] = np.frombuffer(json.dumps(labels.tolist()).encode(), np.uint8)
    else:
        arrays["labels"] = labels
    with replacing(path) as draft, open(draft, "wb") as stream:
        np.savez(stream, allow_pickle=False, **arrays)


def load_graph(path: PathLike) -> Graph:
    try:
        with open(path, "rb") as stream, np.load(stream) as archive:
            arrays = dict(archive)
        version = int(arrays["format"])
    except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile) as error:
        message = f"{path}: not a whole stored graph ({error}); delete it to have it made again"
        raise InputError(message) from None
    if version != GRAPH_FORMAT:
        raise InputError(f"{path}: stored in format {version}, which needs a newer vc")
    forward = backward = frozen_adjacency(arrays["offsets"], arrays["targets"])
    if directed := "reverse_offsets" in arrays:
        backward = frozen_adjacency(arrays["reverse_offsets"], arrays["reverse_targets"])
    names = arrays.get("names")
    labels = arrays["labels"] if names is None else label_array(json.loads(names.tobytes()))
    return Graph(Network(forward, backward, directed), labels)
