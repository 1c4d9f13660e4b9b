import dataclasses

import pytest

from vc.study.config.solvers import builtin_solvers
from vc.study.config.study import Task
from vc.study.running.ledger import start_generation
from vc.study.running.reuse import open_ledger

HRG = builtin_solvers()["hrg"]
NOW = Task(HRG, (0, 1, 2), 60, None, False, reuses=True)


def with_solver(task, **changes):
    return dataclasses.replace(task, solver=dataclasses.replace(task.solver, **changes))


@pytest.fixture
def ledger_of(tmp_path):
    return lambda task, graph="g": open_ledger(tmp_path / "g" / f"{task.key}.json", graph, task)


def store(ledger, task, seed, status="ok", seconds=1e-3):
    times = {"seconds": seconds, "cpu_seconds": seconds, "elapsed": seconds}
    result = {"seed": seed, "status": status, "generation": 0, **(times if status == "ok" else {})}
    ledger.add(task, result, {"cpu": "any"})
    ledger.save()


def test_other_codes_runs_get_no_replays_and_yield_to_the_present_codes(ledger_of):
    then = with_solver(NOW, digest="old")
    for seed in (0, 1):
        store(ledger_of(then), then, seed)
    assert ledger_of(NOW).due(NOW) == [2]
    store(ledger_of(NOW), NOW, 1, seconds=5)
    store(ledger_of(NOW), NOW, 2, seconds=5)
    assert [run.get("digest") for run in ledger_of(NOW).results(NOW)] == ["old", None, None]
    assert len(ledger_of(NOW).files()) == 2


def test_a_stored_time_out_still_skips_the_later_seeds(ledger_of):
    then = with_solver(NOW, digest="old")
    store(ledger_of(then), then, 0, "timeout")
    assert [run["status"] for run in ledger_of(NOW).results(NOW)] == ["timeout", *2 * ["skipped"]]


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
def test_runs_with_other_settings_are_not_reused(other, ledger_of):
    store(ledger_of(other), other, 0)
    assert ledger_of(NOW).due(NOW) == [0, 1, 2]


def test_nor_are_those_on_another_graph_or_before_a_forced_run(ledger_of, tmp_path):
    then = with_solver(NOW, digest="old")
    store(ledger_of(then), then, 0)
    assert ledger_of(NOW).inherited
    assert not ledger_of(NOW, graph="other").inherited
    assert not ledger_of(dataclasses.replace(NOW, reuses=False)).inherited
    start_generation(tmp_path)
    assert not ledger_of(NOW).inherited
