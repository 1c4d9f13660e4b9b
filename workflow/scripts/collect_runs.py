from typing import Any

from vc.study.collect import collect
from vc.study.config import load_study
from vc.study.job import logged
from vc.study.plan import Plan

snakemake: Any

with logged(snakemake):
    collect(Plan(load_study(snakemake.config), snakemake.params.omitted), *snakemake.output)
