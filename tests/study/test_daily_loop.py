"""Working on a solver: `only`, `vc rerun`, the plot `history`, and opening a stored graph."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from batches import forget_users_files, run_tasks
from projects import NO_LIMIT, PLANTED

import vc
from vc.io.stored import save_graph
from vc.study.config.solvers import builtin_solvers
from vc.study.config.tasks import Task
from vc.study.config.user_solvers import user_solvers
from vc.study.graphs.facts import find_facts

MINE = """
import os
def solve(graph, seed):
    if graph.n == 60:
        open("process", "w").write(str(os.getpid()))
    return 3 // (seed == 0)
"""
SOLVERS = [
    {"name": "mine", "callable": "mine.py:solve"},
    {"name": "lines", "command": ["sh", "-c", 'wc -l < "$0"', "{graph}"]},
]


@pytest.fixture
def stored(run_vc, tmp_path):
    """A study's folder with one graph and some records, as after a study that was stopped."""
    Path("mine.py").write_text(MINE)
    graph = tmp_path / "results/t/g.npz"
    for path in (graph, "data/graphs/g.npz"):
        save_graph(vc.planted_cut(60, 3), path)
    for facts in (graph.with_suffix(".json"), "data/graphs/g.facts.json"):
        find_facts(graph, facts, "any")
    solvers = [builtin_solvers()["hrg"], *(user_solvers(entry)[0] for entry in SOLVERS)]
    run_tasks(
        [Task(solver, (0, 1), NO_LIMIT, None, False, replays=False) for solver in solvers], [graph]
    )
    forget_users_files()
    return lambda *words: run_vc("rerun", "results/t", "--graph", "g", "--solver", *words)


def test_a_run_is_made_again_in_this_process_and_nothing_is_stored(stored, monkeypatch, request):
    monkeypatch.setattr(sys, "path", sys.path.copy())
    request.addfinalizer(lambda: sys.modules.pop("mine"))  # other tests have such a file too
    before = sorted(Path("results").rglob("*"))
    assert "size 3, and is a minimum one" in stored("hrg")[1]
    assert stored("mine")[0] == 0
    assert Path("process").read_text() == str(os.getpid())
    with pytest.raises(ZeroDivisionError):  # which a debugger can catch
        stored("mine", "--seed", 1)

    _, command, *_, verdict = stored("lines")[1].splitlines()
    edges = str(vc.planted_cut(60, 3).m)
    assert subprocess.check_output(shlex.split(command), text=True).strip() == edges
    assert f"size {edges}, and is no minimum one, as κ = 3" in verdict
    assert "Did you mean 'mine'" in stored("mien")[2]
    assert sorted(Path("results").rglob("*")) == before


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("labels", [range(3, 7), "abcd"])
def test_a_stored_graph_opens_like_any_file(directed, labels, run_vc):
    a, b, c, d = labels
    graph = vc.Graph.from_edges([(a, b), (b, c), (c, d), (d, a), (a, c)], directed=directed)
    save_graph(graph, "g.npz")
    assert vc.read_graph("g.npz", directed=directed).edges().tolist() == graph.edges().tolist()
    assert f"connectivity: {1 if directed else 2}" in run_vc("cut", "g.npz")[1]


def test_a_stored_graph_whose_rows_are_wrong_is_refused(run_vc):
    rows = {"offsets": np.array([0, 1, 2]), "targets": np.array([1, 9], np.uint32)}
    np.savez("g.npz", format=1, **rows, labels=np.arange(2))
    assert "not a whole stored graph" in run_vc("cut", "g.npz")[2]


@pytest.mark.slow
def test_only_and_the_history_of_a_solver(project):
    def commit(size):
        (project.folder / "mine.py").write_text(f"def solve(graph, seed):\n    return {size}\n")
        project.git("add", "--", ".", ":!*__pycache__*", ":!.snakemake", ":!results", ":!data")
        project.git("commit", "-qm", "Change the solver")
        return project.git("rev-parse", "--short=7", "HEAD")

    experiments = PLANTED | {"plot": "history"}, PLANTED | {"name": "other", "n": 50}
    project.configure(*experiments, algorithms=["exact", "mine"], solvers=SOLVERS[:1])
    project.git("init", "-q")
    commits = []
    for size in (4, 3):
        commits.append(commit(size))
        project.stages("report", only=["e"], replays=False)
    assert set(project.runs()["n"]) == {40}
    assert sorted(path.name[:4] for path in project.records()) == ["exac", "mine", "mine"]
    history = pd.read_csv(project.results / "figures/e.history.csv", dtype={"version": str})
    mine = history.query("algorithm == 'mine'")
    assert (mine["version"].tolist(), mine["success (%)"].tolist()) == (commits, [0, 100])
    assert (history["seconds"] > 0).tolist() == [True, True, True]
