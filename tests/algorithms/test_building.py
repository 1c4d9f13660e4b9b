import tracemalloc

import numpy as np
import pytest

import vc
from vc.algorithms import building
from vc.graph import network_of


def rows_of(adjacency):
    return [row.tolist() for row in np.split(adjacency.targets, adjacency.offsets[1:-1])]


def plain_rows(arcs, n):
    rows = [set() for _ in range(n)]
    for tail, head in arcs:
        rows[tail] |= {head} - {tail}
    return list(map(sorted, rows))


@pytest.fixture(params=[1, 3])
def small_buckets(request, monkeypatch):
    """So that a small graph takes many chunks and buckets, and so many threads."""
    monkeypatch.setattr(building, "usable_threads", lambda: request.param)
    for name in ("_CHUNK_EDGES", "_BUCKET_ARCS", "_EDGES_PER_THREAD"):
        monkeypatch.setattr(building, name, 16)


@pytest.mark.parametrize("directed", [False, True])
def test_rows_are_sorted_and_without_loops_and_repeats(small_buckets, directed):
    for seed in range(60):
        random = np.random.default_rng(seed)
        n = int(random.integers(1, 300))
        ends = (n * random.random((random.integers(0, 900), 2)) ** (1 + seed % 4)).astype(int)
        network = building.build_network(ends, n, directed)
        arcs, turned = ends.tolist(), ends[:, ::-1].tolist()
        assert rows_of(network.forward) == plain_rows(arcs + turned * (not directed), n), seed
        assert rows_of(network.backward) == plain_rows(turned + arcs * (not directed), n), seed


@pytest.mark.parametrize("n", [2**16 - 1, 2**16, 2**16 + 1, 2**22])
def test_the_highest_vertex_fits_beside_the_bits_of_its_tail(n):
    ends = np.array([(n - 1, n - 2), (n - 1, 0), (1, n - 2), (n // 2, n - 1)])
    assert sorted(map(sorted, vc.Graph.from_edges(ends, n=n).edges().tolist())) == sorted(
        map(sorted, ends.tolist())
    )


@pytest.mark.parametrize("dtype", ["u1", "i2", "u4", ">i4", "i8", "u8"])
@pytest.mark.parametrize("spacing", [1, 2])
def test_any_array_of_integers_gives_the_graph_of_its_pairs(small_buckets, dtype, spacing):
    table = (spacing * np.random.default_rng(0).integers(60, size=(400, 3))).astype(dtype)
    for edges in (table[:, :2], table[::-2, ::2], np.asfortranarray(table[:, 1:])):
        before = edges.copy()
        graph = vc.Graph.from_edges(edges, directed=True)
        assert set(map(tuple, graph.edges().tolist())) == {(u, v) for u, v in edges if u != v}
        assert graph.vertices().tolist() == np.unique(edges).tolist()
        assert (edges == before).all()


def test_building_takes_little_more_memory_than_the_rows():
    edges = np.random.default_rng(0).integers(100_000, size=(2_000_000, 2))
    vc.Graph.from_edges(edges[:9] % 9)
    tracemalloc.start()
    try:
        graph = vc.Graph.from_edges(edges)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert network_of(graph).forward.targets.nbytes < peak < 12 * len(edges)
