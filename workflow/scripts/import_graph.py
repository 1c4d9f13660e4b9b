from typing import Any

from vc.study.job import logged
from vc.study.prepare import import_file

snakemake: Any

with logged(snakemake):
    parameters = snakemake.params.recipe["parameters"]
    import_file(parameters.get("path") or snakemake.input[0], parameters, *snakemake.output)
