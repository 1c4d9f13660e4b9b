"""The usual reading of the yardstick is fixed once, also for the records of earlier releases."""

import shutil

import pandas as pd
import pytest
from projects import ROOT

from vc.study.store.run_records import read_runs
from vc.study.store.usual_readings import UsualReadings, fix_usual_readings, usual_for_new_runs


def released(release, folder):
    return shutil.copytree(ROOT / "tests/stored" / release / "results/stored", folder / release)


def usual_of_table(results):
    runs = pd.read_csv(results / "runs.csv").dropna(subset="yardstick")
    return (runs["yardstick"] / runs["slowness"]).iloc[0]


def readings(results):
    """By record, what its runs are scaled to."""
    usual = UsualReadings(results / "runs")
    return {
        path.relative_to(results): usual.added_to(run)["usual_yardstick"]
        for path in results.glob("runs/*/*@*")
        for run in read_runs(path)[1]
        if "timings" in run
    }


def runs_with(*readings):
    return [{"timings": [{"yardstick": reading} for reading in readings]}]


def test_the_first_timings_fix_it_for_each_cpu_and_compiler(tmp_path, monkeypatch):
    assert usual_for_new_runs(tmp_path, "A", [{"status": "timeout"}]) is None
    assert usual_for_new_runs(tmp_path, "A", runs_with(9, 3, 2, 1, 4)) == 2
    assert usual_for_new_runs(tmp_path, "A", runs_with(1)) == 2
    assert usual_for_new_runs(tmp_path, "B", runs_with(3)) == 3
    monkeypatch.setenv("NUMBA_OPT", "0")
    assert usual_for_new_runs(tmp_path, "A", runs_with(4)) == 4


@pytest.mark.parametrize("release", ["6df7dcc", "ad4ec5f"])
def test_old_records_keep_the_reading_of_their_table_when_that_is_gone(release, tmp_path):
    results = released(release, tmp_path)
    before, cpu = readings(results), pd.read_csv(results / "runs.csv")["cpu"][0]
    assert list(set(before.values())) == pytest.approx([usual_of_table(results)], rel=1e-12)
    fix_usual_readings(results / "runs")
    (results / "runs.csv").unlink()
    assert readings(results) == before
    assert {usual_for_new_runs(results / "runs", cpu, runs_with(1))} == set(before.values())


def test_those_of_a_stopped_study_get_one_that_does_not_move(tmp_path):
    results = released("ad4ec5f", tmp_path)
    (results / "runs.csv").unlink()
    fix_usual_readings(results / "runs")
    before = readings(results)
    shutil.rmtree(next(results.glob("runs/planted*")))
    assert all(before.values())
    assert readings(results).items() < before.items()


def test_merged_folders_keep_their_own(tmp_path):
    first, second = released("6df7dcc", tmp_path), released("ad4ec5f", tmp_path)
    for results in (first, second):
        fix_usual_readings(results / "runs")
    apart = readings(first) | readings(second)
    shutil.copytree(second / "runs", first / "runs", dirs_exist_ok=True)
    fix_usual_readings(first / "runs")
    assert (readings(first), len(set(apart.values()))) == (apart, 2)
