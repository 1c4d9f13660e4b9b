"""The connectivity of all pairs, by one sweep for each vertex t.

Let T hold the neighbours of t and the vertices known to have k paths to t. A vertex with a fan of k
paths to T has k too, and one whose fan falls short has just that many. So k falls from t's degree
to 1 while T grows, and each vertex needs one fan at most: none if it has k neighbours in T.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from vc.algorithms.exact.fan import DELETED, Fan, clear_paths, grow_fan, list_side_and_cut, new_fan
from vc.algorithms.exact.scattering import scattered
from vc.algorithms.exact.sweep import SETTLED, Sweep, admit_neighbours, join, new_sweep, start_sweep
from vc.algorithms.network import Adjacency, Array, Network, row_of, vertex_count
from vc.support import progress
from vc.support.jit import inline, int64, kernel
from vc.support.processor import usable_threads

_NONE = -1
_OPEN, _KNOWN, _ADJACENT = range(3)
_FEW_VERTICES = 16  # their fans cost less than counting everyone's neighbours in T
_CHUNK_ARCS = 1 << 21
_VERTEX = np.dtype([("bound", "i4"), ("next", "i4"), ("kind", "i4")])


class _Queue(NamedTuple):
    """Each vertex waits under an upper bound on its number of paths, which ends up exact."""

    vertices: Array
    first: Array  # by bound
    side: Array  # room for the side of a cut


@inline
def _enqueue(queue: _Queue, vertex: int) -> None:
    entry = queue.vertices[vertex]
    entry.next, queue.first[entry.bound] = queue.first[entry.bound], vertex


@inline
def _settle(graph: Adjacency, fan: Fan, sweep: Sweep, queue: _Queue, vertex: int, k: int) -> None:
    entry = queue.vertices[vertex]
    if entry.kind == _ADJACENT:  # its edge is one path, and t is hidden from the others
        clear_paths(fan)
        fan.is_member[vertex] = False
        entry.bound = 1 + grow_fan(graph, fan, vertex, k - 1)
        fan.is_member[vertex] = True
    elif not fan.is_member[vertex]:
        if entry.kind == _OPEN and entry.bound == k and fan.vertices[vertex].links < k:
            clear_paths(fan)
            paths = grow_fan(graph, fan, vertex, k)
            if paths < k:
                entry.kind = _KNOWN
                for behind in queue.side[: list_side_and_cut(fan, queue.side)[0]]:
                    queue.vertices[behind].bound = min(queue.vertices[behind].bound, paths)
        if entry.bound == k:
            join(fan, sweep, vertex)
        else:
            _enqueue(queue, vertex)


@kernel
def _count_paths_to(
    forward: Adjacency,
    backward: Adjacency,
    fan: Fan,
    sweep: Sweep,
    queue: _Queue,
    t: int,
    wanted: Array,
) -> None:
    """Count the paths from each wanted vertex to t. T starts as the neighbours of t."""
    state, most = sweep.state[0], len(row_of(backward, t))
    start_sweep(fan, sweep, vertex_count(forward), row_of(backward, t))
    fan.vertices[t].stamp, fan.vertices[t].links = DELETED, SETTLED
    for bound in range(most + 1):
        queue.first[bound] = _NONE
    for vertex in wanted:
        entry = queue.vertices[vertex]
        entry.bound = 0 if vertex == t else min(len(row_of(forward, vertex)), most)
        entry.kind = _ADJACENT if fan.is_member[vertex] else _OPEN
        _enqueue(queue, vertex)
    for k in range(most, 0, -1):
        while queue.first[k] != _NONE:
            if len(wanted) > _FEW_VERTICES:
                joined = state.joined
                admit_neighbours(forward, backward, fan, sweep, k, None)
                for member in sweep.members[joined : state.joined]:
                    queue.vertices[member].bound = k
            waiting = int64(queue.first[k])
            queue.first[k] = queue.vertices[waiting].next
            _settle(forward, fan, sweep, queue, waiting, k)


def for_each_row(network: Network, chosen: Array, take: Callable[[int, Array], object]) -> None:
    """Call `take(i, row)` from several threads, with the numbers of paths from `chosen[i]`."""
    n, (backward, forward, _) = network.n, network  # paths from a vertex lead to it in the reverse
    shuffled = scattered(chosen)
    done: list[int] = []

    def work(rows: range) -> None:
        fan, sweep = new_fan(n), new_sweep(n)
        queue = _Queue(np.zeros(n, _VERTEX), np.empty(n, np.int32), np.empty(n + 1, np.int64))
        for row in rows:
            t = int(chosen[row])
            _count_paths_to(forward, backward, fan, sweep, queue, t, shuffled)
            take(row, queue.vertices["bound"][chosen])
            done.append(row)

    size = min(16, 1 + _CHUNK_ARCS // (1 + len(forward.targets)))
    chunks = [range(start, min(start + size, len(chosen))) for start in range(0, len(chosen), size)]
    pool = ThreadPoolExecutor(usable_threads())
    try:
        with progress.task(lambda: f"{progress.bar(len(done), len(chosen))} vertices"):
            list(pool.map(work, chunks))
    finally:
        pool.shutdown(cancel_futures=True)
