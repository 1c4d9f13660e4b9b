"""A result says what really made it, whatever is edited meanwhile, and none is ever lost."""

import json
import platform
import shutil
from datetime import UTC, datetime

import pytest
from projects import PLANTED

pytestmark = pytest.mark.slow
RUNS = "results/t/runs.csv"
TRIANGLE, SQUARE = "0 1\n1 2\n2 0\n", "0 1\n1 2\n2 3\n3 0\n"
# The user's hook runs once the study is planned, and before any job.
EDIT_AT_START = """
onstart:
    if os.path.exists("edited"):
        os.replace("edited", {!r})
"""


def edit_at_start(project, name, text):
    project.edit("Snakefile", EDIT_AT_START.format(name))
    (project.folder / "edited").write_text(text)


def test_a_graph_file_that_is_edited_as_the_study_starts_and_then_restored(project):
    graph = project.folder / "g.txt"
    graph.write_text(TRIANGLE)
    project.configure({"name": "e", "family": "files", "paths": "g.txt"}, replays=False)
    edit_at_start(project, "g.txt", SQUARE)
    printed = project.run(RUNS, status=1)
    graph.write_text(TRIANGLE)
    project.run(RUNS)
    assert set(project.runs()["n"]) == {3}
    assert "g.txt changed while the study ran" in printed


def test_vc_is_edited_during_a_study_and_then_restored(project):
    name = "vc/algorithms/paper/hrg.py"
    original = (project.folder / name).read_text()
    project.configure(PLANTED, replays=False)
    edit_at_start(project, name, f"{original}solve = None\n")
    printed = project.run(RUNS, status=1)
    (project.folder / name).write_text(original)
    project.run(RUNS)
    assert set(project.runs()["status"]) == {"ok"}
    assert f"{name} changed while the study ran" in printed


def test_a_comment_or_the_config_may_be_edited_during_a_study(project):
    name = "vc/study/analysis/collect.py"
    project.configure(PLANTED, replays=False)
    edit_at_start(project, name, (project.folder / name).read_text() + "# a remark\n")
    project.edit("Snakefile", "    os.remove('t.yaml')")
    project.run(RUNS)
    assert len(project.runs()) == 4


WRONG_CONNECTIVITY = """
right = survey_cores
def survey_cores(network):
    return [core | {"connectivity": 1} for core in right(network)]
"""


@pytest.mark.parametrize("is_copied", [False, True])
def test_cores_are_chosen_again_once_exact_is_corrected(is_copied, project):
    name = "vc/algorithms/exact/survey.py"
    corrected = (project.folder / name).read_text()
    project.edit(name, WRONG_CONNECTIVITY)
    project.configure(PLANTED, PLANTED | {"name": "c", "n": 50, "cores": "all"}, replays=False)
    project.run(RUNS)
    assert set(project.runs()["experiment"]) == {"e"}
    (project.folder / name).write_text(corrected)
    if is_copied:
        shutil.rmtree(project.folder / ".snakemake")
    project.collect()
    assert set(project.runs()["experiment"]) == {"e", "c"}


def test_a_forced_run_keeps_the_earlier_timings(project):
    project.configure(PLANTED, replays=False)
    project.run(RUNS)
    before, first = project.records(), project.runs()
    project.run(RUNS, "--forcerun", "time_runs")
    assert before.items() < project.records().items()
    assert not project.runs()["seconds"].isin(first["seconds"]).any()


def test_runs_that_are_copied_in_are_used_and_none_is_lost(project):
    project.configure(PLANTED, replays=False)
    project.run(RUNS)
    own = project.records()
    project.run("results/other/runs.csv", "--config", "name=other", "seeds=3")
    shutil.copytree(
        project.folder / "results/other/runs", project.results / "runs", dirs_exist_ok=True
    )
    assert "0 runs to make" in project.run(RUNS, "--config", "seeds=3")
    assert own.items() < project.records().items()


def test_a_run_says_when_where_and_at_which_commit_it_was_made(project):
    project.configure(PLANTED, algorithms=["exact"], replays=False, seeds=1)
    project.git("init", "-q")
    project.git("add", "--", ".", ":!*__pycache__*")
    project.git("commit", "-qm", "Start a study")
    head, start = project.git("rev-parse", "HEAD"), datetime.now(UTC)
    project.run(RUNS)
    project.configure(PLANTED, algorithms=["exact"], replays=False, seeds=2)
    project.run(RUNS)

    runs = project.runs()
    assert runs["study_commit"].tolist() == [head, f"{head} with uncommitted changes"]
    (label,) = set(runs["host"])
    logs = "".join(log.read_text() for log in project.results.glob("logs/runs/*"))
    assert f"{platform.node()}, has the label {label}" in logs
    first, second = map(datetime.fromisoformat, runs["made_at"])
    assert start < first < second < datetime.now(UTC)
    for path in project.records():
        assert json.loads(path.read_text())["made_with"]["memory_mb"] > 100
