from typing import Any

from vc.study.graphs.facts import survey
from vc.study.job import job

snakemake: Any

with job(snakemake):
    survey(snakemake.input[0], snakemake.output[0], snakemake.params.code)
