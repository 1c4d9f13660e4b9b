from typing import Any

from vc.study.job import logged
from vc.study.prepare import survey

snakemake: Any

with logged(snakemake):
    survey(snakemake.input[0], snakemake.output[0])
