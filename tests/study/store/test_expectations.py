"""Giving up, and the time to expect, on runs whose truth is known."""

import itertools

import pytest
from projects import PLANTED

from vc.study.config.loading import load_study
from vc.study.config.plan import Plan, survey_if_made
from vc.study.console.forecast import Forecast
from vc.study.json_files import write_json
from vc.study.store.due import due_by_batch
from vc.study.store.expectations import Expectations
from vc.study.store.run_records import NewRecords
from vc.study.store.stored_runs import StoredRuns

SIZES = [1000, 2000, 4000, 8000, 16000]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def plan_of(*experiments, **top):
    config = {"name": "t", "algorithms": ["networkx"], "seeds": 2, "time_limit": 1000}
    experiments = list(experiments) or [PLANTED | {"n": SIZES, "graphs": 2}]
    return Plan(load_study(config | {"replays": False, "experiments": experiments} | top))


def store(plan, outcome):
    """`outcome` takes a recipe, and gives the seconds, a status, or None for no run."""
    for _, instance, task, files in plan.assignments(survey_if_made):
        n = instance.recipe.n
        write_json(files.facts, {"sha256": "x", "n": n, "m": 10 * n, "connectivity": 3})
        records = NewRecords(files.records, task, {"graph_sha256": "x", "made_with": {}})
        if isinstance(found := outcome(instance.recipe), str):
            records.put({"seed": 0, "status": found, "made_at": "1"})
        elif found:
            timings = [dict.fromkeys(["seconds", "cpu_seconds", "elapsed"], found)]
            for seed in task.seeds:
                records.put({"seed": seed, "status": "ok", "made_at": "1", "timings": timings})
        records.save(None)


def first_statuses(plan):
    """For each graph of the first experiment."""
    assigned = [a for a in plan.assignments() if a.experiment is plan.study.experiments[0]]
    return [StoredRuns(a.files).results(a.task)[0]["status"] for a in assigned]


def expected_by_size(plan):
    items = list(itertools.chain(*due_by_batch(plan).values()))
    expectations = Expectations(plan, items)
    return {item.instance.recipe.n: expectations.cost_of(item) for item in items if item.due}


@pytest.mark.parametrize(
    ("at_2000", "is_given_up"),
    [
        (["timeout", "out_of_memory"], True),
        (["timeout", 1.0], False),
        (["timeout", None], False),
        (["crashed", "crashed"], False),
    ],
)
def test_a_solver_is_given_up_once_all_graphs_of_a_point_were_too_much(at_2000, is_given_up):
    plan = plan_of(give_up="n")
    store(plan, lambda recipe: at_2000[recipe.seed] if recipe.n == 2000 else None)
    statuses = first_statuses(plan)
    assert statuses[:2] == ["missing", "missing"]
    assert set(statuses[4:]) == {"given_up" if is_given_up else "missing"}


def test_other_curves_go_on_and_stored_runs_stay():
    plan = plan_of(PLANTED | {"n": SIZES[:3], "kappa": [3, 4]}, give_up="n")
    outcomes = {(1000, 3): "timeout", (4000, 3): 5.0}
    store(plan, lambda recipe: outcomes.get((recipe.n, recipe.columns["kappa"])))
    statuses = first_statuses(plan)
    assert (statuses[::2], set(statuses[1::2])) == (["timeout", "given_up", "ok"], {"missing"})


def test_a_higher_limit_another_experiment_or_a_forced_run_takes_the_points_up_again():
    def due(plan, forced=()):
        return sum(item.due for items in due_by_batch(plan, forced).values() for item in items)

    sweep = PLANTED | {"n": SIZES}
    plan = plan_of(sweep, give_up="n")
    store(plan, lambda recipe: "timeout" if recipe.n == 1000 else None)
    assert due(plan) == 0
    assert due(plan, [False]) == due(plan_of(sweep, give_up="n", time_limit=2000)) == 10
    assert due(plan_of(sweep)) == 8
    assert due(plan_of(sweep, PLANTED | {"name": "more", "n": 8000}, give_up="n")) == 2


@pytest.mark.parametrize("exponent", [1, 1.5, 2.5])
def test_stored_runs_give_the_law_of_a_solver_that_the_model_does_not_know(exponent):
    plan = plan_of(time_limit=10**6)
    assert not any(work.seen for work in expected_by_size(plan).values())
    store(plan, lambda recipe: (recipe.n / 1000) ** exponent if recipe.n in (1000, 4000) else None)
    for n, work in expected_by_size(plan).items():
        assert (work.seen, work.guessed) == pytest.approx((2 * (n / 1000) ** exponent, 0), rel=0.02)


def test_runs_under_another_limit_count_and_a_time_out_is_a_bound():
    outcomes = {1000: 0.001, 2000: 0.002, 4000: "timeout"}
    store(plan_of(time_limit=50), lambda recipe: outcomes.get(recipe.n))
    expected = expected_by_size(plan_of(time_limit=500))
    assert expected[1000].seen < 0.1
    assert [expected[n].seen for n in SIZES[2:]] == pytest.approx([100] * 3, rel=0.01)


def test_the_time_left_follows_the_runs_and_spares_what_will_be_given_up():
    left = {}
    for give_up in ("n", False):
        plan = plan_of(PLANTED | {"n": SIZES}, give_up=give_up, name=f"t{give_up}", seeds=200)
        forecast = Forecast(plan, due_by_batch(plan), workers=1)
        store(plan, lambda recipe: {1000: 250.0, 2000: 600.0}.get(recipe.n))
        for job, name in enumerate(list(plan.batches())[:2]):
            forecast.start(job, "time_runs", {"batch": name}, 0)
            forecast.finish(job, 1)
        left[give_up] = forecast.seconds_left(3, 1)
    assert left == pytest.approx({"n": 1000, False: 3000}, rel=0.02)


@pytest.mark.parametrize("each", [0.1, 3])
def test_the_time_left_learns_what_a_timing_of_a_quick_solver_costs_around_it(each):
    plan = plan_of(PLANTED | {"n": 20, "graphs": 500}, seeds=1, replays=True)
    store(plan, lambda recipe: 1e-4 if recipe.seed == 0 else None)
    forecast, now = Forecast(plan, due_by_batch(plan), workers=1), 0
    seconds = {name: 2 + each * len(batch.graphs) for name, batch in plan.batches().items()}
    for job, name in enumerate(list(seconds)[:7]):
        forecast.start(job, "time_runs", {"batch": name}, now)
        now += seconds.pop(name)
        forecast.finish(job, now)
    assert 0.7 < forecast.seconds_left(len(seconds), now) / sum(seconds.values()) < 2.5
