"""Curves, lots, and the order in which a study's work starts."""

import pytest
import yaml
from projects import PLANTED, ROOT

from vc.study.config.loading import load_study
from vc.study.config.plan import Plan, survey_file
from vc.study.json_files import write_json
from vc.study.store.due import due_by_batch
from vc.study.wiring.queue import Queue
from vc.support.errors import InputError


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def plan_of(*experiments, **top):
    return Plan(load_study({"name": "t", "experiments": list(experiments), **top}))


def preset(name, **changes):
    return Plan(load_study(yaml.safe_load((ROOT / "config" / name).read_text()) | changes))


def places(plan, jobs=2):
    """When each graph is timed, by its key."""
    ordered = [b for b in Queue(plan, due_by_batch(plan), jobs).batches() if not b.counting]
    instances = [instance for batch in ordered for instance, _ in batch.graphs]
    return {instance.id: place for place, instance in enumerate(instances)}


@pytest.mark.parametrize("name", ["paper.yaml", "config.yaml"])
def test_every_curve_of_every_experiment_starts_before_any_goes_on(name):
    plan = preset(name, time_limit=10)
    place, starts = places(plan), set()
    for experiment in plan.study.experiments:
        starts |= {curve.points[0].instances[0].id for curve in plan.curves(experiment)}
    assert len(starts) > len(plan.study.experiments)
    assert {key for key in place if place[key] < len(starts)} == starts


def test_a_long_study_goes_up_each_curve():
    plan = preset("paper.yaml")
    place = places(plan)
    (size,) = (e for e in plan.study.experiments if e.name == "size")
    shared = {recipe.id for e in plan.study.experiments if e is not size for recipe in e.recipes}
    for curve in plan.curves(size):
        keys = [instance.id for point in curve.points for instance in point.instances]
        last = [place[key] for key in keys if key not in shared]
        assert last == sorted(last)
    assert "n100000" in max(place, key=place.get)


def test_a_short_study_ends_with_its_cheap_batches():
    plan = plan_of(PLANTED | {"n": [100, 200, 8000, 9000], "graphs": 10}, algorithms=["local2+"])
    place = places(plan, jobs=8)
    assert "n100-" in min(place, key=place.get)
    assert "n100-" in max(place, key=place.get) or "n200-" in max(place, key=place.get)


def test_a_graph_is_made_when_its_first_batch_is_next():
    plan = preset("paper.yaml")
    queue = Queue(plan, {}, 2)
    for batch in plan.batches().values():
        for instance, _ in batch.graphs:
            for needed in (instance, instance.whole):
                assert queue.priority_of(queue.lot_that_makes(needed)) >= queue.priority_of(batch)
    priorities = [queue.priority_of(lot) for lot in plan.lots().values()]
    assert min(priorities) < max(priorities) / 10


def test_a_thousand_small_graphs_take_few_jobs():
    plan = plan_of(PLANTED | {"n": 20, "graphs": 1000, "transform": ["none", "shuffle"]})
    assert len(plan.lots()) == 20
    assert len(plan.batches()) < 40
    assert sum(len(lot.instances) for lot in plan.lots().values()) == 2000


def test_no_survey_changes_the_jobs_that_are_known_already():
    cores = PLANTED | {"name": "c", "n": [50, 40_000], "cores": "all"}
    plan = plan_of(cores, PLANTED | {"n": [40, 60], "transform": "shuffle"})
    assert len(plan.surveys()) == 2
    for lot in reversed(plan.surveys()):
        before = {*plan.as_it_stands().batches(), *plan.as_it_stands().lots()}
        listed = [{"k": k, "connectivity": 3, "min_degree": k} for k in (8, 9)]
        write_json(survey_file(lot.instances[0].id), {"cores": listed})
        assert before < {*plan.as_it_stands().batches(), *plan.as_it_stands().lots()}


@pytest.mark.parametrize(
    ("experiment", "top", "message"),
    [
        ({"give_up": "kapa"}, {}, r"experiments\[e\].give_up: .*Did you mean 'kappa'"),
        ({}, {"give_up": "size"}, "give_up: .*parameter 'size'"),
        ({"give_up": True}, {}, "the name of a parameter"),
        ({"family": "planted_directed", "give_up": "orientation"}, {}, "not all numbers"),
    ],
)
def test_a_wrong_give_up_is_named(experiment, top, message):
    with pytest.raises(InputError, match=message):
        plan_of(PLANTED | experiment, **top)


def test_the_top_level_give_up_holds_where_it_can():
    torus = {"name": "torus", "family": "torus", "width": [3, 4]}
    plan = plan_of(PLANTED, torus, PLANTED | {"name": "all", "give_up": False}, give_up="n")
    assert [experiment.give_up for experiment in plan.study.experiments] == ["n", None, None]
