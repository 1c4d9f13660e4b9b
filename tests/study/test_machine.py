"""Other people's machines, from made-up system files."""

import os
import shlex
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from vc.study import machine
from vc.study.locations import workflow_install_command
from vc.support.cgroups import memory_limits

JOB = "system.slice/slurmstepd.scope/job_7"


def system(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    return root


@pytest.fixture
def cores(tmp_path, monkeypatch):
    """On eight cores, of which core c has the threads c and c + 8."""

    def usable(mask, files=()):
        monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(mask), raising=False)
        siblings = "sys/devices/system/cpu/cpu{}/topology/thread_siblings_list"
        topology = {siblings.format(t): f"{t % 8},{t % 8 + 8}\n" for t in range(16)}
        return machine.usable_cores(system(tmp_path, topology | dict(files)))

    return usable


@pytest.mark.parametrize(
    ("mask", "expected"), [(range(16), 8), ([0, 1, 8, 9], 2), ([0, 1, 2, 3], 4), ([3, 11], 1)]
)
def test_an_affinity_mask_is_counted_in_physical_cores(cores, mask, expected):
    assert cores(mask) == expected


def test_the_limits_of_a_nested_cgroup(cores, tmp_path):
    files = {"proc/self/cgroup": f"0::/{JOB}/step_0/task_0\n"}
    for group, cpu, memory in (
        ("system.slice", "600000", "max"),
        (JOB, "350000", 4096),
        (f"{JOB}/step_0/task_0", "max", "max"),
        ("another", "100000", 1),
    ):
        files[f"sys/fs/cgroup/{group}/cpu.max"] = f"{cpu} 100000\n"
        files[f"sys/fs/cgroup/{group}/memory.max"] = f"{memory}\n"
    assert (cores(range(16), files), memory_limits(tmp_path)) == (3, [4096])


@pytest.mark.parametrize("mounted", ["slurm/job_7", "."], ids=["slurm", "container"])
def test_cgroups_of_version_1(cores, tmp_path, mounted):
    files = {
        "proc/self/cgroup": "5:memory:/slurm/job_7\n3:cpu,cpuacct:/slurm/job_7\n2:cpuset:/x\n",
        "sys/fs/cgroup/cpu/slurm/cpu.cfs_quota_us": "-1\n",
        "sys/fs/cgroup/cpu/slurm/cpu.cfs_period_us": "100000\n",
        f"sys/fs/cgroup/cpu/{mounted}/cpu.cfs_quota_us": "200000\n",
        f"sys/fs/cgroup/cpu/{mounted}/cpu.cfs_period_us": "100000\n",
        f"sys/fs/cgroup/memory/{mounted}/memory.limit_in_bytes": "4096\n",
    }
    assert (cores(range(16), files), memory_limits(tmp_path)) == (2, [4096])


def test_never_more_jobs_than_cores(monkeypatch):
    for usable in range(1, 10):
        monkeypatch.setattr(machine, "usable_cores", lambda usable=usable: usable)
        for asked in range(1, 40):
            assert 1 <= asked // machine.threads_per_job(asked) <= usable
    assert machine.threads_per_job(9) == 1


def arm(*parts):
    core = "model name\t: ARMv8 Processor\nCPU implementer\t: 0x41\nCPU part\t: {}\n\n"
    return "".join(map(core.format, parts))


@pytest.mark.parametrize(
    ("cpuinfo", "model"),
    [
        ("cpu family\t: 6\nmodel name\t: Xeon X\n\nmodel name\t: Xeon X\n", "Xeon X"),
        (arm("0xd40", "0xd40"), "ARM Neoverse-V1"),
        (arm("0xd0b", "0xd05"), "ARM core 0x41 0xd05 and ARM Cortex-A76"),
        ("processor\t: 0\ncpu\t\t: POWER9\n", "POWER9"),
    ],
)
def test_the_cpu_model_on_linux(tmp_path, cpuinfo, model):
    assert machine.cpu_model(system(tmp_path, {"proc/cpuinfo": cpuinfo})) == model


def test_the_cpu_model_on_macos(tmp_path):
    script = '#!/bin/sh\n[ "$2" = machdep.cpu.brand_string ] && echo Apple M2 Pro\n'
    (system(tmp_path, {"usr/sbin/sysctl": script}) / "usr/sbin/sysctl").chmod(0o755)
    assert machine.cpu_model(tmp_path) == "Apple M2 Pro"


@pytest.mark.parametrize(
    "platform",
    [
        {"sys_platform": "darwin", "platform_machine": "x86_64", "platform_version": "Version 21"},
        {"sys_platform": "darwin", "platform_version": "Darwin Kernel Version 24.1"},
        {"sys_platform": "darwin", "platform_version": "Darwin Kernel Version 27.0"},
        {"sys_platform": "linux"},
    ],
)
def test_the_install_hint_asks_each_machine_for_what_the_extra_would(platform):
    def applying(needs):
        needs = map(Requirement, needs)
        return {need.name for need in needs if not need.marker or need.marker.evaluate(platform)}

    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    hinted = shlex.split(workflow_install_command())[4:]
    assert applying(hinted) == applying(project["optional-dependencies"]["workflow"])
