from typing import Any

from vc.study.job import logged
from vc.study.prepare import derive

snakemake: Any

with logged(snakemake):
    derive(snakemake.input[0], snakemake.wildcards.steps, snakemake.output[0])
