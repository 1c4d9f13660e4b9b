from typing import Any

from vc.study.graphs.building import derive
from vc.study.job_log import logged

snakemake: Any

with logged(snakemake):
    derive(snakemake.input[0], snakemake.wildcards.steps, snakemake.output[0])
