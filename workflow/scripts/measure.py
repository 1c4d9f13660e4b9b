from typing import Any

from vc.study.job_log import logged
from vc.study.provenance import commits, machine_and_software
from vc.study.running.batch import run_batch

snakemake: Any

with logged(snakemake):
    run_batch(snakemake.params.graphs, machine_and_software() | commits(), snakemake.output[0])
