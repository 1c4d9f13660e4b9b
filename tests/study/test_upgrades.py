"""Stored studies under newer code."""

import json
import os
import re
import shutil

import pandas as pd
import pytest
from projects import PLANTED, ROOT

from vc.io import directions

STORED = "results/stored"
SMALL = ROOT / "tests" / "stored"
RELEASES = ["44407ce", "7171294", "6df7dcc", "ad4ec5f", "891dc1b"]
# The README's test command opens the oldest small study. The store's tests read all the small ones.
OLDEST = (RELEASES[0], "small")
SAMPLES = [OLDEST, *(pytest.param((name, "shared"), marks=pytest.mark.slow) for name in RELEASES)]


@pytest.fixture
def released(request, project):
    """Makes the project a copy of a release's study, with its Snakefile and no profile."""
    release, size = request.param
    samples = SMALL if size == "small" else request.getfixturevalue("shared") / "released"
    config = SMALL / "inputs" if size == "small" else samples / release / "config"
    for source in (samples / release, config):
        shutil.copytree(source, project.folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
        for folder, _, _ in os.walk(project.folder):
            os.chmod(folder, 0o755)
    shutil.rmtree(project.folder / "profiles")
    project.config = "config.yaml"
    config = project.folder / project.config  # the changelog's step
    config.write_text(config.read_text().replace("replay_gap: 0\n", ""))
    return samples / release


@pytest.mark.slow
@pytest.mark.parametrize("released", [OLDEST], indirect=True, ids="-".join)
def test_a_released_study_runs_and_keeps_its_records(project, released):
    printed = project.run(f"{STORED}/runs.csv", "--config", "replays=false")
    assert printed.index("11 stored timings will be") < printed.index("rule time_runs")
    assert "reuse_runs: true" in printed
    assert "--logger vc" in printed
    old, new = (pd.read_csv(path / STORED / "runs.csv") for path in (released, project.folder))
    assert list(new.columns.drop([*new.columns.difference(old.columns)])) == list(old.columns)
    same = ["experiment", "instance", "algorithm", "seed", "n", "m", "kappa", "status"]
    assert new[same].equals(old[same])
    for record in released.glob(f"{STORED}/*/*/*@*.json"):
        assert (project.folder / record.relative_to(released)).read_text() == record.read_text()


@pytest.mark.parametrize("released", SAMPLES, indirect=True, ids="-".join)
def test_a_released_study_gives_new_tables_from_its_old_timings(project, released):
    def stored():
        return project.dates("data/graphs/*") | project.dates(f"{STORED}/*/*/*@*")

    before = stored()
    assert project.stages(reuse_runs=True)[:2] == (0, 0)
    assert stored() == before
    for name in ("runs.csv", "counters.csv"):
        old, new = (pd.read_csv(path / STORED / name) for path in (released, project.folder))
        if "optimal" in old:  # which was empty for a run that did not finish
            old["optimal"] = old["optimal"].where(old["status"] == "ok", False).astype(bool)
        kept = old.columns.drop(["format", "reused", "message", "host"], errors="ignore")
        pd.testing.assert_frame_equal(new[kept], old[kept], rtol=1e-12, atol=0)
        assert new["reused"].dropna().all()
    notes = (project.folder / STORED / "inputs.json").read_text()
    assert ("are in format 1" in notes) == (released.name == "44407ce")

    times = pd.read_csv(project.folder / STORED / "runs.csv")
    last = times["experiment"].iloc[-1]
    project.stages(reuse_runs=True, only=[last])
    alone = pd.read_csv(project.folder / STORED / "runs.csv")["steady_seconds"]
    assert alone.equals(times["steady_seconds"].tail(len(alone)).reset_index(drop=True))


@pytest.mark.parametrize("released", [OLDEST], indirect=True, ids="-".join)
def test_the_report_says_what_reused_runs_lack(project, released):
    project.stages("report", reuse_runs=True)
    report = (project.folder / STORED / "report.html").read_text()
    assert ("are in format 1" in report, "there is no yardstick" in report) == (True, True)
    assert pd.read_csv(project.folder / STORED / "tables" / "time.csv")["mean"].iloc[0] > 0
    links = set(re.findall(r'href="#([^"]+)"', report))
    assert {"table-code"} <= links <= set(re.findall(r'id="([^"]+)"', report))


@pytest.mark.slow
def test_only_missing_work_runs_whichever_code_made_the_rest(project, run_vc):
    cores = PLANTED | {"name": "c", "n": 50, "cores": "all"}
    experiments = PLANTED | {"transform": "shuffle"}, cores
    project.configure(*experiments, replays=False)
    project.stages()
    before, graphs = project.runs(), project.dates("data/graphs/*")
    project.become_checkout()
    for name in ("algorithms/paper/hrg", "algorithms/exact/solver", "generators/planted"):
        project.edit(f"vc/{name}.py")

    project.configure(*experiments, replays=False, seeds=3, reuse_runs=True)
    project.collect()
    assert project.dates("data/graphs/*") == graphs
    after = project.runs()
    assert after.query("seed < 2")["seconds"].tolist() == before["seconds"].tolist()
    assert after["reused"].tolist() == (after["seed"] < 2).tolist()
    assert run_vc("report", project.results)[0] == 0
    table = pd.read_csv(project.results / "tables" / "code.csv")
    assert (len(set(table["code"])), len(table), table["runs"].sum()) == (4, 4, len(after))

    project.configure(*experiments, replays=False, seeds=3)
    printed = project.run("--dry-run")
    assert f"{len(before)} stored timings will be replaced" in printed
    assert "2 stored graphs will be made again" in printed


@pytest.mark.slow
def test_a_file_that_is_now_read_as_a_digraph_is_timed_again(project, monkeypatch):
    (project.folder / "net.dot").write_text("digraph { a -> b -> c -> d -> a }")
    project.configure({"name": "e", "family": "files", "paths": ["net.dot"]}, algorithms=["exact"])
    with monkeypatch.context() as earlier:
        earlier.setattr(directions, "declares_arcs", lambda parsed: False)
        project.stages()
    (origin,) = project.folder.glob("data/graphs/*.origin.json")
    origin.write_text(json.dumps(json.loads(origin.read_text()) | {"code": "earlier"}))
    assert set(project.runs()["kappa"]) == {2}
    old_records = project.records()

    assert "net.dot is now read as a digraph" in project.collect()
    assert set(project.runs()["kappa"]) == {1}
    assert old_records.keys() < project.records().keys()
