from typing import Any

from vc.study.job import job

snakemake: Any

with job(snakemake) as manifest:
    from vc.study.graphs.downloading import download
    from vc.study.store.starting import started_plan

    study = started_plan(snakemake.config["name"]).study
    is_forced = manifest.forces(snakemake.rule)
    download(study, snakemake.wildcards.file, snakemake.output[0], is_forced)
