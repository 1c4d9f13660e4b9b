import bz2
import csv
import gzip
import json
import lzma
import re
import shlex

import networkx as nx
import numpy as np
import pytest
import scipy.io
from oracles import advice, random_graph, successors, to_igraph

import vc
from vc.io.edge_lists import write_edge_list
from vc.io.formats.edge_list_header import snap_preamble
from vc.io.stored import load_graph, save_graph

NAMES = ["007", "7", "NA", "null", "Zoë", "São Paulo", "a,b", "a;b", "<&>", "O'Neil", "北京", "-1"]


def as_networkx(graph):
    converted = nx.empty_graph(graph.n, nx.DiGraph if graph.directed else nx.Graph)
    converted.add_edges_from(graph.edges().tolist())
    return converted


def named(graph):
    return nx.relabel_nodes(as_networkx(graph), NAMES.__getitem__)


def write_metis(graph, path):
    rows = (" ".join(str(v + 1) for v in heads) for heads in successors(graph).values())
    path.write_text("\n".join(["% a comment", f"{graph.n} {graph.m}", *rows, ""]))


def write_dimacs(graph, path):
    rows = (f"{'a' if graph.directed else 'e'} {u + 1} {v + 1}" for u, v in graph.edges())
    path.write_text("\n".join(["c a comment", f"p edge {graph.n} {graph.m}", *rows, ""]))


def write_mtx(graph, path):
    with open(path, "wb") as stream:
        scipy.io.mmwrite(stream, nx.to_scipy_sparse_array(as_networkx(graph)))


def write_pajek(graph, path):
    converted = to_igraph(graph)
    converted.vs["name"] = NAMES[: graph.n]
    converted.write_pajek(str(path))


def write_snap(graph, path):
    write_edge_list(path, graph.edges(), snap_preamble("test", graph.n, graph.m, graph.directed))


WRITERS = {
    "snap": (write_snap, int),
    "metis": (write_metis, lambda v: v + 1),
    "dimacs": (write_dimacs, lambda v: v + 1),
    "mtx": (write_mtx, lambda v: v + 1),
    "pajek": (write_pajek, NAMES.__getitem__),
    "gml": (lambda graph, path: nx.write_gml(named(graph), path), NAMES.__getitem__),
    "graphml": (lambda graph, path: nx.write_graphml(named(graph), path), NAMES.__getitem__),
}


@pytest.mark.parametrize("name", WRITERS)
def test_round_trip_with_the_format_found_from_content(name, tmp_path):
    write, label = WRITERS[name]
    for seed in range(60):
        graph = random_graph(seed, len(NAMES), seed % 3 == 0 and name != "metis", least=4)
        if graph.m == 0:
            continue
        write(graph, path := tmp_path / "graph")
        pack = [bytes, gzip.compress, bz2.compress, lzma.compress][seed // 4 % 4]
        path.write_bytes(pack(path.read_bytes()))
        expected = {label(v): set(map(label, heads)) for v, heads in successors(graph).items()}
        assert successors(vc.read_graph(path, directed=graph.directed)) == expected, seed
        assert successors(vc.read_graph(path, directed=True, format=name)) == expected, seed


def test_round_trip_of_names_through_csv(tmp_path):
    for seed in range(200):
        edges = list(named(random_graph(seed, len(NAMES), least=5)).edges)
        encoding = ["utf-8", "utf-8-sig", "utf-16", "utf-32"][seed % 4]
        with open(path := tmp_path / "edges.csv", "w", encoding=encoding, newline="") as stream:
            writer = csv.writer(stream, delimiter=",;\t"[seed % 3], quoting=csv.QUOTE_NONNUMERIC)
            writer.writerows([("Source", "Target", "Weight"), *((*edge, 0.5) for edge in edges)])
        if edges and not {"007", "7", "-1"} >= {end for edge in edges for end in edge}:
            assert successors(vc.read_graph(path, missing=[])) == successors(
                vc.Graph.from_edges(edges)
            ), seed


def test_stored_graphs(tmp_path):
    path = tmp_path / "graph.npz"
    for graph in (random_graph(1, 20), random_graph(2, 20, True), vc.Graph.from_edges([NAMES[:2]])):
        save_graph(graph, path)
        assert successors(load_graph(path)) == successors(graph)
        assert load_graph(path).directed == graph.directed
    path.write_bytes(path.read_bytes()[:-30])
    with pytest.raises(vc.InputError, match="delete it"):
        load_graph(path)
    np.savez(path, format=2)
    with pytest.raises(vc.InputError, match="newer vc"):
        load_graph(path)


def test_a_graph_stored_in_format_1_opens(tmp_path):
    arrays = {"offsets": np.array([0, 1, 2, 2]), "targets": np.array([1, 0], np.uint32)}
    np.savez(tmp_path / "old.npz", format=1, labels=np.array([5, 6, 9]), **arrays)
    assert successors(load_graph(tmp_path / "old.npz")) == {5: {6}, 6: {5}, 9: set()}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3 2 011 2\n5 5 2 9\n5 5 1 9 3 9\n5 5 2 9\n", {1: {2}, 2: {1, 3}, 3: {2}}),
        ("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", {1: {2}, 2: {3}, 3: {2}}),
        ("*Vertices 3\n*Arcslist\n1 2 3\n", {1: {2, 3}, 2: set(), 3: set()}),
        ('*Vertices 2\n1 "x"\n2 "x"\n*Matrix\n0 1\n0 0\n', {1: {2}, 2: set()}),
        ("% bip unweighted\n% 2 2 1\n1 1\n2 1\n", {"L1": {"R1"}, "L2": {"R1"}, "R1": {"L1", "L2"}}),
        ("% asym unweighted\n% 1 3 3\n1 2\n", {1: {2}, 2: set(), 3: set()}),
        ("%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1", {1: {2}, 2: {1}}),
        (
            "graph [ directed 1 node [ id 4 ] node [ id 9 ] "
            + "edge [ source 4 target 9 ] " * 2
            + "]",
            {4: {9}, 9: set()},
        ),
    ],
)
def test_dialects(text, expected, tmp_path):
    (tmp_path / "graph").write_text(text)
    assert successors(vc.read_graph(tmp_path / "graph", directed=True)) == expected


HUGE = 10**12
MTX = "%%MatrixMarket matrix coordinate pattern general\n"
GRAPHML = '<graphml>\n<graph edgedefault="undirected">\n<node id="a"/>\n'


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g.graph", f"{HUGE} 1\n2\n1\n", "line 1: .*limit"),
        ("g.mtx", f"{MTX}{HUGE} {HUGE} 1\n1 2\n", "line 2: .*limit"),
        ("g.col", f"p edge {HUGE} 1\ne 1 2\n", "line 1: .*limit"),
        ("g.net", f"*Vertices {HUGE}\n", "line 1: .*limit"),
        ("g.txt", f"# Nodes: {HUGE} Edges: 1\n1 2\n", "line 1: .*limit"),
        ("g.graph", "3 3\n2\n1 3\n2\n", "line 1: the header promises"),
        ("g.graph", "3 1\n2\n3\n\n", "line 2: vertex 1 lists 2"),
        ("g.graph", "2 1\n2\nx\n", "line 3: expected whole numbers"),
        ("g.col", "p edge 3 5\ne 1 2\n", "line 1: the header promises 5"),
        ("g.col", "p edge 3 1\ne 1 4\n", "line 2: vertex 4 is outside"),
        ("g.col", "e 1 2\n", "line 1: expected 'p edge"),
        ("g.mtx", f"{MTX}3 3 2\n1 2\n", "line 2: "),
        ("g.mtx", f"{MTX}3 3 2\n1 2\n1 9\n", "line 4: "),
        ("g.mtx", f"{MTX}3 3 1\n1 2\n1 3\n", "line 4: "),
        ("g.mtx", f"{MTX}3 4 1\n1 2\n", "line 2: .*square"),
        ("g.net", "*Vertices 2\n*Edges\n1\n", "line 3: expected two vertices"),
        (
            "g.gml",
            "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]",
            "line 3: .*undefined target",
        ),
        ("g.gml", "graph [\nnode [ id 1 ]\nnode [", "bad GML"),
        ("g.graphml", GRAPHML, "line 4: bad XML"),
        ("g.graphml", GRAPHML + '<edge source="a" target="b"/></graph></graphml>', "line 4: .*'b'"),
        ("g.graphml", GRAPHML + '<node id="a"/></graph></graphml>', "line 4: .*twice"),
        ("g.graphml", '<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "entity"),
        ("g.xml", '<?xml version="1.0"?><svg><graph/></svg>', "not GraphML"),
        ("g.json", '{"nodes": []}', "JSON"),
        ("g.txt", "# Nodes: 3 Edges: 3\n1 2\n2 3\n", "line 1: the header promises 3 edges"),
        ("g.txt", "", "no edges"),
    ],
)
def test_bad_files_are_named_with_their_line(name, text, message, tmp_path):
    (tmp_path / name).write_text(text)
    with pytest.raises(vc.InputError, match=f"{name}.*{message}"):
        vc.read_graph(tmp_path / name)


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_a_truncated_archive(pack, tmp_path):
    packed = pack("".join(f"{v} {v + 1}\n" for v in range(5000)).encode())
    (tmp_path / "cut.z").write_bytes(packed[: len(packed) // 2])
    with pytest.raises(vc.InputError, match=r"cut\.z, line \d+: the file is truncated"):
        vc.read_graph(tmp_path / "cut.z")


def expected_rows(folder):
    with open(folder / "expected.tsv") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert len(rows) >= 10
    return [
        (row["file"], [int(row[key]) for key in ("n", "m", "connectivity")], row) for row in rows
    ]


def test_public_files(shared):
    for name, expected, _ in expected_rows(shared / "formats"):
        graph = vc.read_graph(shared / "formats" / name, directed=False)
        assert [graph.n, graph.m, vc.vertex_connectivity(graph)] == expected, name


CAUSES = {
    "python-repr.cyjs": "not JSON",
    "matrix-stray-last-row.csv": "line 23: .* is no row of the matrix",
    "sndlib.xml": "XML with the root <network>.* not read",
    "matpower.m": "MATPOWER.* not read",
    "epanet.inp": "sections.* not read",
    "json-of-columns.json": "'links' as an object of columns",
}


@pytest.mark.parametrize("folder", ["inputs", "tables"])
def test_files_that_were_once_misread(folder, shared, run_vc):
    """Where one is refused with advice, the first offer is followed."""
    for name, expected, row in expected_rows(shared / folder):
        status, printed, said = run_vc("cut", shared / folder / name, "--json", "--undirected")
        if status and row["may_ask"] == "refuse":
            refusal = said.splitlines()[-1]
            assert (bool(re.search(CAUSES[name], refusal)), "--" in refusal) == (True, False), said
            continue
        if status and row["may_ask"] == "yes":
            status, printed, said = run_vc(
                "cut", shared / folder / name, "--json", "--undirected", *advice(said)
            )
        assert status == 0, said
        assert [json.loads(printed)[key] for key in ("n", "m", "connectivity")] == expected, name


def test_files_that_a_default_once_got_wrong(shared, run_vc):
    with open(shared / "defaults" / "expected.tsv") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert len(rows) >= 26
    for row in rows:
        flags = shlex.split(row["flags"])
        status, printed, said = run_vc("cut", shared / "defaults" / row["file"], "--json", *flags)
        if status:
            assert row["or_refusal_naming"], said
            assert row["or_refusal_naming"] in said.splitlines()[-1].partition(row["file"])[2]
            continue
        found = json.loads(printed)
        found["directed"] = "yes" if found["directed"] else "no"
        for key in ("directed", "n", "m", "connectivity"):
            assert str(found[key]) == row[key], row
