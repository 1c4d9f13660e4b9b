"""The workflow itself, run by Snakemake on a copy of the project."""

import itertools
import json
import re

import pytest
from projects import PLANTED


@pytest.mark.slow
def test_only_new_work_is_run(project):
    def retimed(*flags):
        """The size, algorithm and seed of the runs that one more call makes."""
        before = project.runs()
        project.collect(*flags)
        after = project.runs()
        new = after[~after["seconds"].isin(before["seconds"])]
        return set(new[["n", "algorithm", "seed"]].itertuples(index=False, name=None))

    project.configure(PLANTED, PLANTED | {"name": "twin"})
    assert project.planned() == {"generate": 1, "time_runs": 1, "figure": 1}
    project.run()
    assert len(project.runs()) == 8
    assert (project.runs()["replays"] > 1).all()
    for name in ("algorithms/paper/preflow", "algorithms/exact/fan", "generators/planted"):
        project.edit(f"vc/{name}.py", "# a comment")
    assert "Nothing to be done" in project.run()

    project.configure(PLANTED | {"plot": "time_per_vertex"})
    assert project.planned() == {"figure": 2}
    project.configure(PLANTED, PLANTED | {"name": "twin"})
    project.edit("vc/study/report/figures/sweep.py")
    assert project.planned() == {"figure": 1}

    project.configure(PLANTED | {"n": [40, 50]}, algorithms=["hrg", "exact", "local1"], seeds=3)
    everything = set(itertools.product([40, 50], ["hrg", "exact", "local1"], range(3)))
    assert retimed() == everything - set(itertools.product([40], ["hrg", "exact"], range(2)))
    project.edit("vc/algorithms/paper/hrg.py")
    warning = r"6 stored timings will be replaced, [^.]* changed for: hrg\.\nTo keep"
    assert re.search(warning, project.run("--dry-run"))
    next(project.results.glob("runs/*n50*/exact@*")).unlink()
    assert retimed() == {run for run in everything if run[1] == "hrg" or run[:2] == (50, "exact")}
    assert retimed("--forcerun", "time_runs") == everything
    for record in project.results.glob("runs/*n40*/exact@*"):
        record.unlink()
    assert project.planned() == {"time_runs": 1, "figure": 1}
    project.edit("vc/algorithms/exact/fan.py")
    assert project.planned() == {"generate": 1, "time_runs": 2, "figure": 1}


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


def test_a_bad_config_stops_before_any_job(project):
    project.configure(PLANTED | {"kapa": 1})
    printed = project.run(status=1)
    assert "Did you mean 'kappa'" in printed
    assert "Traceback" not in printed
    assert not (project.folder / "data").exists()


@pytest.mark.slow
def test_without_snap_the_study_finishes_and_later_picks_the_graph_up(project, request):
    real = {
        "name": "real",
        "family": "snap",
        "datasets": "email-Eu-core",
        "cores": "all",
        "table": True,
    }
    project.configure(PLANTED, real, algorithms=["exact"])
    assert "email-Eu-core is left out" in project.run()
    assert "data/snap/email-Eu-core.txt.gz" in (project.results / "report.html").read_text()
    assert set(project.runs()["experiment"]) == {"e"}

    project.mirror = request.getfixturevalue("shared") / "snap"
    project.run()
    cores = project.runs().query("experiment == 'real'")[["core", "n", "kappa"]].drop_duplicates()
    assert cores.values.tolist() == [[11, 655, 10], [21, 433, 20]]
    assert "left out, because" not in (project.results / "report.html").read_text()
