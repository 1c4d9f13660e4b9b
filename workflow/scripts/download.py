from typing import Any

from vc.io import snap
from vc.study.config import load_study
from vc.study.job import logged
from vc.study.plan import snap_location

snakemake: Any

with logged(snakemake):
    (dataset,) = (d for d in snap.CATALOG.values() if d.file_name == snakemake.wildcards.file)
    location = snap_location(load_study(snakemake.config), dataset)
    snap.fetch(location, dataset.sha256, snakemake.output[0])
