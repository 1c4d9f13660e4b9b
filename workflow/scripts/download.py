from typing import Any

from vc.study.job import job
from vc.study.manifest import started_plan

snakemake: Any

with job(snakemake) as manifest:
    from vc.study.graphs.downloading import download

    study = started_plan(snakemake.config["name"]).study
    is_forced = manifest.forces(snakemake.rule)
    download(study, snakemake.wildcards.file, snakemake.output[0], is_forced)
