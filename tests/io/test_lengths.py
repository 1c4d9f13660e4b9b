"""The lengths of edges, from every format and object that has them."""

import json
import os
import pickle
import re

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pyarrow
import pytest
import scipy.io

import vc
from vc.algorithms.network import arc_tails
from vc.graph import details_of, network_of
from vc.io import graph_text
from vc.io.lengths import arc_lengths

KM = {(1, 2): 4, (1, 3): 20, (2, 3): 5, (2, 4): 30, (3, 4): 6, (4, 5): 7}
BY_KM = [[1, 2, 3, 4]]
ROWS = [(u, v, km) for (u, v), km in KM.items()]
MATRIX = [[KM.get((u, v), KM.get((v, u), 0)) for v in range(1, 6)] for u in range(1, 6)]


def network(kind=nx.Graph):
    graph = kind()
    graph.add_weighted_edges_from(ROWS, "km", cost=1)
    return graph


def lines(template):
    return "".join(template.format(*row) + "\n" for row in ROWS)


def grid(first=""):
    return "".join(
        f"{first.format(at)}{' '.join(map(str, row))}\n" for at, row in enumerate(MATRIX, 1)
    )


def lengths_of(graph, name):
    units, forward = arc_lengths(graph, graph, name).units, network_of(graph).forward
    ends = graph.vertices()[np.column_stack([arc_tails(forward), forward.targets])].tolist()
    return dict(zip(map(tuple, ends), units.amounts(units.counts), strict=True))


BOTH_WAYS = KM | {(v, u): km for (u, v), km in KM.items()}
NODES = [{"id": v} for v in range(1, 6)]
METIS = "5 6 11\n" + "".join(
    " ".join(["9", *(f"{v} {km}" for v, km in enumerate(row, 1) if km)]) + "\n" for row in MATRIX
)
NEO4J = '{{"type":"relationship","start":{{"id":{}}},"end":{{"id":{}}},"properties":{{"km":{}}}}}'
FILES = [
    ("a.csv", "km", "from,to,cost,km\n" + lines("{},{},1,{}")),
    ("case.csv", "KM", "from;to;km\n" + lines("{};{};{},0")),
    ("repeats.csv", "km", "from,to,km\n2,1,9\n3,3,\n" + lines("{},{},{}") + "1,2,8\n"),
    ("position.txt", 4, lines("{} {} 1 {}")),
    ("bare.txt", "weight", lines("{} {} {}")),
    ("out.konect", "weight", "% sym posweighted\n% 6 5 5\n" + lines("{} {} {}")),
    ("nx.edges", "km", "\n".join(nx.generate_edgelist(network()))),
    (
        "a.adjlist",
        "km",
        "#x\n# GMT now\n# \n" + "\n".join(nx.generate_multiline_adjlist(network())),
    ),
    ("a.gml", "km", "\n".join(nx.generate_gml(network()))),
    ("a.graphml", "km", "\n".join(nx.generate_graphml(network()))),
    ("a.gexf", "km", "\n".join(nx.generate_gexf(network()))),
    ("links.json", "km", json.dumps(nx.node_link_data(network(), edges="links"))),
    ("adjacency.json", "km", json.dumps(nx.adjacency_data(network()))),
    ("cytoscape.json", "km", json.dumps(nx.cytoscape_data(network()))),
    ("triples.json", "weight", json.dumps({"nodes": NODES, "edges": ROWS})),
    ("rows.json", "km", json.dumps([{"from": u, "to": v, "km": km} for u, v, km in ROWS])),
    ("neo4j.json", "km", lines(NEO4J)),
    (
        "a.dot",
        "km",
        "graph { edge [km=4] { edge [km=1] } 1--2\n" + lines("{}--{}[km={}]")[11:] + "}",
    ),
    ("a.net", "weight", "*Vertices 5\n*Edges\n" + lines("{} {} {} c Red")),
    ("matrix.net", "weight", "*Vertices 5\n*Matrix\n" + grid()),
    ("a.gr", "length", "p sp 5 6\n" + lines("a {} {} {}")),
    ("a.graph", "weight", METIS),
    (
        "a.mtx",
        "value",
        "%%MatrixMarket matrix coordinate real symmetric\n5 5 6\n" + lines("{1} {0} {2}"),
    ),
    ("a.lgl", "weight", "# 1\n2 4\n3 20\n# 2\n3 5\n4 30\n# 4\n3 6\n5 7\n"),
    ("list.dl", "weight", "dl n=5 format=edgelist1\ndata:\n" + lines("{} {} {}")),
    ("matrix.dl", "weight", "dl n=5\ndata:\n" + grid()),
    ("matrix.csv", "weight", ",1,2,3,4,5\n" + grid("{},").replace(" ", ",")),
]


@pytest.mark.parametrize("kernel_bytes", [0, 10**9])
@pytest.mark.parametrize(("file", "name", "text"), FILES, ids=[row[0] for row in FILES])
def test_every_format_gives_its_lengths(tmp_path, monkeypatch, kernel_bytes, file, name, text):
    monkeypatch.setattr(graph_text, "KERNEL_BYTES", kernel_bytes)
    (tmp_path / file).write_text(text)
    plain = vc.read_graph(tmp_path / file, directed=False)
    assert details_of(plain).lengths is None
    for graph in (vc.read_graph(tmp_path / file, length=name, directed=False), plain):
        assert lengths_of(graph, name) == BOTH_WAYS
        assert vc.disjoint_paths(graph, 1, 4, length=name, count=1) == BY_KM
    with pytest.raises(vc.InputError, match="miles"):
        vc.read_graph(tmp_path / file, length="miles")


def test_workbooks_and_parquet(tmp_path):
    frame = pd.DataFrame(ROWS, columns=["source", "target", "km"])
    frame.to_excel(tmp_path / "a.xlsx", index=False)
    frame.to_parquet(tmp_path / "a.parquet")
    for file in ("a.xlsx", "a.parquet"):
        assert lengths_of(vc.read_graph(tmp_path / file, length="km"), "km") == BOTH_WAYS


def test_every_object_gives_its_lengths():
    repeated = network(nx.MultiGraph)
    repeated.add_edge(1, 2, km=99)
    columns = dict(zip(["a", "b", "km"], map(list, zip(*ROWS, strict=True)), strict=True))
    objects = [
        (network(), "km"),
        (repeated, "km"),
        (network(nx.DiGraph), "km"),
        (igraph.Graph(list(KM), edge_attrs={"km": list(KM.values())}), "km"),
        (scipy.sparse.csr_array(np.pad(MATRIX, (1, 0))), "weight"),
        (pd.DataFrame(columns), "km"),
        (nx.to_pandas_edgelist(network()), "km"),
        (pyarrow.table(columns), "km"),
    ]
    for given, name in objects:
        assert vc.disjoint_paths(given, 1, 4, length=name, count=1) == BY_KM
        converted = vc.as_graph(given, length=name, directed=False)
        assert lengths_of(pickle.loads(pickle.dumps(converted)), name) == BOTH_WAYS
        with pytest.raises(vc.InputError, match="unknown attribute of the edges 'miles'"):
            vc.disjoint_paths(given, 1, 4, length="miles")
    assert vc.disjoint_paths(list(KM), 1, 4, length=KM, count=1) == BY_KM


def test_polars_gives_its_column():
    frame = pytest.importorskip("polars").DataFrame(ROWS, ["a", "b", "km"], orient="row")
    assert vc.disjoint_paths(frame, 1, 4, length="km", count=1) == BY_KM


def test_networkit_gives_its_weights():
    graph = pytest.importorskip("networkit").Graph(6, weighted=True)
    for row in ROWS:
        graph.addEdge(*row)
    assert vc.disjoint_paths(graph, 1, 4, length="weight", count=1) == BY_KM


def test_lengths_follow_directions_filters_and_subgraphs(tmp_path):
    path = tmp_path / "roads.csv"
    path.write_text("from,to,km,open\na,b,1,1\nb,a,7,1\nb,c,2,1\na,c,0.5,0\nc,d,,1\n")
    for options in ({"ties": "open"}, {"where": "open=1"}):
        digraph = vc.without(vc.read_graph(path, directed=True, **options), ["d"])
        assert lengths_of(digraph, "km") == {("a", "b"): 1, ("b", "a"): 7, ("b", "c"): 2}
        graph = vc.as_graph(digraph, directed=False)
        assert lengths_of(graph, "km") == {
            ("a", "b"): 1,
            ("b", "a"): 1,
            ("b", "c"): 2,
            ("c", "b"): 2,
        }
    path.write_text(",a,b,c\na,0,1,0\nb,5,0,2\nc,0,2,0\n")
    assert lengths_of(vc.read_graph(path, directed=True), "weight")["b", "a"] == 5
    assert lengths_of(vc.read_graph(path, length="weight"), "weight")["b", "a"] == 5
    assert lengths_of(vc.read_graph(path, directed=False), "weight")["b", "a"] == 1
    with pytest.raises(vc.InputError, match="an arc and its reverse differ"):
        lengths_of(vc.read_graph(path), "weight")


@pytest.mark.parametrize(
    ("cell", "value", "problem"),
    [
        ("", None, "has no length"),
        ("far", "far", "has no length"),
        ("-2.5", -2.5, "has the negative length -2.5"),
        ("inf", float("inf"), "has the length inf, which is too large"),
    ],
)
def test_a_bad_length_names_its_edge(tmp_path, cell, value, problem):
    (tmp_path / "a.csv").write_text("from,to,km\n" + lines("{},{},{}").replace(",7", f",{cell}"))
    graph = network()
    graph.edges[4, 5]["km"] = value
    for given in (graph, vc.read_graph(tmp_path / "a.csv")):
        with pytest.raises(vc.InputError, match=re.escape(f"the edge between 4 and 5 {problem}")):
            vc.disjoint_paths(given, 1, 2, length="km")


def test_a_file_is_read_again_quietly_and_only_while_it_is_unchanged(tmp_path, caplog):
    path = tmp_path / "a.csv"
    path.write_text(FILES[0][2])
    graph, told = vc.read_graph(path), vc.read_graph(path, length="km")
    caplog.clear()
    assert lengths_of(graph, "cost")[1, 2] == 1
    assert not caplog.records
    os.remove(path)
    assert lengths_of(told, "km") == BOTH_WAYS
    with pytest.raises(vc.InputError, match="has changed or gone"):
        lengths_of(graph, "km")


def test_what_has_no_lengths_says_so(read):
    for text, name in (("a pp b\n", "a.sif"), ("3 2\n2\n1 3\n2\n", "a.graph"), ("a: b c\n", "a")):
        with pytest.raises(vc.InputError, match="--length"):
            read(text, name, length="weight")
    with pytest.raises(vc.InputError, match="pass length='km' to the read_graph or as_graph"):
        vc.disjoint_paths(vc.as_graph(network()), 1, 2, length="km")
    with pytest.raises(vc.InputError, match="pass length a mapping"):
        vc.disjoint_paths(list(KM), 1, 2, length="km")


def test_the_command_gives_lengths_and_says_when_they_are_hops(run_vc, tmp_path):
    (tmp_path / "a.csv").write_text(FILES[0][2])
    between = ("cut", "a.csv", "--between", 1, 4)
    _, printed, said = run_vc(*between, "--length", "km", "--count", 3)
    assert "path 1:       1 > 3 > 4\n" in printed
    assert "length:       26 + 34 = 60 (km)" in printed
    assert "more disjoint paths than the 2 here" in said
    assert "hops" not in said
    found = json.loads(run_vc(*between, "--length", "km", "--count", 1, "--json")[1])
    assert (found["paths"], found["lengths"], found["connectivity"]) == (BY_KM, [15], 2)
    _, printed, said = run_vc(*between, "--shortest")
    assert "2 + 2 = 4 (hops)" in printed
    assert "lengths count hops" in said
    assert "--length is about the paths" in run_vc("cut", "a.csv", "--length", "km")[2]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1,200", "3,5"], 1.2),
        (["1.200", "35"], 1.2),
        (["1,200", "3.5"], None),
        (["1,200", "35"], None),
        (["1.200", "3,5"], None),
    ],
)
def test_a_mark_that_may_separate_thousands_is_not_guessed(tmp_path, cells, expected):
    (tmp_path / "edges").write_text("from;to;km\na;b;{}\nb;c;{}\n".format(*cells))
    (tmp_path / "nodes").write_text("id;load\na;{}\nb;0\nc;{}\n".format(*cells))
    graph = vc.read_graph(tmp_path / "edges", nodes=tmp_path / "nodes")
    questions = [
        lambda: lengths_of(graph, "km")["a", "b"],
        lambda: vc.worst_failures(graph, weight="load")[0].cut_off,
    ]
    for ask in questions:
        if expected:
            assert ask() == expected
        else:
            with pytest.raises(vc.InputError, match="may have decimals or thousands"):
                ask()


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.dot", 'graph { a -- b [weight="1,200"]; b -- c [weight=7] }'),
        ("g.net", "*Vertices 3\n*Edges\n1 2 1,200\n2 3 7\n"),
    ],
)
def test_thousands_are_refused_in_any_format(name, text, tmp_path):
    (tmp_path / name).write_text(text)
    with pytest.raises(vc.InputError, match="'1,200' may have decimals or thousands"):
        vc.read_graph(tmp_path / name, length="weight")
