"""A study with solvers that give no answer, time themselves or give only sizes, and is changed."""

import json

import pytest
from projects import PLANTED

SOLVERS = """
import time
import vc

def partial(graph, seed):
    return vc.minimum_vertex_cut(graph) if graph.n < 50 else None

def boasting(graph, seed):
    time.sleep(0.02)
    return {"cut": vc.minimum_vertex_cut(graph).vertices, "seconds": 2e-8}

def three(graph, seed):
    return 3
"""


@pytest.mark.slow
def test_the_report_names_them_and_an_old_table_does_not_pass_for_the_new_one(project, run_vc):
    (project.folder / "mine.py").write_text(SOLVERS)
    names = ["partial", "boasting", "three"]
    settings = {"algorithms": ["exact", *names], "replays": False}
    settings["solvers"] = [{"name": name, "callable": f"mine.py:{name}"} for name in names]
    project.configure(PLANTED | {"n": [40, 60]}, **settings)
    project.stages("report")
    partial = project.runs().query("algorithm == 'partial'")
    assert partial["outcome"].tolist() == ["right", "right", "crashed", "skipped"]
    assert partial["optimal"].mean() == 0.5
    page = (project.results / "report.html").read_text().partition("<h2")[0]
    assert "boasting timed itself, and left out over 99.9% of a typical call" in page
    assert "three gave only sizes" in page
    assert "by its own clock" in page
    assert "experiments" not in json.loads((project.results / "inputs.json").read_text())

    assert run_vc("compare", project.results, project.results)[0] == 0
    project.configure(PLANTED | {"n": [40, 60, 70]}, **settings)
    project.stages("graphs")
    status, _, said = run_vc("compare", project.results, project.results)
    assert (status, "is not finished" in said) == (1, True)
