from typing import Any

from vc.study.job import job

snakemake: Any

with job(snakemake):
    from vc.study.graphs.deriving import derive
    from vc.study.graphs.early_facts import find_early

    derive(snakemake.input[0], snakemake.wildcards.steps, snakemake.output[0])
    find_early(snakemake.output[0])
