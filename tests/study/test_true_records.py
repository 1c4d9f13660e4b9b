"""A result says what really made it, whatever is edited meanwhile, and none is ever lost."""

import functools
import json
from datetime import UTC, datetime

import pytest
from projects import PLANTED

import vc

pytestmark = pytest.mark.slow
RUNS = "results/t/runs.csv"
TRIANGLE, SQUARE = "0 1\n1 2\n2 0\n", "0 1\n1 2\n2 3\n3 0\n"
# The user's hook runs once the study is planned, and before any job.
EDIT_AT_START = """
onstart:
    if os.path.exists("edited"):
        os.replace("edited", {!r})
"""


def test_a_graph_file_that_is_edited_as_the_study_starts_and_then_restored(project):
    graph = project.folder / "g.txt"
    graph.write_text(TRIANGLE)
    project.configure({"name": "e", "family": "files", "paths": "g.txt"}, replays=False)
    with pytest.raises(vc.InputError, match=r"g\.txt changed while the study ran"):
        project.stages(at_start=functools.partial(graph.write_text, SQUARE))
    graph.write_text(TRIANGLE)
    project.stages()
    assert set(project.runs()["n"]) == {3}


def test_vc_may_not_be_edited_during_a_study_but_a_comment_or_the_config_may(project):
    project.become_checkout()
    name = "vc/algorithms/paper/hrg.py"
    original = (project.folder / name).read_text()
    project.configure(PLANTED, replays=False)
    project.edit("Snakefile", EDIT_AT_START.format(name))
    (project.folder / "edited").write_text(f"{original}solve = None\n")
    assert f"{name} changed while the study ran" in project.run(RUNS, status=1)

    (project.folder / name).write_text(original)
    (project.folder / "edited").write_text(f"{original}# a remark\n")
    project.edit("Snakefile", "    os.remove('t.yaml')")
    project.run(RUNS)
    assert project.runs()["status"].tolist() == 4 * ["ok"]


def test_cores_are_chosen_again_once_exact_is_corrected(project):
    project.configure(PLANTED, PLANTED | {"name": "c", "n": 50, "cores": "all"}, replays=False)
    project.stages("graphs")
    (listed,) = project.folder.glob("data/graphs/*.cores.json")
    survey = json.loads(listed.read_text())
    wrong = {"cores": [core | {"connectivity": 1} for core in survey["cores"]]}
    listed.write_text(json.dumps(survey | wrong))
    project.stages()
    assert set(project.runs()["experiment"]) == {"e"}

    listed.write_text(json.dumps(survey | wrong | {"code": "faulty"}))
    project.collect()
    assert set(project.runs()["experiment"]) == {"e", "c"}


def test_a_run_says_when_where_and_at_which_commit_it_was_made(project):
    project.configure(PLANTED, algorithms=["exact"], replays=False, seeds=1)
    project.git("init", "-q")
    project.git("add", "--", ".", ":!*__pycache__*")
    project.git("commit", "-qm", "Start a study")
    head, start = project.git("rev-parse", "HEAD"), datetime.now(UTC)
    project.stages()
    project.configure(PLANTED, algorithms=["exact"], replays=False, seeds=2)
    project.collect()

    runs = project.runs()
    assert runs["study_commit"].tolist() == [head, f"{head} with uncommitted changes"]
    assert runs["host"].nunique() == 1
    first, second = map(datetime.fromisoformat, runs["made_at"])
    assert start < first < second < datetime.now(UTC)
    for path in project.records():
        assert json.loads(path.read_text())["made_with"]["memory_mb"] > 100
