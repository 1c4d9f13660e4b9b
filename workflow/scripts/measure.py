from typing import Any

from vc.study.job import job

snakemake: Any

with job(snakemake) as manifest:
    from vc.study.provenance import machine_and_software
    from vc.study.running.batch import run_batch
    from vc.study.running.building import pinned_programs
    from vc.study.store.starting import start_once, supersede_once

    start_once(snakemake.config["name"])
    if manifest.forces(snakemake.rule):
        supersede_once(snakemake.config["name"], snakemake.params.graphs[0].tasks[0].counting)
    made_with = machine_and_software() | manifest.commits
    pins = manifest.pins | pinned_programs(snakemake.params.builds)
    run_batch(snakemake.params.graphs, pins, made_with, snakemake.output[0])
