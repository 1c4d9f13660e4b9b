from typing import Any

from vc.study.job import job
from vc.study.manifest import started_study

snakemake: Any

with job(snakemake):
    from vc.study.analysis.collect import collect
    from vc.study.config.plan import Plan

    collect(Plan(started_study(snakemake.config["name"]), snakemake.params.omitted))
