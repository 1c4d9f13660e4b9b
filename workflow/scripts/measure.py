from typing import Any

from vc.study.job import logged
from vc.study.measure import measure
from vc.study.model import Solver, Task

snakemake: Any

with logged(snakemake):
    settings = snakemake.params.task
    task = Task(**settings | {"solver": Solver(**settings["solver"])})
    measure(task, snakemake.input[0], snakemake.output[0])
