"""`vc compare`, on made-up studies whose differences are known."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from made_up import run, write_rows

from vc.study.columns import STEADY_COLUMNS

SOLVERS = ("local1", "local2+", "hrg", "exact")


def study(name, change=lambda row: {}, solvers=SOLVERS, sizes=range(100, 108), seeds=3, noise=0.03):
    random = np.random.default_rng(list(name.encode()))
    machine = {"yardstick": 1e-4, "slowness": 1, "sensitivity": 1, "steady_margin": 2 * noise}
    rows = [
        run(solver, n * random.lognormal(0, noise) / 1000, n, seed=seed, experiment=f"e{n % 2}")
        | {"replays": 5, "cpu": "A", **machine}
        for solver in solvers
        for n in sizes
        for seed in range(seeds)
    ]
    rows = [row | change(row) for row in rows]
    write_rows(Path(name, "runs.csv"), [{"steady_seconds": row["seconds"]} | row for row in rows])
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
    for name in "abc":
        assert not changes(study("old"), study(name, slowed(1.3, *SOLVERS, yardstick=1.3e-4)))
    status, out, _ = run_vc("compare", "old", "a")
    assert (status, out.splitlines()[-1]) == (0, "No change found.")
    assert "drift of +30.0% is taken out" in out


def test_a_slower_solver_is_found_through_drift(changes, run_vc):
    def change(row):
        factor = 0.8 * (1.25 if row["algorithm"] == "hrg" else 1)
        return {"seconds": row["seconds"] * factor, "yardstick": 0.8e-4}

    assert changes(study("old"), study("new", change)) == {("hrg", "slower")}
    assert changes("new", "old") == {("hrg", "faster")}
    status, out, _ = run_vc("compare", "old", "new", "--plot", "changes.png")
    assert (status, out.splitlines()[-1]) == (0, "hrg: slower in (all), e0, e1")
    assert Path("changes.png").read_bytes().startswith(b"\x89PNG")
    assert run_vc("compare", "new", "old", "--fail-on-regression")[0] == 0


@pytest.mark.slow
@pytest.mark.parametrize("count", [1, 4])
def test_how_often_a_slowdown_is_caught_and_an_alarm_is_false(changes, count):
    solvers, caught, alarms = SOLVERS[:count], 0, 0
    settings = {"solvers": solvers, "sizes": range(100, 110), "noise": 0.1}
    for trial in range(10):
        drift = np.random.default_rng(trial).uniform(0.75, 1.3)
        old = study(f"old{trial}", **settings)
        same, slower = (
            study(f"{by}-{trial}", slowed(by * drift, *solvers, yardstick=drift / 1e4), **settings)
            for by in (1, 1.3)
        )
        caught += changes(old, slower) == {(solver, "slower") for solver in solvers}
        alarms += bool(changes(old, same))
    assert (caught >= 9, alarms <= 1) == (True, True)


def test_drift_that_the_yardstick_may_misjudge_is_no_change(changes, run_vc):
    old = study("old", lambda row: {"sensitivity": 1.5})
    new = study("new", slowed(1.5**1.5, *SOLVERS, yardstick=1.5e-4, sensitivity=1.5))
    assert not changes(old, new)
    assert "Cannot tell whether the time of local1, local2+" in run_vc("compare", old, new)[1]


def test_too_little_data_is_called_that(run_vc):
    def printed(**settings):
        return run_vc("compare", study("old", **settings), study("new", **settings))[1]

    few, noisy = printed(sizes=[100, 102]), printed(noise=0.6)
    assert "two graphs are too few" in few
    assert " to " not in few
    assert "the interval is too wide" in noisy
    assert "No change found" not in few + noisy


def test_another_cpu_is_named_and_only_a_large_change_shows(changes, run_vc):
    other = {"cpu": "B", "yardstick": 2e-4}
    assert not changes(study("old"), study("new", slowed(2.6, *SOLVERS, **other)))
    assert "different CPUs (old: A; new: B)" in run_vc("compare", "old", "new")[2]
    assert changes("old", study("far", slowed(4, "hrg", **other))) >= {("hrg", "slower")}


def test_runs_without_a_yardstick_are_compared_with_care(changes, run_vc):
    earlier = {"format": 2, "spread": 0.0} | dict.fromkeys(STEADY_COLUMNS)
    old = study("old", lambda row: earlier)
    assert not changes(old, study("drifted", slowed(1.11, *SOLVERS)))
    assert changes(old, study("slower", slowed(1.5, "hrg"))) == {("hrg", "slower")}
    assert "have no yardstick" in run_vc("compare", old, "slower")[2]

    warm = study("warm", slowed(0.01, *SOLVERS, **earlier))
    _, out, err = run_vc("compare", warm, study("cold", slowed(0.02, *SOLVERS)))
    assert "the times of 96 runs are left out" in err
    assert out.endswith("changed: no times to compare.\n")


def test_a_run_that_two_experiments_timed_apart_is_paired_with_its_namesake(changes):
    rows = [run("hrg", seconds, experiment=name) for name, seconds in (("a", 1.0), ("b", 5.0))]
    write_rows(Path("twice", "runs.csv"), rows)
    assert not changes("twice", "twice")


def test_wrong_answers_and_failures_are_regressions(changes):
    def change(row):
        if row["algorithm"] == "hrg" and row["n"] == 100:
            return {"status": "crashed", "seconds": None}
        wrong = {"local2+": 10, "local1": 1, "exact": 1}.get(row["algorithm"], 0)
        return {"optimal": row["seed"] >= wrong or row["n"] > 101}

    assert changes(study("old", seeds=50), study("new", change, seeds=50)) == {
        ("local2+", "less often right"),
        ("exact", "less often right"),
        ("hrg", "fails"),
    }


def test_a_crash_that_skips_seeds_is_a_regression_even_where_its_own_seed_was_invalid(changes):
    def failing(*statuses):
        def change(row):
            is_chosen = (row["algorithm"], row["n"]) == ("hrg", 100)
            return {"status": statuses[row["seed"]]} if is_chosen else {}

        return change

    old = study("old", failing("invalid", "ok", "ok"))
    assert changes(old, study("new", failing("crashed", "skipped", "skipped"))) == {
        ("hrg", "fails")
    }


def test_a_solver_that_is_gone_is_a_regression_and_a_new_one_is_not(changes, run_vc):
    old, new = study("old"), study("new", solvers=SOLVERS[1:])
    assert (changes(old, new), changes(new, old)) == ({("local1", "is gone")}, set())
    assert "local1: is gone in e0, e1" in run_vc("compare", old, new, "--plot", "gone.png")[1]


def test_a_graph_with_an_unfair_run_gives_no_time(changes, run_vc):
    def change(row):
        unfair = {"unfair_time": "it waited"} if row["seed"] == 0 else {}
        return {"seconds": 3 * row["seconds"], **unfair} if row["algorithm"] == "hrg" else {}

    assert not changes(study("old"), study("new", change))
    notes = run_vc("compare", "old", "new")[2]
    assert "24 runs are left out, as a run on their graph has no fair time: hrg, on" in notes


def test_only_the_runs_that_were_right_are_timed(changes, run_vc):
    def gives_up(row):
        return {"seconds": 1e-6, "optimal": False} if row["seed"] == 0 else {}

    found = changes(study("old"), study("new", gives_up))
    assert {change for _, change in found} == {"less often right"}
    assert "32 runs are left out, as one side missed" in run_vc("compare", "old", "new")[2]


@pytest.mark.parametrize(("charged", "found"), [(1, {("hrg", "fails")}), (3, set())])
def test_a_time_out_is_judged_by_the_time_that_was_charged(charged, found, changes, run_vc):
    def on_one_graph(**more):
        return lambda row: more if (row["algorithm"], row["n"]) == ("hrg", 100) else {}

    old = study("old", on_one_graph(seconds=5, steady_seconds=charged / 2, slowness=2))
    new = study("new", on_one_graph(status="timeout", seconds=None, optimal=None, time_limit=2))
    assert changes(old, new) == found
    (note,) = run_vc("compare", old, new)[2].splitlines()
    assert ("would not have met" in note) == (not found)
    assert "hrg, on planted n=100 κ=4" in note


def test_a_graph_with_other_edges_is_not_called_lacking(run_vc):
    new = study("new", lambda row: {"m": 7} if row["n"] == 100 else {}, sizes=range(100, 109))
    other_edges, lacking = run_vc("compare", study("old"), new)[2].splitlines()
    assert "same names but other edges: 12 old and 12 new runs" in other_edges
    assert "lacks them: 0 old and 12 new runs" in lacking
    assert ("n=100" in other_edges, "n=108" in lacking) == (True, True)


def test_mistakes_get_one_line(run_vc):
    study("results/old")
    Path("garbled").mkdir()
    Path("garbled/runs.csv").write_text("a,b\n1,2\n")
    for other, message in {
        study("graphs", sizes=[7]): "share no graph (old: planted n=100",
        study("solvers", solvers=["mine"]): "share no solver",
        study("empty", sizes=[]): "the new one has no runs",
        study("future", lambda row: {"format": 99}): "needs a newer vc",
        "garbled": "has no column",
        "results": "did you mean results/old",
        "nowhere": "is not a folder",
    }.items():
        status, out, err = run_vc("compare", "results/old", other)
        assert (status, out, len(err.splitlines())) == (1, "", 1)
        assert message in err


@pytest.mark.parametrize("release", ["44407ce", "7171294", "6df7dcc", "ad4ec5f", "891dc1b"])
def test_released_results_are_read(release, changes, run_vc, shared):
    released = shared / "released" / release / "results" / "stored"
    assert not changes(released, released)
    Path("regenerated").mkdir()
    shutil.copyfile(released / "runs.csv", "regenerated/runs.csv")
    other_edges = (released / "inputs.json").read_text().replace('"sha256": "', '"sha256": "0')
    Path("regenerated/inputs.json").write_text(other_edges)
    assert "same names, but other edges" in run_vc("compare", released, "regenerated")[2]
