from typing import Any

from vc.study.graphs.generating import generate
from vc.study.job import job

snakemake: Any

with job(snakemake) as manifest:
    generate(
        **snakemake.params.recipe, target=snakemake.output[0], users_files=manifest.users_files
    )
