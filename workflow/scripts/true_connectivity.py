from typing import Any

from vc.study.graphs.facts import find_facts
from vc.study.job_log import logged

snakemake: Any

with logged(snakemake):
    find_facts(snakemake.input[0], snakemake.output[0])
