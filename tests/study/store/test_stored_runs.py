"""Which stored runs count, and that no record is ever changed or lost."""

import dataclasses
import json
import shutil
from pathlib import Path

import pandas as pd
import pytest
from batches import force

from vc.study.config.solvers import builtin_solvers
from vc.study.config.tasks import GraphFiles, Task, task_from
from vc.study.json_files import write_json
from vc.study.measuring.replays import MOST_TIMINGS
from vc.study.measuring.turns import Entrant
from vc.study.store import upgrades
from vc.study.store.run_records import NewRecords, read_runs
from vc.study.store.stored_runs import StoredRuns
from vc.study.store.timings import best_of

HRG = builtin_solvers()["hrg"]
NOW = Task(HRG, (0, 1, 2), 60, None, False)
REUSING = dataclasses.replace(NOW, reuses=True)
STORED = Path(__file__).parents[2] / "stored"


def with_solver(task, **changes):
    return dataclasses.replace(task, solver=dataclasses.replace(task.solver, **changes))


THEN = with_solver(NOW, digest="old")


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "runs" / "g"


def files(folder, graph="g"):
    facts = folder.parents[1] / "facts.json"
    write_json(facts, {"sha256": graph})
    return GraphFiles("", str(facts), str(folder))


def store(folder, task, seed, status="ok", seconds=5, timings=1, graph="g", host="here", year=0):
    """One timing of 5 s finishes a run."""
    about = {"graph_sha256": graph, "made_with": {"host": host}}
    records, entrant = NewRecords(folder, task, about), Entrant(task.setup(3), {})
    times = {"seconds": seconds, "cpu_seconds": seconds, "elapsed": seconds, "cut_size": 3}
    for _ in range(timings):
        entrant.enter({"seed": seed, "status": status, **(times if status == "ok" else {})}, [seed])
    records.put(entrant.runs[seed] | ({"made_at": f"{year}-01-01"} if year else {}))
    records.save(1)


def counting(folder, task=NOW, graph="g"):
    return StoredRuns(files(folder, graph)).counting(task)


def due(folder, task):
    return StoredRuns(files(folder)).due(task)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_no_way_of_timing_again_changes_a_record(folder):
    store(folder, NOW, 0, seconds=1e-3)
    for again in (
        lambda: store(folder, NOW, 1),
        lambda: store(folder, NOW, 0, seconds=1e-3, timings=MOST_TIMINGS),
        lambda: store(folder, NOW, 0, graph="other edges"),
        lambda: store(folder, THEN, 0),
        lambda: force(NOW, files(folder)),
        lambda: store(folder, NOW, 0),
    ):
        before = contents(folder)
        again()
        assert before.items() < contents(folder).items()


def test_superseded_runs_are_due_again_whichever_code_made_them(folder):
    store(folder, NOW, 0)
    store(folder, THEN, 1)
    assert due(folder, REUSING) == [2]
    force(NOW, files(folder))
    assert due(folder, REUSING) == [0, 1, 2]
    store(folder, NOW, 0, seconds=7)
    assert best_of(counting(folder)[0])["seconds"] == 7


def test_copying_one_folder_into_another_loses_nothing(folder, tmp_path):
    other = tmp_path / "other" / "g"
    store(folder, NOW, 0)
    store(other, NOW, 0, host="there")
    force(NOW, files(other))
    store(other, NOW, 1, host="there")
    both = contents(folder) | contents(other)
    shutil.copytree(other, folder, dirs_exist_ok=True)
    assert (contents(folder), len(both)) == (both, 4)
    hosts = {seed: run["made_with"]["host"] for seed, run in counting(folder).items()}
    assert hosts == {0: "here", 1: "there"}


def test_the_newest_finished_run_counts_however_slow_it_is(folder):
    for year, seconds in ((2002, 9), (2001, 5), (2003, 1e-3)):  # the last lacks its replays
        store(folder, NOW, 0, seconds=seconds, year=year)
    assert best_of(counting(folder)[0])["seconds"] == 9


@pytest.mark.parametrize("replays", [False, True])
def test_an_old_crash_does_not_count_beside_a_newer_success(replays, folder):
    task = dataclasses.replace(NOW, seeds=(0,), replays=replays)
    store(folder, task, 0, seconds=1e-3, year=2002)
    store(folder, task, 0, "crashed", year=2001)
    assert (counting(folder, task)[0]["status"], due(folder, task)) == ("ok", [0] * replays)
    store(folder, task, 0, "crashed", year=2003)
    assert (counting(folder, task)[0]["status"], due(folder, task)) == ("crashed", [])


def test_forcing_a_task_spares_other_seeds_limits_and_options(folder):
    others = [dataclasses.replace(NOW, time_limit=9), with_solver(NOW, options={"order": "scan"})]
    for task in (NOW, *others):
        for seed in task.seeds:
            store(folder, task, seed)
    force(dataclasses.replace(NOW, seeds=(1,)), files(folder))
    assert [due(folder, task) for task in (NOW, *others)] == [[1], [], []]


def test_an_unfinished_run_starts_afresh_so_that_it_has_one_machine(folder):
    store(folder, NOW, 0, seconds=1e-3, timings=2)
    assert 0 in due(folder, NOW)
    store(folder, NOW, 0, seconds=2e-3, timings=MOST_TIMINGS, host="there")
    run = counting(folder)[0]
    assert ({t["seconds"] for t in run["timings"]}, run["made_with"]["host"]) == ({2e-3}, "there")


def test_other_codes_runs_get_no_replays_and_yield_to_the_present_codes(folder):
    store(folder, NOW, 1)
    for seed in (0, 1):
        store(folder, THEN, seed, seconds=1e-3)
    assert due(folder, REUSING) == [2]
    assert {seed: run["reused"] for seed, run in counting(folder, REUSING).items()} == {
        0: True,
        1: False,
    }


def test_a_stored_time_out_still_skips_the_later_seeds(folder):
    store(folder, THEN, 0, "timeout")
    runs = StoredRuns(files(folder)).results(REUSING)
    assert [run["status"] for run in runs] == ["timeout", "skipped", "skipped"]


@pytest.mark.parametrize(
    "other",
    [
        with_solver(NOW, options={"order": "scan"}),
        with_solver(NOW, target="exact"),
        with_solver(NOW, name="hrg2", digest="old"),
        dataclasses.replace(NOW, time_limit=5),
        dataclasses.replace(NOW, exclusive=True),
    ],
)
def test_runs_with_other_settings_are_not_reused(other, folder):
    store(folder, other, 0)
    assert not counting(folder, REUSING)


def test_nor_are_those_on_another_graph_or_unless_the_study_asks(folder):
    store(folder, THEN, 0)
    assert counting(folder, REUSING)
    assert not counting(folder, REUSING, graph="other")
    assert not counting(folder, NOW)


def opened(path, scratch):
    """A record as it is stored, and its runs if they count in a study that reuses them."""
    record = json.loads(path.read_text())
    seeds = [run["seed"] for run in record["runs"]]
    task = task_from(
        read_runs(path)[0]["task"] | {"seeds": seeds, "reuses": True, "replays": False}
    )
    write_json(scratch / "facts.json", {"sha256": record.get("graph_sha256")})
    runs = StoredRuns(GraphFiles("", str(scratch / "facts.json"), str(path.parent))).results(task)
    return record, list(map(best_of, runs)) if runs[0].get("record") == str(path) else []


@pytest.mark.parametrize("release", ["44407ce", "7171294", "6df7dcc", "ad4ec5f", "891dc1b"])
@pytest.mark.parametrize("sample", ["small", "shared"])
def test_released_records_open_whole(release, sample, request, tmp_path):
    samples = STORED if sample == "small" else request.getfixturevalue("shared") / "released"
    results, found = samples / release / "results" / "stored", set()
    lists = results.glob("runs/*/superseded.*")
    listed = [json.loads(path.read_text()) for path in lists]
    superseded = {name for each in listed for name in each.get("records") or each["runs"]}
    for path in [*results.glob("runs/*/*@*.json"), *results.glob("counts/*/*@*.json")]:
        record, runs = opened(path, tmp_path)
        assert bool(runs) == (path.name not in superseded)
        for stored, run in zip(record["runs"], runs, strict=False):
            if stored["status"] == "skipped":
                assert run["status"] == "skipped"
                continue
            made_with = record["made_with"]
            made_with = made_with[stored["made_with"]] if "made_with" in stored else made_with
            assert (stored | {"made_with": made_with}).items() <= run.items()
        found |= {run.get("seconds") for run in runs}
    listed = set(pd.read_csv(results / "runs.csv")["seconds"].dropna())
    assert sorted(found - {None}) == pytest.approx(sorted(listed))


def test_runs_that_version_3_forced_out_stay_out(tmp_path):
    runs = shutil.copytree(STORED / "6df7dcc/results/stored/runs", tmp_path / "runs")
    path = next(runs.glob("*/hrg@*"))
    assert opened(path, tmp_path)[1]
    (runs / "generation").write_text("2\n")
    assert not opened(path, tmp_path)[1]


def test_a_stored_benchmark_names_its_solvers_where_they_are_now():
    old = {
        "name": "a",
        "kind": "callable",
        "target": "vc.study.running.baselines.questions:one_cut",
    }
    record = upgrades.record({"format": 5, "task": {"solver": old}}, None)
    assert record["task"]["solver"]["target"] == "benchmarks/questions.py:one_cut"


def test_a_stored_config_opens_without_the_key_that_is_gone(tmp_path):
    (tmp_path / "config.yaml").write_text("name: old\nreplay_gap: 0\nexperiments: []\n")
    assert upgrades.stored_config(tmp_path, None) == {"name": "old", "experiments": []}


@pytest.mark.parametrize(
    ("name", "earlier"),
    [("local2+", {"charge_source": True, "paths": "depth_first"}), ("hrg", {"past_delta": True})],
)
def test_as_published_stands_for_fewer_options_in_an_earlier_release(name, earlier):
    solver = builtin_solvers(as_published=True)[name]
    assert upgrades.options_in_its_release({"format": 5}, solver) == earlier
    assert upgrades.options_in_its_release({"format": 6}, solver) == solver.options
