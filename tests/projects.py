"""A study's folder, which is run by Snakemake or, far faster, stage by stage."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pandas as pd
import yaml
from stages import run_stages

ROOT = Path(__file__).resolve().parents[1]
NO_LIMIT = 10**7  # seconds: the most that a config may give, and more than any machine needs
PLANTED = {"name": "e", "family": "planted", "n": [40], "kappa": 3, "plot": []}


class Project:
    def __init__(self, folder):
        self.folder, self.results, self.config = folder, folder / "results" / "t", "t.yaml"
        shutil.copytree(ROOT / "profiles", folder / "profiles")
        shutil.copy(ROOT / "workflow/starter/Snakefile", folder)

    def become_checkout(self):
        """Have Snakemake run a copy of vc from now on, which a test may edit."""
        for name in ("vc", "workflow", "snakemake_logger_plugin_vc"):
            shutil.copytree(ROOT / name, self.folder / name)
        shutil.copy(ROOT / "Snakefile", self.folder)

    def configure(self, *experiments, **top):
        config = {"name": "t", "algorithms": ["hrg", "exact"], "seeds": 2, "time_limit": NO_LIMIT}
        config |= top
        (self.folder / "t.yaml").write_text(
            yaml.safe_dump(config | {"experiments": list(experiments)})
        )

    def stages(self, until="collect", is_forced=False, at_start=None, **settings):
        return run_stages(self.folder, self.config, settings, until, is_forced, at_start)

    def start(self, *flags, output=subprocess.PIPE):
        command = [sys.executable, "-m", "snakemake", "--configfile", self.config, "--cores", "8"]
        # CI puts another Snakemake on the path.
        path = os.pathsep.join(filter(None, [str(self.folder), os.environ.get("PYTHONPATH")]))
        return subprocess.Popen(
            [*command, *flags],
            cwd=self.folder,
            env=os.environ | {"PYTHONPATH": path, "TERM": "xterm"},
            start_new_session=True,
            # A shell's background job ignores Ctrl-C, and would hand that on.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            stdout=output,
            stderr=subprocess.STDOUT,
            text=True,
        )

    def run(self, *flags, status=0):
        process = self.start(*flags)
        printed = process.communicate()[0]
        assert process.returncode == status, printed[-3000:]
        return printed

    def collect(self, *flags, status=0):
        """Stop at runs.csv, which takes half as long as a small study with its report."""
        return self.run(
            str(self.results.relative_to(self.folder) / "runs.csv"), *flags, status=status
        )

    def planned(self):
        """How many jobs of each rule a dry run lists, without those that only summarise."""
        counts = dict(re.findall(r"^(\w+) +(\d+)$", self.run("--dry-run"), re.MULTILINE))
        summaries = ("all", "total", "collect_runs", "tables", "html_report")
        return {rule: int(count) for rule, count in counts.items() if rule not in summaries}

    def runs(self):
        return pd.read_csv(self.results / "runs.csv")

    def records(self):
        """The runs in each record, by its path."""
        paths = self.results.glob("runs/*/*@*.json")
        return {path: json.loads(path.read_text())["runs"] for path in paths}

    def dates(self, pattern="results/**/*"):
        return {path: path.stat().st_mtime_ns for path in self.folder.glob(pattern)}

    def wait_for(self, name, process):
        """Return once a file is there, as long as Snakemake still runs."""
        while not (self.folder / name).exists():
            assert process.poll() is None, process.communicate()[0]
            time.sleep(0.02)

    def git(self, *words):
        command = ["git", "-c", "user.name=t", "-c", "user.email=t@example.org", *words]
        return subprocess.check_output(command, cwd=self.folder, text=True).strip()

    def edit(self, name, line="EDITED = True"):
        with open(self.folder / name, "a") as source:
            print(line, file=source)
