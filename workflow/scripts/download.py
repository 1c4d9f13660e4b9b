from typing import Any

from vc.study.config.loading import load_study
from vc.study.graphs.downloading import download
from vc.study.job_log import logged

snakemake: Any

with logged(snakemake):
    download(load_study(snakemake.config), snakemake.wildcards.file, snakemake.output[0])
