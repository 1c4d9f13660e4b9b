from typing import Any

from vc.study.job import job
from vc.study.provenance import machine_and_software
from vc.study.running.batch import run_batch

snakemake: Any

with job(snakemake) as manifest:
    made_with = machine_and_software() | manifest.commits
    run_batch(snakemake.params.graphs, manifest.pins, made_with, snakemake.output[0])
