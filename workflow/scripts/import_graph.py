from typing import Any

from vc.study.job import logged
from vc.study.prepare import import_file

snakemake: Any

with logged(snakemake):
    import_file(snakemake.input[0], snakemake.params.recipe["parameters"], *snakemake.output)
