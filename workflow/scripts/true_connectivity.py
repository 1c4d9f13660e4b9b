from typing import Any

from vc.study.graphs.facts import find_facts
from vc.study.job import job

snakemake: Any

with job(snakemake):
    find_facts(snakemake.input[0], snakemake.output[0], snakemake.params.code)
