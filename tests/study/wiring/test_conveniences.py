"""What vc adds to Snakemake through private parts, and that a study needs none of it."""

import ast
import os
import re
import shutil
import time
from pathlib import Path

import pytest
from projects import PLANTED, ROOT

from vc.study.wiring.conveniences import _CONVENIENCES

GRAPH = "data/graphs/planted-n40-kappa3-side5-seed0.npz"
ON_CLUSTER = ("--executor", "background", "--jobs", "4")
PUBLIC = {"cores", "configfiles", "executor_plugin", "register_envvars"}


def lines_on_conveniences(printed):
    return [c.instead for c in _CONVENIENCES if c.instead in printed]


def test_one_module_has_all_private_parts():
    used = {}
    for path in [*ROOT.glob("vc/**/*.py"), *ROOT.glob("workflow/scripts/*.py")]:
        for node in ast.walk(ast.parse(path.read_text())):
            is_read = isinstance(node, ast.Attribute) and ast.unparse(node.value).endswith(
                "workflow"
            )
            if is_read and node.attr not in PUBLIC and not node.attr.endswith("_settings"):
                used.setdefault(path.name, set()).add(node.attr)
    assert list(used) == ["conveniences.py"]


@pytest.mark.slow
def test_a_study_needs_no_convenience(project, monkeypatch):
    def times():
        return project.runs().set_index(["n", "algorithm", "seed"])["made_at"]

    monkeypatch.setenv("VC_CONVENIENCES", "off")
    project.configure(PLANTED | {"n": [40, 50]}, replays=False)
    project.stages()
    first = times()

    next(project.results.glob("runs/*n50*/exact@*")).unlink()
    printed = project.collect()
    assert [printed.count(c.instead) for c in _CONVENIENCES] == [1] * len(_CONVENIENCES)
    assert sorted(first.index[times() != first]) == [(50, "exact", 0), (50, "exact", 1)]

    before, stored = times(), project.records()
    project.collect("--forcerun", "time_runs")
    assert (times() != before).all()
    assert stored.items() < project.records().items()
    assert not list(project.folder.glob(".snakemake/vc/[0-9]*"))


@pytest.mark.slow
def test_without_conveniences_a_failed_job_still_names_its_cause(project, monkeypatch):
    monkeypatch.setenv("VC_CONVENIENCES", "off")
    (project.folder / "mine.py").write_text("def make(n, seed):\n    raise ValueError('no ring')")
    families = [{"name": "ring", "callable": "mine.py:make"}]
    project.configure({"name": "e", "family": "ring", "n": 9, "plot": []}, families=families)
    assert "no ring" in project.collect(status=1)


@pytest.fixture
def cluster(project):
    executor = Path(__file__).with_name("background_executor.py")
    package = project.folder / "snakemake_executor_plugin_background"
    package.mkdir()
    shutil.copy(executor, package / "__init__.py")
    project.configure(PLANTED, algorithms=["exact"], replays=False)
    return project


@pytest.mark.slow
def test_a_convenience_whose_part_is_missing_is_left_off_alone(cluster):
    cluster.stages("graphs")
    cluster.edit("Snakefile", "del type(workflow).register_resource")
    printed = cluster.collect(*ON_CLUSTER)
    assert [line.split()[0] for line in lines_on_conveniences(printed)] == ["--local-cores"]
    assert "2 runs to make" in printed
    assert cluster.runs()["status"].tolist() == ["ok", "ok"]


@pytest.mark.slow
@pytest.mark.parametrize(("flags", "cap"), [((), 1), (("--resources", "local_jobs=3"), 3)])
def test_local_cores_caps_the_jobs_on_the_submitting_host(flags, cap, cluster):
    capped = 'rule capped:\n    localrule: True\n    resources: local_jobs=99\n    output: "cap"\n'
    cluster.edit("Snakefile", capped + '    shell: "echo {resources.local_jobs} > {output}"')
    cluster.run("cap", *ON_CLUSTER, "--local-cores", "1", *flags)
    assert int((cluster.folder / "cap").read_text()) == cap


@pytest.mark.slow
def test_jobs_that_are_submitted_at_once_outlive_snakemake(cluster):
    (cluster.folder / "queue-closed").touch()
    try:
        cluster.run(*ON_CLUSTER, "--immediate-submit", "--notemp", "--until", "generate")
        cluster.edit("Snakefile", 'rule own:\n    output: touch("own")')
        cluster.run("own")  # which must not take the first call for a killed one
    finally:
        (cluster.folder / "queue-closed").unlink()
    while not (cluster.folder / "job-ended").exists():
        time.sleep(0.05)
    assert (cluster.folder / GRAPH).exists(), (cluster.folder / "cluster.log").read_text()


@pytest.mark.slow
def test_no_hooks_leaves_out_all_hooks_and_no_run(project):
    project.configure(PLANTED, algorithms=["exact"], replays=False)
    project.edit("Snakefile", 'onstart:\n    open("hook", "w")')
    project.stages()
    first = project.runs()["made_at"]
    project.collect("--no-hooks", "--forcerun", "time_runs")
    assert (project.runs()["made_at"] > first).tolist() == [True, True]
    assert not (project.folder / "hook").exists()


@pytest.mark.slow
def test_each_batch_has_its_own_priority(project):
    """On Snakemake 9.16, which CI runs this on too, that takes a convenience."""
    project.configure(
        PLANTED, PLANTED | {"name": "f", "n": 50}, algorithms=["exact"], replays=False
    )
    project.stages("graphs")
    printed = project.run("--until", "time_runs", "--logger-vc-full", "--cores", "1")
    priorities = re.findall(r"rule time_runs:.*?priority: (\d+)", printed, re.DOTALL)
    assert priorities == ["2", "1"]


SAY_LIMIT = """
onstart:
    limiter = workflow.scheduler.job_rate_limiter
    print("limit:", limiter and limiter.max_jobs)
"""


@pytest.mark.slow
@pytest.mark.parametrize(("flags", "limit"), [((), None), (("--max-jobs-per-timespan", "7/1s"), 7)])
def test_only_the_default_limit_on_the_rate_of_jobs_is_dropped(flags, limit, project):
    project.configure(PLANTED)
    project.edit("Snakefile", SAY_LIMIT + 'rule own:\n    output: touch("own")')
    printed = project.run("own", *flags)
    assert f"limit: {limit}" in printed
    assert lines_on_conveniences(printed) == []


def slurm_extra_of_timed_jobs(project, default, *flags):
    flags += ("--dry-run", "--logger-vc-full", "--default-resources", f"slurm_extra={default}")
    printed = project.run(*flags)
    job = printed.partition("rule time_runs:")[2].partition("\n\n")[0]
    return re.search(r"slurm_extra=([^,\n]*)", job)[1], printed


@pytest.mark.slow
def test_timed_jobs_keep_a_default_slurm_extra_and_a_date_from_the_future_is_named(project):
    project.configure(PLANTED)
    (project.results / "batches").mkdir(parents=True)
    (project.results / "batches/old.timed.json").touch()
    os.utime(project.results / "batches/old.timed.json", (2**32, 2**32))
    extra, printed = slurm_extra_of_timed_jobs(
        project, "'--nice=5'", "--cores", "1", "--jobs", "50"
    )
    assert extra == "--nice=5"
    assert "with 1 job at a time" in printed
    assert "old.timed.json is dated in the future" in printed


@pytest.mark.slow
def test_exclusive_is_added_to_a_default_slurm_extra_unless_that_is_a_formula(project):
    pytest.importorskip("snakemake_executor_plugin_slurm")
    project.configure(PLANTED, exclusive=True)
    on_slurm = "--executor", "slurm", "--jobs", "50"
    extra, printed = slurm_extra_of_timed_jobs(project, "'--nice=5'", *on_slurm)
    assert (extra, "with 50 jobs" in printed) == ("--nice=5 --exclusive", True)
    extra, printed = slurm_extra_of_timed_jobs(project, "f'--nice={attempt}'")
    assert ("--exclusive" in extra, "cannot add --exclusive" in printed) == (False, True)
