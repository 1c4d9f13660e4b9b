from typing import Any

from vc.study.analysis.findings import write_findings
from vc.study.analysis.run_table import load_counters, load_table
from vc.study.job import job
from vc.study.manifest import started_study

snakemake: Any

with job(snakemake):
    runs, counters = load_table(snakemake.input.runs), load_counters(snakemake.input.counters)
    write_findings(started_study(snakemake.config["name"]), runs, counters, *snakemake.output)
