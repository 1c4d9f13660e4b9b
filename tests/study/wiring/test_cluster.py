from pathlib import Path

import pytest
import yaml

from vc.study.config.loading import load_study
from vc.study.config.plan import Plan, facts_file
from vc.study.json_files import write_json
from vc.study.store.expectations import Expectations
from vc.study.wiring import cluster

PAPER = Path(__file__).resolve().parents[3] / "config" / "paper.yaml"
DAY = 24 * 60


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def planted(n, **top):
    experiment = {"name": "e", "family": "planted", "n": n, "kappa": 4}
    return load_study({"name": "t", "experiments": [experiment], **top})


def batch_request(study, batch):
    return cluster.batch_request(study, batch, Expectations(Plan(study), []))


def request(n, **top):
    study = planted(n, **top)
    (batch,) = Plan(study).batches().values()
    return batch_request(study, batch)


def test_resources_grow_with_the_graph():
    study = planted([100, 10**6])
    small, large = (cluster.lot_request(study, lot) for lot in Plan(study).lots().values())
    assert small.memory_mb < 1100 < 4000 < large.memory_mb
    assert small.minutes < large.minutes


def test_a_batch_asks_for_at_most_a_day_unless_one_run_may_take_longer():
    minutes = [
        request(10**6, **top).minutes
        for top in ({"seeds": 1}, {"seeds": 5000}, {"time_limit": 10**5})
    ]
    assert minutes[0] < minutes[1] == DAY < minutes[2]


def test_the_config_caps_every_request():
    caps = {"max_job_minutes": 7, "max_job_memory_mb": 2000}
    assert request(10**6, time_limit=10**5, **caps) == (2000, 7)
    study = planted(10**6, **caps)
    (lot,) = Plan(study).lots().values()
    assert cluster.lot_request(study, lot) == (2000, 7)
    assert request(100, max_job_minutes=DAY, max_job_memory_mb=10**6) == request(100)


def test_a_core_is_sized_from_its_own_facts():
    study = load_study(yaml.safe_load(PAPER.read_text()))
    batches = Plan(study).batches().values()
    batch = next(batch for batch in batches if batch.experiment == "livejournal")
    ((core, _),) = batch.graphs
    assert batch_request(study, batch).memory_mb > 1600
    write_json(facts_file(core.id), {"n": 1493, "m": 200_000, "connectivity": 10})
    memory_mb, minutes = batch_request(study, batch)
    assert (memory_mb < 1600, minutes < 60) == (True, True)
