"""Several Snakemakes in one folder: killed ones, dry runs, and those that still run."""

import os
import signal
import time
from base64 import urlsafe_b64decode, urlsafe_b64encode
from contextlib import suppress

import psutil
import pytest
from projects import PLANTED

pytestmark = pytest.mark.slow
RUNS = "results/t/runs.csv"
# The first call on the real graph waits for the file "open". Later ones note if it still does.
GATE = """
import os, time, psutil
def wait(graph, seed):
    if graph.n == 50 and not os.path.exists("waiting"):
        open("pid", "w").write(str(os.getpid()))
        open("waiting", "w").close()
        while not os.path.exists("open"):
            time.sleep(0.02)
    elif graph.n == 50:
        pid = int(open("pid").read())
        return {"size": 3, "counters": {"beside": int(is_running(pid))}}
    return 3
def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
"""
OWN_RULE = """
rule own:
    output: "own.txt"
    shell: "touch {output}"
"""


@pytest.fixture
def waiting(project, request, monkeypatch):
    """A Snakemake that has finished one graph, and is stuck in a run on the next."""
    monkeypatch.setenv("VC_CONVENIENCES", getattr(request, "param", "on"))
    (project.folder / "gate.py").write_text(GATE)
    project.edit("Snakefile", OWN_RULE)
    solvers = [{"name": "gate", "callable": "gate.py:wait"}]
    sizes = PLANTED | {"n": [40, 50]}
    project.configure(
        sizes, algorithms=["exact", "gate"], solvers=solvers, replays=False, exclusive=True
    )
    project.stages("graphs")
    with open(project.folder / "console", "w") as console:
        process = project.start(RUNS, output=console)
    project.wait_for("waiting", process)
    yield process
    (project.folder / "open").touch()
    process.wait()


def file_of(mark):
    return urlsafe_b64decode(mark.name).decode()


def locks(project):
    return {path: path.read_text() for path in project.folder.glob(".snakemake/locks/*")}


def test_locks_hold_while_a_workflow_runs_and_it_goes_on_after_a_kill(project, waiting):
    foreign = project.folder / ".snakemake/locks/0.output.lock"
    foreign.write_text("theirs.txt\n")
    left, marks = locks(project), set(project.folder.glob(".snakemake/incomplete/*"))
    project.run("own")
    assert "cannot be locked" in project.run(RUNS, status=1)
    assert (locks(project), len(left)) == (left, 3)
    assert (
        set(project.folder.glob(".snakemake/incomplete/*"))
        >= {mark for mark in marks if not (project.folder / file_of(mark)).exists()}
        != set()
    )

    os.killpg(waiting.pid, signal.SIGKILL)
    waiting.wait()
    finished = project.records()
    assert len(finished) >= 2
    project.run(RUNS, "--dry-run")
    assert locks(project) == left
    project.run(RUNS)
    assert finished.items() < project.records().items()
    assert project.runs()["status"].tolist() == 8 * ["ok"]
    assert list(locks(project)) == [foreign]
    assert not list(project.folder.glob(".snakemake/vc/[0-9]*"))


@pytest.mark.parametrize("waiting", ["off"], indirect=True)
def test_without_conveniences_a_kill_takes_two_flags_and_loses_no_run(project, waiting):
    os.killpg(waiting.pid, signal.SIGKILL)
    waiting.wait()
    finished = project.records()
    assert (len(finished) >= 2, len(locks(project))) == (True, 2)
    project.run("--unlock")
    project.run(RUNS, "--rerun-incomplete")
    assert finished.items() < project.records().items()
    assert project.runs()["status"].tolist() == 8 * ["ok"]


def test_the_orphan_of_a_killed_snakemake_does_not_run_beside_the_next(project, waiting):
    waiting.kill()
    waiting.wait()
    with suppress(psutil.NoSuchProcess):  # on the same host, it stops before any other call
        orphan = psutil.Process(int((project.folder / "pid").read_text()))
        while orphan.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.02)
    project.stages()
    assert project.runs()["beside"].dropna().tolist() == [0, 0]


def test_a_whole_file_of_ours_is_not_refused_for_its_mark(project, monkeypatch):
    """As when Snakemake is killed between a job's end and its own note of that."""
    project.configure(PLANTED)
    graph = "data/graphs/planted-n40-kappa3-side5-seed0.npz"
    project.stages("graphs")
    (project.folder / ".snakemake/incomplete").mkdir()
    mark = project.folder / ".snakemake/incomplete" / urlsafe_b64encode(graph.encode()).decode()
    mark.write_text('{"external_jobid": null}')
    project.run(graph)
    mark.write_text('{"external_jobid": null}')
    monkeypatch.setenv("VC_CONVENIENCES", "off")
    assert "seem to be incomplete" in project.run(graph, status=1)
