"""Check a proof of a graph's vertex connectivity κ. Run it as: python check_proof.py PROOF

A proof has a cut of k vertices, so κ ≤ k. It also has an order of the vertices, whose first k are
the founders, and a list of paths. Then κ ≥ k, by Even (SIAM J. Computing, 1975), if:

1. from each founder to each other one there is an arc, or k paths of two arcs, or k listed paths
   that share only their ends;
2. each later vertex has k arcs to earlier ones, or k listed paths to them that share only that
   vertex. In a digraph, it has the same from earlier ones.

This file needs only NumPy, and trusts nothing in the proof. vc's docs/proofs.md has the argument.
"""

import json
import sys
import zipfile
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

Array = Any
ARRAYS = "format directed edges labels names cut side order paths starts"


class RefusedError(Exception):
    """The proof does not hold. The message names its first fault."""


def require(holds: Any, fault: str, subject: Callable[[Any], Any] = int) -> None:
    """Refuse unless all of `holds` is true. `subject` names the first position that is not."""
    if not np.all(holds):
        raise RefusedError(fault.format(subject(np.argmin(holds))))


def numbers(proof: Mapping[str, Array], name: str, limit: int, row: tuple[int, ...] = ()) -> Array:
    """Take a list of whole numbers below `limit`, or of such rows."""
    given = proof[name]
    has_form = given.dtype.kind in "iu" and given.ndim > 0 and given.shape[1:] == row
    require(has_form or given.shape in [(0,), (0, *row)], f"{name} has the wrong type or shape")
    flat = given.astype(np.int64).ravel()
    require((flat >= 0) & (flat < limit), name + " has {}, which is out of range", given.item)
    return flat.reshape(-1, *row)


def count_vertices(proof: Mapping[str, Array]) -> int:
    require(("labels" in proof) != ("names" in proof), "it needs one of labels and names")
    given, labels = proof["labels"] if "labels" in proof else proof["names"], None
    if given.ndim == 1 and given.dtype.kind in "iu":
        labels = given.tolist() if "labels" in proof else json.loads(given.tobytes())
    are_distinct = isinstance(labels, list) and len(set(map(repr, labels))) == len(labels)
    require(are_distinct, "the labels are not a list in which each stands once")
    return len(labels or [])


def count_in(ascending: Array, wanted: Array) -> Array:
    return np.searchsorted(ascending, wanted, "right") - np.searchsorted(ascending, wanted, "left")


def check_cut(cut: Array, side: Array, tails: Array, heads: Array, n: int) -> None:
    """Check that κ is at most the size of the cut."""
    uses = np.bincount(np.concatenate([cut, side]), minlength=n)
    require(uses <= 1, "vertex {} stands twice in cut and side")
    if len(cut) != n - 1:  # which is the most that any graph has
        require(0 < len(side) < n - len(cut), "the side or the rest is empty")
        leaves = (np.bincount(side, minlength=n) == 1)[tails] & (uses == 0)[heads]
        require(~leaves, "an arc leads from the side to vertex {} in the rest", heads.item)


def check_paths(paths: Array, starts: Array, arcs: Array, rank: Array, k: int) -> Array:
    """Check that paths with one purpose are disjoint. Give the purposes, in ascending order.

    The purpose is v for a path from v to an earlier vertex, n + v for one to v from an earlier
    vertex, and 2n + ik + j for one from the founder of rank i to that of rank j.
    """
    n, lengths = len(rank), np.diff(starts)
    is_split = list(starts[:1]) == [0] and starts[-1] == len(paths) and np.all(lengths >= 2)
    require(is_split, "starts does not split paths into paths of two or more vertices")
    firsts, lasts = starts[:-1], starts[1:] - 1
    steps = np.sort(np.delete(paths, lasts) * n + np.delete(paths, firsts))
    are_arcs = count_in(arcs, steps) > 0
    require(are_arcs, "a path takes {}, which is no arc", lambda at: pair(steps[at], n))

    u, v = paths[firsts], paths[lasts]
    joins_founders, leads_back = (rank[u] < k) & (rank[v] < k), rank[u] >= rank[v]
    purposes = np.where(leads_back, u, n + v)
    purposes = np.where(joins_founders, 2 * n + rank[u] * k + rank[v], purposes)
    # A vertex comes once for each purpose. So an end that its paths share is counted once.
    visits = np.repeat(purposes * n, lengths) + paths
    shared = np.append(firsts[joins_founders | leads_back], lasts[joins_founders | ~leads_back])
    visits = np.sort(np.append(np.delete(visits, shared), np.unique(visits[shared])))
    are_new = visits[1:] != visits[:-1]
    require(are_new, "paths that must be disjoint pass vertex {} twice", lambda at: visits[at] % n)
    return np.sort(purposes)


def pair(arc: int, n: int) -> tuple[int, int]:
    return divmod(int(arc), n)


def check(proof: Mapping[str, Array]) -> int:
    """Give the κ that a proof's arrays prove, or raise RefusedError."""
    kind = proof["format"].item(), proof["directed"].item()
    require(kind in [(1, False), (1, True)], "format is not 1, or directed is not true or false")
    directed = kind == (1, True)
    n = count_vertices(proof)

    tails, heads = numbers(proof, "edges", n, (2,)).T
    require(tails != heads, "vertex {} has a loop", tails.item)
    if not directed:
        tails, heads = np.concatenate([tails, heads]), np.concatenate([heads, tails])
    arcs = np.sort(tails * n + heads)
    require(np.diff(arcs) > 0, "the edge {} is there twice", lambda at: pair(arcs[at], n))

    cut = numbers(proof, "cut", n)
    check_cut(cut, numbers(proof, "side", n) if "side" in proof else cut[:0], tails, heads, n)
    k, order = len(cut), numbers(proof, "order", n)
    require(np.bincount(order, minlength=n) == 1, "vertex {} is not in the order exactly once")
    rank = np.zeros(n, np.int64)
    rank[order] = np.arange(len(order))
    paths = numbers(proof, "paths", n)
    purposes = check_paths(paths, numbers(proof, "starts", len(paths) + 1), arcs, rank, k)

    # Rule 2.
    ways = [("to", tails, heads, 0)]
    if directed:
        ways.append(("from", heads, tails, n))
    for way, own, other, offset in ways:
        direct = np.bincount(own[rank[own] >= rank[other]], minlength=n)
        listed = count_in(purposes, offset + np.arange(n))
        is_linked = (rank < k) | (direct >= k) | (listed >= k)
        require(is_linked, f"vertex {{}} lacks {k} paths {way} earlier vertices")

    # Rule 1. In an undirected graph, a pair is taken from its later founder.
    to_founder = (rank < k)[heads]
    middles, goals = tails[to_founder], rank[heads[to_founder]]
    for i, u in enumerate(order[:k]):
        is_next = np.zeros(n, bool)
        is_next[arcs[np.searchsorted(arcs, u * n) : np.searchsorted(arcs, (u + 1) * n)] % n] = True
        j = np.arange(k)
        is_linked = is_next[order[:k]] | (j == i if directed else j >= i)
        is_linked |= count_in(purposes, 2 * n + i * k + j) >= k
        if not is_linked.all():
            is_linked |= np.bincount(goals[is_next[middles]], minlength=k) >= k
        require(is_linked, f"founder {u} lacks {k} paths to founder {{}}", order.item)
    return k


def check_file(path: str) -> str:
    """Say what the proof in a file proves, or raise RefusedError."""
    if not zipfile.is_zipfile(path):
        raise RefusedError("there is no such file, or it is no NumPy archive")
    try:
        with np.load(path, allow_pickle=False) as archive:
            proof = {name: archive[name] for name in ARRAYS.split() if name in archive.files}
        k, n, m = check(proof), len(proof["order"]), len(proof["edges"])
    except RefusedError:
        raise
    except KeyError as error:
        raise RefusedError(f"it has no array {error}") from None
    except Exception as error:  # whatever goes wrong, nothing is proved
        raise RefusedError(f"it cannot be read ({type(error).__name__}: {error})") from None
    edges = "arcs" if proof["directed"] else "edges"
    return f"The proof holds: its graph of {n} vertices and {m} {edges} has connectivity {k}."


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: python check_proof.py PROOF")
    try:
        print(check_file(sys.argv[1]))
    except RefusedError as refusal:
        sys.exit(f"The proof does not hold: {refusal}.")
