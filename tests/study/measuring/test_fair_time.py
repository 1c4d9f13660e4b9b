"""The time that a solver is charged, on made-up machines whose doings are known."""

import pytest

from vc.study.measuring import fair_time
from vc.study.measuring.fair_time import Call, Follower
from vc.study.measuring.processes import ThreadTime, Usage

STEP, CALLER = 0.01, 1
RUNS, QUEUES, SLEEPS = "r", "q", "s"


@pytest.fixture(autouse=True)
def on_linux_from_time_zero(monkeypatch):
    monkeypatch.setattr(fair_time, "CAN_FOLLOW_THREADS", True)
    monkeypatch.setattr(fair_time.time, "monotonic", lambda: 0.0)
    monkeypatch.setattr(fair_time, "thread_time", ThreadTime)


def follow(*threads, cores=1, suspended_at=None, unseen=(), share=1.0):
    """Each thread has a letter for each step. Gives the net time, its doubt, and the follower."""
    follower, now = Follower(cores), 0.0
    follower.look(Usage(runnable=1), now, 0)
    for step in range(1, len(threads[0]) + 1):
        now += STEP + 100 * (step == suspended_at)
        used = {
            number: ThreadTime(STEP * doing[:step].count(RUNS), STEP * doing[:step].count(QUEUES))
            for number, doing in enumerate(threads, CALLER)
        }
        cpu = sum(time.ran for time in used.values())
        seen = {number: time for number, time in used.items() if number not in unseen}
        runnable = sum(doing[step - 1] != SLEEPS for doing in threads)
        follower.look(Usage(cpu, seen, runnable), now, 0)
    only_computed = SLEEPS not in threads[0] and not suspended_at
    after = {CALLER: used[CALLER]}  # the others have ended by then
    call = Call(0, now, now, cpu - used[CALLER].ran, only_computed, {}, after, CALLER)
    return *follower.net_seconds(call, share * now, share * cpu), follower


BUSY = 20 * (RUNS + 4 * QUEUES)  # 0.2 s of work in 1 s
WAITS = 100 * SLEEPS
HALF = 10 * (RUNS + 9 * QUEUES)


@pytest.mark.parametrize(
    "threads",
    [[BUSY], [WAITS, BUSY], [WAITS, HALF, HALF], [10 * RUNS, 10 * RUNS]],
    ids=["plain", "one helper", "a pool", "parallel on a quiet machine"],
)
def test_the_same_work_gets_the_same_time(threads):
    net, doubt, follower = follow(*threads)
    assert (net, doubt, follower.own_seconds) == (pytest.approx(0.2), "", pytest.approx(0.2))


@pytest.mark.parametrize("helpers", [[], [HALF, HALF]])
def test_sleeping_is_charged_also_beside_threads_that_queue(helpers):
    threads = [WAITS if helpers else BUSY, *helpers]
    net, doubt, _ = follow(*(doing + 50 * SLEEPS for doing in threads))
    assert (net, doubt) == (pytest.approx(0.7, abs=2.5 * STEP), "")


def test_a_suspended_job_is_not_charged_for_that():
    net, _, follower = follow(20 * RUNS, suspended_at=10)
    assert (net, follower.own_seconds) == pytest.approx((0.2, 0.2))


def test_declared_threads_get_the_wall_time_unless_they_had_to_queue():
    assert follow(10 * RUNS, 10 * RUNS, cores=2)[:2] == (pytest.approx(0.1), "")
    assert follow(*4 * [10 * RUNS], cores=2)[:2] == (pytest.approx(0.2), "")
    assert follow(HALF, HALF, cores=2)[1] == fair_time.BUSY_CORES


def test_helpers_that_were_never_seen_are_doubted_only_on_a_busy_machine():
    caller = RUNS + 99 * SLEEPS
    assert follow(caller, BUSY, unseen=[2])[1] == fair_time.UNSEEN_HELPERS
    assert follow(caller, SLEEPS + 99 * RUNS, unseen=[2])[:2] == (pytest.approx(1), "")


def test_undeclared_threads_cannot_hide_behind_a_reported_time():
    assert follow(10 * RUNS, 10 * RUNS, share=0.5)[1] == fair_time.HIDDEN_PARALLEL


def test_only_a_solver_that_computes_nothing_is_stuck():
    assert follow(WAITS)[2].stuck_seconds == pytest.approx(1, abs=2 * STEP)
    assert follow(100 * QUEUES)[2].stuck_seconds == follow(WAITS + RUNS)[2].stuck_seconds == 0
