from typing import Any

from vc.study.analysis.collect import collect
from vc.study.config.plan import Plan
from vc.study.job import job
from vc.study.manifest import started_study

snakemake: Any

with job(snakemake):
    collect(
        Plan(started_study(snakemake.config["name"]), snakemake.params.omitted), *snakemake.output
    )
