from typing import Any

from vc.study.analysis.collect import load_table
from vc.study.config.loading import load_study
from vc.study.job_log import logged
from vc.study.report.page import write_report

snakemake: Any

with logged(snakemake):
    runs, counters = load_table(snakemake.input.runs), load_table(snakemake.input.counters)
    write_report(
        load_study(snakemake.config), runs, counters, snakemake.input.inputs, snakemake.output[0]
    )
