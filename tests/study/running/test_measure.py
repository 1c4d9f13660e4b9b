"""The supervisor: whatever a solver does becomes a status."""

import dataclasses
import subprocess
import sys
import time

import psutil
import pytest

import vc
from vc.io.stored import save_graph
from vc.study.config.solvers import builtin_solvers, outside_solver
from vc.study.config.study import Task
from vc.study.running.supervisor import run_task

SOLVERS = """
import os, signal, time, vc
def only_for_real(act):
    return lambda graph, seed: act(graph, seed) if graph.n == 60 else 0
good = lambda graph, seed: print("chatter") or vc.minimum_vertex_cut(graph)
wrong = lambda graph, seed: [0] if seed == 0 else vc.minimum_vertex_cut(graph).vertices
outside = lambda graph, seed: [10**30]
slow = only_for_real(lambda graph, seed: time.sleep(1000 * seed) or 3)
raises = only_for_real(lambda graph, seed: 1 / 0)
segfault = only_for_real(lambda graph, seed: os.kill(os.getpid(), signal.SIGSEGV))
killed = only_for_real(lambda graph, seed: os.kill(os.getpid(), signal.SIGKILL))
greedy = only_for_real(lambda graph, seed: [b"x" * 2**30, time.sleep(1000)])
"""


@pytest.fixture
def graph(tmp_path):
    save_graph(vc.planted_cut(60, 3), tmp_path / "graph.npz")
    return tmp_path / "graph.npz"


def task(solver, limit=60, memory=None):
    return Task(solver, (0, 1, 2), limit, memory, False)


@pytest.mark.parametrize(
    ("name", "statuses"),
    [
        ("good", "ok ok ok"),
        ("wrong", "invalid ok ok"),
        ("outside", "invalid invalid invalid"),
        ("slow", "ok timeout skipped"),
        ("raises", "crashed skipped skipped"),
        ("segfault", "crashed skipped skipped"),
        ("killed", "out_of_memory skipped skipped"),
        ("greedy", "out_of_memory skipped skipped"),
    ],
)
def test_callables(name, statuses, graph, tmp_path):
    (tmp_path / "solvers.py").write_text(SOLVERS)
    solver = outside_solver({"name": "s", "callable": f"{tmp_path}/solvers.py:{name}"}, None)
    runs = run_task(task(solver, 1 if name == "slow" else 60, 800), graph)
    assert [(run["seed"], run["status"]) for run in runs] == list(enumerate(statuses.split()))


@pytest.mark.parametrize("name", sorted(set(builtin_solvers()) - {"traversal"}))
def test_ready_made_solvers(name, graph):
    runs = run_task(task(builtin_solvers()[name]), graph)
    assert min(run["cut_size"] for run in runs) == 3
    assert all(run["seconds"] > 0 and run["cpu_seconds"] > 0 for run in runs)


def test_the_time_limit_stops_a_kernel(tmp_path):
    save_graph(vc.planted_cut(30_000, 15), tmp_path / "large.npz")
    runs = run_task(task(builtin_solvers()["hrg"], 0.2), tmp_path / "large.npz")
    assert [run["status"] for run in runs] == ["timeout", "skipped", "skipped"]
    assert not psutil.Process().children(recursive=True)


def test_a_command_gets_its_words_as_text(graph, tmp_path):
    odd = f"$(touch {tmp_path}/pwned); {{other}} 'x'"
    code = f"""
import sys
assert sys.argv[1] == {odd!r}
print("k", sys.argv[3], 0.25, len(open(sys.argv[2]).readlines()))
"""
    entry = {"name": "s", "command": ["{python}", "-c", code, odd, "{graph}", "{seed}"]}
    solver = outside_solver(entry | {"output": r"k \d (?P<seconds>\S+) (?P<size>\d+)"}, None)
    runs = run_task(task(solver), graph)
    assert [(run["cut_size"], run["seconds"]) for run in runs] == 3 * [
        (vc.planted_cut(60, 3).m, 0.25)
    ]
    assert not (tmp_path / "pwned").exists()
    (run, *_) = run_task(task(dataclasses.replace(solver, output="(?P<size>none)")), graph)
    assert (run["status"], "matches nothing" in run["message"]) == ("crashed", True)


def test_a_solver_does_not_outlive_its_supervisor(graph, tmp_path):
    sleeper = f"""
import os, time
print(os.getpid(), file=open({str(tmp_path / "pid")!r}, "w"), flush=True)
time.sleep(600)
"""
    entry = {"name": "s", "command": ["{python}", "-c", sleeper, "{graph}"]}
    code = f"""
from vc.study.running import supervisor
from vc.study.config import study
from vc.study.config import solvers
task = study.Task(solvers.outside_solver({entry!r}, None), (0,), 600, None, False)
supervisor.run_task(task, {str(graph)!r})
"""
    with subprocess.Popen([sys.executable, "-c", code]) as supervisor:
        while not ((tmp_path / "pid").exists() and (tmp_path / "pid").read_text()):
            assert supervisor.poll() is None
            time.sleep(0.05)
        solver = psutil.Process(int((tmp_path / "pid").read_text()))
        supervisor.kill()
    _, alive = psutil.wait_procs([solver], timeout=5)
    assert all(process.status() == psutil.STATUS_ZOMBIE for process in alive)
