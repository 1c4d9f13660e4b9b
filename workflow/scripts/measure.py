from typing import Any

from vc.study.job import job

snakemake: Any

with job(snakemake) as manifest:
    from vc.study.provenance import machine_and_software
    from vc.study.running.batch import run_batch

    made_with = machine_and_software() | manifest.commits
    run_batch(snakemake.params.graphs, manifest.pins, made_with, snakemake.output[0])
