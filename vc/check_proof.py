"""Check a proof of a graph's vertex connectivity κ. Run it as: python check_proof.py PROOF

A proof has a cut of k vertices, so κ ≤ k. It also has an order of the vertices, whose first k are
the founders, and a list of paths. Then κ ≥ k, by Even (SIAM J. Computing, 1975), if:

1. from each founder to each other one there is an arc, or there are k paths that share only their
   ends; those of two arcs need not be listed;
2. each later vertex has k arcs to earlier ones, or k paths to them that share only that vertex.
   In a digraph, it has the same from earlier ones.

This file needs only NumPy, and trusts nothing in the proof. vc's docs/proofs.md has the argument.
"""

import json
import sys
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

Array = Any


class RefusedError(Exception):
    """The proof does not hold. The message names its first fault."""


def require(holds: Any, fault: str, subject: Callable[[Any], Any] = int) -> None:
    """Refuse unless all of `holds` is true. `subject` names the first position that is not."""
    if not np.all(holds):
        raise RefusedError(fault.format(subject(np.argmin(holds))))


def numbers(proof: Mapping[str, Array], name: str, limit: int, row: tuple[int, ...] = ()) -> Array:
    """Take a list of whole numbers below `limit`, or of such rows."""
    given = proof[name]
    has_form = given.dtype.kind in "iu" and given.shape == (len(given), *row)
    require(has_form or given.size == 0, f"{name} has the wrong type or shape")
    flat = given.astype(np.int64).ravel()
    require((flat >= 0) & (flat < limit), name + " has {}, which is out of range", given.item)
    return flat.reshape(-1, *row)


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
    is_split = starts[0] == 0 and starts[-1] == len(paths) and np.all(lengths >= 2)
    require(is_split, "starts does not split paths into paths of two or more vertices")
    firsts, lasts = starts[:-1], starts[1:] - 1
    steps = np.sort(np.delete(paths, lasts) * n + np.delete(paths, firsts))
    require(
        count_in(arcs, steps), "a path takes {}, which is no arc", lambda at: pair(steps[at], n)
    )

    u, v = paths[firsts], paths[lasts]
    joins_founders, leads_back = (rank[u] < k) & (rank[v] < k), rank[u] >= rank[v]
    purposes = np.where(leads_back, u, n + v)
    purposes = np.where(joins_founders, 2 * n + rank[u] * k + rank[v], purposes)
    # A vertex comes once for each purpose. So an end that its paths share is counted once.
    visits = np.repeat(purposes * n, lengths) + paths
    shared = np.concatenate(
        [firsts[joins_founders | leads_back], lasts[joins_founders | ~leads_back]]
    )
    visits = np.sort(np.concatenate([np.delete(visits, shared), np.unique(visits[shared])]))
    require(np.diff(visits), "disjoint paths pass vertex {} twice", lambda at: visits[at] % n)
    return np.sort(purposes)


def pair(arc: int, n: int) -> tuple[int, int]:
    return divmod(int(arc), n)


def check(proof: Mapping[str, Array]) -> int:
    """Give the κ that a proof's arrays prove, or raise RefusedError."""
    kind = proof["format"].tolist(), proof["directed"].tolist()
    require(kind in [(1, False), (1, True)], "format is not 1, or directed is not true or false")
    directed = kind == (1, True)
    labels = proof["labels"].tolist() if "labels" in proof else json.loads(bytes(proof["names"]))
    n = len(labels)
    require(len(set(map(repr, labels))) == n, "two vertices have the same label")

    tails, heads = numbers(proof, "edges", n, (2,)).T
    require(tails != heads, "vertex {} has a loop", tails.item)
    if not directed:
        tails, heads = np.concatenate([tails, heads]), np.concatenate([heads, tails])
    arcs = np.sort(tails * n + heads)
    require(np.diff(arcs), "the edge {} is there twice", lambda at: pair(arcs[at], n))

    cut = numbers(proof, "cut", n)
    check_cut(cut, numbers(proof, "side", n) if "side" in proof else cut[:0], tails, heads, n)
    k, order = len(cut), numbers(proof, "order", n)
    require(np.bincount(order, minlength=n) == 1, "vertex {} is not in the order exactly once")
    rank = np.zeros(n, np.int64)
    rank[order] = np.arange(len(order))
    paths = numbers(proof, "paths", n)
    purposes = check_paths(paths, numbers(proof, "starts", len(paths) + 1), arcs, rank, k)

    # Rule 2.
    for way, own, other, offset in [("to", tails, heads, 0), ("from", heads, tails, n)][
        : 1 + directed
    ]:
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
    try:
        with open(path, "rb") as stream:
            proof = dict(np.load(stream, allow_pickle=False))
        k, n, m = check(proof), len(proof["order"]), len(proof["edges"])
    except RefusedError:
        raise
    except KeyError as error:
        raise RefusedError(f"it has no array {error}") from None
    except Exception as error:  # whatever goes wrong, nothing is proved
        raise RefusedError(f"it cannot be read as a proof ({error!r})") from None
    edges = "arcs" if proof["directed"] else "edges"
    return f"The proof holds: its graph of {n} vertices and {m} {edges} has connectivity {k}."


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: python check_proof.py PROOF")
    try:
        print(check_file(sys.argv[1]))
    except RefusedError as refusal:
        sys.exit(f"The proof does not hold: {refusal}.")
