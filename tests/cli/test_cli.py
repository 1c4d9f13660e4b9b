import csv
import io
import json
import os
import select
import subprocess
import sys
from pathlib import Path

import pytest
from oracles import clique

import vc


@pytest.fixture(autouse=True)
def network(tmp_path):
    edges = [*clique(["=a", "b", "c", "$d", "e"]), *clique(["$d", "e", "f", "g"]), ("g", "leaf")]
    (tmp_path / "net.csv").write_text("source,target\n" + "".join(f"{u},{v}\n" for u, v in edges))


def test_cut_explains_a_weak_link(run_vc):
    status, out, err = run_vc("cut", "net.csv")
    assert status == 0
    assert out.splitlines()[1:4] == [
        "connectivity: 1 (exact)",
        "cut:          g",
        "parts:        6, 1",
    ]
    assert "header" not in err
    assert "--core" in err
    assert "vc cores" in err


def test_cut_as_json(run_vc):
    result = json.loads(run_vc("cut", "net.csv", "--core", 3, "--json")[1])
    expected = {"n": 7, "m": 15, "connectivity": 2, "cut": ["$d", "e"], "parts": [2, 3]}
    assert result | expected | {"algorithm": "exact", "exact": True} == result
    assert not json.loads(run_vc("cut", "net.csv", "--algorithm", "hrg", "--json")[1])["exact"]
    assert result["seconds"] > 0


def test_between(run_vc):
    result = json.loads(run_vc("cut", "net.csv", "--between", "b", "f", "--json")[1])
    assert (result["cut"], sorted(result["paths"])) == (
        ["$d", "e"],
        [["b", "$d", "f"], ["b", "e", "f"]],
    )
    status, out, err = run_vc("cut", "net.csv", "--between", "b", "c")
    assert (status, out.count("path")) == (0, 4)
    assert "adjacent" in err
    assert "connectivity: 0" in run_vc("cut", "net.csv", "--between", "f", "b", "--directed")[1]


def test_cores(run_vc):
    rows = [line.split() for line in run_vc("cores", "net.csv")[1].splitlines()]
    assert rows[1:] == [
        ["1", "8", "16", "1", "1"],
        ["3", "7", "15", "3", "2"],
        ["4", "5", "10", "4", "4"],
    ]
    assert json.loads(run_vc("cores", "net.csv", "--json")[1])["cores"][1]["connectivity"] == 2


def test_components(run_vc):
    blocks = json.loads(run_vc("components", "net.csv", "--json", "--csv", "levels.csv")[1])[
        "blocks"
    ]
    shape = [(block["parent"], block["connectivity"], block["size"]) for block in blocks]
    assert shape == [(None, 1, 8), (0, 2, 7), (1, 4, 5), (1, 3, 4)]
    levels = {
        row["vertex"]: row["level"]
        for row in csv.DictReader(Path("levels.csv").read_text().splitlines())
    }
    assert (levels["'=a"], levels["e"], levels["f"], levels["leaf"]) == ("4", "4", "3", "1")
    assert "+-- [3] 3-connected, 4 vertices: $d, e, f, g" in run_vc("components", "net.csv")[1]
    assert "3-connected" not in run_vc("components", "net.csv", "--min-size", 5)[1]


@pytest.mark.parametrize("command", ["cut", "cores", "components"])
@pytest.mark.parametrize("text", [None, "1 1\n", "1 2\n3 4\n", "1 2\n2 3\n3 1\n"])
def test_plots(run_vc, command, text):
    if text:
        Path("net.csv").write_text(text)
    assert run_vc(command, "net.csv", "--plot", "picture.png")[0] == 0
    assert Path("picture.png").read_bytes().startswith(b"\x89PNG")


def test_generate_and_standard_input(run_vc, monkeypatch):
    assert (
        run_vc("generate", "planted", "--n", 200, "--kappa", 3, "--seed", 2, "-o", "g.gz")[0] == 0
    )
    assert (vc.read_graph("g.gz").edges() == vc.planted_cut(200, 3, seed=2).edges()).all()
    printed = run_vc("generate", "hyperbolic", "--n", 100)[1]
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(printed.encode())))
    assert json.loads(run_vc("cut", "-", "--json")[1])["m"] == vc.hyperbolic(100).m


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("cut none.txt", "none.txt: cannot read it"),
        ("cut .", "cannot read it"),
        ("cut net.csv --core 9", "the highest core of this graph is 4"),
        ("cut net.csv --between b z", "no vertex 'z'"),
        ("cut net.csv --between b b", "two different"),
        ("cut net.csv --plot x.doc", "must end in"),
        ("cut net.csv --plot no/x.png", "does not exist"),
        ("cut net.csv --encoding klingon", "unknown encoding"),
        ("components net.csv --csv net.csv", "overwrite the input"),
        ("generate planted --n 5 --kappa 9", "raise n"),
        ("generate planted --n 50 --kappa 2 -o net.csv", "--force"),
    ],
)
def test_mistakes_get_one_line(run_vc, words, message):
    before = Path("net.csv").read_text()
    status, out, err = run_vc(*words.split())
    assert (status, out) == (1, "")
    assert err.splitlines()[-1].startswith("vc: error: ")
    assert message in err
    assert Path("net.csv").read_text() == before


def test_a_missing_library_gives_the_command_to_install_it(run_vc, monkeypatch):
    monkeypatch.setitem(sys.modules, "networkit", None)
    assert "pip install networkit" in run_vc("generate", "hyperbolic", "--n", 100)[2]


def test_init_overwrites_nothing(run_vc):
    assert run_vc("init", "study")[0] == 0
    assert "logger: vc" in Path("study/profiles/default/config.yaml").read_text()
    Path("study/config/config.yaml").write_text("mine")
    assert run_vc("init", "study")[0] == 1
    assert Path("study/config/config.yaml").read_text() == "mine"


@pytest.mark.parametrize(
    "command", ["cut", "cores", "components", "generate", "generate planted", "init", "pairs"]
)
def test_help_has_an_example(run_vc, capsys, command):
    with pytest.raises(SystemExit):
        run_vc(*command.split(), "--help")
    assert f"examples:\n  vc {command}" in capsys.readouterr().out


def test_progress_shows_on_a_terminal_and_nowhere_else():
    code = """
import sys, threading
from vc.support import progress
from vc.cli.terminal import reporting
with reporting(), progress.task(lambda: "busy"):
    sys.stdin.read()
    print(threading.active_count())
"""
    command, (screen, terminal) = [sys.executable, "-c", code], os.openpty()
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=terminal):
        shown = b""
        while b" s: busy" not in shown:
            assert select.select([screen], [], [], 300)[0], shown
            shown += os.read(screen, 4096)
    piped = subprocess.run(command, input=b"", capture_output=True)
    assert (piped.stdout, piped.stderr) == (b"1\n", b"")
