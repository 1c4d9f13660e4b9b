from typing import Any

from vc.study.graphs.building import generate
from vc.study.job_log import logged

snakemake: Any

with logged(snakemake):
    generate(**snakemake.params.recipe, target=snakemake.output[0])
