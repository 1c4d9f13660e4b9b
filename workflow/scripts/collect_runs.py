from typing import Any

from vc.study.analysis.collect import collect
from vc.study.config.loading import load_study
from vc.study.config.plan import Plan
from vc.study.job_log import logged

snakemake: Any

with logged(snakemake):
    collect(Plan(load_study(snakemake.config), snakemake.params.omitted), *snakemake.output)
