from typing import Any

from vc.study.config.study import Solver, Task
from vc.study.job_log import logged
from vc.study.running.supervisor import measure

snakemake: Any

with logged(snakemake):
    settings = snakemake.params.task
    task = Task(**settings | {"solver": Solver(**settings["solver"])})
    measure(task, snakemake.input[0], snakemake.output[0])
