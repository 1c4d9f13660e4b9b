from typing import Any

from vc.study.analysis.run_table import load_table
from vc.study.config.loading import load_study
from vc.study.job_log import logged
from vc.study.report.page import write_report

snakemake: Any

with logged(snakemake):
    study, given = load_study(snakemake.config), snakemake.input
    write_report(study, load_table(given.runs), given.findings, given.inputs, snakemake.output[0])
