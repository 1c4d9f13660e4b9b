from typing import Any

from vc.study.job import logged
from vc.study.prepare import generate

snakemake: Any

with logged(snakemake):
    generate(**snakemake.params.recipe, target=snakemake.output[0])
