"""The order of turns, and that a turn costs the same however many seeds there are."""

import sys

import pytest

from vc.study.config.solvers import builtin_solvers
from vc.study.config.tasks import Task
from vc.study.measuring import turns
from vc.study.measuring.replays import MOST_TIMINGS
from vc.study.store import run_records

TASK = Task(builtin_solvers()["hrg"], (), 60, None, False)


class InstantSupervisor:
    def __init__(self, *_):
        pass

    def run(self, seed):
        times = dict.fromkeys(("seconds", "cpu_seconds", "elapsed"), 1e-3)
        return {"seed": seed, "status": "ok", "cut_size": 3, **times}

    def stop(self):
        pass


@pytest.fixture
def take(monkeypatch, tmp_path):
    monkeypatch.setattr(turns, "Supervisor", InstantSupervisor)
    monkeypatch.setattr(turns.gc, "freeze", lambda: None)
    return lambda *entrants: turns.take_turns(None, list(entrants), tmp_path / "scratch", [])


def test_the_first_seeds_get_all_their_replays_before_later_ones_start(take):
    entrant = turns.Entrant(TASK.setup(3), dict.fromkeys(range(25), True))
    for _ in take(entrant):
        if 10 in entrant.runs:
            assert {len(entrant.runs[seed]["timings"]) for seed in range(10)} == {MOST_TIMINGS}
    assert [len(run["timings"]) for run in entrant.runs.values()] == 25 * [MOST_TIMINGS]


def test_the_work_for_one_run_does_not_grow_with_the_seeds(take, monkeypatch, tmp_path):
    def calls_and_writes(seeds):
        entrant = turns.Entrant(TASK.setup(3), dict.fromkeys(range(seeds), False))
        records, calls, written = run_records.NewRecords(tmp_path, TASK, {}), [], []
        monkeypatch.setattr(run_records, "write_json", lambda _, r, __: written.extend(r["runs"]))
        sys.setprofile(lambda *_: calls.append(1))
        try:
            for _, (run,) in take(entrant):
                records.put(run)
                if run["seed"] % 50 == 49:
                    records.save(1)
        finally:
            sys.setprofile(None)
        assert {run["seed"] for run in written} == set(range(seeds))
        return len(calls) / seeds, len(written) / seeds

    assert calls_and_writes(8000) == pytest.approx(calls_and_writes(400), rel=0.1)
