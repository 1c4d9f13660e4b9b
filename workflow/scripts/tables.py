from typing import Any

from vc.study.analysis.findings import write_findings
from vc.study.analysis.run_table import load_counters, load_table
from vc.study.config.loading import load_study
from vc.study.job_log import logged

snakemake: Any

with logged(snakemake):
    runs, counters = load_table(snakemake.input.runs), load_counters(snakemake.input.counters)
    write_findings(load_study(snakemake.config), runs, counters, *snakemake.output)
