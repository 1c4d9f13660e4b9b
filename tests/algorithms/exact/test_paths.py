import itertools

import pytest
from oracles import brute_st_connectivity, random_graph, reach, successors, to_igraph

import vc


def check_pair(graph, s, t, oracle):
    after = successors(graph)
    paths = vc.disjoint_paths(graph, s, t)
    inner = [vertex for path in paths for vertex in path[1:-1]]
    assert len({s, t, *inner}) == len(inner) + 2
    assert all((path[0], path[-1]) == (s, t) for path in paths)
    assert all(v in after[u] for path in paths for u, v in itertools.pairwise(path))
    if t in after[s]:
        assert paths.count([s, t]) == 1
        assert len(paths) == 1 + brute_st_connectivity(after | {s: after[s] - {t}}, s, t)
        return
    cut = vc.minimum_st_cut(graph, s, t)
    assert cut.size == len(paths) == oracle(s, t)
    assert not {s, t} & set(cut.vertices)
    assert reach(after, s, set(after) - set(cut.vertices)) == set(cut.side)
    assert t not in cut.side


@pytest.mark.parametrize("directed", [False, True])
def test_against_brute_force(directed):
    for seed in range(1500):
        graph = random_graph(seed, 9, directed)
        after = successors(graph)
        check_pair(graph, 0, 1, lambda s, t, after=after: brute_st_connectivity(after, s, t))


@pytest.mark.parametrize("directed", [False, True])
def test_against_igraph(directed):
    for seed in range(200):
        graph = random_graph(seed, 120, directed, least=30)
        for t in sorted(set(range(1, graph.n)) - successors(graph)[0])[:2]:
            check_pair(graph, 0, t, to_igraph(graph).vertex_connectivity)


@pytest.mark.parametrize(
    ("s", "t", "message"),
    [
        ("a", "b", "adjacent"),
        ("a", "z", "no vertex 'z'"),
        ("a", "a", "must differ"),
        ([], "a", "no vertex"),
    ],
)
def test_mistakes(s, t, message):
    with pytest.raises(vc.InputError, match=message):
        vc.minimum_st_cut([("a", "b"), ("b", "c")], s, t)
