from typing import Any

from vc.study.job import job
from vc.study.manifest import started_study

snakemake: Any

with job(snakemake):
    from vc.study.graphs.downloading import download

    download(started_study(snakemake.config["name"]), snakemake.wildcards.file, snakemake.output[0])
