from typing import Any

from vc.study.collect import load_table
from vc.study.config import load_study
from vc.study.job import logged
from vc.study.tables import write_tables

snakemake: Any

with logged(snakemake):
    runs, counters = load_table(snakemake.input.runs), load_table(snakemake.input.counters)
    write_tables(load_study(snakemake.config), runs, counters, snakemake.output[0])
