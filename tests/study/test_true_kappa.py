"""A study proves each κ, and stops at one that is wrong."""

import json

import pytest
from batches import run_task, stored_graph
from projects import PLANTED

import vc
from vc.study.config.solvers import builtin_solvers
from vc.study.config.tasks import Task


def with_kappa(facts_file, kappa):
    facts_file.write_text(json.dumps(json.loads(facts_file.read_text()) | {"connectivity": kappa}))


@pytest.mark.parametrize("solver", ["exact", "igraph"])
def test_an_answer_below_an_edited_kappa_is_not_held_against_the_solver(solver, tmp_path):
    path = stored_graph(vc.planted_cut(40, 4), tmp_path / "g.npz")
    with_kappa(path.with_suffix(".json"), 5)
    task = Task(builtin_solvers()[solver], (0,), 10**6, None, False, replays=False)
    with pytest.raises(
        vc.InputError, match="the stored κ = 5 is wrong, as the graph has a cut of 4"
    ):
        run_task(task, path)


@pytest.mark.slow
def test_the_report_says_which_kappas_were_proved(project):
    dense = {"name": "dense", "family": "gnp", "n": 900, "p": 0.5, "plot": []}
    project.configure(PLANTED, dense, algorithms=["exact"], seeds=1, replays=False)
    project.stages("report")
    assert project.runs()["kappa_proved"].tolist() == [True, False]
    page = (project.results / "report.html").read_text()
    assert "For 1 of the 2 graphs, κ was proved" in page
    assert "exact is the only source for the κ of gnp n=900" in page

    with_kappa(next(project.folder.glob("data/graphs/planted*.facts.json")), 4)
    with pytest.raises(vc.InputError, match="the stored κ = 4 is wrong"):
        project.stages()
