from typing import Any

from vc.study.job import job

snakemake: Any

with job(snakemake) as manifest:
    from vc.study.graphs.early_facts import find_early
    from vc.study.graphs.generating import generate, skip_networkits_extras

    skip_networkits_extras(snakemake.params.recipe["family"])
    generate(
        **snakemake.params.recipe, target=snakemake.output[0], users_files=manifest.users_files
    )
    find_early(snakemake.output[0])
