import importlib.util
import subprocess
import sys

import igraph
import networkit
import networkx as nx
import numpy as np
import pandas as pd
import pyarrow
import pytest
import scipy.sparse

import vc

BOWTIE = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)]
NAMES = ["007", "NA", ("a", 1), 7, "null"]
NAMED = [(NAMES[u], NAMES[v]) for u, v in BOWTIE]


def networkit_with_a_gap():
    graph = networkit.Graph(6)
    for u, v in BOWTIE:
        graph.addEdge(u + 1, v + 1)
    graph.removeNode(0)
    return graph


@pytest.mark.parametrize(
    ("graph", "labels"),
    [
        (NAMED, NAMES),
        (np.array(BOWTIE) * 10**12 - 5, [v * 10**12 - 5 for v in range(5)]),
        ([(u + 2**64, v + 2**64) for u, v in BOWTIE], [v + 2**64 for v in range(5)]),
        (nx.Graph(NAMED), NAMES),
        (nx.Graph(NAMED).edges, NAMES),
        (nx.MultiDiGraph(2 * NAMED).edges, NAMES),
        (pd.DataFrame(NAMED), NAMES),
        (pd.DataFrame(BOWTIE).map("vwxyz".__getitem__).astype("category"), "vwxyz"),
        (nx.MultiGraph([*NAMED, *NAMED, (7, 7)]), NAMES),
        (igraph.Graph(BOWTIE), range(5)),
        (igraph.Graph(BOWTIE, vertex_attrs={"name": list("vwxyz")}), "vwxyz"),
        (networkit_with_a_gap(), range(1, 6)),
        (nx.to_scipy_sparse_array(nx.Graph(BOWTIE)), range(5)),
        (scipy.sparse.coo_matrix(nx.to_numpy_array(nx.Graph(BOWTIE))), range(5)),
        (pd.DataFrame(BOWTIE), range(5)),
        (pd.DataFrame(BOWTIE).map("vwxyz".__getitem__), "vwxyz"),
    ],
)
def test_every_function_answers_in_the_objects_labels(graph, labels):
    a, b, hub, c, d = labels
    assert vc.minimum_vertex_cut(graph).vertices == [hub]
    assert vc.vertex_connectivity(graph) == 1
    assert not vc.is_k_connected(graph, 2)
    assert vc.minimum_st_cut(graph, a, d).vertices == [hub]
    assert vc.disjoint_paths(graph, a, d) == [[a, hub, d]]
    assert set(vc.k_core(graph, 2).vertices().tolist()) == set(labels)
    assert vc.largest_component(graph).edges().shape == (6, 2)
    assert {a, b, hub} in vc.k_components(graph, 2)
    assert vc.cohesive_blocks(graph).levels() == dict.fromkeys([a, b, hub, c, d], 2)


def test_isolated_vertices_are_kept():
    graph = nx.cycle_graph(4)
    graph.add_node("alone")
    assert vc.vertex_connectivity(graph) == 0
    assert vc.vertex_connectivity(igraph.Graph(4, [(0, 1), (1, 2), (2, 0)])) == 0


def test_direction_comes_from_the_object_unless_given():
    triangle = [(0, 1), (1, 2), (2, 0)]
    for digraph in (nx.DiGraph(triangle), igraph.Graph(triangle, directed=True)):
        assert vc.vertex_connectivity(digraph) == 1
        assert vc.vertex_connectivity(digraph, directed=False) == 2
    assert vc.vertex_connectivity(nx.Graph(triangle), directed=True) == 2
    matrix = nx.to_scipy_sparse_array(nx.DiGraph(triangle))
    assert vc.vertex_connectivity(matrix) == 1
    assert vc.vertex_connectivity(matrix, directed=False) == 2
    assert vc.k_components(vc.as_graph(matrix), 2) == [{0, 1, 2}]
    half = nx.to_scipy_sparse_array(nx.DiGraph([(0, 1), (1, 2), (0, 2)]))
    assert (vc.vertex_connectivity(half), vc.vertex_connectivity(half, directed=True)) == (2, 0)
    assert not vc.as_graph(half + half.T).directed


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ("edges.txt", "read_graph"),
        (5, "pairs of vertices"),
        ({0: [1]}, "mapping"),
        (["ab"], "not a pair"),
        ([(0, 1, 2.5)], "not a pair"),
        ([(0, float("nan"))], "missing end"),
        (np.eye(3), r"shape \(m, 2\)"),
        (scipy.sparse.csr_array((2, 3)), "square"),
        (pd.DataFrame([(0, 1, 2)]), "two columns"),
        (pd.DataFrame([(0, 1), (1, None)]), "row 1"),
        (pd.DataFrame([("a", "b"), ("b", None)]), "row 1"),
        (pd.DataFrame([("a", ["b"])]), "not a pair"),
    ],
)
def test_what_is_not_a_graph(graph, message):
    with pytest.raises(vc.InputError, match=message):
        vc.vertex_connectivity(graph)


def test_a_graph_with_n():
    assert vc.Graph.from_edges([(3, 1)], n=5).vertices().tolist() == [0, 1, 2, 3, 4]
    for edges, n, message in (
        ([(0, 5)], 5, "one is 5"),
        ([("a", 1)], 5, "whole"),
        ([], 10**12, "limit"),
    ):
        with pytest.raises(vc.InputError, match=message):
            vc.Graph.from_edges(edges, n=n)
    with pytest.raises(ValueError, match="read-only"):
        vc.Graph.from_edges([(0, 1)]).vertices()[0] = 1


def test_no_other_library_is_imported():
    heavy = {"networkx", "igraph", "networkit", "pandas", "scipy.sparse", "matplotlib", "snakemake"}
    code = f"import sys, vc; vc.vertex_connectivity({BOWTIE}); print(*sys.modules)"
    for _ in range(2):  # the first call may compile, for which numba loads parts of SciPy
        loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "numba" in loaded.split()
    assert not heavy & set(loaded.split())


def test_a_frame_of_names_numbers_them_as_its_rows_do():
    edges = [("c", "a"), ("d", "b"), ("a", "d")]
    assert vc.k_core(pd.DataFrame(edges), 0).vertices().tolist() == ["c", "a", "d", "b"]


def frames(tails, heads):
    columns = {"source": tails, "target": heads}
    yield pd.DataFrame(columns)
    yield pyarrow.table(columns)
    yield pyarrow.record_batch(columns)
    if importlib.util.find_spec("polars"):
        yield importlib.import_module("polars").DataFrame(columns)


@pytest.mark.parametrize(
    "ends", [([1, 2], [7, 1]), (["a", "b"], ["c", "a"]), ([2**60, 1], ["a", "a"])]
)
def test_a_frame_is_read_by_its_rows(ends):
    expected = set(map(frozenset, zip(*ends, strict=True)))
    for frame in frames(*ends):
        for graph in (vc.as_graph(frame), vc.Graph.from_edges(frame)):
            assert set(map(frozenset, graph.edges().tolist())) == expected


def test_a_frame_with_a_missing_end_is_refused():
    for frame in frames([1, 2], [2, None]):
        with pytest.raises(vc.InputError, match="missing end"):
            vc.as_graph(frame)


def test_from_edges_takes_no_vertices_for_edges():
    grid = nx.grid_2d_graph(3, 3)
    with pytest.raises(vc.InputError, match=r"use vc\.as_graph"):
        vc.Graph.from_edges(grid)
    assert (vc.as_graph(grid).n, vc.Graph.from_edges(grid.edges).m) == (9, 12)


def test_converting_once_keeps_the_weights():
    ring = nx.cycle_graph(4)
    nx.set_node_attributes(ring, {0: 1.5, 1: 9, 2: 2, 3: float("inf")}, "cost")
    for graph in (ring, igraph.Graph.from_networkx(ring)):
        converted = vc.as_graph(graph)
        assert vc.minimum_vertex_cut(converted, weight="cost").weight == 3.5
        assert vc.as_graph(converted) is converted


def test_an_infinite_entry_of_a_sparse_matrix_is_no_edge():
    distances = scipy.sparse.csr_array([[0, 1, np.inf], [1, 0, 2], [np.inf, 2, 0]])
    assert vc.as_graph(distances).m == 2


@pytest.mark.parametrize("values", [[1, 2, 3], ["a", "b", "c"]])
@pytest.mark.parametrize("is_in_dictionary", [False, True])
@pytest.mark.parametrize("as_pandas", [False, True])
def test_a_null_in_an_encoded_arrow_column_is_no_vertex(values, is_in_dictionary, as_pandas):
    arrow, pandas = pytest.importorskip("pyarrow"), pytest.importorskip("pandas")
    nulls = "encode" if is_in_dictionary else "mask"
    heads = arrow.array([values[1], None, values[0]]).dictionary_encode(nulls)
    edges = arrow.table({"from": arrow.array(values).dictionary_encode(), "to": heads})
    with pytest.raises(vc.InputError, match="has a missing end"):
        vc.as_graph(edges.to_pandas(types_mapper=pandas.ArrowDtype) if as_pandas else edges)


def test_a_masked_end_is_no_vertex():
    with pytest.raises(vc.InputError, match="edge 1 has a missing end"):
        vc.as_graph(np.ma.masked_less([[1, 2], [2, -1]], 0))
