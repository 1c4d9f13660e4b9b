import numpy as np
import pytest
from oracles import random_graph

import vc
from vc.algorithms import load_algorithm
from vc.algorithms.network import neighbours
from vc.algorithms.paper.forests import partition_into_forests
from vc.algorithms.paper.options import BUDGETS, ORDERS
from vc.algorithms.paper.row_order import searched_graphs
from vc.algorithms.traversal import is_cut
from vc.graph import network_of


def rows(network, order, seed=0, k=4):
    view = searched_graphs(network, order, seed, k)(k)[0]
    return [neighbours(view.forward, vertex).tolist() for vertex in range(view.n)]


@pytest.mark.parametrize("directed", [False, True])
def test_an_order_only_permutes_each_row(directed):
    for seed in range(100):
        network = network_of(random_graph(seed, 30, directed))
        neutral, *others = ([sorted(row) for row in rows(network, order)] for order in ORDERS)
        assert others == [neutral] * (len(ORDERS) - 1)


def test_neutral_rows_go_by_forest_and_depend_on_the_seed():
    network = network_of(vc.planted_cut(200, 4))
    forests = partition_into_forests(network)
    index = np.searchsorted(forests.ends, np.arange(network.m), "right")
    forest_of = dict(zip(map(frozenset, forests.edges.tolist()), index, strict=True))
    for vertex, row in enumerate(rows(network, "neutral")):
        found = [forest_of[frozenset((vertex, other))] for other in row]
        assert found == sorted(found)
    assert rows(network, "neutral") == rows(network, "neutral") != rows(network, "neutral", 1)
    rank = np.argsort(forests.order)
    assert all(row == sorted(row, key=rank.__getitem__) for row in rows(network, "scan"))


@pytest.mark.parametrize("search", BUDGETS)
def test_cuts_separate_whatever_the_options(search):
    for seed in range(300):
        graph = random_graph(seed, 40, seed % 5 == 0)
        options = {"budget": (0.01, 1, 8)[seed % 3], "flows": 1 + seed % 4}
        options |= {"order": ORDERS[seed // 3 % 3], "charge_source": seed % 7 < 3}
        cut = load_algorithm(search)(network_of(graph), seed, **options).separation.cut
        assert is_cut(network_of(graph), cut), seed
