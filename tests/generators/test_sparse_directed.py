import itertools

import igraph
import numpy as np
import pytest

import vc
from vc.generators.sparse_directed import sparse_directed


def degrees(graph):
    return [np.bincount(ends, minlength=graph.n) for ends in graph.edges().T]


@pytest.mark.parametrize("orientation", ["out", "in"])
def test_the_connectivity_is_kappa(orientation):
    grid = itertools.product([1, 2, 4], [1, 3, 20], [0, 1, 6], [0, 3])
    for seed, (kappa, side, more_reach, more_degree) in enumerate(grid):
        reach, degree = kappa + more_reach, kappa + more_reach + more_degree
        shape = {"side": side, "reach": reach, "degree": degree, "orientation": orientation}
        graph = sparse_directed(40, kappa, **shape, seed=seed)
        assert igraph.Graph(40, graph.edges().tolist(), True).vertex_connectivity() == kappa, shape
        assert graph.m == 40 * degree or not more_degree


@pytest.mark.parametrize(("orientation", "closed"), [("out", 5), ("in", 300 - 5 - 4)])
def test_the_side_is_closed_in_the_direction_asked_for(orientation, closed):
    graph = sparse_directed(300, 4, orientation=orientation)
    cut = vc.minimum_vertex_cut(graph)
    assert (graph.m, cut.size, len(cut.side)) == (2400, 4, closed)


def test_the_ring_alone_has_the_degrees_of_the_authors_generator():
    """The counts are those of their CPCGEN, with the arguments 5 191 4 0 5 5."""
    for own in degrees(sparse_directed(200, 4, reach=5, degree=5)):
        assert np.bincount(own).tolist() == [0, 0, 0, 0, 0, 199, 1]


def test_the_seed_fixes_the_graph():
    first, same, other = (sparse_directed(99, 3, seed=seed).edges().tolist() for seed in (1, 1, 2))
    assert first == same != other


@pytest.mark.parametrize(
    ("shape", "problem"),
    [
        ({"reach": 3}, "must lie between kappa=4 and degree=8"),
        ({"reach": 9, "degree": 8}, "must lie between"),
        ({"degree": 30}, "raise it to 61"),
        ({"orientation": "up"}, "must be 'out' or 'in'"),
    ],
)
def test_impossible_shapes(shape, problem):
    with pytest.raises(vc.InputError, match=problem):
        sparse_directed(50, 4, **shape)
