"""`vc failures`, the hints that lead to it, and the table of vertices."""

import csv
import io
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import vc
from vc.graph import details_of

# A ring a b c d e f with the chord a-d, the spur e-g-h, and a separate path.
EDGE_NAMES = ["ab", "bc", "cd", "de", "ef", "fa", "ad", "eg", "gh", "xy", "yz"]
LINES = "from,to\n" + "".join(f"{u},{v}\n" for u, v in EDGE_NAMES)
TOWNS = "row,id,name,load\n" + "".join(
    f"{at},{town},{town.upper() * 3},{at / 10}\n" for at, town in enumerate("abcdefghxyzq")
)


@pytest.fixture
def answer(run_vc_json):
    Path("lines.csv").write_text(LINES)
    Path("towns.csv").write_text(TOWNS)
    return run_vc_json


def test_singles_in_a_network_of_several_pieces(answer, run_vc):
    found = answer("failures", "lines.csv")
    assert (found["n"], found["size"], found["total"]) == (11, 1, 3)
    assert [(f["vertices"], f["cut_off"], f["lost"]) for f in found["failures"]] == [
        (["e"], 2, ["g", "h"]),
        (["g"], 1, ["h"]),
        (["y"], 1, ["z"]),
    ]
    _, printed, said = run_vc("failures", "lines.csv", "--nodes", "towns.csv", "--limit", 1)
    assert printed.endswith("cuts off 2:   e (EEE)\n  lost:       g (GGG), h (HHH)\n")
    assert "2 more rank below these" in said


def test_pairs_are_folded_unless_asked_otherwise(answer):
    folded = answer("failures", "lines.csv", "--size", 2)
    every = answer("failures", "lines.csv", "--size", 2, "--no-fold")
    ranked = vc.worst_failures(vc.read_graph("lines.csv"), 2)
    assert [f["vertices"] for f in every["failures"]] == [f.vertices for f in ranked]
    assert len(folded["failures"]) < len(ranked) == folded["total"]
    assert sum(1 + f["folded"] for f in folded["failures"]) == len(ranked)


def test_weights_come_from_the_table_of_vertices_and_go_to_csv(answer, run_vc):
    words = ("failures", "lines.csv", "--nodes", "towns.csv", "--weights", "load")
    assert answer(*words, "--csv", "worst.csv")["names"]["h"] == "HHH"
    assert Path("worst.csv").read_text() == run_vc(*words, "--csv", "-")[1]
    rows = list(csv.reader(io.StringIO(Path("worst.csv").read_text())))
    assert rows[:3] == [
        ["rank", "vertex", "vertex_name", "cut_off", "score", "folded", "lost"],
        ["1", "e", "EEE", "1.1", "1.1", "0", "a (AAA), b (BBB), c (CCC), d (DDD), f (FFF)"],
        ["2", "y", "YYY", "0.8", "0.8", "0", "x (XXX)"],
    ]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--limit -1", "--limit must be at least 0"),
        ("--weights load", "neither a file nor an attribute"),
        ("--nodes nowhere.csv", "nowhere.csv"),
        ("--nodes towns.csv --csv towns.csv", "would overwrite the input"),
        ("--nodes towns.csv --weights name", "vertex 'a' (AAA) has the weight 'AAA'"),
        ("--csv - --json", "both want standard output"),
    ],
)
def test_bad_flags(answer, run_vc, words, message):
    status, printed, said = run_vc("failures", "lines.csv", *words.split())
    assert (status, printed, Path("towns.csv").read_text()) == (1, "", TOWNS)
    assert message in said


def test_all_cut_vertices_are_ranked_before_the_limit(answer, run_vc):
    nx.write_edgelist(nx.path_graph(301), "path", data=False)
    found = answer("cut", "path", "--all", "--limit", 3)
    assert (found["cuts"], found["cut_off"]) == ([[150], [149], [151]], [150, 149, 149])
    assert (found["complete"], len(found["critical"])) == (False, 299)
    assert "the others cut off no more" in run_vc("cut", "path", "--all")[2]


def test_a_network_of_several_pieces_shows_its_cut_vertices(answer, run_vc):
    assert answer("cut", "lines.csv", "--all")["cut_vertices"] == ["e", "g", "y"]
    assert "cut vertices: 3 of them: e, g, y\n" in run_vc("cut", "lines.csv", "--all")[1]


@pytest.mark.parametrize("more", [[], ["--all"]])
def test_hints_lead_to_failures_but_not_after_without(answer, run_vc, more):
    Path("path").write_text("1 2\n2 3\n3 4\n4 5\n")
    for file in ("lines.csv", "path"):
        assert "`vc failures`" in run_vc("cut", file, *more)[2]
    assert run_vc("cut", "path", "--without", 3, *more)[2] == ""


EDGES = "1 2\n2 3\n"
ROWS = [[1, "Oslo", 10.7, 59.9], [2, "Bad Ems", 7.7, 50.3], [3, "Rome", 12.5, 41.9]]
FRAME = pd.DataFrame(ROWS, columns=["node", "Name", "x", "y"])


@pytest.mark.parametrize(
    "text",
    [
        FRAME.to_csv(index=False),
        FRAME.iloc[::-1].set_axis([1, 2, 3]).to_csv(),
        FRAME[["x", "y", "Name", "node"]].astype({"node": float}).to_csv(sep=";", index=False),
        FRAME.to_csv(header=False, index=False, sep="\t"),
        "# " + FRAME.to_csv(index=False, sep=" "),
        "Towns of the network\n\n" + FRAME.to_csv(index=False),
        f"```csv\n{FRAME.to_csv(index=False)}```\n",
        FRAME.to_json(orient="records"),
        FRAME.to_csv(index=False) + "3,Rome,12.5,41.9\n9,Lima,-77,-12\n",
    ],
)
def test_tables_of_vertices_as_tools_write_them(tmp_path, text):
    (tmp_path / "edges").write_text(EDGES)
    (tmp_path / "nodes").write_text(text)
    graph = vc.read_graph(tmp_path / "edges", nodes=tmp_path / "nodes")
    assert (graph.n, graph.names()) == (3, {1: "Oslo", 2: "Bad Ems", 3: "Rome"})
    assert details_of(graph).attributes["y"] == {1: "59.9", 2: "50.3", 3: "41.9"}


def test_one_workbook_holds_both_tables(tmp_path):
    with pd.ExcelWriter(tmp_path / "book.xlsx") as book:
        pd.DataFrame({"from": [1, 2], "to": [2, 3]}).to_excel(book, sheet_name="Edges", index=False)
        FRAME.to_excel(book, sheet_name="Nodes", index=False)
    graph = vc.read_graph(tmp_path / "book.xlsx", nodes=tmp_path / "book.xlsx")
    assert graph.names()[3] == "Rome"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no rows|empty"),
        ("id,name\na,Oslo\n", "no column holds the graph's vertices, which look like '1'"),
        ("id,name\n1,Oslo\n1,Rome\n", "line 3: vertex 1 has a second row"),
    ],
)
def test_bad_tables_of_vertices(tmp_path, text, message):
    (tmp_path / "edges").write_text(EDGES)
    (tmp_path / "nodes").write_text(text)
    with pytest.raises(vc.InputError, match=message):
        vc.read_graph(tmp_path / "edges", nodes=tmp_path / "nodes")
