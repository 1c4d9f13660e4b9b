from typing import Any

from vc.io import snap
from vc.study.config.loading import load_study
from vc.study.config.plan import snap_location
from vc.study.job_log import logged

snakemake: Any

with logged(snakemake):
    (dataset,) = (d for d in snap.CATALOG.values() if d.file_name == snakemake.wildcards.file)
    location = snap_location(load_study(snakemake.config), dataset)
    snap.fetch(location, dataset.sha256, snakemake.output[0])
