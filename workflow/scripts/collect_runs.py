from typing import Any

from vc.study.job import job

snakemake: Any

with job(snakemake):
    from vc.study.analysis.collect import collect
    from vc.study.store.starting import start_once, started_plan

    start_once(snakemake.config["name"])
    collect(started_plan(snakemake.config["name"]))
