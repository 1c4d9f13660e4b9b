"""Stored studies under newer code."""

import os
import re
import shutil

import pandas as pd
import pytest
from projects import PLANTED, ROOT

STORED = "results/stored"
SMALL = ROOT / "tests" / "stored"
RELEASES = ["44407ce", "7171294", "6df7dcc", "ad4ec5f", "891dc1b"]
# The README's test command opens the oldest small study. The store's tests read all the small ones.
OLDEST, NEWEST = (RELEASES[0], "small"), (RELEASES[-1], "small")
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
@pytest.mark.parametrize("released", [OLDEST, NEWEST], indirect=True, ids="-".join)
def test_a_released_study_runs_and_keeps_its_records(project, released):
    printed = project.run("--config", "replays=false")
    assert printed.index("11 stored timings will be") < printed.index("rule time_runs")
    assert "reuse_runs: true" in printed
    assert "--logger vc" in printed
    old, new = (pd.read_csv(path / STORED / "runs.csv") for path in (released, project.folder))
    assert list(new.columns.drop([*new.columns.difference(old.columns)])) == list(old.columns)
    same = ["experiment", "instance", "algorithm", "seed", "n", "m", "kappa", "status"]
    assert new[same].equals(old[same])
    for record in released.glob(f"{STORED}/*/*/*@*.json"):
        assert (project.folder / record.relative_to(released)).read_text() == record.read_text()
    report = (project.folder / STORED / "report.html").read_text()
    links = set(re.findall(r'href="#([^"]+)"', report))
    assert "table-code" in links
    assert links <= set(re.findall(r'id="([^"]+)"', report))


@pytest.mark.parametrize("released", SAMPLES, indirect=True, ids="-".join)
def test_a_released_study_gives_a_new_report_from_its_old_timings(project, released):
    def stored():
        files = [*project.folder.glob("data/graphs/*"), *project.folder.glob(f"{STORED}/*/*/*@*")]
        return {path: path.stat().st_mtime_ns for path in files}

    before = stored()
    printed = project.run("--config", "reuse_runs=true", "--logger", "vc")
    assert "0 runs to make" in printed
    assert "will be replaced" not in printed
    assert stored() == before
    for name in ("runs.csv", "counters.csv"):
        old, new = (pd.read_csv(path / STORED / name) for path in (released, project.folder))
        if "optimal" in old:  # which was empty for a run that did not finish
            old["optimal"] = old["optimal"].where(old["status"] == "ok", False).astype(bool)
        kept = old.columns.drop(["format", "reused", "message", "host"], errors="ignore")
        pd.testing.assert_frame_equal(new[kept], old[kept], rtol=1e-12, atol=0)
        assert new["reused"].dropna().all()
    report = (project.folder / STORED / "report.html").read_text()
    assert ("are in format 1" in report) == (released.name == "44407ce")
    assert ("there is no yardstick" in report) == (released.name in RELEASES[:2])
    assert pd.read_csv(project.folder / STORED / "tables" / "time.csv")["mean"].iloc[0] > 0
    assert 'id="table-code"' in report

    times = pd.read_csv(project.folder / STORED / "runs.csv")
    last = times["experiment"].iloc[-1]
    project.run(f"{STORED}/runs.csv", "--config", "reuse_runs=true", f"only={last}")
    alone = pd.read_csv(project.folder / STORED / "runs.csv")["steady_seconds"]
    assert alone.equals(times["steady_seconds"].tail(len(alone)).reset_index(drop=True))


@pytest.mark.slow
def test_only_missing_work_runs_whichever_code_made_the_rest(project):
    cores = PLANTED | {"name": "c", "n": 50, "cores": "all"}
    experiments = PLANTED | {"transform": "shuffle"}, cores
    project.configure(*experiments, replays=False)
    project.collect()
    before = project.runs()
    for name in ("algorithms/paper/hrg", "algorithms/exact/solver", "generators/planted"):
        project.edit(f"vc/{name}.py")
    for script in (project.folder / "workflow" / "scripts").iterdir():
        script.touch()

    project.configure(*experiments, replays=False, seeds=3, reuse_runs=True)
    graphs = {path: path.stat().st_mtime_ns for path in project.folder.glob("data/graphs/*")}
    project.run()
    assert graphs == {path: path.stat().st_mtime_ns for path in graphs}
    after = project.runs()
    assert after.query("seed < 2")["seconds"].tolist() == before["seconds"].tolist()
    assert after["reused"].tolist() == (after["seed"] < 2).tolist()
    table = pd.read_csv(project.results / "tables" / "code.csv")
    assert len(set(table["code"])) == len(table) == 4
    assert table["runs"].sum() == len(after)
    assert "Nothing to be done" in project.run()

    project.configure(*experiments, replays=False, seeds=3)
    printed = project.collect()
    assert f"{len(before)} stored timings will be replaced" in printed
    assert "2 stored graphs will be made again" in printed
    assert not project.runs()["reused"].any()

    next(project.results.glob("runs/*.core*/exact@*")).parent.rename(project.folder / "removed")
    assert "time_runs" in project.planned()


def test_a_file_that_is_now_read_as_a_digraph_is_timed_again(project):
    (project.folder / "net.dot").write_text("digraph { a -> b -> c -> d -> a }")
    project.configure({"name": "e", "family": "files", "paths": ["net.dot"]}, algorithms=["exact"])
    reader = project.folder / "vc/io/directions.py"
    present = reader.read_text()
    reader.write_text(present.replace("bool(np.any(parsed.one_way))", "False"))
    project.collect()
    assert set(project.runs()["kappa"]) == {2}
    old_records = project.records()

    reader.write_text(present)
    assert "net.dot is now read as a digraph" in project.collect()
    assert set(project.runs()["kappa"]) == {1}
    assert old_records.keys() < project.records().keys()
