"""A time stays as it was made, and every part of a call agrees on which runs are due."""

import base64
import os
import shutil

import pytest
from projects import PLANTED

pytestmark = pytest.mark.slow
RUNS = "results/t/runs.csv"
OTHER = PLANTED | {"name": "other", "n": 300}
RUN = ["experiment", "instance", "algorithm", "seed"]


def times(project):
    return project.runs().set_index(RUN)[["steady_seconds", "slowness"]].to_dict("index")


def test_no_choice_of_experiments_and_no_merge_moves_a_time(project):
    project.configure(PLANTED, OTHER)
    project.stages(only=["e"])
    first = times(project)
    project.stages()
    both = times(project)
    assert first.items() < both.items()
    assert project.stages(only=["other"]).due == 0
    assert times(project).items() < both.items()

    project.results.rename(project.folder / "apart")
    project.stages(only=["e"])
    again = times(project)
    shutil.copytree(project.folder / "apart/runs", project.results / "runs", dirs_exist_ok=True)
    assert project.stages().due == 0
    assert times(project) == both | again != both


def test_a_forced_call_makes_what_its_dry_run_says_and_spares_other_experiments(project):
    more_seeds = PLANTED | {"name": "more", "seeds": [2, 3]}
    other_limit = PLANTED | {"name": "limited", "time_limit": 10**6}
    project.configure(PLANTED, more_seeds, other_limit, replays=False)
    project.stages()
    before, stored = times(project), project.records()
    forcing = (RUNS, "--config", "only=e", "--forcerun", "time_runs")
    planned = project.run(*forcing, "--dry-run")
    assert ("4 runs to make" in planned, "No run is due" in planned) == (True, False)
    assert "4 runs to make" in project.run(*forcing)
    assert project.stages().due == 0
    moved = [run for run, time in times(project).items() if time != before[run]]
    assert [run[0] for run in moved] == 4 * ["e"]
    assert stored.items() < project.records().items()


def test_records_that_are_copied_in_reach_the_table_and_none_is_lost(project):
    project.configure(PLANTED, replays=False)
    project.stages()
    before, own = project.runs(), project.records()
    project.stages(name="newer", seeds=3)
    newer = project.folder / "results/newer/runs"
    shutil.copytree(newer, project.results / "runs", dirs_exist_ok=True)
    project.collect()
    assert project.runs()["made_at"].min() > before["made_at"].max()
    dates = project.dates()
    project.collect()
    assert project.dates() == dates
    assert project.stages(seeds=3).due == 0
    assert own.items() < project.records().items()


def test_an_old_crash_that_is_copied_beside_a_newer_success_does_not_count(project):
    (project.folder / "mine.py").write_text("solve = lambda graph, seed: int(open('size').read())")
    solvers = [{"name": "mine", "callable": "mine.py:solve"}]
    project.configure(PLANTED, algorithms=["mine"], solvers=solvers, replays=False)
    project.stages()
    assert project.runs()["status"].tolist() == ["crashed", "skipped"]
    project.results.rename(project.folder / "older")
    (project.folder / "size").write_text("3")
    project.stages()
    shutil.copytree(project.folder / "older/runs", project.results / "runs", dirs_exist_ok=True)
    project.stages()
    assert project.runs()["status"].tolist() == ["ok", "ok"]


def test_looking_changes_no_file(project):
    def state():
        """Date all files but Snakemake's own logs."""
        marks = project.folder.glob(".snakemake/incomplete/*")
        ours = [path for name in ("data", "results", "own") for path in below(name)]
        return {path: os.stat(path).st_ctime_ns for path in [*ours, *marks]}

    def below(name):
        return [project.folder / name, *(project.folder / name).rglob("*")]

    (project.folder / "own").mkdir()
    (project.folder / "own/mine.py").write_text("solve = lambda graph, seed: 3")
    solvers = [{"name": "mine", "callable": "own/mine.py:solve"}]
    project.configure(PLANTED, algorithms=["exact", "mine"], solvers=solvers, replays=False)
    project.stages()
    next(project.results.glob("runs/*/mine@*")).unlink()
    shutil.rmtree(project.folder / "own/__pycache__", ignore_errors=True)
    next(project.folder.glob("data/graphs/*.facts.json")).unlink()
    mark = base64.urlsafe_b64encode(RUNS.encode()).decode()
    (project.folder / ".snakemake/incomplete").mkdir()
    (project.folder / ".snakemake/incomplete" / mark).write_text("{}")
    # Snakemake's own cache cannot be written then, as in a folder that is read-only.
    (project.folder / ".snakemake/iocache/latest.pkl").mkdir(parents=True)
    before = state()
    assert "to make" in project.run("--dry-run")
    assert "time_runs" in project.run("--dag")
    project.start("--lint").communicate()
    assert state() == before
