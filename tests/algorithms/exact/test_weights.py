import itertools
import math
import random
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from networkx.algorithms.flow import edmonds_karp
from oracles import (
    assert_separates,
    falls_apart,
    igraph_cheapest_cut,
    random_graph,
    reach,
    subsets,
    successors,
)

import vc
from vc.algorithms.exact import weighted
from vc.generators import structured

DIGITS = 1 + Fraction(1, 10**12)
SQUARE = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")]
COSTS = {"a": 5, "b": 1, "c": 1, "d": 2}


def random_weights(seed, n):
    chance = random.Random(seed)
    draw = [
        lambda: chance.randint(1, 100),
        lambda: chance.choice([0, 1, 1, 2, 3]),
        lambda: chance.choice([0.1, 0.2, 0.3, 0.7]),
        lambda: chance.choice([0, 1.5, 4, math.inf, math.inf]),
        lambda: 10 ** chance.uniform(-6, 6),
    ][seed % 5]
    return {vertex: draw() for vertex in range(n)}


def cost_or_infinity(function, *arguments, weight):
    try:
        cut = function(*arguments, weight=weight)
    except vc.InputError as error:
        assert "no finite cut exists" in str(error)  # noqa: PT017
        return None, math.inf
    assert weight is None or cut.weight == pytest.approx(sum(weight[v] for v in cut.vertices))
    return cut, cut.weight


@pytest.mark.parametrize("directed", [False, True])
def test_the_whole_graph_against_brute_force(directed):
    for seed in range(500):
        graph = random_graph(seed, 8, directed)
        after, weight = successors(graph), random_weights(seed, graph.n)
        least = 1 if all(len(heads) == graph.n - 1 for heads in after.values()) else 2
        kept = (part for part in subsets(after) if len(part) >= least and falls_apart(after, part))
        expected = min(math.fsum(weight[v] for v in set(after) - part) for part in kept)
        cut, cost = cost_or_infinity(vc.minimum_vertex_cut, graph, weight=weight)
        assert cost == pytest.approx(expected, rel=1e-10, abs=0), seed
        if cut:
            assert_separates(graph, cut)


@pytest.mark.parametrize("directed", [False, True])
def test_sets_against_brute_force(directed):
    solved = 0
    for seed in range(1500):
        graph, chance = random_graph(seed, 10, directed, least=5), random.Random(seed)
        after, ends = successors(graph), chance.sample(range(graph.n), chance.randint(2, 4))
        sources, targets = set(ends[: len(ends) // 2]), set(ends[len(ends) // 2 :])
        if any(after[source] & targets for source in sources):
            continue

        def separates(cut, after=after, sources=sources, targets=targets):
            return not any(reach(after, source, set(after) - cut) & targets for source in sources)

        weight = random_weights(seed, graph.n) if seed % 7 else None
        cuts = filter(separates, subsets(set(after) - set(ends)))
        expected = min(math.fsum(weight[v] if weight else 1 for v in cut) for cut in cuts)
        cut, cost = cost_or_infinity(vc.minimum_set_cut, graph, sources, targets, weight=weight)
        assert cost == pytest.approx(expected, rel=1e-10, abs=0), seed
        if cut:
            removed = set(cut.vertices)
            assert separates(removed)
            assert not any(separates(removed - {vertex}) for vertex in removed), seed
            assert sources <= set(cut.side)
            assert targets.isdisjoint(cut.side + cut.vertices)
            assert_separates(graph, cut)
            solved += 1
    assert solved > 200


@pytest.mark.parametrize("directed", [False, True])
def test_larger_graphs_against_igraph(directed):
    for seed in range(12):
        graph = random_graph(seed, 26, directed, least=18)
        after, weight = successors(graph), random_weights(5 * seed + seed % 3, graph.n)
        apart = [(s, t) for s, t in itertools.permutations(after, 2) if t not in after[s]]
        apart = [(s, t) for s, t in apart if directed or s < t]
        costs = [igraph_cheapest_cut(graph, weight, [s], [t]) for s, t in apart]
        for (s, t), cost in list(zip(apart, costs, strict=True))[::9]:
            assert vc.minimum_st_cut(graph, s, t, weight=weight).weight == pytest.approx(
                cost, abs=1e-4
            )
        if costs:
            cheapest = vc.minimum_vertex_cut(graph, weight=weight, seed=seed).weight
            assert cheapest == pytest.approx(min(costs), abs=1e-4), seed


@pytest.mark.parametrize("directed", [False, True])
def test_equal_weights_give_the_connectivity(directed):
    for seed in range(80):
        graph = random_graph(seed, 150, directed)
        cut = vc.minimum_vertex_cut(graph, weight=dict.fromkeys(range(graph.n), 0.1))
        assert cut.size == vc.vertex_connectivity(graph), seed


def test_where_weights_come_from(tmp_path):
    with_attribute = nx.Graph(SQUARE)
    nx.set_node_attributes(with_attribute, COSTS, "cost")
    numbered = igraph.Graph.TupleList(SQUARE)
    numbered.vs["cost"] = list(COSTS.values())
    sources = [(with_attribute, "cost"), (numbered, "cost"), (SQUARE, pd.Series(COSTS))]
    sources += [(SQUARE, {v: kind(w) for v, w in COSTS.items()}) for kind in (np.uint8, Fraction)]
    for write in (nx.write_gml, nx.write_graphml, nx.write_gexf):
        write(with_attribute, tmp_path / "g")
        sources.append((vc.k_core(vc.read_graph(tmp_path / "g"), 2, directed=True), "cost"))
    for graph, weight in sources:
        cut = vc.minimum_vertex_cut(graph, weight=weight)
        assert (cut.vertices, cut.weight) == (["b", "d"], 3)
        assert vc.minimum_st_cut(graph, "b", "d", weight=weight).weight == 6
    assert vc.minimum_st_cut(SQUARE, "a", "c", weight={"b": 1, "d": 2}).weight == 3
    assert vc.minimum_vertex_cut(SQUARE).weight == 2


@pytest.mark.parametrize(
    "text",
    [
        "graph { a; node [cost=7]; b; { node [cost=1] c } d; a [cost=9]; a--b--c--d--a }",
        '<graphml><key id="k" for="node" attr.name="cost"><default>7</default></key><graph>'
        '<node id="a"><data key="k">9</data></node><node id="b"/><node id="d"/>'
        '<node id="c"><data key="k">1</data></node>EDGES</graph></graphml>',
        '<gexf><graph><attributes class="node"><attribute id="k" title="cost"><default>7</default>'
        '</attribute></attributes><node id="b"/><node id="d"/>'
        '<node id="a"><attvalues><attvalue for="k" value="9"/></attvalues></node>'
        '<node id="c"><attvalues><attvalue for="k" value="1"/></attvalues></node>'
        "EDGES</graph></gexf>",
    ],
)
def test_a_files_default_weight(text, tmp_path):
    edges = "".join(f'<edge source="{u}" target="{v}"/>' for u, v in SQUARE)
    (tmp_path / "g").write_text(text.replace("EDGES", edges))
    graph = vc.read_graph(tmp_path / "g")
    assert [vc.minimum_st_cut(graph, *ends, weight="cost").weight for ends in ("ac", "bd")] == [
        14,
        10,
    ]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"weight": {"a": 1, "b": 1, "d": 1}}, "vertex 'c' has no weight"),
        ({"weight": COSTS | {"b": -1}}, "vertex 'b' has the negative weight -1"),
        (
            {"weight": COSTS | {"d": math.nan}},
            "vertex 'd' has the weight nan, which is not a number",
        ),
        ({"weight": COSTS | {"d": "2"}}, "vertex 'd' .*not a number"),
        ({"weight": COSTS | {"d": 10**400}}, "vertex 'd' .*too large"),
        ({"weight": COSTS | {"a": math.inf, "b": math.inf}}, "no finite cut exists"),
        ({"weight": "cost"}, "no attributes"),
        ({"weight": [1, 2, 3, 4]}, "must map each vertex"),
        ({"weight": COSTS, "algorithm": "hrg"}, "only the algorithm 'exact'"),
    ],
)
def test_bad_weights(options, message):
    with pytest.raises(vc.InputError, match=message):
        vc.minimum_vertex_cut(SQUARE, **options)


@pytest.mark.parametrize(
    ("sources", "targets", "message"),
    [
        (["a", "c"], ["c"], "overlap: 'c' is in both"),
        (["a"], ["c", "d"], "touch: 'a' and 'd' are adjacent"),
        ([], ["c"], "sources are empty"),
        (["a"], "c", "collection of vertices"),
        (["a"], ["z"], "no vertex 'z'"),
    ],
)
def test_bad_sets(sources, targets, message):
    with pytest.raises(vc.InputError, match=message):
        vc.minimum_set_cut(SQUARE, sources, targets)


def test_flows_that_are_adopted_round_a_ring():
    """Some vertex among the heaviest survives the cheapest cut, so pairs with those find it."""
    for seed in range(8):
        chance, n = random.Random(seed), 90
        arcs = [(v, (v + step) % n) for v in range(n) for step in (1, 2, 3, 4, -1, -2, -3)]
        arcs = [arc for arc in arcs if chance.random() < 0.8]
        graph = vc.Graph.from_edges(arcs, n=n, directed=seed % 2 == 1)
        after, weight = successors(graph), random_weights(5 * seed + seed % 3, n)
        cheapest = vc.minimum_vertex_cut(graph, weight=weight, seed=seed)
        assert_separates(graph, cheapest)
        heaviest = sorted(after, key=weight.get)[::-1][: cheapest.size + 1]
        pairs = [
            (s, t) for s in after for t in set(after) - after[s] - {s} if {s, t} & set(heaviest)
        ]
        least = min(vc.minimum_st_cut(graph, s, t, weight=weight).weight for s, t in pairs)
        assert cheapest.weight == pytest.approx(least), seed


def test_a_huge_weight_for_what_cannot_be_removed():
    weight = dict.fromkeys(range(20), 10**18) | {3: 6, 4: 1, 18: 8}
    for seed in range(20):
        cut = vc.minimum_vertex_cut(nx.cycle_graph(20), weight=weight, seed=seed)
        assert (sorted(cut.vertices), cut.weight) == ([4, 18], 9)


def cheapest_cut_of_a_ring(weights, reach):
    """It takes two runs of `reach` vertices that do not touch."""
    n = len(weights)
    runs = [sum(Fraction(weights[(v + i) % n]) for i in range(reach)) for v in range(n)]
    apart = itertools.combinations(range(n), 2)
    return min(runs[u] + runs[v] for u, v in apart if reach < v - u < n - reach)


@pytest.mark.parametrize("reach", [1, 2, 3])
def test_weights_over_thirty_orders_of_magnitude_against_fractions(reach):
    for seed in range(50):
        chance = random.Random(seed)
        n = chance.randint(20, 50 * reach)
        draw = [
            lambda: 10 ** chance.uniform(-15, 15),  # noqa: B023
            lambda: chance.randint(1, 9) if chance.random() < 0.2 * reach else 10**30,  # noqa: B023
            lambda: chance.choice([1e-9, 1, 1, 1e21]) * (1 + 1e-11 * chance.random()),  # noqa: B023
        ][seed % 3]
        weights = [draw() for _ in range(n)]
        ring = nx.circulant_graph(n, range(1, reach + 1))
        cut = vc.minimum_vertex_cut(ring, weight=dict(enumerate(weights)), seed=seed)
        least = cheapest_cut_of_a_ring(weights, reach)
        assert least <= sum(Fraction(weights[v]) for v in cut.vertices) <= least * DIGITS, seed


def test_cuts_between_two_vertices_against_flows_in_fractions():
    for seed in range(60):
        chance = random.Random(seed)
        graph = nx.grid_2d_graph(chance.randint(2, 4), 30)
        weight = {vertex: 10 ** chance.uniform(-15, 15) for vertex in graph}
        split = nx.DiGraph(((u, "out"), (v, "in")) for u, v in graph.to_directed().edges)
        split.add_edges_from(
            ((v, "in"), (v, "out"), {"capacity": Fraction(weight[v])}) for v in graph
        )
        least = nx.maximum_flow_value(
            split, ((0, 0), "out"), ((1, 29), "in"), flow_func=edmonds_karp
        )
        cut = vc.minimum_st_cut(graph, (0, 0), (1, 29), weight=weight)
        assert least <= sum(Fraction(weight[v]) for v in cut.vertices) <= least * DIGITS, seed


@pytest.mark.parametrize(
    ("make", "draw"),
    [
        (structured.wheel, lambda chance: 1),
        (lambda n: structured.wheel(n, 2), lambda chance: 1),
        (lambda n: structured.circulant(n, 6), lambda chance: chance.uniform(1, 2)),
        (lambda n: structured.band(n, 3), lambda chance: chance.uniform(1, 2)),
        (structured.prism, lambda chance: chance.lognormvariate(0, 1)),
    ],
)
def test_the_work_on_rings_is_nearly_linear(make, draw, monkeypatch):
    flows, new_flow = [], weighted.new_flow
    monkeypatch.setattr(weighted, "new_flow", lambda *a: flows.append(new_flow(*a)) or flows[-1])

    def work(n):
        flows.clear()
        for chance in map(random.Random, range(3)):
            vc.minimum_vertex_cut(make(n), weight={v: draw(chance) for v in range(n)})
        return sum(flow.state["work"][0] for flow in flows)

    assert work(32_000) < 7**2 * work(2000)
