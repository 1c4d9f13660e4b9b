"""Each local search against its contract (the paper's Definition 1) and its bounds (Table 1)."""

import numba
import numpy as np
import pytest
from oracles import clique, random_graph

import vc
from vc.algorithms.paper import local_search
from vc.algorithms.paper.draws import draw_tail, new_draws
from vc.algorithms.paper.forests import forest_graph, partition_into_forests
from vc.algorithms.paper.local_framework import SEARCHES, count_searches, solve
from vc.algorithms.paper.options import AS_PUBLISHED
from vc.algorithms.paper.split import split_graph
from vc.algorithms.paper.tally import new_tally
from vc.algorithms.random import random_below, random_state
from vc.generators import structured
from vc.generators.sparse_directed import sparse_directed
from vc.graph import network_of

every_search = pytest.mark.parametrize("search", SEARCHES)
draw = numba.njit(lambda state, bound: random_below(state, bound))


def arc_lists(split):
    return [split.arcs[node["first"] : node["end"]].tolist() for node in split.nodes]


def run(split, search, x, nu, k, random, tally=None, draw_last=False, charged=False):
    size = local_search.local_cut(
        split, SEARCHES[search], 2 * x + 1, nu, k, random, charged, draw_last, tally
    )
    last = np.flatnonzero(split.stamps == split.state["stamp"][0]).tolist() if size else []
    assert len(last) == size
    return set(last)


def pseudocode(lists, search, x, nu, k, random, draw_last, charged, filler):
    """Section 4 of the paper on Python lists. Gives the set, and the tally's three counts."""
    arcs = [[[head, False] for head in heads] for heads in lists]  # with: has been scanned
    capacity = [len(heads) for heads in lists]
    once, by_degree = search.startswith("local2"), search.endswith("+")
    scanned, distinct, seen = 0, 0, set()
    nu -= charged * len(lists[x])
    for turn in range(k if nu > 0 else 0):
        budget = nu if once else nu * k
        tau = budget if turn == k - 1 and not (once or draw_last) else 1 + draw(random, budget)
        limit = budget if once else tau
        tree, counted, y = {x: None}, 0, None
        stack, node = [], x
        while counted < limit:
            if node is not None:
                stack.append((node, iter(arcs[node])))
                seen.add(node)
                if by_degree and not (charged and node == x):
                    counted += capacity[node] if once else len(arcs[node])
                    y = node if y is None and counted >= tau else y
                    capacity[node] = max(counted - limit, 0)
                node = None
                continue
            if not stack:
                return set(tree), (scanned, distinct, len(seen))
            tail, rest = stack[-1]
            if (arc := next(rest, None)) is None:
                stack.pop()
                continue
            scanned, distinct = scanned + 1, distinct + (not arc[1])
            if not by_degree and not (once and arc[1]) and not (charged and tail == x):
                counted += 1
                y = tail if counted == tau else y
            arc[1] = True
            if arc[0] not in tree:
                node, tree[arc[0]] = arc[0], (tail, arc)
        slot = None
        while y != x:
            tail, arc = tree[y]
            if slot is None:
                arcs[y].insert(0, [tail, True])
            else:
                slot[0] = tail
            y, slot = tail, arc
        if slot is not None:
            slot[:] = arcs[x][filler]
            del arcs[x][filler]
    return set(), (scanned, distinct, len(seen))


@every_search
@pytest.mark.parametrize("draw_last", [False, True])
@pytest.mark.parametrize("charged", [False, True])
def test_the_kernel_takes_the_steps_of_the_pseudocode(search, draw_last, charged):
    returned = 0
    for seed in range(300):
        graph = random_graph(seed, 40, seed % 3 == 0, least=10)
        k, nu = 1 + seed % 6, 4 + seed % 97
        from_end = seed % 2 == 1 and search != "local2"
        split = split_graph(network_of(graph).forward, k, from_end)
        before, tally = arc_lists(split), new_tally(split)
        found = run(split, search, 0, nu, k, random_state(seed), tally, draw_last, charged)
        expected, counts = pseudocode(
            before, search, 1, nu, k, random_state(seed), draw_last, charged, -from_end
        )
        assert found == expected, seed
        assert tally.totals.item()[1:] == counts, seed
        assert found == run(split, search, 0, nu, k, random_state(seed), None, draw_last, charged)
        returned += bool(found)
    assert 30 < returned < 290


@every_search
def test_a_returned_set_has_few_arcs_leaving_and_the_graph_is_restored(search):
    returned = 0
    for seed in range(200):
        graph, k = random_graph(seed, 40, seed % 3 == 0, least=10), 1 + seed % 7
        split, random = split_graph(network_of(graph).forward, k, seed % 2 == 0), random_state(seed)
        before = arc_lists(split)
        for x in range(5):
            found = run(split, search, x, 8 << x, k, random)
            assert arc_lists(split) == before
            if found:
                assert 2 * x + 1 in found
                assert sum(head not in found for node in found for head in before[node]) < k
                returned += len(found) < 2 * graph.n - 1
    assert returned > 50


@every_search
def test_a_small_set_is_missed_less_than_half_the_time(search):
    graph = vc.planted_cut(600, 4)
    side = vc.minimum_vertex_cut(graph).side
    volume = 5 * (8 + 1) + 4
    split, random = split_graph(network_of(graph).forward, 5), random_state(0)
    hits = sum(bool(run(split, search, side[0], 8 * volume, 5, random)) for _ in range(400))
    assert hits > 0.8 * 400  # the proof gives 7/8
    assert not any(run(split, search, side[0], 8 * volume, 4, random) for _ in range(100))


@every_search
@pytest.mark.parametrize("k", [4, 16])
def test_query_bounds(search, k):
    sparse = forest_graph(partition_into_forests(network_of(vc.planted_cut(1500, 20))), k)
    split, random = split_graph(sparse, k), random_state(k)
    for x in range(150):
        nu, tally = 16 << x % 5, new_tally(split)
        run(split, search, x, nu, k, random, tally)
        _, edges, distinct_edges, vertices = tally.totals.item()
        assert vertices - 1 <= distinct_edges <= edges <= nu * k * k
        if search.startswith("local2"):
            assert distinct_edges <= nu * k
        # Each vertex has two nodes, and an out-copy other than x has at least k arcs.
        if search == "local1+":
            assert vertices <= k * (2 * nu + k + 4)
        if search == "local2+":
            assert vertices <= 2 * nu + 4 * k


def test_stamps_survive_running_out():
    graph = vc.Graph.from_edges(clique(range(6)) + clique(range(4, 30)))
    split = split_graph(network_of(graph).forward, 3)
    expected = run(split, "local1", 0, 400, 3, random_state(1))
    split.state["stamp"] = 2**16 - 3
    assert expected
    assert run(split, "local1", 0, 400, 3, random_state(1)) == expected


@every_search
def test_the_framework_takes_the_papers_samples(search):
    graph = vc.planted_cut(800, 8)
    rows = count_searches(network_of(graph), 0, search=search)
    assert list(dict.fromkeys(row["k"] for row in rows)) == [1, 2, 4, 8, 12]
    forests = partition_into_forests(network_of(graph))
    for k, doubled in ((4, 4), (8, 8), (12, 16)):
        m = 2 * int(forests.ends[doubled])
        volumes = [nu for i in range(20) if (nu := min(doubled, 12) << i) < m / (3 * k)]
        factor = 3 if search.startswith("local2") else 2
        found = [(row["nu"], row["scaled_nu"], row["searches"]) for row in rows if row["k"] == k]
        assert found == [(nu, factor * nu, m // nu) for nu in volumes]


def test_degree_counting_scans_far_fewer_edges():
    graph = vc.planted_cut(3000, 8)

    def cost(search):
        rows = count_searches(network_of(graph), 0, search=search)
        (row,) = (row for row in rows if (row["k"], row["nu"]) == (8, 256))
        return row["edges"] / row["searches"] / row["scaled_nu"] / 8

    assert cost("local1") == pytest.approx(4.5, rel=0.1)  # seven half budgets and a whole one
    assert 8 * max(cost("local1+"), cost("local2+")) < cost("local1")


def last_rounds(graph, k, **options):
    rows = count_searches(network_of(graph), 0, **options)
    return {row["nu"]: row for row in rows if row["k"] == k}


def edges_over_nu_k(row):
    return row["edges"] / row["searches"] / row["scaled_nu"] / row["k"]


@pytest.mark.parametrize(
    ("search", "authors"), [("local1+", (0.26, 0.38)), ("local2+", (0.03, 0.17))]
)
def test_the_default_order_scans_about_as_many_edges_as_the_authors_programs(search, authors):
    rows = last_rounds(vc.planted_cut(10_000, 16), 16, search=search)
    for nu, theirs in zip((256, 2048), authors, strict=True):
        assert 1 / 1.5 < edges_over_nu_k(rows[nu]) / theirs < 1.5


def test_each_option_changes_what_it_names():
    graph = vc.planted_cut(2000, 8)

    def rounds(search="local2+", **options):
        return last_rounds(graph, 8, search=search, **options)

    assert rounds() == rounds(budget=3, flows=3, order="neutral", charge_source=False)
    assert rounds(budget=0.5)[256]["scaled_nu"] == 128
    assert max(rounds(flows=12)) == max(rounds()) / 4
    assert rounds(order="scan")[256]["edges"] > 1.5 * rounds()[256]["edges"]
    drawn, whole = rounds("local1", draw_last=True), rounds("local1")
    assert drawn[256]["edges"] / whole[256]["edges"] == pytest.approx(4 / 4.5, rel=0.05)
    charged, free = rounds("local1", charge_source=True), rounds("local1")
    assert charged[32]["searches"] == free[32]["searches"]
    assert charged[32]["edges"] < 0.6 * free[32]["edges"]
    assert charged[1024]["edges"] > 0.85 * free[1024]["edges"]


@pytest.mark.parametrize("search", ["local1+", "local2+"])
def test_a_charged_source_is_never_picked(search):
    """With one arc left of the budget, each round must take one of the source's arcs away."""
    star = vc.Graph.from_edges([(0, leaf) for leaf in range(1, 4)], directed=True)
    split = split_graph(network_of(star).forward, 4)
    for seed in range(50):
        assert 1 in run(split, search, 0, 4, 4, random_state(seed), draw_last=True, charged=True)


def test_shuffled_draws_take_every_arc_before_any_comes_again():
    draws = new_draws(np.arange(50, dtype=np.uint32), random_state(0), is_shuffled=True)
    first, second = ([draw_tail(draws) for _ in range(50)] for _ in range(2))
    assert sorted(first) == sorted(second) == list(range(50))
    assert first != second
    plain = new_draws(np.arange(50, dtype=np.uint32), random_state(0), is_shuffled=False)
    assert len({draw_tail(plain) for _ in range(50)}) < 45


@pytest.mark.parametrize(
    ("kappa", "plain", "past"), [(4, [1, 2, 4], [1, 2, 4, 4]), (6, [1, 2, 4, 6], [1, 2, 4, 6])]
)
def test_past_delta_adds_a_round_only_where_doubling_meets_delta(kappa, plain, past):
    def rounds(**options):
        network = network_of(structured.circulant(200, kappa))
        rows = count_searches(network, 0, search="local2+", **options)
        return [
            row["k"] for at, row in enumerate(rows) if at == 0 or row["nu"] <= rows[at - 1]["nu"]
        ]

    assert (rounds(), rounds(past_delta=True)) == (plain, past)


@pytest.mark.parametrize(
    ("search", "misses", "edges"),
    [("local1+", 120, 288), ("local2+", 243, 203)],
)
def test_as_published_misses_and_scans_as_the_authors_programs_do(search, misses, edges):
    """The figures are those of their programs for digraphs: of 2,000 runs, and at ν = 80."""
    options = AS_PUBLISHED[search] | {"search": search, "budget": 2, "k": 5}
    networks = [network_of(sparse_directed(1000, 4, seed=seed)) for seed in range(20)]
    runs = [(network, 20 * at + seed) for at, network in enumerate(networks) for seed in range(20)]
    missed = sum(len(solve(*run, **options).separation.cut) > 4 for run in runs)
    expected = misses * len(runs) / 2000
    assert abs(missed - expected) < 2.5 * expected**0.5
    rows = [
        r for n in networks for r in count_searches(n, 0, **options | {"k": 4}) if r["nu"] == 80
    ]
    mean = sum(row["edges"] for row in rows) / sum(row["searches"] for row in rows)
    assert mean == pytest.approx(edges, rel=0.05)
