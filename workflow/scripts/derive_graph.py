from typing import Any

from vc.study.graphs.deriving import derive
from vc.study.job import job

snakemake: Any

with job(snakemake):
    derive(snakemake.input[0], snakemake.wildcards.steps, snakemake.output[0])
