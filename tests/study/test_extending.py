"""docs/extending.md with its own files, and a Snakefile with the user's rules and hooks."""

import os
import re
import shutil
import signal
from pathlib import Path

import pandas as pd
import pytest
import yaml
from projects import NO_LIMIT, PLANTED, ROOT

PAGE = (ROOT / "docs" / "extending.md").read_text()
SETTINGS = "--config", "replays=false", f"time_limit={NO_LIMIT}"
RULE, MODULE = re.findall(r"^```snakemake\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)


@pytest.mark.skipif(not shutil.which("cc"), reason="the page's command needs a C compiler")
@pytest.mark.slow
def test_the_page_leads_to_a_study(project, run_vc):
    (project.folder / "Snakefile").unlink()
    assert run_vc("init", ".")[0] == 0
    files = re.findall(r"^```\w+\n((?:#|//) (\S+)\n.*?)^```", PAGE, re.MULTILINE | re.DOTALL)
    assert len(files) == 5
    for text, name in files:
        Path(name).write_text(text)
    project.edit("Snakefile", RULE)
    project.config, project.results = "config/config.yaml", project.folder / "results/follow-up"
    project.run("all", "slowest", *SETTINGS)

    runs = project.runs()
    assert (len(runs), set(runs["status"]), len(pd.read_csv("slowest.csv"))) == (300, {"ok"}, 5)
    assert (runs["n"] == 8 * runs["count"]).all()
    assert (runs["kappa"] <= 2 * runs["width"]).all()
    assert (runs.loc[runs["algorithm"] == "probe(tries=16)", "draws"] >= 16).all()
    guesses = runs[runs["algorithm"] == "degree"]
    assert (guesses["lines"] == guesses["m"]).all()
    assert guesses["peak_memory_mb"].max() < runs["peak_memory_mb"].max() / 3
    profile = pd.read_csv(project.results / "figures" / "rings.profile.csv")
    solved = (100 * runs.groupby("algorithm")["optimal"].mean()).to_dict()
    assert profile.groupby("algorithm")["percent"].max().to_dict() == pytest.approx(solved)
    assert solved["exact"] == 100 > solved["degree"]
    assert "count" in pd.read_csv(project.results / "figures" / "rings.draws.csv")
    assert len(pd.read_csv(project.results / "tables" / "rings.scaling.csv")) == 6
    assert runs.groupby("algorithm")["cut_checked"].all().to_dict().items() >= {
        ("exact", True),
        ("degree", False),
    }

    project.edit("pairs.py", "def draw_pair(choose, n, edges): return 0, 1, 1")
    printed = " ".join(project.collect(*SETTINGS).split())
    assert re.search(r"150 stored timings will be replaced, [^.]* changed for: probe\.", printed)
    crashes = project.runs().query("status == 'crashed'")
    assert (len(crashes), crashes["message"].str.match(r"probe.py, line \d").all()) == (30, True)


HOOKS = """
FAMILIES = PLAN = JOBS = RESULTS = None
onstart:
    print("start", file=open("hooks", "a"))
onsuccess:
    print("success", file=open("hooks", "a"))
rule named_like_ours:
    output: "{recipe}.mine"
    shell: "touch {output}"
"""


@pytest.mark.parametrize("as_module", [False, True])
@pytest.mark.slow
def test_the_users_hooks_run_beside_ours(project, as_module):
    project.configure(PLANTED, algorithms=["exact"], replays=False)
    if as_module:
        config = project.folder / "t.yaml"
        config.write_text(yaml.safe_dump({"study": yaml.safe_load(config.read_text()), "x": 1}))
        (project.folder / "Snakefile").write_text(MODULE)
    project.edit("Snakefile", HOOKS)
    assert "The report is" in project.run()
    first = project.records()

    assert "Study t" not in project.run("a.b.mine", "--forceall")
    project.run("--touch", "--forceall")
    assert not list(project.results.glob("*/*/superseded*"))

    printed = project.collect("--forcerun", "vc_time_runs" if as_module else "time_runs")
    assert "2 runs to make" in printed
    assert "time_runs:" not in printed
    assert first.items() < project.records().items()
    assert (project.folder / "hooks").read_text().split() == 4 * ["start", "success"]


HALF = """
rule half:
    output: "results/t/figures/mine.png"
    shell: "echo half > {output}; test -e open || sleep 10000000; echo whole > {output}"
rule broken:
    input: "results/t/runs.csv"
    output: "never"
    shell: "exit 7"
"""


@pytest.mark.slow
def test_the_users_rules_fail_as_they_would_without_ours(project):
    project.configure(PLANTED, algorithms=["exact"], replays=False)
    project.edit("Snakefile", HALF)
    output, process = project.results / "figures" / "mine.png", project.start("half")
    project.wait_for(output, process)
    os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
    (project.folder / "open").touch()
    assert "seem to be incomplete" in project.run("half", status=1)

    printed = project.run("half", "broken", "--rerun-incomplete", status=1)
    assert output.read_text() == "whole\n"
    assert "Error in rule broken" in printed
    assert "exit status 7" in printed


@pytest.mark.parametrize(("exclusive", "added"), [(False, ""), (True, " --exclusive")])
def test_timed_jobs_keep_a_default_slurm_extra(project, exclusive, added):
    project.configure(PLANTED, exclusive=exclusive)
    printed = project.run(
        "--dry-run", "--logger-vc-full", "--default-resources", "slurm_extra='--nice=5'"
    )
    extra = re.search(r"rule time_runs:.*?slurm_extra=([^,\n]*)", printed, re.DOTALL)
    assert extra[1] == f"--nice=5{added}"
    assert "slurm_extra" in extra[0].partition("\n\n")[0]
