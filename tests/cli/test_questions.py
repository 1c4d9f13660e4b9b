"""All cuts, weights, sets, short paths and all pairs in the command."""

from pathlib import Path

import pytest

import vc
from vc.cli.pictures.pairs import block_order

CHAIN = "a b\nb c\nc d\nd e\ne c\ne f\nf g\ng e\n"
SQUARE = "graph { 1 [label=Oslo cost=5] 2 [cost=1] 3 [cost=1] 4 [cost=2.5] 1 -- 2 -- 3 -- 4 -- 1 }"


@pytest.fixture
def answer(run_vc_json):
    Path("chain").write_text(CHAIN)
    Path("square").write_text(SQUARE)
    return run_vc_json


def test_all_cuts_come_with_the_worst_first(answer, run_vc):
    found = answer("cut", "chain", "--all", "--plot", "weak.png")
    assert (found["cuts"], found["cut_off"]) == ([["c"], ["e"], ["b"]], [2, 2, 1])
    assert (found["critical"], found["complete"]) == (["b", "c", "e"], True)
    assert Path("weak.png").stat().st_size > 5000
    assert answer("cut", "chain", "--all", "--limit", 3)["complete"]
    found = answer("cut", "chain", "--all", "--limit", 0)
    assert (found["cuts"], found["complete"], len(found["critical"])) == ([], False, 3)
    _, printed, said = run_vc("cut", "square", "--all", "--limit", 1)
    assert "cuts:         more than 1\n" in printed
    assert "stopped at the limit of 1 cut" in said


def test_weights_from_an_attribute_or_a_file(answer, run_vc):
    Path("w.csv").write_text("router;cost\nOslo;inf\n2;1\n3;1\n4;2,5\n9;1\n")
    for weights in ("cost", "w.csv"):
        found = answer("cut", "square", "--weights", weights)
        assert (found["cut"], found["weight"], "connectivity" in found) == ([2, 4], 3.5, False)
    assert (
        "weight:       6 (exact)"
        in run_vc("cut", "square", "--weights", "cost", "--between", 2, 4)[1]
    )
    assert (
        "no finite cut exists"
        in run_vc("cut", "square", "--weights", "w.csv", "--between", 2, 4)[2]
    )
    assert answer("cut", "square", "--weights", "cost", "--between", 1, 2)["weight"] is None


def test_sets_and_short_paths(answer):
    found = answer("cut", "chain", "--from", "a", "b", "--to", "f", "g")
    assert (found["from"], found["cut"], found["side"]) == (["a", "b"], ["c"], ["a", "b"])
    assert answer("cut", "chain", "--between", "a", "g", "--shortest")["paths"] == [list("abceg")]


def test_pairs(answer, run_vc):
    found = answer(
        "pairs", "chain", "--vertices", "a", "c", "e", "--csv", "p.csv", "--plot", "p.png"
    )
    assert found["connectivity"] == [[0, 1, 1], [1, 0, 2], [1, 2, 0]]
    assert (found["pairs"], found["average"]) == ({"1": 2, "2": 1}, 4 / 3)
    assert Path("p.csv").read_text() == "vertex,a,c,e\na,0,1,1\nc,1,0,2\ne,1,2,0\n"
    assert answer("pairs", "chain", "--average")["average"] == vc.average_connectivity(
        vc.read_graph("chain")
    )
    assert answer("pairs", "square", "--directed")["pairs"] == {"2": 12}
    assert run_vc("pairs", "square", "--csv", "-")[1].startswith(
        "vertex,name,1,2,3,4\n1,Oslo,0,2,2,2\n"
    )
    assert "average:      2\n" in run_vc("pairs", "square")[1]


def test_the_heat_map_keeps_a_blocks_vertices_together():
    graph = vc.Graph.from_edges([(0, 2), (2, 4), (4, 0), (1, 3), (3, 5), (5, 1), (4, 6), (6, 5)])
    order = block_order(graph, list(range(7))).tolist()
    assert {frozenset(order[:3]), frozenset(order[3:6])} == {
        frozenset({0, 2, 4}),
        frozenset({1, 3, 5}),
    }


@pytest.mark.parametrize(
    ("words", "weights", "message"),
    [
        ("cut square --all --weights cost", "", "--all and --weights do not go together"),
        ("cut square --from 1", "", "give both"),
        ("cut square --from 1 --to 2", "", "the two sets touch"),
        ("cut square --shortest", "", "--between"),
        ("cut square --limit 3", "", "--all"),
        ("cut square --all --limit -1", "", "at least 0"),
        ("cut square --all --algorithm hrg", "", "always exact"),
        (
            "cut square --weights price",
            "",
            "neither a file nor an attribute of the vertices (they have label, cost)",
        ),
        ("cut square --weights w", "2 1\n3 1\n4 1\n", "vertex 1 (Oslo) has no weight"),
        ("cut square --weights w", "1 1\n2 -1\n3 1\n4 1\n", "vertex 2 has the negative weight"),
        ("cut square --weights w", "1 1\n2 nan\n3 1\n4 1\n", "vertex 2 has the weight nan"),
        (
            "cut square --weights w",
            "1 1\nOslo 2\n",
            "line 2: vertex 1 has a second row",
        ),
        ("cut square --weights w", "1 1\n2 2 2\n", "line 2: expected a vertex and its weight"),
        ("pairs square --average --csv x", "", "--average leaves out"),
        ("pairs square --vertices 1 Oslo", "", "chosen twice"),
    ],
)
def test_mistakes(words, weights, message, answer, run_vc):
    Path("w").write_text(weights)
    status, printed, said = run_vc(*words.split())
    assert (status, printed) == (1, "")
    assert message in said
