from typing import Any

from vc.study.analysis.run_table import load_table
from vc.study.job import job
from vc.study.manifest import started_study
from vc.study.report.page import write_report

snakemake: Any

with job(snakemake):
    study, given = started_study(snakemake.config["name"]), snakemake.input
    write_report(study, load_table(given.runs), given.findings, given.inputs, snakemake.output[0])
