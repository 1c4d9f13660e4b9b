"""Solvers with threads and children, and machines that fail them."""

import os
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from batches import run_task, run_tasks, stored_graph
from projects import NO_LIMIT

import vc
from vc.study.config.solvers import builtin_solvers
from vc.study.config.tasks import Task
from vc.study.config.user_solvers import user_solvers

pytestmark = pytest.mark.slow
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells of threads")
SOLVERS = """
import errno, multiprocessing, os, subprocess, sys, threading, time

def work(seconds):
    end = time.thread_time() + seconds
    while time.thread_time() < end:
        pass

def real(solve):
    return lambda graph, seed: (graph.n == 60 and solve()) or 3

@real
def helper_thread():
    thread = threading.Thread(target=work, args=[0.2])
    thread.start()
    thread.join()

@real
def child():
    subprocess.run([sys.executable, "-Sc", "import many; many.work(0.2)"], check=True)

@real
def pool():
    with multiprocessing.Pool(2) as workers:
        workers.map(work, [0.1, 0.1], 1)

def spawning(graph, seed):
    with multiprocessing.get_context("spawn").Pool(1) as workers:
        workers.map(work, [0])
    return 3

def reading(graph, seed):
    return 3 + len(subprocess.run("cat", stdout=subprocess.PIPE).stdout)

def limits(graph, seed):
    import numba
    assert numba.get_num_threads() == int(os.environ["OMP_NUM_THREADS"])
    return numba.get_num_threads()

@real
def disk_full():
    if os.path.exists("full"):
        raise OSError(errno.ENOSPC, "No space left on device", "/scratch/mine")

@real
def gated():
    open("started", "w").close()
    while not os.path.exists("resumed"):
        time.sleep(0.01)

def hanging(graph, seed):
    time.sleep(10**7 * (graph.n == 43))
    return 3
"""


@pytest.fixture
def graph(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "many.py").write_text(SOLVERS)
    return stored_graph(vc.planted_cut(60, 3), tmp_path / "graph.npz")


def task(what, limit=NO_LIMIT, seeds=(0,), **more):
    entry = {"callable": f"many.py:{what}"} if what.isidentifier() else {}
    entry = entry or {"command": ["sh", "-c", what, "{graph}"]}
    (solver,) = user_solvers({"name": "s", **entry, **more})
    return Task(solver, seeds, limit, None, False, replays=False)


def at_start_of_python(code, folder, monkeypatch):
    """Have every new Python process run this code first."""
    (folder / "site").mkdir()
    (folder / "site" / "sitecustomize.py").write_text(code)
    monkeypatch.setenv("PYTHONPATH", str(folder / "site"), prepend=os.pathsep)


TWO_CHILDREN = 2 * f"{sys.executable} -Sc 'import many; many.work(0.1)' & " + "wait; echo 3"


@on_linux
@pytest.mark.parametrize("solver", ["helper_thread", "child", "pool", TWO_CHILDREN])
def test_all_that_threads_and_children_compute_is_charged(solver, graph):
    (run,) = run_task(task(solver), graph)
    assert min(run["net_seconds"], run["cpu_seconds"]) >= 0.19


@pytest.mark.parametrize("solver", ["spawning", "reading"])
def test_spawned_workers_and_children_that_read_do_not_hang(solver, graph):
    (run,) = run_task(task(solver), graph)
    assert (run["status"], run["cut_size"]) == ("ok", 3)


def test_the_declared_threads_are_the_libraries_limit(graph):
    tasks = [task("limits"), task("limits", threads=5), task("echo {threads}", threads=4)]
    assert [runs[0]["cut_size"] for runs in run_tasks(tasks, [graph])] == [1, 5, 4]


def test_what_a_command_leaves_running_is_neither_waited_for_nor_kept(graph):
    """Each run counts the sleepers of the runs before it."""
    command = "n=3; for p in $(cat pids); do kill -0 $p && n=$((n + 1)); done; echo $n; "
    runs = run_task(task(command + "sleep 9999999 & echo $! >> pids", seeds=(0, 1, 2)), graph)
    assert [run["cut_size"] for run in runs] == [3, 3, 3]


@pytest.mark.parametrize("command", ["echo 3; {}", "{}; echo; echo 3"])
def test_a_flood_of_output_is_not_kept(command, graph):
    flood = task(command.format("yes chatter | head -c 600000000"))
    (run,) = run_task(Task(flood.solver, (0,), NO_LIMIT, 500, False, replays=False), graph)
    assert (run["status"], run["cut_size"]) == ("ok", 3)


def test_a_full_disk_is_not_held_against_the_solver(graph, tmp_path):
    (tmp_path / "full").touch()
    tasks = [task("disk_full"), Task(builtin_solvers()["exact"], (0,), NO_LIMIT, None, False)]
    with pytest.raises(vc.InputError, match=r"s could not be run: /scratch/mine: No space left"):
        run_tasks(tasks, [graph])
    assert [path.name[:6] for path in tmp_path.glob("runs/*/*")] == ["exact@"]
    (tmp_path / "full").unlink()
    assert run_tasks(tasks, [graph])[0][0]["status"] == "ok"


FULL_FOLDER = """
import errno, tempfile
def full(*arguments, **options):
    raise OSError(errno.ENOSPC, "No space left on device")
tempfile.TemporaryFile = full
"""


def test_nor_is_a_commands_failure_while_the_temporary_folder_is_full(graph, tmp_path, monkeypatch):
    at_start_of_python(FULL_FOLDER, tmp_path, monkeypatch)
    with pytest.raises(vc.InputError, match=r"temporary folder .* takes no more \(No space left"):
        run_task(task("exit 1"), graph)
    assert not list(tmp_path.glob("runs/*/*"))


def test_nor_is_being_cancelled(graph):
    with pytest.raises(vc.InputError, match="stopped from outside, by SIGTERM"):
        run_task(task("kill -TERM $$"), graph)


@on_linux
def test_a_suspended_run_is_not_charged_for_the_suspension(graph, tmp_path):
    with ThreadPoolExecutor() as pool:
        running = pool.submit(run_task, task("gated"), graph)
        while not (tmp_path / "started").exists():
            assert not running.done()
            time.sleep(0.01)
        processes = psutil.Process().children(recursive=True)
        for step in (signal.SIGSTOP, signal.SIGCONT):
            for process in processes:
                process.send_signal(step)
            time.sleep(2 * (step == signal.SIGSTOP))
        (tmp_path / "resumed").touch()
    (run,) = running.result()
    assert run["seconds"] - run["net_seconds"] > 1.5


@on_linux
def test_a_hang_in_the_warm_up_is_announced_and_ended(graph, capfd):
    (run,) = run_task(task("hanging"), graph)
    assert run["status"] == "ok"
    assert "waiting for s to warm up" in capfd.readouterr().err


COARSE_CLOCK = """
import time
fine = time.thread_time
time.thread_time = lambda: fine() // 0.01 * 0.01
"""


def test_a_coarse_cpu_clock_gives_no_time_of_zero(graph, tmp_path, monkeypatch):
    at_start_of_python(COARSE_CLOCK, tmp_path, monkeypatch)
    runs = run_task(Task(builtin_solvers()["exact"], (0, 1, 2), NO_LIMIT, None, False), graph)
    timings = [timing for run in runs for timing in run["timings"]]
    assert min(min(timing["yardstick"], timing["cpu_seconds"]) for timing in timings) > 0
