"""Several Snakemakes in one folder: killed ones, dry runs, and those that still run."""

import os
import signal
import time
from base64 import urlsafe_b64encode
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
def waiting(project):
    """A Snakemake that has finished one graph, and is stuck in a run on the next."""
    (project.folder / "gate.py").write_text(GATE)
    project.edit("Snakefile", OWN_RULE)
    solvers = [{"name": "gate", "callable": "gate.py:wait"}]
    sizes = PLANTED | {"n": [40, 50]}
    project.configure(
        sizes, algorithms=["exact", "gate"], solvers=solvers, replays=False, exclusive=True
    )
    with open(project.folder / "console", "w") as console:
        process = project.start(RUNS, output=console)
    project.wait_for("waiting", process)
    yield process
    (project.folder / "open").touch()
    process.wait()


def locks(project):
    return {path: path.read_text() for path in project.folder.glob(".snakemake/locks/*")}


def test_a_killed_workflow_goes_on_where_it_was(project, waiting):
    os.killpg(waiting.pid, signal.SIGKILL)
    waiting.wait()
    finished, left = project.records(), locks(project)
    assert (len(finished) >= 2, len(left)) == (True, 2)

    project.run(RUNS, "--dry-run")
    assert locks(project) == left
    project.run(RUNS)
    assert finished.items() < project.records().items()
    assert project.runs()["status"].tolist() == 8 * ["ok"]
    assert not locks(project)
    assert not list(project.folder.glob(".snakemake/vc/[0-9]*"))


def test_the_orphan_of_a_killed_snakemake_does_not_run_beside_the_next(project, waiting):
    waiting.kill()
    waiting.wait()
    with suppress(psutil.NoSuchProcess):  # on the same host, it stops before any other call
        orphan = psutil.Process(int((project.folder / "pid").read_text()))
        while orphan.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.02)
    project.run(RUNS)
    assert project.runs()["beside"].dropna().tolist() == [0, 0]


def test_no_one_deletes_the_locks_of_a_snakemake_that_runs(project, waiting):
    held, marks = locks(project), set(project.folder.glob(".snakemake/incomplete/*"))
    project.run("own")
    assert "cannot be locked" in project.run(RUNS, status=1)
    assert locks(project) == held != {}
    assert set(project.folder.glob(".snakemake/incomplete/*")) == marks != set()
    (project.folder / "open").touch()
    assert waiting.wait() == 0


def test_no_one_deletes_the_lock_of_another_workflow(project):
    project.configure(PLANTED)
    project.edit("Snakefile", OWN_RULE)
    foreign = project.folder / ".snakemake/locks/0.output.lock"
    foreign.parent.mkdir(parents=True)
    foreign.write_text("theirs.txt\n")
    project.run("own")
    assert locks(project) == {foreign: "theirs.txt\n"}


def test_a_whole_file_of_ours_is_not_refused_for_its_mark(project, monkeypatch):
    """As when Snakemake is killed between a job's end and its own note of that."""
    project.configure(PLANTED)
    graph = "data/graphs/planted-n40-kappa3-side5-seed0.npz"
    project.run(graph)
    mark = project.folder / ".snakemake/incomplete" / urlsafe_b64encode(graph.encode()).decode()
    mark.write_text('{"external_jobid": null}')
    assert "Nothing to be done" in project.run(graph)
    monkeypatch.setenv("VC_CONVENIENCES", "off")
    assert "seem to be incomplete" in project.run(graph, status=1)
