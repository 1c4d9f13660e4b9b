"""Our algorithms when they are told k, and make a single round with it."""

import numpy as np
import pytest

import vc
from vc.algorithms import ALGORITHMS, load_algorithm
from vc.algorithms.paper.local_framework import count_searches
from vc.algorithms.traversal import is_cut
from vc.graph import network_of


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_cut_below_k_is_found_and_none_is_made_up(name, directed):
    found = []
    for seed in range(12):
        kappa = 2 + seed % 5
        network = network_of(vc.planted_cut(90, kappa, seed=seed, directed=directed))
        cut = load_algorithm(name)(network, seed, k=kappa + 1).separation.cut
        assert is_cut(network, cut.astype(np.int64))
        found.append(len(cut) == kappa)
        assert len(load_algorithm(name)(network, seed, k=kappa).separation.cut) >= kappa
    assert sum(found) >= (12 if name == "exact" else 9)


@pytest.mark.parametrize("name", ALGORITHMS)
def test_k_may_lie_above_the_least_degree(name):
    ring = vc.Graph.from_edges([(v, (v + step) % 60) for v in range(60) for step in (1, 2)])
    assert len(load_algorithm(name)(network_of(ring), 0, k=5).separation.cut) == 4


def test_there_is_one_round():
    network = network_of(vc.planted_cut(400, 4))
    assert {row["k"] for row in count_searches(network, 0, search="local1+", k=5)} == {5}
