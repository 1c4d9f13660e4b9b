"""The study that `vc init` starts. CI runs this on the oldest Snakemake too."""

import os
import signal
import time

import pytest

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("conveniences", ["on", "off"])
def test_the_starter_study_loses_no_run_to_a_kill(conveniences, project, run_vc, monkeypatch):
    monkeypatch.setenv("VC_CONVENIENCES", conveniences)
    assert run_vc("init", "own")[0] == 0
    project.folder, project.config = project.folder / "own", "config/config.yaml"
    project.results = project.folder / "results/starter"
    # However fast the study is, it cannot end before the kill.
    project.edit("Snakefile", "onsuccess:\n    shell('test -e killed || sleep 10000000')")

    with open(project.folder / "console", "w") as console:
        process = project.start(output=console)
    while not any(project.results.glob("runs/*/*@*.json")):
        assert process.poll() is None, (project.folder / "console").read_text()
        time.sleep(0.02)
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()
    (project.folder / "killed").touch()
    stored = project.records()

    if conveniences == "off":
        assert "cannot be locked" in project.run(status=1)
        project.run("--unlock")
        project.run("--rerun-incomplete")
    else:
        project.run()
    after = project.records()
    for path, runs in stored.items():
        assert {run["seed"] for run in runs} <= {run["seed"] for run in after[path]}
        assert after[path][: len(runs)] == runs
    assert set(project.runs()["status"]) == {"ok"}
    assert (project.results / "report.html").exists()
