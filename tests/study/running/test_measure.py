"""The supervisor: whatever a solver does becomes a status."""

import dataclasses
import json
import os
import pickle
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import pytest
from batches import files_of, force, graph_tasks, run_task, run_tasks, stored_graph
from projects import NO_LIMIT

import vc
from vc.study.config.solvers import builtin_solvers
from vc.study.config.tasks import Task
from vc.study.config.user_solvers import user_solvers

SOLVERS = """
import os, signal, time, vc
def only_for_real(act):
    return lambda graph, seed: act(graph, seed) if graph.n == 60 else 0
good = lambda graph, seed: print("chatter") or vc.minimum_vertex_cut(graph)
wrong = lambda graph, seed: [0] if seed == 0 else vc.minimum_vertex_cut(graph).vertices
outside = lambda graph, seed: [10**30]
slow = only_for_real(lambda graph, seed: time.sleep(10**7))
raises = only_for_real(lambda graph, seed: 3 // (seed == 0))
segfault = only_for_real(lambda graph, seed: os.kill(os.getpid(), signal.SIGSEGV))
killed = only_for_real(lambda graph, seed: os.kill(os.getpid(), signal.SIGKILL))
greedy = only_for_real(lambda graph, seed: [b"x" * 2**30, time.sleep(10**7)])
"""


@pytest.fixture
def graph(tmp_path):
    return stored_graph(vc.planted_cut(60, 3), tmp_path / "graph.npz")


def outside_solver(entry):
    return user_solvers(entry)[0]


def task(solver, limit=NO_LIMIT, memory=None):
    return Task(solver, (0, 1, 2), limit, memory, False, replays=False)


STATUSES = {
    "good": "ok ok ok",
    "wrong": "invalid ok ok",
    "outside": "invalid invalid invalid",
    "slow": "timeout skipped skipped",
    "raises": "ok crashed skipped",
    "segfault": "crashed skipped skipped",
    "killed": "crashed skipped skipped",
    "greedy": "out_of_memory skipped skipped",
}


def test_whatever_a_function_does_becomes_a_status_and_leaves_the_others_alone(graph, tmp_path):
    (tmp_path / "solvers.py").write_text(SOLVERS)
    entries = [{"name": name, "callable": f"{tmp_path}/solvers.py:{name}"} for name in STATUSES]
    tasks = [task(outside_solver(e), 1 if e["name"] == "slow" else NO_LIMIT, 800) for e in entries]
    found = [" ".join(run["status"] for run in runs) for runs in run_tasks(tasks, [graph])]
    assert dict(zip(STATUSES, found, strict=True)) == STATUSES


def test_ready_made_solvers(graph):
    solvers = [solver for name, solver in builtin_solvers().items() if name != "traversal"]
    for solver, runs in zip(solvers, run_tasks(list(map(task, solvers)), [graph]), strict=True):
        assert min(run["cut_size"] for run in runs) == 3, solver.name
        assert all(run["seconds"] > 0 and run["cpu_seconds"] > 0 for run in runs), solver.name


ENDLESS = """
import numba
@numba.njit
def spin(n):
    while n != 43:  # but for the warm-up
        n = (2 * n) % 1000
    return n
solve = lambda graph, seed: spin(graph.n)
"""


def test_the_time_limit_stops_a_kernel(graph, tmp_path):
    (tmp_path / "endless.py").write_text(ENDLESS)
    solver = outside_solver({"name": "s", "callable": f"{tmp_path}/endless.py:solve"})
    runs = run_task(task(solver, 0.2), graph)
    assert [run["status"] for run in runs] == ["timeout", "skipped", "skipped"]
    assert not psutil.Process().children(recursive=True)


def test_a_command_gets_its_words_as_text(graph, tmp_path):
    odd = f"$(touch {tmp_path}/pwned); {{other}} 'x'"
    code = f"""
import sys
assert sys.argv[1] == {odd!r}
print("k", sys.argv[3], 0.00025, len(open(sys.argv[2]).readlines()))
"""
    entry = {"name": "s", "command": ["{python}", "-c", code, odd, "{graph}", "{seed}"]}
    solver = outside_solver(entry | {"output": r"k \d (?P<seconds>\S+) (?P<size>\d+)"})
    runs = run_task(task(solver), graph)
    assert [(run["cut_size"], run["seconds"]) for run in runs] == 3 * [
        (vc.planted_cut(60, 3).m, 0.00025)
    ]
    assert not (tmp_path / "pwned").exists()
    (run, *_) = run_task(task(dataclasses.replace(solver, output="(?P<size>none)")), graph)
    assert (run["status"], "matches nothing" in run["message"]) == ("crashed", True)


def test_a_solver_does_not_outlive_its_supervisor(graph, tmp_path):
    sleeper = f"""
import os, time
print(os.getpid(), file=open({str(tmp_path / "pid")!r}, "w"), flush=True)
time.sleep(10**7)
"""
    entry = {"name": "s", "command": ["{python}", "-c", sleeper, "{graph}"]}
    arguments = [graph_tasks([task(outside_solver(entry))], graph)], {}, {"cpu": "any"}, "done"
    (tmp_path / "arguments").write_bytes(pickle.dumps(arguments))
    code = "import pickle; from vc.study.running.batch import run_batch; "
    code += "run_batch(*pickle.load(open('arguments', 'rb')))"
    with subprocess.Popen([sys.executable, "-c", code], cwd=tmp_path) as supervisor:
        while not ((tmp_path / "pid").exists() and (tmp_path / "pid").read_text()):
            assert supervisor.poll() is None
            time.sleep(0.05)
        solver = psutil.Process(int((tmp_path / "pid").read_text()))
        supervisor.kill()
    with suppress(psutil.NoSuchProcess):
        while solver.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.05)
    assert not list(tmp_path.glob("runs/*/*"))  # its death is not held against it


DIARIST = """
import json, os
def noting(name, act=lambda seed, visits: 3):
    def solve(graph, seed):
        if graph.n == 43:  # the warm-up
            return 0
        with open(os.path.join(os.path.dirname(__file__), "diary"), "a+") as diary:
            diary.seek(0)
            visits = sum(json.loads(line)[:3] == [name, graph.n, seed] for line in diary)
            print(json.dumps([name, graph.n, seed, os.getpid()]), file=diary)
        return act(seed, visits)
    return solve
a, b = noting("a"), noting("b")
fickle = noting("fickle", lambda seed, visits: 3 + visits)
fragile = noting("fragile", lambda seed, visits: 3 // (visits == 0))
"""


class Diary:
    """Solvers that write down each call."""

    def __init__(self, folder):
        self.folder = folder
        (folder / "diarist.py").write_text(DIARIST)

    def task(self, name, seeds=(0, 1), **more):
        entry = {"name": name, "callable": f"{self.folder}/diarist.py:{name}"}
        return Task(outside_solver(entry), seeds, NO_LIMIT, None, False, **more)

    def take(self):
        path = self.folder / "diary"
        lines = path.read_text().splitlines() if path.exists() else []
        path.unlink(missing_ok=True)
        return list(map(json.loads, lines))


@pytest.fixture
def diary(tmp_path):
    return Diary(tmp_path)


def test_solvers_take_turns_seed_by_seed_and_round_by_round(diary, graph):
    results = run_tasks([diary.task("a"), diary.task("b")], [graph])
    calls = diary.take()
    assert [call[:3] for call in calls[:4]] == [[s, 60, seed] for seed in (0, 1) for s in "ab"]
    for run in results[0]:
        assert run["replays"] == sum(call[:3] == ["a", 60, run["seed"]] for call in calls)
        assert run["seconds"] == min(timing["seconds"] for timing in run["timings"])
        assert all(0 < t["net_seconds"] <= t["seconds"] and t["yardstick"] for t in run["timings"])
    assert len({call[3] for call in calls}) == len(calls)  # each in a process of its own


KEEPERS = """
import functools, os, time
from concurrent.futures import ThreadPoolExecutor

@functools.cache
def slow(n):
    time.sleep(0.02 * (n == 60))
    return 3

def cached(graph, seed):
    return slow(graph.n)

pool = ThreadPoolExecutor(1)

def threaded(graph, seed):
    return pool.submit(slow, graph.n).result()

def cores(graph, seed):
    slow(graph.n)
    return len(os.sched_getaffinity(0))

def exits(graph, seed):
    if graph.n == 60:
        raise SystemExit(7)
"""


def keeper(name, folder):
    (folder / "keepers.py").write_text(KEEPERS)
    return outside_solver({"name": name, "callable": f"{folder}/keepers.py:{name}"})


@pytest.mark.parametrize("name", ["cached", "threaded"])
def test_no_timing_profits_from_an_earlier_one(name, graph, tmp_path):
    runs = run_task(Task(keeper(name, tmp_path), (0, 1), NO_LIMIT, None, False), graph)
    timings = [timing for run in runs for timing in run["timings"]]
    assert len(timings) >= 2
    assert min(timing["seconds"] for timing in timings) >= 0.02


def test_a_solver_is_charged_for_its_own_waiting(graph, tmp_path):
    nap = {"name": "nap", "command": ["sh", "-c", "sleep 0.2; echo 3", "{graph}"]}
    tasks = [task(keeper("cached", tmp_path)), task(outside_solver(nap))]
    for runs, slept in zip(run_tasks(tasks, [graph]), (0.02, 0.2), strict=True):
        assert max(run["net_seconds"] for run in runs) > slept / 2


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux binds processes to cores")
def test_following_a_solver_binds_no_solver_to_a_core(graph, tmp_path):
    other = stored_graph(vc.planted_cut(60, 3, seed=1), tmp_path / "other.npz")
    run_tasks([task(keeper("cores", tmp_path))], [graph, other])
    records = [json.loads(path.read_text()) for path in tmp_path.glob("runs/*/*.json")]
    seen = {run["cut_size"] for record in records for run in record["runs"]}
    assert (len(records), seen) == (2, {len(os.sched_getaffinity(0))})


def test_a_function_that_exits_has_crashed(graph, tmp_path):
    run, *_ = run_task(task(keeper("exits", tmp_path)), graph)
    assert (run["status"], run["message"][-13:]) == ("crashed", "SystemExit: 7")


LATE = """
import numba, time
from numba.extending import overload
def three(): ...
@overload(three)
def slow_to_compile():
    time.sleep(1)
    return lambda: 3
compiled = numba.njit(lambda: three())
def solve(graph, seed):
    if graph.n == 60:
        start = time.perf_counter()
        compiled()
        open(__file__ + ".took", "w").write(str(time.perf_counter() - start))
    return 3
"""


def test_compiling_that_the_warm_up_does_not_reach_is_not_timed(graph, tmp_path):
    (tmp_path / "late.py").write_text(LATE)
    solver = outside_solver({"name": "s", "callable": f"{tmp_path}/late.py:solve"})
    (run,) = run_task(Task(solver, (0,), NO_LIMIT, None, False, replays=False), graph)
    assert run["seconds"] < float((tmp_path / "late.py.took").read_text()) / 2


def test_peak_memory_is_the_same_whether_or_not_kernels_were_cached(tmp_path, monkeypatch):
    monkeypatch.setenv("VC_CACHE_DIR", str(tmp_path / "empty"))
    (tmp_path / "cores.py").write_text("import vc\nsolve = lambda graph, _: vc.k_core(graph, 2).n")
    solver = outside_solver({"name": "s", "callable": f"{tmp_path}/cores.py:solve"})
    peaks = []
    for name in ("compiling", "cached"):
        graph = stored_graph(vc.planted_cut(60, 3), tmp_path / f"{name}.npz")
        peaks += [run["peak_memory_mb"] for run in run_task(task(solver), graph)]
    assert max(peaks) - min(peaks) < 10


def test_more_seeds_run_only_the_new_ones(diary, graph):
    before = run_task(diary.task("a"), graph)
    diary.take()
    after = run_task(diary.task("a", (0, 1, 2)), graph)
    assert {call[2] for call in diary.take()} == {2}
    assert after[:2] == before
    assert run_task(diary.task("a", (1,)), graph) == before[1:]
    assert not diary.take()


def test_forcing_or_another_graph_times_all_again(diary, graph):
    once = diary.task("a", replays=False)
    run_task(once, graph)
    for change in (
        lambda: force(once, files_of(graph)),
        lambda: stored_graph(vc.planted_cut(60, 3, seed=1), graph),
    ):
        diary.take()
        change()
        run_task(once, graph)
        assert {call[2] for call in diary.take()} == {0, 1}


def test_two_processes_never_make_the_same_run(diary, graph):
    once = diary.task("a", (0, 1, 2), replays=False)
    with ThreadPoolExecutor() as pool:
        first, second = pool.map(run_task, [once, once], [graph, graph])
    assert [call[2] for call in diary.take()] == [0, 1, 2]
    assert first == second


def test_each_run_names_its_cpu(diary, graph):
    for cpu, seeds in (("here", (0,)), ("there", (0, 1))):
        runs = run_task(diary.task("a", seeds, replays=False), graph, cpu)
    assert [run["made_with"]["cpu"] for run in runs] == ["here", "there"]


@pytest.mark.parametrize(("name", "message"), [("fickle", "not fix"), ("fragile", "crashed")])
def test_a_replay_that_goes_another_way_keeps_the_first_result(name, message, diary, graph):
    for run in run_task(diary.task(name), graph):
        assert (run["status"], run["cut_size"], run["replays"]) == ("ok", 3, 1)
        assert message in run["message"]


def test_a_damaged_graph_is_named(graph):
    graph.write_bytes(graph.read_bytes()[:100])
    with pytest.raises(vc.InputError, match=r"graph\.npz: not a whole stored graph"):
        run_task(task(builtin_solvers()["exact"]), graph)


def test_a_failure_does_not_skip_the_seeds_of_a_task_that_lacks_that_seed(graph, tmp_path):
    (tmp_path / "odd.py").write_text("solve = lambda graph, seed: 3 // (seed != 1)")
    solver = outside_solver({"name": "s", "callable": f"{tmp_path}/odd.py:solve"})
    tasks = [dataclasses.replace(task(solver), seeds=seeds) for seeds in ((0, 1, 2), (3, 4))]
    statuses = [[run["status"] for run in runs] for runs in run_tasks(tasks, [graph])]
    assert statuses == [["ok", "crashed", "skipped"], ["ok", "ok"]]


BLOCKER = """
import os, pathlib
def solve(graph, seed):
    folder = pathlib.Path(__file__).parent / "runs" / "graph"
    if graph.n == 60 and not folder.exists():
        folder.parent.mkdir(exist_ok=True)
        folder.symlink_to("/dev/full")
    return 3
"""


def test_runs_that_cannot_be_stored_end_the_batch_with_the_cause(graph, tmp_path):
    (tmp_path / "blocker.py").write_text(BLOCKER)
    blocker = outside_solver({"name": "s", "callable": f"{tmp_path}/blocker.py:solve"})
    with pytest.raises(vc.InputError, match=r"cannot store runs in \S+runs/graph: \w"):
        run_tasks([task(blocker), task(builtin_solvers()["exact"])], [graph])
