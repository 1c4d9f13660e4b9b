"""The kernels for small graphs, against those for large ones."""

import itertools

import networkx as nx
import numpy as np
import pytest
from oracles import assert_separates, random_graph

import vc
from vc.algorithms.exact import paths, small
from vc.algorithms.exact.solver import minimum_separation
from vc.graph import network_of
from vc.study.config.solvers import builtin_solvers
from vc.study.measuring.adapters import warm_up_sizes


def graphs(directed):
    for seed in range(400):
        yield random_graph(seed, 40, directed)
        n, degree = 12 + seed % 29, 2 + seed % 3  # sparse, so that paths must be rerouted
        yield vc.as_graph(nx.gnm_random_graph(n, degree * n * (1 + directed), seed, directed))


@pytest.mark.parametrize("directed", [False, True])
def test_cuts_are_those_of_the_general_search(monkeypatch, directed):
    def answers(graph):
        network, ends = network_of(graph), itertools.permutations(range(min(graph.n, 4)), 2)
        between = [
            (paths.nearest_cut(network, s, t).tolist(), paths.path_count(network, s, t))
            for s, t in ends
        ]
        cut, side = minimum_separation(network)[0]
        assert_separates(graph, vc.Cut(cut.tolist(), side.tolist(), True, 0))
        return len(cut), between

    quick = list(map(answers, graphs(directed)))
    monkeypatch.setattr(small, "MOST_VERTICES", 0)
    assert quick == list(map(answers, graphs(directed)))


def test_a_study_warms_our_solvers_up_on_the_kernels_that_their_graph_needs():
    for n, name in itertools.product(small.MOST_VERTICES + np.arange(2), ("exact", "blocks")):
        warm_up, _ = warm_up_sizes(builtin_solvers()[name], vc.as_graph(nx.path_graph(n)))
        assert (warm_up <= small.MOST_VERTICES) == (n <= small.MOST_VERTICES)
