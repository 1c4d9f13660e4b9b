import pytest

import vc
from vc.algorithms.paper import local_framework
from vc.generators.sparse_directed import sparse_directed
from vc.graph import network_of


@pytest.mark.parametrize("search", local_framework.SEARCHES)
@pytest.mark.parametrize("paths", ["shortest", "depth_first"])
def test_new_numbers_change_no_cut_and_no_counter(search, paths, monkeypatch):
    graphs = [vc.planted_cut(90, 4), vc.planted_cut(90, 5, side=40)]
    graphs += [
        sparse_directed(120, 4, side=side, orientation=way)
        for side, way in ((5, "in"), (50, "out"))
    ]

    def outcomes():
        for seed, network in enumerate(map(network_of, 3 * graphs)):
            found = local_framework.solve(network, seed, search=search, paths=paths).separation
            counters = local_framework.count_searches(network, seed, search=search, paths=paths)
            yield found.cut.tolist(), found.side.tolist(), counters

    as_given = list(outcomes())
    monkeypatch.setitem(local_framework.LEAST_PLACED, search, 0)
    assert list(outcomes()) == as_given
