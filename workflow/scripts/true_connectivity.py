from typing import Any

from vc.study.job import logged
from vc.study.prepare import find_facts

snakemake: Any

with logged(snakemake):
    find_facts(snakemake.input[0], snakemake.output[0])
