"""Warm calls on small graphs, as in a search through many of them. Each gives the mean time.

A solver gets many copies of the graph, each with its vertices in another order, so that the
processor cannot learn one graph's branches. Only nauty's time includes reading them.
"""

import re
import subprocess
from collections.abc import Callable
from typing import Any

import numpy as np

import vc
from vc.algorithms.network import numbered_edges
from vc.algorithms.solution import Stopwatch
from vc.graph import Graph, network_of
from vc.study.measuring.answer import Answer, timed
from vc.study.running.baselines.peers import as_igraph, as_networkx

_PAIRS_OF_VERTICES = 100_000  # in all copies together


def _copies(graph: Graph, seed: int) -> list[Graph]:
    """Renumber the graph at random, but so that the first and the last vertex are not adjacent."""
    random, edges = np.random.default_rng(seed), numbered_edges(network_of(graph))
    copies: list[Graph] = []
    while len(copies) < max(_PAIRS_OF_VERTICES // graph.n**2, 2):
        ends = random.permutation(graph.n)[edges]
        if np.ptp(ends, axis=1).max() < graph.n - 1 or network_of(graph).is_complete:
            copies.append(Graph.from_edges(ends, n=graph.n))
    return copies


def _mean_time(ask: Callable[[Any], Any], subjects: list[Any], has_answer: bool = True) -> Answer:
    ask(subjects[0])
    time = Stopwatch()
    with time.running():
        answers = list(map(ask, subjects))
    each = Stopwatch(time.seconds / len(subjects), time.cpu_seconds / len(subjects))
    return Answer(max(answers) if has_answer else None, None, each)


def ours(graph: Graph, seed: int) -> Answer:
    return _mean_time(vc.vertex_connectivity, _copies(graph, seed))


def igraph(graph: Graph, seed: int) -> Answer:
    return _mean_time(
        lambda copy: copy.vertex_connectivity(), [*map(as_igraph, _copies(graph, seed))]
    )


def backend(graph: Graph, seed: int) -> Answer:
    """Ask through networkx, which has kept each graph's conversion from an earlier question."""
    import networkx

    def ask(copy: Any) -> int:
        return networkx.node_connectivity(copy, backend="vc")

    networkx.config.warnings_to_ignore.add("cache")
    copies = list(map(as_networkx, _copies(graph, seed)))
    for copy in copies:
        ask(copy)
    return _mean_time(ask, copies)


def our_pair(graph: Graph, seed: int) -> Answer:
    last, copies = graph.n - 1, _copies(graph, seed)
    for copy in copies:  # a graph keeps the arrays of its first query
        vc.minimum_st_cut(copy, 0, last)
    return _mean_time(lambda copy: vc.minimum_st_cut(copy, 0, last), copies, has_answer=False)


def igraph_pair(graph: Graph, seed: int) -> Answer:
    """Ask for the size of that cut, as igraph does not give its vertices."""
    last, copies = graph.n - 1, list(map(as_igraph, _copies(graph, seed)))
    return _mean_time(lambda copy: copy.vertex_connectivity(0, last), copies, has_answer=False)


def nauty(graph: Graph, seed: int) -> Answer:
    """Time `countg --G` on the copies, ten times over. Its start is timed on one, and taken off."""
    import networkx

    lines = [networkx.to_graph6_bytes(as_networkx(c), header=False) for c in _copies(graph, seed)]

    def count(text: bytes) -> int:
        ended = subprocess.run(["countg", "-q", "--G"], input=text, capture_output=True, check=True)
        return int(re.findall(rb"connect\w*=(\d+)", ended.stdout)[0])

    one, every = timed(lambda: count(lines[0])), timed(lambda: count(b"".join(10 * lines)))
    assert one.time
    assert every.time
    count_of_graphs = 10 * len(lines) - 1
    seconds = (every.time.seconds - one.time.seconds) / count_of_graphs
    # The study adds the child's CPU time to that of this thread.
    return Answer(every.size, None, Stopwatch(seconds, every.time.cpu_seconds / count_of_graphs))
