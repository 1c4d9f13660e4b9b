from typing import Any

from vc.study.graphs.building import import_file
from vc.study.job_log import logged

snakemake: Any

with logged(snakemake):
    parameters = snakemake.params.recipe["parameters"]
    import_file(parameters.get("path") or snakemake.input[0], parameters, *snakemake.output)
