"""What is left once certain vertices fail."""

import json
import random
from pathlib import Path

import pytest
from oracles import random_graph, successors

import vc

WHEEL = "graph { 0 [name=Hub]; 0 -- {1 2 3 4 5}; 1 -- 2 -- 3 -- 4 -- 5 -- 1 }"


@pytest.mark.parametrize("directed", [False, True])
def test_the_other_vertices_and_their_edges_stay(directed):
    for seed in range(200):
        after = successors(graph := random_graph(seed, 12, directed))
        gone = random.Random(seed).choices(list(after), k=seed % 6)
        expected = {v: heads - set(gone) for v, heads in after.items() if v not in gone}
        assert successors(vc.without(graph, iter(gone))) == expected, seed


@pytest.mark.parametrize(("vertices", "message"), [("ab", "collection"), (["z"], "no vertex 'z'")])
def test_bad_vertices(vertices, message):
    with pytest.raises(vc.InputError, match=message):
        vc.without([("a", "b")], vertices)


def test_every_command_takes_labels_and_names(run_vc):
    Path("g").write_text(WHEEL)
    Path("w").write_text("1 5\n2 1\n3 5\n4 2\n5 5\n")

    def answer(*words):
        return json.loads(run_vc(words[0], "g", "--json", *words[1:])[1])

    for command in (["cut"], ["cut", "--all"], ["cores"], ["components"], ["pairs"]):
        assert answer(*command, "--without", "Hub", 3)["m"] == 3
    assert answer("cut", "--without", 0, "--weights", "w")["weight"] == 3
    assert answer("cut", "--without", 1, "--without", 3, "--core", 2)["n"] == 3
    for words, message in (
        (["Rim"], "no vertex 'Rim'"),
        ([1, "--between", 1, 3], "--without removes it"),
        (range(6), "leaves no vertex"),
    ):
        status, _, said = run_vc("cut", "g", "--without", *words)
        assert (status, message in said) == (1, True)
