"""A study that gives up, is looked at before its end, or has many graphs."""

import json
import os
import signal

import pandas as pd
import pytest
from projects import PLANTED

from vc.io.stored import load_graph

SOLVERS = """
import os, time

def slow(graph, seed):
    if graph.n >= 60:
        print(graph.n, file=open("tried", "a"))
        raise MemoryError
    return 3

def gate(graph, seed):
    if graph.n == 60 and seed == 1:
        open("waiting", "w").close()
        while not os.path.exists("open"):
            time.sleep(0.05)
    return 3
"""


def with_solver(project, name, *experiments, **top):
    (project.folder / "mine.py").write_text(SOLVERS)
    solvers = [{"name": name, "callable": f"mine.py:{name}"}]
    project.configure(*experiments, solvers=solvers, replays=False, **top)


@pytest.mark.slow
def test_a_solver_that_is_given_up_is_shown_so_and_gains_nothing(project):
    sweep = PLANTED | {"n": [50, 60, 70, 80], "plot": ["time", "profile"]}
    with_solver(project, "slow", sweep, algorithms=["slow", "exact"], give_up="n", exclusive=True)
    assert "slow ran out of memory in 1 run, first on n=60" in project.stages("report").closing
    assert (project.folder / "tried").read_text().split() == ["60"]
    slow = project.runs().query("algorithm == 'slow'")
    assert slow["status"].tolist()[2:] == ["out_of_memory", "skipped", *4 * ["given_up"]]
    assert "n = 60" in slow["message"].iloc[-1]
    table = (project.results / "tables" / "e.results.md").read_text()
    assert (table.count("| g/u |"), "finished (%) |  |  | 25 | 100 |" in table) == (2, True)
    profile = pd.read_csv(project.results / "figures" / "e.profile.csv")
    assert profile.query("algorithm == 'slow'")["percent"].max() == 25
    assert project.stages().done == set()

    project.edit("mine.py")
    assert project.stages("graphs").due == 8


@pytest.mark.slow
def test_a_report_can_be_made_while_a_study_runs_and_after_it_was_stopped(project, run_vc):
    def files():
        return {path for path in project.results.rglob("*") if "so-far" not in path.parts}

    sweep = PLANTED | {"n": [50, 60], "graphs": 2, "plot": ["time", "profile"]}
    larger = PLANTED | {"name": "larger", "n": [55, 40_000], "algorithms": ["exact"]}
    with_solver(project, "gate", sweep, larger, algorithms=["gate", "exact"], exclusive=True)
    project.stages("graphs")
    process = project.start()
    project.wait_for("waiting", process)
    so_far = project.results / "so-far"
    assert run_vc("report", project.results)[:2] == (0, f"{so_far / 'report.html'}\n")
    os.killpg(process.pid, signal.SIGINT)
    assert "vc report results/t" in process.communicate()[0]

    (project.folder / "t.yaml").rename(project.folder / "away.yaml")  # the plan is what counts
    before = files()
    assert run_vc("report", project.results)[0] == 0
    assert files() == before
    outcomes = pd.read_csv(so_far / "runs.csv")["outcome"]
    made = (outcomes != "missing").sum()
    assert 10 <= made < len(outcomes) == 20
    page = (so_far / "report.html").read_text()
    assert f"not finished: {20 - made} of 20 runs are missing" in page.partition("<h2")[0]
    speedups = pd.read_csv(so_far / "tables" / "speedups.csv")
    assert speedups["marks"].str.endswith("?").any()
    assert run_vc("report", so_far, "-o", project.folder / "again")[0] == 0
    assert run_vc("report", project.results, "-o", "paper")[0] == 0
    assert not (project.folder / "paper" / "config.yaml").exists()
    assert "another folder" in run_vc("report", project.results, "-o", project.results)[2]
    assert "is not finished" in run_vc("compare", project.results, so_far)[2]

    (project.folder / "away.yaml").rename(project.folder / "t.yaml")
    (project.folder / "open").touch()
    project.stages("report")
    assert len(project.runs()) == 20
    assert not so_far.exists()
    assert "not finished" not in (project.results / "report.html").read_text()


FAMILY = """
import random
random.seed(1)

def ring(n):
    if n == 13:
        raise ValueError("unlucky")
    return [(v, (v + 1) % n) for v in range(n)] + [(0, random.randrange(2, 9))]
"""


@pytest.mark.slow
def test_the_graphs_of_one_job_do_not_bear_on_each_other(project, run_vc):
    (project.folder / "rings.py").write_text(FAMILY)
    rings = {"name": "e", "family": "ring", "n": list(range(10, 20)), "plot": []}
    project.configure(rings, families=[{"name": "ring", "callable": "rings.py:ring"}], seeds=1)
    assert "ring n=13: rings.py, line 7: ValueError: unlucky" in project.collect(status=1)
    graphs = [load_graph(path) for path in project.folder.glob("data/graphs/*.npz")]
    assert len(graphs) == 9
    assert len({tuple(graph.edges()[1]) for graph in graphs}) == 1
    assert run_vc("report", project.results)[0] == 0


@pytest.mark.slow
def test_graphs_can_be_named_as_targets_and_are_made_again_only_for_a_reason(project):
    def dates():
        return {path.name: path.stat().st_mtime_ns for path in graphs.glob("*.npz")}

    graphs, key = project.folder / "data" / "graphs", "planted-n40-kappa3-side5-seed0"
    project.configure(PLANTED | {"graphs": 2, "cores": 5}, replays=False)
    project.run("--until", "generate")
    assert (len(dates()), project.records()) == (2, {})
    project.run(f"data/graphs/{key}.core4.shuffle.npz", f"data/graphs/{key}.facts.json")
    assert json.loads((graphs / f"{key}.facts.json").read_text())["connectivity"] == 3
    project.stages()
    first, runs = dates(), project.records()

    (graphs / f"{key}.core5.npz").unlink()
    project.stages()
    assert {name for name, date in dates().items() if date != first[name]} == {f"{key}.core5.npz"}
    assert "2 stored graphs will be made again" in project.collect("--forcerun", "generate")
    assert dates()[f"{key}.npz"] != first[f"{key}.npz"]
    assert project.records() == runs


@pytest.mark.slow
def test_a_core_can_be_named_in_one_experiment_and_found_in_another(project):
    found = PLANTED | {"name": "found", "n": 50, "cores": "all", "algorithms": ["exact"]}
    project.configure(found, replays=False)
    project.stages()
    named = PLANTED | {"n": 50, "cores": int(project.runs()["core"].max()), "algorithms": ["hrg"]}
    project.configure(named, found, replays=False, name="t2")
    project.run("results/t2/runs.csv")
    runs = pd.read_csv(project.folder / "results/t2/runs.csv")
    assert set(runs["experiment"]) == {"e", "found"}
