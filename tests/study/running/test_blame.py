"""A run is not blamed for what the study or the machine has done."""

import os
import sys
from pathlib import Path

import pytest
from batches import run_task, stored_graph
from projects import NO_LIMIT

import vc
from vc.study.config.tasks import Task
from vc.study.config.user_solvers import user_solvers

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells all this"),
]

SOLVERS = """
import multiprocessing, os, signal, time

def pooled(graph, seed):
    if graph.n == 12:
        with multiprocessing.get_context("fork").Pool(4) as pool:
            pool.map(time.sleep, 4 * [0.4], 1)
    return 3

def brief_peak(graph, seed):
    b"x" * (300 * 2**20 * (graph.n == 12))
    return 3

def killed_once(graph, seed):
    if graph.n == 12 and not os.path.exists("killed"):
        open("killed", "w").close()
        os.kill(os.getpid(), signal.SIGKILL)
    return 3

def refusing(graph, seed):
    assert graph.n <= 20, "too large"
    return 3

def choosy(graph, seed):
    assert graph.n == 12, "not my family"
    return 3

def brute(graph, seed):
    while graph.n > 20:
        pass
    return 3
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(SOLVERS)
    ring = vc.Graph.from_edges([(v, (v + step) % 12) for v in range(12) for step in (1, 6)])
    graph = stored_graph(ring, tmp_path / "graph.npz")

    def one_run(entry, memory=None):
        entry = {"callable": f"mine.py:{entry}"} if isinstance(entry, str) else entry
        (solver,) = user_solvers({"name": "s", **entry})
        return run_task(Task(solver, (0,), NO_LIMIT, memory, False, replays=False), graph)[0]

    return one_run


def test_the_memory_limit_and_the_peak_are_one_measure(run):
    assert run("pooled", memory=round(1.5 * run("pooled")["peak_memory_mb"]))["status"] == "ok"
    peak = run("brief_peak")["peak_memory_mb"]
    assert run("brief_peak", memory=round(peak - 10))["status"] == "out_of_memory"


@pytest.mark.parametrize(
    "entry",
    [
        "killed_once",
        {
            "command": [
                "sh",
                "-c",
                "test -e killed && echo 3 || { touch killed; kill -9 $$; }",
                "{graph}",
            ]
        },
    ],
    ids=["function", "command"],
)
def test_a_run_that_is_killed_from_outside_is_made_again(entry, run):
    assert (run(entry)["status"], os.path.exists("killed")) == ("ok", True)


COUNTED_KILL = """
import builtins, io, os
real = open
def reading(path, *more, **named):
    if path == "/proc/vmstat":
        return io.StringIO(f"oom_kill {int(os.path.exists('killed'))}")
    return real(path, *more, **named)
builtins.open = reading
"""


def test_a_kill_that_the_system_counts_is_for_lack_of_memory(run, tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text(COUNTED_KILL)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    assert run("killed_once")["status"] == "out_of_memory"


@pytest.mark.parametrize("name", ["refusing", "brute", "choosy"])
def test_a_solver_that_cannot_do_the_warm_up_still_gets_its_graphs(name, run):
    result = run(name)
    assert (result["status"], "note" in result) == ("ok", name == "choosy")
