from typing import Any

from vc.study.graphs.facts import survey
from vc.study.job_log import logged

snakemake: Any

with logged(snakemake):
    survey(snakemake.input[0], snakemake.output[0])
