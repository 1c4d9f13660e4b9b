"""`vc compare`, on made-up studies whose differences are known."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from made_up import run, write_rows

SOLVERS = ("local1", "local2+", "hrg", "exact")


def study(name, change=lambda row: {}, solvers=SOLVERS, sizes=range(100, 108), seeds=3):
    noise = np.random.default_rng(sum(name.encode()))
    rows = [
        run(solver, n * noise.lognormal(0, 0.03) / 1000, n, seed=seed, experiment=f"e{n % 2}")
        | {"replays": 5, "cpu": "A", "format": 2}
        for solver in solvers
        for n in sizes
        for seed in range(seeds)
    ]
    write_rows(Path(name, "runs.csv"), [row | change(row) for row in rows])
    return name


def slowed(factor, *solvers, **more):
    return lambda row: (
        {"seconds": row["seconds"] * factor} | more if row["algorithm"] in solvers else more
    )


@pytest.fixture
def changes(run_vc):
    def compared(old, new):
        status, out, _ = run_vc("compare", old, new, "--json", "--fail-on-regression")
        found = json.loads(out)
        assert status == 3 * found["regression"]
        return {(row["solver"], change) for row in found["rows"] for change in row["changes"]}

    return compared


def test_noise_and_drift_are_no_change(changes, run_vc):
    for name in "abcdefgh":
        assert not changes(study("old"), study(name, slowed(1.08, *SOLVERS)))
    status, out, _ = run_vc("compare", "old", "a")
    assert (status, out.splitlines()[-1]) == (0, "No change found.")


def test_a_slower_solver_is_found_through_drift(changes, run_vc):
    def change(row):
        return {"seconds": row["seconds"] * 0.93 * (1.2 if row["algorithm"] == "hrg" else 1)}

    assert changes(study("old"), study("new", change)) == {("hrg", "slower")}
    assert changes("new", "old") == {("hrg", "faster")}
    status, out, _ = run_vc("compare", "old", "new", "--plot", "changes.png")
    assert (status, out.splitlines()[-1]) == (0, "hrg: slower in (all), e0, e1")
    assert Path("changes.png").read_bytes().startswith(b"\x89PNG")
    assert run_vc("compare", "new", "old", "--fail-on-regression")[0] == 0


@pytest.mark.parametrize("solvers", [SOLVERS, SOLVERS[:1]])
def test_slowing_everything_is_not_taken_for_drift(changes, solvers):
    old, new = study("old", solvers=solvers), study("new", slowed(1.2, *solvers), solvers)
    assert changes(old, new) == {(solver, "slower") for solver in solvers}


def test_a_slow_spell_that_hits_all_solvers_of_an_experiment_is_no_change(changes, run_vc):
    def spell(factor, spread):
        def change(row):
            is_hit = row["n"] < 104
            more = {"experiment": "hit" if is_hit else "other", "spread": spread}
            return more | {"seconds": row["seconds"] * (factor if is_hit else 1)}

        return change

    sizes = range(100, 120)
    old = study("old", spell(1, 0.02), sizes=sizes)
    assert not changes(old, study("unsteady", spell(1.35, 0.2), sizes=sizes))
    assert "unsteady: replays typically lay 20%" in run_vc("compare", old, "unsteady")[2]
    slower = {(solver, "slower") for solver in SOLVERS}
    assert changes(old, study("steady", spell(1.35, 0.02), sizes=sizes)) == slower


def test_another_cpu_is_named_and_its_speed_taken_out(changes, run_vc):
    assert not changes(study("old"), study("new", slowed(2, *SOLVERS, cpu="B")))
    assert "different CPUs (old: A; new: B)" in run_vc("compare", "old", "new")[2]


def test_graphs_that_alone_changed_cpu_are_left_out(changes, run_vc):
    def change(row):
        return {"seconds": row["seconds"] * 2} | ({"cpu": "B"} if row["n"] == 100 else {})

    assert changes(study("old"), study("new", change)) == {(s, "slower") for s in SOLVERS}
    _, out, err = run_vc("compare", "old", "new")
    assert "times of 12 runs are left out" in err
    assert " of 28 times agree" in out


def test_a_run_that_two_experiments_timed_apart_is_paired_with_its_namesake(changes):
    rows = [run("hrg", seconds, experiment=name) for name, seconds in (("a", 1.0), ("b", 5.0))]
    write_rows(Path("twice", "runs.csv"), rows)
    assert not changes("twice", "twice")


def test_wrong_answers_and_failures_are_regressions(changes):
    def change(row):
        if row["algorithm"] == "hrg" and row["n"] == 100:
            return {"status": "crashed", "seconds": None, "optimal": None}
        wrong = {"local2+": 10, "local1": 1, "exact": 1}.get(row["algorithm"], 0)
        return {"optimal": row["seed"] >= wrong or row["n"] > 101}

    assert changes(study("old", seeds=50), study("new", change, seeds=50)) == {
        ("local2+", "less often right"),
        ("exact", "less often right"),
        ("hrg", "fails"),
    }


def test_mistakes_get_one_line(run_vc):
    study("results/old")
    Path("garbled").mkdir()
    Path("garbled/runs.csv").write_text("a,b\n1,2\n")
    for other, message in {
        study("graphs", sizes=[7]): "share no graph (old: planted n=100",
        study("solvers", solvers=["mine"]): "share no solver",
        study("empty", sizes=[]): "the new one has no runs",
        study("future", lambda row: {"format": 3}): "needs a newer vc",
        "garbled": "has no column",
        "results": "did you mean results/old",
        "nowhere": "is not a folder",
    }.items():
        status, out, err = run_vc("compare", "results/old", other)
        assert (status, out, len(err.splitlines())) == (1, "", 1)
        assert message in err


def test_released_results_are_read(changes, run_vc, shared):
    released = shared / "released" / "44407ce" / "results" / "stored"
    assert not changes(released, released)
    Path("regenerated").mkdir()
    shutil.copyfile(released / "runs.csv", "regenerated/runs.csv")
    other_edges = (released / "inputs.json").read_text().replace('"sha256": "', '"sha256": "0')
    Path("regenerated/inputs.json").write_text(other_edges)
    assert "same names, but other edges" in run_vc("compare", released, "regenerated")[2]
