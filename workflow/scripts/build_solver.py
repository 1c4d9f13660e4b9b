from typing import Any

from vc.study.job import job

snakemake: Any

with job(snakemake) as manifest:
    from vc.study.running.building import build_solver

    is_forced = manifest.forces(snakemake.rule)
    build_solver(snakemake.params.build, manifest.users_files, is_forced, snakemake.output[0])
