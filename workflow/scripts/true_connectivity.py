from typing import Any

from vc.study.job import job

snakemake: Any

with job(snakemake):
    from vc.study.graphs.early_facts import store_facts

    store_facts(snakemake.input[0], snakemake.output[0], snakemake.params.code)
