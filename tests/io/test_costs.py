"""Small files that once took gigabytes or minutes. Work is counted in calls, and not by a clock."""

import json
import random
import sys
import tracemalloc
from contextlib import suppress

import pytest

import vc

pytestmark = pytest.mark.slow
LABELS = " ".join(f"v{min(number, 19_998)}" for number in range(20_000))
LETTERS = ["".join(random.Random(seed).choices("ab12 ", k=20_000)) for seed in range(20)]
FILES = {
    "counted lists": "dl n=190000000 format=nodelist1b\ndata:\n1 2\n",
    "few lists": "dl n=900000 format=nodelist1b\ndata:\n1 2\n",
    "edge list": "dl n=190000000 format=edgelist1\ndata:\n1 2\n",
    "matrices": "dl n=2 nm=1900000000\ndata:\n0 1 1 0\n",
    "pajek": "*Vertices 190000000\n*Edges\n1 2\n",
    "dimacs": "p edge 190000000 1\ne 1 2\n",
    "snap": "# Nodes: 190000000 Edges: 1\n1 2\n",
    "labels alike": f"dl n=20000 format=edgelist1\nlabels:\n{LABELS}\ndata:\n1 2\n",
    "in and out": ",".join(200 * ["in", "out"]) + 5 * ("\n" + ",".join(map(str, range(400)))),
    "long cells": "".join(f"{row},{LETTERS[at - 1]},x\n" for at, row in enumerate(LETTERS)),
    "own keys": json.dumps([{"source": v, "target": v + 1, f"k{v}": 1} for v in range(3000)]),
}


@pytest.mark.parametrize("name", FILES)
def test_work_and_memory_follow_the_size_of_the_file(name, tmp_path):
    def read():
        with suppress(vc.InputError):
            vc.read_graph(tmp_path / "small")

    def count(frame, event, function):
        nonlocal calls
        calls += 1
        assert getattr(function, "__qualname__", "") != "list.count" or len(function.__self__) < 999

    (tmp_path / "small").write_text(FILES[name])
    read()  # which loads the kernels
    calls, size = 0, len(FILES[name])
    tracemalloc.start()
    sys.setprofile(count)
    try:
        read()
    finally:
        sys.setprofile(None)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    assert peak < 10**7 + 150 * size
    assert calls < 2 * 10**6 + 30 * size


# A pattern that backtracks takes hours on these, and one that does not takes well under a second.
RUNS = {
    "metis": ("1 ", "1"),
    "headings": ("1 2\n", " "),
    "colons": ("1 ", " "),
    "dot number": ("graph {", "1"),
    "dot name": ("digraph ", " "),
    "dot comments": ("digraph ", "#\n"),
    "dl setting": ("dl n=2 data", " "),
    "dl header": ("dl n=2 n", " "),
    "gml text": ('graph [ node [ id 1 label "\n', " "),
    "line ends": ("1 2", "\r"),
}


@pytest.mark.parametrize("name", RUNS)
def test_a_long_run_of_one_character_comes_to_an_end(name, run_vc, tmp_path):
    start, unit = RUNS[name]
    (tmp_path / "run").write_text(f'{start}{unit * 10**6}!"]]\ndata:\n1 2\n', newline="")
    status, printed, said = run_vc("cut", "run")
    assert "connectivity" in printed if status == 0 else "vc: error: run" in said
    assert len(said) < 2000
