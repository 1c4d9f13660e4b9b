from typing import Any

from vc.study.job_log import logged
from vc.study.running.batch import run_batch

snakemake: Any

with logged(snakemake):
    run_batch(snakemake.params.order, snakemake.output[0])
