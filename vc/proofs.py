"""Proofs of κ, which `check_proof.py` checks without any of vc's algorithms."""

from typing import Any, NamedTuple

import numpy as np

from vc.algorithms.exact.proving import evidence_for
from vc.algorithms.exact.solver import minimum_separation
from vc.algorithms.network import Array, numbered_edges
from vc.algorithms.separation import Separation
from vc.check_proof import RefusedError, check
from vc.graph import Graph, network_of
from vc.io.objects import graph_from
from vc.io.stored import label_arrays
from vc.support import progress
from vc.support.errors import InputError, ProofTooLargeError, VcFaultError
from vc.support.files import PathLike, replacing
from vc.support.memory import available_bytes

PROOF_FORMAT = 1
# The paths may have so many vertices, or so many for each edge if that is more.
_MOST_VERTICES, _MOST_FOR_EACH_EDGE = 20_000_000, 50
_EDGE_BYTES, _PATH_VERTEX_BYTES = 100, 50  # at the checker's peak


class Proof(NamedTuple):
    arrays: dict[str, Array]  # as its file has them
    work: int  # the arcs that were scanned for its fans


def _most_path_vertices(graph: Graph) -> int:
    free = available_bytes()
    if _EDGE_BYTES * graph.m > free:
        problem = f"checking a proof for {graph.m:,} edges takes more than"
        raise ProofTooLargeError(f"{problem} the {free / 2**30:.3g} GiB of free memory")
    limit = max(_MOST_VERTICES, _MOST_FOR_EACH_EDGE * graph.m)
    return int(min(limit, (free - _EDGE_BYTES * graph.m) / _PATH_VERTEX_BYTES))


def checked_proof(graph: Graph, separation: Separation) -> Proof:
    """Prove that a cut of `exact` is a minimum one, and have the checker agree."""
    network, k = network_of(graph), len(separation.cut)
    order, paths, lengths, work = evidence_for(network, k, _most_path_vertices(graph))
    arrays = {
        "format": np.array(PROOF_FORMAT),
        "directed": np.array(graph.directed),
        "edges": numbered_edges(network),
        **label_arrays(graph.vertices()),
        "cut": separation.cut.astype(np.uint32),
        "side": separation.side.astype(np.uint32),
        "order": order,
        "paths": paths,
        "starts": np.append(0, np.cumsum(lengths, dtype=np.int64)),
    }
    try:
        with progress.task(lambda: "checking the proof"):
            check(arrays)
    except RefusedError as refusal:
        raise VcFaultError(f"the proof of κ = {k} does not hold, as {refusal}") from None
    return Proof(arrays, work)


def prove(graph: Any, path: PathLike, *, directed: bool | None = None) -> int:
    """Write a proof of a graph's connectivity to an .npz file, and return that connectivity.

    The proof is checked before it is written. `vc verify` checks it again, and so does the short
    script `check_proof.py`, which needs only NumPy. A proof that would be too large raises
    `InputError`.
    """
    graph = graph_from(graph, directed)
    if graph.n == 0:
        raise InputError("a graph without vertices has no connectivity to prove")
    separation = minimum_separation(network_of(graph))[0]
    proof = checked_proof(graph, separation)
    with replacing(path) as draft, open(draft, "wb") as stream:
        np.savez(stream, allow_pickle=False, **proof.arrays)
    return len(separation.cut)
