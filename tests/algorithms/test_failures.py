import itertools
import pickle
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from oracles import assert_separates, reach, successors

import vc
from vc.failures import rank_failures


def sparse_graph(seed, most):
    """In turn: few random edges, ears on a ring, edges replaced by small graphs, a thinned grid."""
    random = np.random.default_rng(seed)
    n = int(random.integers(4, most + 1))
    if seed % 4 == 0:
        edges = random.integers(0, n, (int(n * random.uniform(0.8, 2)), 2)).tolist()
    elif seed % 4 == 1:
        edges, count = [(0, 1), (1, 2), (2, 0)], 3
        while count < n:
            inner = list(range(count, min(n, count + int(random.integers(0, 5)))))
            ends = random.integers(0, count, 2).tolist()
            edges += itertools.pairwise([ends[0], *inner, ends[1]])
            count += len(inner)
    elif seed % 4 == 2:
        edges, count = [(0, 1), (1, 2), (2, 0)], 3
        while count < n - 1:
            a, b = edges.pop(int(random.integers(len(edges))))
            x, y = count, count + 1
            edges += [
                [(a, x), (x, y), (y, b)],
                [(a, x), (x, b), (a, y), (y, b)],
                [(a, x), (x, y), (y, b), (a, b)],
                [(a, x), (x, b), (a, y), (y, b), (x, y)],
                [(a, x), (x, b), (x, y)],
            ][random.choice(5, p=[0.4, 0.15, 0.15, 0.15, 0.15])]
            count += 2
    else:
        width = int(random.integers(2, 5))
        edges = [(v, v + 1) for v in range(n - 1) if (v + 1) % width]
        edges += [(v, v + width) for v in range(n - width)]
        edges = [edge for edge in edges if random.random() < 0.85]
    ends = np.array(edges, np.int64).reshape(-1, 2)
    return vc.Graph.from_edges(random.permutation(n)[ends], n=n)


def random_weights(seed, n):
    """In turn: none, many zeros and ties, a few heavy vertices, decimals."""
    random = np.random.default_rng(seed)
    weights = [
        None,
        random.integers(0, 3, n).tolist(),
        (random.integers(0, 4, n) ** random.choice([1, 1, 1, 4], n)).tolist(),
        [Fraction(int(tenths), 10) for tenths in random.integers(0, 5, n)],
    ][seed // 4 % 4]
    return weights and dict(enumerate(weights))


def parts_left(after, failed):
    left = set().union(*(reach(after, vertex, set(after)) for vertex in failed)) - set(failed)
    parts = []
    while left:
        parts.append(reach(after, next(iter(left)), left))
        left -= parts[-1]
    return parts


def brute_failures(graph, size, weight):
    """By the definition: the score and the cut-off weight of each set with a score."""
    after = successors(graph)

    def cut_off(*failed):
        parts = parts_left(after, failed)
        weights = [sum(weight[v] if weight else 1 for v in part) for part in parts]
        return sum(weights) - max(weights, default=0)

    alone = {vertex: cut_off(vertex) for vertex in after}
    if size == 1:
        return {(vertex,): (lost, lost) for vertex, lost in alone.items() if lost}
    found = {}
    for a in after:
        for b in reach(after, a, set(after)):
            if a < b and (lost := cut_off(a, b)) > alone[a] + alone[b]:
                found[a, b] = (lost - alone[a] - alone[b], lost)
    return found


def check_against_brute_force(seed, size, most):
    graph = sparse_graph(seed, most)
    weight = random_weights(seed, graph.n)
    as_floats = weight and {v: w if isinstance(w, int) else float(w) for v, w in weight.items()}
    failures = vc.worst_failures(graph, size, as_floats, None)
    expected = brute_failures(graph, size, weight)
    assert len(failures) == len(expected), seed
    assert {tuple(f.vertices): (f.score, f.cut_off) for f in failures} == {
        failed: tuple(map(float, values)) for failed, values in expected.items()
    }, seed
    assert [f.score for f in failures] == sorted((f.score for f in failures), reverse=True)
    for limit in (0, 1, 3, 7):
        assert vc.worst_failures(graph, size, as_floats, limit) == failures[:limit], seed
    after = successors(graph)
    for failure in failures:
        parts = parts_left(after, failure.vertices)
        assert set().union(*parts) - set(failure.lost) in parts, seed
        lost = sum(weight[v] if weight else 1 for v in failure.lost)
        assert float(lost) == failure.cut_off, seed


@pytest.mark.parametrize("size", [1, 2])
def test_the_ranking_is_that_of_brute_force(size):
    for seed in range(200):
        check_against_brute_force(seed, size, 12 if seed < 200 else 26)


def taken_out(failure):
    return {*failure.vertices, *failure.lost}


def test_folding_loses_no_pair_and_leaves_different_places():
    folded = 0
    for seed in range(300):
        graph = sparse_graph(seed, 40)
        weight = random_weights(seed, graph.n)
        every = vc.worst_failures(graph, 2, weight, None)
        places = rank_failures(graph, graph, 2, weight, None, fold=True)
        assert len(places.failures) + sum(places.folded) == places.total == len(every)
        assert places.failures[:1] == every[:1]
        assert places.failures == [failure for failure in every if failure in places.failures]
        for one, other in itertools.combinations(map(taken_out, places.failures), 2):
            assert 2 * len(one & other) < len(one | other)
        first = rank_failures(graph, graph, 2, weight, 2, fold=True)
        assert (first.failures, first.folded) == (places.failures[:2], places.folded[:2])
        folded += sum(places.folded)
    assert folded > 1000


def test_each_chain_on_a_solid_core_is_one_place_however_its_vertices_are_numbered():
    core = nx.complete_graph(40)
    nx.add_path(core, [0, *range(100, 112), 1])
    nx.add_path(core, [2, *range(200, 205), 3])
    nx.add_path(core, [2, 300, 4])
    for seed in range(40):
        edges = np.random.default_rng(seed).permutation(list(core.edges)).tolist()
        graph = vc.as_graph(edges)
        places = rank_failures(graph, graph, 2, None, 10, fold=True)
        assert [sorted(place.vertices) for place in places.failures] == [[0, 1], [2, 3], [2, 4]]
        assert places.folded == [77, 14, 0]


def test_a_long_ring_is_ranked_and_folded_without_listing_its_pairs():
    n = 200_001
    ring = vc.Graph.from_edges(np.column_stack([np.arange(n), (np.arange(n) + 1) % n]))
    assert [failure.cut_off for failure in vc.worst_failures(ring, 2)] == [n // 2 - 1] * 20
    places = rank_failures(ring, ring, 2, None, 10, fold=True)
    assert places.folded == [n * (n - 3) // 2 - 1]
    with pytest.raises(vc.InputError, match="19,999,899,999 pairs would not fit in memory"):
        vc.worst_failures(ring, 2, limit=None)


@pytest.mark.parametrize(
    ("file", "singles", "single", "pairs", "pair"),
    [
        ("Cogentco.gml", 33, ({"Bratislava"}, 15), 264, ({"Cleveland", "Washington"}, 61, 64)),
        ("Geant2012.graphml", 8, ({"DK"}, 3), 18, ({"GR", "HU"}, 5, 6)),
        ("USAir97.net", 27, ({"Anchorage"}, 26), 28, ({"Anchorage", "Seattle"}, 11, 38)),
    ],
)
def test_real_networks(shared, file, singles, single, pairs, pair):
    graph = vc.read_graph(shared / "formats" / file)

    def towns(failure):
        return {graph.names().get(v, v).replace("-", " ").split()[0] for v in failure.vertices}

    found = vc.worst_failures(graph, limit=None)
    assert (len(found), (towns(found[0]), found[0].cut_off)) == (singles, single)
    found = vc.worst_failures(graph, size=2, limit=None)
    assert (len(found), (towns(found[0]), found[0].score, found[0].cut_off)) == (pairs, pair)


@pytest.mark.parametrize("scale", [1, 2**53 + 1, 10**30, 1e-200, 1 / 3, 1e280])
def test_weights_of_any_size_keep_their_sums(scale):
    weight = {1: 2 * scale, 2: scale, 3: 7 * scale, 4: 0 * scale}
    (failure,) = vc.worst_failures([(1, 2), (2, 3), (3, 4)], weight=weight)
    assert failure.vertices == [2]
    if isinstance(scale, int) and scale < 2**60:
        assert (failure.cut_off, type(failure.cut_off)) == (2 * scale, int)
    assert failure.cut_off == pytest.approx(2 * scale, rel=1e-14, abs=0)


def test_a_tiny_weight_beside_a_huge_one_is_still_lost():
    failures = vc.worst_failures([(1, 2), (2, 3)], weight={1: 1e-300, 2: 1, 3: 1e200})
    assert [failure.lost for failure in failures] == [[1]]


def test_graphs_with_nothing_to_lose():
    for graph in (nx.empty_graph(0), nx.empty_graph(3), nx.path_graph(2), nx.complete_graph(5)):
        assert vc.worst_failures(graph) == vc.worst_failures(graph, size=2) == []


def test_an_attribute_gives_the_weights_and_a_failure_can_be_pickled():
    graph = nx.path_graph("abcd")
    nx.set_node_attributes(graph, {"a": 9, "b": 1, "c": 1, "d": 2}, "load")
    failure = pickle.loads(pickle.dumps(vc.worst_failures(graph, weight="load")[0]))
    assert (failure.vertices, failure.cut_off, failure.lost) == (["b"], 3, ["c", "d"])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"size": 3}, "size must be 1 or 2"),
        ({"size": 0}, "size must be at least 1"),
        ({"limit": -1}, "limit must be at least 0"),
        ({"directed": True}, "undirected"),
        ({"weight": {1: 1, 2: float("inf"), 3: 1}}, "vertex 2 has an infinite weight"),
        ({"weight": {1: 1, 2: 1}}, "vertex 3 has no weight"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(vc.InputError, match=message):
        vc.worst_failures([(1, 2), (2, 3)], **options)


def test_every_function_gives_a_cut_the_same_side_and_what_it_cuts_off():
    for seed in range(120):
        graph = sparse_graph(seed, 14)
        after = successors(graph)
        listed = {tuple(cut.vertices): cut for cut in vc.all_minimum_cuts(graph)}
        for algorithm in ("exact", "hrg"):
            cut = vc.minimum_vertex_cut(graph, algorithm=algorithm)
            assert cut.side == listed.get(tuple(cut.vertices), cut).side
        for cut in listed.values():
            left = set(after) - set(cut.vertices)
            largest = max(len(reach(after, vertex, left)) for vertex in left)
            assert cut.cut_off == len(left) - largest == pickle.loads(pickle.dumps(cut)).cut_off
            assert len(cut.side) == (min(cut.cut_off, largest) or 1)
            assert_separates(graph, cut)


def test_a_cut_between_two_vertices_cuts_off_only_what_was_joined_to_it():
    cut = vc.minimum_st_cut([(1, 2), (2, 3), (3, 4), (1, 3), (7, 8), (8, 9)], 1, 4)
    assert (cut.vertices, cut.side, cut.cut_off) == ([3], [1, 2], 1)


def brute_losses(after, supply, failed):
    def fed(alive):
        return set().union(*(reach(after, source, alive) for source in set(supply) & alive))

    return fed(set(after)) - fed(set(after) - set(failed)) - set(failed)


@pytest.mark.parametrize("size", [1, 2])
def test_failures_from_a_supply_against_brute_force(size):
    for seed in range(150):
        graph = sparse_graph(seed, 16)
        after, weight = successors(graph), random_weights(seed, graph.n)
        supply = np.random.default_rng(seed).choice(graph.n, 1 + seed % 3).tolist()

        def cut_off(*failed, after=after, supply=supply, weight=weight):
            return sum(weight[v] if weight else 1 for v in brute_losses(after, supply, failed))

        expected = {}
        for failed in itertools.combinations(range(graph.n), size):
            score = cut_off(*failed) - (sum(map(cut_off, failed)) if size == 2 else 0)
            if score > 0:
                expected[failed] = float(score), float(cut_off(*failed))
        found = vc.worst_failures(graph, size, weight, None, supply=supply)
        assert {tuple(f.vertices): (f.score, f.cut_off) for f in found} == expected, seed
        assert [f.score for f in found] == sorted((s for s, _ in expected.values()), reverse=True)
        for failure in found:
            assert set(failure.lost) == brute_losses(after, supply, failure.vertices), seed
        places = rank_failures(graph, graph, size, weight, None, True, np.unique(supply))
        assert len(places.failures) + sum(places.folded) == len(expected)


def test_a_source_may_have_a_negative_load():
    worst = vc.worst_failures([(1, 2), (2, 3)], weight={1: -7, 2: 3, 3: 4}, supply=[1])
    assert [failure.cut_off for failure in worst] == [7, 4]


def test_a_huge_weight_leaves_the_others_their_digits():
    path, weight = [(1, 2), (2, 3), (3, 4)], {1: 1e30, 2: 1, 3: 0.1, 4: 0.2}
    assert [f.cut_off for f in vc.worst_failures(path, weight=weight)] == [0.3, 0.2]
    assert [f.cut_off for f in vc.worst_failures(path, weight=weight, supply=[1])] == [
        1.3,
        0.3,
        0.2,
    ]
    with pytest.raises(vc.InputError, match="too far above the others"):
        vc.worst_failures(path, weight=weight | {2: 1e30})


@pytest.mark.parametrize(
    ("supply", "problem"), [([], "empty"), (1, "collection"), ([9], "no vertex")]
)
def test_a_bad_supply(supply, problem):
    with pytest.raises(vc.InputError, match=problem):
        vc.worst_failures([(1, 2)], supply=supply)
