from typing import Any

from vc.study.job import job

snakemake: Any

with job(snakemake) as manifest:
    from vc.study.graphs.making import make_lot

    lot, stored = snakemake.params.lot, snakemake.params.stored
    is_forced = manifest.forces(snakemake.rule)
    make_lot(lot, stored, manifest.users_files, is_forced, snakemake.output[0])
