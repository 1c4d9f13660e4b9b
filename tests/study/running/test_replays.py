import json

import pandas as pd
import pytest

from vc.study.config.study import task_from
from vc.study.running.ledger import Ledger
from vc.study.running.replays import best_of, needs_another_pass


def run(*passes, on_cpu=1.0):
    timings = [
        {"pass": index, "seconds": seconds, "cpu_seconds": on_cpu * seconds, "elapsed": seconds}
        for index, times in enumerate(passes)
        for seconds in times
    ]
    return {"status": "ok", "timings": timings}


@pytest.mark.parametrize(
    ("so_far", "replays", "is_due"),
    [
        (run([0.1, 0.1, 0.1, 0.1]), True, True),  # back to back is not enough
        (run([0.1], [0.1]), True, True),
        (run([1], [1.5], [1.01]), True, False),
        (run([1, 1], [1.5], [1.2]), True, True),  # no other pass confirms the best
        (run([0.1], [0.15], [0.12], [0.13], [0.14]), True, False),
        (run([1], [1], [1], on_cpu=0.5), True, True),
        (run([0.001], [0.001], [0.001], [0.001]), True, True),
        (run([0.1]), False, False),
        (run([30]), True, False),
        (run([30], on_cpu=0.5), True, True),
        (run([1000], on_cpu=0.85), True, False),
        (run([1000], on_cpu=0.5), True, True),
        (run([30], [30], on_cpu=0.5), True, False),
        ({"status": "timeout"}, True, False),
    ],
)
def test_when_a_run_is_replayed(so_far, replays, is_due):
    assert needs_another_pass(so_far, replays) == is_due


def test_the_best_replay_gives_all_times():
    best = best_of(run([0.3], [0.2], [0.25], on_cpu=0.5))
    assert (best["seconds"], best["cpu_seconds"], best["replays"]) == (0.2, 0.1, 3)
    assert best["spread"] == pytest.approx(0.25)
    assert best_of(run([0.3, 0.1], [0.2]), replays=False)["seconds"] == 0.3
    assert best_of(run([0.3, 0.1], [0.2], on_cpu=0.5), replays=False)["seconds"] == 0.2
    assert best_of(run([0.3]))["spread"] is None


def test_released_records_open_whole(shared):
    results = shared / "released" / "44407ce" / "results" / "stored"
    table = pd.read_csv(results / "runs.csv")
    found = set()
    for path in [*results.glob("runs/*/*.json"), *results.glob("counts/*/*.json")]:
        record = json.loads(path.read_text())
        runs = list(map(best_of, Ledger(path, "any").results(task_from(record["task"]))))
        for stored, opened in zip(record["runs"], runs, strict=True):
            assert stored.items() <= opened.items()
            assert opened["made_with"] == record["made_with"]
        found |= {run.get("seconds") for run in runs}
    assert sorted(found - {None}) == pytest.approx(sorted(set(table["seconds"])))
