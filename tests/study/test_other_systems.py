"""Traits of other systems, imitated on this one."""

import errno
import os
import pickle
import subprocess
import sys
import types
from pathlib import Path

import psutil
import pytest
from batches import run_task, stored_graph
from projects import NO_LIMIT, PLANTED

import vc
from vc.study import machine
from vc.study.config.solvers import builtin_solvers
from vc.study.config.tasks import Task
from vc.study.config.user_solvers import user_solvers
from vc.study.manifest import FOLDER_VARIABLE, Manifest, holding_folder
from vc.study.measuring.fair_time import TOO_FEW_CORES
from vc.study.wiring import locks


@pytest.fixture
def imitate(tmp_path, monkeypatch):
    """Have every new Python process run some code first."""

    def before_all(code):
        (tmp_path / "site").mkdir()
        (tmp_path / "site" / "sitecustomize.py").write_text(code)
        paths = [str(tmp_path / "site"), *filter(None, [os.environ.get("PYTHONPATH")])]
        monkeypatch.setenv("PYTHONPATH", os.pathsep.join(paths))

    monkeypatch.chdir(tmp_path)
    return before_all


def first_run(solver, folder):
    graph = stored_graph(vc.planted_cut(60, 3), folder / "graph.npz")
    return run_task(Task(solver, (0, 1), NO_LIMIT, None, False, replays=False), graph)[0]


PROCESSES_OF_MACOS = """
import os, psutil
pids, exists = psutil.pids, os.path.exists
psutil.pids = lambda: [0, *pids()]
os.path.exists = lambda path: not str(path).endswith("/children") and exists(path)
"""


def test_a_command_runs_where_the_processes_include_0(imitate, tmp_path):
    imitate(PROCESSES_OF_MACOS)
    (solver,) = user_solvers({"name": "s", "command": ["sh", "-c", "echo 3", "{graph}"]})
    result = first_run(solver, tmp_path)
    assert (result["status"], result.get("cut_size")) == ("ok", 3)


NOTING_PROCESSES = """
import os
from vc.algorithms.exact import solver
from vc.study.measuring import memory_state
memory_state._POPULATE_WRITE = 999  # which no system knows
solve = solver.solve
def noting(network, seed):
    if network.n == 60:
        print(os.getpid(), file=open("processes", "a"))
    return solve(network, seed)
solver.solve = noting
"""


def test_our_algorithms_run_in_copies_too_where_those_pay_for_their_pages(imitate, tmp_path):
    imitate(NOTING_PROCESSES)
    assert first_run(builtin_solvers()["exact"], tmp_path)["cut_size"] == 3
    processes = (tmp_path / "processes").read_text().split()
    assert len(set(processes)) == len(processes) >= 2


def test_efficiency_cores_are_not_counted(tmp_path, monkeypatch):
    monkeypatch.delattr(os, "sched_getaffinity", raising=False)
    monkeypatch.setattr(psutil, "cpu_count", lambda logical: 10)
    for root, script, cores in (("arm", "echo 4", 4), ("intel", "exit 1", 10)):
        sysctl = tmp_path / root / "usr/sbin/sysctl"
        sysctl.parent.mkdir(parents=True)
        sysctl.write_text(f'#!/bin/sh\n[ "$2" = hw.perflevel0.physicalcpu ] && {script}\n')
        sysctl.chmod(0o755)
        assert machine.usable_cores(tmp_path / root) == cores


ONE_CORE_WITH_TWO_THREADS = """
from vc.study import machine
machine.usable_cores = lambda: 1
"""
WITH_A_HELPER = """
import threading
def solve(graph, seed):
    helper = threading.Thread(target=sum, args=[range(10**6)])
    helper.start()
    helper.join()
    return 3
"""


@pytest.mark.parametrize("threads", [1, 2])
def test_threads_that_share_a_physical_core_have_no_fair_time(threads, imitate, tmp_path):
    imitate(ONE_CORE_WITH_TWO_THREADS)
    (tmp_path / "helped.py").write_text(WITH_A_HELPER)
    (solver,) = user_solvers({"name": "s", "callable": "helped.py:solve", "threads": threads})
    assert (first_run(solver, tmp_path).get("unfair") == TOO_FEW_CORES) == (threads == 2)


@pytest.fixture
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path / ".snakemake/vc/1"))
    return tmp_path / ".snakemake/vc/1"


def test_nothing_is_renamed_or_deleted_while_it_is_open(own_folder, monkeypatch):
    """WSL refuses the first on a Windows drive, and NFS keeps such a file under another name."""

    def refusing(function):
        def refuse_if_open(path, *more, **options):
            if any(f"{os.sep}{Path(path).name}" in file.path for file in me.open_files()):
                raise PermissionError(errno.EACCES, "it is open")
            return function(path, *more, **options)

        return refuse_if_open

    me = psutil.Process()
    for name in ("rename", "unlink"):
        monkeypatch.setattr(os, name, refusing(getattr(os, name)))
    with holding_folder():
        locks.clear_after_killed()
        assert own_folder.exists()
    assert not own_folder.exists()


WAITING_JOB = """
import time, types
from vc.study.job import job
with job(types.SimpleNamespace(log=["job.log"])):
    print("started", flush=True)
    time.sleep(10**6)
"""


def test_an_orphan_stops_though_nfs_keeps_the_folder(own_folder):
    own_folder.mkdir(parents=True)
    (own_folder / "manifest").write_bytes(pickle.dumps(Manifest({}, {}, frozenset(), False)))
    with subprocess.Popen([sys.executable, "-c", WAITING_JOB], stdout=subprocess.PIPE) as orphan:
        orphan.stdout.readline()
        (own_folder / "manifest").rename(own_folder / ".nfs0001")
        assert orphan.wait() == 1
    assert "has ended" in Path("job.log").read_text()


@pytest.mark.parametrize("kind", ["wekafs", "panfs", "fuse.glusterfs", "9p", "virtiofs", "ext4"])
def test_another_hosts_study_is_not_taken_for_killed_on_a_shared_disk(
    kind, own_folder, monkeypatch
):
    mounts = [("/", "ext4"), (str(Path.cwd().resolve()), kind)]
    mounts = [types.SimpleNamespace(mountpoint=place, fstype=of) for place, of in mounts]
    monkeypatch.setattr(psutil, "disk_partitions", lambda all: mounts)
    lock = Path(".snakemake/locks/1.output.lock")
    for file, text in ((own_folder / "host", "elsewhere\n"), (lock, "results/t/runs.csv\n")):
        file.parent.mkdir(parents=True)
        file.write_text(text)
    locks.clear_after_killed()
    assert lock.exists() == (kind != "ext4")


NOT_THE_OWNER = """
import os
utime = os.utime
def only_to_now(path, times=None, **options):
    is_theirs = os.path.relpath(path).startswith(("results", "data"))
    if is_theirs and (times or "ns" in options):
        raise PermissionError(1, "Operation not permitted")
    return utime(path, **options)
os.utime = only_to_now
"""


@pytest.mark.slow
def test_a_colleague_can_go_on_with_a_study(project):
    project.configure(PLANTED, algorithms=["exact"], replays=False)
    project.stages()
    next(iter(project.records())).unlink()
    (project.folder / "sitecustomize.py").write_text(NOT_THE_OWNER)
    project.collect()
    assert len(project.records()) == 1
