"""A file is directed if it says so, and some arc lacks its reverse."""

import json

import networkx as nx
import pytest
from oracles import graph_of, random_graph, successors

import vc
from vc.io.stored import save_graph

ARCS = {1: {2}, 2: {3}, 3: {1}}
EDGES = graph_of("1-2 2-3 3-1")
MTX = "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n"
NODES = [{"id": 1}, {"id": 2}, {"id": 3}]
LINKS = [{"source": v, "target": v % 3 + 1} for v in (1, 2, 3)]


@pytest.mark.parametrize(
    "content",
    [
        "digraph { 1 -> 2 -> 3 -> 1 }",
        "# Directed graph\n1 2\n2 3\n3 1\n",
        "% asym unweighted\n1 2\n2 3\n3 1\n",
        "% directed unweighted\n% 3 3 3\n1 2\n2 3\n3 1\n",
        "Source,Target,Type\n1,2,Directed\n2,3,directed\n3,1,\n",
        "type;target;source\nDIRECTED;2;1\nDIRECTED;3;2\nDIRECTED;1;3\n",
        "from,to,directed\n1,2,true\n2,3,true\n3,1,true\n",
        "*Vertices 3\n*Arcs\n1 2\n2 3\n3 1\n",
        "*Vertices 3\n*Matrix\n0 1 0\n0 0 1\n1 0 0\n",
        "p sp 3 3\na 1 2 1\na 2 3 1\na 3 1 1\n",
        MTX + "1 2\n2 3\n3 1\n",
        ",1,2,3\n1,0,1,0\n2,0,0,1\n3,1,0,0\n",
        "dl n=3\ndata:\n0 1 0\n0 0 1\n1 0 0\n",
        json.dumps({"directed": True, "nodes": NODES, "links": LINKS}),
        "\n".join(nx.generate_graphml(nx.DiGraph(ARCS))),
        "\n".join(nx.generate_gexf(nx.DiGraph(ARCS))),
        "\n".join(nx.generate_gml(nx.DiGraph(ARCS))),
    ],
)
def test_a_declared_direction_is_followed(read, content):
    assert read(content) == ARCS
    assert read(content, directed=False) == EDGES


@pytest.mark.parametrize(
    "content",
    [
        "1 2\n2 3\n3 1\n",
        "Source,Target,Type\n1,2,road\n2,3,rail\n3,1,road\n",
        "Source,Target,Type\n1,2,Undirected\n2,3,Mutual\n3,1,Undirected\n",
        "digraph { 1 -> 2 -> 3 -> 1 -> 3 -> 2 -> 1 }",
        MTX + "2 1\n3 2\n3 1\n",
        "*Vertices 3\n*Matrix\n0 1 1\n0 0 1\n0 0 0\n",
        ",1,2,3\n1,0,1,1\n2,,0,1\n3,,,0\n",
        "dl n=3\ndata:\n0 0 0\n1 0 0\n1 1 0\n",
    ],
)
def test_silence_half_a_matrix_and_paired_arcs_are_undirected(content, tmp_path):
    (tmp_path / "graph").write_text(content)
    graph = vc.read_graph(tmp_path / "graph")
    assert (graph.directed, graph.m, successors(graph)) == (False, 3, EDGES)


def test_each_row_keeps_its_type_under_filters(read):
    content = "Source,Target,Type,open\n1,2,Undirected,1\n1,3,Directed,0\n2,3,Directed,1\n"
    assert (
        read(content, ties="open") == read(content, where="open=1") == {1: {2}, 2: {1, 3}, 3: set()}
    )
    with pytest.raises(vc.InputError, match=r"line 4: expected directed or undirected .*'Dir'"):
        read(content.replace("Directed,1", "Dir,1"))
    with pytest.raises(vc.InputError, match="a column of ends is missing"):
        read("Target,Type,Weight\na,Directed,1\nb,Undirected,2\n")


def test_stored_and_generated_digraphs_keep_their_connectivity(run_vc, run_vc_json, tmp_path):
    run_vc("generate", "planted", "--n", 100, "--kappa", 2, "--directed", "-o", "made.txt")
    save_graph(vc.planted_cut(100, 2, directed=True), tmp_path / "stored.npz")
    for file in ("made.txt", "stored.npz"):
        found = run_vc_json("cut", file)
        assert (found["directed"], found["connectivity"]) == (True, 2)
        assert run_vc_json("cut", file, "--undirected")["connectivity"] > 2


@pytest.mark.parametrize("words", [["cut"], ["cut", "--all"], ["pairs"], ["cores"]])
def test_the_output_says_that_a_graph_is_directed(words, run_vc, tmp_path):
    (tmp_path / "g.dot").write_text("digraph { a -> b -> c -> a; c -> d }")
    printed = run_vc(*words, "g.dot")[1]
    assert "4 arcs (directed)" in printed
    assert "no path:      from d to a; --undirected" in printed
    assert "no path from d to a; --undirected" in run_vc(*words, "g.dot", "--json")[2]
    assert "directed" not in run_vc(*words, "g.dot", "--undirected")[1]
    assert "--undirected" in run_vc("cut", "g.dot", "--core", 2)[2]


def test_the_two_vertices_that_are_named_have_no_path(run_vc, tmp_path):
    named = 0
    for seed in range(60):
        graph = random_graph(seed, 8, True, least=3)
        save_graph(graph, tmp_path / "g.npz")
        digraph = nx.DiGraph(successors(graph))
        gap = run_vc("cut", "g.npz", "--directed")[1].partition("no path:      from ")[2]
        assert bool(gap) != nx.is_strongly_connected(digraph)
        if gap:
            named += 1
            assert not nx.has_path(digraph, *map(int, gap.partition(";")[0].split(" to ")))
    assert named > 5


def test_questions_for_undirected_graphs_ignore_a_files_directions(run_vc, run_vc_json, tmp_path):
    (path := tmp_path / "g.dot").write_text("digraph { a -> b -> c -> d; a -> c }")
    assert run_vc_json("failures", path)["failures"][0]["vertices"] == ["c"]
    assert run_vc_json("components", path, "--undirected")["m"] == 4
    assert "directions are ignored" in run_vc("components", path)[2]
    assert vc.k_components(vc.read_graph(path), 2) == [{"a", "b", "c"}]
    assert vc.worst_failures(vc.read_graph(path))[0].vertices == ["c"]
    with pytest.raises(vc.InputError, match="directed=False"):
        vc.cohesive_blocks(vc.read_graph(path, directed=True))
