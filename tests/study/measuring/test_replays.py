import pytest

from vc.study.measuring.replays import needs_replay
from vc.study.store import upgrades
from vc.study.store.timings import best_of


def run(*times, on_cpu=1.0):
    timings = [{"seconds": t, "cpu_seconds": on_cpu * t, "elapsed": t} for t in times]
    return {"status": "ok", "timings": timings}


@pytest.mark.parametrize(
    ("so_far", "replays", "is_due"),
    [
        (run(*8 * [0.001]), True, True),
        (run(*9 * [0.001]), True, False),
        (run(0.4, 0.4), True, True),
        (run(0.4, 0.4, 0.4), True, False),
        (run(30, on_cpu=0.5), True, False),
        (run(0.1), False, False),
        ({"status": "timeout"}, True, False),
    ],
)
def test_when_a_run_is_replayed(so_far, replays, is_due):
    assert needs_replay(so_far, replays) == is_due


def test_seconds_are_those_of_the_best_replay():
    best = best_of(run(0.3, 0.2, 0.25, on_cpu=0.5))
    assert (best["seconds"], best["cpu_seconds"], best["replays"]) == (0.2, 0.1, 3)
    assert best["spread"] == pytest.approx(0.25)
    assert best_of(run(0.3, 0.1), replays=False)["seconds"] == 0.3
    assert best_of(run(0.3))["spread"] is None


def test_version_2_keeps_its_second_try_of_a_disturbed_run(tmp_path):
    stored = run(0.3, 0.1, 0.2, on_cpu=0.5)
    for timing, number in zip(stored["timings"], (0, 0, 1), strict=True):
        timing["pass"] = number
    record = {"format": 2, "task": {"solver": {"name": "any"}}, "made_with": [{}]}
    record["runs"] = [stored | {"made_with": 0}]
    (stored,) = upgrades.record(record, tmp_path / "runs/g/record.json")["runs"]
    assert best_of(stored, replays=False)["seconds"] == 0.2
