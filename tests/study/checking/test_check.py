"""`vc check` finds planted faults, shrinks them, and raises no false alarm."""

import itertools
import shlex
import shutil
from pathlib import Path

import numpy as np
import pytest
from oracles import brute_connectivity, successors
from projects import NO_LIMIT, PLANTED

import vc
from vc.cli.check_report import write_graph
from vc.study.checking import graphs, search
from vc.study.checking.shrinking import ever_smaller

CONFIG = """
name: t
solvers:
  - {name: told, callable: "planted_faults.py:decides", decides: true}
  - {name: sure, callable: "planted_faults.py:misses_half", always_right: true}
  - {name: unfinished, callable: "nowhere.py:solve"}
  - {name: lean, algorithm: hrg}
  - name: narrow
    build: [cc, -o, narrow, narrow.c]
    sources: [narrow.c]
    command: [./narrow, "{graph}", "{n}"]
    always_right: true
  - name: lines
    command: [sh, -c, 'wc -l < "$0"; echo {plus} >&2', "{graph}"]
    options: {plus: [1, 2]}
experiments: [{name: e, family: planted, n: 40, kappa: 3}]
"""


@pytest.fixture
def check(run_vc, tmp_path, monkeypatch):
    """Give the status and the printed rows. The search ends after so many graphs, not seconds."""
    for name in ("planted_faults.py", "narrow.c"):
        shutil.copy(Path(__file__).with_name(name), tmp_path)
    (tmp_path / "config").mkdir()
    (tmp_path / "config" / "config.yaml").write_text(CONFIG)

    def run(*words, small=10**5, others=3000):
        all_small, all_graphs = graphs.small_graphs, search.Search._graphs
        with monkeypatch.context() as patch:
            patch.setattr(search, "small_graphs", lambda *a: itertools.islice(all_small(*a), small))
            patch.setattr(
                search.Search, "_graphs", lambda s: itertools.islice(all_graphs(s), small + others)
            )
            status, printed, said = run_vc("check", *words, "--seconds", NO_LIMIT)
        rows = (line.partition(":") for line in printed.splitlines())
        return status, {name: text.strip() for name, _, text in rows}, said

    return run


@pytest.mark.parametrize(
    ("function", "flags", "small", "fault", "most_vertices"),
    [
        ("no_pairs_of_neighbours", [], 10**4, "missed", 8),
        ("networkx_on_digraphs", ["--directed"], 99, "missed", 2),
        ("one_direction", ["--directed"], 99, "missed", 2),
        ("three_sources", [], 10**4, "missed", 7),
        ("cuts_edges", [], 10**4, "missed", 5),
        ("counts_from_one", [], 99, "invalid", 3),
        ("forgets_complete_graphs", [], 99, "crash: planted_faults.py, line", 2),
        ("stops_at_eight", [], 0, "8 is less than the true κ = 9", 20),
        ("overflows", [], 0, "crash: Segmentation fault", 17),
        ("rarely_loses_a_vertex", [], 0, "does not separate", 9),
        pytest.param("hangs_on_a_hub", [], 0, "hang", 5, marks=pytest.mark.slow),
    ],
)
def test_a_planted_fault(function, flags, small, fault, most_vertices, check, monkeypatch):
    if fault == "hang":
        monkeypatch.setattr(search, "_TO_CONFIRM", 10)
    status, rows, _ = check(f"planted_faults.py:{function}", *flags, small=small)
    assert status == 3
    assert fault in rows["fault"]
    found = vc.read_graph(rows["file"], directed=bool(flags))
    assert found.n <= most_vertices
    if found.n < 10:
        assert rows["connectivity"].startswith(f"{brute_connectivity(successors(found))} (proved)")
    status, again, _ = check(*shlex.split(rows["repeat"])[2:], small=0, others=0)
    assert (status, again["file"], again["its answer"]) == (3, rows["file"], rows["its answer"])
    assert not Path("results").exists()


@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
def test_a_program_is_built_and_checked(check):
    status, _, _ = check("narrow", "-o", "small.txt", small=20)
    assert (status, vc.read_graph("small.txt").n) == (3, 9)


def test_a_command_without_n_gets_no_lone_vertex(check):
    status, rows, _ = check("lines(plus=2)")
    assert (status, rows["solver"], rows["edges"]) == (3, "lines(plus=2)", "0-1 0-2")


def test_one_miss_is_a_fault_only_if_the_solver_is_always_right(check):
    assert check("planted_faults.py:misses_half", small=80, others=200)[0] == 0
    for words in (["sure"], ["planted_faults.py:misses_half", "--always-right"]):
        status, rows, _ = check(*words)
        assert (status, rows["fault"]) == (3, "too large a cut: it gave a cut of 1, where κ = 0")


@pytest.mark.parametrize(
    "words", [["exact"], ["exact", "--directed"], ["igraph"], ["lean"], ["local2+"], ["told"]]
)
def test_a_sound_solver_raises_no_alarm(words, check):
    status, rows, _ = check(*words, small=100, others=90)
    assert status == 0
    assert f"No fault of {words[0]} in 190 " in next(iter(rows))
    assert len(rows) == 2 + len(graphs.KINDS)


def test_what_a_solver_keeps_from_other_graphs_is_not_held_against_it(check):
    status, _, said = check("planted_faults.py:caches", small=74, others=0)
    assert (status, "got a new process" in said) == (0, True)


def test_a_fault_that_the_seed_does_not_bring_back(check):
    status, rows, _ = check("planted_faults.py:fails_every_third_call")
    assert (status, rows["graph"][:10]) == (3, "2 vertices")


def test_a_given_graph_is_shrunk(check):
    write_graph(vc.planted_cut(80, 12, side=20), "large.txt")
    status, rows, _ = check(
        "planted_faults.py:stops_at_eight", "--graph", "large.txt", small=0, others=0
    )
    assert (status, "shrunk from 80 vertices" in rows["graph"]) == (3, True)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["tolt"], "Did you mean 'told'"),
        (["unfinished"], "no such file"),
        (["planted_faults.py:none"], "has no function"),
        (["lines(plus=3)"], "lines(plus=1)"),
        (["traversal"], "cannot be checked"),
        (["exact", "-o", "small.gml"], "end it in .txt"),
        (["exact", "--graph", "narrow.c", "-o", "narrow.c"], "narrow.c"),
    ],
)
def test_bad_arguments(words, message, check):
    status, _, said = check(*words)
    assert (status, message in said) == (1, True), said


def test_no_vertex_or_edge_can_go_from_a_shrunk_graph():
    def fails(graph):
        return vc.vertex_connectivity(graph) >= 3

    for seed in range(20):
        *_, graph = ever_smaller(vc.planted_cut(30, 4, seed=seed), fails)
        edges = graph.edges()
        assert fails(graph)
        assert not any(fails(vc.without(graph, [v])) for v in range(graph.n))
        for at in range(graph.m):
            assert not fails(vc.Graph.from_edges(np.delete(edges, at, 0), n=graph.n))


@pytest.mark.parametrize("directed", [False, True])
def test_a_written_graph_reads_back_with_its_numbering(directed, tmp_path):
    random = np.random.default_rng(0)
    small = itertools.islice(graphs.small_graphs(directed, random), 300)
    others = (graphs.random_graph(kind, 30, directed, random) for kind in 20 * list(graphs.KINDS))
    for graph in itertools.chain(small, others):
        write_graph(graph, tmp_path / "g.txt")
        back = vc.read_graph(tmp_path / "g.txt")
        assert back.vertices().tolist() == list(range(graph.n))
        assert successors(back) == successors(graph)


@pytest.mark.slow
def test_a_study_names_the_smallest_graph_with_too_large_a_cut(project, run_vc):
    shutil.copy(Path(__file__).with_name("planted_faults.py"), project.folder)
    solver = {"name": "edges", "callable": "planted_faults.py:cuts_edges", "always_right": True}
    experiment = PLANTED | {"n": [60, 40]}
    project.configure(experiment, algorithms=["edges"], solvers=[solver], seeds=1, replays=False)
    printed = project.stages("report").closing
    assert set(project.runs()["outcome"]) == {"too_large"}
    command = "vc check edges --graph data/graphs/planted-n40-kappa3-side5-seed0.npz"
    command += " --config results/t/config.yaml --seed 0"
    assert command in printed
    assert command in (project.results / "report.html").read_text()
    assert run_vc(*command.split()[1:])[0] == 3
