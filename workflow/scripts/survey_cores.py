from typing import Any

from vc.study.job import job

snakemake: Any

with job(snakemake):
    from vc.study.graphs.facts import survey

    survey(snakemake.input[0], snakemake.output[0], snakemake.params.code)
