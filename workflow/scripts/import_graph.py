from typing import Any

from vc.study.job import job

snakemake: Any

with job(snakemake):
    from vc.study.graphs.importing import import_file

    parameters = snakemake.params.recipe["parameters"]
    import_file(parameters.get("path") or snakemake.input[0], parameters, *snakemake.output)
