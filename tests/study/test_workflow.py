"""The workflow itself, run by Snakemake."""

import json
import platform
import re

import pytest
from projects import PLANTED

HOOKS = """
onstart:
    print("start", file=open("hooks", "a"))
onsuccess:
    print("success", file=open("hooks", "a"))
"""


@pytest.mark.slow
def test_only_new_work_is_run(project):
    project.become_checkout()
    project.edit("Snakefile", HOOKS)
    project.configure(PLANTED, PLANTED | {"name": "twin"})
    project.run()
    before = project.runs()
    assert (len(before), (before["replays"] > 1).all()) == (8, True)
    assert (project.folder / "hooks").read_text().split() == ["start", "success"]

    for name in ("algorithms/paper/preflow", "algorithms/exact/fan", "generators/planted"):
        project.edit(f"vc/{name}.py", "# a comment")
    project.edit("vc/study/report/figures/sweep.py")
    assert project.planned() == {"figure": 1}

    project.configure(PLANTED | {"n": [40, 50], "plot": "time"}, seeds=3)
    project.edit("vc/algorithms/paper/hrg.py")
    assert re.search(r"2 stored timings will be replaced, [^.]* for: hrg\.", project.collect())
    kept = project.runs()[project.runs()["seconds"].isin(before["seconds"])]
    assert kept[["n", "algorithm", "seed"]].values.tolist() == [[40, "exact", 0], [40, "exact", 1]]

    project.edit("vc/algorithms/exact/fan.py")
    assert project.planned() == {"generate": 1, "time_runs": 2, "figure": 2}


NAPPER = """
import json, time
def nap(graph, seed):
    if graph.n != 43:  # the warm-up
        start = time.time()
        time.sleep(10**7 if graph.n == 70 else 0.5)
        print(json.dumps([start, time.time()]), file=open("naps", "a"))
    return 3
"""


def test_own_files_and_solvers_exclusive_mode_and_time_outs(project):
    odd = "=a b;$(x){n}<i>_%.csv"
    (project.folder / odd).write_text(
        "from,to\n" + "".join(f"v{u},v{v}\n" for u in range(4) for v in range(u))
    )
    (project.folder / "napper.py").write_text(NAPPER)
    own = {"name": "own", "title": "<script>$x$", "family": "files", "paths": odd, "table": True}
    own |= {"where": ["from != v9"]}
    solvers = [{"name": "nap", "callable": "napper.py:nap"}]
    project.configure(
        PLANTED,
        PLANTED | {"name": "endless", "n": 70, "time_limit": 1},
        own,
        algorithms=["nap"],
        solvers=solvers,
        exclusive=True,
        replays=False,
    )
    project.run()

    runs = project.runs()
    assert runs["status"].tolist() == ["ok", "ok", "timeout", "skipped", "ok", "ok"]
    assert runs.loc[runs["status"] == "ok", "disturbed"].all()  # it slept instead of computing
    naps = sorted(map(json.loads, (project.folder / "naps").read_text().splitlines()))
    assert sum(naps, []) == sorted(sum(naps, []))  # noqa: RUF017
    assert runs["graph"].iloc[-1] == f"'{odd}"
    report = (project.results / "report.html").read_text()
    assert "<script>" not in report
    assert "claims" not in report.partition("</style>")[2]
    assert "{n}&lt;i&gt;" in report
    assert "--where keeps 6 of 6 rows" in report
    assert "timed out" in report
    assert not re.search(r'(src|href)="(?!data:|#)', report)
    (label,) = set(runs["host"].dropna())
    logs = "".join(log.read_text() for log in project.results.glob("logs/runs/*"))
    assert f"{platform.node()}, has the label {label}" in logs


def test_a_bad_config_stops_before_any_job(project):
    project.configure(PLANTED | {"kapa": 1})
    printed = project.run(status=1)
    assert "Did you mean 'kappa'" in printed
    assert "Traceback" not in printed
    assert not (project.folder / "data").exists()


@pytest.mark.slow
def test_a_graph_that_snap_lacks_is_left_out_until_it_comes(project, request, monkeypatch):
    real = {
        "name": "real",
        "family": "snap",
        "datasets": "email-Eu-core",
        "cores": "all",
        "table": True,
    }
    project.configure(PLANTED, real, algorithms=["exact"])
    assert "email-Eu-core is left out" in project.collect()
    assert set(project.runs()["experiment"]) == {"e"}
    project.stages("report")
    assert "data/snap/email-Eu-core.txt.gz" in (project.results / "report.html").read_text()

    monkeypatch.setenv("VC_SNAP_MIRROR", str(request.getfixturevalue("shared") / "snap"))
    project.collect()
    cores = project.runs().query("experiment == 'real'")[["core", "n", "kappa"]].drop_duplicates()
    assert cores.values.tolist() == [[11, 655, 10], [21, 433, 20]]
    assert json.loads((project.results / "inputs.json").read_text())["omitted"] == []
