"""Steady times, on made-up machines whose speed is known."""

import numpy as np
import pytest

from vc.study.analysis.steadiness import steady_columns
from vc.study.names import SolverName


def timed(replays, swing=0.2, sensitivity=1.0, n=100, cpu="A", pace=1.0):
    """200 runs of one second each, at the machine's usual speed."""
    random = np.random.default_rng([replays, n])

    def timing():
        slowness = max(random.lognormal(0, 2 * swing), 1)  # busy for half of the time
        seconds = pace * slowness**sensitivity * random.lognormal(0, 0.03)
        return {"net_seconds": seconds, "yardstick": pace * slowness * 1e-4}

    about = {"variant_of": "hrg", "algorithm": SolverName("hrg"), "n": n, "cpu": cpu}
    about["usual_yardstick"] = pace * 1e-4
    return [about | {"timings": [timing() for _ in range(replays)]} for _ in range(200)]


def test_the_estimate_does_not_depend_on_the_number_of_replays():
    found = steady_columns(timed(1) + timed(9))
    once, often = found[:200], found[200:]
    assert once["steady_seconds"].median() == pytest.approx(1, rel=0.02)
    assert often["steady_seconds"].median() == pytest.approx(1, rel=0.02)
    assert once["steady_margin"].median() == pytest.approx(0.06, rel=0.1)
    assert 0.9 < (np.log(once["steady_seconds"]).abs() < once["steady_margin"]).mean() < 1
    assert often["steady_margin"].max() < once["steady_margin"].min() / 2


def test_a_steady_machine_is_left_as_it_is():
    runs = timed(1, swing=0)
    found = steady_columns(runs + timed(9, swing=0))
    raw = [run["timings"][0]["net_seconds"] for run in runs]
    assert found["steady_seconds"][:200].tolist() == pytest.approx(raw)
    assert found["sensitivity"].isna().all()


def test_small_and_large_graphs_are_checked_apart():
    found = steady_columns(timed(5) + timed(5, sensitivity=0.5, n=10**5))
    small, large = found.iloc[0], found.iloc[-1]
    assert (small["sensitivity"], large["sensitivity"]) == pytest.approx((1, 0.5), abs=0.03)
    assert large["steady_margin"] > 3 * small["steady_margin"]


def test_each_cpu_keeps_its_own_usual_speed():
    found = steady_columns(timed(3) + timed(3, cpu="B", pace=2))
    assert found["steady_seconds"][200:].median() == pytest.approx(2, rel=0.03)


def test_a_run_that_two_experiments_share_is_no_further_evidence():
    runs = timed(3)
    assert steady_columns(runs + runs[:50])[:200].equals(steady_columns(runs))


def test_runs_without_a_yardstick_get_no_steady_time():
    about = timed(1)[0]
    runs = [about | {"timings": [{"seconds": 1.0}]}, about | {"timings": []}]
    assert steady_columns(runs).isna().all(axis=None)
    assert steady_columns([]).empty


def test_a_time_does_not_depend_on_the_other_runs():
    calm, busy = timed(3, swing=0), timed(3, swing=1)
    times = ["steady_seconds", "slowness"]
    assert steady_columns(busy + calm)[times][:200].equals(steady_columns(busy)[times])
