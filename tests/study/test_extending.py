"""The researcher's guide with its own files, and a Snakefile with the user's rules and hooks."""

import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
import yaml
from projects import NO_LIMIT, PLANTED, ROOT

pytestmark = pytest.mark.slow
GUIDE = (ROOT / "docs/researchers.md").read_text()
BLOCK = re.MULTILINE | re.DOTALL


@pytest.mark.skipif(not shutil.which("cc"), reason="the guide's command needs a C compiler")
def test_the_guide_leads_from_a_check_to_the_numbers_of_a_paper(project, run_vc):
    Path("config").mkdir()
    for text, name in re.findall(r"^```\w+\n((?:#|//) (\S+)\n.*?)^```", GUIDE, BLOCK):
        Path(name).write_text(text)
    check = [sys.executable, "-m", "vc", "check", "probe", "--seconds", "2"]
    assert subprocess.run(check).returncode == 3
    wrong, mended = re.search(r"Replace\s`(.*?)`\sby\s`(.*?)`", GUIDE).groups()
    Path("probe.py").write_text(Path("probe.py").read_text().replace(wrong, mended))
    assert subprocess.run(check).returncode == 0

    project.config, project.results = "config/config.yaml", project.folder / "results/follow-up"
    project.stages("report", replays=False, time_limit=NO_LIMIT)
    runs = project.runs()
    assert set(runs["status"]) == {"ok"}
    assert (runs["n"] == 8 * runs["count"]).all()
    assert runs.query("algorithm == 'probe(tries=16)'")["flows"].between(5, 16).all()
    guesses = runs[runs["algorithm"] == "degree"]
    assert guesses["peak_memory_mb"].max() < runs["peak_memory_mb"].max() / 3
    assert not guesses["cut_checked"].any()
    profile = pd.read_csv(project.results / "figures" / "rings.profile.csv")
    solved = (100 * runs.groupby("algorithm")["optimal"].mean()).to_dict()
    assert profile.groupby("algorithm")["percent"].max().to_dict() == pytest.approx(solved)
    assert solved["exact"] == 100 > solved["degree"]
    assert all(map(os.path.exists, re.findall(r"\{(results/[^}]*)\}", GUIDE)))
    quoted = re.findall(r"\\vcnum\{([^}]*)\}", GUIDE)
    numbers = (project.results / "tables/numbers.tex").read_text()
    assert quoted
    assert [name for name in quoted if name not in numbers] == []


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


def test_as_a_module_the_study_runs_beside_the_users_rules_and_hooks(project):
    project.configure(PLANTED, algorithms=["exact"], replays=False)
    project.stages()
    first, config = project.records(), project.folder / "t.yaml"
    config.write_text(yaml.safe_dump({"study": yaml.safe_load(config.read_text()), "x": 1}))
    (module,) = re.findall(
        r"^```snakemake\n(.*?)^```", (ROOT / "config/README.md").read_text(), BLOCK
    )
    (project.folder / "Snakefile").write_text(module + HOOKS)

    assert "Study t" not in project.run("a.b.mine", "--forceall")
    project.collect("--touch", "--forceall")
    assert not list(project.results.glob("*/*/superseded*"))

    printed = project.run("--forcerun", "vc_time_runs")
    assert ("2 runs to make" in printed, "time_runs:" in printed) == (True, False)
    assert first.items() < project.records().items()
    assert (project.results / "report.html").exists()
    assert (project.folder / "hooks").read_text().split() == 3 * ["start", "success"]


HALF = """
rule half:
    output: "results/t/figures/mine.png"
    shell: "echo half > {output}; test -e open || sleep 10000000; echo whole > {output}"
rule broken:
    input: "results/t/runs.csv"
    output: "never"
    shell: "exit 7"
"""


def test_the_users_rules_fail_as_they_would_without_ours(project):
    project.configure(PLANTED, algorithms=["exact"], replays=False)
    project.stages()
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
